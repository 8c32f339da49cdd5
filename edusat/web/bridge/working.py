"""Working on an exercise, in practice or in homework."""

from contextlib import suppress
from fractions import Fraction
from typing import Any

from edusat.deadline import Deadline
from edusat.errors import GaveUp, InputError
from edusat.exercises.answers.stored import fields_in, keep, restore
from edusat.exercises.answers.tapped_text import taps_in
from edusat.exercises.answers.text import unreadable
from edusat.exercises.answers.values import Answer, Boxes, Run, Table
from edusat.exercises.checking import feedback_blocks, judge, read
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.notes import reading_notes
from edusat.exercises.points import points_for
from edusat.exercises.sheet import number
from edusat.messages import Message
from edusat.render.document import Block, Paragraph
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
    """The answer after a tap, and what to draw for it. If it is unchanged, so is its text."""
    exercise, tap = posed(spec).exercise, dict(tap or {})
    try:
        before = held = restore(answer, exercise) or None
    except InputError:  # such as one to an earlier version of the exercise
        before = held = None if fields_in(answer) else answer
    if tap.pop("buttons", False) and isinstance(held, str):
        held = taps_in(held, exercise) or held.strip() or None
    drawn: dict[str, Any] | None = None
    if exercise.ask != Ask.STEPS:
        form = form_for(exercise)
        if not typed and form.fits() and (held is None or form.shows(held)):
            held = form.after(held, tap) if tap else held
            drawn = {"shape": "form", "parts": form.parts(held, lang)}
            drawn["is_typed_anyway"] = isinstance(form, TypedForm)
    elif not typed and isinstance(held, Run | None):
        with suppress(Incomplete):
            run = TappedRun(posed(spec), held, guided and feedback, feedback, "undo" in tap)
            run.respond(tap)
            drawn, held = board(run, view, lang), run.answer
    if drawn is None:
        held, drawn = before, {"shape": "typed", "parts": TypedForm(exercise).parts(before, lang)}
    return {**drawn, "answer": answer if held == before else keep(held or "", exercise)}


def check(
    spec: Spec,
    answer: str,
    lang: str,
    feedback: bool = True,
    points: str = "1",
    credit: dict[str, str] | None = None,
) -> dict[str, Any]:
    """The mark that `grade` would give. With no feedback, only whether it could read the answer."""
    exercise, mark = posed(spec).exercise, {}
    shares = {mistake: Fraction(share) for mistake, share in (credit or {}).items()}
    blocks: list[Block]
    if not answer.strip():
        return {"status": "blank", "html": write_blocks([Paragraph(Message("No answer."))], lang)}
    try:
        given, deadline = restore(answer, exercise), Deadline(SECONDS_AN_ANSWER)
        if feedback:
            judgement = judge(exercise, given, deadline)
            status, earned = points_for(judgement, Fraction(points), shares)
            mark = {"points": number(earned)}
            blocks = feedback_blocks(judgement.feedback, "yes" if judgement.is_right else "no")
            blocks += reading_notes(judgement.left_out, judgement.warnings)
        else:
            status, blocks = "answered", _as_read(exercise, given, deadline)
        if lack := _lack(given, feedback):
            status, blocks = "unfinished", [Paragraph(lack, "unknown")]
    except InputError as error:
        status, blocks = "unreadable", [Paragraph(unreadable(error), "unknown")]
    except GaveUp as reason:
        notice = Message("Not marked: {reason}.", reason=reason.message)
        status, blocks = "unmarked", [Paragraph(notice, "unknown")]
    return {"status": status, **mark, "html": write_blocks(blocks, lang)}


def _as_read(exercise: Exercise, answer: Answer, deadline: Deadline) -> list[Block]:
    """It is not judged: even a note or a refusal of the judge may tell whether it is right."""
    notice = Message("Your answer can be read. Your teacher will mark it.")
    drafts = read(exercise, answer, deadline)[1] if isinstance(answer, str | Boxes) else []
    left_out = [piece for draft in drafts for piece in draft.left_out]
    warnings = {str(each): each for draft in drafts for each in draft.warnings.values()}
    return [Paragraph(notice), *reading_notes(left_out, warnings.values())]


def _lack(answer: Answer, feedback: bool) -> Message | None:
    """This tells only what the student has written, and not whether it is right."""
    if isinstance(answer, Table) and any(None in row for row in answer.rows):
        return Message("Some cells are still empty.")
    if isinstance(answer, Run) and answer.verdict is None and not feedback:
        return Message("The run has no verdict yet.")
    return None
