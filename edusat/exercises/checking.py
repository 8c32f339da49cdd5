"""Checking one answer to one exercise. `check`, `grade` and the page all come through `judge`."""

from dataclasses import replace

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises.answers.text import answer_draft, in_every_way, too_long
from edusat.exercises.answers.values import Answer, Boxes, Readings
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.limits import ANSWER_CHARACTERS
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.markup import draft_of
from edusat.render import statement
from edusat.render.document import Block, Document, Line, Listing, Paragraph


def judge(exercise: Exercise, answer: Answer, deadline: Deadline | None = None) -> Judgement:
    """Raises InputError if the answer cannot be read or could have two marks, and GaveUp if it
    cannot be decided."""
    task, deadline = exercise.task, deadline or Deadline()
    if not isinstance(answer, (str, *task.takes)):
        raise InputError(Message("this is an answer to another kind of exercise"))
    if not isinstance(answer, str | Boxes):
        return task.judge(exercise, answer, deadline)
    value, drafts = read(exercise, answer, deadline)
    if isinstance(value, Readings):
        judgement = _of_every_reading(exercise, value, deadline)
    else:
        judgement = task.judge(exercise, value, deadline)
    warnings = [
        *(each for draft in drafts for each in draft.warnings.values()),
        *judgement.warnings,
    ]
    return replace(
        judgement,
        warnings=list({str(each): each for each in warnings}.values()),
        left_out=[piece for draft in drafts for piece in draft.left_out],
    )


def read(exercise: Exercise, typed: str | Boxes, deadline: Deadline) -> tuple[object, list[Draft]]:
    """The value of a text or its `Readings`, and the drafts, which have the reader's account."""
    task, notation = exercise.task, exercise.question.notation
    variables = task.variables(exercise)
    if isinstance(typed, str):
        draft = answer_draft(typed, variables, notation)
        return in_every_way([draft], lambda boxes: task.read(exercise, boxes[0], deadline)), [draft]
    filled = [(number, text) for number, text in enumerate(typed.texts, 1) if text.strip()]
    if len(filled) < 2:
        return read(exercise, "".join(typed.texts), deadline)
    if sum(map(len, typed.texts)) > ANSWER_CHARACTERS:
        raise too_long(ANSWER_CHARACTERS)
    drafts = [
        draft_of(text, Message("box {number}", number=number), notation == "algebra", variables)
        for number, text in filled
    ]
    return in_every_way(drafts, lambda boxes: task.read_boxes(exercise, boxes, deadline)), drafts


def _of_every_reading(exercise: Exercise, readings: Readings, deadline: Deadline) -> Judgement:
    """No reading is chosen because it scores better."""
    first, *others = (exercise.task.judge(exercise, each, deadline) for each in readings.values)
    if readings.convention and first.is_right:
        return first
    if readings.convention and others[-1].is_right:
        return replace(others[-1], warnings=[*others[-1].warnings, readings.convention])
    shares = {first.share(), *(other.share() for other in others)}
    if max(shares) > first.share() or (len(shares) > 1 and not readings.is_first_standard):
        raise InputError(readings.doubt)
    return first


def feedback_blocks(feedback: list[Message], tone: str) -> list[Block]:
    first, *rest = feedback
    lead = Paragraph(first, "yes" if tone == "yes" else "no" if tone == "no" else "unknown")
    return [lead, *map(Paragraph, rest)]


def judgement_document(exercise: Exercise, judgement: Judgement) -> Document:
    blocks = exercise.task.posed(exercise)
    lines = [Line(Message("Your answer"), judgement.read_as)] if judgement.read_as else []
    if lines := lines + statement.left_out_lines(judgement.left_out):
        if not blocks or not isinstance(blocks[-1], Listing):
            blocks.append(Listing([]))
        echo = blocks[-1]
        assert isinstance(echo, Listing)
        echo.lines.extend(lines)
    blocks += feedback_blocks(judgement.feedback, "yes" if judgement.is_right else "no")
    return Document(exercise.question.query.title, blocks)
