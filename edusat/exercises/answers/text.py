"""The way in for the text of an answer, and the errors that all its readers share."""

import re
from collections.abc import Callable, Collection
from contextlib import suppress

from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.answers.values import Readings
from edusat.messages import Message, joined
from edusat.reading.draft import Draft
from edusat.reading.markup import draft_of
from edusat.render.document import clipped
from edusat.words import excerpt

NAME = Message("the answer")
_WITHOUT_A_STANDARD = ("xor", "dash after a label")
_CONTENT = re.compile(r"[^\s;,.$\u200b-\u200f\u2060\ufeff]")


def answer_draft(typed: str, variables: Collection[str], notation: str | None = None) -> Draft:
    if len(typed) > limits.ANSWER_CHARACTERS:
        raise too_long(limits.ANSWER_CHARACTERS)
    draft = draft_of(typed, NAME, notation == "algebra", variables)
    if not _CONTENT.search(draft.text):
        raise InputError(Message("the answer is empty"))
    return draft


def in_every_way(drafts: list[Draft], read: Callable[[list[Draft]], object]) -> object:
    """The value, or its `Readings` if a sign was in doubt."""
    first = read(drafts)
    doubts = {sign: why for draft in drafts for sign, why in draft.doubts.items()}
    notes = {sign: note for draft in drafts for sign, note in draft.conventions.items()}
    if isinstance(first, Readings):
        return first
    values, last = [first], ""
    even = [sign for sign in doubts if sign in _WITHOUT_A_STANDARD]
    for sign in even or sorted(doubts, key=notes.__contains__):
        with suppress(InputError):
            other = read([draft.another_way(sign) for draft in drafts])
            values += other.values if isinstance(other, Readings) else [other]
            last = sign
    return Readings(values, doubts[last], notes.get(last), not even) if last else first


def too_long(limit: int) -> InputError:
    return InputError(
        Message("the answer is longer than the limit of {limit} characters", limit=limit)
    )


def loose_dash() -> Message:
    return Message("a dash with a space after it may be a negation or not; write ~p or p")


def no_such_variable(name: str, variables: Collection[str]) -> Message:
    return Message(
        "'{name}' is not a variable of this exercise, which has: {names}",
        name=excerpt(name),
        names=joined(clipped(variables, 12)) or "∅",
    )


def unreadable(error: InputError) -> Message:
    """The error as a sentence, for where there is no room to point at the place."""
    values = error.message.values
    if "place" not in values:
        return Message("This cannot be read: {problem}.", problem=error.message)
    if getattr(values["source"], "values", None):  # one of several boxes
        return Message(
            "This cannot be read in {source}, column {column}: {problem}.",
            source=values["source"],
            column=values["column"],
            problem=values["problem"],
        )
    return Message(
        "This cannot be read at line {line}, column {column}: {problem}.",
        line=values["line"],
        column=values["column"],
        problem=values["problem"],
    )
