"""The grades as documents, for the teacher and for each student, and as JSON."""

from collections import Counter

from edusat.exercises.checking import feedback_blocks
from edusat.exercises.handouts import title_of
from edusat.exercises.marking.grading import STATUSES, Grades, Mark, Script
from edusat.exercises.notes import reading_notes
from edusat.exercises.sheet import Item, number
from edusat.messages import Message, joined
from edusat.render.document import (
    Block,
    Document,
    Heading,
    Line,
    Listing,
    PageBreak,
    Paragraph,
    Table,
    Text,
    clipped,
)
from edusat.words import excerpt

_MISTAKES_SHOWN = 3
_ANSWER_SHOWN = 2_000
_TABLE_CHARACTERS = 80


def class_report(grades: Grades) -> Document:
    blocks: list[Block] = [Heading(Message("Marks")), *_marks_tables(grades)]
    to_review = [
        Line([script.submission.student, ", ", name], mark.feedback[0])
        for script in grades.scripts
        for name, mark in script.marks.items()
        if mark.needs_review and name not in grades.table.missing_exercises
    ]
    to_review += [Line(name, reason) for name, reason in grades.table.unread_files]
    if any(mark.needs_review for script in grades.scripts for mark in script.marks.values()):
        blocks.append(Paragraph(Message("? could not be marked, and counts as 0."), "note"))
    if to_review:
        blocks += [Heading(Message("To look at yourself")), Listing(to_review)]
    unchecked = [
        Line([script.submission.student, ", ", name], notes)
        for script in grades.scripts
        for name, mark in script.marks.items()
        if (notes := notes_of(mark))
    ]
    if unchecked:
        blocks += [Heading(Message("Marked, with words left out or a note")), Listing(unchecked)]
    blocks.append(Heading(Message("Commonest mistakes")))
    for item in grades.sheet.items:
        blocks += _summary(grades, item)
    blocks += _diagnoses(grades)
    return Document(Message("{title}: marks", title=title_of(grades.sheet)), blocks)


def notes_of(mark: Mark) -> Text:
    return joined((each.text for each in reading_notes(mark.left_out, mark.warnings)), " — ")


def _marks_tables(grades: Grades) -> list[Block]:
    """As many tables as it takes for each to fit a page; the first has the totals."""
    scripts = grades.scripts
    students: list[Text] = [excerpt(script.submission.student) for script in scripts]
    columns: list[tuple[Text, list[Text]]] = [
        (
            Message("Total/{maximum}", maximum=number(grades.maximum)),
            [number(s.total) for s in scripts],
        )
    ]
    for item in grades.sheet.items:
        marks = grades.marks_of(item)
        columns.append((item.name, ["?" if m.needs_review else number(m.points) for m in marks]))
    groups: list[list[tuple[Text, list[Text]]]] = []
    room = 0
    for title, cells in columns:
        width = 2 + max(len(str(title)), 4)
        if width > room:
            groups.append([])
            room = _TABLE_CHARACTERS - max(10, *(len(str(each)) for each in students))
        groups[-1].append((title, cells))
        room -= width
    return [
        Table(
            [Message("Student"), *(title for title, _ in group)],
            list(map(list, zip(students, *(cells for _, cells in group), strict=True))),
        )
        for group in groups
    ]


def _summary(grades: Grades, item: Item) -> list[Block]:
    counts = Counter(mark.status for mark in grades.marks_of(item))
    heading = Message(
        "{name}: {right} of {total} right, {blank} blank, mean {mean}/{points}",
        name=item.name,
        right=counts["right"],
        total=len(grades.scripts),
        blank=counts["blank"],
        mean=f"{grades.mean(item):g}",
        points=number(item.points),
    )
    lines = [
        line
        for mistake, count, typical in grades.mistakes(item)[:_MISTAKES_SHOWN]
        for line in (Line(count, mistake.description), Line("", _example(typical)))
    ]
    return [Heading(heading, 2), Listing(lines)] if lines else [Heading(heading, 2)]


def _diagnoses(grades: Grades) -> list[Block]:
    """Over the whole sheet, since a rule that was learned wrong shows in many exercises."""
    items = grades.sheet.items
    lines = []
    for diagnosis, count, typical in grades.diagnoses(*items):
        where = [
            item.name
            for item in items
            if any(mark.diagnosis == diagnosis for mark in grades.marks_of(item))
        ]
        # After the verdict and the assignment come the likely slip and the right rule.
        example = Message("For example: {feedback}", feedback=joined(typical.feedback[2:4], " "))
        lines.append(Line(count, [diagnosis.description, " (", joined(clipped(where, 8)), ")"]))
        lines.append(Line("", example))
    return [Heading(Message("Commonest diagnoses")), Listing(lines)] if lines else []


def _example(mark: Mark) -> Message:
    return Message(
        "For example: {feedback}", feedback=joined(mark.feedback[: 1 if mark.step else 2], " ")
    )


def student_report(grades: Grades, script: Script) -> Document:
    return Document(_feedback_title(grades), _script_blocks(grades, script))


def all_student_reports(grades: Grades) -> Document:
    pages = ([PageBreak(), *_script_blocks(grades, script)] for script in grades.scripts)
    return Document(_feedback_title(grades), [block for page in pages for block in page][1:])


def _feedback_title(grades: Grades) -> Message:
    return Message("{title}: feedback", title=title_of(grades.sheet))


def _script_blocks(grades: Grades, script: Script) -> list[Block]:
    heading = Message(
        "Student {student}: {total} of {maximum}",
        student=script.submission.student,
        total=number(script.total),
        maximum=number(grades.maximum),
    )
    blocks: list[Block] = [Heading(heading)]
    for item in grades.sheet.items:
        mark, exercise = script.marks[item.name], item.of(script.owner)
        heading = Message(
            "Exercise {name}: {total} of {maximum}",
            name=item.name,
            total=number(mark.points),
            maximum=number(item.points),
        )
        blocks.append(Heading(heading, 2))
        if not item.variants or script.owner in item.variants:
            blocks += [
                Paragraph(exercise.task.instructions(exercise)),
                *exercise.task.posed(exercise),
            ]
        if mark.typed:
            blocks.append(Paragraph(Message("You wrote: {text}", text=answer_excerpt(mark.typed))))
        blocks += reading_notes(mark.left_out, mark.warnings)
        tone = {"right": "yes", "wrong": "no"}.get(mark.status, "unknown")
        blocks += feedback_blocks(mark.feedback, tone)
    return blocks


def answer_excerpt(typed: str) -> str:
    lines = typed[: 4 * _ANSWER_SHOWN].splitlines()
    return excerpt("; ".join(filter(None, (line.strip(" ;") for line in lines))), _ANSWER_SHOWN)


def grades_json(grades: Grades) -> dict[str, object]:
    table = grades.table
    return {
        "title": grades.sheet.title or None,
        "maximum": number(grades.maximum),
        "students": [
            {
                "student": script.submission.student,
                "total": number(script.total),
                "marks": {name: _mark_json(mark) for name, mark in script.marks.items()},
            }
            for script in grades.scripts
        ],
        "exercises": [_item_json(grades, item) for item in grades.sheet.items],
        "diagnoses": _diagnoses_json(grades, *grades.sheet.items),
        "id_column": table.id_column or None,
        "unmatched_columns": table.unmatched_columns,
        "missing_exercises": table.missing_exercises,
        "duplicates": [
            *({"student": name, "rows": rows} for name, rows in table.duplicates.items()),
            *(
                {"student": name, "rows": [], "files": files}
                for name, files in table.duplicate_files.items()
            ),
        ],
        "unread_files": [{"file": name, "reason": str(why)} for name, why in table.unread_files],
        "absent": grades.absent,
        "warnings": list(map(str, grades.warnings)),
    }


def _mark_json(mark: Mark) -> dict[str, object]:
    return {
        "points": number(mark.points),
        "status": mark.status,
        "mistake": mark.mistake,
        "step": mark.step,
        "diagnosis": mark.diagnosis,
        "feedback": list(map(str, mark.feedback)),
        "left_out": mark.left_out,
        "warnings": list(map(str, mark.warnings)),
    }


def _item_json(grades: Grades, item: Item) -> dict[str, object]:
    counts = Counter(mark.status for mark in grades.marks_of(item))
    return {
        "name": item.name,
        "points": number(item.points),
        "mean": grades.mean(item),
        "counts": {status: counts[status] for status in STATUSES},
        "mistakes": [
            {"mistake": mistake, "count": count, "example": list(map(str, typical.feedback))}
            for mistake, count, typical in grades.mistakes(item)
        ],
        "diagnoses": _diagnoses_json(grades, item),
    }


def _diagnoses_json(grades: Grades, *items: Item) -> list[dict[str, object]]:
    return [
        {"diagnosis": diagnosis, "count": count, "example": list(map(str, typical.feedback))}
        for diagnosis, count, typical in grades.diagnoses(*items)
    ]
