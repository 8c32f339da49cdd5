"""Is a formula true under every assignment?"""

from random import Random
from typing import TYPE_CHECKING

from edusat.exercises.kinds.proved import ProvedByWorking
from edusat.exercises.making.arguments import as_one_formula, near_tautology
from edusat.exercises.making.random_formulas import argument_of_any_shape
from edusat.exercises.making.worth import is_spoiled, is_worth_testing, needs_any_shape
from edusat.logic.formula import NOT
from edusat.messages import translatable
from edusat.queries.assignments import Assignments
from edusat.queries.question import Question, question_of
from edusat.queries.standard import TAUTOLOGY

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request


class Tautology(ProvedByWorking):
    query = TAUTOLOGY
    help = translatable("Check whether a formula is a tautology, with a countermodel.")
    example = 'edusat check tautology "p -> (p & q)" --answer "no: {p, ~q}"'

    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        if needs_any_shape(request, random):
            premises, conclusion = argument_of_any_shape(request, consistent, random)
            claim = as_one_formula(premises, conclusion, random)
        else:
            claim = near_tautology(request.variables, is_spoiled(consistent, random), random)
        return question_of(self.query, [], [claim])

    def is_good(self, question: Question, space: Assignments, is_strict: bool) -> bool:
        """At the least, its first part can be true."""
        [claim] = question.claims
        body = claim.operands[0] if claim.kind == NOT else claim
        if space.example(body.operands[0]) is None:
            return False
        return not is_strict or is_worth_testing(claim, space)


KIND = Tautology()
