"""What all desks have in common.

A desk does what the student says and never judges it, so it can go on after a wrong step. What it
offers depends only on what they have written, so it gives nothing away. After legal steps it has
the same state as the procedure.
"""

from abc import ABC, abstractmethod
from dataclasses import asdict, dataclass, field, replace
from typing import Any, TypeVar

from edusat.engines.course.assignment import CONTRADICTED, OPEN, SATISFIED, UNIT
from edusat.engines.course.procedure import Procedure, Step
from edusat.logic.clauses import Clause
from edusat.messages import Message
from edusat.render.document import Graph, Line, Text
from edusat.web.bridge.buttons import Button

T = TypeVar("T")
WHICH_CLAUSE = Message("Tap the clause.")


class Incomplete(Exception):
    """The buttons could not have made this run."""


def given(value: T | None) -> T:
    if value is None:
        raise Incomplete
    return value


@dataclass(frozen=True)
class Draft:
    """The taps so far towards one step."""

    rule: str = ""
    clauses: list[int] = field(default_factory=list)
    literal: int | None = None
    level: int | None = None
    literals: list[int] = field(default_factory=list)  # of a clause that is being built
    built: list[list[int]] = field(default_factory=list)
    is_ready: bool = False

    def tap(self, **changes: Any) -> dict[str, Any]:
        return {"draft": asdict(replace(self, **changes))}


@dataclass
class Prompt:
    """What the step still needs."""

    text: Text
    buttons: list[Button] = field(default_factory=list)
    wants_clauses: bool = False
    nodes: list[Button] = field(default_factory=list)  # one for each vertex of the graph


def toggled(items: list[int], item: int) -> list[int]:
    return [each for each in items if each != item] if item in items else [*items, item]


class Desk(ABC):
    serves: type[Procedure]
    has_states = True  # whether a clause can be satisfied, unit or contradicted

    def __init__(self, procedure: Procedure, is_guided: bool) -> None:
        self.procedure = procedure  # it stays at the start, and only tells the rules
        self.problem = procedure.problem
        self.is_guided = is_guided  # the page shows the states, and fills in what follows from them
        self.clauses: dict[int, Clause] = self.problem.numbered()
        self.next_number = len(self.problem.clauses) + 1
        self.conflict: int | None = None  # the clause that the student has called contradicted

    @abstractmethod
    def write(self, step: Step) -> None:
        """Take the step, legal or not."""

    @abstractmethod
    def complete(self, draft: Draft) -> Step | Prompt:
        """The step that the taps make, or the next thing to ask for."""

    def summary(self) -> list[Line]:
        """All of the state but the clauses."""
        return []

    def true_literals(self) -> list[int]:
        return []

    def remark(self, number: int) -> Text:
        """Where a clause comes from."""
        return ""

    def graph(self) -> Graph | None:
        return None

    def state(self, number: int) -> str:
        true, clause = set(self.true_literals()), self.clauses[number]
        if not true.isdisjoint(clause):
            return SATISFIED
        free = sum(-literal not in true for literal in clause)
        return (CONTRADICTED, UNIT, OPEN)[min(free, 2)]

    def add(self, clause: Clause) -> None:
        self.clauses[self.next_number] = clause
        self.next_number += 1

    def free_literals(self) -> list[int]:
        assigned = set(map(abs, self.true_literals()))
        free = (each for each in range(1, len(self.problem.names) + 1) if each not in assigned)
        return [literal for variable in free for literal in (variable, -variable)]

    def pick_literal(self, text: Text, draft: Draft, literals: list[int] | Clause) -> Prompt:
        if not literals:
            return Prompt(Message("There is no literal to choose."))
        show = self.problem.show
        return Prompt(text, [Button(show(each), draft.tap(literal=each)) for each in literals])

    def toggles(self, draft: Draft, literals: list[int]) -> list[Button]:
        """For building a clause."""
        return [
            Button(
                self.problem.show(each),
                draft.tap(literals=toggled(draft.literals, each)),
                each in draft.literals,
            )
            for each in literals
        ]

    def clause_and_literal(self, draft: Draft, question: Message) -> Step | Prompt:
        """A step that uses one literal of one clause. `question` has a gap {number}."""
        if not draft.clauses:
            return Prompt(WHICH_CLAUSE, wants_clauses=True)
        number = draft.clauses[0]
        if draft.literal is None and not self.is_guided:
            return self.pick_literal(question.filled(number=number), draft, self.clauses[number])
        return Step(draft.rule, draft.literal, number)

    def only_a_clause(self, draft: Draft) -> Step | Prompt:
        if not draft.clauses:
            return Prompt(WHICH_CLAUSE, wants_clauses=True)
        return Step(draft.rule, clause=draft.clauses[0])

    def shown(self, step: Step) -> Step:
        """Refuse a step about a clause that is not on the desk."""
        if step.clause not in self.clauses:
            raise Incomplete
        return step
