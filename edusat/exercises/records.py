"""The record that a handed-in answer keeps of its exercise: all that its mark depends on.

It has the keys of a sheet, with a digest in the place of what is long. Files keep it, so an
exercise must have the same record in later versions.
"""

import hashlib
import json
import re

from edusat.exercises.exercise import Ask
from edusat.exercises.setting import PROCEDURE_OPTIONS
from edusat.exercises.sheet import Item, item_fields
from edusat.messages import Message, listed
from edusat.render.document import clipped
from edusat.words import excerpt, pieces

Record = dict[str, object]

_QUESTION, _VARIANT = "question", "variant"
_DEFAULTS = [("notation", "standard"), ("learn", "decisions"), ("priority", "pure")]
_SHORT = 20  # characters of a value that is kept as it is
ANOTHER_VERSION = Message("the student's page had another version of this exercise")


def digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:8]


def record_of(item: Item, student: str | None = None) -> Record:
    exercise = item.of(student)
    typed = exercise.typed()
    idle = ["name", "points", *typed]
    if exercise.ask != Ask.STEPS:  # they are then only for the worked solution
        idle += [option.name for option in PROCEDURE_OPTIONS]
    fields = item_fields(Item("", exercise)).items()
    record = {key: value for key, value in fields if value is not None and key not in idle}
    asked: list[object] = list(typed.values())
    if exercise.kind.is_set_in_words:
        # Only what the student sees: they could test guesses against a digest of the key.
        asked = [pieces(item.text), [] if exercise.options else sorted(exercise.question.variables)]
    for key, value in exercise.options.items():
        if isinstance(value, str) and (len(value) > _SHORT or not value.isalnum()):
            entries = (re.findall(r"[^\s:=]+", entry) for entry in re.split("[;\n]", value))
            record[key] = digest(sorted(filter(None, entries)))  # in any order and spacing
    record[_QUESTION] = digest(asked)
    if student in item.variants:
        record[_VARIANT] = True
    return record


def difference(theirs: Record, ours: Record) -> Message | None:
    """Why an answer with that record cannot be marked as one to our exercise."""
    theirs, ours = (
        {k: v for k, v in each.items() if (k, v) not in _DEFAULTS} for each in (theirs, ours)
    )
    keys = [key for key in ours | theirs if key != _VARIANT and theirs.get(key) != ours.get(key)]
    if not keys:
        return None
    if _QUESTION not in theirs:
        return ANOTHER_VERSION
    if _QUESTION not in keys or "query" in keys:
        changes = [_change(key, theirs, ours) for key in keys if key != _QUESTION]
        return Message(
            "the exercise has changed since the student's page was made: {changes}",
            changes=listed(clipped(changes, 6)),
        )
    if theirs.get(_VARIANT) and ours.get(_VARIANT):
        return Message(
            "the student's page had another variant; mark with the sheet that the page was made"
            " from, and not one with variants from another seed"
        )
    if theirs.get(_VARIANT):
        return Message(
            "the student's page had their own variant, and this sheet has none; mark with the"
            " sheet that has the variants"
        )
    if ours.get(_VARIANT):
        return Message("this sheet has a variant for the student, and their page had none")
    return Message("the student's page had another version of this exercise, with another question")


def _change(key: str, theirs: Record, ours: Record) -> Message:
    if key not in theirs:
        return Message("'{key}' was added", key=key)
    if key not in ours:
        return Message("'{key}' was removed", key=excerpt(key))
    return Message("'{key}' is different", key=key)
