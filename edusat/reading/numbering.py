"""The bullet or the number at the start of a line."""

import re
from collections import Counter
from functools import cached_property

from edusat.messages import Message
from edusat.reading import remarks
from edusat.reading.labels import Labels
from edusat.reading.spellings import EQUIVALENCE_SIGNS, WORD_CONNECTIVES
from edusat.reading.tokens import BINARY, CLOSING, STARTS_FORMULA, Token

_COUNTER = re.compile(r"[0-9]+|[a-hA-H]|i{1,3}|iv|vi{0,3}|I{1,3}|IV|[A-Z][a-z]?[0-9]+")
_HEADINGS = (
    "formula", "fórmula", "premise", "premisa", "clause", "cláusula", "clausula", "step", "paso",
    "conclusion", "conclusión", "conjunto",
)  # fmt: skip


class Numbering:
    """Each `after_` method takes a place in the tokens, and gives the place after the mark."""

    def __init__(self, labels: Labels) -> None:
        self.labels = labels
        self.draft = labels.draft
        self.tokens = labels.tokens
        self.at = labels.at

    def after_bullet(self, place: int) -> int:
        token, following = self.at(place), self.at(place + 1)
        if token.kind == "BULLET":
            return place + 1
        if token.text in ("*", "+", "•", "·") and token.text == self._first.text:
            return place + 1
        if token.text in ("-", "–") and self.draft.gap(token, following):
            is_named = self.labels.after_colon(place + 1) > place + 1
            is_numbered = self.after_number(place + 1) > place + 2
            if is_named or is_numbered or following.kind in (*BINARY, "TURNSTILE"):
                return place + 1
        return place

    def after_number(self, place: int) -> int:
        """1.  (2)  [3]  P1)  a)  Premise 2"""
        first, second, third = self.at(place), self.at(place + 1), self.at(place + 2)
        if first.text.lower() in _HEADINGS and not self.draft.knows(first.text):
            end = place + 1
            while self.at(end).text in ("set", "de", "cláusulas", "clausulas"):
                end += 1
            end += self.at(end).text.isdigit()
            end += end > place + 1 and self.at(end).kind in ("DOT", "RPAR")
            return end if self._formula_follows(end) else place
        if first.kind in ("LPAR", "LSQB") and third.kind == CLOSING[first.kind]:
            is_apart = self.draft.gap(third, self.at(place + 3)) or second.text.isdigit()
            if not _COUNTER.fullmatch(second.text) or not is_apart or self._is_factor(second):
                return place
            if self._only_a_remark_follows(place + 3):
                return place
            end = place + 3 + (self.at(place + 3).kind == "COLON")
        elif not _COUNTER.fullmatch(first.text):
            return place
        elif second.kind == "RPAR":
            end = place + 2
        elif second.kind == "DOT" and first.end == second.start and self._dot_counts(place):
            # Spanish lists are often numbered "1.- ".
            has_dash = self.draft.text[second.end : second.end + 2] == "- "
            if third.text == "-" and second.end == third.start and not has_dash:
                self.draft.warn(
                    Message("in '1.-p' the '-' is read as 'not'; if it is not, write '1.- p'")
                )
            end = place + 2 + has_dash + (third.kind == "RPAR")
        elif first.text.isdigit() and first.text != "0" and self.draft.gap(first, second):
            end = place + 1
            if second.text in ("-", "–"):
                return place  # "2 - p" may or may not be negated
            if self._only_a_remark_follows(end):
                return place
        else:
            return place
        return end if self._formula_follows(end) else place

    def _is_factor(self, counter: Token) -> bool:
        return counter.text == "0" or self.draft.knows(counter.text)

    def _only_a_remark_follows(self, place: int) -> bool:
        """Then what looks like a number is the formula itself, as in "1  (premise)"."""
        words = remarks.sole_remark(self.draft, self.tokens, place)
        if len(words) != 1 or self.draft.known is not None:
            return bool(words)
        return self.labels.uses[words[0]] <= self._bracketed[words[0]]  # or else it is a variable

    def _dot_counts(self, place: int) -> bool:
        """A dot is also a product. 1·A is A, so only a 0 or a letter can be in doubt."""
        counter, dot, following = self.at(place), self.at(place + 1), self.at(place + 2)
        if counter.text.isdigit() and counter.text != "0":
            return True
        if not self.draft.gap(dot, following) or self.draft.knows(counter.text):
            return False
        if counter.text == "0":
            return "1" in self._dotted_lines
        is_list = len(self._dotted_lines) > 1 and self.labels.uses[counter.text] == 1
        return is_list or self._is_logic

    def _formula_follows(self, place: int) -> bool:
        token = self.at(place)
        if token.text.lower() in WORD_CONNECTIVES:
            return self.at(place + 1).kind not in (*STARTS_FORMULA, "NEWLINE")
        is_link = self.labels.is_chain and (
            token.kind == "EQUALS" or token.text in EQUIVALENCE_SIGNS
        )
        if is_link:
            return self.at(place - 1).kind in ("DOT", "RPAR") and self.at(place - 2).text.isdigit()
        return token.kind in (*STARTS_FORMULA, "TURNSTILE") and (
            token.kind != "TURNSTILE"
            or self.at(place - 1).kind == "DOT"
            or token.text in ("∴", r"\therefore")
        )

    @cached_property
    def _first(self) -> Token:
        return next(token for token in self.tokens if token.kind != "NEWLINE")

    @cached_property
    def _is_logic(self) -> bool:
        signs = {token.text for token in self.tokens if token.kind in BINARY}
        return bool(signs) and not signs & {"+", "=", "⊕"}

    @cached_property
    def _dotted_lines(self) -> set[str]:
        return set(re.findall(r"^[ \t$]*+(\w++)\. ", self.draft.text, re.MULTILINE))

    @cached_property
    def _bracketed(self) -> Counter[str]:
        names = (place for place, token in enumerate(self.tokens) if token.kind == "NAME")
        return Counter(
            self.at(place).text
            for place in names
            if place and CLOSING.get(self.at(place - 1).kind) == self.at(place + 1).kind
        )
