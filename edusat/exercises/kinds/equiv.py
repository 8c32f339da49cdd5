"""Do two formulas always have the same value?"""

from random import Random
from typing import TYPE_CHECKING

from edusat.exercises.kinds.proved import ProvedByWorking
from edusat.exercises.making.random_formulas import FormulaWriter
from edusat.exercises.making.rewording import pair_of_formulas
from edusat.exercises.making.worth import is_spoiled, is_worth_comparing, needs_any_shape
from edusat.messages import translatable
from edusat.queries.assignments import Assignments
from edusat.queries.question import Question, question_of
from edusat.queries.standard import EQUIV

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request


class Equivalence(ProvedByWorking):
    query = EQUIV
    help = translatable("Check whether two formulas are equivalent, with a countermodel.")
    example = 'edusat check equiv "p -> q" "~q -> ~p" --answer yes'

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        if needs_any_shape(request, random):
            writer = FormulaWriter(request.variables, random)
            first = writer.long_formula()
            return question_of(self.query, [], [first, writer.reworded(first, bool(consistent))])
        pair = pair_of_formulas(request.variables, is_spoiled(consistent, random), random)
        return question_of(self.query, [], pair)

    def is_good(self, question: Question, space: Assignments, is_strict: bool) -> bool:
        first, second = question.claims
        return first != second and (not is_strict or is_worth_comparing(first, second, space))


KIND = Equivalence()
