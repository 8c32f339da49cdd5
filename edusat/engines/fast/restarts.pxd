cimport cython

from edusat.engines.fast.meter cimport Count, Int, Meter

cdef double _LOCAL_SHARE


@cython.final
cdef class Restarts:
    cdef Meter meter
    cdef bint enabled, alternating, stable
    cdef Count focused_interval, stable_interval, mode_interval
    cdef double recent_glue, usual_glue, usual_level
    cdef Count last_restart, luby_run, luby_term, first_mode_ticks, next_switch

    cdef void note_glue(self, Int glue, Int level) noexcept
    cdef bint conflicts_are_local(self) noexcept
    cdef bint restart_due(self) noexcept
    cdef void note_restart(self) noexcept
    cdef bint switch_due(self) noexcept
    cdef void switch_mode(self) noexcept
    cdef bint seeks_a_model(self) noexcept
