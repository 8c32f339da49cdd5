cimport cython

from edusat.engines.fast cimport constants as layout
from edusat.engines.fast.closeness cimport Closeness
from edusat.engines.fast.containers cimport Ranking, Stack
from edusat.engines.fast.meter cimport Count, Int
from edusat.engines.fast.occurrences cimport Occurrences
from edusat.engines.fast.state cimport State

cdef Int _LONGEST_CLAUSE, _MOST_COUNTED


@cython.final
cdef class Addition:
    cdef Occurrences occurrences
    cdef State state
    cdef Int least_saving
    cdef Closeness closeness
    cdef long long[::1] merits
    cdef Ranking schedule
    cdef Stack columns, rows, matches, cells
    cdef signed char[::1] marks
    cdef int[::1] tallies, last_rows

    @cython.locals(known=Int, literal=Int)
    cdef void run(self)
    cdef void _try(self, Int literal)
    @cython.locals(index=Int)
    cdef int _rate_matches(self, Int column) except -1
    cdef inline bint _precedes(self, Int literal, Int other) noexcept
    cdef int _make_room(self) except -1
    @cython.locals(fits=bint, index=Int)
    cdef int _find_matches(self, Int literal) except -1
    @cython.locals(row=Int, rarest=Int)
    cdef int _match_row(self, Int clause, Int column) except -1
    @cython.locals(first=Int, found=Int)
    cdef inline Int _sole_unmarked(self, Int clause) noexcept
    @cython.locals(saving=Count, best=Int, height=Count, width=Count, index=Int)
    cdef Int _choose_columns(self) except -2
    @cython.locals(row=Int, size=Int, index=Int, dropped=Int, offset=Int, stays=bint)
    cdef int _take_column(self, Int column) except -1
    @cython.locals(new=Int, index=Int, stays=bint)
    cdef int _add_variable(self) except -1
