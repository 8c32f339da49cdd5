"""A short answer cut into statements, without the reasons that are given for them."""

import re
from typing import NamedTuple

from edusat.errors import InputError
from edusat.exercises.answers.markup import without_markup
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.vocabulary import ROLES
from edusat.messages import Message
from edusat.words import excerpt, folded

_END = re.compile(
    r"[;\n?]|[.,:](?![0-9])|(?<![0-9])[.,:]|!(?!\S)|\s[-–—]\s(?![0-9])"
    r"|\b(?:so|therefore|hence|thus|luego|por (?:lo )?tanto|asi que|but|pero|sino)\b"
)
_BECAUSE = re.compile(
    r"\b(?:because|since|porque|ya que|pues|puesto que|dado que)\b"
    r"|(?<=\w )\((?=[^()0-9]{0,80}+[0-9])"  # a remark in brackets that has values or numbers
)
_WORD = re.compile(r"\w++")
_DECORATION = re.compile(r"\\[()]|[$'‘’]")
FILLER = frozenset(
    """it its s is are the this that a an formula formulas answer result we i have has get there
    es son una un la el las los esta este se trata de respuesta resultado tiene tienen
    hay""".split()  # noqa: SIM905
)


class Statement(NamedTuple):
    text: str  # in lower case and without accents
    start: int
    ending: str
    is_reason: bool


def statements(answer: Answer) -> list[Statement]:
    """A reason runs from "because" to the end of its sentence, or to a "so" or a "but"."""
    plain = without_markup(answer, 0).words
    plain = _DECORATION.sub(lambda match: " " * len(match[0]), plain)
    # Taking off the accents also takes the stroke off ≠ and ⊭, which must stay negations.
    plain = "".join(
        typed if typed in "≠⊭⊬≢∉" else each for typed, each in zip(answer.text, plain, strict=True)
    )
    found: list[Statement] = []
    start, is_reason = 0, False
    for end in [*_END.finditer(plain), None]:
        stop, ending = (end.start(), end[0]) if end else (len(plain), "")
        if not is_reason and (because := _BECAUSE.search(plain, start, stop)):
            found.append(Statement(plain[start : because.start()], start, "", False))
            start, is_reason = because.end(), True
        found.append(Statement(plain[start:stop], start, ending, is_reason))
        start, is_reason = stop + len(ending), is_reason and ending in (",", ":")
    return [each for each in found if each.text.strip()]


def refuse_hedges(statement: Statement, answer: Answer) -> None:
    for word in _WORD.finditer(statement.text):
        if ROLES.get((word[0],)) == "hedge":
            raise unknown_word(word[0], statement.start + word.start(), answer)


def unknown_word(word: str, start: int, answer: Answer) -> InputError:
    typed = answer.text[start : start + len(word)]
    typed = typed if folded(typed) == folded(word) else word
    problem = Message("'{word}' is not understood here; give only the result", word=excerpt(typed))
    return answer.error(start, problem)
