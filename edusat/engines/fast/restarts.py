# cython: infer_types=True
"""When to restart, and when to change between the focused and the stable mode."""

from edusat.engines.fast.meter import Meter
from edusat.engines.fast.options import Options

_LOCAL_SHARE = 0.5


class Restarts:
    """The search alternates between two modes (Oh), which get equal shares of the work.

    The focused mode restarts as soon as the glue of its clauses is worse than usual, which suits
    refutations. The stable mode seldom restarts, which lets an assignment grow into a model.
    """

    def __init__(self, meter: Meter, options: Options) -> None:
        self.meter = meter
        self.enabled = options.restarts
        self.alternating = options.stable_mode
        self.focused_interval = options.restart_interval
        self.stable_interval = options.stable_restart_interval
        self.mode_interval = options.mode_interval
        self.stable = False
        self.recent_glue = self.usual_glue = self.usual_level = 0.0
        self.last_restart = 0
        self.luby_run = self.luby_term = 1
        self.first_mode_ticks = self.next_switch = 0

    def note_glue(self, glue: int, level: int) -> None:
        """Update the moving averages. Each is a plain mean until it has enough samples."""
        self.recent_glue += (glue - self.recent_glue) / min(self.meter.conflicts, 32)
        self.usual_glue += (glue - self.usual_glue) / min(self.meter.conflicts, 8192)
        self.usual_level += (level - self.usual_level) / min(self.meter.conflicts, 8192)

    def conflicts_are_local(self) -> bool:
        """Whether a conflict depends on few of the decisions, as in circuits but not in puzzles."""
        return self.usual_glue < _LOCAL_SHARE * self.usual_level

    def seeks_a_model(self) -> bool:
        """New phases help to find a model, but they set a refutation back."""
        return self.stable or not self.alternating

    def restart_due(self) -> bool:
        if not self.enabled:
            return False
        waited = self.meter.conflicts - self.last_restart
        if self.stable:
            return waited >= self.stable_interval * self.luby_term
        return waited >= self.focused_interval and self.recent_glue > 1.05 * self.usual_glue

    def note_restart(self) -> None:
        self.meter.restarts += 1
        self.last_restart = self.meter.conflicts
        if self.stable:
            # Knuth's way to step through Luby's sequence 1, 1, 2, 1, 1, 2, 4, 1, ...
            if self.luby_run & -self.luby_run == self.luby_term:
                self.luby_run += 1
                self.luby_term = 1
            else:
                self.luby_term *= 2

    def switch_due(self) -> bool:
        if not self.alternating:
            return False
        if self.meter.mode_switches:
            return self.meter.ticks >= self.next_switch
        return self.meter.conflicts >= self.mode_interval

    def switch_mode(self) -> None:
        if not self.meter.mode_switches:
            self.first_mode_ticks = self.meter.ticks
        self.meter.mode_switches += 1
        self.stable = not self.stable
        self.luby_run = self.luby_term = 1
        self.last_restart = self.meter.conflicts
        rounds = self.meter.mode_switches // 2 + 1
        self.next_switch = self.meter.ticks + self.first_mode_ticks * rounds * rounds
