"""The desk of resolution: the clauses, and each resolvent with its parents."""

from edusat.engines.course.procedure import Procedure, Step
from edusat.engines.course.resolution import Resolution
from edusat.engines.course.resolution_steps import clashes, resolvent
from edusat.logic.clauses import merged
from edusat.messages import Message
from edusat.render.document import Text
from edusat.web.bridge.buttons import Button
from edusat.web.bridge.desks.desk import Desk, Draft, Prompt, given


class ResolutionDesk(Desk):
    serves = Resolution
    has_states = False

    def __init__(self, procedure: Procedure, is_guided: bool) -> None:
        super().__init__(procedure, is_guided)
        self.parents: dict[int, tuple[int, ...]] = {}

    def write(self, step: Step) -> None:
        self.parents[self.next_number] = given(step.parents)
        self.add(given(step.literals))

    def remark(self, number: int) -> Text:
        parents = self.parents.get(number)
        return f"Res({', '.join(map(str, parents))})" if parents else ""

    def complete(self, draft: Draft) -> Step | Prompt:
        if len(draft.clauses) < 2:
            return Prompt(Message("Tap two clauses to resolve."), wants_clauses=True)
        one, other = sorted(draft.clauses)
        if self.is_guided:
            return self._on_a_pivot(draft, one, other)
        literals = merged(self.clauses[one] + self.clauses[other])
        clause = tuple(each for each in literals if each in draft.literals)
        if draft.is_ready:
            return Step(draft.rule, literals=clause, parents=(one, other))
        label = Message("Add {clause}", clause=self.problem.show_clause(clause))
        done = Button(label, draft.tap(is_ready=True), is_main=True)
        question = Message("Which literals does the resolvent have?")
        return Prompt(question, [*self.toggles(draft, list(literals)), done])

    def _on_a_pivot(self, draft: Draft, one: int, other: int) -> Step | Prompt:
        """The page writes the resolvent, so among several pairs the student must choose."""
        first, second = self.clauses[one], self.clauses[other]
        pivots = {abs(literal): literal for literal in clashes(first, second)}
        if not pivots:
            return Step(draft.rule, parents=(one, other))  # to be refused, with the reason
        pivot = draft.literal if len(pivots) > 1 else min(pivots)
        if pivot is None or pivot not in pivots:
            question = Message("On which variable do you resolve?")
            return self.pick_literal(question, draft, sorted(pivots))
        literals = resolvent(first, second, pivots[pivot])
        return Step(draft.rule, literals=literals, variable=pivot, parents=(one, other))
