"""The text of an answer, made ready for the readers."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.answers.text import NAME, too_long
from edusat.messages import Message
from edusat.reading.syntax_errors import Source
from edusat.reading.tokens import Token, scan
from edusat.words import folded

_COMMENT = re.compile(r"#[^\n]*")
_NUMBERED_HEADER = re.compile(r" *+(?:\| *+#|#(?=\t| *+\|))[ \t|]++[^\W\d][^\t|]*+[\t|]")
_FIRST_CELL = re.compile(r"^ *+\|? *+[0-9]++\.? *+[\t|]", re.M)
_LINE_BREAK = re.compile("\r\n?|[\v\f\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff]")
_LIST_MARK = re.compile(
    r"(?:^|(?<=;))[ \t]*+(?:(?:step|paso) *+[0-9]++[.):]?|\(?[0-9]++[.):]|[•*])", re.I | re.M
)


@dataclass(frozen=True)
class Answer:
    """`words` is the text in lower case and without accents, character for character."""

    text: str
    words: str
    list_marks: tuple[tuple[int, str], ...] = ()  # such as "3.", and where each was taken out

    def with_list_marks(self) -> str:
        """The text for a reader to which the numbers of the lines matter."""
        characters = list(self.text)
        for start, mark in self.list_marks:
            characters[start : start + len(mark)] = mark
        return "".join(characters)

    def up_to(self, end: int) -> "Answer":
        return Answer(self.text[:end], self.words[:end])

    def tokens(self, start: int, end: int) -> Iterator[Token]:
        # The scanner looks over all the text that it is given, so it gets only this part.
        part = self.text[start:end]
        for token in scan(part, 0, len(part)):
            yield Token(token.kind, token.text, start + token.start, start + token.end)

    def error(self, position: int, problem: Message) -> InputError:
        return Source(self.text, NAME).error(position, problem)


def prepared(typed: str) -> Answer:
    if len(typed) > limits.ANSWER_CHARACTERS:
        raise too_long(limits.ANSWER_CHARACTERS)
    text = _LINE_BREAK.sub("\n", _INVISIBLE.sub("", unicodedata.normalize("NFC", typed)))
    text = _with_titled_numbers(text)
    # What is left out becomes spaces, so that errors point at the right column.
    text = _COMMENT.sub(_blank, text)
    marks = tuple((mark.start(), mark[0]) for mark in _LIST_MARK.finditer(text))
    text = _LIST_MARK.sub(_blank, text)
    if not re.search(r"[^\s;,.$]", text):
        raise InputError(Message("the answer is empty"))
    return Answer(text, folded(text), marks)


def _with_titled_numbers(text: str) -> str:
    """The "#" over the row numbers of a table starts no comment. It becomes the title "n"."""
    lines = text.split("\n")
    for place, line in enumerate(lines[:-1]):
        if _NUMBERED_HEADER.match(line):
            below = "\n".join(lines[place + 1 : place + 3])
            is_first = place == 0 or not _FIRST_CELL.match(lines[place - 1])
            if is_first and _FIRST_CELL.search(below):
                lines[place] = line.replace("#", "n", 1)
    return "\n".join(lines)


def _blank(match: re.Match[str]) -> str:
    """Tabs stay, since they part the cells of a table."""
    return "".join(each if each == "\t" else " " for each in match[0])
