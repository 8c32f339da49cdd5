"""Connectives that are not one sign between two formulas: "if p then q", And(p, q), "only if".

Each function gives the same formula in tokens that the grammar has.
"""

from dataclasses import dataclass, field

from edusat.deadline import count_work, paced
from edusat.logic import capacity
from edusat.reading.tokens import BINARY, CLOSERS, CLOSING, ENDS_FORMULA, STARTS_FORMULA, Token
from edusat.reading.vocabulary import phrases
from edusat.words import folded

_PHRASES = {"if_and_only_if": "IFF", "only_if": "IMPLIES"}
_PHRASES_OF_ANSWERS = {"empty_clause": "BOX", "empty_set": "EMPTY"}
_THEN = {"if": "then", "si": "entonces"}
_CALLS = {
    "and": "AND", "or": "OR", "xor": "XOR", "nand": "AND", "nor": "OR", "xnor": "XOR",
    "implies": "IMPLIES", "iff": "IFF", "equivalent": "IFF", "ite": "ITE", "if": "ITE",
}  # fmt: skip
_NEGATED_CALLS = ("nand", "nor", "xnor")
_COMMAS = {"IMPLIES": 1, "IFF": 1, "ITE": 2}  # the others take any number


def with_plain_connectives(tokens: list[Token], is_answer: bool) -> list[Token]:
    words = {text.lower() for text in {token.text for token in paced(tokens)}}
    if is_answer:
        tokens = _with_phrases(tokens, _PHRASES_OF_ANSWERS)
    if words & _THEN.keys():
        tokens = _with_conditionals(_with_phrases(tokens, _PHRASES))
    if words & _CALLS.keys() and "," in words:
        tokens = _with_calls(tokens)
    return tokens


def _with_phrases(tokens: list[Token], kinds: dict[str, str]) -> list[Token]:
    known = [(phrase, kind) for role, kind in kinds.items() for phrase in phrases(role)]
    first_letters = {
        letter for phrase, _ in known for letter in (phrase[0][0], phrase[0][0].upper())
    }
    kept: list[Token] = []
    place = 0
    while place < len(tokens):
        count_work(1)
        token, length = tokens[place], 1
        follows_formula = bool(kept) and kept[-1].kind in ENDS_FORMULA
        for phrase, kind in known if token.text[0] in first_letters else ():
            words = tokens[place : place + len(phrase)]
            if [folded(word.text) for word in words] == phrase and (
                follows_formula or kind not in BINARY
            ):
                token, length = (
                    Token(kind, " ".join(phrase), token.start, words[-1].end),
                    len(words),
                )
                break
        kept.append(token)
        place += length
    return kept


def _with_conditionals(tokens: list[Token]) -> list[Token]:
    """ "if A then B" is "(A) → B". After a connective it needs brackets, to show where it ends."""
    kept: list[Token] = []
    waiting: list[int | None] = [None]  # for each open bracket, the place of its "if"
    for token, following in zip(paced(tokens), [*tokens[1:], None], strict=True):
        word, start = token.text.lower(), waiting[-1]
        leads = following is not None and following.kind in STARTS_FORMULA
        if token.kind in CLOSING:
            waiting.append(None)
        elif token.kind in CLOSERS and len(waiting) > 1:
            waiting.pop()
        elif word in _THEN and leads and _may_start_conditional(kept):
            waiting[-1] = len(kept)
        elif leads and start is not None and word == _THEN[kept[start].text.lower()]:
            if kept[-1].text == ",":
                kept.pop()
            if len(kept) > start + 1 and kept[-1].kind in (*ENDS_FORMULA, "NEWLINE"):
                kept[start] = kept[start]._replace(kind="LPAR", text="(")
                kept.append(token._replace(kind="RPAR", text=")"))
                token = token._replace(kind="IMPLIES", text="→")
                waiting[-1] = None
        kept.append(token)
    return kept


def _may_start_conditional(before: list[Token]) -> bool:
    if not before or before[-1].text == "→":
        return True
    return before[-1].kind not in (*BINARY, "NOT", "NAME")


@dataclass
class _Bracket:
    place: int
    commas: list[int] = field(default_factory=list)


def _with_calls(tokens: list[Token]) -> list[Token]:
    """And(A, B) is ((A) ∧ (B)), as sympy and Z3 print it."""
    replaced: dict[int, list[Token]] = {}
    opened: list[_Bracket] = []
    count = len(tokens)
    for place, token in enumerate(paced(tokens)):
        if token.kind in CLOSING:
            opened.append(_Bracket(place))
        elif token.text == "," and opened:
            opened[-1].commas.append(place)
        elif token.kind in CLOSERS and opened:
            bracket = opened.pop()
            if token.kind == "RPAR" and _is_call(tokens, bracket):
                count += 4 * len(bracket.commas) + 3  # the new tokens, and their lists
                capacity.require_room(capacity.to_read(count))
                replaced |= _written_out(tokens, bracket, place)
    places = enumerate(paced(tokens))
    return [new for place, token in places for new in replaced.get(place, [token])]


def _is_call(tokens: list[Token], bracket: _Bracket) -> bool:
    if not bracket.place or not bracket.commas or tokens[bracket.place].kind != "LPAR":
        return False
    name = tokens[bracket.place - 1]
    kind = _CALLS.get(name.text.lower()) if name.end == tokens[bracket.place].start else None
    if kind is None or _COMMAS.get(kind, len(bracket.commas)) != len(bracket.commas):
        return False
    before = tokens[bracket.place - 2] if bracket.place > 1 else None
    return before is None or before.kind not in ENDS_FORMULA


def _written_out(tokens: list[Token], bracket: _Bracket, end: int) -> dict[int, list[Token]]:
    """What the name, each comma and the closing bracket become."""
    name = tokens[bracket.place - 1]
    word = name.text.lower()
    head = [name._replace(kind="LPAR", text="(")]
    if word in _NEGATED_CALLS:
        head.insert(0, name._replace(kind="NOT"))
    found = {bracket.place - 1: head, end: [tokens[end], tokens[end]]}
    for place in paced(bracket.commas):
        comma = tokens[place]
        found[place] = [
            comma._replace(kind="RPAR", text=")"),
            comma._replace(kind=_CALLS[word]),
            comma._replace(kind="LPAR", text="("),
        ]
    return found
