"""Finding the table of answers in a file, whichever platform laid it out."""

from dataclasses import dataclass, field
from itertools import chain, groupby, islice

from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.marking import canvas
from edusat.exercises.marking.columns import Matcher
from edusat.exercises.marking.headers import is_identifier_header, key_of
from edusat.exercises.marking.pasted import pasted_columns
from edusat.exercises.marking.questions import answers_by_exercise, attempts_in, question_pairs
from edusat.exercises.marking.spreadsheets import Grid, Row, grids, visible
from edusat.messages import Message, joined
from edusat.render.document import clipped

_ROWS_ABOVE_HEADER = 50
_DASHES = ("", "-", "–", "—")  # as Moodle writes no answer
_UNANSWERED = {"unanswered", "sinresponder", "sinrespuesta", "sincontestar", "norespondida"}
_SUMMARIES = {
    "overallaverage", "groupaverage", "average", "mean", "total", "totals", "pointspossible",
    "promediogeneral", "promediodelgrupo", "promedio", "mediageneral", "media", "puntosposibles",
}  # fmt: skip


@dataclass
class Entry:
    """One attempt of one student."""

    row: Row
    answers: dict[str, str]  # by exercise
    shifted_row: int | None  # one with more cells than the header, which may be out of place
    pasted: list[str]  # the cells with the page's text to paste


@dataclass
class Table:
    header: list[str]
    entries: list[Entry] = field(default_factory=list)
    taken: set[int] = field(default_factory=set)  # the columns of answers and their questions
    exercises: set[str] = field(default_factory=set)  # those that it has a place for
    is_newest_first: bool = False
    is_matched_in_order: bool = False
    worksheet: str | None = None  # the one that was read, if others have answers too


@dataclass
class _Start:
    """A row that may be the header."""

    grid: Grid
    first_rows: list[Row]
    row: Row
    columns: dict[str, list[int]]  # by exercise

    def body(self) -> list[Row]:
        rows = chain(self.first_rows, self.grid.rows)
        below = (row for row in rows if row.number > self.row.number)
        return [row for row in below if row.cells != self.row.cells and not _is_summary(row)]

    def shifted(self, rows: list[Row]) -> int | None:
        too_long = (row.number for row in rows if len(row.cells) > len(self.row.cells))
        return next(too_long, None) if self.grid.delimiter else None


def read_table(path: str, matcher: Matcher) -> Table:
    """The header is the first row that names most exercises, whichever way the file is cut."""
    beginnings = [(grid, list(islice(grid.rows, _ROWS_ABOVE_HEADER))) for grid in grids(path)]
    starts = [_Start(grid, rows, row, {}) for grid, rows in beginnings for row in rows]
    above_pasted = _above_pasted(starts)
    starts = above_pasted or starts
    # These come first: under such a header, the students' rows name the exercises too.
    options = [each for each in starts if _has_question_texts(each.row.cells, matcher)]
    if options:
        table = _from_question_texts(options[0], matcher)
    else:
        options, is_in_order = _named_headers(starts, matcher)
        options = options or above_pasted[:1]
        if not options:
            raise _no_header(path, matcher)
        options.sort(key=lambda each: (-len(each.columns), not _has_identifier(each.row)))
        table = _from_columns(options[0])
        table.is_matched_in_order = is_in_order
    if table.entries and not table.exercises and not any(each.pasted for each in table.entries):
        raise _no_header(path, matcher)
    if len({each.grid.name for each in options}) > 1:
        table.worksheet = options[0].grid.name
    return table


def _has_question_texts(header: list[str], matcher: Matcher) -> bool:
    pairs = question_pairs(header)
    if list(pairs) == [""]:  # a wide table may have such columns beside those of its exercises
        return not matcher.candidates(header)
    return bool(pairs)


def _from_question_texts(start: _Start, matcher: Matcher) -> Table:
    table = Table(start.row.cells)
    attempts = attempts_in(table.header, start.body())
    answers, table.is_matched_in_order = answers_by_exercise(attempts, matcher)
    table.taken = {column for pair in question_pairs(table.header).values() for column in pair}
    for attempt, cells in zip(attempts, answers, strict=True):
        _add_entry(table, start, attempt.rows, cells)
        table.exercises.update(cells)
    return table


def _named_headers(starts: list[_Start], matcher: Matcher) -> tuple[list[_Start], bool]:
    """The rows that name exercises; or else, with True, those that only number them."""
    for is_in_order in (False, True):
        for start in starts:
            header = canvas.plain_header(start.row.cells)
            questions = canvas.question_columns(start.row.cells)
            if not is_in_order:
                start.columns = matcher.candidates(header)
            elif len(questions) == len(matcher.names):
                start.columns = {n: [c] for n, c in zip(matcher.names, questions, strict=True)}
            else:
                start.columns = matcher.by_position(header)
        if options := [each for each in starts if each.columns and _may_be_header(each)]:
            return options, is_in_order
    return [], False


def _above_pasted(starts: list[_Start]) -> list[_Start]:
    """The rows above the first text that was pasted from the page, the likeliest header first.

    Such a form needs no column that names an exercise.
    """
    above: list[_Start] = []
    for _, in_grid in groupby(starts, key=lambda each: id(each.grid)):
        rows = list(in_grid)
        first = next((place for place, each in enumerate(rows) if pasted_columns(each.row)), 0)
        above += rows[:first]
    above.sort(key=lambda each: (not _has_identifier(each.row), -len(each.row.cells)))
    return [each for each in above if each.grid is above[0].grid]


def _has_identifier(row: Row) -> bool:
    return any(map(is_identifier_header, row.cells))


def _may_be_header(start: _Start) -> bool:
    """Not a student's row in which the identifier is 1, nor a title such as "Exercise 1: DPLL"."""
    row = start.row
    if _has_identifier(row):
        return True
    places = [columns[0] for columns in start.columns.values()]
    cells = [row.cells[place] for place in places]
    for other in start.first_rows:  # a question's text that repeats in every row
        if other.cells != row.cells and [other.cell(place) for place in places] == cells:
            return False
    if len(cells) > 1:
        return True
    return not cells[0].isdigit() and (sum(map(bool, row.cells)) > 1 or len(cells[0].split()) < 3)


def _from_columns(start: _Start) -> Table:
    rows = start.body()
    columns = {name: _only_column(name, each, rows) for name, each in start.columns.items()}
    table = Table(canvas.plain_header(start.row.cells), [], set(columns.values()), set(columns))
    table.is_newest_first = bool(canvas.question_columns(start.row.cells))
    for row in rows:
        cells = {name: row.as_typed(column) for name, column in columns.items()}
        _add_entry(table, start, [row], cells)
    return table


def _add_entry(table: Table, start: _Start, rows: list[Row], cells: dict[str, str]) -> None:
    pasted: list[str] = []
    for row in rows:
        columns = pasted_columns(row)
        table.taken.update(columns)
        pasted += map(row.cell, columns)
    table.entries.append(Entry(rows[0], _answers(cells), start.shifted(rows), pasted))


def _only_column(name: str, columns: list[int], rows: list[Row]) -> int:
    filled = [column for column in columns if any(row.cell(column) for row in rows)]
    if len(filled) > 1:
        raise InputError(
            Message(
                "columns {first} and {second} are both named for exercise {name}; rename one",
                first=filled[0] + 1,
                second=filled[1] + 1,
                name=name,
            )
        )
    return (filled or columns)[0]


def _answers(cells: dict[str, str]) -> dict[str, str]:
    """Each as it was typed, since `check` would be given it so."""
    return {name: cell for name, cell in cells.items() if not _is_no_answer(cell)}


def _is_no_answer(cell: str) -> bool:
    if len(cell) > limits.ANSWER_CHARACTERS:
        return False
    text = visible(cell)
    return text in _DASHES or (text.startswith("<") and key_of(text) in _UNANSWERED)


def _is_summary(row: Row) -> bool:
    """Such as Moodle's "Overall average", which has only numbers beside it."""
    first, *rest = filter(None, row.cells)
    return key_of(first) in _SUMMARIES and not any(c.isalpha() for cell in rest for c in cell)


def _no_header(path: str, matcher: Matcher) -> InputError:
    return InputError(
        Message(
            "no header in {path} names an exercise; call the columns: {names}",
            path=path,
            names=joined(clipped(["student", *matcher.names], 20)),
        )
    )
