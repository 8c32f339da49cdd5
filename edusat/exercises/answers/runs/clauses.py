"""Clauses and clause sets within a run.

set    = "∅" | "{" items "}" | items           (literals with commas between them are one clause)
item   = label | [label ":"] clause [label]    (a label is 3, (3) or C3)
clause = "□" | "{" literals "}" | literal "∨" literal …

In a set that a step leaves, a literal or a clause may be struck out, or stand in square brackets.
"""

from edusat.exercises.answers.runs.entries import ClausesLeft, Item
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.terms import CLOSING, OPENING, Terms
from edusat.logic.clausal import literal_number
from edusat.logic.clauses import Clause, merged
from edusat.logic.formula import disjuncts, is_literal
from edusat.messages import Message


def read_set(page: Page, terms: Terms) -> list[Item] | None:
    terms = terms.without("\n", "\t")
    while terms.last.text in (".", ","):
        terms.pop()
    if terms.texts in ([], ["∅"]):
        return [] if terms else None
    held = terms.unbracketed()
    parts = held.parted(",", ";", "∧", "&", "^")
    are_literals = all((part.literal_at() or (0, 0))[1] == len(part) for part in parts)
    if are_literals and (literals := _literals(page, held)):
        return [Item(None, literals)]
    items = [_item(page, part) for part in parts]
    return _as_formulas(page, terms) if None in items else [item for item in items if item]


def clauses_left(page: Page, terms: Terms) -> ClausesLeft:
    kept, is_open = Terms(), False
    struck: list[tuple[int, Terms]] = []  # each part, and how many brackets are around it
    for _, term, depth in terms.with_depths():
        if is_open:
            struck[-1][1].append(term)
            is_open = depth > struck[-1][0] or term.text == "{"
        elif is_open := term.text in ("[", "\\cancel") and terms[0].text == "{":
            struck.append((depth, Terms()))
        else:
            kept.append(term)
    items = [Item(None, ())] if page.is_box(terms) else read_set(page, kept)
    gone = [
        (n, _literals(page, part.without(*OPENING, *CLOSING, "\\cancel"))) for n, part in struck
    ]
    if items is None or not all(clause for _, clause in gone):
        raise page.error(terms, Message("this is not a set of clauses"))
    false = tuple(literal for depth, clause in gone if depth > 1 for literal in clause or ())
    return ClausesLeft(items, false, tuple(clause or () for depth, clause in gone if depth == 1))


def _item(page: Page, terms: Terms) -> Item | None:
    number, start = _label(terms, 0)
    if number is not None and (start := terms.past(start, ":", "=", ".", ")")) == len(terms):
        return Item(number, None)
    end = len(terms)
    for place in (end - 3, end - 1):
        last, label_end = _label(terms, place)
        if number is None and place > 0 and last is not None and label_end == len(terms):
            number, end = last, place
    clause = terms[start:end]
    literals = () if clause.texts in (["□"], ["∅"]) else _literals(page, clause.unbracketed())
    return None if literals is None else Item(number, literals)


def _label(terms: Terms, place: int) -> tuple[int | None, int]:
    is_bracketed = terms[place].text == "(" and terms[place + 2].text == ")"
    number = terms[place + is_bracketed].clause_number
    return number, place if number is None else place + 1 + 2 * is_bracketed


def _literals(page: Page, terms: Terms) -> Clause | None:
    literals: list[int] = []
    place, is_parted = 0, True
    while place < len(terms):
        if is_parted and (found := page.literal(terms, place)):
            literals.append(found[0])
            place, is_parted = found[1], False
        elif terms[place].text == ",":
            place, is_parted = place + 1, True
        elif not is_parted and place < (end := terms.after_or(place)) < len(terms):
            place, is_parted = end, True
        else:
            return None
    return merged(literals)


def _as_formulas(page: Page, terms: Terms) -> list[Item] | None:
    """Any other notation is left to the reader of formulas."""
    if not (given := page.formulas(terms)):
        for place, term in enumerate(terms):
            if term.kind == "WORD" and not (term.alike or term.clause_number or term.spells("or")):
                raise page.unknown(terms, place)
        return None
    clauses = [disjuncts(each) for each in given.formulas]
    if not all(is_literal(each) for clause in clauses for each in clause):
        return None
    for warning in given.warnings:
        page.draft.warn(warning)
    if not given.is_clause_set and clauses and all(map(is_literal, given.formulas)):
        clauses = [given.formulas]
    numbers = {name: number for number, name in enumerate(page.names, 1)}
    return [Item(None, merged(literal_number(x, numbers) for x in clause)) for clause in clauses]
