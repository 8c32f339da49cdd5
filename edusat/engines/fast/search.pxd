cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.analysis cimport Analysis
from edusat.engines.fast.archive cimport Archive
from edusat.engines.fast.cleaning cimport Cleaning
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.intake cimport Intake
from edusat.engines.fast.meter cimport Int, Meter
from edusat.engines.fast.numbering cimport Numbering
from edusat.engines.fast.order cimport Order
from edusat.engines.fast.phases cimport Phases
from edusat.engines.fast.reduction cimport Reduction
from edusat.engines.fast.restarts cimport Restarts
from edusat.engines.fast.simplification cimport Simplification
from edusat.engines.fast.state cimport State
from edusat.engines.fast.vivification cimport Vivification


@cython.final
cdef class Search:
    cdef Meter meter
    cdef State state
    cdef Intake intake
    cdef Analysis analysis
    cdef Order order
    cdef Numbering numbering
    cdef Phases phases
    cdef Restarts restarts
    cdef Reduction reduction
    cdef Archive archive
    cdef Cleaning cleaning
    cdef Simplification simplification
    cdef Vivification vivification
    cdef bint trail_reuse
    cdef Stack assumptions, failed

    @cython.locals(number=Int, literal=Int)
    cpdef prepare(self, Int variable_count, int[::1] numbers, int[::1] assumptions, bint last)
    cdef void _restore(self)
    cdef void _grow(self, Int known, Int variable_count, bint added)
    cdef int _learn(self, Int conflict) except -1
    cdef bint _maintain(self) except -1
    cdef void _switch_mode(self)
    cdef void _simplify(self)
    cdef Int _assumed_levels(self) noexcept
    cdef Int _restart_level(self) except -1
    cdef bint _assume(self, Int literal) except -1
    cdef int _decide(self) except -1
    cdef int _backtrack(self, Int level) except -1
    @cython.locals(model=int[::1])
    cpdef model(self)
