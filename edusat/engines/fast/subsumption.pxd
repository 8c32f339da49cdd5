cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.occurrences cimport Occurrences
from edusat.engines.fast.state cimport State

cdef Int _MOST_OCCURRENCES


@cython.final
cdef class Subsumption:
    cdef State state
    cdef Occurrences occurrences
    cdef signed char[::1] marks
    cdef Int next_clause

    cdef void begin(self)
    cdef void catch_up(self, Count tick_limit)
    cdef int _subsume_with(self, Int clause) except -1
    cdef int _simplify_list(self, Int literal, Int clause) except -1
    @cython.locals(shared=Int, opposed=Int)
    cdef int _simplify(self, Int other, Int size) except -1
