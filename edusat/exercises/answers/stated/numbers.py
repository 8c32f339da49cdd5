"""Counts in a sentence.

count   sum (("out of" | "/") sum)?
sum     digits or a number word, with + - × and ^      3.0 and 3,0 are 3; 1.024 and 1,024 are 1024
"""

import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from math import prod

from edusat.exercises.answers.stated.passage import (
    EDGE,
    NUMBERS,
    PLACED,
    SILENT,
    WITNESSES,
    Passage,
    Word,
)

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_DIGITS = r"[1-9][0-9]{0,2}(?:[,. \xa0\u202f][0-9]{3}(?![0-9]))++|[0-9]++(?:[.,]00?(?![0-9,]))?"
_POWER = rf"(?:{_DIGITS})(?: *+\^ *+(?:\{{[0-9]{{1,4}}\}}|[0-9]{{1,4}})|[{_RAISED}]{{1,4}})?"
_SUM = re.compile(rf"{_POWER}(?: *+(?:[-+*·×−]|\\cdot|\\times) *+{_POWER}){{0,64}}(?!\w|\.[0-9])")
_MOST_DIGITS, _MOST_SUMS = 20_000, 50
_COUNTED = (*WITNESSES, "assignment")
_AFTER_SOME = ("is", "not", "satisfies", "falsifies", "pronoun", "filler", "of", "other")


def with_numbers(passage: Passage, words: list[Word]) -> Iterator[Word]:
    """Digits such as 1 and 10 are truth values, unless they stand where a count would."""
    is_expected = passage.asks("count")
    last, done, sums = -9, 0, 0  # the place of the last number, where it ends, and how many so far
    for place, word in enumerate(words):
        if word.start < done:
            continue
        before = [each.role for each in words[max(place - 3, 0) : place]]
        after = next((each for each in words[place : place + 99] if each.start >= word.end), EDGE)
        is_near = place - last < 6
        # "3 of 4", "Of the 4 rows, 3 are true" and "3 (4 in total)"
        opens = after.role == "assignment" and set(before) <= {*SILENT, ".", "newline"}
        is_total = "of" in before[-2:] and (is_near or opens)
        # "There are 4 rows and one is false"
        is_some = is_near and "assignment" in before and after.role in _AFTER_SOME
        if word.role == "value" and word.text.isdigit() and _may_be_a_count(before):
            is_share = after.role == "of" and before[-1:] == ["at"]
            is_share |= passage.asks("count") and before[-1:] == ["filler"]  # "p=0 gives 1"
            is_share |= is_some and word.text == "1" and before[-1] in ("and", "only", "assignment")
            is_count = is_expected or is_total or is_share or after.role in _COUNTED
            word.role = "number" if is_count else "value"
        is_one = word.text in NUMBERS or (after.role == "model" and word.text != "a")
        if is_some and word.text in PLACED["one"]:
            word.role, word.text = "number", "one"
        elif word.role == "single" or (word.role == "article" and is_one and passage.asks("count")):
            is_count = passage.asks("count", "models") or after.role in _COUNTED
            word.role, word.text = "number" if is_count else "article", "one"
        if word.role == "number":
            number = NUMBERS.get(word.text)
            if match := sums < _MOST_SUMS and _SUM.match(passage.draft.text, word.start):
                number, word.end = _value(match[0]), match.end()
                sums += not match[0].isdigit()
            is_other = is_near and before[-1:] == ["("] and number != words[last].number
            is_total |= is_other and after.text in PLACED["overall"]
            word.role = "sign" if number is None else "total" if is_total else "number"
            word.number, last, done = number or 0, place, word.end
        elif word.text == "/" and before[-1:] == ["number"]:
            word.role = "of"
        elif word.role not in (*SILENT, "=") and done:
            is_expected = False
        yield word


def _may_be_a_count(before: list[str]) -> bool:
    """Not after "p =", and not inside a row of values."""
    *_, first, second = ["", "", *before]
    is_given = second in ("=", ":", "arrow", "is", "are") and first in ("variable", "glued")
    return not is_given and second not in ("variable", "value", "glued")


def _value(text: str) -> int | None:
    """Of a sum of products of powers, such as 2^3 - 1. None if it is too large."""
    text = re.sub(f"[{_RAISED}]+", lambda m: "^" + unicodedata.normalize("NFKC", m[0]), text)
    text = re.sub(r"[.,]00?(?![0-9])|[,.\s{}]", "", text)
    total = digits = 0
    for sign, term in re.findall(r"([-−+]?)([^-−+]+)", text):
        powers = [each.partition("^") for each in re.split(r"[*·×]|\\[a-z]+", term)]
        digits += sum(len(base) * int(power or 1) for base, _, power in powers)
        if digits > _MOST_DIGITS:
            return None
        # int refuses a very long text, and Decimal does not.
        value = prod(int(Decimal(base)) ** int(power or 1) for base, _, power in powers)
        total += value if sign in ("", "+") else -value
    return total
