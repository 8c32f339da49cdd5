cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Int
from edusat.engines.fast.state cimport State


@cython.final
cdef class Intake:
    cdef State state
    cdef Stack literals
    cdef signed char[::1] present

    @cython.locals(highest=Int, number=Int)
    cdef Int highest_variable(self, int[::1] numbers) except -1
    @cython.locals(number=Int, literal=Int, start=Int, satisfied=bint)
    cdef void add_clauses(self, int[::1] numbers)
    cdef int _end_clause(self, bint satisfied, Int given_size) except -1
    cdef void _watch_from(self, Int clause)
