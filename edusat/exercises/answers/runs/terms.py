"""The terms of a run, and the small phrases that every layout has.

literal    = {"¬" | "-" | "not"} variable ["'"]
assignment = literal | (literal | "I(" literal ")") "=" value
list mark  = number ("." | ")" | ":") | "(" number ")" | "Step" number
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, SupportsIndex, overload

from edusat.reading.lines import cells_of, depths
from edusat.reading.tokens import Token
from edusat.reading.vocabulary import RUN_WORDS, VALUES

_WORDS = {role: words.spellings() for role, words in RUN_WORDS.items()}
_ROLES = {w: {role for role in _WORDS if w in _WORDS[role]} for ws in _WORDS.values() for w in ws}
_NO_ROLES: set[str] = set()
OPENING, CLOSING = ("(", "[", "{"), (")", "]", "}")
Found = tuple[int, int]  # a literal, and where it ends

_LOOK_AHEAD = 20  # signs before a variable, or brackets before an edge
_LONGEST_PHRASE = 6


@dataclass(slots=True)
class Term(Token):
    """A token as a run sees it. A word's text is folded, and each sign has one spelling."""

    number: int = 0  # the value of a NUMBER, a USED number or a POWER
    variable: int = 0  # that a WORD names
    alike: int = 0  # that it names if its letter case is ignored

    def spells(self, *roles: str) -> bool:
        return not _ROLES.get(self.text, _NO_ROLES).isdisjoint(roles)

    def means(self, *roles: str) -> bool:
        """A variable of the exercise is never taken for a word."""
        return not self.variable and self.spells(*roles)

    def as_sign(self, sign: str) -> "Term":
        return Term("SIGN", sign, self.start, self.end)

    @property
    def is_number(self) -> bool:
        return self.kind in ("NUMBER", "USED")

    @property
    def clause_number(self) -> int | None:
        """The number that "3" or "C3" gives."""
        if re.fullmatch("c[0-9]{1,9}", self.text) and not self.variable:
            return int(self.text[1:])
        return self.number if self.is_number else None

    @property
    def is_set_name(self) -> bool:
        return bool(re.fullmatch("[sgf][0-9]*", self.text))

    @property
    def value(self) -> bool | None:
        return False if self.kind == "FALSE" else VALUES.get(self.text)


_NOTHING = Term("", "", 0, 0)


class Terms(list[Term]):
    """Before the first and after the last stands a term with no text, so looking is always safe."""

    @overload
    def __getitem__(self, place: SupportsIndex) -> Term: ...
    @overload
    def __getitem__(self, place: slice) -> "Terms": ...
    def __getitem__(self, place: Any) -> "Term | Terms":
        if isinstance(place, slice):
            return Terms(list.__getitem__(self, place))
        return list.__getitem__(self, place) if 0 <= place < len(self) else _NOTHING

    @property
    def last(self) -> Term:
        return self[len(self) - 1]

    @property
    def texts(self) -> list[str]:
        return [term.text for term in self]

    def has(self, *signs: str) -> bool:
        return any(term.text in signs for term in self)

    def without(self, *signs: str) -> "Terms":
        return Terms(term for term in self if term.text not in signs)

    def with_depths(self) -> Iterator[tuple[int, Term, int]]:
        return zip(range(len(self)), self, depths(self), strict=True)

    def parted(self, *signs: str) -> list["Terms"]:
        """The parts between these signs, where they are outside all brackets. None is empty."""
        return [Terms(part) for part in cells_of(self.without("\t"), *signs) if part]

    def unbracketed(self) -> "Terms":
        """What one pair of brackets holds, if they are around all the rest."""
        is_closed = self[0].text in OPENING and self.last.text in CLOSING
        return self[1:-1] if is_closed and list(depths(self)).count(0) == 2 else self

    def past(self, place: int, *signs: str) -> int:
        """The first place from here on that has none of these signs."""
        while self[place].text in signs:
            place += 1
        return place

    def after(self, role: str, place: int = 0) -> int:
        """Where the longest phrase of this role ends that begins here, or else 0."""
        is_a_word = self[place].kind in ("WORD", "UNKNOWN")
        words = self[place : place + _LONGEST_PHRASE].texts if is_a_word else []
        sizes = (n for n in range(len(words), 0, -1) if " ".join(words[:n]) in _WORDS[role])
        size = next(sizes, 0)
        return place + size if size > bool(self[place].variable) else 0

    def after_or(self, place: int) -> int:
        """Where the sign of a disjunction ends. It is `place` if there is none."""
        return place + self[place].spells("or") + (self[place].text == "|" == self[place + 1].text)

    def after_list_mark(self, place: int = 0) -> int:
        is_named = self[place].means("step")
        number = place + (is_named or self[place].text == "(")
        is_closed = self[number + 1].text in (".", ")", ":")
        return number + 1 + is_closed if self[number].is_number and is_closed | is_named else place

    def literal_at(self, place: int = 0) -> Found | None:
        sign, brackets, last = 1, 0, place + _LOOK_AHEAD
        while place < last and self[place].means("negation"):
            is_bracketed = self[place + 1].text in OPENING
            sign, brackets, place = -sign, brackets + is_bracketed, place + 1 + is_bracketed
        end = place + 1 + brackets
        if not self[place].alike or any(self[n].text not in CLOSING for n in range(place + 1, end)):
            return None
        is_primed = self[end].text == "'"
        return (-sign if is_primed else sign) * self[place].alike, end + is_primed

    def valued_at(self, place: int = 0) -> Found | None:
        """The literal that "p = 0" or "I(p) = 0" makes true."""
        is_applied = self[place].kind == "WORD" and self[place + 1].text == "("
        found = self.literal_at(place + 2 * is_applied)
        if not found or (is_applied and not re.fullmatch("[imvaσν][0-9]*", self[place].text)):
            return None
        literal, end = found[0], found[1] + is_applied
        is_equated = self[end].text == "=" and (not is_applied or self[end - 1].text == ")")
        value = self[end + 1].value if is_equated else None
        return None if value is None else (literal if value else -literal, end + 2)

    def assignment_at(self, place: int = 0) -> Found | None:
        return self.valued_at(place) or self.literal_at(place)

    def is_edge(self, place: int = 0) -> bool:
        """Whether "S|", "S1 = S|", "((S|" or "S_{|" begins here."""
        place += 2 * (self[place].is_set_name and self[place + 1].text == "=")
        place += self[place : place + _LOOK_AHEAD].past(0, "(")
        bar = place + 1 + (self[place + 1].text in OPENING)
        return self[place].is_set_name and self[bar].text == "|"

    def res_place(self, place: int = 0) -> int | None:
        """Where "Res(" stands. "G1 =" or "G0 ∖" may come before it."""
        place += 2 * (self[place].is_set_name and self[place + 1].text in ("=", ":", "∖", "-"))
        return place if self[place].means("res") and self[place + 1].text == "(" else None
