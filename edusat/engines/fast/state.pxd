cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.clauses cimport Clauses
from edusat.engines.fast.containers cimport Lists, Stack
from edusat.engines.fast.meter cimport Count, Int, Meter


@cython.final
cdef class State:
    cdef Clauses clauses
    cdef Meter meter
    cdef Lists watches
    cdef signed char[::1] values, eliminated, frozen
    cdef int[::1] levels, reasons, trail, level_ends
    cdef long long[::1] unblocked
    cdef Int variable_count, eliminated_count, level, assigned, propagated
    cdef bint refuted

    cdef void grow(self, Int variable_count)
    cdef inline void assign(self, Int literal, Int reason) noexcept
    cdef void open_level(self) noexcept
    cdef void decide(self, Int literal) noexcept
    cdef void backtrack(self, Int level) noexcept
    @cython.locals(conflict=Int)
    cdef Int propagate(self) except -2
    @cython.locals(kept=Int, place=Int, watch=Count, clause=Int, other=Int, conflict=Int)
    cdef inline Int _visit_watches(self, Int falsified) except -2
    @cython.locals(start=Int, end=Int, kept=Int, count=Int, blocked=Int, other=Int, watch=Count)
    cdef inline Int _take_out_unblocked(self, Int falsified) except -1
    cdef inline Int _find_watchable(self, Int clause) noexcept
    cdef inline int _add_watch(self, Int literal, Count watch) except -1
    @cython.locals(watch=Count)
    cdef int watch(self, Int clause) except -1
    cdef void unwatch(self, Int clause)
    cdef void watch_all(self)
    cdef void _watch_each(self, bint binary)
    cdef Int implied_by(self, Int clause) noexcept
    @cython.locals(clause=Int, top=Int)
    cdef void collect_garbage(self)
    @cython.locals(reason=Int)
    cdef int learn(self, Stack literals, Int glue) except -1
    cdef Int add_at_root(self, Stack literals, int flags, Int glue) except -2
    cdef Int replace(self, Int clause, Stack literals) except -2
    cdef bint propagate_root(self) except -1
