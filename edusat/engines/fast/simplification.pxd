cimport cython

from edusat.engines.fast.addition cimport Addition
from edusat.engines.fast.congruence cimport Congruence
from edusat.engines.fast.elimination cimport Elimination
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.occurrences cimport Occurrences
from edusat.engines.fast.probing cimport Probing
from edusat.engines.fast.state cimport State
from edusat.engines.fast.substitution cimport Substitution
from edusat.engines.fast.sweeping cimport Sweeping

cdef Int _MOST_CLOSURES


@cython.final
cdef class Simplification:
    cdef State state
    cdef object options, congruence_turns, addition_turns, elimination_turns
    cdef Count interval, next_run, last_ticks
    cdef bint may_add_variables
    cdef Occurrences occurrences
    cdef Substitution substitution
    cdef Probing probing
    cdef Sweeping sweeping
    cdef Elimination elimination

    cdef bint due(self) noexcept
    @cython.locals(searched=Count, size=Count)
    cdef void run(self)
    @cython.locals(congruence=Congruence, _=Int)
    cdef void _close_under_congruence(self)
    @cython.locals(addition=Addition)
    cdef void _add_variables(self, Count ticks)
    cdef void _eliminate(self, Count ticks)
    cdef bint _watch_again(self) except -1
