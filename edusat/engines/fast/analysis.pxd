cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.state cimport State

cdef Int _DEEPEST_MINIMIZATION


@cython.final
cdef class Analysis:
    cdef State state
    cdef bint minimization, glue_tiers
    cdef Stack learned, involved, explored
    cdef Int jump_level, glue
    cdef Count stamp
    cdef signed char[::1] marks
    cdef long long[::1] level_stamps

    cdef void grow(self, Int variable_count)
    cdef int analyze(self, Int conflict) except -1
    @cython.locals(involved=Int, size=Int, unresolved=Int, current=Int)
    cdef int _resolve_to_first_uip(self, Int clause) except -1
    cdef inline void _note_use(self, Int clause) noexcept
    cdef inline bint _meet_level(self, Int literal) noexcept
    @cython.locals(literal=Int)
    cdef void _minimize(self) noexcept
    cdef bint _is_implied(self, Int variable, Int depth) noexcept
    cdef void _find_jump_level(self) noexcept
    cdef void _unmark(self, Stack variables) noexcept
    cdef int find_decisions(self, Int clause, Stack decisions) except -1
    cdef int _explore(self, Int clause) except -1
