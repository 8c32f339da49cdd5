"""The words that the readers know, by the part that they play and by language."""

from functools import cache, lru_cache

from edusat.reading.vocabulary.formulas import AROUND_FORMULAS
from edusat.words import folded


@cache
def phrases(role: str) -> list[list[str]]:
    """The longest first."""
    return sorted(map(str.split, AROUND_FORMULAS[role].spellings()), key=len, reverse=True)


@cache
def _roles() -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for role, words in AROUND_FORMULAS.items():
        for spelling in words.spellings():
            found.setdefault(spelling, set()).add(role)
    return found


@lru_cache(maxsize=4096)
def roles_of(word: str) -> frozenset[str]:
    """The parts that a word can play around a formula."""
    plain = folded(word[:30])
    spellings = [word, plain, *(plain[:end] + "-" for end in range(4, len(plain) + 1))]
    return frozenset(role for each in spellings for role in _roles().get(each, ()))
