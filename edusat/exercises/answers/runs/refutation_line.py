"""One line of a refutation. Its parts may come in nearly any order:

5. {q, r} Res(1, 3)        C5 = Res(C1, C3) = {q, r}       q ∨ r  from 1 and 3 on p
resolve 1 3 {q, r}         {p, q}, {¬p, r} ⊢ {q, r}        2. {¬r} negated conclusion

line   = {name | clause | "from" | "on" literal | "gives" | "given" | ":" | small word}
name   = 3 | C3 | 1a
clause = "□" | "{" literals "}" | literal {"∨" literal}    (a lone literal may also be the pivot)
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from edusat.errors import InputError
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.terms import CLOSING, OPENING, Terms
from edusat.logic.clauses import Clause, is_tautology, merged
from edusat.messages import Message

# Each kind of part is a letter, so that the shape of a line is a word.
NAME, CLAUSE, LITERAL, FROM, ON, GIVES, GIVEN, STOP = "nclfo>g:"
_KINDS = {"from": FROM, "on": ON, "gives": GIVES, "given": GIVEN, "negated": GIVEN, "stop": STOP}
_NAME = re.compile(r"(?:[ckrl]|cl)_?0*([0-9]{1,9})|([0-9]{1,9}[a-z])")


class Part(NamedTuple):
    kind: str
    name: str = ""
    literals: Clause = ()


@dataclass
class Statement:
    label: str = ""
    clause: Clause | None = None
    parents: list[str | Clause] = field(default_factory=list)  # by name, or written out
    on: list[int] = field(default_factory=list)
    is_given: bool = False
    is_derived: bool = False  # whether it has a word such as "resolve" or "from"
    aliases: list[tuple[str, Clause]] = field(default_factory=list)  # parents given in both ways
    source: bool = False  # whether it says which premise it comes from


class Line:
    """Reads a line as far as it can. `end` is the first term that is no part of a step."""

    def __init__(self, page: Page, terms: Terms) -> None:
        self.page, self.terms = page, terms
        self.parts: list[Part] = []
        # In "3. Clause 1: {p}" the 3 only numbers the line.
        mark = terms.after_list_mark()
        label = mark + terms[mark].means("clause")
        is_named = label > mark or terms[label].kind == "WORD"
        is_named &= bool(self._name_at(label)) and terms[label + 1].text in (":", "=")
        self.end = mark if is_named else 0
        while self.end < len(terms) and self._read_one():
            pass

    def _take(self, end: int, *parts: Part) -> bool:
        self.parts += parts
        self.end = end
        return True

    def _read_one(self) -> bool:
        terms, place = self.terms, self.end
        term, last = terms[place], self.parts[-1] if self.parts else Part("")
        if name := self._name_at(place):
            is_closed = terms[place + 1].text == ")" and not self.parts
            return self._take(place + 1, Part(NAME, name), *[Part(STOP)] * is_closed)
        if self._is_link(place, last) or term.text == "\t":
            return self._take(place + 1)
        if term.text in ("□", "∅"):
            return self._take(place + 1, Part(CLAUSE))
        if term.text in OPENING and (found := self._bracketed(place)):
            return self._take(found[1], found[0])
        if self._read_rule_sign():
            return True
        if term.means("negated") and self._negates_a_clause(place):
            return False
        if kind := next((kind for role, kind in _KINDS.items() if term.means(role)), None):
            return self._take(place + 1, Part(kind))
        if term.means("empty"):
            return self._take(place + 1, *[Part(CLAUSE)] * (Part(CLAUSE) not in self.parts[-4:]))
        if term.means("tautology"):
            return any(is_tautology(part.literals) for part in self.parts[-8:]) and self._take(
                place + 1
            )
        is_in_prose = len(term.text) > 1 or terms[place + 1].kind in ("WORD", "NUMBER")
        is_small = term.means("between") and term.kind == "WORD" and (not term.alike or is_in_prose)
        if not is_small and (found := self._disjunction(place)):
            is_value = terms[found[1]].text == "=" and not self.parts
            return not is_value and self._take(found[1], found[0])
        is_conjunction = last.kind == LITERAL and term.text == "&" and terms.literal_at(place + 1)
        return term.means("between") and not is_conjunction and self._take(place + 1)

    def _negates_a_clause(self, place: int) -> bool:
        """As in "negation of p", which is no label."""
        end = place + 1
        while self.terms[end].means("from", "between") and self.terms[end].kind == "WORD":
            end += 1
        return end > place + 1 and bool(self.terms.literal_at(end)) and not self.has_a_step()

    def has_a_step(self) -> bool:
        kinds = [part.kind for part in self.parts[:8]]
        return CLAUSE in kinds or LITERAL in kinds or kinds.count(NAME) > 1

    def _name_at(self, place: int) -> str:
        term = self.terms[place]
        if term.is_number:
            return str(term.number)
        match = _NAME.fullmatch(term.text)
        return match[1] or match[2] if match and not term.alike else ""

    def _is_link(self, place: int, last: Part) -> bool:
        """As in "1+3", and in "1 y 3" and "respecto a p" even if y and a are variables."""
        term, following = self.terms[place], self.terms[place + 1]
        if (term.spells("and") or term.text in ("+", "x", "×")) and self._name_at(place - 1):
            is_listed = self.terms[place + 2].text == "," and term.alike
            return bool(self._name_at(place + 1)) and not is_listed
        if term.text == "+" or (term.spells("and") and self.terms[place - 1].text in CLOSING):
            return following.text in OPENING
        if term.text == "-":
            return following.text == "{"  # no negation stands before a set
        return term.spells("to") and last.kind == ON and bool(self.terms.literal_at(place + 1))

    def _read_rule_sign(self) -> bool:
        """As in R(1, 3) and Res_p(1, 3)."""
        term, following = self.terms[self.end], self.terms[self.end + 1]
        sign, _, name = self.page.text(term).partition("_")
        if term.variable or following.text != "(" or sign.lower() not in ("r", "res"):
            return False
        if not name:
            return following.start == term.end and self._take(self.end + 1, Part(FROM))
        if name.strip("{}") not in self.page.names:
            return False
        pivot = Part(LITERAL, literals=(self.page.names.index(name.strip("{}")) + 1,))
        return self._take(self.end + 1, Part(FROM), Part(ON), pivot, Part(STOP))

    def _disjunction(self, place: int, commas: bool = False) -> tuple[Part, int] | None:
        literals, end = [], place
        while found := self.page.literal(self.terms, place):
            literals.append(found[0])
            end, sign = found[1], self.terms[found[1]].text
            # In a table a bar parts the cells. Anywhere else it may be a disjunction.
            is_border = sign == "|" == self.terms[0].text
            place = end + 1 if commas and sign == "," else self.terms.after_or(end)
            if place == end or is_border:
                break
        if not literals:
            return None
        return Part(CLAUSE if len(literals) > 1 else LITERAL, literals=merged(literals)), end

    def _bracketed(self, place: int) -> tuple[Part, int] | None:
        """None if the brackets hold something else, such as the parents."""
        terms, first = self.terms, self.terms[place + 1]
        if first.text in CLOSING:
            return Part(CLAUSE), place + 2
        is_a_set = terms[place].text == "{"
        found = self._disjunction(place + 1, commas=True)
        if found and terms[found[1]].text in CLOSING:
            if terms[place - 1].means("res") and not is_a_set and len(found[0].literals) > 1:
                return None
            return found[0]._replace(kind=CLAUSE) if is_a_set else found[0], found[1] + 1
        if not is_a_set or self._name_at(place + 1) or first.kind not in ("WORD", "NOT"):
            return None
        place = terms.past(found[1] if found else place + 1, ",", "∨", "¬", "-")
        if terms[place].kind == "WORD" and not terms[place].alike:
            raise self.page.unknown(terms, place)
        problem = Message("a clause has literals with ',' between them, and ends with its bracket")
        raise self.page.error(terms[min(place, len(terms) - 1) :], problem)

    def statements(self) -> list[Statement] | None:
        """None if the parts do not add up to a step, or to a list of clauses."""
        parts, on = _without_pivot(self.parts)
        shape = "".join(part.kind for part in parts).replace(LITERAL, CLAUSE)
        names = [part.name for part in parts if part.kind == NAME]
        clauses = [part for part in parts if part.kind in (CLAUSE, LITERAL)]
        is_a_step = bool(on) or (FROM in shape and GIVEN not in shape)
        if not is_a_step and len(clauses) > 1 and (listed := _as_a_list(shape, names, clauses)):
            return listed
        said = Statement(on=on, is_derived=FROM in shape)
        # "{q} from {p} and {¬p, q}"
        is_result_first = bool(re.match("[^fc]*c[^c]*f[^c]*c", shape))
        if len(names) == len(clauses) == 3 and re.fullmatch("([^nc]*n[^nc]*c){3}[^nc]*", shape):
            said.label = names.pop(0 if is_result_first else -1)
        elif _has_a_label(shape, len(names), len(clauses)):
            said.label = names.pop(0)
        elif len(names) == 3:
            said.label = names.pop()
        if GIVEN in shape and len(names) < 2 and len(clauses) == 1 and not on:
            return [Statement(said.label, clauses[0].literals, is_given=True, source=bool(names))]
        has_one_too_many = len(clauses) + len(names) == 4 and len(names) in (0, 2)
        if has_one_too_many and not on and (pivot := _pivot_place(shape, clauses)):
            said.on = [abs(clauses.pop(pivot - 1).literals[0])]
        written = [part.literals for part in clauses]
        if len(written) == 3 and len(names) < 3:
            said.clause = written.pop(0 if is_result_first else -1)
            said.parents = list(written)
            if len(names) == 2:
                said.aliases = list(zip(names, written, strict=True))
            elif names and said.label:
                return None
            elif names:
                said.label = names[0]
        elif len(written) == 2 and len(names) == 1:
            said.clause = written.pop(0 if is_result_first else -1)
            said.parents = [*names, *written]
        elif len(written) == 2 and not names and said.is_derived and not is_result_first:
            said.parents = list(written)
        elif len(written) == 1 or (not written and len(names) == 2):
            said.clause, said.parents = written[0] if written else None, list(names)
        else:
            return None
        return [said]


def is_a_resolution(page: Page, terms: Terms) -> bool:
    """Whether the line names the parents of a clause."""
    try:
        said = Line(page, terms).statements()
    except InputError:
        return False
    return bool(said and len(said[0].parents) == 2)


def _without_pivot(parts: list[Part]) -> tuple[list[Part], list[int]]:
    """Take out "on p", "on p and q" and "on the pair ¬p, p"."""
    kept: list[Part] = []
    literals: list[int] = []
    is_pivot = False
    for part in parts:
        is_first = is_pivot and not literals
        is_a_pair = len(part.literals) == 2 and sum(part.literals) == 0
        if part.kind == ON:
            is_pivot = True
        elif (is_pivot and part.kind == LITERAL) or (is_first and is_a_pair):
            literals += part.literals
        elif not is_first or part.kind not in (STOP, FROM):
            kept.append(part)
            is_pivot = False
    return kept, list(dict.fromkeys(map(abs, literals)))


def _as_a_list(shape: str, names: list[str], clauses: list[Part]) -> list[Statement] | None:
    """As in "C1 = {p}, C2 = {¬p, q}", and "{p}, {¬p, q}". Only "p, q" is one clause."""
    is_given, shape = GIVEN in shape, re.sub("[^nc>]", "", shape)
    if shape.replace("n>", "n") == "nc" * len(clauses):
        pairs = zip(names, clauses, strict=True)
        return [Statement(name, clause.literals, is_given=is_given) for name, clause in pairs]
    are_literals = all(part.kind == LITERAL for part in clauses) and not is_given
    if are_literals and len(names) < 2 and shape.strip("n>") == "c" * len(clauses):
        return [Statement("".join(names), merged(part.literals[0] for part in clauses))]
    if shape.lstrip("n>" if is_given else ">") == "c" * len(clauses):
        return [Statement(clause=part.literals, is_given=is_given) for part in clauses]
    return None


def _has_a_label(shape: str, names: int, clauses: int) -> bool:
    if shape.startswith("nn"):  # "5 1 3 {q}", but not "1, 3 ⊢ 5. {q}"
        return names == 3 and shape[2] == NAME
    is_first = shape.startswith("gn:") or (shape.startswith(NAME) and len(shape) > 1)
    return is_first and (names, clauses) != (2, 3)


def _pivot_place(shape: str, clauses: list[Part]) -> int:
    """Which of the clauses, from 1, is the pivot. It is 0 if none can be."""
    lone = [place for place, part in enumerate(clauses, 1) if part.kind == LITERAL]
    is_announced = shape[shape.rindex(CLAUSE) - 1] in (GIVES, STOP)
    ends_with_result = lone[-1:] == [len(clauses)] and is_announced
    return lone[-2] if ends_with_result and len(lone) > 1 else lone[-1] if lone else 0
