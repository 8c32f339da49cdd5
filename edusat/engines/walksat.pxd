cimport cython

cdef int _WORK_BETWEEN_POLLS
cdef unsigned long long _ALL_64_BITS, _STEP, _FIRST_MIXER, _SECOND_MIXER

@cython.final
cdef class _Dice:
    cdef unsigned long long _state

    @cython.locals(bits=cython.ulonglong)
    cdef unsigned long long _next(self) noexcept

    cdef int below(self, unsigned long long bound) noexcept

cdef int _slot(int literal) noexcept

@cython.final
cdef class WalkSat:
    cdef readonly long long flips
    cdef long long _work
    cdef int _variable_count, _clause_count, _false_count, _noise_per_billion
    cdef _Dice _dice
    cdef int[::1] _literals, _clause_start, _holders, _holders_start
    cdef int[::1] _true_literal, _gain, _true_count, _supporters, _false, _place_in_false

    @cython.locals(flips_left=cython.longlong, clause=int)
    cpdef bint run(self, max_flips, poll=*)

    @cython.locals(clause=int, at_random=bint, literal=int, position=int, variable=int)
    cpdef flip(self)

    cdef int _pick_false_clause(self)
    cdef bint _toss_for_noise(self) noexcept

    @cython.locals(start=int, end=int, position=int, best=int, literal=int)
    cdef int _pick_literal(self, int clause, bint at_random) except 0

    @cython.locals(variable=int, start=int, end=int, position=int, clause=int)
    cdef _make_true(self, int literal)

    cdef _add_false(self, int clause)

    @cython.locals(last=int)
    cdef _remove_false(self, int clause)

    @cython.locals(start=int, end=int, position=int)
    cdef _change_gains(self, int clause, int change)

    @cython.locals(slots=int, slot=int, position=int, clause=int)
    cdef _index_occurrences(self)

    @cython.locals(variable=int, clause=int, position=int, literal=int)
    cdef _start_at_random(self)
