cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.clauses cimport Clauses
from edusat.engines.fast.containers cimport Lists
from edusat.engines.fast.meter cimport Int, Meter
from edusat.engines.fast.occurrences cimport Occurrences

cdef Int _LONGEST_LIST


@cython.final
cdef class Gates:
    cdef Occurrences occurrences
    cdef Clauses clauses
    cdef Meter meter
    cdef Lists lists
    cdef int[::1] partners

    cdef void begin(self)
    cdef bint find(self, Int variable) noexcept
    cdef void forget(self, Int literal) noexcept
    cdef bint _find_and(self, Int output) noexcept
    cdef void _note_partners(self, Int literal, bint present) noexcept
    cdef bint _has_only_inputs(self, Int clause, Int output) noexcept
    cdef bint _find_if_then_else(self, Int output) noexcept
    cdef bint _flag_branch(self, Int output, Int condition) noexcept
    cdef Int _find_mirror(self, Int clause, Int output, Int condition) noexcept
    @cython.locals(found=bint)
    cdef bint _is_ternary_with(self, Int clause, Int literal) noexcept
    cdef void _flag(self, Int clause) noexcept
