"""The question as it was read, and its way to a numbered clause set."""

from itertools import islice

from edusat.logic import rewriting
from edusat.logic.clausal import Converter, rewritten
from edusat.logic.clauses import ClauseSet, is_tautology
from edusat.logic.formula import (
    AND,
    IFF,
    NOT,
    OR,
    XOR,
    Formula,
    disjuncts,
    flattened,
    fold,
    is_literal,
    nodes,
)
from edusat.logic.notation import Math, separated, set_of, show
from edusat.messages import Message, joined
from edusat.question import Question
from edusat.render.document import Block, Heading, Line, Listing, Paragraph, Text
from edusat.render.narration.scene import more

ECHOED = 60
_LONGEST_FORMULA = 1_500  # in names and signs

TITLES = {
    "entails": Message("Does the conclusion follow from the premises?"),
    "sat": Message("Is the set consistent?"),
    "tautology": Message("Is the formula a tautology?"),
    "equiv": Message("Are the formulas equivalent?"),
    "models": Message("Models"),
    "cnf": Message("Clausal form"),
}
_STAGES: dict[rewriting.Stage, Message] = {
    rewriting.remove_implications: Message("remove {sign}", sign=Math("→")),
    rewriting.push_negations: Message("move {sign} inward", sign=Math("¬")),
    rewriting.remove_constants: Message("remove constants"),
}


def shortened(formula: Math) -> Math:
    if len(formula.tokens) <= _LONGEST_FORMULA:
        return formula
    return Math(*formula.tokens[:_LONGEST_FORMULA], " …")


def show_given(question: Question, formula: Formula) -> Math:
    """One of the given formulas, as a clause if that is how it was typed."""
    if not question.given.is_clause_set:
        return shortened(show(formula))
    literals = disjuncts(formula)
    return shortened(set_of(map(show, literals), "□"))


def given_label(question: Question, place: int) -> Message:
    if question.kind == "entails":
        return Message("Premise {number}", number=place + 1)
    if question.given.is_clause_set:
        return Message("Clause {number}", number=place + 1)
    return Message("Formula {number}", number=place + 1)


def claim_labels(question: Question) -> list[Message]:
    if question.kind == "equiv":
        return [Message("Formula {number}", number=number) for number in (1, 2)]
    label = Message("Conclusion") if question.kind == "entails" else Message("Formula")
    return [label] * len(question.claims)


def echo(question: Question) -> list[Block]:
    given = question.given.formulas
    shown = [show_given(question, formula) for formula in given[:ECHOED]]
    if question.given.is_clause_set:
        whole = [Math("{"), joined(shown + ["…"] * (len(given) > ECHOED)), Math("}")]
        lines = [Line(Message("Clause set"), whole if given else Math("∅"))]
    elif given or question.kind in ("tautology", "equiv"):
        lines = [Line(given_label(question, place), each) for place, each in enumerate(shown)]
        if len(given) > ECHOED:
            lines.append(Line("…", Message("{count} in all", count=len(given))))
    else:
        label = Message("Premises") if question.kind == "entails" else Message("Formulas")
        lines = [Line(label, Math("∅"))]
    for label, claim in zip(claim_labels(question), question.claims, strict=True):
        lines.append(Line(label, shortened(show(claim))))
    return [Listing(lines)]


def reduction(question: Question) -> list[Block]:
    if not question.claims:
        return []
    negated = shortened(show(question.formulas[-1]))
    how = {
        "entails": Message(
            "The conclusion follows exactly when the premises, together with its negation"
            " {negated}, are inconsistent.",
            negated=negated,
        ),
        "tautology": Message(
            "The formula is a tautology exactly when its negation {negated} is inconsistent.",
            negated=negated,
        ),
        "equiv": Message(
            "The formulas are equivalent exactly when {negated} is inconsistent.", negated=negated
        ),
    }
    return [Heading(Message("Reduction to consistency")), Paragraph(how[question.kind])]


def origin(question: Question, place: int) -> Message:
    if place < len(question.given.formulas):
        return given_label(question, place)
    return Message("Negated conclusion") if question.kind == "entails" else Message("Negation")


def conversion_steps(formula: Formula, converter: Converter) -> list[tuple[Message, Math | None]]:
    """Each step that changes the formula, with its outcome. The last gives the clausal form."""
    parts = [converter.convert(part) for part in flattened(formula, AND)]
    methods = {part.method for part in parts}
    if "tseitin" in methods:
        return [(Message("too large to distribute: Tseitin's encoding names its parts"), None)]
    if "pruned" in methods:
        return [(Message("distributed, dropping tautologies and repeats on the way"), None)]
    steps: list[tuple[Message, Math | None]] = []
    last = formula
    for stage, outcome in rewritten(formula):
        # A part that is dropped as a constant may have grown without bound on the way.
        if fold(outcome, lambda node, sizes: 1 + sum(sizes)) > 10 * _LONGEST_FORMULA:
            continue
        if outcome != last:
            steps.append((_stage_name(stage, formula), show(last := outcome)))
    if not _is_cnf(last) and (clauses := [clause for part in parts for clause in part.clauses]):
        names = ClauseSet(list(converter.numbers), [])
        disjunctions = [separated(map(names.show, clause), " ∨ ") for clause in clauses]
        bracketed = [
            Math("(", each, ")")
            if len(clause) > 1 and len(clauses) > 1
            else each
            if clause
            else "⊥"
            for clause, each in zip(clauses, disjunctions, strict=True)
        ]
        steps.append((Message("distribute"), separated(bracketed, " ∧ ")))
    return steps


def _stage_name(stage: rewriting.Stage, formula: Formula) -> Message:
    if stage in _STAGES:
        return _STAGES[stage]
    signs = {node.kind for node in nodes(formula)} & {IFF, XOR}
    return Message("remove {sign}", sign=separated(sorted(signs)))


def _is_cnf(formula: Formula) -> bool:
    return all(
        is_literal(each) or (each.kind != NOT and not each.operands)
        for clause in flattened(formula, AND)
        for each in flattened(clause, OR)
    )


def conversion(question: Question, problem: ClauseSet, room: int) -> list[Block]:
    if question.given.is_clause_set and not question.claims:
        return []
    blocks: list[Block] = [Heading(Message("Clausal form"))]
    formulas, converter = question.formulas, Converter(problem.user_names)
    first = len(question.given.formulas) if question.given.is_clause_set else 0
    lines = []
    for place, formula in islice(enumerate(formulas), first, first + room):
        steps = conversion_steps(formula, converter)
        remark: Text = "" if steps else Message("already in CNF")
        lines.append(Line(origin(question, place), shortened(show(formula)), remark))
        lines += [
            Line("", shortened(Math("≡ ", outcome)), what) if outcome else Line("", what)
            for what, outcome in steps
        ]
    return [*blocks, Listing(lines), *more(len(formulas) - first - room)]


def numbered_clauses(question: Question, problem: ClauseSet, room: int) -> list[Block]:
    lines = []
    for place, clause in enumerate(problem.clauses[:room]):
        remarks = [origin(question, problem.origins[place])]
        if question.given.is_clause_set and not question.claims:
            remarks = []
        if is_tautology(clause):
            remarks.append(Message("a tautology: dropped"))
        lines.append(Line(place + 1, shortened(problem.show_clause(clause)), joined(remarks, "; ")))
    blocks: list[Block] = [Listing(lines) if lines else Paragraph(Math("∅"))]
    if problem.auxiliaries:
        notice = Message(
            "The variables from {first} to {last} are auxiliary. The clauses are not equivalent to"
            " the input, but have the same models over its variables.",
            first=problem.show(len(problem.user_names) + 1),
            last=problem.show(len(problem.names)),
        )
        blocks.append(Paragraph(notice, "note"))
    return [Heading(Message("Clauses")), *blocks, *more(len(problem.clauses) - room)]
