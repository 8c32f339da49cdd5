"""Resolution.

    repeat:
        □ is among the clauses:        the set is inconsistent                   verdict
        every resolvent is a tautology
            or contains a clause:      the set is consistent                     verdict
        otherwise:                     take two clauses, one with a literal and
                                       one with its complement, and add the
                                       clause of all their other literals        moves

On the right is the method that does each part. Any such step is legal, so the skill is in the
choice. edusat looks ahead for a short refutation (resolution_search.py) and takes only its steps.
If there is none, it adds the shortest new resolvent each time (resolution_saturation.py).
"""

from collections import deque
from collections.abc import Hashable, Iterator
from fractions import Fraction
from itertools import combinations

from edusat.deadline import Deadline
from edusat.engines.course import resolution_attempts as attempts
from edusat.engines.course.procedure import Procedure, Step
from edusat.engines.course.resolution_attempts import Attempt
from edusat.engines.course.resolution_saturation import Saturation
from edusat.engines.course.resolution_search import short_refutation
from edusat.engines.course.resolution_steps import (
    MOST_RESOLVENTS,
    Budget,
    over_budget,
    resolutions,
    resolved_literal,
)
from edusat.engines.course.rule import A_CLAUSE, A_NUMBER, Rule
from edusat.engines.engine import Engine
from edusat.engines.options import REFUTATION, TRACE
from edusat.engines.settings import Settings
from edusat.errors import GaveUp
from edusat.logic.clauses import ClauseSet
from edusat.messages import Message, plural
from edusat.mistakes import Mistake

RESOLVE = Rule(
    "resolve",
    Message("resolve"),
    "resolve",
    Message("Look for two clauses that have a complementary pair."),
    fields=("parents", "literals"),
    argument=Message("{number} {number} {clause}", number=A_NUMBER, clause=A_CLAUSE),
    mistake=attempts.WRONG_RESOLVENT,
    unfinished=Message("□ has not been derived, and there are new resolvents to add"),
)


class Resolution(Procedure):
    """
    >>> clauses = ClauseSet(["p", "q"], [(1, 2), (-1, 2), (-2,)])  # {p, q}, {¬p, q} and {¬q}
    >>> run = Resolution(clauses, Settings("resolution"), Deadline())
    >>> while run.verdict is None:
    ...     move = next(run.moves())
    ...     run.apply(move)
    ...     print(move.as_json(clauses))
    {'rule': 'resolve', 'parents': [1, 2], 'literals': ['q'], 'clause': 4}
    {'rule': 'resolve', 'parents': [3, 4], 'literals': [], 'clause': 5}
    >>> run.verdict
    False
    """

    rules = (RESOLVE,)
    own_mistakes = (
        attempts.TWO_PAIRS,
        attempts.WRONG_PARENTS,
        attempts.NO_PAIR,
        attempts.NOT_GIVEN,
    )

    def __init__(self, problem: ClauseSet, settings: Settings, deadline: Deadline) -> None:
        super().__init__(problem, settings, deadline)
        self.clauses = problem.numbered()
        self.resolvents: list[Step] = []
        self.has_empty_clause = () in problem.clauses
        self.saturation = Saturation(Budget(deadline))
        for number, clause in self.clauses.items():
            self.saturation.add(number, clause)
        self._plan: deque[Step] = deque()  # the steps from here to □, once they are known
        self._may_be_refuted = True
        self._spent_on_plans = 0

    @property
    def next_number(self) -> int:
        return len(self.problem.clauses) + len(self.resolvents) + 1

    @property
    def verdict(self) -> bool | None:
        if self.has_empty_clause:
            return False
        if not self._plan and self.saturation.is_saturated():
            return True
        return None

    def moves(self) -> Iterator[Step]:
        if self.verdict is not None:
            return
        yield (default := self.default_move())
        for one, other in combinations(self.clauses, 2):
            for move in resolutions(self.clauses, one, other, self.next_number):
                if move != default:
                    yield move

    def default_move(self) -> Step:
        if plan := self.plan():
            return plan[0]
        one, other = self.saturation.shortest_new()
        return next(resolutions(self.clauses, one, other, self.next_number))

    def plan(self) -> deque[Step]:
        """A short way to □ from all the clauses so far. It is empty if they are consistent."""
        if self._may_be_refuted and not self._plan:
            so_far = [*self.problem.clauses, *(step.literals or () for step in self.resolvents)]
            budget = Budget(self.deadline)
            problem = ClauseSet(self.problem.names, so_far)
            a_search = self.settings.comparisons_a_search
            self._plan = deque(short_refutation(problem, budget, a_search) or ())
            self._may_be_refuted = bool(self._plan)
            self._spent_on_plans += budget.spent
        return self._plan

    def apply(self, move: Step) -> None:
        assert move.literals is not None
        if len(self.resolvents) >= MOST_RESOLVENTS:
            raise over_budget()
        self.clauses[self.next_number] = move.literals
        self.saturation.add(self.next_number, move.literals)
        self.resolvents.append(move)
        self.has_empty_clause = not move.literals
        if self._plan and self._plan.popleft() != move:
            self._plan.clear()

    def model(self) -> list[int]:
        return [choice.literal for choice in self.saturation.choices()]

    def statistics(self) -> dict[str, int]:
        return {"resolvents": len(self.resolvents)}

    def effort(self) -> int:
        return (self._spent_on_plans + self.saturation.budget.spent) // 50

    # The rest is for a student's run.

    def matching(self, attempt: Step) -> list[Step]:
        """A student may go on after the set is saturated, to see that nothing new comes."""
        if attempt.rule != RESOLVE.name or self.has_empty_clause:
            return []
        return self._attempt(attempt).moves()

    def _attempt(self, step: Step) -> Attempt:
        return Attempt(step, self.problem, self.clauses, self.deadline)

    def objection(self, attempt: Step) -> Message:
        if self.has_empty_clause:
            return Message("the run is over: □ is there, so the set is inconsistent")
        return self.why_not(attempt)

    def why_not(self, attempt: Step) -> Message:
        return self._attempt(attempt).fault()[1]

    def mistake_in(self, attempt: Step) -> Mistake | None:
        return None if self.has_empty_clause else self._attempt(attempt).fault()[0]

    def has_said_its_verdict(self) -> bool:
        return self.has_empty_clause

    def depends_on_reading(self, attempt: Step | None) -> bool:
        """Two clauses with several pairs have several resolvents, and a step may not say which."""
        return attempt is not None and attempt.rule == RESOLVE.name

    def reading(self) -> Hashable:
        return tuple(step.literals for step in self.resolvents)

    def instructions(self) -> list[Message]:
        return [Message("Derive □, or else add resolvents until none is new.")]

    def hint(self) -> Message | None:
        if self.verdict is not None:
            return None
        move = self.default_move()
        variable = self.problem.show(abs(resolved_literal(self.clauses, move)))
        where = Message(
            "Try to resolve clause {number} on {variable}.",
            number=max(move.parents or ()),
            variable=variable,
        )
        if not self._plan:
            return where
        return plural(
            "□ can be reached in {count} step. {where}",
            "□ can be reached in {count} steps. {where}",
            len(self._plan),
            where=where,
        )

    def advice(self) -> Message | None:
        if self.verdict is not None:
            return None
        move = self.default_move()
        first, second = (self.problem.show_clause(self.clauses[n]) for n in move.parents or ())
        return Message(
            "One way to go on: {first} and {second} give {resolvent}.",
            first=first,
            second=second,
            resolvent=self.problem.show_clause(move.literals or ()),
        )

    def share_done(self) -> Fraction | None:
        """By how much the way to the end has shortened, so that idle resolvents earn nothing."""
        if not self.resolvents:
            return Fraction()
        try:
            whole = Resolution(self.problem, self.settings, self.deadline).finish()
            left = self.copy().finish()
        except GaveUp:
            self.deadline.check()
            return Fraction()
        return Fraction(max(whole - left, 0), whole + 1)

    def finish(self) -> int:
        """Take the default steps to the end, and count them."""
        before = len(self.resolvents)
        while self.verdict is None:
            self.apply(self.default_move())
        return len(self.resolvents) - before


def _every_model(problem: ClauseSet, settings: Settings, deadline: Deadline) -> Iterator[list[int]]:
    """One saturation serves for all the models."""
    run = Resolution(problem, settings, deadline)
    run.finish()
    if run.verdict:
        yield from run.saturation.models(len(problem.user_names))


RESOLUTION = Engine(
    (TRACE, REFUTATION),
    Resolution,
    first_choice_for=(REFUTATION,),
    partial_models=_every_model,
    work="resolvents",
    title=Message("resolution"),
    is_for_refuting=True,
)
