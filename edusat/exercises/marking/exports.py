"""The marks as CSV or as a workbook. Nothing that a student typed can become a formula."""

import csv
import re
from collections.abc import Iterator
from io import BytesIO, StringIO

from edusat.exercises.marking.grading import Grades
from edusat.exercises.marking.reports import answer_excerpt, notes_of
from edusat.exercises.marking.spreadsheets import workbook_library
from edusat.exercises.sheet import number
from edusat.messages import Message, joined
from edusat.render.document import Text, printable, written

# Also after a semicolon, where a spreadsheet set for Spain begins a new cell, quoted or not.
_FORMULA_START = re.compile(r'(^|;)(?=[\s"]*[-+=@＝＋－＠])')
_CELL_CHARACTERS = 32_000


def marks_csv(grades: Grades) -> str:
    """The headers are the same in every language, since scripts read them."""
    out = StringIO()
    writer = csv.writer(out, lineterminator="\n")
    for row in _marks(grades, "student", "total", "review"):
        writer.writerow(
            _FORMULA_START.sub(r"\1'", printable(cell)) if isinstance(cell, str) else cell
            for cell in row
        )
    return out.getvalue()


def workbook(grades: Grades, lang: str) -> bytes:
    library = workbook_library()
    book = library.Workbook(write_only=True)
    names = [item.name for item in grades.sheet.items]
    tables = [
        (
            Message("Marks"),
            _marks(grades, Message("Student"), Message("Total"), Message("To look at yourself")),
            [18, *(max(8, len(name) + 2) for name in names), 8, 24],
        ),
        (Message("Feedback"), _feedback(grades), [18, 14, 8, 50, 100, 36, 50]),
        (Message("Commonest mistakes"), _mistakes(grades), [14, 12, 44, 100]),
    ]
    if grades.diagnoses(*grades.sheet.items):
        tables.append((Message("Commonest diagnoses"), _diagnoses(grades), [14, 12, 44, 100]))
    for title, rows, widths in tables:
        sheet = book.create_sheet(title.text(lang))
        sheet.freeze_panes = "B2"
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[library.utils.get_column_letter(column)].width = width
        for row in rows:
            cells = []
            for value in row:
                cell = library.cell.WriteOnlyCell(sheet)
                if isinstance(value, int | float):
                    cell.value = value
                else:
                    cell.value = printable(written(value, lang))[:_CELL_CHARACTERS]
                    # Text, even after someone edits the cell.
                    cell.data_type, cell.number_format = (
                        "s",
                        "@" if len(cell.value) < 256 else "General",
                    )
                    cell.quotePrefix = bool(_FORMULA_START.match(cell.value))
                cells.append(cell)
            sheet.append(cells)
    out = BytesIO()
    book.save(out)
    return out.getvalue()


def _marks(grades: Grades, student: Text, total: Text, review: Text) -> Iterator[list[Text]]:
    yield [student, *(item.name for item in grades.sheet.items), total, review]
    for script in grades.scripts:
        yield [
            script.submission.student,
            *(number(mark.points) for mark in script.marks.values()),
            number(script.total),
            ", ".join(name for name, mark in script.marks.items() if mark.needs_review),
        ]


def _feedback(grades: Grades) -> Iterator[list[Text]]:
    yield [
        Message("Student"),
        Message("Exercise"),
        Message("Points"),
        Message("Answer"),
        Message("Feedback"),
        Message("Diagnosis"),
        Message("Notes"),
    ]
    for script in grades.scripts:
        for name, mark in script.marks.items():
            typed = answer_excerpt(mark.typed)
            feedback = joined(mark.feedback, " ")
            diagnosis = mark.diagnosis.description if mark.diagnosis else ""
            student, points = script.submission.student, number(mark.points)
            yield [student, name, points, typed, feedback, diagnosis, notes_of(mark)]


def _mistakes(grades: Grades) -> Iterator[list[Text]]:
    yield [Message("Exercise"), Message("Students"), Message("Mistake"), Message("Feedback")]
    for item in grades.sheet.items:
        for mistake, count, typical in grades.mistakes(item):
            yield [item.name, count, mistake.description, joined(typical.feedback, " ")]


def _diagnoses(grades: Grades) -> Iterator[list[Text]]:
    yield [Message("Exercise"), Message("Students"), Message("Diagnosis"), Message("Feedback")]
    for item in grades.sheet.items:
        for diagnosis, count, typical in grades.diagnoses(item):
            yield [item.name, count, diagnosis.description, joined(typical.feedback, " ")]
