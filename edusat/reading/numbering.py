"""The bullet or the number before an item of a list, which is only decoration.

bullet = "•" | "*" | "+" | ">" | "-"        a dash only where it can be no negation
number = counter ("." | ".-" | ")") | "(" counter ")" | digits | heading [digits]
"""

import re
from collections import Counter
from functools import cached_property

from edusat.messages import Message
from edusat.reading.doubts import doubtful_dash
from edusat.reading.labels import Labels
from edusat.reading.spellings import EQUIVALENCE_SIGNS, WORD_CONNECTIVES
from edusat.reading.tokens import CLOSING, Token
from edusat.reading.vocabulary import roles_of

_COUNTER = re.compile(r"[0-9]+|[a-zA-Z]|i{1,3}|iv|vi{0,3}|I{1,3}|IV|[A-Z][a-z]?[0-9]+")
_USUAL_LETTERS, _USUAL_VARIABLES = "abcdefghiv", "pqrst"


class Numbering:
    """Each `after_` method takes a place in the tokens, and gives the place after the mark."""

    def __init__(self, labels: Labels, is_algebraic: bool) -> None:
        self.labels = labels
        self.is_algebraic = is_algebraic
        self.draft = labels.draft
        self.tokens = labels.tokens
        self.at = labels.at

    def after_bullet(self, place: int) -> int:
        while self.at(place).text in (">", ">>") and self._first.text in (">", ">>"):
            place += 1  # a quotation in Markdown
        token, following = self.at(place), self.at(place + 1)
        if token.kind == "BULLET" or (token.text in ("*", "•") and self.draft.known is not None):
            return place + 1
        if token.text in ("*", "+", "•", "·") and token.text == self._first.text:
            return place + 1
        if token.text not in ("-", "–") or not self.draft.gap(token, following):
            return place
        if self.draft.gap(token, following) == "$" and self.draft.is_outside(token):
            self.draft.doubt("dash", doubtful_dash())
            return place + (self.draft.other_reading == "dash")
        is_bullet = (
            self.draft.other_reading == "dash"
            or self.draft.is_outside(token)
            or self.labels.after_colon(place + 1) > place + 1
            or self._number_end(place + 1) > place + 2
            or not self.labels.starts_formula(place + 1)
        )
        return place + (is_bullet and following.kind != "NEWLINE")

    def after_number(self, place: int) -> int:
        end = self._number_end(place)
        first = self.at(place + (self.at(place).kind in CLOSING))
        if end > place and self._may_be_a_formula(first, place, end):
            self.draft.leave_out(self.at(place).start, self.at(end - 1).end, may_matter=True)
        elif end == place and self.is_algebraic and self._is_doubtful_factor(place):
            self.draft.warn(
                Message(
                    "in '{letter}.' the dot is read as 'and'; for a label, write '{letter})'",
                    letter=first.text,
                )
            )
        return end

    def _number_end(self, place: int) -> int:
        first, second, third = self.at(place), self.at(place + 1), self.at(place + 2)
        if len(first.text) > 3 and "heading" in roles_of(first.text):
            return place if self.draft.knows(first.text) else self._heading_end(place)
        if first.kind in ("LPAR", "LSQB") and third.kind == CLOSING[first.kind]:
            is_apart = self.draft.gap(third, self.at(place + 3)) or second.text.isdigit()
            if not _COUNTER.fullmatch(second.text) or not is_apart or self._is_factor(place):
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

    def _heading_end(self, place: int) -> int:
        """Premise 2"""
        end = self.labels.after_phrase(place, "clause_set")
        end = max(end, place + 1)
        end += self.at(end).text.isdigit()
        end += end > place + 1 and self.at(end).kind in ("DOT", "RPAR")
        is_a_title = self.at(end).kind == "NEWLINE" and end > place + 1 and end < len(self.tokens)
        return end if is_a_title or self._formula_follows(end) else place

    def _is_factor(self, place: int) -> bool:
        """As the (p) of "(p) (q ∨ r)" is."""
        counter = self.at(place + 1).text
        may_be_product = self.is_algebraic or self.at(place + 3).kind == "LPAR"
        if len(counter) > 1 or counter.isdigit() or self._is_in_list(counter):
            return counter == "0"
        if counter.lower() not in _USUAL_LETTERS and (may_be_product or self._is_used(counter)):
            return True
        if not (self.draft.knows(counter) and may_be_product):
            return False
        doubt = Message(
            "'({letter})' may be a label or a factor; write '{letter})' or use &", letter=counter
        )
        self.draft.doubts["label"] = doubt
        return self.draft.other_reading != "label"

    def _may_be_a_formula(self, counter: Token, place: int, end: int) -> bool:
        """Whether a letter that is taken for a label may be a factor, or a premise."""
        letter = counter.text
        if len(letter) > 1 or letter.isdigit() or self._is_in_list(letter):
            return False
        if self.at(place).kind in CLOSING:
            return self._is_used(letter) and (self.is_algebraic or self.at(end).kind == "LPAR")
        is_unusual = letter.lower() > "o" and letter.lower() != "v"
        return self.at(place + 1).kind == "DOT" and (self._is_used(letter) or is_unusual)

    def _is_doubtful_factor(self, place: int) -> bool:
        letter, dot = self.at(place), self.at(place + 1)
        is_like_a_label = len(letter.text) == 1 and letter.kind == "NAME" and dot.kind == "DOT"
        is_spaced_so = letter.end == dot.start and self.draft.gap(dot, self.at(place + 2))
        return bool(is_like_a_label and is_spaced_so) and not self.draft.knows(letter.text)

    def _is_used(self, letter: str) -> bool:
        return self.draft.known is None and self.labels.uses[letter] > 1

    def _is_in_list(self, letter: str) -> bool:
        neighbours = {chr(ord(letter) + step) for step in (-1, 1)} if len(letter) == 1 else set()
        return not neighbours.isdisjoint(self._counters)

    def _only_a_remark_follows(self, place: int) -> bool:
        """Then what looks like a number is the formula itself, as in "1  (premise)"."""
        words = self.labels.remarks.sole_words(place)
        if len(words) != 1 or self.draft.known is not None:
            return bool(words)
        return self.labels.uses[words[0]] <= self._bracketed[words[0]]  # or else it is a variable

    def _dot_counts(self, place: int) -> bool:
        """A dot is also a product, or a stop. 1·A is A, so only 0 or a letter is in doubt."""
        counter, dot, following = self.at(place).text, self.at(place + 1), self.at(place + 2)
        if counter.isdigit() and counter != "0":
            return True
        if not self.draft.gap(dot, following) or self.draft.knows(counter):
            return False
        if counter == "0":
            return "1" in self._counters
        is_unused = self.labels.uses[counter] == 1
        if (
            len(self._counters) > 1
            and is_unused
            and (len(counter) > 1 or self._is_in_list(counter))
        ):
            return True
        if self.is_algebraic or counter.lower() in _USUAL_VARIABLES:
            return self.draft.known is not None and len(self._counters) == 1
        return is_unused or len(counter) > 1 or counter.lower() in _USUAL_LETTERS

    def _formula_follows(self, place: int) -> bool:
        token, before = self.at(place), self.at(place - 1)
        if self.labels.is_chain and (token.kind == "EQUALS" or token.text in EQUIVALENCE_SIGNS):
            return before.kind in ("DOT", "RPAR") and self.at(place - 2).text.isdigit()
        if token.kind == "TURNSTILE":
            return before.kind == "DOT" or token.text in ("∴", r"\therefore")
        if token.text.lower() in WORD_CONNECTIVES and self.at(place + 1).kind == "NEWLINE":
            return False
        return self.labels.starts_formula(place)

    @cached_property
    def _first(self) -> Token:
        return next(token for token in self.tokens if token.kind != "NEWLINE")

    @cached_property
    def _counters(self) -> set[str]:
        """Those that begin lines."""
        return set(re.findall(r"^[ \t$]*+\(?(\w++)[.)] ", self.draft.text, re.MULTILINE))

    @cached_property
    def _bracketed(self) -> Counter[str]:
        names = (place for place, token in enumerate(self.tokens) if token.kind == "NAME")
        return Counter(
            self.at(place).text
            for place in names
            if place and CLOSING.get(self.at(place - 1).kind) == self.at(place + 1).kind
        )
