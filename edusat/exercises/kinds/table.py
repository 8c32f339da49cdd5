"""Writing a truth table."""

from collections.abc import Sequence
from random import Random
from typing import TYPE_CHECKING

from edusat import limits
from edusat.deadline import Deadline
from edusat.exercises.answers.claims import read_table
from edusat.exercises.answers.values import Table
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging import truth_tables
from edusat.exercises.judging.facts import FALSE_CLAIM, with_facts
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.kinds.kind import Kind
from edusat.exercises.making.random_formulas import FormulaWriter
from edusat.logic.formula import is_literal, nodes
from edusat.logic.normal_forms import require_small, size_of
from edusat.logic.truth_table import MOST_SUBFORMULAS, TruthTable
from edusat.messages import Message, translatable
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments
from edusat.queries.classifying import SUBFORMULAS
from edusat.queries.question import Question, question_of
from edusat.queries.standard import TABLE
from edusat.reading.draft import Draft
from edusat.render.document import Block, Text
from edusat.render.truth_tables import table_blocks

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request


class Tabulating(Kind):
    query = TABLE
    options = (SUBFORMULAS,)
    help = translatable("Check a truth table, cell by cell.")
    example = 'edusat check table "p -> q" --answer "p q p->q; 1 1 1; 1 0 0; 0 1 1; 0 0 1"'
    usual_variables = 3

    def mistakes(self) -> Sequence[Mistake]:
        return *truth_tables.MISTAKES, FALSE_CLAIM

    def require_possible(self, exercise: Exercise) -> None:
        require_small(exercise.question.formulas)
        table = TruthTable(exercise.question.given)
        if _asks_for_subformulas(exercise):
            table.subformulas()

    def instructions(self, exercise: Exercise) -> Text:
        if _asks_for_subformulas(exercise):
            return Message("Write the truth table, with a column for each subformula.")
        return Message("Write the truth table.")

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message(
            "A table: a header, and then each row on a line or after ';', as in '{example}'.",
            example="p q p->q; 1 1 1; 1 0 0; 0 1 1; 0 0 1",
        )

    takes = (Table,)

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        return read_table(draft, exercise.question).readings()

    def judge(self, exercise: Exercise, answer: Table, deadline: Deadline) -> Judgement:
        deadline.check()
        question = exercise.question
        judgement = truth_tables.judge_table(answer, question, _asks_for_subformulas(exercise))
        return with_facts(judgement, answer, question, deadline)

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        """The subformulas are the working, so they are shown if there is room."""
        question = exercise.question
        table, size = TruthTable(question.given), sum(map(size_of, question.formulas))
        has_room = size <= min(MOST_SUBFORMULAS, limits.TABLE_CELLS // table.height)
        return table_blocks(question, table, has_room or _asks_for_subformulas(exercise))

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        formula = FormulaWriter(request.variables, random).formula(request.variables + 1)
        return question_of(self.query, [formula], [])

    def is_good(self, question: Question, space: Assignments, is_strict: bool) -> bool:
        """It has several connectives, and neither value fills nearly all its column."""
        formula, rows = question.formulas[0], 1 << len(space.names)
        connectives = {node.kind for node in nodes(formula) if not is_literal(node)}
        is_mixed = rows <= 4 * space.count(formula) <= 3 * rows
        return not is_strict or (is_mixed and len(connectives) >= min(len(space.names), 3))

    def impossibility(self, request: "Request") -> Message | None:
        if request.answer or request.wants:
            return Message("a truth table has no yes or no, and no --want")
        if request.variables > limits.TABLE_VARIABLES:
            return Message(
                "a truth table has at most {limit} variables", limit=limits.TABLE_VARIABLES
            )
        return super().impossibility(request)


def _asks_for_subformulas(exercise: Exercise) -> bool:
    return bool(exercise.options.get(SUBFORMULAS.name))


KIND = Tabulating()
