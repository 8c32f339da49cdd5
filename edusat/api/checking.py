"""Checking an answer."""

from typing import Any

from edusat.api.options import Call
from edusat.api.report import Report
from edusat.errors import INTERRUPTED, GaveUp
from edusat.exercises.answers.stored import restore
from edusat.exercises.answers.values import Answer
from edusat.exercises.checking import judge, judgement_document
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.kinds.catalogue import TASKS
from edusat.exercises.setting import make_exercise
from edusat.messages import Message
from edusat.options import require_choice
from edusat.reading.arguments import text_in
from edusat.render.document import Document, Paragraph, written


class Check(Report):
    """The judgement of an answer. The attributes are the keys of the JSON output."""

    def __init__(self, exercise: Exercise | None, outcome: Judgement | GaveUp, call: Call) -> None:
        self._exercise, self._outcome, self._lang = exercise, outcome, call.lang
        self._warnings = call.warnings
        self.answer = "unknown"
        self.mistake: str | None = None
        self.step: int | None = None
        self.diagnosis: str | None = None
        self.left_out: list[str] = []
        if isinstance(outcome, GaveUp):
            self._feedback = [Message("Unknown: {reason}.", reason=outcome.message)]
        else:
            self.answer = "yes" if outcome.is_right else "no"
            self.mistake = outcome.mistake and str(outcome.mistake)
            self.step, self.diagnosis = outcome.step, outcome.diagnosis
            self._feedback = outcome.feedback
            self.left_out = [*(exercise.question.left_out if exercise else ()), *outcome.left_out]
        self.feedback = [written(sentence, call.lang) for sentence in self._feedback]
        self.warnings = [warning.text(call.lang) for warning in call.warnings]

    def __bool__(self) -> bool:
        if isinstance(self._outcome, GaveUp):
            raise GaveUp(Message("the answer is unknown: {reason}", reason=self._outcome.message))
        return self._outcome.is_right

    def __repr__(self) -> str:
        return f"Check(answer={self.answer!r}, mistake={self.mistake!r}, step={self.step!r})"

    def as_json(self) -> dict[str, object]:
        return {
            "answer": self.answer,
            "mistake": self.mistake,
            "step": self.step,
            "diagnosis": self.diagnosis,
            "feedback": [written(sentence, "en") for sentence in self._feedback],
            "warnings": list(map(str, self._warnings)),
            "left_out": self.left_out,
        }

    def _document(self) -> Document:
        if isinstance(self._outcome, GaveUp):
            return Document(self._feedback[0], [Paragraph(self._feedback[0], "unknown")])
        assert self._exercise, "only a question that was read is judged"
        return judgement_document(self._exercise, self._outcome)


def check(kind: str, *arguments: object, answer: object, **options: Any) -> Check:
    """Judge an answer, as `edusat check KIND` does. One that cannot be read raises InputError.

    >>> check("entails", "p -> q, q", "p", answer="no: p=1, q=1")
    Check(answer='no', mistake='wrong-witness', step=None)
    """
    require_choice("kind", TASKS.proper_name(kind), list(TASKS))
    call = Call(options, (option.name for option in TASKS[kind].options_of_check()))
    try:
        with call.deadline.watching():
            exercise = make_exercise(kind, arguments, options)
            exercise.task.require_possible(exercise)
            call.warn(exercise.question.warnings)
            judgement = judge(exercise, _answer(answer, exercise), call.deadline)
    except GaveUp as reason:
        return Check(None, reason, call)
    except KeyboardInterrupt:
        if not call.deadline.takes_interrupts:
            raise
        return Check(None, GaveUp(INTERRUPTED), call)
    call.warn(judgement.warnings)
    return Check(exercise, judgement, call)


def _answer(given: object, exercise: Exercise) -> Answer:
    if typed := text_in(given):
        return restore(typed.text, exercise)
    from edusat.api.answers import answer_of  # a text starts sooner without it

    return answer_of(given, exercise)
