"""What each student handed in, from the files that the page saves."""

import re
from collections import defaultdict
from dataclasses import dataclass

from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.marking.class_list import ClassList
from edusat.exercises.marking.from_page import SheetMatcher, Work
from edusat.exercises.marking.submissions import Submission, Submissions
from edusat.exercises.marking.uploads import Upload, uploads_in
from edusat.exercises.sheet import Sheet
from edusat.messages import Message, joined, plural
from edusat.render.document import clipped
from edusat.words import excerpt, identity

# Moodle calls each student's folder, or starts each file's name, "Ana Gil_1234_assignsubmission_".
_MOODLE = re.compile(r"(?:^|/)([^/]{0,200}?_[0-9]{1,12})_assignsubmission_")
_NAME_SHOWN = 160


@dataclass
class _File:
    name: str
    student: str
    work: Work


def collect(path: str, sheet: Sheet, keep: str = "last") -> Submissions:
    """Files have no trustworthy order, so of the values of `keep` only "all" makes a difference."""
    found = Submissions()
    class_list = ClassList(sheet.students)
    read = _read_all(path, sheet, found)
    _compare_within_uploaders(read, class_list)
    by_student: defaultdict[str, list[_File]] = defaultdict(list)
    for each in read:
        by_student[class_list.key(each.student)].append(each)
    for _, same in sorted(by_student.items()):
        for each in _that_count(same, keep, found):
            work, number = each.work, len(found.submissions) + 1
            found.submissions.append(
                Submission(
                    each.student,
                    number,
                    work.answers,
                    False,
                    work.doubt,
                    work.changed,
                    work.records,
                )
            )
            found.warnings += work.warnings(each.name)
            if work.doubt:
                found.warnings.append(_not_marked(each.name, work.doubt))
    found.warnings += [_not_marked(name, reason) for name, reason in found.unread_files]
    if not found.submissions:
        reasons = [["\n", _not_marked(name, reason)] for name, reason in found.unread_files[:20]]
        raise InputError(
            Message("{path} has no file of answers that can be read{why}", path=path, why=reasons)
        )
    return found


def _read_all(path: str, sheet: Sheet, found: Submissions) -> list[_File]:
    matcher = SheetMatcher(sheet)
    read, others, characters = [], [], 0
    for upload in uploads_in(path):
        if upload.path and (upload.content or upload.problem):
            found.files_read.append(upload.path)
        if upload.problem:
            found.unread_files.append((_shown(upload), upload.problem))
        elif upload.content is None:
            others.append(_shown(upload))
        else:
            work = matcher.work_in(upload.content)
            read.append(_File(_shown(upload), upload.content.student, work))
            characters += sum(map(len, [*work.answers.values(), *work.strangers]))
            if characters > limits.TABLE_BYTES:
                raise InputError(
                    Message("{path} has too many answers; mark it in parts", path=path)
                )
    heard = {_uploader(each.name) for each in read} | {_uploader(n) for n, _ in found.unread_files}
    for uploader in sorted(set(map(_uploader, others)) - heard - {""}):
        found.unread_files.append((uploader, Message("none of their files holds answers")))
    if others:
        found.warnings.append(
            plural(
                "{count} other file was passed over",
                "{count} other files were passed over",
                len(others),
            )
        )
    return read


def _shown(upload: Upload) -> str:
    name = upload.name.encode("utf-8", "replace").decode()
    return name if len(name) <= _NAME_SHOWN else f"{name[: _NAME_SHOWN - 40]}…{name[-39:]}"


def _uploader(name: str) -> str:
    match = _MOODLE.search(name)
    return match[1] if match else ""


def _compare_within_uploaders(read: list[_File], class_list: ClassList) -> None:
    """One of Moodle's folders is one student, so two identifiers in it cannot both be theirs."""
    claims: defaultdict[str, set[str]] = defaultdict(set)
    for each in read:
        if not each.work.doubt:
            claims[_uploader(each.name)].add(class_list.key(each.student))
    for each in read:
        if (uploader := _uploader(each.name)) and len(claims[uploader]) > 1:
            each.work.doubt = each.work.doubt or Message(
                "{account} has given more than one identifier", account=excerpt(uploader)
            )


def _that_count(same: list[_File], keep: str, found: Submissions) -> list[_File]:
    """Of the files that name one student."""
    if len(same) == 1:
        return same
    found.duplicate_files[same[0].student] = [each.name for each in same]
    first = same[0]
    is_copy = all(
        each.work == first.work
        and identity(_uploader(each.name)) == identity(_uploader(first.name))
        for each in same
    )
    if is_copy:
        outcome = Message("they hold the same answers, which are marked once")
    elif keep == "all":
        outcome = Message("each file is marked")
    else:
        outcome = Message("take away those that do not count, or use --keep all")
        for each in same:
            each.work.doubt = each.work.doubt or Message("another file names the same student")
    found.warnings.append(
        Message(
            "duplicate student {student}, in the files {names}; {outcome}",
            student=excerpt(first.student),
            names=joined(clipped([each.name for each in same], 10)),
            outcome=outcome,
        )
    )
    return [first] if is_copy else same


def _not_marked(name: str, reason: Message) -> Message:
    return Message("{name} is not marked: {reason}", name=name, reason=reason)
