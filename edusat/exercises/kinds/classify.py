"""Is a formula a tautology, contingent or a contradiction?"""

from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING

from edusat.deadline import Deadline
from edusat.exercises.answers.claims import read_classes
from edusat.exercises.answers.values import Classes
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.facts import FALSE_CLAIM, with_facts
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.kinds.kind import Kind
from edusat.exercises.making.course_formulas import formula_of_class
from edusat.logic.normal_forms import require_small
from edusat.messages import Message, joined, translatable
from edusat.mistakes import Mistake
from edusat.queries.classifying import CLASSES, CONTINGENT, CONTRADICTION, TAUTOLOGY, witnesses_of
from edusat.queries.question import Question, question_of
from edusat.queries.standard import CLASSIFY
from edusat.reading.draft import Draft
from edusat.render.classes import CLASS_SENTENCES, class_blocks
from edusat.render.document import Block, Text
from edusat.render.values import shown

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request

WRONG_CLASS = Mistake("wrong-class", Message("gives the wrong class"))
VAGUE_CLASS = Mistake("vague-class", Message("true, but leaves two classes possible"))

_FOR_RULING_ONE_OUT = Fraction(1, 2)
_WORDS = {
    TAUTOLOGY: Message("a tautology"),
    CONTINGENT: Message("contingent"),
    CONTRADICTION: Message("a contradiction"),
}


class Classifying(Kind):
    query = CLASSIFY
    help = translatable("Check whether a formula is a tautology, contingent or a contradiction.")
    example = 'edusat check classify "p -> (p & q)" --answer contingent'
    answers = CLASSES
    usual_variables = 3

    def mistakes(self) -> Sequence[Mistake]:
        return WRONG_CLASS, VAGUE_CLASS, FALSE_CLAIM

    def require_possible(self, exercise: Exercise) -> None:
        require_small(exercise.question.formulas)

    def instructions(self, exercise: Exercise) -> Text:
        return Message("Is the formula a tautology, contingent or a contradiction?")

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message("A class: 'tautology', 'contingent' or 'contradiction'.")

    takes = (Classes,)

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        return read_classes(draft, exercise.question).readings()

    def judge(self, exercise: Exercise, answer: Classes, deadline: Deadline) -> Judgement:
        possible = answer.possible
        found = witnesses_of(exercise.question, deadline)
        said = joined((_WORDS[name] for name in CLASSES if name in possible), Message(" or "))
        if found.name not in possible:
            lead = Message("Wrong: the formula is not {what}.", what=said)
            judgement = Judgement([lead, CLASS_SENTENCES[found.name]], WRONG_CLASS)
            if found.model and (found.countermodel or CONTRADICTION in possible):
                why = Message("It is true under {values}.", values=shown(found.model))
                judgement.feedback.append(why)
            if found.countermodel and (found.model or TAUTOLOGY in possible):
                why = Message("It is false under {values}.", values=shown(found.countermodel))
                judgement.feedback.append(why)
        elif len(possible) > 1:
            lead = Message("That is true, but it could still be {what}. Say which.", what=said)
            judgement = Judgement([lead], VAGUE_CLASS, credit=lambda: _FOR_RULING_ONE_OUT)
        else:
            judgement = Judgement([Message("Right: the formula is {what}.", what=said)])
        judgement.read_as = said
        return with_facts(judgement, answer, exercise.question, deadline)

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        return class_blocks(exercise.question, witnesses_of(exercise.question, deadline), True)

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        wanted = request.answer or random.choice(CLASSES)
        return question_of(self.query, [], [formula_of_class(wanted, request.variables, random)])

    def impossibility(self, request: "Request") -> Message | None:
        if request.wants or request.answer not in (None, *CLASSES):
            return Message(
                "a formula to classify takes no --want, and its --answer is one of: {choices}",
                choices=", ".join(CLASSES),
            )
        return super().impossibility(request)

    def right_answer(self, exercise: Exercise, model_count: int) -> object:
        if not model_count:
            return CONTRADICTION
        return TAUTOLOGY if model_count == 1 << len(exercise.question.variables) else CONTINGENT


KIND = Classifying()
