cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.analysis cimport Analysis
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.occurrences cimport Occurrences
from edusat.engines.fast.recency cimport Recency
from edusat.engines.fast.state cimport State

cdef Int _MOST_CONFLICTS, _LONGEST_CLAUSE, _LONGEST_KEPT, _CLAUSES_OF_A_GATE
cdef Count _NEVER


@cython.final
cdef class Neighbourhood:
    cdef Occurrences occurrences
    cdef State outer, inner
    cdef Analysis analysis
    cdef Recency recency
    cdef Stack outer_variables, expanded, distances, missing, copied, literals
    cdef int[::1] inner_variables, wishes
    cdef Int distance, visits, conflicts

    @cython.locals(nearest=Int, variable=Int, literal=Int, count=Int)
    cdef int gather(self, Int centre, Int most_variables) except -1
    @cython.locals(nearest=Int, variable=Int, lowest=Count, cost=Count)
    cdef Int _nearest(self) noexcept
    cdef inline bint _has_room(self, Int most_variables) noexcept
    cdef bint may_be_defined(self, Int variable) noexcept
    cdef int _copy(self, Int clause) except -1
    cdef inline Int _inner_literal(self, Int literal) except -1
    cdef Int outer_literal(self, Int literal) noexcept
    cdef int solve(self, Int one, Int two) except -2
    cdef void _learn(self, Int conflict)
    @cython.locals(clause=Int)
    cdef int leave(self, bint useful) except -1
    cdef int _drop_lemma(self, Int lemma, bint useful) except -1
    @cython.locals(sign=Int)
    cdef void equate(self, Int one, Int two)
