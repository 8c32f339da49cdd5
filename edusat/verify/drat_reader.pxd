cimport cython

cdef int _TAB, _LINE_FEED, _RETURN, _SPACE, _MINUS, _ZERO, _NINE, _ADD, _COMMENT, _DELETE
cdef int _END_OF_FILE_MARK, _END, _HIGHEST_VARIABLE, _BYTES_BETWEEN_POLLS

cdef bint _is_blank(int byte) noexcept

@cython.final
cdef class ProofReader:
    cdef readonly bint binary, deletion
    cdef object _content, _name, _poll
    cdef const unsigned char[::1] _bytes
    cdef Py_ssize_t _size, _position, _steps, _step_start, _longest_step
    cdef int _byte

    @cython.locals(clause=list, literal=int)
    cpdef list next_step(self)

    cdef _advance(self)

    @cython.locals(in_comment=bint)
    cdef _skip_comments(self)

    cdef _read_kind(self)

    @cython.locals(start=Py_ssize_t, negative=bint, variable=cython.longlong)
    cdef int _text_literal(self)

    @cython.locals(
        start=Py_ssize_t, code=cython.longlong, bits=cython.longlong, shift=int, more=bint
    )
    cdef int _binary_literal(self)
