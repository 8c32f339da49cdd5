"""Counting the models."""

from collections.abc import Sequence
from decimal import Decimal
from random import Random
from typing import TYPE_CHECKING

from edusat.deadline import Deadline
from edusat.exercises.answers.claims import read_count
from edusat.exercises.answers.values import Count
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.facts import FALSE_CLAIM, with_facts
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.kinds.kind import Kind
from edusat.exercises.making.random_formulas import FormulaWriter
from edusat.logic.cases import cases_of
from edusat.logic.formula import conjunction
from edusat.logic.normal_forms import require_small
from edusat.messages import Message, translatable
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments
from edusat.queries.classifying import bounded
from edusat.queries.question import Question, question_of
from edusat.queries.standard import COUNT
from edusat.reading.draft import Draft
from edusat.render.classes import count_sentence, counting
from edusat.render.document import Block, Paragraph, Text
from edusat.render.statement import echo

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request

WRONG_COUNT = Mistake("wrong-count", Message("gives the wrong number of models"))


class Counting(Kind):
    query = COUNT
    help = translatable("Check the number of models.")
    example = 'edusat check count "p | q, q -> r" --answer 4'
    usual_consistency = True

    def mistakes(self) -> Sequence[Mistake]:
        return WRONG_COUNT, FALSE_CLAIM

    def require_possible(self, exercise: Exercise) -> None:
        require_small(exercise.question.formulas)

    def instructions(self, exercise: Exercise) -> Text:
        return self.query.title

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message("A count: a number, such as '6'.")

    takes = (Count,)

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        return read_count(draft, exercise.question).readings()

    def judge(self, exercise: Exercise, answer: Count, deadline: Deadline) -> Judgement:
        yours = answer.number
        count = _count(exercise.question, deadline)
        rows = 1 << len(exercise.question.variables)
        if yours == count:
            judgement = Judgement([Message("Right: that is the number of models.")])
        else:
            lead = Message("Wrong: that is not the number of models.")
            judgement = Judgement([lead, count_sentence(count)], WRONG_COUNT)
        if yours > rows:
            hint = Message("There are only {total} assignments in all.", total=Decimal(rows))
            judgement.feedback.append(hint)
        elif yours != count and yours + count == rows and 0 < yours < rows:
            hint = Message("Yours is the number of assignments that are not models.")
            judgement.feedback.append(hint)
        judgement.read_as = Decimal(yours)
        return with_facts(judgement, answer, exercise.question, deadline)

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        question = exercise.question
        result = Paragraph(count_sentence(_count(question, deadline)), "yes")
        return [*echo(question), *counting(question), result]

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        writer = FormulaWriter(request.variables, random)
        sizes = [random.choice((2, 2, 3)) for _ in range(max(2, request.variables * 2 // 3))]
        return question_of(self.query, list(map(writer.formula, sizes)), [])

    def is_good(self, question: Question, space: Assignments, is_strict: bool) -> bool:
        """It takes a few cases, and half the rows, which is the first guess, is not the answer."""
        count, rows = space.count(*question.formulas), 1 << len(space.names)
        if not is_strict:
            return count < rows
        cases = cases_of(conjunction(question.formulas), space.names, 4 * len(space.names))
        return 1 < count < rows - 1 and 2 * count != rows and len(cases or []) >= len(space.names)

    def right_answer(self, exercise: Exercise, model_count: int) -> object:
        return model_count


def _count(question: Question, deadline: Deadline) -> int:
    return Assignments(question.variables, bounded(deadline)).count(*question.formulas)


KIND = Counting()
