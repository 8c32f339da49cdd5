"""Comparing words whatever their letter case and accents."""

import re
import unicodedata
from functools import lru_cache


def folded(text: str) -> str:
    """In lower case and without accents. Each character keeps its place."""
    return text.lower() if text.isascii() else "".join(map(_plain, text))


@lru_cache(maxsize=1024)
def _plain(character: str) -> str:
    return "'" if character == "’" else unicodedata.normalize("NFD", character.lower())[0]


def pieces(name: str) -> tuple[str, ...]:
    """The words and numbers of a name, by which "DPLL 01" and "dpll-1" are the same."""
    found = re.findall(r"[0-9]+|[^\W0-9_]+", folded(unicodedata.normalize("NFKC", name)))
    return tuple(each.lstrip("0") or "0" for each in found)


def squeezed(parts: tuple[str, ...]) -> str:
    """Without the spaces between words. Numbers stay apart: 1.1 is not 11."""
    return "".join(" " * each.isdigit() + each for each in parts)


def identity(student: str) -> str:
    """What two spellings of one student's identifier have in common."""
    return " ".join(unicodedata.normalize("NFKC", student).casefold().split())


def excerpt(text: str, room: int = 40) -> str:
    """The start of a text, on one line."""
    line = " ".join(text[: 4 * room].split())
    return line if len(line) <= room and len(text) <= 4 * room else line[:room] + "…"


def is_one_letter_off(typed: str, word: str) -> bool:
    """Whether one letter is missing, added or changed, or two neighbours are swapped."""
    if typed == word or abs(len(typed) - len(word)) > 1:
        return False
    same = 0
    while typed[same : same + 1] == word[same : same + 1]:
        same += 1
    ours, theirs = typed[same:], word[same:]
    is_swap = ours[:2] == theirs[:2][::-1] and ours[2:] == theirs[2:]
    return is_swap or ours[1:] in (theirs, theirs[1:]) or ours == theirs[1:]
