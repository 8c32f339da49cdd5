cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Ranking
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.state cimport State


@cython.final
cdef class Reduction:
    cdef State state
    cdef bint enabled
    cdef Count interval, next_run
    cdef Ranking candidates

    cdef bint due(self) noexcept
    cdef void run(self)
    @cython.locals(glue=Count, size=Count, use=Count)
    cdef int _consider(self, Int clause) except -1
