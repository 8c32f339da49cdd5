"""The names of variables: their one spelling, and their alphabetical order."""

import re
import unicodedata

_BRACED_INDEX = re.compile(r"_\{([^{}]*)\}")
_INDEX_MARK = re.compile(r"(?<=[^\W\d_])_(?=[0-9])")
_NUMBER = re.compile(r"([0-9]+)")
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# As in a dictionary, á sorts with a. The tilde stays, which puts ñ after n.
_ACCENTS = dict.fromkeys((0x300, 0x301, 0x302, 0x308))


def canonical(name: str) -> str:
    """One spelling for x_1, x_{1}, x₁ and x1, and for letters pasted in a mathematical font."""
    if not name.isascii():
        name = unicodedata.normalize("NFC", "".join(map(_plain_form, name)))
    if "_" in name:
        name = _BRACED_INDEX.sub(lambda m: "_" + m[1].replace(" ", "").replace(",", "_"), name)
        name = _INDEX_MARK.sub("", name)
    return name


def _plain_form(character: str) -> str:
    """𝑝 is p, and ₁ is 1. But x₁² is not x12, and the 1⁄2 of ½ could not be typed back in."""
    plain = unicodedata.normalize("NFKC", character)
    return plain if plain.isalnum() and character not in _SUPERSCRIPTS else character


def natural_key(name: str) -> tuple[list[tuple[int, str]], str]:
    """Sorts x2 before x10, and p beside P."""
    plain = name.casefold()
    if not plain.isascii():
        plain = unicodedata.normalize("NFD", plain).translate(_ACCENTS)
    parts = [
        (len(part.lstrip("0")), part.lstrip("0")) if place % 2 else (0, part)
        for place, part in enumerate(_NUMBER.split(plain))
    ]
    return parts, name.swapcase()
