"""What each student handed in, from a table as a form or a spreadsheet exports it."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain, islice

from edusat.errors import InputError
from edusat.exercises.marking.columns import (
    Matcher,
    identifier_columns,
    identifier_in,
    is_identifier_header,
)
from edusat.exercises.marking.spreadsheets import Grid, Row, grids
from edusat.exercises.sheet import Sheet
from edusat.exercises.words import excerpt, identity
from edusat.messages import Message, joined
from edusat.render.document import clipped

_ROWS_ABOVE_HEADER = 50
_LONGEST_IDENTIFIER = 200
_NO_ANSWER = ("-", "–", "—")  # as Moodle writes it


@dataclass
class Submission:
    student: str
    row: int
    answers: dict[str, str]  # by exercise
    is_shifted: bool = False  # it has more cells than the header, so they may be out of place


@dataclass
class Submissions:
    submissions: list[Submission] = field(default_factory=list)
    id_column: str = ""
    unmatched_columns: list[str] = field(default_factory=list)
    missing_exercises: list[str] = field(default_factory=list)
    duplicates: dict[str, list[int]] = field(default_factory=dict)  # the rows of each student
    warnings: list[Message] = field(default_factory=list)


def read_submissions(
    path: str, sheet: Sheet, id_column: str | None = None, keep: str = "last"
) -> Submissions:
    found = Submissions()
    names = [item.name for item in sheet.items]
    grid, header, rows, candidates = _find_table(path, Matcher(names), found)
    columns = {name: _only_column(name, each, rows) for name, each in candidates.items()}
    identifying = identifier_columns(header, rows, columns.values(), id_column, sheet.students)
    found.id_column = " + ".join(header[column] for column in identifying)
    if not identifying and rows:
        found.warnings.append(Message("no column identifies the students, so rows stand for them"))
    elif identifying and id_column is None and not is_identifier_header(header[identifying[0]]):
        found.warnings.append(
            Message(
                "students are identified by the column '{name}'; --id-column chooses another",
                name=excerpt(found.id_column),
            )
        )

    used = {*columns.values(), *identifying}
    found.unmatched_columns = [
        cell for place, cell in enumerate(header) if cell and place not in used
    ]
    found.missing_exercises = [name for name in names if name not in columns]
    _report_columns(found)
    for row in rows:
        cells = row.cells + [""] * (len(header) - len(row.cells))
        answers = {n: cells[c] for n, c in columns.items() if cells[c] not in ("", *_NO_ANSWER)}
        student = identifier_in(row, identifying)[:_LONGEST_IDENTIFIER]
        if answers or any(map(str.isalnum, student)):  # not a rule drawn under the table
            is_shifted = bool(grid.delimiter) and any(cells[len(header) :])
            submission = Submission(student or f"row {row.number}", row.number, answers, is_shifted)
            found.submissions.append(submission)
            found.warnings += _row_warnings(row, submission, bool(identifying) and not student)
    if not found.submissions:
        raise InputError(Message("{path} has no students", path=path))
    _settle_duplicates(found, keep)
    return found


def _find_table(
    path: str, matcher: Matcher, found: Submissions
) -> tuple[Grid, list[str], list[Row], dict[str, list[int]]]:
    """The header is the first row that names most exercises, whichever way the file is cut."""
    starts = [(grid, list(islice(grid.rows, _ROWS_ABOVE_HEADER))) for grid in grids(path)]
    for match in (matcher.candidates, matcher.by_position):
        options = [(grid, rows, row, match(row.cells)) for grid, rows in starts for row in rows]
        options = [each for each in options if each[3] and _may_be_header(each[2], each[3])]
        if options:
            break
    else:
        raise InputError(
            Message(
                "no header in {path} names an exercise; call the columns: {names}",
                path=path,
                names=joined(clipped(["student", *matcher.names], 20)),
            )
        )
    grid, rows, header, candidates = max(
        options, key=lambda each: (len(each[3]), any(map(is_identifier_header, each[2].cells)))
    )
    if match == matcher.by_position:
        found.warnings.append(
            Message("the numbered columns were matched to the exercises in order")
        )
    if len({each[0].name for each in options}) > 1:
        found.warnings.append(Message("only the worksheet '{name}' was read", name=grid.name))
    body = [row for row in chain(rows, grid.rows) if row.number > header.number]
    return grid, header.cells, [row for row in body if row.cells != header.cells], candidates


def _may_be_header(row: Row, candidates: dict[str, list[int]]) -> bool:
    """Not a student's row in which the identifier is 1, nor a title such as "Exercise 1: DPLL"."""
    cells = [row.cells[columns[0]] for columns in candidates.values()]
    if len(cells) > 1 or any(map(is_identifier_header, row.cells)):
        return True
    return not cells[0].isdigit() and (sum(map(bool, row.cells)) > 1 or len(cells[0].split()) < 3)


def _only_column(name: str, columns: list[int], rows: list[Row]) -> int:
    filled = [c for c in columns if any("".join(row.cells[c : c + 1]) for row in rows)]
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


def _report_columns(found: Submissions) -> None:
    if found.unmatched_columns:
        names = joined(clipped((f"'{excerpt(each)}'" for each in found.unmatched_columns), 20))
        found.warnings.append(Message("columns that match no exercise: {names}", names=names))
    if found.missing_exercises:
        names = joined(clipped(found.missing_exercises, 20))
        found.warnings.append(Message("exercises that have no column: {names}", names=names))


def _row_warnings(row: Row, submission: Submission, lacks_identifier: bool) -> list[Message]:
    warnings = []
    if lacks_identifier:
        warnings.append(Message("row {row} has answers but no identifier", row=row.number))
    if row.has_stray_quote:
        warnings.append(Message("row {row} has a quote that is never closed", row=row.number))
    if submission.is_shifted:
        warnings.append(
            Message(
                "row {row} has more cells than the header, so it is not marked; put quotes around"
                " each answer that contains the delimiter",
                row=row.number,
            )
        )
    return warnings


def _settle_duplicates(found: Submissions, keep: str) -> None:
    by_student: defaultdict[str, list[Submission]] = defaultdict(list)
    for submission in found.submissions:
        by_student[identity(submission.student)].append(submission)
    dropped: set[int] = set()
    for same in by_student.values():
        if len(same) == 1:
            continue
        rows = found.duplicates[same[0].student] = [each.row for each in same]
        if keep == "all":
            outcome = Message("each is marked")
        else:
            # A row with nothing in it does not replace one with answers.
            answered = [each.row for each in same if each.answers] or rows
            kept = answered[0 if keep == "first" else -1]
            dropped |= set(rows) - {kept}
            outcome = Message("row {row} counts (see --keep)", row=kept)
        found.warnings.append(
            Message(
                "duplicate student {student}, in rows {rows}; {outcome}",
                student=excerpt(same[0].student),
                rows=joined(clipped(rows, 10)),
                outcome=outcome,
            )
        )
    found.submissions = [each for each in found.submissions if each.row not in dropped]
