"""The remark after a formula: the law that a step uses, a reason, or the line's number.

    remark = "(" number ")" | [opening | dash | ":"] (reason | law | prose | set phrase)
    reason = ("by" | "because") anything
    law    = words, one of which names a law, and then anything

Prose must be set apart by brackets or a wide gap. A set phrase has only words of the vocabulary.
A remark ends with its bracket, with its line, or at the next link. To drop part of a formula would
change the question, so what is not plainly a remark is left for the grammar of formulas to refuse.
"""

from functools import cached_property
from itertools import takewhile

from edusat.reading.draft import Draft
from edusat.reading.spellings import WIDE_SPACE, WORD_CONNECTIVES
from edusat.reading.tokens import BINARY, CLOSERS, CLOSING, Token, is_link
from edusat.reading.vocabulary import roles_of

LAWS = frozenset({"law", "negating", "class", "status"})
_REASONS = frozenset({"by", "because"})
_SET_PHRASES = frozenset({"form", "result", "done", "class", "verdict"})
_MEANINGS = frozenset({"negation", "negating", "change", "variable", "class", "verdict"})
_LONGEST_LOOK = 12


def is_word(draft: Draft, token: Token) -> bool:
    if token.kind != "NAME" or len(token.text) < 2 or not token.text[:2].isalpha():
        return False
    return not (draft.knows(token.text) or draft.in_other_case(token.text))


def is_wide(gap: str) -> bool:
    return "  " in gap or "\t" in gap or WIDE_SPACE in gap


class Remarks:
    """Each `after_` method takes a place in the tokens, and gives the place after the remark there.
    If there is none, that is the same place."""

    def __init__(self, draft: Draft, tokens: list[Token], is_chain: bool) -> None:
        self.draft = draft
        self.tokens = tokens
        self.is_chain = is_chain  # the text may be a working
        self.in_chain = False  # a link has been passed

    def after_a_formula(self, place: int) -> int:
        return self._passed(place) if self._follows_formula(place) else place

    def after_alone(self, place: int) -> int:
        """Where a formula could stand: "[De Morgan]" on a line, or ", which is in CNF"."""
        line = self.line(place)
        is_bracketed = bool(line) and line[0].kind in CLOSING
        rest = list(takewhile(lambda token: token.kind not in CLOSERS, line[is_bracketed:]))
        if not rest or not is_word(self.draft, rest[0]):
            return place
        is_answer = self.draft.known is not None
        if is_bracketed or self._roles(rest[:1]) & _REASONS:
            is_words = self._is_prose(rest) or (is_answer and "law" in roles_of(rest[0].text))
            is_words |= is_answer and len(rest) == 1
            is_remark = is_words and bool(self._roles(rest) & LAWS)
            is_remark |= is_answer and self._is_prose(rest) and "because" in self._roles(rest[:1])
        else:
            has_no_formula = not any(
                all(map(self.draft.knows, t.text)) or self.draft.knows(t.text) for t in line
            )
            is_remark = is_answer and has_no_formula and bool(self._roles(rest[:3]) & LAWS)
        return (
            self._passed(place) if is_remark or (is_answer and self._is_set_phrase(rest)) else place
        )

    def after_interruption(self, place: int) -> int:
        """A trace that wraps a long formula puts the remark beside its first line."""
        token = self.tokens[place]
        if not self.is_chain or not is_word(self.draft, token) or not roles_of(token.text) & LAWS:
            return place
        goes_on = place + len(self.line(place)) + 1 < len(self.tokens)
        return self._passed(place) if goes_on and is_wide(self._gap(place)) else place

    def sole_words(self, place: int) -> list[str]:
        """The words of a remark that fills the rest of the line, if it can hardly be a formula."""
        rest = self.line(place)
        if len(rest) > 2 and CLOSING.get(rest[0].kind) == rest[-1].kind:
            rest = rest[1:-1]
        elif self.draft.known is None:
            return []  # any word could be a variable
        words = [token.text for token in rest]
        if not all(is_word(self.draft, token) for token in rest):
            return []
        # "def" is a product where d, e and f are variables.
        if any(
            each.lower() in WORD_CONNECTIVES or all(map(self.draft.knows, each)) for each in words
        ):
            return []
        return words if self._roles(rest) & LAWS else []

    def line(self, place: int) -> list[Token]:
        ahead = self.tokens[place : place + _LONGEST_LOOK]
        return list(takewhile(lambda token: token.kind != "NEWLINE", ahead))

    def leave_out(
        self, start: int, end: int, is_suspect: bool = False, is_a_name: bool = False
    ) -> None:
        """For a label as for a remark. A name such as "S =" says nothing of its formula."""
        tokens = self.tokens[start:end]
        may_matter = is_suspect or (not is_a_name and self._may_matter(tokens, end))
        self.draft.leave_out(tokens[0].start, tokens[-1].end, may_matter)

    def _may_matter(self, tokens: list[Token], end: int) -> bool:
        """A law or a reason only explains, and so does whatever stands before a later link."""
        roles = self._roles(tokens[:-1] if tokens[-1].kind == "EQUALS" else tokens)
        if "let" in roles or tokens[-1].kind == "EQUALS":  # Let S' =
            roles -= {"variable", "connective"}
        if roles & {"cross", "doubt"}:
            return True
        if self.is_chain and self.draft.known is not None:
            roles -= {"class", "verdict"}  # the reader of workings judges these
            roles -= {"change"} if roles & {"law", "form"} else set()  # "without implications"
        if "negating" in roles and "law" not in roles and tokens[0].start < self._first_formula:
            return True  # "The negation of:"
        if self.is_chain and end <= self._last_link:
            return False
        is_beside_a_line = self._has_lines and self.tokens[end - len(tokens) - 1].kind != "NEWLINE"
        is_a_step = is_beside_a_line or tokens[-1].kind == "COLON"
        is_in_working = self.in_chain or (self.is_chain and is_a_step)
        if is_in_working and roles & LAWS and ("law" in roles or "variable" not in roles):
            return False
        if self.draft.known is not None and "because" in roles:
            return False
        if "law" in roles:
            quoted = {"negating"} if self.draft.known is None else {"negating", "variable"}
            return bool(roles & (_MEANINGS - quoted))
        return bool(roles & (_MEANINGS | {"connective"}))

    def _roles(self, tokens: list[Token]) -> set[str]:
        roles: set[str] = set()
        for token in tokens:
            if token.kind in ("CROSS", "STRUCK"):
                roles.add("cross")
            elif token.text[0].isalpha() and not self._is_variable(token):
                roles |= roles_of(token.text)
            elif token.kind == "NAME":
                roles.add("variable")
            elif token.kind in (*BINARY, "NOT", "TRUE", "FALSE") and token.text not in "-–1":
                roles.add("connective")
        return roles

    def _is_variable(self, token: Token) -> bool:
        """The "a" and "y" of a sentence are not."""
        if "small" in roles_of(token.text):
            return False
        if self.draft.known is not None:
            return self.draft.knows(token.text)
        return token.kind == "NAME" and not is_word(self.draft, token)

    @cached_property
    def _has_lines(self) -> bool:
        return "\n" in self.draft.text.strip()

    @cached_property
    def _first_formula(self) -> int:
        return next((token.start for token in self.tokens if self._is_variable(token)), 0)

    @cached_property
    def _last_link(self) -> int:
        return max((at for at, token in enumerate(self.tokens) if is_link(token)), default=-1)

    def _gap(self, place: int) -> str:
        return self.draft.gap(self.tokens[place - 1], self.tokens[place])

    def _follows_formula(self, place: int) -> bool:
        gap, rest = self._gap(place), self.line(place)
        if not gap and rest[0].kind != "LSQB":
            return False
        is_bracketed = rest[0].kind in CLOSING
        if is_bracketed and len(rest) > 2 and rest[2].kind in CLOSERS and _is_number(rest[1]):
            return True
        if is_bracketed and self._is_a_citation(rest[1:]):
            return True
        if is_bracketed or rest[0].text in ("-", "–", "—", ":", "/"):
            rest = [token for token in rest[1:] if token.text not in ("-", "/")]
        rest = list(takewhile(lambda token: not is_link(token), rest))
        may_be_a_sentence = self.draft.known is not None or any(
            map(self.draft.is_outside, rest[:1])
        )
        if may_be_a_sentence and self._is_set_phrase(rest):
            return True
        if not rest or not is_word(self.draft, rest[0]):
            return False
        roles, is_set_apart = roles_of(rest[0].text), is_bracketed or is_wide(gap)
        if roles & _REASONS and len(rest) > 1:
            return self._is_a_reason(rest)
        if "abbreviation" in roles and not self.draft.is_algebra:
            return is_set_apart
        if roles & LAWS or (self._is_prose(rest) and self._roles(rest) & LAWS):
            if not (self.in_chain or is_bracketed) and any(each.kind in BINARY for each in rest):
                return False
            has_letters = any(each.kind == "NAME" and len(each.text) == 1 for each in rest)
            return is_set_apart or not (has_letters or is_word(self.draft, self.tokens[place - 1]))
        return is_set_apart and self._is_other_prose(rest, is_bracketed)

    def _is_a_citation(self, rest: list[Token]) -> bool:
        """Numbers and words, as in "(2, distribution)", "(step 1)" and "(2 clauses)"."""
        inner = [t for t in takewhile(lambda t: t.kind not in CLOSERS, rest) if t.text != ","]
        words = [token for token in inner if is_word(self.draft, token)]
        numbers = [token for token in inner if _is_number(token)]
        return bool(words and numbers) and len(words) + len(numbers) == len(inner) < len(rest)

    def _is_a_reason(self, rest: list[Token]) -> bool:
        """In algebra "by" may be a product, and before a letter so may "por"."""
        first, second = rest[:2]
        has_law = bool(self._roles(rest) & LAWS)
        if is_word(self.draft, second) or _is_number(second) or second.kind == "LPAR":
            return has_law or not self.draft.is_algebra or first.text != "by"
        return has_law or first.text.lower() not in ("by", "por")

    def _is_other_prose(self, rest: list[Token], is_bracketed: bool) -> bool:
        """Outside a working, one unknown word is rather a variable."""
        words = [token.text for token in rest if is_word(self.draft, token)]
        is_a_product = all(
            word.isupper() or (word.islower() and list(word) == sorted(word)) for word in words[:2]
        )
        is_closed = is_bracketed and len(rest) > 1 and rest[1].kind in CLOSERS
        is_one_word = len(words[0]) > 3 and (is_closed or (len(words) == 1 and len(rest) < 3))
        if is_a_product or not (is_one_word or self._is_prose(rest)):
            return False
        return self.in_chain or (is_bracketed and (not is_one_word or bool(roles_of(words[0]))))

    def _is_prose(self, rest: list[Token]) -> bool:
        """Two words with no connective between them."""
        if len(rest) < 2 or rest[1].text.lower() in WORD_CONNECTIVES:
            return False
        return is_word(self.draft, rest[0]) and is_word(self.draft, rest[1])

    def _is_set_phrase(self, rest: list[Token]) -> bool:
        """Such as "which is already in CNF", or "QED"."""
        words = list(takewhile(lambda token: token.kind not in (*CLOSERS, "DOT", "SEP"), rest))
        words = [token for token in words if token.text != "?"]
        are_known = all(t.kind in ("NAME", "NOT") and roles_of(t.text) for t in words)
        return are_known and bool(self._roles(words) & _SET_PHRASES)

    def _passed(self, start: int) -> int:
        end, has_a_link = self._end(start)
        tokens = self.tokens[start:end]
        if len(tokens) == 3 and _is_number(tokens[1]) and tokens[0].kind in CLOSING:
            return end  # the number of the line
        is_expected = self.in_chain or self._roles(tokens) & {*LAWS, *_SET_PHRASES, "abbreviation"}
        self.leave_out(start, end, has_a_link or (self.draft.known is None and not is_expected))
        return end

    def _end(self, start: int) -> tuple[int, bool]:
        """The place after a remark, and whether a link in it may really belong to the chain."""
        depth, has_a_link = 0, False
        quotes_a_law = False  # as in "absorption: p ∨ (p ∧ q) ≡ p"
        for place in range(start, len(self.tokens)):
            token = self.tokens[place]
            depth += (token.kind in CLOSING) - (token.kind in CLOSERS)
            if token.kind == "NEWLINE":
                return place, has_a_link
            if depth > 0:
                continue
            if self.tokens[start].kind in CLOSING:
                is_a_label = self.line(place + 1)[:1] and self.tokens[place + 1].kind == "COLON"
                return place + 1 + bool(is_a_label), False
            if is_link(token) and (not quotes_a_law or is_wide(self._gap(place))):
                return place, has_a_link
            has_a_link |= is_link(token) and not is_wide(self._gap(start))
            quotes_a_law |= token.kind in BINARY or token.kind == "COLON"
            if place > start and not self.in_chain and token.kind in ("SEP", "TURNSTILE", "RULE"):
                following = self.line(place + 1)
                if token.kind != "SEP" or (following and not _is_number(following[0])):
                    return place, has_a_link
        return len(self.tokens), has_a_link


def _is_number(token: Token) -> bool:
    return token.text.isdigit() and token.text != "0"
