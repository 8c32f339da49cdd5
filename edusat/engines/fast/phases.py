# cython: infer_types=True
"""Which value to try for a decision variable."""

from edusat.engines.fast import arrays
from edusat.engines.fast.layout import Literal
from edusat.engines.fast.local_search import Walk
from edusat.engines.fast.options import Options
from edusat.engines.fast.state import State


class Phases:
    """Two assignments, with 0 for false and 1 for true.

    `saved` has each variable's last value, so that the parts of the formula that were solved
    before a jump back are solved again the same way (Pipatsrisawat and Darwiche). `target` is the
    longest trail without a conflict since the last rephasing, which the stable mode tries to extend
    (Biere and Fleury).
    """

    def __init__(self, state: State, options: Options, seed: int) -> None:
        self.state = state
        self.saving = options.phase_saving
        self.targeting = options.target_phases
        self.rephasing = options.rephasing
        self.walking = options.local_search
        self.interval = self.next_rephasing = options.rephasing_interval
        self.random_state = seed % (2**31 - 2) + 1
        self.last_walk = 0
        self.saved = arrays.small_integers()
        self.target = arrays.small_integers()
        self.target_size = 0

    def grow(self, variable_count: int) -> None:
        if variable_count >= len(self.saved):
            self.saved = arrays.grown(self.saved, variable_count + 1)
            self.target = arrays.grown(self.target, variable_count + 1)

    def literal(self, variable: int, stable: bool) -> Literal:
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
        """Make the levels below the conflict the target, if they are longer than it."""
        size = self.state.level_ends[self.state.level - 1]
        if size > self.target_size:
            self.target_size = size
            for index in range(size):
                literal = self.state.trail[index]
                self.target[literal >> 1] = ~literal & 1
            self.state.meter.target_updates += 1
            self.state.meter.spend(size >> 2)

    def rephasing_due(self) -> bool:
        return self.rephasing and self.state.meter.conflicts >= self.next_rephasing

    def rephase(self, local: bool) -> None:
        """Start afresh from the saved phases or from the target, as improved by local search."""
        meter = self.state.meter
        meter.rephasings += 1
        if meter.rephasings % 2 == 0 and self.target_size:
            self.saved[:] = self.target
        if self.walking:
            # A walk seldom gets far in a circuit, or where many walks have failed.
            self._walk(20 if local else min(4 + meter.rephasings, 20))
        self.target[:] = self.saved
        self.target_size = 0
        self.next_rephasing = meter.conflicts + self.interval * (meter.rephasings + 1)

    def _walk(self, share: int) -> None:
        """Walk for one in `share` of the ticks since the last walk."""
        meter = self.state.meter
        ticks = (meter.ticks - self.last_walk) // share
        if ticks > 2 * self.state.clauses.top:  # or else setting it up would take longer
            walk = Walk(self.state, self.saved, self.random_state)
            walk.run(ticks)
            self.random_state = walk.random_state
            self.last_walk = meter.ticks
