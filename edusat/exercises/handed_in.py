"""What a student hands in from the page: a file, or a text to paste in a form."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from edusat.errors import InputError
from edusat.exercises.answers.stored import fields_in, of_version_1, packed
from edusat.exercises.exercise import Ask
from edusat.exercises.records import Record, digest
from edusat.exercises.sheet import Item, Sheet
from edusat.messages import Message
from edusat.words import excerpt, pieces

FORMAT = "edusat-answers"
VERSION = 2
MOST_BYTES = 4 * 2**20
STUDENT_CHARACTERS = 200

# Between these stand only letters and digits, so no form curls a quote or reads a sign as markup.
START, END = f"{FORMAT}:", ":end"


@dataclass(frozen=True)
class HandedIn:
    student: str
    answers: dict[str, str]  # by the names of the exercises, as answers/stored.py keeps them
    fingerprint: str | None = None  # of the sheet, if the file names one
    records: dict[str, Record] = field(default_factory=dict)  # version 1 has none


def sheet_fingerprint(sheet: Sheet) -> str:
    """A digest of each exercise, with dots between them.

    Titles, wording, points, order and the class list may change, and it stays the same.
    """
    return ".".join(sorted(map(exercise_digest, sheet.items)))


def exercise_digest(item: Item) -> str:
    """Of its name and of what it asks. Files keep it, so it must not change between versions."""
    exercise = item.exercise
    asked = [item.name, exercise.question.query.name]
    if exercise.kind.is_set_in_words:
        asked += pieces(item.text)  # not the key: a student could test guesses against its digest
    else:
        asked += exercise.typed().values()
    if exercise.ask == Ask.STEPS:
        asked.append(exercise.settings.engine)
    return digest(asked)


def write_answers(work: HandedIn) -> str:
    """With a line for each answer and each record."""

    def lines(fields: Mapping[str, object], indent: str) -> str:
        texts = (
            f"{indent}  {packed(key)}: "
            + (lines(value, "  ") if isinstance(value, dict) and not indent else packed(value))
            for key, value in fields.items()
        )
        return "{\n" + ",\n".join(texts) + f"\n{indent}}}" if fields else "{}"

    return _whole(lines(_fields_of(work), "")) + "\n"


def text_to_paste(work: HandedIn) -> str:
    """The same file as one line, compressed and in base 32, which survives any form."""
    compressed = zlib.compress(_whole(packed(_fields_of(work))).encode(), 9)
    return START + base64.b32encode(compressed).decode().rstrip("=") + END


def _fields_of(work: HandedIn) -> dict[str, object]:
    fields: dict[str, object] = {"format": FORMAT, "version": VERSION, "student": work.student}
    if work.fingerprint:
        fields["sheet"] = work.fingerprint
    answers = {name: fields_in(kept) or kept for name, kept in work.answers.items()}
    return fields | {"answers": answers, "exercises": work.records}


def is_handed_in(text: str) -> bool:
    """Whether the text claims to be a student's answers. It may still be damaged."""
    return is_pasted(text) or f'"{FORMAT}"' in text


def is_pasted(text: str) -> bool:
    return START in text


def is_json(text: str) -> bool:
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def read_answers(text: str) -> HandedIn:
    """Reads both the file and the text to paste."""
    if len(text) > MOST_BYTES:
        raise too_large()
    text = text.lstrip("\ufeff").strip()
    if is_pasted(text) and not text.startswith("{"):
        text = _unpacked(text)
    elif not text.startswith("[") and 0 <= text.find("{") < text.rfind("}"):
        text = text[text.find("{") : text.rfind("}") + 1]  # a chat may have put lines around it
    try:
        fields = json.loads(text, object_pairs_hook=_without_repeats, strict=False)
    except InputError:
        raise
    except (ValueError, RecursionError):
        raise (damaged() if is_handed_in(text) else _not_answers()) from None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise _not_answers()
    version = _version_in(fields.get("version"))
    student, answers, fingerprint = map(fields.get, ("student", "answers", "sheet"))
    if type(student) not in (str, int) or not 0 < len(str(student).strip()) <= STUDENT_CHARACTERS:
        raise InputError(Message("it does not say who the student is"))
    records = fields.get("exercises", {}) if version > 1 else {}
    if not isinstance(answers, dict) or not isinstance(fingerprint, str | None):
        raise damaged()
    if not isinstance(records, dict) or not all(map(_is_record, records.values())):
        raise damaged()
    kept = {_whole(name): _whole(_kept(name, each, version)) for name, each in answers.items()}
    records = json.loads(_whole(packed(records)))
    return HandedIn(_whole(str(student).strip()), kept, fingerprint or None, records)


def _is_record(data: object) -> bool:
    return isinstance(data, dict) and not any(isinstance(x, dict | list) for x in data.values())


def _kept(name: str, answer: object, version: int) -> str:
    if isinstance(answer, str | None):
        return of_version_1(answer or "") if version == 1 else answer or ""
    if version == 1:
        raise InputError(Message("its answer to {name} is not a text", name=excerpt(name)))
    with suppress(RecursionError):
        if fields_in(text := packed(answer)):
            return text
    return packed({"type": "damaged"})  # so that only this answer goes to review


def _whole(text: str) -> str:
    """JSON can hold half a character, which could not be written to any report."""
    return text.encode("utf-8", "replace").decode()


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for key, value in pairs:
        if fields.setdefault(key, value) is not value:
            raise InputError(Message("it has '{key}' twice", key=_whole(excerpt(key))))
    return fields


def _version_in(version: object) -> int:
    is_plain = isinstance(version, int | float | str)
    match = re.fullmatch(r"([1-9][0-9]{0,8})(?:\.0)?", str(version)) if is_plain else None
    if not match:
        raise InputError(Message("it does not say which version of the format it has"))
    if int(match[1]) > VERSION:
        raise InputError(
            Message(
                "it is of version {version}, and this edusat reads up to version {known};"
                " upgrade edusat",
                version=match[1],
                known=VERSION,
            )
        )
    return int(match[1])


def _unpacked(text: str) -> str:
    # Forms and mail programs break long lines, and some do it with tags.
    plain = re.sub(r"<[^<>]{0,200}>|&nbsp;|[\s>\u00ad\u200b]", "", text)
    pasted = {piece.partition(END)[0] for piece in plain.split(START)[1:]}
    if len(pasted) > 1:
        raise InputError(Message("it holds several different sets of answers"))
    unpacker = zlib.decompressobj()
    try:
        letters = pasted.pop()
        compressed = base64.b32decode(letters + "=" * (-len(letters) % 8), casefold=True)
        content = unpacker.decompress(compressed, MOST_BYTES + 1)
    except (ValueError, KeyError, zlib.error):
        raise damaged() from None
    if len(content) > MOST_BYTES:
        raise too_large()
    if not unpacker.eof:
        raise damaged()
    return content.decode("utf-8", "replace")


def damaged() -> InputError:
    return InputError(Message("it is damaged or cut off"))


def too_large() -> InputError:
    return InputError(Message("it is larger than the limit of {size} MiB", size=MOST_BYTES >> 20))


def _not_answers() -> InputError:
    return InputError(Message("it is not a file of answers saved by the edusat page"))
