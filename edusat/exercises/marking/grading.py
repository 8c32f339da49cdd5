"""A mark for each answer of each student."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction

from edusat.deadline import Deadline
from edusat.errors import GaveUp, InputError
from edusat.exercises import limits
from edusat.exercises.answers.stored import restore
from edusat.exercises.answers.tapped_text import spelled
from edusat.exercises.answers.text import unreadable
from edusat.exercises.checking import judge
from edusat.exercises.exercise import Exercise
from edusat.exercises.marking.class_list import ClassList
from edusat.exercises.marking.submissions import Submission, Submissions
from edusat.exercises.points import points_for
from edusat.exercises.records import ANOTHER_VERSION, difference, record_of
from edusat.exercises.sheet import Item, Sheet
from edusat.messages import Message, joined
from edusat.mistakes import Mistake
from edusat.queries.warm_up import warm_up
from edusat.render.document import clipped
from edusat.words import excerpt

STATUSES = ("right", "partial", "wrong", "blank", "unreadable", "unmarked")


@dataclass(frozen=True)
class Mark:
    status: str
    feedback: list[Message]
    points: Fraction = Fraction(0)
    mistake: Mistake | None = None
    step: int | None = None
    diagnosis: Mistake | None = None
    left_out: list[str] = field(default_factory=list)  # of the answer's text, and not checked
    warnings: list[Message] = field(default_factory=list)
    typed: str = ""  # the answer, as a text to show

    @property
    def needs_review(self) -> bool:
        """Whether the 0 is edusat's inability, not a judgement."""
        return self.status in ("unreadable", "unmarked")


@dataclass
class Script:
    """One student's answers, marked."""

    submission: Submission
    owner: str | None  # the sheet's spelling of the student, if they have variants
    marks: dict[str, Mark]

    @property
    def total(self) -> Fraction:
        return sum((mark.points for mark in self.marks.values()), Fraction(0))


@dataclass
class Grades:
    sheet: Sheet
    table: Submissions
    scripts: list[Script]
    absent: list[str]  # students who have variants and handed in nothing
    warnings: list[Message]

    @property
    def maximum(self) -> Fraction:
        return sum((item.points for item in self.sheet.items), Fraction(0))

    def marks_of(self, item: Item) -> list[Mark]:
        return [script.marks[item.name] for script in self.scripts]

    def mean(self, item: Item) -> float:
        return round(float(sum(mark.points for mark in self.marks_of(item)) / len(self.scripts)), 2)

    def mistakes(self, item: Item) -> list[tuple[Mistake, int, Mark]]:
        """The commonest first, each with its count and its most typical instance."""
        return _commonest((mark.mistake, mark) for mark in self.marks_of(item))

    def diagnoses(self, *items: Item) -> list[tuple[Mistake, int, Mark]]:
        """The misapplied rules in these exercises, in the same form as `mistakes`."""
        return _commonest((mark.diagnosis, mark) for item in items for mark in self.marks_of(item))


def _commonest(named: Iterable[tuple[Mistake | None, Mark]]) -> list[tuple[Mistake, int, Mark]]:
    groups: defaultdict[Mistake, list[Mark]] = defaultdict(list)
    for name, mark in named:
        if name:
            groups[name].append(mark)
    ranked = sorted(groups.items(), key=lambda group: (-len(group[1]), group[0]))
    return [(name, len(marks), _most_typical(marks)) for name, marks in ranked]


def _most_typical(marks: list[Mark]) -> Mark:
    texts = ["".join(map(str, mark.feedback)) for mark in marks]
    return marks[texts.index(Counter(texts).most_common(1)[0][0])]


def grade(
    sheet: Sheet,
    table: Submissions,
    seconds_each: float = limits.SECONDS_AN_ANSWER,
    advance: Callable[[float], None] = lambda amount: None,
) -> Grades:
    if len(table.submissions) * len(sheet.items) > limits.MARKS:
        raise InputError(
            Message("students times exercises is past the limit of {limit}", limit=limits.MARKS)
        )
    marker = _Marker(sheet, table, seconds_each)
    scripts = []
    for submission in table.submissions:
        scripts.append(marker.script(submission))
        advance(1)
    present = {script.owner for script in scripts}
    absent = [student for student in sheet.students if student not in present]
    warnings = table.warnings + marker.warnings
    for (name, _), (cause, students) in marker.changes.items():
        warnings.append(_not_marked_for(name, students, cause))
    if absent:
        names = joined(clipped(map(excerpt, absent), 20))
        warnings.append(Message("students who handed in nothing: {names}", names=names))
    return Grades(sheet, table, scripts, absent, warnings)


class _Marker:
    def __init__(self, sheet: Sheet, table: Submissions, seconds_each: float) -> None:
        self.sheet = sheet
        self.missing = set(table.missing_exercises)
        self.seconds_each = seconds_each
        self.warnings: list[Message] = []
        self.class_list = ClassList(sheet.students)
        self.known: dict[tuple[int, str], Mark] = {}  # a class repeats itself a great deal
        # By exercise and cause, the students whose page did not have it as the sheet has.
        self.changes: dict[tuple[str, str], tuple[Message, list[str]]] = {}

    def script(self, submission: Submission) -> Script:
        owner = self._owner(submission.student) if self.class_list else None
        marks = {item.name: self._mark(item, submission, owner) for item in self.sheet.items}
        return Script(submission, owner, marks)

    def _owner(self, student: str) -> str | None:
        owner = self.class_list.find(student)
        if owner is None:
            self.warnings.append(
                Message("the sheet has no variants for {student}", student=excerpt(student))
            )
        elif not self.class_list.has_exactly(student):
            self.warnings.append(
                Message("student {student} is taken to be {owner}", student=student, owner=owner)
            )
        return owner

    def _mark(self, item: Item, submission: Submission, owner: str | None) -> Mark:
        """Nothing that goes wrong with one answer may cost the others their marks."""
        kept, exercise = submission.answers.get(item.name, ""), item.of(owner)
        try:
            if reason := self._obstacle(item, submission, owner):
                return replace(_unmarked(reason), typed=_shown(kept, exercise))
            if not kept:
                return Mark("blank", [Message("No answer.")])
            if (key := (id(exercise), kept)) not in self.known:
                mark = self._judged(item, exercise, kept)
                for sentence in (*mark.feedback, *mark.warnings):
                    str(sentence)  # it is put into words late, which would stop every report
                self.known[key] = replace(mark, typed=_shown(kept, exercise))
            return self.known[key]
        except GaveUp as error:  # not kept: the machine may only have been busy
            reason = error.message
        except MemoryError:
            reason = Message("the memory ran out")
        except Exception as error:
            reason = Message("edusat failed on this answer ({fault})", fault=type(error).__name__)
        self.warnings.append(_not_marked_for(item.name, [submission.student], reason))
        return replace(_unmarked(reason), typed=_shown(kept, exercise))

    def _obstacle(self, item: Item, submission: Submission, owner: str | None) -> Message | None:
        if submission.is_shifted:
            return Message("the row has more cells than the header")
        if submission.doubt:
            return submission.doubt
        if item.name in self.missing:
            return Message("the table has no column for this exercise")
        record = submission.records.get(item.name)
        if record is None and item.name in submission.changed:
            return ANOTHER_VERSION
        if not submission.answers.get(item.name):
            return None
        if item.variants and owner not in item.variants:
            return Message("the sheet has no variant for this student")
        cause = None if record is None else difference(record, record_of(item, owner))
        if cause:
            _, students = self.changes.setdefault((item.name, str(cause)), (cause, []))
            students.append(submission.student)
        return cause

    def _judged(self, item: Item, exercise: Exercise, kept: str) -> Mark:
        try:
            _prepare(exercise)
            judgement = judge(exercise, restore(kept, exercise), Deadline(self.seconds_each))
            status, points = points_for(judgement, item.points, self.sheet.credit)
        except InputError as error:
            return Mark("unreadable", [unreadable(error)])
        return Mark(
            status,
            judgement.feedback,
            points,
            judgement.mistake,
            judgement.step,
            judgement.diagnosis,
            judgement.left_out,
            judgement.warnings,
        )


def _not_marked_for(name: str, students: list[str], reason: Message) -> Message:
    return Message(
        "exercise {name} is not marked for {students}: {reason}",
        name=name,
        students=joined(clipped(map(excerpt, students), 5)),
        reason=reason,
    )


def _shown(kept: str, exercise: Exercise) -> str:
    try:
        return spelled(restore(kept, exercise), exercise)
    except Exception:  # its mark says what is wrong with it
        return kept


def _prepare(exercise: Exercise) -> None:
    """Work that is done once for the whole class, and so is on no student's clock."""
    warm_up("edusat.exercises")
    if exercise.ask == "steps":
        _ = exercise.problem


def _unmarked(reason: Message) -> Mark:
    return Mark("unmarked", [Message("Not marked: {reason}.", reason=reason)])
