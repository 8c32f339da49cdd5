cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.state cimport State


@cython.final
cdef class Cleaning:
    cdef State state
    cdef bint enabled
    cdef Stack literals
    cdef Int units
    cdef Count next_run

    cdef bint due(self) noexcept
    cdef void run(self)
    @cython.locals(satisfied=bint, shortened=bint)
    cdef int _clean(self, Int clause) except -1
