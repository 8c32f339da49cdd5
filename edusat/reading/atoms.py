"""Tokens that make one thing together: an atom with arguments, or a sign in LaTeX's braces."""

import re
from itertools import pairwise

from edusat.deadline import paced
from edusat.logic.names import canonical
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.spellings import BARS, WORD_CONNECTIVES
from edusat.reading.syntax_errors import connective_in_front
from edusat.reading.tokens import BINARY, ENDS_FORMULA, Token, indexed
from edusat.reading.vocabulary import roles_of

_WORD = r" *+\w(?:_\{[\w, ]++\}|\w)*+ *+"
_TERM = rf"{_WORD}(?:\({_WORD}(?:,{_WORD})*+\) *+)?"
_ARGUMENTS = re.compile(rf"\({_TERM}(?:,{_TERM})*+\)|\[ *+[0-9]++ *+(?:, *+[0-9]++ *+)*+\]")
_PAIR = re.compile(r"[a-zA-Z][0-9]++,[0-9]")
_CERTAIN_PAIR = re.compile(r"[a-zA-Z][0-9]++,(?:[2-9]|[0-9]{2}|[0-9]\))")
_MORE_INDICES = re.compile(r"(?<=[0-9])(?:,[0-9]++(?!\w))++")
_MINTERMS = re.compile(r"[mMd]\([0-9, ]++\)")
_SUMS = ("Σ", "Π", "∑", "∏", r"\sum", r"\prod")
_FUNCTION_NAMES = ("f", "g", "h", "F", "G", "H")
_CONNECTIVES = (BINARY - {"EQUALS", "IFF"}) | {"NOT"}
_SIGNS = BINARY | {"NOT", "PRIME", "SEP", "TURNSTILE"}
_DEEPEST_BARS = 4


def with_atoms(draft: Draft, tokens: list[Token]) -> list[Token]:
    """Pit(1, 2) becomes one name, and so does P1,2."""
    has_pairs = _CERTAIN_PAIR.search(draft.text)
    if not has_pairs and (pair := _PAIR.search(draft.text)):
        draft.warn(
            Message(
                "in '{text}' the comma separates two formulas; for two indices, write {example}",
                text=pair[0],
                example="P_{1,1}",
            )
        )
    joined: list[Token] = []
    for token in paced(tokens):
        if joined and token.end <= joined[-1].end and token.start > joined[-1].start:
            continue
        if joined and joined[-1].kind == "NAME" and joined[-1].end == token.start:
            if token.kind in ("LPAR", "LSQB") and (atom := _atom(draft, joined)):
                joined[-1] = atom
                continue
            if has_pairs and (more := _MORE_INDICES.match(draft.text, token.start)):
                text = joined[-1].text + more[0].replace(",", "_")
                joined[-1] = Token("NAME", text, joined[-1].start, more.end())
                continue
        if (
            token.text == "s"
            and len(joined) > 1
            and joined[-1].kind == "PRIME"
            and "law" in roles_of(joined[-2].text)
        ):
            joined[-2:] = [joined[-2]._replace(end=token.end)]  # De Morgan's
            continue
        if token.text.isdigit() and joined and joined[-1].text in ("}", r"\}"):
            is_index = joined[-1].end == token.start  # as "{p, q}₁" is pasted from a PDF
            token = token._replace(kind="INDEX", text="_" + token.text) if is_index else token
        joined.append(token)
    return joined


def _atom(draft: Draft, before: list[Token]) -> Token | None:
    head = before[-1]
    arguments = _ARGUMENTS.match(draft.text, head.end)
    if not arguments or head.text.endswith(")"):
        return None
    follows_formula = len(before) > 1 and before[-2].kind in (*ENDS_FORMULA, "NEWLINE")
    if follows_formula and head.text.lower() in WORD_CONNECTIVES and "," not in arguments[0]:
        return None
    if "connective_name" in roles_of(head.text):
        raise draft.error(head.start, connective_in_front())
    sign = before[-2].text if len(before) > 1 else ""
    is_defined = sign == "=" and len(before) > 2 and before[-3].text[0] in _FUNCTION_NAMES
    is_a_list = _MINTERMS.match(draft.text, head.start) and draft.known is None
    is_alone = (
        not sign and not draft.text[arguments.end() :].strip() and arguments[0].count(",") > 2
    )
    if head.text[0] in _SUMS or sign in _SUMS or (is_a_list and (is_defined or is_alone)):
        problem = Message("a list of minterms or maxterms is not read; write out its terms")
        raise draft.error(head.start, problem)
    inner = arguments[0][1:-1].split()
    if any(one[-1].isalnum() and other[0].isalnum() for one, other in pairwise(inner)):
        return None
    text = f"{head.text}({canonical(''.join(inner))})"
    may_be_product = "," not in text and arguments[0].startswith("(") and not draft.knows(text)
    if may_be_product and (draft.is_algebra or draft.knows(head.text)):
        is_defined = draft.text[arguments.end() : arguments.end() + 3].lstrip().startswith("=")
        if not (is_defined and head.text in _FUNCTION_NAMES):
            return None
    return Token("NAME", text, head.start, arguments.end())


def without_idle_braces(tokens: list[Token]) -> list[Token]:
    r"""LaTeX's braces around a lone sign, as in {\lnot}A, and its empty ones, change nothing."""
    kept: list[Token] = []
    for place, token in enumerate(paced(tokens)):
        if token.text == "}" and len(kept) > 1:
            if kept[-2].text == "{" and kept[-1].kind in _SIGNS:
                del kept[-2]
                continue
            neighbours = {kept[-2].kind, *[each.kind for each in tokens[place + 1 : place + 2]]}
            is_a_conclusion = [each.text for each in kept[-3:-1]] == ["|", "-"]
            if kept[-1].text == "{" and neighbours & _CONNECTIVES and not is_a_conclusion:
                del kept[-1]
                continue
        kept.append(token)
    return kept


def with_indices(tokens: list[Token], is_latex: bool) -> list[Token]:
    r"""In a formula, the index in {x}_1 or {\bar{x}}_1 belongs to x. That of (p ∨ q)_1 is a label.

    An index after a bar over several variables stays, and is refused.
    """
    kept: list[Token] = []
    for token, following in zip(paced(tokens), [*tokens[1:], None], strict=True):
        if token.kind != "INDEX":
            kept.append(token)
        elif (place := _lone_name(kept)) is not None:
            opening = [each.text for each in kept[max(place - 3, 0) : place]]
            is_an_item = (following is None or following.kind == "SEP") and (
                place < 3 or "SEP" in (kept[place - 2].kind, kept[place - 3].kind)
            )
            if is_an_item and not is_latex and not BARS.intersection(opening):
                continue  # the number of a clause, as in {p ∨ q}_1, {¬p}_2
            kept[place] = indexed(kept[place], token.text)
        elif not kept or kept[-1].kind in ("GROUP_END", "PRIME"):
            kept.append(token)
    return kept


def _lone_name(tokens: list[Token]) -> int | None:
    """The place of the name, if the last braces hold nothing but it and its negations."""
    place, depth = len(tokens) - 1, 0
    while place > 0 and tokens[place].text == "}" and depth < _DEEPEST_BARS:
        place, depth = place - 1, depth + 1
    if not depth or tokens[place].kind != "NAME":
        return None
    for token in reversed(tokens[max(0, place - 2 * _DEEPEST_BARS) : place]):
        if token.text != "{" and token.kind != "NOT":
            return None
        depth -= token.text == "{"
        if not depth:
            return place
    return None
