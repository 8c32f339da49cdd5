cimport cython

from edusat.engines.fast.meter cimport Count, Int

cdef Int _BUFFER_SIZE


@cython.final
cdef class Proof:
    cdef object stream
    cdef bint wanted
    cdef signed char[::1] text
    cdef Int length

    cdef void begin_deletion(self) noexcept
    @cython.locals(power=Count)
    cdef int write_literal(self, Int literal) except -1
    cdef void end_clause(self) noexcept
    cpdef flush(self)
    cdef void _put(self, Int character) noexcept
