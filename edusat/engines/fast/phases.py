# cython: infer_types=True
"""Which value to try for a decision variable."""

from edusat.engines.fast import arrays
from edusat.engines.fast.options import Options
from edusat.engines.fast.state import State


class Phases:
    """A phase is stored as the last bit of its literal, inverted: 0 is false and 1 is true."""

    def __init__(self, state: State, options: Options) -> None:
        self.state = state
        self.saving = options.phase_saving
        self.targeting = options.target_phases
        self.rephasing = options.rephasing
        self.interval = self.next_rephasing = options.rephasing_interval
        self.saved = arrays.small_integers()
        self.target = arrays.small_integers()
        self.best = arrays.small_integers()
        self.target_size = self.best_size = 0

    def grow(self, variable_count: int) -> None:
        if variable_count >= len(self.saved):
            self.saved = arrays.grown(self.saved, variable_count + 1)
            self.target = arrays.grown(self.target, variable_count + 1)
            self.best = arrays.grown(self.best, variable_count + 1)

    def literal(self, variable: int, stable: bool) -> int:
        if stable and self.targeting:
            return 2 * variable + 1 - self.target[variable]
        return 2 * variable + 1 - self.saved[variable]

    def save(self, kept: int) -> None:
        """Remember the values that leave the trail as it is cut to `kept` literals."""
        if self.saving:
            for index in range(kept, self.state.assigned):
                literal = self.state.trail[index]
                self.saved[literal >> 1] = ~literal & 1

    def note_conflict(self) -> None:
        """Keep the levels below the conflict if they are the longest consistent trail so far."""
        size = self.state.level_ends[self.state.level - 1]
        if self.targeting and size > self.target_size:
            self.target_size = size
            self.state.meter.target_updates += 1
            for index in range(size):
                literal = self.state.trail[index]
                self.target[literal >> 1] = ~literal & 1
        if size > self.best_size:
            self.best_size = size
            for index in range(size):
                literal = self.state.trail[index]
                self.best[literal >> 1] = ~literal & 1

    def rephasing_due(self) -> bool:
        return self.rephasing and self.state.meter.conflicts >= self.next_rephasing

    def rephase(self) -> None:
        meter = self.state.meter
        kind = meter.rephasings % 4
        for variable in range(1, self.state.variable_count + 1):
            if kind == 0 or kind == 2:
                self.saved[variable] = self.best[variable]
            else:
                self.saved[variable] = kind == 1
            self.target[variable] = self.saved[variable]
        self.target_size = self.best_size = 0
        meter.rephasings += 1
        self.next_rephasing = meter.conflicts + self.interval * (meter.rephasings + 1)
