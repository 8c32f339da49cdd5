"""The names of variables: their one spelling, and their alphabetical order."""

import re
import unicodedata
from collections.abc import Iterable

from edusat.deadline import paced

_BRACED_INDEX = re.compile(r"_\{([^{}]*)\}")
_INDEX_MARK = re.compile(r"(?<=[^\W\d_])_(?=[0-9])")
_NUMBER = re.compile(r"[0-9]+")
_LOOK_ALIKES = str.maketrans(
    "АВЕКМНОРСТХУаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEKMHOPCTXYaeopcyxijsABEZHIKMNOPTYXo"
)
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


def in_latin(name: str) -> str:
    """With Latin letters for the Cyrillic and Greek ones that look just like them."""
    return name if name.isascii() else name.translate(_LOOK_ALIKES)


def _plain_form(character: str) -> str:
    """𝑝 is p, and ₁ is 1. But x₁² is not x12, and the 1⁄2 of ½ could not be typed back in."""
    plain = unicodedata.normalize("NFKC", character)
    return plain if plain.isalnum() and character not in _SUPERSCRIPTS else character


def natural_key(name: str) -> str:
    """Sorts x2 before x10, and p beside P.

    The key is one string, which is small and quick to compare. In it a number has its length in
    front, and the lowest characters mark where a part ends, so that x comes before x1 and xa.
    """
    plain = name.casefold()
    if not plain.isascii():
        plain = unicodedata.normalize("NFD", plain).translate(_ACCENTS)
    return _NUMBER.sub(_number_key, plain) + "\0" + name.swapcase()


def _number_key(number: re.Match[str]) -> str:
    digits = number[0].lstrip("0")
    return f"\1{len(digits):07}{digits}"


def in_order(names: Iterable[str]) -> list[str]:
    """Each name once, in alphabetical order."""
    keys = {name: natural_key(name) for name in paced(names)}
    return sorted(keys, key=keys.__getitem__)
