"""Making up an exercise, posing it, and showing its solution."""

from random import Random
from typing import Any

from edusat.deadline import Deadline
from edusat.exercises.exercise import Ask
from edusat.exercises.making import generation
from edusat.exercises.making.request import VARIABLES, make_request
from edusat.exercises.notes import reading_notes
from edusat.exercises.setting import SHOW_CLAUSES
from edusat.render import statement
from edusat.render.formats.html import inline, write_blocks
from edusat.web.bridge import own_clauses
from edusat.web.bridge.specs import Spec, posed, spec_of, typed_values

SIZES = (VARIABLES,)


def generate(wishes: Spec, lang: str, guided: bool = True) -> dict[str, Any]:
    """`wishes` are the options of `edusat generate`."""
    wishes = {key: value for key, value in wishes.items() if value is not None}
    wishes |= typed_values(SIZES, wishes)
    if wishes.get("ask") == Ask.STEPS:
        wishes[SHOW_CLAUSES.name] = True
    request = make_request(wishes, is_marked=not guided)
    seed = wishes.get("seed", Random().getrandbits(30))
    return {"spec": spec_of(next(generation.generate(request, 1, seed)))}


def pose(spec: Spec, lang: str) -> dict[str, Any]:
    """The board of a run has its clauses, so they are posed only beside a typed answer."""
    exercise = posed(spec).exercise
    whole = exercise.task.posed(exercise)
    short = statement.before_clauses(exercise.question) if exercise.ask == Ask.STEPS else whole
    if own_clauses.are_asked_for(exercise):
        short = statement.echo(exercise.question)
    if not exercise.kind.is_set_in_words:  # whose formulas are a secret
        notes = reading_notes([], exercise.question.warnings)
        short, whole = [*short, *notes], [*whole, *notes]
    return {
        "instructions_html": inline(exercise.task.instructions(exercise), lang),
        "short_html": write_blocks(short, lang),
        "whole_html": write_blocks(whole, lang),
    }


def solve(spec: Spec, lang: str) -> dict[str, Any]:
    exercise = posed(spec).exercise
    return {"html": write_blocks(exercise.task.solution(exercise, Deadline()), lang)}
