"""Letters side by side: the products of Boolean algebra, and names that an exercise explains."""

import re
import unicodedata
from itertools import pairwise, starmap

from edusat.deadline import paced
from edusat.logic import capacity
from edusat.logic.names import canonical
from edusat.messages import Message
from edusat.reading.draft import Draft, read_as
from edusat.reading.spellings import BARS, WORD_CONNECTIVES
from edusat.reading.tokens import COMBINING_BARS, ENDS_FORMULA, STARTS_FORMULA, Token

_MARKS = "[\u0300-\u036f]*+"
_FACTOR = re.compile(
    rf"[^\W\d_]{_MARKS}(?:_\{{[\w, ]++\}}|(?:_?[0-9₀-₉]{_MARKS})++|_[a-z]++|_[A-Z])?"
)
_NO_BARS = dict.fromkeys(map(ord, COMBINING_BARS))
_CONSTANTS = {"T": "TRUE", "V": "TRUE", "F": "FALSE"}
_LONGEST_PRODUCT = 6


def factors(word: str) -> list[str]:
    """The letters of a word, each with its index and bar, or none if it has anything else."""
    word = unicodedata.normalize("NFD", word)
    found = _FACTOR.findall(word)
    if sum(map(len, found)) != len(word) or not all(each[0].isalpha() for each in found):
        return []
    return [unicodedata.normalize("NFC", factor) for factor in found]


def looks_like_product(name: str) -> bool:
    """AB, ab, xyz and x1x2 do. Words such as rain and Fog do not."""
    letters = [_unbarred(factor) for factor in factors(name)] if 1 < len(name) < 30 else []
    if not 1 < len(letters) <= _LONGEST_PRODUCT:
        return False
    if name.isupper() or all(letter[-1].isdigit() for letter in letters):
        return len(letters) < 5 or letters == sorted(letters)
    is_word = letters != sorted(letters) and len(letters) > 2 and set(letters) & set("aeiou")
    is_latin_or_greek = name[0] < "Ѐ"
    return name.islower() and is_latin_or_greek and "_" not in name and not is_word


def with_products(draft: Draft, tokens: list[Token]) -> list[Token]:
    """The tokens with an AND wherever things side by side are a product."""
    if draft.known is not None and not draft.is_algebra:
        tokens = _with_known_names(draft, tokens)
    if not draft.is_algebra:
        if not any(starmap(_is_product, pairwise(paced(tokens)))):
            return tokens
        if not _shows_algebra(draft, tokens):
            are_brackets = all(
                (before.kind == "RPAR" or draft.knows(before.text)) and after.kind == "LPAR"
                for before, after in pairwise(paced(tokens))
                if _is_product(before, after)
            )
            if are_brackets and draft.known is None:
                draft.warn(Message("brackets side by side are read as joined by 'and'"))
            return _with_signs(tokens) if are_brackets else tokens
        if draft.known is not None:
            return _with_signs(tokens)
        draft.is_algebra = True
        draft.warn(
            Message(
                "this is read as Boolean algebra, where each letter is a variable and 'ab' is"
                " 'a & b'; --notation algebra reads every formula so"
            )
        )
    letters: list[Token] = []
    for token in paced(tokens):
        letters += _letters(draft, token)
        capacity.require_room(capacity.to_read(len(tokens) + len(letters)))
    return _with_signs(_with_known_names(draft, letters) if draft.known is not None else letters)


def _is_product(before: Token, after: Token) -> bool:
    if before.kind not in ENDS_FORMULA or after.kind not in STARTS_FORMULA:
        return False
    if after.kind in ("TRUE", "FALSE", "BOX", "EMPTY") or after.text in ("-", "−", "–"):
        return False
    return before.kind not in ("RBRACE", "RSQB", "BOX", "INDEX") or after.kind not in (
        "LBRACE",
        "LSQB",
    )


def _with_signs(tokens: list[Token]) -> list[Token]:
    signed = tokens[:1]
    for before, after in pairwise(paced(tokens)):
        if _is_product(before, after):
            capacity.require_room(capacity.to_read(len(signed)))
            signed.append(Token("AND", "·", after.start, after.start))
        signed.append(after)
    return signed


def _shows_algebra(draft: Draft, tokens: list[Token]) -> bool:
    names = {token.text for token in tokens if token.kind == "NAME"}
    has_signs = any(t.kind == "PRIME" or t.text == "+" or t.text in BARS for t in paced(tokens))
    return has_signs and all(
        draft.knows(name) or len(factors(name)) == 1 or looks_like_product(name)
        for name in paced(names)
    )


def _letters(draft: Draft, token: Token) -> list[Token]:
    if token.text == "‾" and len(_typed_factors(draft, token)) > 1:
        return []  # each letter gets its own bar back
    typed = _typed_factors(draft, token) if token.kind == "NAME" else []
    if len(typed) < 2 or draft.knows(token.text):
        return [token]
    if len(token.text) > 2 and token.text.isalpha() and token.text.istitle():
        draft.warn(
            Message(
                "'{name}' is read as a product of its letters; for one variable, write {example}",
                name=token.text,
                example=f"{token.text[0]}_{token.text[1:]}",
            )
        )
    letters, was_barred = [], False
    capacity.require_room(capacity.to_read(2 * len(typed)))
    for factor in paced(typed):
        bars = sum(mark in COMBINING_BARS for mark in unicodedata.normalize("NFD", factor)[:3])
        if bars % 2:
            letters.append(token._replace(kind="NOT", text="‾"))
        if bars and was_barred:
            draft.warn(
                Message("each letter has its own bar here; for one bar over both, write ~(ab)")
            )
        was_barred = bars > 0
        letters.append(token._replace(text=canonical(_unbarred(factor))))
    return letters


def _typed_factors(draft: Draft, token: Token) -> list[str]:
    return factors(draft.text[token.start : token.end])


def _unbarred(factor: str) -> str:
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", factor).translate(_NO_BARS))


def _with_known_names(draft: Draft, tokens: list[Token]) -> list[Token]:
    """A name that the exercise does not have may be a constant, or several of its variables."""
    names = {token.text for token in tokens if token.kind == "NAME"}
    cases = {name: other for name in sorted(names) if (other := draft.in_other_case(name))}
    if cases.keys() <= _CONSTANTS.keys():  # but one who writes P for p also writes T for t
        cases = {}
    if (twice := [name for name in cases if cases[name] in names]) and not draft.other_reading:
        draft.doubts["case"] = draft.conventions["case"] = read_as(twice[0], cases[twice[0]])
        cases = {}
    explained: list[Token] = []
    for token in paced(tokens):
        if token.kind != "NAME" or draft.knows(token.text):
            explained.append(token)
        elif token.text in cases:
            draft.note_other_case(token.text, cases[token.text])
            explained.append(token._replace(text=cases[token.text]))
        elif token.text in _CONSTANTS:
            explained.append(token._replace(kind=_CONSTANTS[token.text]))
        else:
            follows_formula = bool(explained) and explained[-1].kind in ENDS_FORMULA
            explained += _known_parts(draft, token, follows_formula) or [token]
    return explained


def _known_parts(draft: Draft, name: Token, follows_formula: bool) -> list[Token]:
    """pvq as p ∨ q and ab as a ∧ b, or nothing if a letter is left unexplained."""
    parts: list[Token] = []
    letters = factors(name.text)
    if len(letters) > 1 and name.text.isupper() and not any(map(draft.knows, letters)):
        letters = [draft.in_other_case(letter) or letter for letter in letters]
    for letter in letters:
        if draft.knows(letter):
            if parts and follows_formula:
                parts.append(name._replace(kind="AND", text="·"))
            parts.append(name._replace(text=letter))
            follows_formula = True
        elif follows_formula and letter.lower() in WORD_CONNECTIVES:
            parts.append(name._replace(kind=WORD_CONNECTIVES[letter.lower()], text=letter))
            follows_formula = False
        else:
            return []
    if parts and "".join(letters) != name.text and name.text.isupper():
        draft.note_other_case(name.text, "".join(letters))
    return parts
