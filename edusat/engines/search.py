"""The loop that DPLL and CDCL share. They differ only in how they leave a conflict."""

from abc import abstractmethod
from collections.abc import Iterator

from edusat.engines import objections
from edusat.engines.assignment import CONTRADICTED, UNIT, Assignment
from edusat.engines.heuristics import HEURISTICS
from edusat.engines.procedure import Procedure, Step
from edusat.logic.clauses import ClauseSet
from edusat.messages import Message


class Search(Procedure):
    """Without a heuristic any decision is legal, and the default is the alphabetical one."""

    def __init__(self, problem: ClauseSet, heuristic: str | None = None) -> None:
        super().__init__(problem)
        self.heuristic = heuristic
        self.assignment = Assignment(problem)
        self.conflict: int | None = None  # the contradicted clause, from its step until it is left

    @property
    def verdict(self) -> bool | None:
        if not self.assignment.unsatisfied:
            return True
        if self.conflict is not None and not self.can_recover():
            return False
        return None

    def moves(self) -> Iterator[Step]:
        if self.verdict is not None:
            return
        for kind in self.kinds_of_move() if self.conflict is None else [self.recoveries()]:
            if first := next(kind, None):
                yield first
                yield from kind
                return

    def kinds_of_move(self) -> list[Iterator[Step]]:
        """Only the first kind that has a move is legal."""
        return [self.conflicts(), self.units(), self.decisions()]

    def conflicts(self) -> Iterator[Step]:
        for number in self.assignment.clauses_that_are(CONTRADICTED):
            yield Step("conflict", clause=number)

    def units(self) -> Iterator[Step]:
        for number in self.assignment.clauses_that_are(UNIT):
            yield Step("unit", self.assignment.free_literals(number)[0], clause=number)

    def decisions(self) -> Iterator[Step]:
        for literal in self.decidable():
            yield Step("decide", literal, level=self.assignment.level + 1)

    def decidable(self) -> Iterator[int]:
        if self.heuristic:
            yield from HEURISTICS[self.heuristic](self.assignment)
        else:
            for variable in self.assignment.candidates():
                yield from (variable, -variable)

    @abstractmethod
    def can_recover(self) -> bool:
        """Whether there is anything left to try after the conflict."""

    @abstractmethod
    def recoveries(self) -> Iterator[Step]:
        """The moves that are legal after a conflict."""

    def apply(self, move: Step) -> None:
        match move:
            case Step("conflict"):
                self.conflict = move.clause
            case Step("unit", literal=int(literal)):
                self.assignment.assign(literal, reason=move.clause)
            case Step("decide", literal=int(literal)):
                self.assignment.decide(literal)
            case _:
                raise ValueError(move)

    def model(self) -> list[int]:
        return list(self.assignment.trail)

    def _why_not(self, attempt: Step) -> Message:
        return objections.against(
            attempt, list(self.moves()), self.problem, self.assignment, self.heuristic
        )
