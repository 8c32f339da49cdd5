"""A step in words, with its parts in any order that people use.

step = part {("," | "→" | "and") part}
part = {rule | literal | value | ["clause"] number | ("level" | "@") number | "✓" | small word}
"""

from dataclasses import dataclass, field

from edusat.engines.course.procedure import Step
from edusat.engines.course.rule import ASSIGN
from edusat.exercises.answers.runs.clauses import read_set
from edusat.exercises.answers.runs.entries import Assignments, Entry, Level
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.terms import CLOSING, OPENING, Term, Terms

_PUNCTUATION = (*OPENING, *CLOSING, ":", ".", "\t", "─")


@dataclass
class _Part:
    """A literal, with what is said of it."""

    rule: str | None = None
    literal: int | None = None
    numbers: list[tuple[str, int]] = field(default_factory=list)  # "clause", "level" or ""
    is_marked: bool = False

    def level(self) -> Level | None:
        return next((Level(n, self.is_marked) for name, n in self.numbers if name == "level"), None)


def read_step(
    page: Page, terms: Terms, rule: str | None = None, start: int = 0, unnamed: str = ASSIGN
) -> list[Entry]:
    """The step whose arguments begin at `start`. Without a rule, it is a list of assignments."""
    typed = page.typed(terms)
    if rule == "learn":
        return [Entry(typed, learned(page, terms, start))]
    inherited = rule if rule and page.every_rule[rule].is_repeatable else None
    steps: list[Step] = []
    levels: list[Level | None] = []
    for part in _parts(page, terms, start, rule):
        made = _steps(page, part, part.rule or inherited or unnamed)
        if not made:
            raise page.wrong_form(terms, part.rule or inherited)
        steps += made
        levels += [part.level()] * len(made)
    if not all(step.literal for step in steps):
        pairs = zip(steps, levels, strict=True)
        return [Entry(typed, step, [level] if level else []) for step, level in pairs]
    if any(levels[:-1]):
        return [Entry(typed, Assignments(steps, tuple(levels)))]
    return [Entry(typed, Assignments(steps), [levels[-1]] if levels[-1] else [])]


def learned(page: Page, terms: Terms, start: int) -> Step:
    while terms[start].text == ":" or _is_small(terms[start]):
        start += 1
    items = read_set(page, terms[start:])
    if items is None or len(items) > 1 or (items and items[0].literals is None):
        raise page.wrong_form(terms, "learn")
    number, literals = items[0] if items else (None, ())
    return Step("learn", literals=literals, clause=number)


def _is_small(term: Term) -> bool:
    return term.means("filler", "clause") and not term.alike


def _parts(page: Page, terms: Terms, place: int, rule: str | None) -> list[_Part]:
    parts = [_Part(rule)]
    called, is_parted = "", False
    while place < len(terms):
        term, part, end = terms[place], parts[-1], place + 1
        is_valued = terms[end].text == "="
        is_a_word = not is_valued and (not term.alike or terms[end].is_number)
        if (number := term.clause_number) is not None:
            part.numbers.append(("clause" if term.kind == "WORD" else called, number))
            called, is_parted = (
                called * (called == "clause"),
                is_parted or terms[place - 1].text == "@",
            )
        elif term.means("level"):
            called, end = "level", end + is_valued
        elif term.means("clause") and is_a_word and not page.rule_at(terms, place):
            called = "clause"
        elif not _is_link(terms, place, part) and (found := page.literal(terms, place, True)):
            if part.literal and not is_parted and found[1] - place < 3:
                raise page.wrong_form(terms, rule)
            if part.literal:
                parts.append(_Part())
            parts[-1].literal, end = found
            called, is_parted = "", False
        elif named := ("conflict", end) if term.text == "□" else page.rule_at(terms, place):
            if named[0] == "conflict" and part.literal:  # "r=0 (conflict)"
                parts.append(part := _Part())
            if part.rule not in (None, named[0]):
                raise page.wrong_form(terms, rule)
            part.rule, end = named
        elif term.text in (",", "→", "∧", "&", "^") or term.spells("then"):
            is_parted = True
        elif term.kind == "POWER":  # courses write a clause or a level there
            page.leave_out(terms[place - 1 : end])
        elif term.text == "✓":
            part.is_marked = True
        elif term.text not in _PUNCTUATION and not term.spells("filler"):
            raise page.unknown(terms, place, rule)
        place = end
    return parts


def _is_link(terms: Terms, place: int, part: _Part) -> bool:
    """Whether "a" or "y" is a word of Spanish here, although a variable has that name."""
    following = terms[place + 1]
    if terms[place].spells("to"):
        return following.means("level") and following.text != "@" and part.rule == "backjump"
    return terms[place].spells("and") and bool(part.literal and terms.assignment_at(place + 1))


def _steps(page: Page, part: _Part, rule: str) -> list[Step]:
    """No step, if the rule does not take what was written."""
    if rule == "backjump" and part.literal:
        rule = "backtrack"  # it flips a literal, which a backjump never does
    named = page.every_rule.get(rule)
    fields = named.fields if named else ("literal", "clause")
    usual = "level" if "level" in fields else "clause"
    clauses = [n for name, n in part.numbers if (name or usual) == "clause"]
    levels = [n for name, n in part.numbers if (name or usual) == "level"]
    if (part.literal and "literal" not in fields) or (clauses and "clause" not in fields):
        return []
    # "decide p 0" and "p 0" are more likely a value than a number.
    if len(levels) > 1 or (part.literal and ("", 0) in part.numbers):
        return []
    if len(clauses) > 1 and (not (named and named.is_repeatable) or (part.literal and named.gives)):
        return []
    if not part.literal and not (named and (named.may_be_bare or clauses)):
        return []
    level = levels[0] if levels and "level" in fields else None
    return [Step(rule, part.literal, clause, level) for clause in clauses or (None,)]
