cimport cython

from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.state cimport State


@cython.final
cdef class Phases:
    cdef State state
    cdef bint saving, targeting, rephasing
    cdef Count interval, next_rephasing
    cdef Int target_size, best_size
    cdef signed char[::1] saved, target, best

    cdef void grow(self, Int variable_count)
    cdef Int literal(self, Int variable, bint stable) noexcept
    cdef void save(self, Int kept) noexcept
    cdef void note_conflict(self) noexcept
    cdef bint rephasing_due(self) noexcept
    cdef void rephase(self)
