"""The TOML of a sheet, and the mistakes that are made in writing it by hand."""

import re
import tomllib
from typing import Any

from edusat.errors import InputError
from edusat.messages import Message
from edusat.words import excerpt

# Between double quotes TOML reads \to as a tab and "o", which is the Spanish for "or".
_COMMAND = re.compile(
    r"\\\\|(\\(?:(?:to|top|tau|theta|therefore|neg|nu)(?![a-z])|text|right|rho|rbrace|b))"
)
_MARK = "\ue000"


class Mangled(str):
    """A text in which TOML took the start of a LaTeX command for a control character."""

    __slots__ = ()


def read_toml(text: str) -> Any:
    data = _parsed(text)
    # An escape is understood only between double quotes, so a second reading shows where they are.
    marked = _COMMAND.sub(lambda match: "\\uE000" if match[1] else match[0], text)
    if marked == text:
        return data
    return _with_mangled(data, _parsed(marked))


def _with_mangled(value: Any, marked: Any, depth: int = 0) -> Any:
    if depth > 8:  # a sheet has no text that deep
        return value
    if isinstance(value, dict):
        pairs = zip(value.items(), marked.values(), strict=True)
        return {key: _with_mangled(each, other, depth + 1) for (key, each), other in pairs}
    if isinstance(value, list):
        return [_with_mangled(a, b, depth + 1) for a, b in zip(value, marked, strict=True)]
    if isinstance(value, str) and marked.count(_MARK) > value.count(_MARK):
        return Mangled(value)
    return value


def _parsed(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text.replace("\xa0", " "))  # as pasted from a web page
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+), column (\d+)", str(error))
        lines = text.rstrip().split("\n")
        line = min(int(place[1]), len(lines)) if place else len(lines)
        typed = lines[line - 1]
        if "\\" in typed:
            mend = single_quotes()
        elif re.search("[“”‘’]", typed):
            mend = Message("use straight quotes, not curly ones")
        else:
            mend = Message('write each key once, as key = "value", under an [[exercise]]')
        raise InputError(
            Message(
                "line {line} is not valid TOML ({typed}); {mend}",
                line=line,
                typed=excerpt(typed),
                mend=mend,
            )
        ) from None


def single_quotes() -> Message:
    return Message("put a formula that has a backslash between single quotes")
