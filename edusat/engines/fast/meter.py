# cython: infer_types=True
"""Counts of what the solver has done, and the regular call that lets its user stop it."""

from collections.abc import Callable

COUNTERS = (
    "decisions",
    "propagations",
    "conflicts",
    "restarts",
    "reused_levels",
    "mode_switches",
    "minimized_literals",
    "reason_bumps",
    "reductions",
    "deleted_clauses",
    "glue_updates",
    "target_updates",
    "rephasings",
    "flips",
    "cleaned_clauses",
    "simplifications",
    "substituted_variables",
    "congruent_gates",
    "failed_literals",
    "swept_units",
    "swept_equivalences",
    "added_variables",
    "eliminated_variables",
    "eliminated_gates",
    "restored_variables",
    "subsumed_clauses",
    "strengthened_clauses",
    "vivifications",
    "vivified_clauses",
    "ticks",
)


class Meter:
    """Work is measured in ticks, each about one step of an inner loop.

    Techniques share out ticks rather than seconds, which makes every run repeatable.
    """

    def __init__(self, poll: Callable[[], None], poll_interval: int) -> None:
        self.poll = poll
        self.poll_interval = poll_interval
        self.next_poll = poll_interval
        self.decisions = self.propagations = self.conflicts = self.ticks = 0
        self.restarts = self.reused_levels = self.mode_switches = 0
        self.minimized_literals = self.reason_bumps = 0
        self.reductions = self.deleted_clauses = self.glue_updates = 0
        self.target_updates = self.rephasings = self.flips = 0
        self.cleaned_clauses = self.simplifications = 0
        self.substituted_variables = self.congruent_gates = self.failed_literals = 0
        self.swept_units = self.swept_equivalences = self.added_variables = 0
        self.eliminated_variables = self.eliminated_gates = self.restored_variables = 0
        self.subsumed_clauses = self.strengthened_clauses = 0
        self.vivifications = self.vivified_clauses = 0

    def spend(self, ticks: int) -> None:
        """Every loop that may be long calls this, so any of them may end in an exception."""
        self.ticks += ticks
        if self.ticks >= self.next_poll:
            self.next_poll = self.ticks + self.poll_interval
            self.poll()
