"""The questions that a working answers too: A ≡ … ≡ B, and for a tautology, A ≡ … ≡ ⊤."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises.answers.claims import read_claim
from edusat.exercises.answers.values import Claim
from edusat.exercises.answers.working import claims_in, read_chains
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.working import NOT_EQUIVALENT, false_link
from edusat.exercises.kinds.decision import DecisionKind
from edusat.logic.formula import IFF, TRUE, Formula, conjunction
from edusat.logic.normal_forms import regrouped
from edusat.mistakes import Mistake
from edusat.queries.assignments import apart
from edusat.queries.question import Question
from edusat.reading.draft import Draft
from edusat.reading.spellings import DOUBLE_IMPLIES
from edusat.reading.tokens import BINARY, is_link
from edusat.reading.vocabulary import roles_of

_FOR_THE_VERDICT = Fraction(1, 2)


@dataclass
class Proof:
    """Links that lead from one side of the question to the other."""

    links: list[tuple[Formula, Formula]]


class ProvedByWorking(DecisionKind):
    def mistakes(self) -> list[Mistake]:
        return [*super().mistakes(), NOT_EQUIVALENT]

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        tokens = draft.tokens()
        has_formulas = any(token.kind in BINARY - {"EQUALS"} for token in tokens)
        for links in ((), DOUBLE_IMPLIES, ("\n",)) if has_formulas else ():
            trial = draft.another_way("")
            if proof := _proof(trial, links, exercise.question, deadline):
                draft.take_over(trial)
                return proof
        return super().read(exercise, draft, deadline)

    def judge(self, exercise: Exercise, answer: Claim | Proof, deadline: Deadline) -> Judgement:
        if not isinstance(answer, Proof):
            return super().judge(exercise, answer, deadline)
        verdict = super().judge(exercise, Claim(False, []), deadline)
        for step, link in enumerate(answer.links, 1):
            if feedback := false_link(step, *link, deadline):
                if not verdict.is_right:
                    return replace(verdict, feedback=verdict.feedback + feedback, step=step)
                return Judgement(feedback, NOT_EQUIVALENT, step, lambda: _FOR_THE_VERDICT)
        return verdict


def _proof(
    draft: Draft, signs: Collection[str], question: Question, deadline: Deadline
) -> Proof | None:
    """None if the text is no working that joins the two sides, or if it says something else too."""
    try:
        read = read_chains(draft, deadline, signs)
        for start, end in claims_in(draft):
            if read_claim(draft.another_way(""), question, start, end).consistent:
                return None
    except InputError:
        return None
    names = {name for chain in read for member in chain for name in member.variables}
    if not read or question.is_chain or not names.issubset(question.variables):
        return None
    chains = [[regrouped(conjunction(member.formulas)) for member in chain] for chain in read]
    if max(map(len, chains)) == 1:  # each step has a title of its own
        chains = [[member for [member] in chains]]
    sides = [*map(regrouped, question.claims), TRUE][:2]
    roles = {r for span in draft.passed_over for t in draft.tokens(*span) for r in roles_of(t.text)}
    first, last = chains[0][0], chains[-1][-1]
    if last in sides and not (first in sides and first != last):  # it goes on from the question
        origin = sides[last == sides[0]]
        is_a_step = len(chains[0]) > 1 or "law" in roles
        if is_link(draft.tokens()[0]) or (is_a_step and apart(origin, first, deadline) is None):
            chains[0].insert(0, origin)
    links = [link for chain in chains for link in pairwise(chain)]
    if min(map(len, chains)) < 2 or (len(links) < 2 and (signs or len(read) > 1)):
        return None  # a copy of the question says nothing
    if len(question.claims) == 1 and regrouped(Formula(IFF, links[0])) == sides[0]:
        return None  # the ≡ is the formula's own ↔
    is_a_false_reason = (
        "reply" in roles and first in sides and any(apart(*x, deadline) for x in links)
    )
    return Proof(links) if is_a_false_reason or _joins(links, *sides) else None


def _joins(links: list[tuple[Formula, Formula]], origin: Formula, goal: Formula) -> bool:
    reached = {origin}
    for one, other in [*links, *reversed(links), *links]:
        if one in reached or other in reached:
            reached |= {one, other}
    return goal in reached and len(reached) > 1
