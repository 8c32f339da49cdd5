"""What may stand in front of a formula, and is no part of it.

    label = words (":" | ":=")          KB:   We apply De Morgan:
          | ["let"] name "="            S = {…}, if the name is no variable
          | lead                        Prove that   La FNC es

A lead has only words of the vocabulary, and a formula follows it with no connective between them.
"""

import re
from collections import Counter
from functools import cached_property

from edusat.messages import Message
from edusat.reading.products import factors, looks_like_product
from edusat.reading.remarks import LAWS, Remarks, is_word
from edusat.reading.spellings import EQUIVALENCE_SIGNS, WORD_CONNECTIVES
from edusat.reading.tokens import BINARY, STARTS_FORMULA, Token, is_link
from edusat.reading.vocabulary import phrases, roles_of
from edusat.words import folded

# What a label may announce: the next step of a working, or the conclusion.
STEP, PROVE = "<step>", "<prove>"

_LONGEST_LABEL, _LONGEST_LEAD = 6, 24
_LEADS_A_QUESTION = frozenset({"prove", "given"})
_LEADS_A_STEP = frozenset({"law", "negating", "form", "result"})
_NUMBERED = re.compile(r"(?:[A-Z][a-z]?)?[0-9]+")
_FORMULA_NAMES = frozenset("GHφϕψΦΨ")  # F has a warning of its own, as a constant
_END = Token("NEWLINE", "\n", 0, 0)


class Labels:
    """Each `after_` method takes a place in the tokens, and gives the place after the label there.
    If there is none, that is the same place."""

    def __init__(self, remarks: Remarks) -> None:
        self.remarks = remarks
        self.draft = remarks.draft
        self.tokens = remarks.tokens
        self.is_chain = remarks.is_chain
        self.names: list[str] = []
        self.has_named_formula = False

    def at(self, place: int) -> Token:
        return self.tokens[place] if place < len(self.tokens) else _END

    def starts_formula(self, place: int) -> bool:
        if self.at(place).text.lower() in WORD_CONNECTIVES:
            return self.at(place + 1).kind not in STARTS_FORMULA
        return self.at(place).kind in STARTS_FORMULA

    def starts_sentence(self, place: int) -> bool:
        is_set_phrase = self.draft.known is not None and roles_of(self.at(place).text) - {"small"}
        return (
            bool(is_set_phrase) or max(self.after_therefore(place), self.after_lead(place)) > place
        )

    def leave_out(self, start: int, end: int) -> str:
        """Pass over a label. The result is STEP or PROVE if it announces that, or else its word."""
        words = [token.text for token in self.tokens[start:end] if token.text[0].isalnum()]
        if not words:
            return STEP  # ∴
        roles = {role for word in words for role in roles_of(word)}
        is_heading = "heading" in roles_of(words[0])
        if len(words) == 1 and self._may_get_a_value(words[0], end):
            self.draft.leave_out(self.at(start).start, self.at(end - 1).end, not roles & LAWS)
        elif not _NUMBERED.fullmatch(" ".join(words[is_heading:])):
            self.remarks.leave_out(start, end, is_a_name=len(words) == 1 and roles <= {"small"})
        if roles & _LEADS_A_STEP and not is_heading:
            return STEP
        return PROVE if "prove" in roles else words[0]

    def _may_get_a_value(self, name: str, place: int) -> bool:
        """As p does in "p: 1"."""
        if self.draft.known is not None:
            return self.draft.knows(name)
        return self.at(place).kind in ("TRUE", "FALSE") and self.at(place + 1).kind not in BINARY

    def after_phrase(self, place: int, role: str) -> int:
        for phrase in phrases(role):
            if [folded(token.text) for token in self.tokens[place : place + len(phrase)]] == phrase:
                return place + len(phrase)
        return place

    def after_therefore(self, place: int) -> int:
        """A word that brings in the conclusion. Alone, it is a variable."""
        word = self.at(place).text
        if word == "C" and self.tokens[0].text == "P1":  # P1: …  P2: …  C: …
            is_label = self.at(place - 1).kind == "NEWLINE" and self.at(place + 1).text in ":)."
            return place + 2 if is_label and self.at(place + 2).kind in STARTS_FORMULA else place
        if len(word) < 2 or not word.isalpha() or self.is_chain or self.draft.known is not None:
            return place
        if not roles_of(word) or (end := self.after_phrase(place, "therefore")) == place:
            return place
        if self.at(end).kind == "COLON":
            return end + 1
        starts_sentence = place > 0 and self.at(place - 1).kind != "SEP"
        if self.at(end).text == "," and starts_sentence and "likely_variable" not in roles_of(word):
            end += 1
        is_connective = self.at(end).text.lower() in WORD_CONNECTIVES
        return end if self.at(end).kind in STARTS_FORMULA and not is_connective else place

    def after_lead(self, place: int) -> int:
        first, is_answer = self.at(place), self.draft.known is not None
        if is_answer and first.text in ("∴", r"\therefore"):
            return place + 1
        if not is_word(self.draft, first) or all(map(self.draft.knows, first.text)):
            return place
        if (is_answer or self.is_chain) and (end := self._after_step_title(place)) > place:
            return end
        keys = _LEADS_A_STEP | {"reply", "because"} if is_answer else _LEADS_A_QUESTION
        found, has_key = place, False
        for end in range(place + 1, place + _LONGEST_LEAD):
            word = self.at(end - 1)
            if word.text not in (".", "," if is_answer else "") and not self._may_lead(
                word, self.at(end)
            ):
                break
            has_key |= not keys.isdisjoint(roles_of(word.text))
            after = self._after_ending(end) if is_answer else end
            ends_line = self.at(after).kind == "NEWLINE" and after < len(self.tokens)
            is_followed = self.starts_formula(after) or (
                ends_line and (is_answer or end > place + 1)
            )
            is_followed &= not (is_answer and self._is_small_talk(after))
            if has_key and is_followed and (len(word.text) > 1 or word.text == "."):
                found = after
        return found

    def _is_small_talk(self, place: int) -> bool:
        """As "a tautology" is, where a formula might have begun."""
        place += self.at(place).kind == "NOT" and self.at(place).text.isalpha()
        token = self.at(place)
        is_small = (
            token.kind == "NAME" and roles_of(token.text) and not self.draft.knows(token.text)
        )
        return bool(is_small) and (len(token.text) > 1 or self.at(place + 1).kind == "NAME")

    def _may_lead(self, word: Token, following: Token) -> bool:
        if not word.text.isalpha() or self.draft.knows(word.text) or not roles_of(word.text):
            return False
        if word.kind == "NAME":
            return (
                self.draft.known is not None
                or not roles_of(word.text) & LAWS - {"status"}
                or ("heading" in roles_of(word.text))
            )
        return is_word(self.draft, following) and bool(roles_of(following.text))

    def _after_ending(self, place: int) -> int:
        """The lead of an answer may end as in "forma normal (FNC) ="."""
        is_short_name = self.at(place).kind == "LPAR" and self.at(place + 2).kind == "RPAR"
        if is_short_name and "form" in roles_of(self.at(place + 1).text):
            place += 3
        place += self.at(place).kind == "COLON"
        return place + (self.at(place).kind in ("EQUALS", "DEFINES") or self.at(place).text == ",")

    def _after_step_title(self, place: int) -> int:
        """Step 2 (we remove →):"""
        has_key = False
        for end in range(place, place + _LONGEST_LEAD):
            token = self.at(end)
            if token.kind == "COLON":
                return end + 1 if has_key else place
            if token.kind == "NEWLINE" or is_link(token):
                break
            has_key |= not _LEADS_A_STEP.isdisjoint(roles_of(token.text)) and is_word(
                self.draft, token
            )
            if end == place + 1 and token.kind in BINARY and not (has_key or token.text.isalpha()):
                break
        return place

    def after_name(self, place: int) -> int:
        """KB:  F :=  S ="""
        if "let" in roles_of(self.at(place).text) and self.at(place + 1).kind == "NAME":
            end = self._after_bare_name(place + 1)
            if end > place + 1:
                return end
        return self._after_bare_name(place)

    def _after_bare_name(self, place: int) -> int:
        end = self.after_colon(place)
        name = self.at(place)
        if end > place:
            if name.kind == "NAME" and self.at(place + 1).kind != "NAME":
                self.names.append(name.text)
            return end
        sign = self.at(place + 1)
        if name.kind == "NAME" and sign.text == "|":  # S|p = {…}, the set that p leaves
            end = place + 4 + (self.at(place + 2).kind == "NOT")
            if (
                self.at(end - 1).text == "="
                and self.at(end).kind == self.at(end + 1).kind == "LBRACE"
            ):
                return end
        if name.kind != "NAME" or self.draft.knows(name.text):
            return place
        end = place + 2
        while self.at(end - 1).kind == "PRIME":  # S' = {…}
            end += 1
        if self.at(end - 1).text == "=" and self.at(end).kind != "EQUALS":
            return end if self._is_name(name, end) else place
        if self.is_chain and sign.text in EQUIVALENCE_SIGNS and not self._is_plain(name):
            return place + 2 if self._is_name(name, place + 2) else place
        if sign.text in EQUIVALENCE_SIGNS and not self.is_chain:
            self._doubt_variable(name, place + 2)
        return place

    def _doubt_variable(self, name: Token, place: int) -> None:
        """Some books write "φ ≡ p → q" to give the formula a name."""
        is_likely = name.text in _FORMULA_NAMES and not self._is_literal(place)
        if is_likely and self.uses[name.text] == 1 and self._has_small_letters:
            self.draft.warn(
                Message(
                    "'{name}' is read as a variable; to name the formula, write ':=' after it",
                    name=name.text,
                )
            )

    def after_colon(self, place: int) -> int:
        end = place
        while end < place + _LONGEST_LABEL and (
            self.at(end).kind == "NAME" or self.at(end).text.isdigit()
        ):
            end += 1
        words, sign = self.tokens[place:end], self.at(end)
        if not words or sign.kind not in ("COLON", "DEFINES"):
            return place
        if len(words) > 1 and any("quantifier" in roles_of(word.text) for word in words):
            return place
        if any(len(word.text) == 1 for word in words[:-1]):
            return place
        if self.draft.text[sign.start : sign.start + 2] == ":-" and words[0].text.islower():
            return place  # a rule in Prolog
        if self.at(end + 1).kind == "EQUALS" or self.at(end + 1).text in EQUIVALENCE_SIGNS:
            return end + 2
        return end + 1

    def _is_name(self, name: Token, place: int) -> bool:
        """Tell "F = p -> q", which gives a name, from the equation "x = x | x"."""
        if self._is_set(place):
            return not self.is_chain or not self._is_used_again(name)
        if self._is_used_again(name):
            return False
        if self.draft.known is not None:
            return not looks_like_product(name.text) or not self.draft.knows(name.text[0])
        if "(" in name.text and self.uses[name.text.partition("(")[2].split(",")[0].rstrip(")")]:
            return True  # F(A, B) = A + B
        if self._is_literal(place) and not self.has_named_formula:
            return False
        if self.at(place - 1).kind != "EQUALS" and self._link_count < 2:
            return False  # F ≡ p ∨ q is a question
        self.has_named_formula = True
        self.draft.warn(
            Message(
                "'{name}' is read as the name of the formula; if it is a variable, write '<->'"
                " after it",
                name=name.text,
            )
        )
        return True

    def _is_set(self, place: int) -> bool:
        first, second = self.at(place), self.at(place + 1)
        if first.kind in ("EMPTY", "BOX") or (first.kind == second.kind == "LSQB"):
            return first.kind != "LSQB" or self._has_no_connectives
        return first.kind == "LBRACE" and (first.text != "{" or place not in self._operand_braces)

    def _is_literal(self, place: int) -> bool:
        place += self.at(place).kind == "NOT"
        token = self.at(place)
        if token.kind not in ("NAME", "TRUE", "FALSE"):
            return False
        if self.draft.is_algebra and len(factors(token.text)) > 1:
            return False
        place += 1 + (self.at(place + 1).kind == "PRIME")
        following = self.at(place)
        ends = following.kind in ("NEWLINE", "SEP", "EQUALS", "TURNSTILE", "RBRACE")
        return ends or following.text in EQUIVALENCE_SIGNS

    def _is_plain(self, name: Token) -> bool:
        """p, unlike F and φ, is hardly the name of a formula."""
        return name.text.isascii() and name.text.islower()

    def _is_used_again(self, name: Token) -> bool:
        return any(self.uses[part] > 1 for part in self._parts(name.text))

    def _parts(self, name: str) -> list[str]:
        if looks_like_product(name) or (self.draft.is_algebra and not name.istitle()):
            return [name] if "(" in name else factors(name) or [name]
        return [name]

    @cached_property
    def uses(self) -> Counter[str]:
        names = (token.text for token in self.tokens if token.kind == "NAME")
        return Counter(part for name in names for part in self._parts(name))

    @cached_property
    def _has_small_letters(self) -> bool:
        return any(name.isascii() and name.islower() for name in self.uses)

    @cached_property
    def _has_no_connectives(self) -> bool:
        return not any(token.kind in BINARY and token.text != "=" for token in self.tokens)

    @cached_property
    def _link_count(self) -> int:
        return sum(each.kind == "EQUALS" or each.text in EQUIVALENCE_SIGNS for each in self.tokens)

    @cached_property
    def _operand_braces(self) -> set[int]:
        """The places of the braces whose end a connective follows."""
        found, opened = set(), []
        for place, token in enumerate(self.tokens):
            if token.kind == "LBRACE":
                opened.append(place)
            elif token.kind == "RBRACE" and opened:
                start = opened.pop()
                if self.at(place + 1).kind in BINARY:
                    found.add(start)
        return found
