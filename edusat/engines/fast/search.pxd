cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.activity cimport Activity
from edusat.engines.fast.analysis cimport Analysis
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.intake cimport Intake
from edusat.engines.fast.meter cimport Int, Meter
from edusat.engines.fast.phases cimport Phases
from edusat.engines.fast.reduction cimport Reduction
from edusat.engines.fast.restarts cimport Restarts
from edusat.engines.fast.state cimport State


@cython.final
cdef class Search:
    cdef Meter meter
    cdef State state
    cdef Intake intake
    cdef Analysis analysis
    cdef Activity activity
    cdef Phases phases
    cdef Restarts restarts
    cdef Reduction reduction
    cdef bint trail_reuse
    cdef Stack assumptions, failed

    @cython.locals(number=Int)
    cpdef prepare(self, Int variable_count, int[::1] numbers, int[::1] assumptions)
    cdef void _grow(self, Int variable_count)
    @cython.locals(reason=Int)
    cdef int _learn(self, Int conflict) except -1
    cdef bint _maintain(self) except -1
    cdef Int _restart_level(self) except -1
    cdef bint _assume(self, Int literal) except -1
    cdef bint _decide(self) except -1
    cdef void _backtrack(self, Int level) noexcept
