"""A verdict or a list of models, in a part of a draft."""

from dataclasses import dataclass

from edusat.errors import InputError
from edusat.exercises.answers import verdicts
from edusat.exercises.answers.source import Answer, prepared
from edusat.exercises.answers.values import Claim, Models
from edusat.queries.question import Question
from edusat.reading.draft import Draft


@dataclass
class WrittenModels(Models):
    count: int | None = None  # how many they are said to be


def read_claim(
    draft: Draft, question: Question, start: int = 0, end: int | None = None, of_run: bool = False
) -> Claim:
    """A witness alone says that there is one. At the end of a run, "sat" and "unsat" are about
    its clauses."""
    return verdicts.read_claim(_answer(draft, end), question, start, of_run)


def read_verdict(
    draft: Draft, question: Question, start: int = 0, end: int | None = None, of_run: bool = False
) -> tuple[bool | None, int]:
    """Whether the text begins by saying "consistent", and where those words end. It never raises,
    and leaves the draft as it is."""
    try:
        return verdicts.read_verdict(_answer(draft, end), question, start, of_run)
    except InputError:
        return None, start


def read_models(
    draft: Draft, question: Question, start: int = 0, end: int | None = None
) -> WrittenModels:
    return WrittenModels(
        *verdicts.read_models(prepared(" " * start + draft.text[start:end]), question)
    )


def _answer(draft: Draft, end: int | None) -> Answer:
    return prepared(draft.text[:end])
