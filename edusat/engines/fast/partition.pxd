cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Int
from edusat.engines.fast.neighbourhood cimport Neighbourhood

cdef Int _BORDER


@cython.final
cdef class Partition:
    cdef Neighbourhood near
    cdef Stack literals, spare
    cdef Int parity

    @cython.locals(variable=Int)
    cdef int begin(self) except -1
    cdef bint has_pair(self) noexcept
    cdef Int head(self) noexcept
    cdef Int second(self) noexcept
    cdef void drop_second(self) noexcept
    cdef inline void _drop_lone_head(self) noexcept
    @cython.locals(constant=bint, index=Int, denied=Int)
    cdef void wish_apart(self) noexcept
    @cython.locals(start=Int, end=Int)
    cdef int refine(self) except -1
    cdef inline int _keep_part(self, Int start, Int end, int value) except -1
