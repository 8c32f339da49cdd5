cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.meter cimport Count, Int, Meter

cdef Int _LONGEST


@cython.final
cdef class Stack:
    cdef int[::1] items
    cdef Int size

    cdef int push(self, Int item) except -1


@cython.final
cdef class Lists:
    cdef long long[::1] pool
    cdef int[::1] spans
    cdef Int top, count

    cdef void grow(self, Int count)
    cdef Int start(self, Int literal) noexcept
    cdef Int end(self, Int literal) noexcept
    cdef void cut(self, Int literal, Int end) noexcept
    cdef int push(self, Int literal, Count item) except -1
    cdef int relocate(self, Int literal) except -1
    cdef void clear(self)
    cdef void reserve(self, Int literal, Int room) noexcept
    @cython.locals(room=Int)
    cdef void lay_out(self, Meter meter)


@cython.final
cdef class Ranking:
    cdef long long[::1] entries, spare
    cdef Int size

    cdef int add(self, Int item, Count key) except -1
    cdef Int item(self, Int rank) noexcept
    cdef Int key(self, Int rank) noexcept
    cdef void sort(self, Meter meter)
    @cython.locals(right_first=Int)
    cdef void _sort_range(self, Int start, Int end, Meter meter)
