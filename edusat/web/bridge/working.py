"""Working on an exercise, in practice or in homework."""

from contextlib import suppress
from fractions import Fraction
from math import floor
from typing import Any

from edusat.deadline import Deadline
from edusat.errors import GaveUp, InputError
from edusat.exercises import limits
from edusat.exercises.answers.text import too_long, unreadable
from edusat.exercises.checking import feedback_blocks, judge
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.sheet import number
from edusat.messages import Message
from edusat.render.document import Paragraph
from edusat.render.formats.html import write_blocks
from edusat.web.bridge.board import board
from edusat.web.bridge.desks.desk import Incomplete
from edusat.web.bridge.forms import form_for
from edusat.web.bridge.forms.lines import TypedForm
from edusat.web.bridge.runs import TappedRun
from edusat.web.bridge.specs import Spec, posed

SECONDS_AN_ANSWER = 30  # more than `grade` allows, since a phone is slower


def work(
    spec: Spec,
    answer: str,
    lang: str,
    feedback: bool = True,
    guided: bool = True,
    typed: bool = False,
    tap: dict[str, Any] | None = None,
    view: str | None = None,
) -> dict[str, Any]:
    """The answer after a tap, and what to draw for it."""
    exercise, tap = posed(spec).exercise, tap or {}
    if exercise.ask == Ask.STEPS:
        if not typed:
            with suppress(Incomplete):
                run = TappedRun(posed(spec), answer, guided and feedback, feedback, "undo" in tap)
                run.respond(tap)
                return board(run, view, lang)
        return _typed(exercise, answer, lang)
    form = form_for(exercise)
    form.read(answer)
    if typed or form.text() != answer or not form.fits():
        return _typed(exercise, answer, lang)
    if tap:
        form.respond(tap)
    drawn = {"parts": form.parts(lang), "is_typed_anyway": isinstance(form, TypedForm)}
    return {"shape": "form", "answer": form.text(), **drawn}


def _typed(exercise: Exercise, answer: str, lang: str) -> dict[str, Any]:
    return {"shape": "typed", "answer": answer, "parts": TypedForm(exercise).parts(lang)}


def check(
    spec: Spec,
    answer: str,
    lang: str,
    feedback: bool = True,
    points: str = "1",
    credit: dict[str, str] | None = None,
) -> dict[str, Any]:
    """The mark that `grade` would give. With no feedback, only whether it could read the answer."""
    exercise = posed(spec).exercise
    if not answer.strip():
        return {"status": "blank", "html": write_blocks([Paragraph(Message("No answer."))], lang)}
    if lack := _lack(spec, answer, feedback):
        return {"status": "unfinished", "html": write_blocks([Paragraph(lack, "unknown")], lang)}
    shares = {mistake: Fraction(share) for mistake, share in (credit or {}).items()}
    try:
        if len(answer) > limits.CELL_CHARACTERS:
            raise too_long(limits.CELL_CHARACTERS)
        judgement = judge(exercise, answer, Deadline(SECONDS_AN_ANSWER))
        if feedback:
            return _marked(judgement, Fraction(points), shares, lang)
    except InputError as error:
        notice = Paragraph(unreadable(error), "unknown")
        return {"status": "unreadable", "html": write_blocks([notice], lang)}
    except GaveUp as reason:
        if feedback:
            notice = Paragraph(Message("Not marked: {reason}.", reason=reason.message), "unknown")
            return {"status": "unmarked", "html": write_blocks([notice], lang)}
    notice = Paragraph(Message("Your answer can be read. Your teacher will mark it."))
    return {"status": "answered", "html": write_blocks([notice], lang)}


def _marked(
    judgement: Judgement, points: Fraction, shares: dict[str, Fraction], lang: str
) -> dict[str, Any]:
    status = "right"
    if judgement.mistake:
        share = shares[judgement.mistake] if judgement.mistake in shares else judgement.credit()
        points = Fraction(floor(share * points * 100), 100)
        status = "partial" if points else "wrong"
    blocks = feedback_blocks(judgement.feedback, "yes" if judgement.is_right else "no")
    return {"status": status, "points": number(points), "html": write_blocks(blocks, lang)}


def _lack(spec: Spec, answer: str, feedback: bool) -> Message | None:
    """This tells only what the student has written, and not whether it is right."""
    exercise = posed(spec).exercise
    if exercise.ask != Ask.STEPS:
        form = form_for(exercise)
        form.read(answer)
        return form.lacks() if form.text() == answer else None
    with suppress(Incomplete):
        if not feedback and not TappedRun(posed(spec), answer, False, False).is_over:
            return Message("The run has no verdict yet.")
    return None
