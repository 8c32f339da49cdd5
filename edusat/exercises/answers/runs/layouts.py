"""One piece of a run, in whichever layout it has.

piece       = [number] ["▷"] (step [power] [goal] | goal | edge | leaf | set | elimination | model)
goal        = literals "⊨?" [clauses]
edge        = "S" "|" step {"|" step} ["=" (leaf | clauses)]
leaf        = "□" | "✗" | "∅"
set         = name ["="] clauses                                   (a name is S, F or G1)
elimination = ("eliminate" variable | variable ":") [[name "="] clauses]
            | [name ("=" | "∖")] "Res" "(" name "," variable ")" ["=" clauses]
model       = "model" [number] values

step.py has the grammar of a step, and clauses.py that of clauses.
"""

import re
from dataclasses import replace

from edusat.engines.course.procedure import Step
from edusat.engines.course.rule import ASSIGN, EDGE
from edusat.exercises.answers.runs import entries as said
from edusat.exercises.answers.runs.clauses import clauses_left, read_set
from edusat.exercises.answers.runs.entries import Assignments, Entry, Goal
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.step import read_step
from edusat.exercises.answers.runs.terms import CLOSING, OPENING, Terms
from edusat.messages import Message

_TIMES = re.compile("[xX][0-9]{1,3}")
_MOST_TIMES = 999
_AROUND_VALUES = (*OPENING, *CLOSING, ",", "∧", "&", "∅", "\t")
_BEFORE_A_SET = ("=", ":", "→", ",", "\t")


def read_piece(page: Page, terms: Terms, unnamed: str = ASSIGN) -> list[Entry] | None:
    """Nothing, if the piece is not a step: it may then be the verdict."""
    if page.is_a_count(terms):
        return None
    terms, times = _without_marks(page, terms)
    if not terms:
        return []
    first, typed, is_search = terms[0], page.typed(terms), "eliminate" not in page.rules
    named = None if terms.is_edge() else page.leading_rule(terms)
    if times is not None and not (named := named or page.misspelled_rule(terms)):
        raise page.wrong_form(terms)
    if named:
        return _by_rule(page, terms, named, times)
    if (place := terms.res_place()) is not None:
        return [_res(page, terms, place)]
    if terms.is_edge():
        return _edge(page, terms)
    if terms.has("⊨") and "split" in page.rules and not page.is_verdict(terms):
        return [Entry(typed, None, [read_goal(page, terms)])]
    if first.text == "□" or page.is_box(terms):
        return read_step(page, terms, "conflict")
    if first.text == "∅" or terms.texts == ["{", "}"]:
        if "model" in page.rules:
            return [read_model(page, terms, 0)]
        return [Entry(typed, None, [clauses_left(page, terms)])]
    if start := _after_a_name(page, terms):
        return [Entry(typed, None, [clauses_left(page, terms[start:])])]
    if not is_search and first.alike and terms[1].text == ":":
        return [_elimination(page, terms, 0)]
    if is_search and terms.valued_at():
        return read_step(page, terms, unnamed=unnamed)
    if page.is_verdict(terms):
        return None
    if terms[1].text == "(" and terms[4].text == "=" and not terms[2].alike:
        raise page.unknown(terms, 2)
    if "learn" in page.rules and names_a_clause(terms):
        return read_step(page, terms, "learn")
    is_argument = first.kind == "WORD" and first.clause_number is not None
    is_argument |= first.means("level", "clause", "filler") and any(t.is_number for t in terms)
    if is_search and (is_argument or terms.assignment_at()):
        return read_step(page, terms, unnamed=unnamed)
    if first.means("filler") and (named := page.leading_rule(terms[1:])):
        return _by_rule(page, terms[1:], named, None)
    named = page.misspelled_rule(terms)
    return _by_rule(page, terms, named, None) if named else None


def names_a_clause(terms: Terms) -> bool:
    """Whether the piece is like "C6: p ∨ q" or "C6 = {p, q}"."""
    is_named = terms[0].kind == "WORD" and terms[0].clause_number is not None
    return is_named and terms[1].text in (":", "=") and not terms[2:].has("=")


def _after_a_name(page: Page, terms: Terms) -> int:
    """Where the set of "G1 = {…}" begins. It is 0 for "s = 1" and for "S is consistent"."""
    if not terms[0].is_set_name or terms.valued_at() or page.is_verdict(terms):
        return 0
    start = 1 + (terms[1].text in ("=", ":"))
    if terms[0].variable:
        return 2 * (terms[1].text == "=" and terms[2].text in (*OPENING, "∅"))
    return start * (start < len(terms) and (start == 2 or not terms[0].alike))


def _without_marks(page: Page, terms: Terms) -> tuple[Terms, int | None]:
    """Take off the step's own number and its ▷, and how often it is done."""
    first, second, start, times = terms[0], terms[1], 0, []
    if first.means("step", "iteration") and second.is_number:
        start = 2 + (terms[2].text in (":", "."))
    elif len(first.text) == 1 and first.text.isalnum() and second.text == ")":
        start = 2
    elif first.is_number and second.text == "-" and len(terms) > 3:
        start = 1 + (not terms[2].alike)
    elif first.is_number:
        start = int(second.kind == "WORD" or second.text == "▷")
    if terms[start].text == "▷":
        start += 1
        if terms[start].is_number:
            times, start = [terms[start].number], start + 1
    if not times and terms.assignment_at(start) and not page.rule_at(terms, start):
        return terms[start:], None
    # In a derivation "red x2" is "red ×2", unless variables have names of that form.
    has_x = "red" in page.rules and not any(map(_TIMES.fullmatch, page.names))
    rest = Terms()
    for term in terms[start:]:
        if term.kind == "POWER" or (has_x and _TIMES.fullmatch(term.text)):
            times.append(term.number if term.kind == "POWER" else int(term.text[1:]))
        else:
            rest.append(term)
    if len(set(times)) > 1 or (times and not rest):
        raise page.wrong_form(terms)
    return rest, times[0] if times else None


def _by_rule(page: Page, terms: Terms, named: tuple[str, int], times: int | None) -> list[Entry]:
    (rule, start), end = named, len(terms)
    if rule in ("model", "eliminate"):
        entries = [(read_model if rule == "model" else _elimination)(page, terms, start)]
    else:
        end = _goal_start(terms, start, rule == "split")
        entries = read_step(page, terms[:end], rule, start)
    content = entries[0].content
    count = len(content.steps if isinstance(content, Assignments) else entries)
    step = content.steps[0] if isinstance(content, Assignments) else content
    if times is None and count == 1 and isinstance(step, Step) and step.clause is None:
        # A line of a derivation that names no clause and no count may be about several.
        if "red" in page.rules and (rule in ("elim", "red") or step == Step("unit")):
            entries[0].content = said.Several(rule, step.literal)
    elif count == 1 and isinstance(content, Step) and times and times <= _MOST_TIMES:
        entries = [replace(entries[0]) for _ in range(times)]
    elif times not in (None, count):
        problem = Message("this says {times} steps, but gives {count}", times=times, count=count)
        raise page.error(terms, problem)
    if end < len(terms):
        entries[-1].facts = [*entries[-1].facts, read_goal(page, terms[end:])]
    return entries


def _values(page: Page, terms: Terms, *signs: str) -> tuple[list[int], Terms]:
    """The literals that a list makes true, and the rest from where it stops being one."""
    literals, place = [], 0
    while place < len(terms):
        if found := page.literal(terms, place, True):
            literals.append(found[0])
        elif terms[place].text not in (*_AROUND_VALUES, *signs) and not terms[place].means("then"):
            break
        place = found[1] if found else place + 1
    return literals, terms[place:]


def read_model(page: Page, terms: Terms, place: int) -> Entry:
    literals, rest = _values(page, terms[place + (terms[place].is_number) :], ":", ".")
    if rest:
        raise page.unknown(terms, len(terms) - len(rest), "model")
    return Entry(page.typed(terms), Step("model", literals=tuple(literals) or None))


def read_goal(page: Page, terms: Terms, place: int = 0) -> Goal:
    """A goal that waits may be given by its M alone."""
    sign = [*terms.texts, "⊨"].index("⊨")
    assigned, rest = _values(page, terms[:sign], "□")
    if rest:
        raise page.error(rest, Message("M is a list of literals"))
    rest = terms[sign + 1 :]
    if not rest or (len(rest) == 1 and rest[0].is_set_name and not rest[0].variable):
        return Goal(assigned, None, place)
    return Goal(assigned, clauses_left(page, rest), place)


def _goal_start(terms: Terms, start: int, has_literal: bool) -> int:
    """Where the goal begins that follows a rule's word, which ends at `start`."""
    sign = [*terms.texts, "⊨"].index("⊨")
    if sign == len(terms):
        return sign
    for place in range(start, sign):
        if terms[place].text == ":" and (place > start or not has_literal):
            return place + 1
    # The goal's literals have commas between them, so the first without one is the rule's.
    start += terms[start].text == ":"
    found = terms.assignment_at(start)
    if found and (has_literal or terms[found[1]].text not in (",", "⊨")):
        start = found[1]
    while start < sign and (
        terms[start].text in (",", *CLOSING) or terms[start].is_number or terms[start + 1].is_number
    ):
        start += 1
    return start


def _edge(page: Page, terms: Terms) -> list[Entry]:
    """A path such as S|p|q gives its earlier literals again."""
    start = terms.texts.index("|") + 1
    end = start + 1
    while end < len(terms) and not _begins_the_set(terms, end):
        end += 1
    label = Terms(term.as_sign(",") if term.text == "|" else term for term in terms[:end])
    while len(label) > start + 1 and label.last.text in ("=", ":", "→"):
        label.pop()
        if len(label) > start + 2 and label[len(label) - 2].text == "=" and label.last.is_set_name:
            label.pop()  # S|p = S1 = {…}
    entries, rest = read_step(page, label, None, start, EDGE), terms[end:]
    if page.is_box(rest) or closes_a_branch(page, rest):
        entries.append(Entry(page.typed(terms), Step("conflict"), shares_a_row=True))
    elif "model" in page.rules and rest.texts == ["∅"]:
        entries.append(Entry(page.typed(terms), Step("model"), shares_a_row=True))
    elif rest:
        entries[-1].facts.append(clauses_left(page, rest))
    return entries


def closes_a_branch(page: Page, terms: Terms) -> bool:
    if terms.texts == ["✗"]:
        page.draft.warn(Message("a cross at the end of a branch is read as a conflict"))
    return terms.texts == ["✗"]


def _begins_the_set(terms: Terms, place: int) -> bool:
    text, before = terms[place].text, terms[place - 1].text
    if text in ("{", "["):
        return before not in ("¬", "-")
    is_equated = before == "=" and terms[place + 1].text != "="
    if is_equated and terms.valued_at(place - 2):
        return False
    return text in ("∅", "□", "✗") or (is_equated and bool(text == "(" or terms.literal_at(place)))


def _res_variable(page: Page, terms: Terms, place: int) -> int:
    """The place of X1 in Res(G0, X1)."""
    is_named = (
        len(terms[place + 2].text.rstrip("0123456789")) == 1 and terms[place + 2].kind == "WORD"
    )
    if not is_named or terms[place + 3].text not in (",", ";") or terms[place + 5].text != ")":
        raise page.wrong_form(terms, "eliminate")
    return place + 4


def _res(page: Page, terms: Terms, place: int) -> Entry:
    entry = _elimination(page, terms, _res_variable(page, terms, place))
    if terms[place - 1].text not in ("∖", "-"):
        return entry
    assert isinstance(entry.content, said.Elimination)
    if entry.content.items is None:
        raise page.wrong_form(terms, "eliminate")
    items = [] if terms[-3:].texts == ["=", "{", "}"] else entry.content.items
    return Entry(entry.typed, None, [said.Changed(entry.content.variable, items)])


def _elimination(page: Page, terms: Terms, place: int) -> Entry:
    place = terms.past(place, ":", "\t", *OPENING)
    while terms[place].means("filler") and not terms[place].alike:
        place += 1
    if not terms[place].alike or not page.literal(terms, place):
        raise page.unknown(terms, place, "eliminate")
    variable, start = terms[place].alike, terms.past(place + 1, *_BEFORE_A_SET, *CLOSING, ".")
    if (res := terms.res_place(start)) is not None:
        # "eliminate x1: Res(G0, X1) = …" names its variable twice.
        is_other = terms[res - 1].text in ("∖", "-")
        if is_other or terms[_res_variable(page, terms, res)].alike != variable:
            raise page.wrong_form(terms, "eliminate")
        start = res + 6
    start = terms.past(start, *_BEFORE_A_SET)
    rest = terms[start + 2 * (terms[start].is_set_name and terms[start + 1].text == "=") :]
    items = [said.Item(None, ())] if page.is_box(rest) else read_set(page, rest)
    if rest and items is None:
        raise page.wrong_form(terms, "eliminate")
    return Entry(page.typed(terms), said.Elimination(variable, items))
