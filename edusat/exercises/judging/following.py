"""Following the entries of a run: which are steps, which only repeat, and whether each is right."""

from dataclasses import replace
from itertools import zip_longest

from edusat.deadline import Deadline
from edusat.engines.course.cdcl import WRONG_BACKJUMP
from edusat.engines.course.dpll import Dpll
from edusat.engines.course.procedure import Procedure, Step
from edusat.engines.course.rule import ASSIGN, CHOOSE, END, UNNAMED
from edusat.engines.course.search_rules import MISSED_MODEL
from edusat.exercises.answers.runs.entries import (
    Assignments,
    Elimination,
    Entry,
    Fact,
    Level,
)
from edusat.exercises.answers.values import Claim
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.cells import Place, against_cell, level_that_stays
from edusat.exercises.judging.clause_sets import ClauseSets
from edusat.exercises.judging.replay import Replay
from edusat.exercises.judging.slips import Slip, against_step, against_verdict
from edusat.messages import Message


class Follower:
    """`number` is that of the step last looked at, counting only what the student wrote."""

    def __init__(
        self, exercise: Exercise, deadline: Deadline | None = None, shows_models: bool = False
    ) -> None:
        self.shows_models = shows_models  # as each is passed, so that nobody need list them
        self.replay = Replay(exercise, deadline)
        self.number = 0
        self.has_verdict = False
        self._starts: list[int] = []  # for each step, how many attempts came before it
        self._verdicts = 0
        self._is_going_back = False  # the last step was a backtrack that named no literal
        self._sets = ClauseSets(exercise)

    @property
    def step_count(self) -> int:
        return len(self._starts)

    def follow(self, entry: Entry) -> Slip | None:
        """Make the entry's steps and check its facts, or else say what is wrong with it."""
        content, count = entry.content, self.step_count
        self.number = max(count, 1)
        place = Place()
        if isinstance(content, Claim):
            return self._conclude(content)
        if content == Step("success") and not self.replay.procedure.rule("success"):
            return self._conclude(Claim(True, []))
        if isinstance(content, Assignments):
            if model := self._as_model(content):
                return self._conclude_with(model, content, entry.facts)
            slip, place = self._assign(content, entry.facts)
        elif isinstance(content, Elimination):
            slip = self._eliminate(content)
        else:
            slip = self.take(content, entry.shares_a_row) if content else None
        if slip:
            return slip
        if self.step_count == count and (place.repeats or self._opens_a_block(entry)):
            self.number = count + 1  # the rows that repeat lead up to the next step
        for fact in entry.facts:
            if slip := self._check(fact, place):
                while self.step_count > count:
                    self.undo()
                return slip
        return None

    def take(self, attempt: Step, shares_a_row: bool = False) -> Slip | None:
        self.number = self.step_count + self._verdicts + (not shares_a_row)
        start = len(self.replay.attempts)
        is_taken = self.replay.take(attempt)
        if not is_taken and not (self._has_nowhere_to_go(attempt) and self.replay.take(Step(END))):
            return against_step(self.replay, attempt)
        if not shares_a_row:
            self._starts.append(start)
        self._is_going_back = is_taken and attempt.rule == "backtrack" and attempt.literal is None
        self.has_verdict |= (
            attempt.rule == "success" or self.replay.procedure.has_said_its_verdict()
        )
        return None

    def _has_nowhere_to_go(self, attempt: Step) -> bool:
        """A run may end by trying to go back, and finding no level left, or by learning □."""
        search = self.replay.procedure
        is_bare = attempt in (Step("backtrack"), Step("backtrack", level=0), Step("backjump"))
        is_bare |= attempt == Step("learn", literals=())
        is_last = search.verdict is not None and not self.has_verdict
        is_stuck = isinstance(search, Dpll) and search.must_go_back
        return is_bare and is_last and is_stuck and bool(search.rule(attempt.rule))

    def undo(self) -> None:
        self.replay.restore(self._starts.pop())
        self._is_going_back = False

    def _last_move(self) -> Step | None:
        """After a bare backtrack, as after a backjump, every value may be written again."""
        return Step("backjump") if self._is_going_back else self.replay.last_move()

    def _conclude(self, claim: Claim) -> Slip | None:
        self.number = self.step_count + 1
        self.replay.take(Step(END))
        slip = against_verdict(self.replay, claim)
        is_excused = self.shows_models and not claim.witnesses
        if slip and not (is_excused and slip.mistake is MISSED_MODEL):
            return slip
        self.has_verdict, self._verdicts = True, 1
        return None

    def _conclude_with(self, model: Claim, content: Assignments, facts: list[Fact]) -> Slip | None:
        self.number = self.step_count + 1
        said = [(fact, Place()) for fact in facts]
        for step, level in zip(content.steps, content.levels, strict=False):
            if level and step.literal in self.replay.procedure.model():
                said.append((level, Place((step.literal,))))
        return next(filter(None, (self._check(*each) for each in said)), None) or self._conclude(
            model
        )

    def _as_model(self, content: Assignments) -> Claim | None:
        """Once nothing is left to satisfy, the run's values written again are its model."""
        procedure = self.replay.procedure
        if procedure.settings.all_models:
            return None
        if not procedure.verdict or any(step.rule != ASSIGN for step in content.steps):
            return None
        literals = {step.literal or 0 for step in content.steps}
        values = procedure.problem.values(literals)
        is_whole = values.keys() >= procedure.problem.values(procedure.model()).keys()
        is_sound = literals.isdisjoint(-literal for literal in literals)
        return Claim(True, [values]) if is_whole and is_sound else None

    def _assign(self, content: Assignments, facts: list[Fact]) -> tuple[Slip | None, Place]:
        level = next((fact.level for fact in facts if isinstance(fact, Level)), None)
        repeats: list[int] = []
        has_new = False
        steps = self._with_new_literal(content.steps)
        for place, (step, own) in enumerate(zip_longest(steps, content.levels), 1):
            is_new = not self._only_repeats(step, is_last=place == len(steps) and not has_new)
            has_new |= is_new
            repeated = () if is_new else (step.literal or 0,)
            repeats += repeated
            if is_new and (slip := self._take_at(step, own.level if own else level)):
                return slip, Place()
            if own and (slip := self._check(own, Place(repeated, is_new))):
                if is_new:
                    self.undo()
                return slip, Place()
        return None, Place(() if has_new else tuple(repeats), has_new)

    def _with_new_literal(self, steps: list[Step]) -> list[Step]:
        """In "backtrack p; decide ¬p" the two halves are one step."""
        first, following = steps[0], [step.literal for step in steps[1:2]]
        old = first.literal or 0
        if first.rule != "backtrack" or following != [-old]:
            return steps
        if old not in self.replay.procedure.model():
            return steps
        return [replace(first, literal=-old), replace(steps[1], rule="decide"), *steps[2:]]

    def _only_repeats(self, step: Step, is_last: bool) -> bool:
        """After a conflict the values that stay may be written again; so may any before a new
        one. A derivation may name the goal that a conflict takes it to."""
        procedure, last = self.replay.procedure, self._last_move()
        if not isinstance(procedure, Dpll):
            is_next_goal = step.rule == "split" and last is not None and last.rule == "conflict"
            return is_next_goal and procedure.model()[-1:] == [step.literal]
        level = procedure.assignment.level_of.get(step.literal or 0)
        went_back = step.rule == "decide" and last is not None and last.rule == "backtrack"
        if went_back or (self._is_going_back and step.rule in ("decide", "backtrack")):
            return step.literal == procedure.assignment.trail[-1]
        if step.rule not in UNNAMED or level is None:
            return False
        staying = level_that_stays(procedure, last)
        return not is_last if staying is None else level <= staying

    def _take_at(self, step: Step, level: int | None) -> Slip | None:
        procedure = self.replay.procedure
        if not isinstance(procedure, Dpll) or step.rule not in UNNAMED:
            return self.take(step)
        was_true = procedure.assignment.is_true(step.literal or 0)
        if step.rule == ASSIGN and level is not None and level > procedure.assignment.level:
            step = replace(step, rule=CHOOSE)
        slip, last = self.take(step), self.replay.last_move()
        if slip and last and last.rule == "backjump" and was_true:
            why = Message("the jump goes to level {level}, so this does not stay", level=last.level)
            return Slip(WRONG_BACKJUMP, [why])
        return slip

    def _eliminate(self, content: Elimination) -> Slip | None:
        self.number = self.step_count + self._verdicts + 1
        step = self._sets.step(self.replay, content)
        return step if isinstance(step, Slip) else self.take(step)

    def _opens_a_block(self, entry: Entry) -> bool:
        procedure = self.replay.procedure
        if entry.content or not isinstance(procedure, Dpll):
            return False
        is_a_row = any(isinstance(fact, Level) for fact in entry.facts)
        return is_a_row and level_that_stays(procedure, self._last_move()) is not None

    def _check(self, fact: Fact, place: Place) -> Slip | None:
        last = self._last_move()

        def against(procedure: Procedure) -> Slip | None:
            if isinstance(procedure, Dpll):
                return against_cell(fact, procedure, place, last)
            return self._sets.against(fact, procedure)

        if self.replay.take(lambda procedure: against(procedure) is None):
            return None
        return against(self.replay.procedure)
