"""The question as it was read, and its numbered clauses."""

from functools import cache, lru_cache, partial

from edusat.logic import capacity
from edusat.logic.clauses import ClauseSet, is_tautology
from edusat.logic.formula import (
    Formula,
    disjuncts,
)
from edusat.logic.notation import Math, set_of, show
from edusat.messages import Message, joined
from edusat.queries.question import Question
from edusat.queries.unread import Unread
from edusat.render.document import Block, Heading, Line, Listing, Paragraph, Text, clipped, indexed
from edusat.render.narration.scene import more
from edusat.words import excerpt

ECHOED = 60
_LONGEST_REMARK = 200
LONGEST_FORMULA = 1_500  # in names and signs


def shortened(formula: Math) -> Math:
    if len(formula.tokens) <= LONGEST_FORMULA:
        return formula
    return Math(*formula.tokens[:LONGEST_FORMULA], " …")


def show_shortened(formula: Formula) -> Math:
    """Only as much is written out as will be shown."""
    return shortened(show(formula, LONGEST_FORMULA + 1))


def show_given(question: Question, formula: Formula) -> Math:
    """One of the given formulas, as a clause if that is how it was typed."""
    if not question.given.is_clause_set:
        return show_shortened(formula)
    literals = disjuncts(formula)[:LONGEST_FORMULA]
    return shortened(set_of(map(show, literals), "□"))


def given_label(question: Question, place: int) -> Message:
    query = question.query
    assert query.given, "the question has only claims"
    if question.given.is_clause_set and not query.has_premises:
        return Message("Clause {number}", number=place + 1)
    return query.given.label.filled(number=place + 1)


def claim_labels(question: Question) -> list[Message]:
    numbers = range(1, len(question.claims) + 1)
    return [question.query.claims[-1].label.filled(number=number) for number in numbers]


def echo(question: Question) -> list[Block]:
    if isinstance(question, Unread):
        return []
    given = question.given.formulas
    shown = [show_given(question, formula) for formula in given[:ECHOED]]
    if question.given.is_clause_set:
        clauses = clipped((show_given(question, formula) for formula in given), ECHOED)
        whole = [Math("{"), joined(clauses), Math("}")]
        lines = [Line(Message("Clause set"), whole if given else Math("∅"))]
    elif given or not question.query.given:
        lines = [Line(given_label(question, place), each) for place, each in enumerate(shown)]
        if len(given) > ECHOED:
            lines.append(Line("…", Message("{count} in all", count=len(given))))
    else:
        label = Message("Premises") if question.query.has_premises else Message("Formulas")
        lines = [Line(label, Math("∅"))]
    return [Listing(lines + _claims(question) + left_out_lines(question.left_out))]


def left_out_lines(pieces: list[str]) -> list[Line]:
    """What the reading passed over, so that its writer can see that it was not taken in."""
    shown = (excerpt(piece, _LONGEST_REMARK) for piece in pieces)
    return [Line(Message("Left out"), joined(clipped(shown, ECHOED), " · "))] if pieces else []


def _claims(question: Question) -> list[Line]:
    pairs = zip(claim_labels(question), question.claims, strict=True)
    return [Line(label, show_shortened(claim)) for label, claim in pairs]


def before_clauses(question: Question) -> list[Block]:
    """The question where its numbered clauses follow, so that a clause set is not there twice."""
    if not question.given.is_clause_set:
        return echo(question)
    lines = _claims(question) + left_out_lines(question.left_out)
    return [Listing(lines)] if lines else []


def clauses_in_a_line(problem: ClauseSet) -> Text:
    clauses = (
        indexed(shortened(problem.show_clause(clause[:LONGEST_FORMULA])), number)
        for number, clause in enumerate(problem.clauses, 1)
    )
    return joined(clipped(clauses, ECHOED)) or Math("∅")


def reduction(question: Question) -> list[Block]:
    if not question.claims or not (how := question.decision.reduction):
        return []
    negated = show_shortened(question.formulas[-1])
    return [Heading(Message("Reduction to consistency")), Paragraph(how.filled(negated=negated))]


def origin(question: Question, place: int) -> Message:
    if place < len(question.given.formulas):
        return given_label(question, place)
    return question.decision.denial_label


def numbered_clauses(question: Question, problem: ClauseSet, room: int) -> list[Block]:
    clauses = problem.clauses[:room]
    problem.require_room_to_write(clauses, capacity.LINE)
    # Each is made once and then shared, since there may be a million lines.
    show_literal = cache(problem.show)
    origin_of = lru_cache(maxsize=1)(partial(origin, question))
    lines = []
    for place, clause in enumerate(clauses):
        remarks = [origin_of(problem.origins[place])]
        if question.given.is_clause_set and not question.claims:
            remarks = []
        if is_tautology(clause):
            remarks.append(Message("a tautology: dropped"))
        literals = set_of(map(show_literal, clause[:LONGEST_FORMULA]), "□")
        lines.append(Line(place + 1, shortened(literals), joined(remarks, "; ")))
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
