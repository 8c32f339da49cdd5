"""Putting a formula in conjunctive normal form, written as a formula or as a clause set."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises.answers.values import Working
from edusat.exercises.answers.working import read_chains
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.encodings import fault_of_encoding
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.working import NOT_EQUIVALENT, false_link
from edusat.exercises.kinds.normal_form import (
    FOR_AN_EQUIVALENT,
    NOT_CONVERTED,
    NormalFormKind,
    is_the_input,
)
from edusat.logic.formula import IFF, Formula, conjunction, negation, variable, variables_of
from edusat.logic.given import Formulas
from edusat.logic.notation import Math, show
from edusat.messages import Message, translatable
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments
from edusat.queries.classifying import bounded
from edusat.queries.forms import CONJUNCTIVE_FORM, METHOD, MINIMAL, TSEITIN, minimal_or_tseitin
from edusat.queries.question import Question
from edusat.reading.draft import Draft
from edusat.render.document import Text
from edusat.render.statement import shortened

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request

NOT_CNF = Mistake("not-cnf", Message("equivalent, but not in CNF"))
NOT_ASSERTED = Mistake("not-asserted", Message("defines the formula, but does not assert it"))

_FOR_THE_DEFINITIONS = Fraction(3, 4)
_MOST_ROOTS_TRIED = 20


@dataclass
class _Encoding:
    """Tseitin's encoding with its working, in which each definition may have a chain of its own."""

    chains: list[list[Formulas]]


class ToCnf(NormalFormKind):
    form, query, not_in_form = CONJUNCTIVE_FORM, CONJUNCTIVE_FORM.query, NOT_CNF
    options = (METHOD, MINIMAL)
    help = translatable("Check a CNF or a clause set.")
    example = 'edusat check cnf "p -> (q & r)" --answer "(~p | q) & (~p | r)"'

    def mistakes(self) -> list[Mistake]:
        return [*super().mistakes(), NOT_ASSERTED]

    def instructions(self, exercise: Exercise) -> Text:
        if exercise.options.get(MINIMAL.name):
            return Message(
                "Give a smallest equivalent CNF: the fewest clauses, and then the fewest literals."
            )
        if _is_tseitin(exercise):
            return Message("Give the clauses of Tseitin's encoding, with new variables.")
        return Message("Give an equivalent formula in CNF, or its clause set.")

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message("A CNF: '{one}', or '{other}'.", one="(p | ~q) & r", other="{{p, ~q}, {r}}")

    def why_not_in_form(self, part: Math) -> Message:
        return Message(
            "A CNF is a conjunction of disjunctions of literals, and {part} is not a literal.",
            part=part,
        )

    def read_boxes(self, exercise: Exercise, drafts: list[Draft], deadline: Deadline) -> object:
        if not _is_tseitin(exercise):
            return super().read_boxes(exercise, drafts, deadline)
        chains = [chain for draft in drafts for chain in read_chains(draft, deadline)]
        if not chains:
            raise InputError(Message("a formula is missing; write one, such as 'p -> q'"))
        return _Encoding(chains)

    def judge(
        self, exercise: Exercise, working: "Working | _Encoding", deadline: Deadline
    ) -> Judgement:
        if isinstance(working, Working) and not _is_tseitin(exercise):
            return super().judge(exercise, working, deadline)
        question, deadline = exercise.question, bounded(deadline)
        chains = [working.members] if isinstance(working, Working) else working.chains
        if fault := _false_link(chains, question, deadline):
            return fault
        yours = _result([chain[-1] for chain in chains], question, deadline)
        judgement = self._judge_encoding(yours, question, deadline)
        judgement.read_as = shortened(show(yours))
        return judgement

    def _judge_encoding(self, yours: Formula, question: Question, deadline: Deadline) -> Judgement:
        part = self.form.outside(yours)
        if fault := fault_of_encoding(yours, question, deadline):
            lead = Message("Wrong: over the input's variables, its models are not the input's.")
            if part is None and (root := _forgotten_root(yours, question, deadline)):
                hint = Message("Only the clause that asserts {root} is missing.", root=show(root))
                return Judgement(
                    [lead, fault, hint], NOT_ASSERTED, credit=lambda: _FOR_THE_DEFINITIONS
                )
            return Judgement([lead, fault], NOT_EQUIVALENT)
        if part is None:
            right = Message("Right: it is in CNF, and has the input's models over its variables.")
            return Judgement([right])
        lead = Message("It has the right models, but it is not in CNF.")
        feedback = [lead, self.why_not_in_form(shortened(show(part)))]
        if is_the_input(yours, question):
            return Judgement(feedback, NOT_CONVERTED)
        return Judgement(feedback, NOT_CNF, credit=lambda: FOR_AN_EQUIVALENT)

    def impossibility(self, request: "Request") -> Message | None:
        options = request.terms.options
        if options.get(MINIMAL.name) and options.get(METHOD.name) == TSEITIN:
            return minimal_or_tseitin()
        return super().impossibility(request)


def _is_tseitin(exercise: Exercise) -> bool:
    return exercise.options.get(METHOD.name) == TSEITIN


def _false_link(
    chains: list[list[Formulas]], question: Question, deadline: Deadline
) -> Judgement | None:
    """A link joins equivalent formulas. One that brings in new variables is not judged."""
    known, step = set(question.variables), 0
    for chain in chains:
        formulas = [conjunction(member.formulas) for member in chain]
        if len(chain) > 1 and formulas[0].name and formulas[0].name not in known:
            formulas[:2] = [Formula(IFF, formulas[:2])]  # x ≡ p ∧ q defines x
            chain[:2] = [Formulas(formulas[:1], [])]
        elif len(chain) > 1 and len(chains) == 1 and not is_the_input(formulas[0], question):
            formulas.insert(0, conjunction(question.formulas))
        for before, after in pairwise(formulas):
            step += 1
            old, new = set(variables_of([before])), set(variables_of([after]))
            feedback = new - known <= old and false_link(step, before, after, deadline)
            if feedback and (old <= known or fault_of_encoding(after, question, deadline)):
                return Judgement(feedback, NOT_EQUIVALENT, step)
    return None


def _result(ends: list[Formulas], question: Question, deadline: Deadline) -> Formula:
    """Of the chains, either the last holds the whole result, or each holds a part. Definitions may
    stand beside their clauses."""
    known = set(question.variables)
    parts = [each for each in ends[:-1] if not known.issuperset(variables_of(each.formulas))]
    every = [formula for each in [*parts, ends[-1]] for formula in each.formulas]
    definitions = [each for each in every if _is_definition(each, question)]
    for formulas in (ends[-1].formulas, every):
        clauses = [each for each in formulas if not _is_definition(each, question)]
        if len(clauses) < len(every) and not any(
            fault_of_encoding(conjunction(each), question, deadline)
            for each in (clauses, clauses + definitions)
        ):
            return conjunction(clauses)
    return conjunction(every)


def _is_definition(formula: Formula, question: Question) -> bool:
    names = (side.name for side in formula.operands if side.name)
    return formula.kind == IFF and any(name not in question.variables for name in names)


def _forgotten_root(yours: Formula, question: Question, deadline: Deadline) -> Formula | None:
    """The literal of a new variable whose clause would make the answer right."""
    used = variables_of([yours])
    new = [variable(name) for name in used if name not in question.variables]
    space = Assignments([*used, *question.variables], deadline)
    denied = negation(conjunction(question.formulas))
    for atom in new if len(new) <= _MOST_ROOTS_TRIED else []:
        for root in (atom, negation(atom)):
            is_sound = space.example(yours, root, denied) is None
            if is_sound and not fault_of_encoding(conjunction([yours, root]), question, deadline):
                return root
    return None


KIND = ToCnf()
