cimport cython

cdef long long _WORK_BETWEEN_POLLS, _SIZE, _NEXT, _RESUME, _LITERALS

@cython.final
cdef class Checker:
    cdef readonly bint refuted
    cdef object _poll
    cdef dict _positive_codes
    cdef long long _work, _deleted_size, _clause_count, _arena_size, _watches_size
    cdef long long _clause_size, _trail_size, _propagated
    cdef int[::1] _clause, _marked, _is_true, _trail, _arena, _buckets, _first_holder
    cdef int[::1] _watches, _watch_start, _watch_end, _watch_limit

    cpdef add(self, list literals)

    @cython.locals(root=int, redundant=bint)
    cpdef bint add_if_redundant(self, list literals)

    @cython.locals(bucket=int, previous=int, clause=int)
    cpdef delete(self, list literals)

    @cython.locals(position=int)
    cdef bint _has_rup(self)

    @cython.locals(opposite=int, clause=int)
    cdef bint _has_rat(self, int root)

    @cython.locals(size=int, position=int)
    cdef bint _holds(self, int clause, int code)

    @cython.locals(before=int, conflict=bint, position=int, code=int)
    cdef bint _resolvent_has_rup(self, int clause, int opposite)

    cdef inline bint _assume(self, int code)

    @cython.locals(position=int)
    cdef _backtrack(self, int trail_size)

    cdef bint _propagate(self)

    @cython.locals(
        position=Py_ssize_t, end=Py_ssize_t, consistent=bint, clause=int, first=Py_ssize_t,
        other=int, found=Py_ssize_t, code=int,
    )
    cdef bint _visit_watchers(self, int false)

    @cython.locals(first=Py_ssize_t, resume=Py_ssize_t, place=Py_ssize_t)
    cdef inline int _find_not_false(self, int clause) except -1

    @cython.locals(end=int)
    cdef inline _watch(self, int code, int other, int clause)

    @cython.locals(old=int, new=int, size=int, offset=int)
    cdef _move_watches(self, int code)

    @cython.locals(literal=cython.longlong, code=int)
    cdef bint _take(self, list literals, bint allow_new)

    @cython.locals(position=int)
    cdef _clear_hand(self)

    cdef _put_in_hand(self, int code)

    @cython.locals(free=int, position=int, code=int)
    cdef _store(self)

    @cython.locals(clause=int, bucket=int, position=int, code=int)
    cdef _append(self)

    @cython.locals(code=int, clause=int, end=int, size=int, position=int)
    cdef _rebuild(self)

    @cython.locals(total=cython.longlong, mixed=cython.longlong, position=int)
    cdef int _bucket(self) except -1

    @cython.locals(size=int, position=int)
    cdef bint _is_in_hand(self, int clause)

    cdef inline _spend(self, long long work)
