"""A sheet in the page: what it may hold, whose variant is whose, and handing in."""

import re
import secrets
from collections import Counter
from hashlib import sha256
from typing import Any

from edusat.errors import InputError
from edusat.exercises import handed_in
from edusat.exercises.exercise import Exercise
from edusat.exercises.kinds.formula import MEANINGS
from edusat.exercises.records import record_of
from edusat.exercises.sheet import Item, Sheet, number
from edusat.messages import Message
from edusat.web.bridge.specs import spec_of
from edusat.words import excerpt, identity


def for_the_page(sheet: Sheet, feedback: bool) -> dict[str, Any]:
    """Students are known only by hashes, in an order that says nothing of the class list."""
    salt = secrets.token_hex(16)
    keys = {student: _hashed(salt, identity(student)) for student in sheet.students}
    loose = {student: _hashed(salt, identity(student).lstrip("0")) for student in sheet.students}
    sharing = Counter(loose.values())
    without_zeros = {loose[each]: keys[each] for each in keys if sharing[loose[each]] == 1}
    return {
        "title": sheet.title,
        "instructions": sheet.instructions,
        "fingerprint": handed_in.sheet_fingerprint(sheet),
        "most_bytes": handed_in.MOST_BYTES,
        "credit": {mistake: str(share) for mistake, share in sheet.credit.items() if feedback},
        "items": [_item(item, keys, feedback) for item in sheet.items],
        "class": {
            "salt": salt,
            "students": sorted(keys.values()),
            "without_zeros": dict(sorted(without_zeros.items())),
        },
    }


def _item(item: Item, keys: dict[str, str], feedback: bool) -> dict[str, Any]:
    variants = {keys[student]: _spec(each, feedback) for student, each in item.variants.items()}
    return {
        "name": item.name,
        "text": item.text,
        "points": number(item.points),
        "spec": None if variants else _spec(item.exercise, feedback),
        "variants": dict(sorted(variants.items())),
        "digest": handed_in.exercise_digest(item),
        "record": None if variants else record_of(item),
        "records": dict(sorted((keys[each], record_of(item, each)) for each in item.variants)),
    }


def _spec(exercise: Exercise, feedback: bool) -> dict[str, Any]:
    """In the place of a secret key stands a formula that has only the variables that are posed."""
    spec = spec_of(exercise)
    if exercise.kind.is_set_in_words and not feedback:
        names = [] if spec.get(MEANINGS.name) else sorted(exercise.question.variables)
        spec[exercise.question.query.arguments[0].key] = " ∧ ".join(names) or "⊤"
    return spec


def _hashed(salt: str, text: str) -> str:
    return sha256(f"{salt} {text}".encode(errors="replace")).hexdigest()[:32]


def enrol(group: dict[str, Any], student: str, lang: str) -> dict[str, Any]:
    """The key of a student's variants and of their stored work. It finds whom `grade` finds."""
    written = identity(student)
    if not written:
        raise InputError(Message("write your identifier"))
    if not group["students"]:
        return {"key": None, "owner": written}
    key = _hashed(group["salt"], written)
    if key in group["students"]:
        return {"key": key, "owner": written}
    key = group["without_zeros"].get(_hashed(group["salt"], written.lstrip("0")))
    if key is None:
        raise InputError(
            Message("this identifier is not in the class list; check it, or ask your teacher")
        )
    # The salt changes when the page is built again, so the work is not stored under the hash.
    spellings = ("0" * zeros + written.lstrip("0") for zeros in range(64))
    owner = next((each for each in spellings if _hashed(group["salt"], each) == key), written)
    return {"key": key, "owner": owner}


def hand_in(
    student: str, work: list[dict[str, Any]], fingerprint: str, title: str, lang: str
) -> dict[str, Any]:
    """`work` has the name of each exercise, its answer, and the record that goes with that."""
    name = "-".join(re.findall(r"\w+", f"{title[:40]} {student[:60]}")) or "edusat"
    answers = {each["name"]: each["answer"] for each in work}
    records = {each["name"]: each["record"] for each in work if each["answer"].strip()}
    saved = handed_in.HandedIn(student, answers, fingerprint, records)
    return {
        "name": f"{name}.json",
        "file": handed_in.write_answers(saved),
        "text": handed_in.text_to_paste(saved),
    }


def reopen(text: str, name: str, digests: list[list[str]], lang: str) -> dict[str, Any]:
    """The work of a saved file, for each exercise with its name and its digest.

    Version 1 has no records. If its fingerprint fits, the record is None, which stands for the
    page's own; or else it is empty, which fits no exercise.
    """
    try:
        saved = handed_in.read_answers(text)
    except InputError as error:
        problem = Message("'{name}' cannot be opened: {why}", name=excerpt(name), why=error.message)
        raise InputError(problem) from None
    known = [digest for _, digest in digests]
    seen = saved.fingerprint.split(".") if saved.fingerprint else known
    work = [
        {
            "answer": saved.answers.get(each, ""),
            "record": saved.records.get(each, None if digest in seen else {}),
        }
        for each, digest in digests
    ]
    return {"student": saved.student, "work": work, "is_of_another_sheet": {*seen} != {*known}}
