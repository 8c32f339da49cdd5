"""Putting a sentence into logic. The question holds the teacher's key, which is never posed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises.answers.values import Working
from edusat.exercises.answers.working import read_formula
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.working import NOT_EQUIVALENT, judge_formalisation
from edusat.exercises.kinds.kind import Kind
from edusat.logic.formula import conjunction
from edusat.logic.names import canonical, natural_key
from edusat.logic.normal_forms import require_small
from edusat.logic.notation import Math, Name, separated, show
from edusat.messages import Message, translatable
from edusat.mistakes import Mistake
from edusat.options import Option
from edusat.queries.classifying import bounded
from edusat.queries.question import Question
from edusat.queries.standard import FORMALISE
from edusat.reading.draft import Draft
from edusat.render.document import Block, Line, Listing, Paragraph, Text
from edusat.words import excerpt

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request

MEANINGS = Option(
    "meanings",
    translatable("What each variable means, as in 'p: it rains; q: I get wet'."),
    metavar="TEXT",
)

_BETWEEN = re.compile(r"[;,](?=\s*+[^\s:=;,]++\s*+[:=])")
_ENTRY = re.compile(r"\s*+([^\s:=]++)\s*+[:=]\s*+(\S.*)")


class Formalising(Kind):
    query = FORMALISE
    options = (MEANINGS,)
    help = translatable("Check a sentence put into logic, against the teacher's key.")
    example = 'edusat check formula "rain -> wet" --answer "~wet -> ~rain"'
    is_set_in_words = True
    takes = (Working,)

    def mistakes(self) -> Sequence[Mistake]:
        return (NOT_EQUIVALENT,)

    def require_possible(self, exercise: Exercise) -> None:
        require_small(exercise.question.formulas)
        meanings = _meanings(exercise)
        for name in exercise.question.variables:
            if meanings and name not in meanings:
                raise InputError(Message("'meanings' does not say what {name} means", name=name))

    def instructions(self, exercise: Exercise) -> Text:
        return Message("Write the sentence as a formula, with these variables.")

    def posed(self, exercise: Exercise) -> list[Block]:
        if meanings := _meanings(exercise):
            return [Listing([Line(Math(Name(name)), text) for name, text in meanings.items()])]
        # In alphabetical order, since the order in the key would tell something of it.
        names = map(Name, sorted(exercise.question.variables, key=natural_key))
        return [Listing([Line(Message("Variables"), separated(names))])]

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message(
            "A formula: write ~ for ¬, & for ∧, | for ∨, -> for → and <-> for ↔, with brackets."
        )

    def variables(self, exercise: Exercise) -> list[str]:
        """A variable that has a meaning is known, even if the key does not use it."""
        return list(dict.fromkeys([*exercise.question.variables, *_meanings(exercise)]))

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        return read_formula(draft, exercise.question, bounded(deadline))

    def judge(self, exercise: Exercise, answer: Working, deadline: Deadline) -> Judgement:
        question = replace(exercise.question, variables=self.variables(exercise))
        return judge_formalisation(question, answer, bounded(deadline))

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        key = Line(Message("Formula"), show(conjunction(exercise.question.formulas)))
        note = Paragraph(Message("Any equivalent formula is right too."), "note")
        return [*self.posed(exercise), Listing([key]), note]

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        raise InputError(self.impossibility(request))

    def impossibility(self, request: "Request") -> Message:
        return Message("edusat does not make up sentences; write them in a sheet")


def _meanings(exercise: Exercise) -> dict[str, str]:
    """One to a line, or on one line with ';' between them."""
    typed = exercise.options.get(MEANINGS.name, "")
    if not isinstance(typed, str):
        typed = "".join(f"{name}: {text}\n" for name, text in dict(typed).items())
    meanings = {}
    for entry in filter(str.strip, typed.split("\n") if "\n" in typed else _BETWEEN.split(typed)):
        if not (match := _ENTRY.fullmatch(entry)):
            raise InputError(
                Message("write each meaning as 'p: it rains', not '{text}'", text=excerpt(entry))
            )
        meanings[canonical(match[1])] = match[2].strip()
    return meanings


KIND = Formalising()
