"""What the exercises that ask for a normal form have in common."""

from abc import abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING

from edusat.deadline import Deadline
from edusat.exercises.answers.values import Boxes, Working
from edusat.exercises.answers.working import read_working
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.facts import FALSE_CLAIM, with_facts
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.working import NOT_EQUIVALENT, fault_of_working
from edusat.exercises.kinds.kind import Kind
from edusat.exercises.making.course_formulas import redundant_form
from edusat.exercises.making.random_formulas import FormulaWriter
from edusat.logic import minimal_forms
from edusat.logic.formula import Formula, conjunction, nodes
from edusat.logic.normal_forms import CONJUNCTIVE, Shape, regrouped
from edusat.logic.notation import Math, show
from edusat.messages import Message
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments
from edusat.queries.forms import MINIMAL, Form, require_possible
from edusat.queries.question import Question, question_of
from edusat.reading.doubts import doubtful_names
from edusat.reading.draft import Draft
from edusat.render.document import Block
from edusat.render.forms import worked_form
from edusat.render.minimal import size_in_words
from edusat.render.statement import shortened

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request

NOT_CONVERTED = Mistake("not-converted", Message("repeats the formula without converting it"))
NOT_MINIMAL = Mistake("not-minimal", Message("in the right form, but not a smallest one"))

FOR_AN_EQUIVALENT = Fraction(1, 4)
_FOR_A_LARGER_FORM = Fraction(1, 2)


class NormalFormKind(Kind):
    form: Form
    not_in_form: Mistake
    takes = (Boxes, Working)

    @abstractmethod
    def why_not_in_form(self, part: Math) -> Message:
        """What the form is, and that this part has no place in it."""

    def mistakes(self) -> Sequence[Mistake]:
        smallest = [NOT_MINIMAL] if MINIMAL in self.options else []
        return NOT_EQUIVALENT, self.not_in_form, NOT_CONVERTED, *smallest, FALSE_CLAIM

    def require_possible(self, exercise: Exercise) -> None:
        require_possible(exercise.question, exercise.options)

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        return self.read_boxes(exercise, [draft], deadline)

    def read_boxes(self, exercise: Exercise, drafts: list[Draft], deadline: Deadline) -> object:
        return read_working(drafts, exercise.question, deadline, self.form.shape == CONJUNCTIVE)

    def judge(self, exercise: Exercise, working: Working, deadline: Deadline) -> Judgement:
        question, name = exercise.question, self.form.name
        fault = fault_of_working(working, question, deadline)
        given = working.members[-1]
        yours = conjunction(given.formulas)
        part = self.form.outside(yours)

        if fault:
            judgement = fault
        elif part is not None:
            lead = Message("It is equivalent, but not in {form}.", form=name)
            judgement = Judgement([lead], self.not_in_form, credit=lambda: FOR_AN_EQUIVALENT)
        elif exercise.options.get(MINIMAL.name) and self.form.shape:
            judgement = self._judge_size(yours, self.form.shape, question, deadline)
        else:
            judgement = Judgement([Message("Right: it is equivalent, and in {form}.", form=name)])
        if not fault and not judgement.is_right and is_the_input(yours, question):
            judgement.mistake, judgement.credit = NOT_CONVERTED, Fraction
        if part is not None:
            judgement.feedback.append(self.why_not_in_form(shortened(show(part))))
        judgement.read_as = shortened(show(yours))
        names = [*question.variables, *given.variables]
        judgement.warnings = [*given.warnings, *doubtful_names(names)]
        return with_facts(judgement, working, question, deadline)

    def _judge_size(
        self, yours: Formula, shape: Shape, question: Question, deadline: Deadline
    ) -> Judgement:
        formula, name = conjunction(question.formulas), self.form.name
        best = minimal_forms.smallest(formula, question.variables, shape, deadline).parts
        parts = shape.parts_of(yours)
        size, least = (len(parts), sum(map(len, parts))), (len(best), sum(map(len, best)))
        if size <= least:
            return Judgement([Message("Right: it is a smallest equivalent {form}.", form=name)])
        feedback = [
            Message("It is an equivalent {form}, but not a smallest one.", form=name),
            Message(
                "It has {size}, and there is one with {least}.",
                size=size_in_words(shape, *size),
                least=size_in_words(shape, *least),
            ),
        ]
        return Judgement(feedback, NOT_MINIMAL, credit=lambda: _FOR_A_LARGER_FORM)

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        return worked_form(self.form, exercise.question, exercise.options, deadline).blocks(True)

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        if request.terms.options.get(MINIMAL.name) and self.form.shape:
            formula = redundant_form(self.form.shape, request.variables, random)
        else:
            formula = FormulaWriter(request.variables, random).long_formula()
        return question_of(self.query, [formula], [])

    def is_good(self, question: Question, space: Assignments, is_strict: bool) -> bool:
        """It is contingent, and either not in the form yet or long enough to be made smaller."""
        formula = conjunction(question.formulas)
        if not 0 < space.count(formula) < 1 << len(space.names):
            return False
        return self.form.outside(formula) is not None or is_repetitive(question)

    def impossibility(self, request: "Request") -> Message | None:
        if request.answer or request.wants:
            return Message(
                "a formula to put in {form} has no yes or no, and no --want", form=self.form.name
            )
        most = minimal_forms.MOST_VARIABLES
        if request.terms.options.get(MINIMAL.name) and not 3 <= request.variables <= most:
            return Message("--minimal needs from 3 to {limit} variables", limit=most)
        return super().impossibility(request)


def is_the_input(formula: Formula, question: Question) -> bool:
    return regrouped(formula) == regrouped(conjunction(question.formulas))


def is_repetitive(question: Question) -> bool:
    """A formula that is drawn to be converted has at most one variable twice."""
    literals = sum(bool(node.name) for node in nodes(conjunction(question.formulas)))
    return literals > len(question.variables) + 1
