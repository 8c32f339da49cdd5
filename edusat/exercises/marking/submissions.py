"""What each student handed in, from a table as a form or a spreadsheet exports it."""

from collections import defaultdict
from dataclasses import dataclass, field

from edusat.errors import InputError
from edusat.exercises.handed_in import FORMAT
from edusat.exercises.marking.attempts import Attempts
from edusat.exercises.marking.class_list import ClassList
from edusat.exercises.marking.columns import Matcher
from edusat.exercises.marking.from_page import SheetMatcher, Work
from edusat.exercises.marking.headers import Role
from edusat.exercises.marking.identifiers import (
    Roles,
    column_roles,
    identifier_columns,
    identifier_in,
)
from edusat.exercises.marking.owners import owners_of
from edusat.exercises.marking.pasted import read_pasted
from edusat.exercises.marking.spreadsheets import Row
from edusat.exercises.marking.table import Entry, Table, read_table
from edusat.exercises.records import Record
from edusat.exercises.sheet import Sheet
from edusat.messages import Message, joined
from edusat.render.document import clipped
from edusat.words import excerpt


@dataclass
class Submission:
    student: str
    row: int
    answers: dict[str, str]  # by exercise
    is_shifted: bool = False  # it has more cells than the header, so they may be out of place
    doubt: Message | None = None  # why it may not be this student's, or not the one that counts
    changed: frozenset[str] = frozenset()  # exercises that were different on the student's page
    records: dict[str, Record] = field(default_factory=dict)  # of the exercises on their page


@dataclass
class Submissions:
    submissions: list[Submission] = field(default_factory=list)
    id_column: str = ""
    unmatched_columns: list[str] = field(default_factory=list)
    missing_exercises: list[str] = field(default_factory=list)
    duplicates: dict[str, list[int]] = field(default_factory=dict)  # the rows of each student
    warnings: list[Message] = field(default_factory=list)
    # Only for handed-in files:
    duplicate_files: dict[str, list[str]] = field(default_factory=dict)  # by student
    unread_files: list[tuple[str, Message]] = field(default_factory=list)
    files_read: list[str] = field(default_factory=list)  # their paths, so none is written over


def read_submissions(
    path: str, sheet: Sheet, id_column: str | None = None, keep: str = "last"
) -> Submissions:
    names = [item.name for item in sheet.items]
    table = read_table(path, Matcher(names))
    rows = [entry.row for entry in table.entries]
    roles = column_roles(table.header, rows, table.taken)
    class_list = ClassList(sheet.students)
    found = Submissions()
    if any(entry.pasted for entry in table.entries):
        works, identifying = _take_pasted(table, roles, sheet, id_column)
        rows, is_guess = [entry.row for entry in table.entries], False
    else:
        works, identifying = (
            {},
            identifier_columns(table.header, roles, rows, id_column, class_list),
        )
        is_guess = id_column is None and any(roles[c] is Role.UNKNOWN for c in identifying)
        found.missing_exercises = [name for name in names if name not in table.exercises]

    found.id_column = " + ".join(table.header[column] for column in identifying)
    is_sentence = id_column is None and any(len(table.header[c].split()) > 4 for c in identifying)
    _report_choices(found, table, is_guess or is_sentence)
    _report_columns(found, table.header, {c: roles[c] for c in roles if c not in identifying})
    owners = owners_of(rows, roles, identifying, class_list, is_guess and not class_list)
    for entry, owner in zip(table.entries, owners, strict=True):
        number, is_shifted = entry.row.number, entry.shifted_row is not None
        work = works.get(number) or Work(entry.answers)
        # Not a rule under the table.
        if entry.pasted or work.answers or any(map(str.isalnum, owner.student)):
            student, doubt = owner.student or f"row {number}", work.doubt or owner.doubt
            found.submissions.append(
                Submission(
                    student, number, work.answers, is_shifted, doubt, work.changed, work.records
                )
            )
            found.warnings += work.warnings(excerpt(student))
            found.warnings += _row_warnings(entry, bool(identifying) and not owner.student)
    if not found.submissions:
        raise InputError(Message("{path} has no students", path=path))

    attempts = Attempts(table.header, roles, rows, table.is_newest_first)
    by_number = {row.number: row for row in rows}
    _settle_duplicates(found, keep, class_list, attempts, by_number)
    for each in found.submissions:
        if each.doubt:
            notice = Message("row {row} is not marked: {reason}", row=each.row, reason=each.doubt)
            found.warnings.append(notice)
        elif each.answers and attempts.is_unfinished(by_number[each.row]):
            notice = Message("row {row} is marked, but its attempt was not finished", row=each.row)
            found.warnings.append(notice)
    return found


def _take_pasted(
    table: Table, roles: Roles, sheet: Sheet, id_column: str | None
) -> tuple[dict[int, Work], list[int]]:
    """The work in each row, and a new last column with the student that the pasted text names.

    That student's variants are the ones that were answered, whatever the other columns say.
    """
    rows = [entry.row for entry in table.entries]
    named = {column: role for column, role in roles.items() if role.identifies or id_column}
    in_form = identifier_columns(table.header, named, rows, id_column, ClassList(sheet.students))
    matcher, width, works = SheetMatcher(sheet), len(table.header), {}
    for entry in table.entries:
        row, student = entry.row, ""
        if entry.pasted:
            student, works[row.number] = read_pasted(entry.pasted, matcher)
        elif len(table.exercises) < len(sheet.items) and any(map(row.cell, table.taken)):
            works[row.number] = Work(doubt=Message("it has no text pasted from the page"))
        cells = [*map(row.cell, range(width)), student or identifier_in(row, in_form)]
        entry.row = row._replace(cells=cells)
    table.header = [*table.header, FORMAT]
    roles[width] = Role.NUMBER
    return works, in_form if id_column else [width]


def _report_choices(found: Submissions, table: Table, is_guess: bool) -> None:
    if table.is_matched_in_order:
        found.warnings.append(
            Message("the numbered columns were matched to the exercises in order")
        )
    if table.worksheet:
        found.warnings.append(Message("only the worksheet '{name}' was read", name=table.worksheet))
    if is_guess:
        found.warnings.append(
            Message(
                "students are identified by the column '{name}'; --id-column chooses another",
                name=excerpt(found.id_column),
            )
        )
    elif not found.id_column:
        found.warnings.append(Message("no column identifies the students, so rows stand for them"))


def _report_columns(found: Submissions, header: list[str], unused: Roles) -> None:
    found.unmatched_columns = [header[column] for column in unused if header[column]]
    # A platform's own columns are worth a warning only if an exercise may be among them.
    strange = [
        f"'{excerpt(header[column])}'"
        for column, role in unused.items()
        if header[column] and (role is Role.UNKNOWN or found.missing_exercises)
    ]
    if strange:
        names = joined(clipped(strange, 20))
        found.warnings.append(Message("columns that match no exercise: {names}", names=names))
    if found.missing_exercises:
        names = joined(clipped(found.missing_exercises, 20))
        found.warnings.append(Message("exercises that have no column: {names}", names=names))


def _row_warnings(entry: Entry, lacks_identifier: bool) -> list[Message]:
    warnings, row = [], entry.row
    if lacks_identifier:
        warnings.append(Message("row {row} has answers but no identifier", row=row.number))
    if row.has_stray_quote:
        warnings.append(Message("row {row} has a quote that is never closed", row=row.number))
    if entry.shifted_row:
        warnings.append(
            Message(
                "row {row} has more cells than the header, so it is not marked; put quotes around"
                " each answer that contains the delimiter",
                row=entry.shifted_row,
            )
        )
    return warnings


def _settle_duplicates(
    found: Submissions, keep: str, class_list: ClassList, attempts: Attempts, rows: dict[int, Row]
) -> None:
    by_student: defaultdict[str, list[Submission]] = defaultdict(list)
    for submission in found.submissions:
        by_student[class_list.key(submission.student)].append(submission)
    dropped: set[int] = set()
    for same in by_student.values():
        if len(same) == 1:
            continue
        numbers = found.duplicates[same[0].student] = [each.row for each in same]
        if doubt := next((each.doubt for each in same if each.doubt), None):
            for each in same:
                each.doubt = each.doubt or doubt
            continue
        if keep == "all":
            outcome = Message("each is marked")
        elif kept := attempts.chosen(_contenders(same, attempts, rows), keep):
            dropped |= set(numbers) - {kept.number}
            outcome = Message("row {row} counts (see --keep)", row=kept.number)
        else:
            for each in same:
                each.doubt = Message(
                    "the dates do not show which attempt is the later; write them as 2026-03-04,"
                    " or use --keep all"
                )
            continue
        found.warnings.append(
            Message(
                "duplicate student {student}, in rows {rows}; {outcome}",
                student=excerpt(same[0].student),
                rows=joined(clipped(numbers, 10)),
                outcome=outcome,
            )
        )
    found.submissions = [each for each in found.submissions if each.row not in dropped]


def _contenders(same: list[Submission], attempts: Attempts, rows: dict[int, Row]) -> list[Row]:
    """An empty attempt does not replace one with answers, nor an unfinished one a finished one."""
    answered = [rows[each.row] for each in same if each.answers] or [rows[e.row] for e in same]
    return [row for row in answered if not attempts.is_unfinished(row)] or answered
