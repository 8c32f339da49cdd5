# cython: infer_types=True
"""Deleting learned clauses, since each one that is kept slows propagation down."""

from math import isqrt

from edusat.engines.fast import layout
from edusat.engines.fast.containers import Ranking
from edusat.engines.fast.options import Options
from edusat.engines.fast.state import State


class Reduction:
    def __init__(self, state: State, options: Options) -> None:
        self.state = state
        self.enabled = options.reduction
        self.glue_tiers = options.glue_tiers
        self.interval = self.next_run = options.reduction_interval
        self.candidates = Ranking()

    def due(self) -> bool:
        return self.enabled and self.state.meter.conflicts >= self.next_run

    def run(self) -> None:
        state, clauses, meter = self.state, self.state.clauses, self.state.meter
        self.candidates.size = 0
        clause = 0
        while clause < clauses.top:
            if clauses.arena[clause + layout.FLAGS] & layout.LEARNED:
                self._consider(clause)
            meter.spend(1)
            clause = clauses.end(clause)
        self.candidates.sort(meter)
        for rank in range(self.candidates.size // 4, self.candidates.size):
            clauses.discard(self.candidates.item(rank))
            meter.deleted_clauses += 1
        state.collect_garbage()
        meter.reductions += 1
        self.next_run = meter.conflicts + self.interval * isqrt(meter.reductions)

    def _consider(self, clause: int) -> None:
        clauses = self.state.clauses
        glue = clauses.arena[clause + layout.GLUE]
        size = clauses.arena[clause + layout.SIZE]
        use = clauses.arena[clause + layout.USE]
        clauses.arena[clause + layout.USE] = max(use - 1, 0)
        if size == 2 or self.state.is_reason(clause) or use == 2:
            return
        if self.glue_tiers and (glue <= 2 or (glue <= 6 and use)):
            return
        self.candidates.add(clause, min(glue, 0x7FFF) << 16 | min(size, 0xFFFF))
