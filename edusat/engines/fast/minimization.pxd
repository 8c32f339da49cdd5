cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Int
from edusat.engines.fast.state cimport State

cdef Int _DEEPEST


@cython.final
cdef class Minimization:
    cdef State state
    cdef signed char[::1] marks, touched
    cdef int[::1] marked
    cdef Int marked_count

    cdef void grow(self, Int variable_count)
    @cython.locals(literal=Int, size=Int)
    cdef int minimize(self, Stack learned) except -1
    cdef inline void _forget(self) noexcept
    cdef inline bint _follows(self, Int variable, Int depth) noexcept
    cdef bint _is_implied(self, Int variable, Int depth) noexcept
    cdef inline void _mark(self, Int variable, signed char mark) noexcept
