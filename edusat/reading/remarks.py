"""The remark at the end of a line: the law that a step uses, or the line's number.

To drop part of a formula would change the question, so a remark must be plainly one.
"""

from itertools import takewhile

from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.spellings import DOUBLE_IFF, EQUIVALENCE_SIGNS, WIDE_SPACE, WORD_CONNECTIVES
from edusat.reading.tokens import BINARY, CLOSERS, CLOSING, Token

_STEMS = tuple(
    """morgan demorgan distrib associ asocia assoc commut conmut absor idempot double doble negat
    negaci involu implicat implicaci condition condicion bicondi contrapos contrarre transpos
    contradicti contradicci tautolog equivalen elimin remov interioriz simplif identi complement
    domina annul anula neutr invers exclu tercero definiti definici factor consens expan premis
    hypoth hipót hipot assum supuest theorem teorema axiom propert propiedad postula modus
    formula fórmula material exporta""".split()  # noqa: SIM905
)
_WORDS = frozenset(
    {"law", "laws", "ley", "leyes", "rule", "regla", "def", "dist", "comm", "impl", "move", "given"}
)
_LEADS = frozenset({"by", "por", "using", "usando", "aplicando", "since", "porque", "because"})
_ABBREVIATIONS = frozenset({"DM", "DeM", "DN", "MP", "MT"})
_NEGATING = ("negat", "negaci", "complement", "invers")
_LONGEST_LOOK = 12


def names_a_law(word: str) -> bool:
    return word.lower() in _WORDS or word.lower().startswith(_STEMS)


def starts_remark(draft: Draft, tokens: list[Token], place: int, in_chain: bool) -> bool:
    """Whether the rest of the line, which follows a whole formula, is a remark."""
    gap = draft.gap(tokens[place - 1], tokens[place])
    rest = _line(tokens, place)
    if not gap and rest[0].kind != "LSQB":
        return False
    is_bracketed = rest[0].kind in CLOSING
    is_set_apart = is_bracketed or is_wide(gap)
    if is_bracketed and len(rest) > 2 and rest[2].kind in CLOSERS and _is_number(rest[1]):
        return True
    if is_bracketed or rest[0].text in ("-", "–", "—", ":", "/"):
        rest = [token for token in rest[1:] if token.text not in ("-", "/")]
    rest = list(takewhile(lambda token: not _is_link(token), rest))
    if not rest or not _is_word(draft, rest[0]):
        return False
    first = rest[0].text
    words = [token.text for token in rest if _is_word(draft, token)]
    if first.lower() in _LEADS and len(rest) > 1:
        second = rest[1]
        if _is_word(draft, second) or _is_number(second) or second.kind == "LPAR":
            return not draft.is_algebra or first != "by" or any(map(names_a_law, words))
        return first.lower() not in ("by", "por") or any(map(names_a_law, words))
    if first in _ABBREVIATIONS and not draft.is_algebra:
        return is_set_apart
    has_letters = any(token.kind == "NAME" and len(token.text) == 1 for token in rest)
    if names_a_law(first) or (_is_prose(draft, rest) and any(map(names_a_law, words))):
        if not (in_chain or is_bracketed) and any(token.kind in BINARY for token in rest):
            return False
        if not in_chain and first.lower().startswith(_NEGATING):
            draft.warn(_left_out(rest[:1]))
        follows_word = tokens[place - 1].kind == "NAME" and _is_word(draft, tokens[place - 1])
        return is_set_apart or not (has_letters or follows_word)
    is_a_product = all(
        word.isupper() or (word.islower() and list(word) == sorted(word)) for word in words[:2]
    )
    is_worded = _is_prose(draft, rest) or (len(words) == 1 and len(first) > 3 and len(rest) < 3)
    if is_a_product or not is_set_apart or not is_worded:
        return False
    if is_bracketed and not in_chain and _is_prose(draft, rest):
        draft.warn(_left_out(rest[:2]))
        return True
    return in_chain


def is_whole_remark(draft: Draft, tokens: list[Token], place: int) -> bool:
    """Whether a remark stands where a formula could: "[De Morgan]" alone, or ", by De Morgan"."""
    rest = _line(tokens, place)
    if rest and rest[0].kind in CLOSING:
        rest = rest[1:]
    elif not rest or rest[0].text.lower() not in _LEADS:
        return False
    return _is_prose(draft, rest) and any(names_a_law(token.text) for token in rest)


def sole_remark(draft: Draft, tokens: list[Token], place: int) -> list[str]:
    """The words of a remark that fills the rest of the line, if it can hardly be a formula."""
    rest = _line(tokens, place)
    if len(rest) > 2 and CLOSING.get(rest[0].kind) == rest[-1].kind:
        rest = rest[1:-1]
    elif draft.known is None:
        return []  # any word could be a variable
    words = [token.text for token in rest]
    if not all(_is_word(draft, token) for token in rest):
        return []
    # "def" is a product where d, e and f are variables.
    if any(word.lower() in WORD_CONNECTIVES or all(map(draft.knows, word)) for word in words):
        return []
    return words if any(map(names_a_law, words)) else []


def interrupts_formula(draft: Draft, tokens: list[Token], place: int) -> bool:
    """A trace that wraps a long formula puts the remark beside its first line."""
    token = tokens[place]
    if not names_a_law(token.text) or draft.knows(token.text):
        return False
    goes_on = place + len(_line(tokens, place)) + 1 < len(tokens)
    return goes_on and is_wide(draft.gap(tokens[place - 1], token))


def remark_end(draft: Draft, tokens: list[Token], start: int, in_chain: bool) -> int:
    """The place after a remark. More may follow on its line, as in "A ≡ B (De Morgan) ≡ C"."""
    depth = 0
    quotes_a_law = False  # as in "absorption: p ∨ (p ∧ q) ≡ p"
    for place in range(start, len(tokens)):
        token = tokens[place]
        depth += (token.kind in CLOSING) - (token.kind in CLOSERS)
        if token.kind == "NEWLINE":
            return place
        if depth > 0:
            continue
        if tokens[start].kind in CLOSING:
            return place + 1
        is_link = _is_link(token)
        if is_link and (not quotes_a_law or is_wide(draft.gap(tokens[place - 1], token))):
            return place
        if is_link and not is_wide(draft.gap(tokens[start - 1], tokens[start])):
            draft.warn(_left_out(tokens[start : start + 2]))
        quotes_a_law |= token.kind in BINARY or token.kind == "COLON"
        if place > start and not in_chain and token.kind in ("SEP", "TURNSTILE", "RULE"):
            following = _line(tokens, place + 1)
            if token.kind != "SEP" or (following and not _is_number(following[0])):
                return place
    return len(tokens)


def _left_out(words: list[Token]) -> Message:
    text = " ".join(token.text for token in words) + " …"
    return Message("'{text}' is read as a remark, and left out", text=text)


def is_wide(gap: str) -> bool:
    return "  " in gap or "\t" in gap or WIDE_SPACE in gap


def _line(tokens: list[Token], place: int) -> list[Token]:
    rest = tokens[place : place + _LONGEST_LOOK]
    kinds = [token.kind for token in rest]
    return rest[: kinds.index("NEWLINE")] if "NEWLINE" in kinds else rest


def _is_link(token: Token) -> bool:
    return token.kind == "EQUALS" or token.text in EQUIVALENCE_SIGNS or token.text in DOUBLE_IFF


def _is_number(token: Token) -> bool:
    return token.text.isdigit() and token.text != "0"


def _is_word(draft: Draft, token: Token) -> bool:
    is_name = token.kind == "NAME" and not draft.knows(token.text)
    return is_name and len(token.text) > 1 and token.text[:2].isalpha()


def _is_prose(draft: Draft, rest: list[Token]) -> bool:
    """Two words with no connective between them."""
    if len(rest) < 2 or rest[1].text.lower() in WORD_CONNECTIVES:
        return False
    return _is_word(draft, rest[0]) and _is_word(draft, rest[1])
