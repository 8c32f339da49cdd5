"""A text on its way to being read, and the account of what the reading leaves out.

Every piece of a text is used, is decoration, or is given to `leave_out`. A reader has no other way
to pass over words.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator
from copy import copy
from functools import cached_property

from edusat.deadline import count_work
from edusat.errors import InputError
from edusat.logic.names import in_latin
from edusat.messages import Message
from edusat.reading.spellings import FONT, FONT_END, UNDERLINE
from edusat.reading.syntax_errors import Source
from edusat.reading.tokens import Token, split
from edusat.words import excerpt

Edit = tuple[int, int, str]  # a start, an end, and what takes the place of the text between them

_MOST_QUOTED = 20
_MARKS = dict.fromkeys(map(ord, ("$", FONT, FONT_END, UNDERLINE)))
_AROUND_A_PIECE = " \t\n\u2003$"


def read_as(name: str, variable: str) -> Message:
    return Message("'{name}' is read as '{variable}'", name=name, variable=variable)


class Draft:
    """`text` has lost its markup, but errors point into the text as it was typed.

    `known` is None in a question. In an answer it holds the variables of the exercise.
    """

    def __init__(self, source: Source, is_algebra: bool, known: Collection[str] | None) -> None:
        self.source = source
        self.text = source.text
        self.is_algebra = is_algebra
        self.known = None if known is None else frozenset(known)
        self.warnings: dict[str, Message] = {}
        self._left_out: dict[int, str] = {}  # by their places in the typed text
        self._quoted = 0
        self.passed_over: list[tuple[int, int]] = []  # where that is in `text`, once markup is off
        # Signs that have a second reading, each with how to write what is meant. To get that
        # reading, read `another_way`.
        self.doubts: dict[str, Message] = {}
        self.conventions: dict[str, Message | None] = {}  # the notes of those that are standard
        self.other_reading = ""
        self._moves: list[tuple[list[int], list[int]]] = []

    def tokens(self, start: int = 0, end: int | None = None) -> list[Token]:
        """Those of a part of the text, with a TAB wherever a cell of a table ends."""
        found = split(self.text[start:end], has_cells=True)
        return [Token(each.kind, each.text, start + each.start, start + each.end) for each in found]

    def another_way(self, doubt: str) -> "Draft":
        other = copy(self)
        other.other_reading, other.warnings, other._left_out = doubt, {}, {}
        other.doubts, other.conventions, other.passed_over = {}, {}, []
        return other

    def take_over(self, other: "Draft") -> None:
        """Keep the account of a reading that was tried on a copy."""
        self.warnings |= other.warnings
        self._left_out |= other._left_out

    @cached_property
    def spans(self) -> list[int]:
        """Where each $…$ begins and ends, in turn. Empty if the signs do not pair up."""
        edges: list[int] = []
        width = 0  # of the sign that opened the span, so that $a$$b$ is two spans
        for run in re.finditer(r"\$++", self.text):
            is_two = 0 < width < len(run[0])
            edges += [run.start()] * (1 + is_two)
            width = len(run[0]) - width if is_two or not width else 0
        return [] if len(edges) % 2 else edges

    def span_of(self, token: Token) -> int | None:
        passed = bisect_right(self.spans, token.start)
        return passed if passed % 2 else None

    def is_outside(self, token: Token) -> bool:
        """Whether the text has spans, and this is in none."""
        return bool(self.spans) and self.span_of(token) is None

    def gap(self, before: Token, after: Token) -> str:
        return self.text[before.end : after.start]

    def knows(self, name: str) -> bool:
        return self.known is not None and name in self.known

    def in_other_case(self, name: str) -> str | None:
        """The one variable of the exercise that this name is, but for its case or its script."""
        return None if self.knows(name) else self._by_small_letters.get(in_latin(name).lower())

    def note_other_case(self, name: str, variable: str) -> None:
        self.warn(read_as(name, variable))

    @cached_property
    def _by_small_letters(self) -> dict[str, str]:
        """Empty if two variables differ only in case, since case then matters to the writer."""
        found = {in_latin(name).lower(): name for name in self.known or ()}
        return found if len(found) == len(self.known or ()) else {}

    @property
    def left_out(self) -> list[str]:
        return [self._left_out[place] for place in sorted(self._left_out)]

    def leave_out(self, start: int, end: int, may_matter: bool = False) -> None:
        """Pass over a title, a remark or a reason, which is then shown to its writer.

        If it could change the meaning, a question gets a warning and an answer is refused.
        """
        piece = self.text[start:end].strip(_AROUND_A_PIECE)
        if not piece:
            return
        piece = " ".join(
            re.sub(r"\\cancel\{([^{}]*+)\}", r"~~\1~~", piece).translate(_MARKS).split()
        )
        if may_matter and self.known is not None:
            problem = Message(
                "'{text}' may change the answer; remove it, or make it a part of the answer",
                text=excerpt(piece),
            )
            raise self.error(start, problem)
        self._left_out[self.typed_place(start)] = piece
        self.passed_over.append((start, end))
        if may_matter and self._quoted < _MOST_QUOTED:
            self._quoted += 1
            warning = Message("'{text}' is read as a remark, and left out", text=excerpt(piece, 80))
            self.warnings[piece] = warning

    def warn(self, warning: Message) -> None:
        """Only the first warning of each kind is kept."""
        self.warnings.setdefault(warning.template, warning)

    def doubt(self, sign: str, warning: Message) -> None:
        self.warn(warning)
        self.doubts.setdefault(sign, warning)

    def error(self, position: int, problem: Message) -> InputError:
        return self.source.error(self.typed_place(position), problem)

    def typed_place(self, position: int) -> int:
        for new_places, old_places in reversed(self._moves):
            last = bisect_right(new_places, position) - 1
            position += old_places[last] - new_places[last]
        return min(position, len(self.source.text))

    def rewrite(
        self, pattern: re.Pattern[str] | str, plain: Callable[[re.Match[str]], str]
    ) -> None:
        """For markup alone."""
        self.edit((*match.span(), plain(match)) for match in re.finditer(pattern, self.text))

    def edit(self, edits: Iterable[Edit]) -> None:
        new_places, old_places = [0], [0]

        def pieces() -> Iterator[str]:
            done = 0
            for start, end, new in edits:
                count_work(1)
                if len(new) != end - start:
                    new_places.append(new_places[-1] + start - old_places[-1] + len(new))
                    old_places.append(end)
                yield self.text[done:start] + new
                done = end
            yield self.text[done:]

        self.text = "".join(pieces())
        count_work(len(self.text) // 10)
        self._moves.append((new_places, old_places))
        self.passed_over.clear()
