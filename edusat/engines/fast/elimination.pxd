cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.archive cimport Archive
from edusat.engines.fast.containers cimport Ranking
from edusat.engines.fast.gates cimport Gates
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.occurrences cimport Occurrences
from edusat.engines.fast.state cimport State
from edusat.engines.fast.subsumption cimport Subsumption

cdef Int _MOST_PAIRS, _LONGEST_RESOLVENT


@cython.final
cdef class Elimination:
    cdef State state
    cdef Archive archive
    cdef bint eliminating, subsuming, finding_gates
    cdef Occurrences occurrences
    cdef Subsumption subsumption
    cdef Gates gates
    cdef Ranking candidates
    cdef signed char[::1] marks

    cdef void run(self, Count ticks)
    cdef void _eliminate_all(self, Count tick_limit)
    cdef void _rank_candidates(self, bint everything)
    cdef bint _is_candidate(self, Int variable) noexcept
    @cython.locals(positive=Count)
    cdef Count _pairs(self, Int variable) noexcept
    @cython.locals(is_gate=bint)
    cdef bint _try(self, Int variable) except -1
    @cython.locals(outside=bint)
    cdef bint _resolve_all(self, Int pivot, bint is_gate, Int allowed, bint adding) except -1
    cdef int _mark(self, Int clause, Int pivot, bint present) except -1
    cdef Int _resolvent_size(self, Int positive, Int negative) noexcept
    cdef int _add_resolvent(self, Int positive, Int negative, Int pivot) except -1
    cdef int _archive_clauses(self, Int literal) except -1
    cdef void _discard_learned(self)
