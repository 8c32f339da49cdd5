"""From lines of tokens to formulas with separators between them.

    text = {line}
    line = [bullet] [number] [item {separator [number] item}] ["." | "?"]
    item = ["therefore"] {label} formula {remark} | remark

numbering.py has the bullets and the numbers, labels.py the labels, and remarks.py the remarks.
A line break is a separator unless a formula must go on. What stands between two dollar signs is one
unit, so a connective outside them never binds inside.
"""

from itertools import groupby

from edusat.deadline import BATCH, count_work, paced
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.labels import PROVE, Labels
from edusat.reading.lines import depths
from edusat.reading.numbering import Numbering
from edusat.reading.remarks import Remarks
from edusat.reading.spellings import EQUIVALENCE_SIGNS, WIDE_SPACE, WORD_CONNECTIVES
from edusat.reading.tokens import (
    BINARY,
    CLOSERS,
    CLOSING,
    ENDS_FORMULA,
    STARTS_FORMULA,
    Token,
    is_link,
)
from edusat.reading.vocabulary import roles_of

_BEFORE_ITEM = frozenset({"SEP", "LBRACE", "TURNSTILE", "RULE", "LABEL"})
_MAY_START_REMARK = STARTS_FORMULA | {"COLON", "UNKNOWN", "TURNSTILE", "TICK"}


def arranged(draft: Draft, tokens: list[Token], is_chain: bool) -> list[Token]:
    """A label leaves a LABEL, by which a working tells its steps."""
    tokens = _Layout(draft, tokens, is_chain).arranged()
    return _with_units(draft, tokens) if draft.spans else tokens


class _Layout:
    def __init__(self, draft: Draft, tokens: list[Token], is_chain: bool) -> None:
        kinds = {token.kind for token in paced(tokens)}
        self.draft = draft
        self.tokens = tokens
        self.has_sums = "+" in draft.text and any(each.text == "+" for each in tokens)
        self.is_algebraic = draft.is_algebra or self.has_sums or "PRIME" in kinds
        self.remarks = Remarks(draft, tokens, is_chain)
        self.labels = Labels(self.remarks)
        self.numbering = Numbering(self.labels, self.is_algebraic)
        self.at = self.labels.at
        self.has_names = not kinds.isdisjoint(("COLON", "DEFINES", "EQUALS")) or is_chain
        self.has_names |= any(sign in draft.text for sign in EQUIVALENCE_SIGNS)
        self.has_turnstile = not kinds.isdisjoint(("TURNSTILE", "RULE")) or "|-" in draft.text
        self.ends_with_stop = draft.text.rstrip(" \n$?").endswith(".")
        self.kept: list[Token] = []
        self.brackets: list[str] = []
        self.previous = "SEP"
        self.is_numbered = False  # the line at hand

    def arranged(self) -> list[Token]:
        place = self._line_start(0)
        while place < len(self.tokens):
            start = place
            while place < len(self.tokens) and place < start + BATCH:
                place = self._step(place)
            count_work(place - start)
        variables = {token.text for token in paced(self.kept) if token.kind == "NAME"}
        for name in self.labels.names:
            if name in variables and not self.draft.knows(name):
                self.draft.warn(
                    Message(
                        "'{name}' names a formula, but inside a formula it is only a variable",
                        name=name,
                    )
                )
        return self.kept

    def _step(self, place: int) -> int:
        """Deal with the token at this place, and give the place of the next."""
        token = self.tokens[place]
        kind = token.kind
        if kind == "NEWLINE":
            return self._line_break(place)
        if self.previous in ENDS_FORMULA:
            if kind == "NAME" and (connective := self._connective(place)):
                kind = connective
            elif kind == "DOT":
                return self._dot(place)
            elif kind in _MAY_START_REMARK and (end := self._after_formula(place)) > place:
                return end
            if kind == "AND" and self._joins_items(place):
                kind = "SEP"
        elif self.previous in _BEFORE_ITEM:
            if (end := self._before_formula(place)) > place:
                return end
        elif self.remarks.in_chain and (end := self._in_link(place)) > place:
            return end
        if kind in CLOSING:
            is_empty = self.at(place + 1).kind == "RBRACE"  # as after "|-"
            if self.previous == "NOT" and token.text == "{" and not is_empty:
                kind = "GROUP"
            self.brackets.append(kind)
        elif kind in CLOSERS and self.brackets:
            if self.brackets.pop() == "GROUP" and kind == "RBRACE":
                kind = "GROUP_END"
        elif kind == "EQUALS" or token.text in EQUIVALENCE_SIGNS:
            self.remarks.in_chain = True
            if kind == self.previous == "EQUALS":
                return place + 1
        elif kind == "IFF" and self.labels.is_chain:
            self.remarks.in_chain = True
        self.kept.append(token if kind == token.kind else token._replace(kind=kind))
        self.previous = kind
        return place + 1

    def _keep(self, kind: str, token: Token, text: str | None = None) -> None:
        self.kept.append(token._replace(kind=kind, text=text))
        self.previous = kind

    def _is_between_items(self) -> bool:
        return not self.brackets or self.brackets[-1] == "LBRACE"

    def _line_break(self, place: int) -> int:
        line_break = self.tokens[place]
        while place < len(self.tokens) and self.tokens[place].kind == "NEWLINE":
            place += 1
        if not self._is_between_items():
            return place
        if self.previous in ENDS_FORMULA or self.previous in _BEFORE_ITEM:
            place = self._line_start(place)
        if self.previous in ENDS_FORMULA and self.at(place).kind not in BINARY:
            self._keep("SEP", line_break)
        return place

    def _line_start(self, place: int) -> int:
        place = self.numbering.after_bullet(place)
        is_conclusion = self.labels.after_therefore(place) > place
        end = place if is_conclusion else self.numbering.after_number(place)
        self.is_numbered = end > place
        return end

    def _before_formula(self, place: int) -> int:
        token = self.tokens[place]
        if not self.brackets:
            if token.text == "¿" or (self.kept and self._is_idle(place)):
                return place + 1
            if self._may_end_a_label(place):
                doubt = Message("a '-' after a label is read as 'not'; if it is not, write ':'")
                self.draft.doubt("dash after a label", doubt)
                return place + (self.draft.other_reading == "dash after a label")
            if (end := self.labels.after_therefore(place)) > place:
                self._keep("TURNSTILE", token)
                return end
            if (end := self._after_lone_remark(place)) > place:
                return end
            if self.kept and self.kept[-1].text in (";", ".", ",") and token.kind != "NAME":
                end = self.numbering.after_number(place)
                if end > place + 1:
                    return end
        if not self._is_between_items():
            return place
        end = self.labels.after_name(place) if self.has_names else place
        if end == place and not self.brackets:
            end = self.labels.after_lead(place)
        if end > place:
            self._label(place, end)
        return end

    def _label(self, start: int, end: int) -> None:
        role = self.labels.leave_out(start, end)
        if self.kept and self.kept[-1].text == "," and "given" in roles_of(role):  # "p, given q"
            self.draft.leave_out(self.tokens[start].start, self.tokens[end - 1].end, True)
        has_premises = any(token.kind in ENDS_FORMULA for token in self.kept[-3:])
        if role == PROVE and has_premises and not self.has_turnstile:
            self._keep("TURNSTILE", self.tokens[start])
        else:
            self._keep("LABEL", self.tokens[start], role)

    def _may_end_a_label(self, place: int) -> bool:
        """As the dash of "Answer - p" may."""
        token, before = self.tokens[place], self.tokens[place - 1]
        if token.text not in ("-", "–") or not place or not before.text.isalnum():
            return False
        return bool(self.draft.gap(before, token) and self.draft.gap(token, self.at(place + 1)))

    def _is_idle(self, place: int) -> bool:
        """The "and" after the last comma of a list, or a stop after a remark."""
        token = self.tokens[place]
        if token.kind == "DOT":
            return self.at(place + 1).kind == "NEWLINE"
        is_outside = token.text in ("and", "y") and self.draft.is_outside(token)
        return is_outside and self.labels.starts_formula(place + 1)

    def _joins_items(self, place: int) -> bool:
        r"""As the word does in "p → q \quad and \quad p"."""
        before, token, after = self.at(place - 1), self.tokens[place], self.at(place + 1)
        gaps = self.draft.gap(before, token), self.draft.gap(token, after)
        return token.text.isalpha() and not self.brackets and all(WIDE_SPACE in g for g in gaps)

    def _after_lone_remark(self, place: int) -> int:
        """It goes with the separator before it, so that a link may follow."""
        if not self.kept and self.draft.known is None:
            return place
        if self.draft.known is not None and self.labels.after_lead(place) > place:
            return place
        end = self.remarks.after_alone(place)
        if (
            end > place
            and self.previous == "SEP"
            and self.kept
            and not self.labels.starts_formula(end)
        ):
            self.kept.pop()
            self.previous = self.kept[-1].kind if self.kept else "SEP"
        return end

    def _after_formula(self, place: int) -> int:
        """No connective follows the formula, so a remark or another formula may."""
        token = self.tokens[place]
        if self.brackets:
            return self.remarks.after_interruption(place) if self.remarks.in_chain else place
        is_last = self.at(place + 1).kind == "NEWLINE"
        if is_last and token.text == "?" and (self.draft.known is None or "¿" in self.draft.text):
            return place + 1
        if token.kind == "TICK" and self.draft.known is not None:
            return place + 1
        if (end := self.labels.after_therefore(place)) > place:
            self._keep("TURNSTILE", token)
            return end
        if self.is_numbered and (end := self.numbering.after_number(place)) > place + 1:
            self._keep("SEP", token, "\n")
            return end
        if (end := self.remarks.after_a_formula(place)) > place:
            return end
        gap = self.draft.gap(self.tokens[place - 1], token)
        if WIDE_SPACE in gap and token.kind in STARTS_FORMULA and not self.is_algebraic:
            self._keep("SEP", token, ",")
            return self._step(place)
        return place

    def _in_link(self, place: int) -> int:
        if self.previous not in ("EQUALS", "IFF"):
            return self.remarks.after_interruption(place)
        if self.draft.known is not None and (end := self.labels.after_lead(place)) > place:
            self.labels.leave_out(place, end)
            return end
        return self.remarks.after_alone(place)

    def _connective(self, place: int) -> str | None:
        """The Spanish "y" and "o", and "v", are connectives only where one can stand."""
        token = self.tokens[place]
        word = token.text.lower()
        if word not in WORD_CONNECTIVES:
            return None
        if len(word) == 1:
            is_spelled_otherwise = self.has_sums if word == "v" else self.is_algebraic
            if self.draft.is_algebra or is_spelled_otherwise:
                return None
            before, after = self.tokens[place - 1], self.at(place + 1)
            run = before.text + token.text + after.text
            is_run = run in ("xyz", "uvw", "UVW") or (token.text == "Y" and set(run) & set("XZ"))
            touches_bar = before.text == "}" and before.end == token.start and word == "y"
            may_be_variable = self.draft.known is None or self.draft.knows(token.text)
            if (is_run or touches_bar) and may_be_variable:
                self.draft.warn(
                    Message(
                        "'{letter}' is read as a connective; for a product of variables, write &"
                        " between them, or use --notation algebra",
                        letter=token.text,
                    )
                )
        return WORD_CONNECTIVES[word]

    def _dot(self, place: int) -> int:
        """A dot ends a formula, or is a product."""
        dot, following = self.tokens[place], self.at(place + 1)
        if following.kind in ("NEWLINE", "SEP", "RBRACE", "TURNSTILE", "RULE"):
            return place + 1
        before = self.draft.gap(self.tokens[place - 1], dot)
        is_stop = before in ("", "$", "$$") and self.draft.gap(dot, following).strip("$")
        if not is_stop or self.brackets or (self.is_algebraic and not before):
            self._keep("AND" if following.kind != "DOT" else "DOT", dot)
        elif before or self.ends_with_stop or self.labels.starts_sentence(place + 1):
            self._keep("SEP", dot)
        else:
            self._keep("DOT", dot)  # either reading is likely, so it is refused
        return place + 1


def _with_units(draft: Draft, tokens: list[Token]) -> list[Token]:
    """Brackets around each span that a connective outside it, or a product, would bind into."""
    groups = [(span, list(group)) for span, group in groupby(paced(tokens), draft.span_of)]
    edge: tuple[int | None, list[Token]] = (None, [Token("SEP", "", 0, 0)])
    for (left, before), (span, inner), (right, after) in zip(
        [edge, *groups], groups, [*groups[1:], edge], strict=False
    ):
        is_whole = inner[0].kind in (*STARTS_FORMULA, "LABEL") and inner[-1].kind in ENDS_FORMULA
        balance = sum((each.kind in CLOSING) - (each.kind in CLOSERS) for each in inner)
        if span is None or not is_whole or balance:
            continue
        outer = [each for each, depth in zip(inner, depths(inner), strict=True) if not depth]
        is_a_list = inner[0].text == r"\{" or any(
            each.kind in ("SEP", "TURNSTILE", "LABEL") or is_link(each) for each in outer
        )
        is_bound = False
        for other, group, at, operands in (
            (left, before, -1, ENDS_FORMULA),
            (right, after, 0, STARTS_FORMULA),
        ):
            sign = group[at]
            if other is None and is_a_list and sign.kind == "AND" and sign.text.isalpha():
                group[at] = sign._replace(kind="SEP", text=";")
            elif other is None and sign.kind in (*BINARY, "NOT", "PRIME") and not is_link(sign):
                is_bound = True
            is_bound |= sign.kind in operands and not is_a_list
        if is_bound and any(each.kind in (*BINARY, "SEP") for each in outer):
            inner.insert(0, inner[0]._replace(kind="LPAR", text="("))
            inner.append(inner[-1]._replace(kind="RPAR", text=")"))
    return [token for _, group in groups for token in group]
