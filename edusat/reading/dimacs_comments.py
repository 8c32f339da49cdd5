"""The comments of a DIMACS file that carry meaning: names, and what to count."""

import re
from dataclasses import dataclass, field

from edusat import files
from edusat.logic.clauses import ClauseSet
from edusat.reading.dimacs_text import plain_text

_COMMENT = re.compile(rb"(?<![^\r\n])[ \t]*+[cC][ \t]++([^\r\n]*+)")
_NAME = re.compile(rb"([0-9]{1,9})[ \t]++(\S++)\s*+")
_PHRASE = re.compile(rb"([0-9]{1,9})[ \t]++(\S.*)")
_NUMBER = re.compile(rb"[1-9][0-9]*+")
_AUXILIARIES = re.compile(rb"auxiliary variables: ([0-9]{1,9})\s*+")
# The model counting competition writes "c p show"; older counters write "c ind".
_PROJECTION = re.compile(rb"(?i)(p\s++show|show|ind|p\s++ind)\s([\s0-9]++)")
_DAMAGED_PROJECTION = re.compile(rb"(?i)(p\s++(?:show|ind)\b|ind(?=\s[-+,;\s0-9]++$))")
_PROJECTED_TASK = re.compile(rb"(?i)(t\s++pmc)\s*+")
_WEIGHTS = re.compile(
    rb"(?i)((?:p\s++weight|weights?|w)(?=\s++-?[0-9.]++\s++-?[0-9.])|t\s++(?:p?wmc|wpmc)\b)"
)


@dataclass
class Comments:
    names: dict[int, bytes] = field(default_factory=dict)  # from lines such as "c 1 rain"
    phrases: dict[int, bytes] = field(default_factory=dict)  # "c 2 Dark Mode", or only a remark
    names_clash: bool = False  # a number has two names, or is not that of a variable
    auxiliaries: int = 0  # so many of the last variables are those of Tseitin's encoding
    projection: str | None = None  # how a comment begins that leaves variables out of the count
    shown: set[int] | None = None  # the numbers that such comments list, if they can all be read
    weights: str | None = None  # how a comment begins that asks for a weighted count

    def names_in_order(self) -> list[str]:
        names = self.phrases | self.names
        lines = b"\n".join(names[number] for number in sorted(names))
        return files.decode(lines).split("\n") if lines else []


def comments_for(problem: ClauseSet) -> list[str]:
    """The comments with which a clause set reads back as it is."""
    lines = [f"{number} {name}" for number, name in enumerate(problem.names, 1)]
    if problem.auxiliaries:
        lines.append(f"auxiliary variables: {problem.auxiliaries}")
    return lines


def read_comments(data: bytes, variable_count: int) -> Comments:
    found = Comments()
    variables = range(1, variable_count + 1)
    is_damaged = False
    for comment in _COMMENT.finditer(plain_text(data)):
        text = comment[1]
        if match := _NAME.fullmatch(text):
            number, name = int(match[1]), match[2]
            if number not in variables or found.names.setdefault(number, name) != name:
                found.names_clash = True
        elif (match := _PHRASE.match(text)) and int(match[1]) in variables:
            found.phrases.setdefault(int(match[1]), match[2].strip())
        elif match := _AUXILIARIES.fullmatch(text):
            found.auxiliaries = int(match[1])
        elif match := _WEIGHTS.match(text):
            found.weights = found.weights or _opening(match)
        elif match := _PROJECTED_TASK.fullmatch(text):
            found.projection = found.projection or _opening(match)
        elif match := _PROJECTION.fullmatch(text):
            found.projection = _opening(match)
            found.shown = found.shown or set()
            # Ten digits are enough to tell that a number is not that of a variable.
            found.shown.update(int(word[0][:10]) for word in _NUMBER.finditer(match[2]))
        elif match := _DAMAGED_PROJECTION.match(text):
            found.projection, is_damaged = _opening(match), True
    if is_damaged:
        found.shown = None
    elif found.shown and len(found.shown) == max(found.shown) == variable_count:
        found.projection = found.shown = None
    return found


def _opening(match: re.Match[bytes]) -> str:
    return " ".join(["c", *match[1].decode().split()])
