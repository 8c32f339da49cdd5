"""Cutting a run that is not a table into pieces, each with one step, one goal or the verdict.

run      = sentence {(line end | ";") sentence}
sentence = [rails] [list mark] piece {["," | "→" | "." | "then" | "/"] piece}

Within a sentence, a piece begins where the words of another step or of the verdict do.
"""

from collections.abc import Iterator
from typing import NamedTuple

from edusat.exercises.answers.runs.page import Named, Page
from edusat.exercises.answers.runs.terms import CLOSING, OPENING, Term, Terms

_DIVIDERS = ("/", "|", "-", "─")


class Piece(NamedTuple):
    terms: Terms
    stands_alone: bool  # a line end or a semicolon comes before it


def pieces(page: Page, terms: Terms) -> Iterator[Piece]:
    for sentence in _sentences(_without_rails(_without_numbering(terms))):
        start = sentence.after_list_mark(sentence.past(0, "─"))
        start += sentence[start].text == "-" and not sentence.literal_at(start)
        parts = filter(None, map(_trimmed, _parts(page, sentence[start:])))
        yield from (Piece(part, not place) for place, part in enumerate(parts))


def after_all_satisfied(terms: Terms, place: int = 0) -> int:
    """Where "since every clause is satisfied" ends, if it begins here."""
    is_bracketed = terms[place].text == "("
    place += is_bracketed
    end = terms.after("all satisfied", terms.after("since", place) or place)
    return (end + 1) * (terms[end].text == ")") if end and is_bracketed else end


def _without_numbering(terms: Terms) -> Terms:
    """In "1. unit p 2. unit q 3. sat" the numbers part the steps, and name no clause."""
    places = [
        n
        for n, term, depth in terms.with_depths()
        if term.is_number and not depth and terms[n + 1].text in (".", ")")
        if terms[n - 1].text != "=" and terms[n + 2].kind == "WORD"
    ]
    is_counted = [terms[n].number for n in places] == list(range(1, len(places) + 1))
    if not is_counted or places[:1] != [terms.past(0, "\n")]:
        return terms
    marks = {*places, *(place + 1 for place in places)}
    return Terms(term.as_sign(";") if place in marks else term for place, term in enumerate(terms))


def _without_rails(terms: Terms) -> Terms:
    """Take off the lines that a tree draws on its left. Within braces only a tree has them."""
    kept, is_margin, is_tree = Terms(), True, False
    for place, term, depth in terms.with_depths():
        is_negation = is_margin and terms.literal_at(place) and not terms.is_edge(place + 1)
        is_rail = term.spells("margin") and not is_negation and (is_tree or not depth)
        is_margin &= is_rail or term.text == "\t"
        is_tree |= is_margin and term.text != "\t"
        if not is_margin and term.text != "\t":
            kept.append(term)
        is_margin |= term.text == "\n"
    return kept


def _sentences(terms: Terms) -> Iterator[Terms]:
    """A line that ends in a comma or an equals sign goes on, and so does one within braces."""
    sentence, depth = Terms(), 0
    for place, term in enumerate(terms):
        depth = max(0, depth + (term.text in ("{", "[")) - (term.text in ("}", "]")))
        last = sentence.last.text
        goes_on = last in (",", "=", "∨", "+") or (last == "⊨" and terms[place + 1].text == "{")
        if not depth and (term.text == ";" or (term.text == "\n" and not goes_on)):
            yield sentence
            sentence = Terms()
        elif term.text != "\n" or (depth and last in CLOSING):
            sentence.append(term.as_sign(",") if term.text == "\n" else term)
    yield sentence


def _parts(page: Page, terms: Terms) -> Iterator[Terms]:
    start, rule, rule_end, has_argument = 0, "", 0, False
    for place, term, depth in terms.with_depths():
        if depth or place < rule_end:
            continue
        is_denied = terms[place - 1].means("negation") and terms[place - 1].text != "-"
        if not is_denied and (end := after_all_satisfied(terms, place)):
            yield terms[start:place]
            start, rule, rule_end, has_argument = place, "", end, False
            if "model" not in page.rules:  # there the model's values may follow
                yield terms[place:end]
                start = end + (terms[end].text == ":")
            elif terms[end + 1].means("model") or terms[end].means("model"):
                rule, rule_end = "model", end + 2 - terms[end].means("model")
            continue
        named = _rule_at(page, terms, place, bool(rule) or has_argument)
        if place > start and _begins(page, terms, place, rule, has_argument):
            yield terms[start:place]
            start, rule, has_argument = place, "", False
        if named:
            rule, rule_end = rule or named[0], named[1]
        elif term.alike or term.text in (*OPENING, "□", "∅"):
            has_argument = True
    yield terms[start:]


def _rule_at(page: Page, terms: Terms, place: int, has_begun: bool) -> Named | None:
    return None if has_begun and terms[place].variable else page.rule_at(terms, place)


def _begins(page: Page, terms: Terms, place: int, rule: str, has_argument: bool) -> bool:
    """Whether another piece begins here. `rule` and `has_argument` tell of the piece so far."""
    named = _rule_at(page, terms, place, bool(rule) or has_argument)
    term, before = terms[place], terms[place - 1]
    if before.text in _DIVIDERS and before.end < term.start and has_argument:
        return bool(named) or term.means("verdict")
    if term.is_number and terms[place + 1].means("models"):
        return _is_joiner(before)
    if rule == "success" and before.text == ":":
        return True
    if term.text == "▷" or (term.means("verdict") and has_argument):
        return not before.means("negation", "copula")
    if named:
        # In "p=1, decision" the word names the rule of the assignment before it.
        has_own = terms.assignment_at(named[1] + (terms[named[1]].text == ":"))
        meant = page.every_rule[named[0]]
        is_about_the_last = not rule and meant.gives and not meant.goes_back and not has_own
        if before.means("filler") or is_about_the_last:
            return False
        return has_argument or (bool(rule) and (_is_joiner(before) or named[0] != rule))
    if not _is_joiner(before):
        return False
    is_res = terms.res_place(place) is not None
    if rule == "eliminate" and (term.kind != "WORD" or is_res):
        return False
    if (terms.is_edge(place) and rule != "learn") or is_res or terms.after("the set", place):
        return True
    if term.text in ("□", "∅"):
        return before.text != "," or place + 1 == len(terms) or not rule
    # What follows the small words tells "por la cláusula 3" from "por tanto, es consistente".
    last = min(place + 3, len(terms) - 1)
    while place < last and terms[place].means("filler"):
        place += 1
    term = terms[place]
    if page.rule_at(terms, place) or terms.assignment_at(place) or term.clause_number is not None:
        return False
    is_name = term.is_set_name and terms[place + 1].text == "="
    is_small = term.means("filler", "clause", "level", "then", "or")
    return term.kind == "WORD" and not is_name and not is_small


def _is_joiner(term: Term) -> bool:
    return term.text in (",", "→", ".") or term.means("then")


def _trimmed(terms: Terms) -> Terms:
    start, end = 0, len(terms)
    while start < end and _is_joiner(terms[start]) and not terms.valued_at(start):
        start += 1
    while start < end and (_is_joiner(terms[end - 1]) or terms[end - 1].text in _DIVIDERS):
        if terms[end - 1].alike and not (terms[end - 2].alike or terms[end - 2].is_number):
            break  # the variable y or e, in the other letter case
        end -= 1
    return terms[start:end]
