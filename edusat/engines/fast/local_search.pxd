cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Lists, Stack
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.state cimport State

cdef Int _MODULUS, _MOST_BREAKS


@cython.final
cdef class Walk:
    cdef State state
    cdef Count random_state
    cdef signed char[::1] best, current, is_flipped
    cdef int[::1] breaks, true_counts, true_variables, false_clauses, false_places
    cdef Stack flipped, clauses
    cdef Lists lists
    cdef Int false_count
    cdef double[::1] weights

    @cython.locals(satisfied=bint)
    cdef void _collect_clauses(self)
    cdef void _connect_clauses(self)
    cdef void run(self, Count ticks)
    cdef inline int _random(self) noexcept
    cdef inline Int _choose_literal(self, Int clause) noexcept
    cdef inline double _weight(self, Int literal) noexcept
    cdef inline int _make_true(self, Int literal) except -1
    cdef inline Int _sole_variable(self, Int number) noexcept
    cdef inline void _note_false(self, Int number) noexcept
    cdef inline void _note_satisfied(self, Int number) noexcept
