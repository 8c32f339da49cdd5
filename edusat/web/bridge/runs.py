"""A run that is made by tapping."""

from dataclasses import replace
from typing import Any

from edusat.engines.course.procedure import Procedure, Step
from edusat.exercises.answers.values import Run
from edusat.exercises.judging.taken_runs import entry_of
from edusat.exercises.practice import Session
from edusat.render.document import Block, Paragraph
from edusat.web.bridge import own_clauses
from edusat.web.bridge.desks import desk_for
from edusat.web.bridge.desks.desk import Desk, Draft, Incomplete, Prompt
from edusat.web.bridge.own_clauses import ADD_CLAUSES
from edusat.web.bridge.specs import Posed

SECONDS_A_STEP = 10
Taken = Step | bool  # a step, or the verdict

# The last run that was followed, and what was said of it, so that a tap need not replay it.
_recent: dict[tuple[Posed, tuple[Taken, ...]], tuple[Session, list[Block]]] = {}


def forget() -> None:
    """As a reload of the page does."""
    _recent.clear()


class TappedRun:
    """Raises Incomplete for a run that tapping could not have made."""

    def __init__(
        self, whole: Posed, run: Run | None, is_guided: bool, has_feedback: bool, undo: bool = False
    ) -> None:
        self.whole, self.is_guided, self.has_feedback = whole, is_guided, has_feedback
        self.steps, self.verdict = (list(run.steps), run.verdict) if run else ([], None)
        self.own: own_clauses.Clauses | None = None  # unless the exercise gives the clauses
        if own_clauses.are_asked_for(whole.exercise):
            self.own = tuple(run.clauses or ()) if run else ()
        if run != self.answer or (self.own == () and run):
            raise Incomplete
        self.draft = Draft()
        if undo and self.verdict is not None:
            self.verdict = None
        elif undo and self.steps:
            self.steps.pop()
        elif undo and self.own:
            self.own, self.draft = self.own[:-1], Draft(ADD_CLAUSES)
        self.said: list[Block] = []
        self._last_said: list[Block] = []  # of the last step that was taken
        self.prompt: Prompt | None = None
        self._start()

    def _start(self) -> None:
        self.posed = self.whole
        if self.own is not None:
            self.posed = own_clauses.with_clauses(self.whole, self.own)
        self.exercise = self.posed.exercise
        self.desk = self._written_out()
        self.session = self._followed() if self.has_feedback else None

    @property
    def answer(self) -> Run | None:
        clauses = list(self.own) if self.own else None
        return Run(self.steps, self.verdict, clauses) if clauses or self._taken else None

    @property
    def _taken(self) -> tuple[Taken, ...]:
        return (*self.steps, *([] if self.verdict is None else [self.verdict]))

    @property
    def can_add_clauses(self) -> bool:
        return self.own is not None and not self._taken

    @property
    def is_over(self) -> bool:
        return self.verdict is not None or bool(self.session and self.session.is_over)

    def _written_out(self) -> Desk:
        desk = desk_for(self.exercise, self.is_guided)
        if desk is None:
            raise Incomplete
        for step in self.steps:
            desk.write(step)
        return desk

    def _followed(self) -> Session:
        """Only the last step is told again."""
        taken = self._taken
        if self.own and taken and own_clauses.objection(self.whole, self.own):
            raise Incomplete
        if known := _recent.pop((self.posed, taken), None):
            session, self._last_said = known
            self.said = self._last_said
            return session
        session = Session(self.exercise, SECONDS_A_STEP)
        for each in taken[:-1]:
            if session.follower.follow(entry_of(each, self.desk.procedure)):
                raise Incomplete
        if taken:
            session.respond("state")
            is_taken, blocks = session.make(taken[-1])
            if not is_taken:
                raise Incomplete
            self.said = self._last_said = _told(blocks, session)
        return session

    def respond(self, tap: dict[str, Any]) -> None:
        if "draft" in tap:
            self.draft = Draft(**tap["draft"])
            self.said = [] if self.draft != Draft() and not self.is_over else self.said
        if self.can_add_clauses and self._builds_clauses():
            return
        if "verdict" in tap and not self.is_over:
            self._take(tap["verdict"])
        elif "hint" in tap and self.session:
            for _ in range(min(tap["hint"], 2)):
                self.said = self.session.hint()
        self._complete()
        if self.session and "hint" not in tap:  # a session remembers its hints
            forget()
            _recent[self.posed, self._taken] = self.session, self._last_said

    def _complete(self) -> None:
        """Take the step if the draft is one, and ask for what the next tap must say."""
        rules = self.desk.procedure.rules
        if len(rules) == 1 and not self.draft.rule:
            self.draft = replace(self.draft, rule=rules[0].name)
        if self.is_over or not self.desk.procedure.rule(self.draft.rule):
            return
        outcome = self.desk.complete(self.draft)
        if isinstance(outcome, Prompt):
            self.prompt = outcome
        else:
            self._take(outcome)
            self._complete()

    def _builds_clauses(self) -> bool:
        """With feedback, the run waits until the clauses are right."""
        own, draft = list(self.own or ()), self.draft
        if draft.rule != ADD_CLAUSES:
            if own and self.has_feedback:
                self.said = own_clauses.objection(self.whole, tuple(own))
            if own and not self.said:
                return False
            self.draft = Draft(ADD_CLAUSES)
        elif draft.is_ready:
            if draft.literals:
                own.append(tuple(draft.literals))
            else:
                del own[draft.clauses[-1] - 1]
            self.own, self.draft = tuple(own), Draft(ADD_CLAUSES)
            self._start()
        self.draft = replace(self.draft, clauses=self.draft.clauses[-1:])
        self.prompt = own_clauses.builder(self.desk, self.draft)
        return True

    def _take(self, tapped: Taken) -> None:
        draft, self.draft = self.draft, Draft()
        steps = [tapped] if isinstance(tapped, Step) else []
        if self.session:
            before = len(self.session.replay.moves)
            is_taken, blocks = self.session.make(tapped)
            self.said = _told(blocks, self.session) if is_taken else _refusal(blocks)
            if not is_taken:
                if draft.is_ready:  # what took many taps can be mended
                    self.draft = replace(draft, is_ready=False)
                return
            self._last_said = self.said
            # The moves say what the taps left out: a conflict before going back, or a literal.
            moves = [_as_kept(x, self.desk.procedure) for x in self.session.replay.moves[before:]]
            if not steps or not (steps[0].parents or steps[0].variable):
                steps = moves
        self.steps += steps
        self.verdict = tapped if isinstance(tapped, bool) else None
        self.desk = self._written_out()


def _as_kept(move: Step, procedure: Procedure) -> Step:
    """Only what a student may say of it."""
    rule = procedure.rule(move.rule)
    assert rule
    return Step(move.rule, **{key: getattr(move, key) for key in rule.fields})


def _told(blocks: list[Block], session: Session) -> list[Block]:
    """The sentence of the last step, or what the run shows. The page draws the state itself."""
    sentences = [block for block in blocks if isinstance(block, Paragraph)]
    last = max((place for place, each in enumerate(sentences) if each.tone == "yes"), default=0)
    # The very last sentence of a run counts slips and hints, which the page does not keep.
    return list(sentences[last : -1 if session.is_over else last + 1])


def _refusal(blocks: list[Block]) -> list[Block]:
    return [block for block in blocks if isinstance(block, Paragraph)]
