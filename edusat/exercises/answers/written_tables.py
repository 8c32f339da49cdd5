"""A truth table as people type it: a header, and then rows of values in any order."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from edusat.exercises.answers.printouts import from_html
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.table_headers import read_header
from edusat.exercises.answers.vocabulary import VALUES
from edusat.logic.formula import Formula
from edusat.messages import Message
from edusat.queries.question import Question
from edusat.words import excerpt, folded

_LAYOUT = re.compile(
    r"\\begin\{\w++\}(?:\[\w\])?(?:\{(?:[^{}]|\{[^{}]*+\})*+\})?|\\end\{\w++\}\}?"
    r"|\\\[(?![0-9]++\\\])|(?<![0-9])\\\]"
    r"|\\(?:toprule|midrule|bottomrule|hline|endhead|centering|allowbreak|c(?:line|midrule)\{[^}]*\})"
    r"|\*\*|[`$]|\\[()]"
)
_FONT = re.compile(r"\\(?:text(?:it|bf|rm|tt|sf)?|math(?:it|rm|bf|sf|tt))\{([^{}]*+)\}")
_RULE = re.compile(r"[-─═=_|:+┼│├┤┌┐└┘┬┴\s]*+")
_SEPARATOR = re.compile(r'[\s|│‖&,;"()]++')
_GLUED = re.compile("[01]+|[tf]+|[vf]+")
_SUMMARY = re.compile(r"(?:true in|verdader[ao]s? en) [0-9]")
_ROW_NUMBER = re.compile(r"[ivm]?_?([0-9]{1,4})")


class _Line(NamedTuple):
    text: str
    start: int

    def cells(self) -> list[str]:
        return [cell for cell in _SEPARATOR.split(folded(self.text)) if cell]


@dataclass
class WrittenTable:
    """`variables` has the column of each variable."""

    columns: list[Formula]
    variables: dict[str, int]
    rows: list[list[bool]]


def read_table(answer: Answer, question: Question) -> WrittenTable:
    answer = from_html(answer)
    lines = _lines(answer)
    first = _first_row(lines, question)
    body = _body(lines[first:]) if first else []
    if not first or not body:
        raise answer.error(0, _how_to_write())
    is_numbered = _is_numbered([line.cells()[0] for line in body])
    rows = [_values(line, is_numbered, answer) for line in body]
    widths = list(map(len, rows))
    width = max(set(widths), key=lambda each: (widths.count(each), each))
    for line, row in zip(body, rows, strict=True):
        if len(row) != width:
            problem = Message(
                "this row has {count} values, and others have {width}", count=len(row), width=width
            )
            raise answer.error(line.start, problem)
    header = lines[first - 1]
    is_latex = "&" in body[0].text
    columns = read_header(header.text, header.start, width, is_latex, answer, question)
    variables: dict[str, int] = {}
    for place, column in enumerate(columns):
        if column.name:
            variables.setdefault(column.name, place)
    for name in question.variables:
        if name not in variables:
            problem = Message("the header has no column for the variable {name}", name=name)
            raise answer.error(header.start, problem)
    return WrittenTable(columns, variables, rows)


def _how_to_write() -> Message:
    return Message("a table needs a header, such as 'p q p->q', and then a row of values to a line")


def _lines(answer: Answer) -> list[_Line]:
    """In a form's field of one line, ';' or '/' ends a row."""
    text = _LAYOUT.sub(lambda match: " " * len(match[0]), answer.text)
    text = _FONT.sub(lambda match: match[1].center(len(match[0])), text)
    text = re.sub(r"\\\\\*?", lambda match: "\n".rjust(len(match[0])), text)
    if "\n" not in text.strip():
        text = re.sub(r";|(?<!\\)/(?!\\)", "\n", text)
    found = (_Line(match[0], match.start()) for match in re.finditer("[^\n]+", text))
    return [line for line in found if not _RULE.fullmatch(line.text) and line.cells()]


def _is_value(cell: str) -> bool:
    return cell.rstrip(".") in VALUES or bool(_GLUED.fullmatch(cell))


def _first_row(lines: list[_Line], question: Question) -> int | None:
    """Variables may be called T and F, so the first line that begins with them is no row."""
    names = set(question.variables)
    if not names:  # its one row comes last, and the header may be a value too
        rows = [n for n, line in enumerate(lines) if all(map(_is_value, line.cells()))]
        return max(rows, default=None)
    has_header = False
    for place, line in enumerate(lines):
        first, *rest = line.cells()
        if not has_header and names == set(_words(line)[: len(names)]):
            has_header = True
        elif all(map(_is_value, rest)) and (_is_value(first) or _ROW_NUMBER.fullmatch(first)):
            return place
    return None


def _words(line: _Line) -> list[str]:
    return list(filter(None, _SEPARATOR.split(line.text)))


def _body(lines: list[_Line]) -> list[_Line]:
    """Without the remarks. A line that is half values is a row, even if it cannot be read."""
    return [
        line
        for line in lines
        if 2 * sum(map(_is_value, line.cells())) >= len(line.cells())
        and not _SUMMARY.match(folded(line.text).strip())
    ]


def _is_numbered(firsts: list[str]) -> bool:
    numbers = [int(match[1]) for cell in firsts if (match := _ROW_NUMBER.fullmatch(cell))]
    counted = list(range(len(firsts) + 1))
    return numbers in (counted[1:], counted[:-1]) and not all(map(_is_value, firsts))


def _values(line: _Line, is_numbered: bool, answer: Answer) -> list[bool]:
    values = []
    for cell in line.cells()[is_numbered:]:
        if not _is_value(cell):
            at = folded(line.text).find(cell)
            typed = line.text[at : at + len(cell)]
            problem = Message("'{cell}' is not a truth value; write 1 or 0", cell=excerpt(typed))
            raise answer.error(line.start + at, problem)
        word = cell.rstrip(".")
        values += [VALUES[word]] if word in VALUES else [VALUES[letter] for letter in word]
    return values
