"""Which of the answers that came from the page belong to the exercises of this sheet."""

import unicodedata
from dataclasses import dataclass, field

from edusat.exercises import limits
from edusat.exercises.handed_in import HandedIn, exercise_digest
from edusat.exercises.records import Record
from edusat.exercises.sheet import Sheet
from edusat.messages import Message, joined
from edusat.render.document import clipped
from edusat.words import excerpt


@dataclass
class Work:
    answers: dict[str, str] = field(default_factory=dict)  # by exercise
    changed: frozenset[str] = frozenset()  # exercises that the student's page did not have so
    records: dict[str, Record] = field(default_factory=dict)  # these say more, where there are any
    strangers: list[str] = field(default_factory=list)  # answered, but not in the sheet
    doubt: Message | None = None

    def warnings(self, source: object) -> list[Message]:
        if self.doubt or not self.strangers:
            return []
        problem = Message(
            "it has answers to exercises that the sheet does not have: {names}",
            names=joined(clipped(self.strangers, 10)),
        )
        return [Message("{name}: {problem}", name=source, problem=problem)]


class SheetMatcher:
    def __init__(self, sheet: Sheet) -> None:
        self._digests = {item.name: exercise_digest(item) for item in sheet.items}
        self._names = {_spelling(name): name for name in self._digests}

    def work_in(self, handed: HandedIn) -> Work:
        work = Work()
        for written, answer in handed.answers.items():
            name = written if written in self._digests else self._names.get(_spelling(written))
            if not answer.strip():
                continue
            if name and name not in work.answers:
                # What is kept of an enormous answer is still too long to be marked.
                work.answers[name] = answer[: limits.ANSWER_CHARACTERS + 1]
                if written in handed.records:
                    work.records[name] = handed.records[written]
            elif len(work.strangers) < limits.EXERCISES:
                work.strangers.append(excerpt(written))
        if handed.fingerprint:
            seen = set(handed.fingerprint.split("."))
            work.changed = frozenset(n for n, digest in self._digests.items() if digest not in seen)
        # With records, each answer says for itself whether it fits, and why not.
        is_all_changed = len(work.changed) == len(self._digests) and not work.records
        if is_all_changed or (work.strangers and not work.answers):
            work.doubt = Message("the answers were made from another sheet")
        return work


def _spelling(name: str) -> str:
    return unicodedata.normalize("NFC", name.strip().casefold())
