cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.neighbourhood cimport Neighbourhood
from edusat.engines.fast.occurrences cimport Occurrences
from edusat.engines.fast.state cimport State
from edusat.engines.fast.partition cimport Partition

cdef Int _MOST_VARIABLES, _CORE_SHARE


@cython.final
cdef class Sweeping:
    cdef Occurrences occurrences
    cdef State state
    cdef object options
    cdef Int reach, next_variable, next_urgent
    cdef Stack urgent, twins
    cdef signed char[::1] is_urgent, is_done

    @cython.locals(partition=Partition)
    cdef void run(self)
    @cython.locals(variable=Int)
    cdef Int _next_centre(self) except -1
    @cython.locals(index=Int)
    cdef int _sweep(self, Partition partition, Int centre) except -1
    cdef int _find_twins(self, Partition partition) except -1
    @cython.locals(sign=Int)
    cdef int _state_equivalence(self, Int one, Int two) except -1
    @cython.locals(sign=Int)
    cdef int _merge(self, Int kept, Int lost) except -1
    @cython.locals(satisfied=bint)
    cdef int _rewrite(self, Int clause, Int lost, Int kept) except -1
