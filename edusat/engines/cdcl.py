"""CDCL: after a conflict, learn a clause that rules it out, and jump to where that is unit."""

from collections.abc import Iterator

from edusat.engines import learning
from edusat.engines.procedure import Step
from edusat.engines.search import Search
from edusat.logic.clauses import Clause, ClauseSet


class Cdcl(Search):
    rules = ("decide", "unit", "conflict", "learn", "backjump")

    def __init__(
        self, problem: ClauseSet, heuristic: str | None = None, learn: str | None = None
    ) -> None:
        super().__init__(problem, heuristic)
        self.learn = learn or "decisions"
        self.learned: Clause | None = None  # from the learn step until the backjump
        self.next_number = len(problem.clauses) + 1

    def can_recover(self) -> bool:
        return self.assignment.level > 0

    def recoveries(self) -> Iterator[Step]:
        assert self.conflict is not None
        if self.learned is None:
            for clause in learning.SCHEMES[self.learn](self.assignment, self.conflict):
                yield Step("learn", literals=clause, clause=self.next_number)
        else:
            levels = {self.assignment.level_of[-literal] for literal in self.learned}
            yield Step("backjump", level=max(levels - {self.assignment.level}, default=0))

    def apply(self, move: Step) -> None:
        match move:
            case Step("learn", literals=tuple(clause)):
                self.assignment.add_clause(self.next_number, clause)
                self.next_number += 1
                self.learned = clause
            case Step("backjump", level=int(level)):
                self.assignment.undo_above(level)
                self.conflict = self.learned = None
            case _:
                super().apply(move)
