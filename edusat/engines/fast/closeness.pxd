cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Int
from edusat.engines.fast.occurrences cimport Occurrences
from edusat.engines.fast.state cimport State


@cython.final
cdef class Closeness:
    cdef Occurrences occurrences
    cdef State state
    cdef long long[::1] ways
    cdef Stack reached, inner, outer

    cdef int move_to(self, Int centre) except -1
    @cython.locals(ways=Int)
    cdef Int of(self, Int variable) except -1
    @cython.locals(literal=Int, clause=Int)
    cdef void _find_neighbours(self, Int variable, Stack neighbours)
