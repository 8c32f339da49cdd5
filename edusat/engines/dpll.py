"""DPLL: after a conflict, flip the latest decision that has not been flipped yet."""

from collections.abc import Iterator

from edusat.engines.procedure import Step
from edusat.engines.search import Search
from edusat.logic.clauses import ClauseSet


class Dpll(Search):
    rules: tuple[str, ...] = ("decide", "unit", "conflict", "backtrack")

    def __init__(self, problem: ClauseSet, heuristic: str | None = None) -> None:
        super().__init__(problem, heuristic)
        self.marked: set[int] = set()  # the levels that are on their second value

    def level_to_flip(self) -> int:
        level = self.assignment.level
        while level in self.marked:
            level -= 1
        return level

    def can_recover(self) -> bool:
        return self.level_to_flip() > 0

    def recoveries(self) -> Iterator[Step]:
        level = self.level_to_flip()
        yield Step("backtrack", -self.assignment.decision(level), level=level)

    def apply(self, move: Step) -> None:
        match move:
            case Step("backtrack", literal=int(literal), level=int(level)):
                self.assignment.undo_above(level - 1)
                self.assignment.decide(literal)
                self.marked = {lower for lower in self.marked if lower < level} | {level}
                self.conflict = None
            case _:
                super().apply(move)
