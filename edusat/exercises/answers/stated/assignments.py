"""Values for variables, inside a sentence.

values      assignment (separator assignment)*     ";", a new line, brackets, "or"
assignment  label? item+ mark?                     label is "I1 =", and mark a tick or a cross
item        names verb value | value ":" names | literal | "neither" name "nor" name
            | ("all" | "the rest") value | "only" names value | heading? tuple
heading     (p, q) = | pq =                        without one, the names are in their order
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from edusat.errors import InputError
from edusat.exercises.answers.stated.passage import PLACED, SILENT, Passage, Word
from edusat.logic.names import natural_key
from edusat.messages import Message
from edusat.queries.assignments import Values
from edusat.reading.vocabulary import VALUES

# Each word becomes one character, so that the forms of an assignment are regular expressions.
_SHAPES = {
    "variable": "n", "glued": "g", "value": "b", "free": "*", "name": "i", "empty": "e",
    "is": "=", "arrow": "=", "are": "p", "and": "+", "or": "o", "not": "~", "neither": "N",
    "all": "A", "rest": "R", "only": "O", "newline": "/", "dash": ",", ".": ",",
    **{sign: sign for sign in "=:,;()~&|"},
}  # fmt: skip
_NAME = r"(?:[in]\(n\)|n)"
_NAMES = rf"{_NAME}(?:[,+&]*+{_NAME}(?!\())*+"
_VALUE = r"(?P<verb>A?(?P<not>~?)[=:p|]*+A?(?P<not_after>~?))(?P<value>[b*])(?!:)"
_CHAIN = re.compile(rf"(?:{_NAME}[=:]++){{2,}}+(?P<value>b)")
_GROUP = re.compile(rf"[AO]?(?P<names>{_NAMES}){_VALUE}")
_HEADED = re.compile(rf"(?P<value>b):(?P<names>{_NAMES})(?![=:])")
_NEITHER = re.compile(r"(?P<names>(?:,?Nn)++)[=p]?(?P<value>b)?")
_EVERY = re.compile(r"[AR][=:p]*+(?P<value>b)")
_LITERAL = re.compile(r"(~++)(?:\(n\)|n)(?![=:pb])|n(?![=:(pb])")
_LABEL = re.compile(r"i[=:]++(?!b)|n[=:]++(?=\()")
_HEADING = re.compile(r"\(n(?:[,;]?n)*+\)|[ng](?:[,|&+]*+[ng])*+")
_GAP = re.compile(r"[=:p/|&(]*+(?:i[=:|&]*+\(?)?(?=[b*](?!:))")
_SEVERAL_VALUES = re.compile(r"[b*][,+]?[b*](?!:)")
_TUPLES = re.compile(r"(?:[,;+op/|&()i=:]*+[b*])++")
_BARE_TUPLE = re.compile(r"(?:i[=:]*+)?\(*+b(?!:)")
_SETS_OF_ATOMS = re.compile(r"[()e,;/+o]*+(?:(?:i[=:]++|(?<=\()[n,;+]++\))?[()e,;/+o]*+)*+")

_MARKS = ("tick", "cross")
_LAST = frozenset({"variable", "glued", "value", "free", ")", "empty", *_MARKS})
_NOUNS = ("subject", "premises", "assignment", "model", "conclusion", "can", "cannot", "number")
_LOOK_AHEAD = 6


@dataclass
class Assignment:
    values: Values
    end: int = 0
    mark: str = ""


def not_an_assignment() -> Message:
    return Message(
        "this is not an assignment; write it like {first} or {second}",
        first="p=1, q=0",
        second="{p, ~q}",
    )


def with_values(passage: Passage, words: list[Word]) -> list[Word]:
    """Each stretch of values becomes one word. It is read only if its sentence is understood."""
    pairs = pairwise(words)
    headings = {VALUES[w.text] for w, after in pairs if (w.role, after.role) == ("value", ":")}
    found: list[Word] = []
    place = 0
    while place < len(words):
        ahead, end = words[place : place + _LOOK_AHEAD], place
        if _begins(passage, ahead, found[-3:], len(headings) == 2):
            end = _end(words, place)
        part = words[place:end]
        found.append(
            Word("values", "", part[0].start, part[-1].end, parts=part) if part else ahead[0]
        )
        place = max(end, place + 1)
    return found


def _begins(passage: Passage, ahead: list[Word], before: list[Word], has_headings: bool) -> bool:
    first, second, *_ = roles = [word.role for word in ahead] + [""]
    if first in ("variable", "glued", "empty"):
        return True
    if first in ("(", "~", "|"):
        inside = next(role for role in roles if role not in ("(", "~", "|", "newline"))
        if inside == "not":
            return roles[roles.index("not") + 1] == "variable"
        if inside == "value":
            return len(ahead[roles.index("value")].text) == 1 or "," in roles[2:3]
        return inside in ("variable", "name", "empty", ")", "")
    if first == "name":
        return second in ("(", "=", ":")
    if ahead[0].text == "no" and all(word.role in (*SILENT, ":") for word in before):
        return second == "variable" and roles[2] not in ("=", ":", "(", "is", "value")
    if first == "only" and roles[2:4] == ["=", "value"] and roles[4] in (",", "and"):
        return False  # "only p=0, q=0 fails"
    if first in ("not", "neither", "only") or roles[:3] == ["all", "variable", "and"]:
        return second == "variable"
    if first == "value" and second == ":":  # "true: p, q; false: r"
        return has_headings or ahead[0].text.endswith("s")
    if first == "value":  # a tuple without a heading, such as "0 1 1"
        return len(ahead[0].text) == 1 and (second == "value" or roles[1:3] == [",", "value"])
    # Where a class is asked for, "all true" is about the rows.
    is_of_rows = passage.asks("classify", "table") and all(w.role != "when" for w in before)
    is_of_variables = not is_of_rows and not any(word.role in _NOUNS for word in before[-2:])
    if first in ("all", "rest") and (
        is_of_variables or (not is_of_rows and before[-1].role == ":")
    ):
        return (
            next(role for role in roles[1:] if role not in (*SILENT, "is", "are", "=")) == "value"
        )
    return False


def _end(words: list[Word], start: int) -> int:
    """Just after the last word that can end the values."""
    end, depth, before_remark = start, 0, None
    for place in range(start, len(words)):
        role, previous = words[place].role, words[max(place - 1, start)]
        after = words[place + 1].role if place + 1 < len(words) else ""
        depth += (role == "(") - (role == ")")
        if role == "(" and depth == 1:
            is_remark = words[place].text == "(" and previous.role != "name"
            before_remark = end if is_remark else None
        is_complete = previous.role == "value" or previous.text in ("}", r"\}")
        is_a_verb = role in ("is", "are", "not") and is_complete and after != "variable"
        if depth < 0 or is_a_verb or (place > start and _opens_a_case(words, place)):
            break
        # As in "all variables false" and "p is also true".
        is_inside = previous.role in ("all", "rest", "is", "are", "variable", *SILENT)
        is_inside &= role in SILENT and after in ("value", "is", "are", *SILENT)
        if role in _LAST:
            end = place + 1
        elif role not in _SHAPES and not is_inside:
            break
    if depth == 1 and before_remark is not None and role not in _LAST:
        return before_remark  # "(p=0 is false)" has words too, so it is a clause of its own
    # Signs that lead to no value are an error, and must not be tried again one by one.
    is_a_long_run = place - start > _LOOK_AHEAD
    return end if end > start or not (is_a_long_run or words[start].role == "(") else place + 1


def _opens_a_case(words: list[Word], place: int) -> bool:
    """As "true" does in "false for p=1, and true for p=0"."""
    if place == len(words) - 1 or words[place].role != "value" or len(words[place].text) < 2:
        return False
    before = words[max(place - 2, 0) if words[place - 1].role == "is" else place - 1]
    is_joined = before.role in ("and", ",", ";", ".", "newline", ")")
    return is_joined and words[place + 1].role in ("when", "if", "at", "elsewhere", "only")


class AssignmentReader:
    """With `as_true_atoms`, {p} makes the other variables false."""

    def __init__(self, passage: Passage, as_true_atoms: bool) -> None:
        self.passage = passage
        self.variables = passage.question.variables
        self.as_true_atoms = as_true_atoms
        self.are_sets: list[bool] = []  # for each stretch, whether it is sets of atoms
        self.heading: list[str] | None = None  # the last one, which later tuples follow too
        self.found: list[Assignment] = []
        self.free: list[str] = []  # the variables that the last stretch calls free

    def read(self, stretch: Word, is_a_list: bool) -> list[Assignment]:
        if stretch.table:
            self.heading = [column.name for column in stretch.table.columns]
            self.are_sets.append(False)
            rows = (zip(self.heading, row, strict=True) for row in stretch.table.rows)
            given = ({name: cell for name, cell in row if cell is not None} for row in rows)
            return [
                Assignment(row, 0, "tick" * (n < stretch.number)) for n, row in enumerate(given)
            ]
        self.words = [word for word in stretch.parts if word.role not in (*SILENT, *_MARKS)]
        self.shapes = "".join(_SHAPES.get(word.role, "?") for word in self.words)
        self.earlier, self.found = self.found[-1:], []
        self.current, self.free = Assignment({}), []
        self.open: list[tuple[int, int]] = []  # each bracket's place, and how many came before it
        self.alternatives: list[tuple[int, int]] = []  # the same, for each "or"
        self.in_literals = False  # a list of names that got no value is not searched again
        place = 0
        while place < len(self.shapes):
            place = self._tuples(place) or self._item(place) or self._punctuation(place)
        if self.open:
            raise self._error(self.open[-1][0], Message("this bracket is never closed"))
        self._finish()
        for place, before in self.alternatives:
            # In "p=1, q=0 or q=1", nothing says whether p=1 belongs to both.
            sides = self.found[max(before - 1, 0) : before + 1]
            if len(sides) < 2 or sides[0].values.keys() != sides[1].values.keys():
                raise self._error(place, not_an_assignment())
        self.found = self.found if is_a_list else _joined_if_disjoint(self.found)
        self._mark(stretch)
        has_braces = any(word.text.endswith("{") or word.role == "empty" for word in self.words)
        self.are_sets.append(has_braces and bool(_SETS_OF_ATOMS.fullmatch(self.shapes)))
        for each in self.found if self.as_true_atoms else []:
            each.values = dict.fromkeys(self.variables, False) | each.values
        return self.found

    def _mark(self, stretch: Word) -> None:
        """A cross belongs to the whole assignment that it follows at once."""
        ends = [each.end for each in self.found]
        for word in (word for word in stretch.parts if word.role in _MARKS):
            place = bisect_left(ends, word.start + 1) - 1
            gap = self.passage.draft.text[ends[place] : word.start] if place >= 0 else "\n"
            if len(gap) < 20 and not gap.strip(" \t$)}]\\:|→->") and not self.found[place].mark:
                self.found[place].mark = word.role
            elif word.role == "cross":
                raise self.passage.may_matter(word.start, word.end)

    def _tuples(self, place: int) -> int | None:
        shapes = self.shapes
        heading = None if self.in_literals else _HEADING.match(shapes, place)
        gap = heading and _GAP.match(shapes, heading.end())
        if (
            heading
            and gap
            and (set(gap[0]) & set("/(") or _SEVERAL_VALUES.match(shapes, gap.end()))
        ):
            names = [self.words[at].text for at in range(*heading.span()) if shapes[at] in "ng"]
            self.heading, place = names, heading.end()
        elif place or not _BARE_TUPLE.match(shapes):
            return None
        elif not self.heading and self.variables != sorted(self.variables, key=natural_key):
            problem = Message(
                "say which variable has each value, as in {example}", example="(p, q) = (0, 1)"
            )
            raise self._error(place, problem)
        names = self.heading or self.variables
        match = _TUPLES.match(shapes, place)
        assert match
        end, unclosed = match.end(), match[0].count("(") - match[0].count(")")
        while unclosed > 0 and shapes.startswith(")", end):
            end, unclosed = end + 1, unclosed - 1
        rows = list(self._rows(place, end, len(names)))
        if len(rows) > 1 and not self.current.values.keys().isdisjoint(names):
            self._finish()
        shared = self.current.values  # as r is in "r=0 and (p, q) = (1, 1), (0, 1)"
        for row in rows:
            self.current = Assignment(dict(shared), self.words[row[-1]].end)
            if len(row) != len(names):
                problem = Message("this row needs one value for each of the variables above it")
                raise self._error(row[0], problem)
            for name, at in zip(names, row, strict=True):
                if shapes[at] == "b":
                    self._give(name, self._value(at), at)
            self.found.append(self.current)
        self.current = Assignment({})
        return end

    def _rows(self, start: int, end: int, width: int) -> Iterator[list[int]]:
        """The places of the values of each tuple. A comma ends one only once it is full."""
        row: list[int] = []
        depth = 0
        for place, shape in enumerate(self.shapes[start:end], start):
            depth += (shape == "(") - (shape == ")")
            is_full = len(row) == width and self.shapes[place - 2 : place] == "bb"
            if shape in "b*":
                row.append(place)
            elif row and (
                shape in ")/o" or (shape == ";" and not depth) or (shape in ",+" and is_full)
            ):
                yield row
                row = []
        yield from [row] if row else []

    def _item(self, place: int) -> int | None:
        """Where the values or the label that begin here end."""
        shapes = self.shapes
        value: bool | None
        if match := _CHAIN.match(shapes, place):
            value = self._value(match.start("value"))
        elif not self.in_literals and (match := _GROUP.match(shapes, place)):
            value = self._value_of_group(match)
        elif match := _HEADED.match(shapes, place):
            value = self._value(place)
        elif match := _NEITHER.match(shapes, place):
            value = bool(match["value"]) and not self._value(match.start("value"))
        elif match := _EVERY.match(shapes, place):
            if shapes[place] == "R" and not self._has_a_rest():  # so it is about the other rows
                last = self.words[match.end() - 1]
                self.passage.leave_out_reason(self.words[place].start, last.end)
                return match.end()
            value = self._value(match.start("value"))
            for name in self.variables:
                if shapes[place] == "A" or name not in self.current.values:
                    self._give(name, value, place)
        elif match := _LITERAL.match(shapes, place):
            value = len(match[1] or "") % 2 == 0
        elif match := _LABEL.match(shapes, place):
            self._finish()
            return match.end()
        else:
            return None
        self.in_literals, self.current.end = match[0] == "n", self.words[match.end() - 1].end
        for at in range(place, match.end()):
            if shapes[at] == "n" and value is None:
                self.free.append(self.words[at].text)
            elif shapes[at] == "n" and not match[0].startswith("(", at - place + 1):
                self._give(self.words[at].text, bool(value), at)
        if match[0][0] == "O" and value is not None:  # "only p is true"
            self.current.values = dict.fromkeys(self.variables, not value) | self.current.values
        return match.end()

    def _has_a_rest(self) -> bool:
        """Whether the last assignment left a variable out. If so, it goes on."""
        last = [self.current] if self.current.values else self.found[-1:] or self.earlier
        if last and len(last[0].values) == len(self.variables):
            return False
        if last and not self.current.values:
            self.current = self.found.pop() if self.found else Assignment(dict(last[0].values))
        return True

    def _value_of_group(self, match: re.Match[str]) -> bool | None:
        negations = len(match["not"] + match["not_after"])
        is_several = match["names"].count("n") - match["names"].count("n(") > 1
        is_free = match["value"] == "*"
        sign, after = self.words[match.end("not") - 1 : match.end("not") + 1]
        is_apart = match["not"] and after.role == "=" and sign.end < after.start  # unlike "!="
        if negations > 1 or is_apart or (negations and (is_free or "A" in match[0])):
            raise self._error(match.start("verb"), not_an_assignment())
        value = None if is_free else self._value(match.start("value")) != bool(negations)
        # "p, q = 0" may be "p=1, q=0", and "p & q = 0" may be about the conjunction.
        verb = {word.text for word in self.words[match.start("verb") : match.end("verb")]}
        is_spelled_out = "+" in match["names"] and verb.isdisjoint(PLACED["singular"])
        is_plural = is_spelled_out or (not is_free and not set(match["verb"]) & set("=:"))
        if is_several and value is not True and (not is_plural or "&" in match["names"]):
            problem = Message(
                "this can be read in two ways; give each variable its own value, as in {example}",
                example="p=0, q=0",
            )
            raise self._error(match.start(), problem)
        return value

    def _value(self, place: int) -> bool:
        return VALUES[self.words[place].text.lower()]

    def _give(self, name: str, value: bool, place: int) -> None:
        if self.current.values.setdefault(name, value) != value:
            problem = Message(
                "'{name}' is given both values; separate two assignments with ';'", name=name
            )
            raise self._error(place, problem)

    def _punctuation(self, place: int) -> int:
        shape, previous = self.shapes[place], self.shapes[place - 1 : place]
        self.in_literals &= shape in ",+&"
        if shape == "(":
            self._finish()
            self.open.append((place, len(self.found)))
        elif shape == ")" and self.open:
            self._finish()
            opened, before = self.open.pop()
            if opened == place - 1:
                self.found.append(Assignment({}, self.words[place].end))
            elif self.shapes.find("(", opened + 1, place) < 0:
                self.found[before:] = _joined_if_disjoint(self.found[before:])
        elif shape == "e":
            self.found.append(Assignment({}, self.words[place].end))
        elif shape == "o" or (shape == "+" and self._starts_again(place + 1)):
            self._finish()
            self.alternatives.append((place, len(self.found)))
        elif shape in ";/":
            goes_on = shape == "/" and previous in (",", "&", "+")
            if not goes_on or self._starts_again(place + 1):
                self._finish()
        elif shape == "|" and (place == 0 or "/" in self.shapes[place - 1 : place + 2]):
            pass  # the edge of a table
        elif shape not in ",+" and not (shape == "&" and self.current.values):
            raise self._error(place, not_an_assignment())
        return place + 1

    def _starts_again(self, place: int) -> bool:
        """As after the "and" of "p=1, q=0 and p=0, q=1"."""
        is_whole = len(self.current.values) == len(self.variables) > 1
        return is_whole and self.shapes.startswith(("n=", "i(n)="), place)

    def _finish(self) -> None:
        if self.current.values:
            self.found.append(self.current)
            self.current = Assignment({})

    def _error(self, place: int, problem: Message) -> InputError:
        return self.passage.error(self.words[place].start, problem)


def _joined_if_disjoint(parts: list[Assignment]) -> list[Assignment]:
    """ "p=1; q=0" is one assignment where only one is expected, but "p=1; p=0" is two."""
    whole = {name: value for part in parts for name, value in part.values.items()}
    is_disjoint = len(parts) > 1 and len(whole) == sum(len(part.values) for part in parts)
    return [Assignment(whole, parts[-1].end)] if is_disjoint else parts
