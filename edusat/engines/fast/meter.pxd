cimport cython

# Arrays hold 32-bit integers, but indexes are computed in the machine's full width.
ctypedef Py_ssize_t Int
# For whatever keeps growing as long as the search runs.
ctypedef long long Count

# In these files `noexcept` marks a method that neither allocates nor polls. One that returns
# nothing but is called often is declared `int ... except -1`, the cheapest way to pass on an
# exception.


@cython.final
cdef class Meter:
    cdef object poll
    cdef Count poll_interval, next_poll
    cdef readonly Count decisions, propagations, conflicts, ticks
    cdef readonly Count restarts, reused_levels, mode_switches
    cdef readonly Count minimized_literals, reason_bumps
    cdef readonly Count reductions, deleted_clauses, glue_updates
    cdef readonly Count target_updates, rephasings, flips
    cdef readonly Count cleaned_clauses, simplifications
    cdef readonly Count substituted_variables, congruent_gates, failed_literals
    cdef readonly Count swept_units, swept_equivalences, added_variables
    cdef readonly Count eliminated_variables, eliminated_gates
    cdef readonly Count restored_variables
    cdef readonly Count subsumed_clauses, strengthened_clauses
    cdef readonly Count vivifications, vivified_clauses

    cdef int spend(self, Int ticks) except -1
