"""Following a student's steps through a procedure.

A step can leave something unsaid, such as which of two unit clauses implied a literal, and that
can decide what is legal later. The first reading is followed for as long as it works; the others
are tried only when a step does not fit it.
"""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import NamedTuple

from edusat.deadline import Deadline
from edusat.engines.course.dpll_rules import DpllRules
from edusat.engines.course.procedure import Procedure, Step
from edusat.engines.course.rule import END, UNNAMED
from edusat.errors import GaveUp
from edusat.exercises import limits
from edusat.exercises.answers.runs.entries import Several
from edusat.exercises.answers.steps import rules_meant
from edusat.exercises.exercise import Exercise
from edusat.messages import Message

# A step, or a test that the state must pass at that point.
Attempt = Step | Callable[[Procedure], bool]


class Replay:
    """`moves` is a legal reading of `attempts`, with the steps that they leave out, and
    `procedure` the state that it leads to."""

    def __init__(self, exercise: Exercise, deadline: Deadline | None = None) -> None:
        self.exercise = exercise
        self.deadline = deadline or Deadline()
        self.attempts: list[Attempt] = []
        self._reading = _Reading(exercise.start(self.deadline), [])
        self._has_other_readings = False
        self._settled = 0  # so many attempts are never read again

    @property
    def procedure(self) -> Procedure:
        return self._reading.procedure

    @property
    def moves(self) -> list[Step]:
        return [move for choice in self._reading.choices for move in choice.moves]

    @property
    def left_out(self) -> list[Step]:
        choices = self._reading.choices
        return [move for choice in choices if not choice.is_written for move in choice.moves]

    def take(self, attempt: Attempt) -> bool:
        """Make the step if some reading of the run so far allows it. If none does, the steps
        left out before it stay made, since they explain why; `restore` takes them back."""
        self.deadline.check()
        while choices := _choices(self.procedure, attempt):
            self._reading.apply(choices[0])
            self._has_other_readings |= len(choices) > 1
            if choices[0].is_written:
                self.attempts.append(attempt)
                return True
        if self._reading_matters(attempt) and (choices := self._reread([*self.attempts, attempt])):
            self._reading = _Reading(self.exercise.start(self.deadline), choices)
            self.attempts.append(attempt)
            return True
        return False

    def restore(self, attempts: int | None = None) -> None:
        """Go back to the state after so many attempts, or after the last one that was taken."""
        del self.attempts[len(self.attempts) if attempts is None else attempts :]
        self._settled = min(self._settled, len(self.attempts))
        self._reading = _Reading(
            self.exercise.start(self.deadline), self._first(len(self.attempts))
        )

    def _first(self, attempts: int) -> "list[_Choice]":
        """The choices that were made for so many attempts."""
        choices = self._reading.choices
        ends = [0, *(end for end, choice in enumerate(choices, 1) if choice.is_written)]
        return choices[: ends[attempts]]

    def settle(self) -> None:
        """The steps so far keep the meaning that they have now, whatever comes after them."""
        self._settled = len(self.attempts)
        self._has_other_readings = False

    def last_move(self) -> Step | None:
        return next(
            (each.moves[-1] for each in reversed(self._reading.choices) if each.moves), None
        )

    def _reading_matters(self, attempt: Attempt) -> bool:
        if not self._has_other_readings:
            return False
        step = attempt if isinstance(attempt, Step) else None
        return self.procedure.depends_on_reading(step)

    def _reread(self, attempts: list[Attempt]) -> "list[_Choice]":
        """A legal reading of them all. Depth first, and never twice through the same fork."""
        seen: set[Hashable] = set()
        waiting: list[tuple[list[_Choice], int, list[_Choice]]] = [
            ([], 0, self._first(self._settled))
        ]
        work = 0
        while waiting:
            earlier, shared, fork = waiting.pop()
            # To start again is far cheaper than to keep a copy of the procedure at each fork.
            reading = _Reading(self.exercise.start(), earlier[:shared] + fork)
            made = reading.choices
            while reading.written < len(attempts):
                self.deadline.check()
                meant = _choices(reading.procedure, attempts[reading.written])
                if len(meant) > 1:
                    if (state := reading.state()) in seen:
                        break
                    seen.add(state)
                    waiting += [(made, len(made), [other]) for other in reversed(meant[1:])]
                if not meant:
                    break
                reading.apply(meant[0])
            else:
                return made
            work += len(made) + len(self.exercise.problem.clauses)
            if waiting and work > limits.REREAD_STEPS:
                raise GaveUp(
                    Message(
                        "the run up to step {step} can be read in too many ways; say which clause"
                        " and which literal each step uses",
                        step=sum(isinstance(each, Step) for each in attempts),
                    )
                )
        return []


class _Choice(NamedTuple):
    moves: tuple[Step, ...] = ()  # none for an attempt that only looks at the state
    is_written: bool = True


def _choices(procedure: Procedure, attempt: Attempt) -> list[_Choice]:
    """What the attempt can mean here, or else the steps that it can have left out."""
    if not isinstance(attempt, Step):
        return [_Choice()] if attempt(procedure) else []
    if attempt.rule == END and procedure.verdict is not None:
        return [_Choice()]
    rules = rules_meant(attempt.rule, procedure.rules)
    for rule in rules:
        if meant := procedure.matching(replace(attempt, rule=rule)):
            several = _several(procedure, attempt, meant) if isinstance(attempt, Several) else []
            return [_Choice(moves) for moves in [*((move,) for move in meant), *several]]
    if not rules and attempt.rule != END:
        return []
    skippable = {rule.name for rule in procedure.rules if attempt.rule in rule.left_out_before}
    left_out = [move for move in procedure.moves() if move.rule in skippable] if skippable else []
    if attempt.rule in UNNAMED and left_out and left_out[0].rule in ("conflict", "model"):
        # To give a value to a free variable is to go on past the conflict, not back from it.
        can_go_back = any(rule.goes_back for rule in procedure.rules)
        is_free = {attempt.literal, -(attempt.literal or 0)}.isdisjoint(procedure.model())
        if is_free or not can_go_back:
            return []
    return [_Choice((move,), is_written=False) for move in left_out]


def _several(procedure: Procedure, line: Several, moves: list[Step]) -> list[tuple[Step, ...]]:
    """What one line can do at once: all that its goal shows as done, all that its rule can do, or
    all that it can do with one literal of M."""
    assert isinstance(procedure, DpllRules)
    goal, clauses = line.goal, procedure.clauses
    if line.rule == "unit":
        wanted = goal.assigned if goal else []
        groups = [list({abs(m.literal or 0): m for m in moves if m.literal in wanted}.values())]
    else:
        groups = [moves]
        for true in procedure.assigned:
            groups.append(
                [
                    m
                    for m in moves
                    if m.literal == -true or (not m.literal and true in clauses[m.clause or 0])
                ]
            )
        if goal and goal.left:
            stay = {frozenset(item.literals or ()) for item in goal.left.items}
            groups.insert(0, [m for m in moves if frozenset(clauses[m.clause or 0]) not in stay])
    return list(dict.fromkeys(tuple(group) for group in groups if len(group) > 1))


class _Reading:
    """One way to read the first steps of a run."""

    def __init__(self, procedure: Procedure, choices: list[_Choice]) -> None:
        self.procedure = procedure
        self.choices: list[_Choice] = []
        self.written = 0
        for choice in choices:
            self.apply(choice)

    def apply(self, choice: _Choice) -> None:
        for move in choice.moves:
            self.procedure.apply(move)
        self.choices.append(choice)
        self.written += choice.is_written

    def state(self) -> Hashable:
        return self.written, len(self.choices), self.procedure.reading()
