"""Listing all the models."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING

from edusat.deadline import Deadline
from edusat.engines.settings import Settings
from edusat.exercises.answers.claims import WrittenModels, read_models
from edusat.exercises.answers.values import Models
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.judging.facts import FALSE_CLAIM, with_facts
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.witnesses import fault_of
from edusat.exercises.kinds.kind import Kind, worked
from edusat.exercises.making.random_clauses import draw_clause_set, why_no_clause_set
from edusat.logic.formula import (
    conjunction,
    disjunction,
    negation,
)
from edusat.messages import Message, joined, translatable
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments, as_formula
from edusat.queries.models import find_models
from edusat.queries.question import Question
from edusat.queries.standard import MODELS
from edusat.reading.draft import Draft
from edusat.render.document import Block, Text, clipped
from edusat.render.values import shown

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request


MISSING_MODEL = Mistake("missing-model", Message("a model is missing"))
SURPLUS_MODEL = Mistake("surplus-model", Message("lists an assignment that is not a model"))

_MOST_TO_LIST = 8


class AllModels(Kind):
    query = MODELS
    help = translatable("Check a list of all the models.")
    example = 'edusat check models "p | q" --answer "p=1; p=0, q=1"'
    asks = (Ask.STEPS, Ask.ANSWER)
    usual_consistency = True

    def mistakes(self) -> Sequence[Mistake]:
        return MISSING_MODEL, SURPLUS_MODEL, FALSE_CLAIM

    def instructions(self, exercise: Exercise) -> Text:
        return Message("List all the models.")

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message("Models: 'p=1, q=0; p=0, q=0', or 'none'.")

    takes = (Models,)

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        question = exercise.question
        space = Assignments(question.variables, deadline)
        written = read_models(draft, question)
        # {} is also the assignment that leaves everything free.
        if written.as_true_atoms and not written.listed and not fault_of({}, question, space):
            written.listed = [{}]
        readings = [each for each in (written, written.as_true_atoms) if each]
        if not any(_has_its_count(each, space) for each in readings):
            problem = Message("the number of models that you give is not the number that you list")
            raise draft.error(0, problem)
        return written.readings()

    def judge(self, exercise: Exercise, answer: Models, deadline: Deadline) -> Judgement:
        return with_facts(_judge(exercise, answer, deadline), answer, exercise.question, deadline)

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        settings = replace(exercise.settings, trace=True) if exercise.has_procedure else Settings()
        return worked(find_models(exercise.question, settings, deadline))

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        return draw_clause_set(self.query, request, consistent, random)

    def is_good(self, question: Question, space: Assignments, is_strict: bool) -> bool:
        return not is_strict or space.count(*question.formulas) <= _MOST_TO_LIST

    def impossibility(self, request: "Request") -> Message | None:
        return why_no_clause_set(request)

    def right_answer(self, exercise: Exercise, model_count: int) -> object:
        return exercise.question.answer_if(model_count > 0)


def _judge(exercise: Exercise, answer: Models, deadline: Deadline) -> Judgement:
    question = exercise.question
    space = Assignments(question.variables, deadline)
    listed = answer.listed
    right, given = conjunction(question.formulas), disjunction(list(map(as_formula, listed)))

    def credit() -> Fraction:
        net = space.count(given, right) - space.count(given, negation(right))
        return Fraction(net, space.count(right)) if net > 0 else Fraction(0)

    feedback: list[Message] = []
    mistake = None
    if (surplus := space.example(given, negation(right))) is not None:
        mistake = SURPLUS_MODEL
        culprit = next(each for each in listed if each.items() <= surplus.items())
        feedback.append(Message("Wrong: not everything that you list is a model."))
        feedback += filter(None, [fault_of(culprit, question, space)])
    if (missing := space.example(right, negation(given))) is not None:
        if not mistake:
            mistake, feedback = MISSING_MODEL, [Message("Wrong: the list is not complete.")]
        feedback.append(Message("The model {values} is missing.", values=shown(missing)))
    if not mistake and listed:
        feedback = [Message("Right: those are all the models.")]
    elif not mistake:
        feedback = [Message("Right: there is no model.")]
    read_as = joined(clipped(map(shown, listed), 32), "; ") or Message("no models")
    return Judgement(feedback, mistake, credit=credit, read_as=read_as)


def _has_its_count(written: WrittenModels, space: Assignments) -> bool:
    """A partial assignment stands for several models."""
    if written.count in (None, len(written.listed)):
        return True
    return written.count == space.count(disjunction(list(map(as_formula, written.listed))))


KIND = AllModels()
