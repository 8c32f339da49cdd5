cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.containers cimport Stack
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.minimization cimport Minimization
from edusat.engines.fast.state cimport State

cdef Int _LONGEST_FOLLOWED


@cython.final
cdef class Analysis:
    cdef State state
    cdef bint minimizing, updating_glue, bumping_reasons
    cdef Minimization minimization
    cdef Stack learned, involved
    cdef Int jump_level, glue
    cdef signed char[::1] seen
    cdef long long[::1] level_stamps
    cdef Count stamp

    cdef void grow(self, Int variable_count)
    cdef int analyze(self, Int conflict) except -1
    @cython.locals(involved=Int, size=Int, unresolved=Int, new=Int, current=Int)
    cdef int _resolve_to_first_uip(self, Int clause) except -1
    @cython.locals(glue=Int)
    cdef inline void _note_use(self, Int clause) noexcept
    cdef inline bint _meet_level(self, Int literal) noexcept
    cdef void _find_jump_level(self) noexcept
    cdef void _involve_reasons(self) noexcept
    @cython.locals(new=Int)
    cdef inline void _involve(self, Int clause) noexcept
    cdef void _forget_seen(self) noexcept
    @cython.locals(done=Int)
    cdef int find_decisions(self, Int clause, Stack decisions) except -1
