"""DPLL as rules that rewrite a stack of goals M ⊨? F."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from edusat.engines.objections import already_assigned, no_such_clause
from edusat.engines.procedure import Procedure, Step
from edusat.logic.clauses import Clause, ClauseSet
from edusat.messages import Message, plural


class WaitingGoal(NamedTuple):
    """The second goal of a split: how long M and the history were then, and its own literal."""

    assigned: int
    changes: int
    literal: int


class DpllRules(Procedure):
    rules = ("success", "conflict", "unit", "elim", "red", "split")

    def __init__(self, problem: ClauseSet) -> None:
        super().__init__(problem)
        self.assigned: dict[int, None] = {}  # M, as an ordered set
        self.clauses = problem.numbered()  # F
        self.waiting: list[WaitingGoal] = []
        # Undoing changes to F gives back a waiting goal, so a split needs no copy of F.
        self._history: list[tuple[int, Clause]] = []
        self._last_rule = ""
        self._verdict: bool | None = None

    @property
    def verdict(self) -> bool | None:
        return self._verdict

    def moves(self) -> Iterator[Step]:
        """Any rule that applies is legal. By default a run of red is finished before a unit."""
        if self._verdict is not None:
            return iter(())
        if not self.clauses:
            return iter([Step("success")])
        if self._last_rule == "red":
            return chain(self.conflicts(), self.elims(), self.reds(), self.units(), self.splits())
        return chain(self.conflicts(), self.units(), self.elims(), self.reds(), self.splits())

    def conflicts(self) -> Iterator[Step]:
        return (Step("conflict", clause=n) for n, clause in self.clauses.items() if not clause)

    def units(self) -> Iterator[Step]:
        for number, clause in self.clauses.items():
            if len(clause) == 1 and self.is_free(clause[0]):
                yield Step("unit", clause[0], clause=number)

    def elims(self) -> Iterator[Step]:
        for number, clause in self.clauses.items():
            if not self.assigned.keys().isdisjoint(clause):
                yield Step("elim", clause=number)

    def reds(self) -> Iterator[Step]:
        for number, clause in self.clauses.items():
            for literal in clause:
                if -literal in self.assigned:
                    yield Step("red", literal, clause=number)

    def splits(self) -> Iterator[Step]:
        first_clause = next(iter(self.clauses.values()))
        variables = chain(map(abs, first_clause), range(1, len(self.problem.names) + 1))
        for variable in filter(self.is_free, dict.fromkeys(variables)):
            yield from (Step("split", variable), Step("split", -variable))

    def is_free(self, literal: int) -> bool:
        return literal not in self.assigned and -literal not in self.assigned

    def matching(self, attempt: Step) -> list[Step]:
        if attempt.rule == "elim" and attempt.literal:  # it names the literal that is in M
            return [
                move
                for move in super().matching(Step("elim", clause=attempt.clause))
                if attempt.literal in self.assigned.keys() & self.clauses[move.clause or 0]
            ]
        return super().matching(attempt)

    def apply(self, move: Step) -> None:
        self._last_rule = move.rule
        match move:
            case Step("success"):
                self._verdict = True
            case Step("conflict") if self.waiting:
                self._take_next_goal()
            case Step("conflict"):
                self._verdict = False
            case Step("unit", literal=int(literal), clause=int(number)):
                self._history.append((number, self.clauses.pop(number)))
                self.assigned[literal] = None
            case Step("elim", clause=int(number)):
                self._history.append((number, self.clauses.pop(number)))
            case Step("red", literal=int(literal), clause=int(number)):
                self._history.append((number, self.clauses[number]))
                self.clauses[number] = tuple(x for x in self.clauses[number] if x != literal)
            case Step("split", literal=int(literal)):
                self.waiting.append(WaitingGoal(len(self.assigned), len(self._history), -literal))
                self.assigned[literal] = None
            case _:
                raise ValueError(move)

    def _take_next_goal(self) -> None:
        goal = self.waiting.pop()
        self.clauses.update(reversed(self._history[goal.changes :]))
        self.clauses = dict(sorted(self.clauses.items()))
        del self._history[goal.changes :]
        self.assigned = dict.fromkeys([*list(self.assigned)[: goal.assigned], goal.literal])

    def model(self) -> list[int]:
        return list(self.assigned)

    def _why_not(self, attempt: Step) -> Message:
        literal, number, show = attempt.literal, attempt.clause, self.problem.show
        if not self.clauses:
            return Message("F is empty, so the rule that applies is success")
        if attempt.rule == "success":
            return plural(
                "F is not empty: {count} clause is left",
                "F is not empty: {count} clauses are left",
                len(self.clauses),
            )
        if number is not None and number not in self.clauses:
            return no_such_clause(number)
        if literal and attempt.rule in ("unit", "split") and not self.is_free(literal):
            return already_assigned(literal, abs(literal) in self.assigned, self.problem)
        if number is None:
            if attempt.rule == "conflict":
                return Message("F does not contain the empty clause")
            if attempt.rule == "unit" and literal:
                return Message("F has no clause with {literal} alone", literal=show(literal))
            return Message("the rule {rule} applies to no such clause of F", rule=attempt.rule)
        clause = self.clauses[number]
        if literal and literal not in clause:
            fault = Message("it does not contain {literal}", literal=show(literal))
        elif attempt.rule == "conflict":
            fault = Message("it is not empty")
        elif attempt.rule == "elim":
            fault = Message("elim needs a literal that is in M")
        elif attempt.rule == "red":
            fault = Message("red needs a literal whose complement is in M")
        else:
            fault = Message("unit needs a clause of one literal whose variable has no value")
        return Message(
            "clause {number} is now {clause}: {fault}",
            number=number,
            clause=self.problem.show_clause(clause),
            fault=fault,
        )
