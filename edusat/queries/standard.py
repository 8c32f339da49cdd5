"""The queries."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from edusat.errors import InputError
from edusat.logic.formula import IFF, Formula, conjunction, negation
from edusat.logic.given import Formulas
from edusat.messages import Message
from edusat.queries.query import Argument, Decision, Query
from edusat.reading.parser import parse_chain, parse_sequent

FORMULAS = Argument("input", "formulas", Message("the input"))
FORMULA = Argument("input", "formula", Message("the input"), Message("Formula"))

SAT = Query(
    "sat",
    Message("Is the set consistent?"),
    FORMULAS,
    decision=Decision(
        yes=Message("Yes: the set is consistent."),
        no=Message("No: the set is inconsistent."),
        if_consistent=Message("the set is consistent"),
        if_inconsistent=Message("the set is inconsistent"),
    ),
)

ENTAILS = Query(
    "entails",
    Message("Does the conclusion follow from the premises?"),
    Argument("input", "premises", Message("the premises"), Message("Premise {number}")),
    (Argument("conclusion", "conclusion", Message("the conclusion"), Message("Conclusion")),),
    Decision(
        yes=Message("Yes: the conclusion follows from the premises."),
        no=Message("No: the conclusion does not follow from the premises."),
        if_consistent=Message("the conclusion does not follow from the premises"),
        if_inconsistent=Message("the conclusion follows from the premises"),
        reduction=Message(
            "The conclusion follows exactly when the premises, together with its negation"
            " {negated}, are inconsistent."
        ),
        denial_label=Message("Negated conclusion"),
    ),
    split=lambda text, name, notation: parse_sequent(text, name, notation=notation),
)

TAUTOLOGY = Query(
    "tautology",
    Message("Is the formula a tautology?"),
    None,
    (FORMULA,),
    Decision(
        yes=Message("Yes: the formula is a tautology."),
        no=Message("No: the formula is not a tautology."),
        if_consistent=Message("the formula is not a tautology"),
        if_inconsistent=Message("the formula is a tautology"),
        reduction=Message(
            "The formula is a tautology exactly when its negation {negated} is inconsistent."
        ),
    ),
)


def links(chain: Sequence[Formula]) -> list[Formula]:
    """A ≡ B ≡ C says that A ↔ B and that B ↔ C."""
    return [Formula(IFF, pair) for pair in pairwise(chain)]


def _members(text: str, name: Message | str | None, notation: str | None) -> list[Formulas]:
    """The formulas of "A ≡ B ≡ C", of "A ↔ B" or of "A, B"."""
    members = parse_chain(text, name, notation=notation)
    if len(members) > 1:
        return members
    whole = members[0]
    sides = [] if whole.is_clause_set else whole.formulas
    if len(sides) == 1 and sides[0].kind == IFF and sides[0].operands[1].kind != IFF:
        sides = list(sides[0].operands)
    if len(sides) != 2:
        raise InputError(
            Message(
                "the second formula is missing; give it as a second argument, or write a chain"
                ' such as "p -> q = ~p | q"'
            )
        )
    return [Formulas(sides[:1], whole.variables), replace(whole, formulas=sides[1:])]


EQUIV = Query(
    "equiv",
    Message("Are the formulas equivalent?"),
    None,
    (
        Argument("input", "first", Message("the first formula")),
        Argument("second", "second", Message("the second formula")),
    ),
    Decision(
        yes=Message("Yes: the formulas are equivalent."),
        no=Message("No: the formulas are not equivalent."),
        if_consistent=Message("the formulas are not equivalent"),
        if_inconsistent=Message("the formulas are equivalent"),
        reduction=Message("The formulas are equivalent exactly when {negated} is inconsistent."),
    ),
    denial=lambda chain: [negation(conjunction(links(chain)))],
    split=_members,
)

MODELS = Query("models", Message("Models"), FORMULAS, counts_models=True)
CNF = Query("cnf", Message("Clausal form"), FORMULAS)
DNF = Query("dnf", Message("Disjunctive normal form"), FORMULAS)
NNF = Query("nnf", Message("Negation normal form"), FORMULAS)
TABLE = Query("table", Message("Truth table"), FORMULAS, counts_models=True)
COUNT = Query("count", Message("How many models are there?"), FORMULAS, counts_models=True)
# It takes one formula, and denies nothing.
CLASSIFY = Query(
    "classify", Message("Tautology, contingent or contradiction?"), None, (FORMULA,), denial=list
)
FORMALISE = Query(
    "formula", Message("From a sentence to a formula"), Argument("input", "key", Message("the key"))
)

QUERIES = {
    query.name: query
    for query in (
        *(SAT, ENTAILS, TAUTOLOGY, EQUIV, MODELS, COUNT),
        *(CNF, DNF, NNF, TABLE, CLASSIFY, FORMALISE),
    )
}
