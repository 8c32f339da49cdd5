"""The models in a run that finds them all: each `model` step, and the list at the end."""

import re
from contextlib import suppress
from dataclasses import replace

from edusat.engines.course.procedure import Step
from edusat.errors import InputError
from edusat.exercises.answers.runs.entries import Entry, ModelsClaim
from edusat.exercises.answers.runs.preamble import blank_up_to
from edusat.exercises.answers.runs.step import wrong_form
from edusat.exercises.answers.runs.tokens import Tokens, kind_at
from edusat.exercises.answers.runs.words import JOINING_WORDS, Page, assignment_at
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.verdicts import read_claim, read_models
from edusat.words import folded

_AROUND_VALUES = ("OPEN", "CLOSE", "COMMA", "COLON", "AND", "DOT", "TAB", "EMPTY")
_COUNT = re.compile(
    r"(?:\b(?:there (?:are|is)|hay|tiene|it has|total:?) +)?\b(?P<count>[0-9]{1,99}) +modelo?s?\b"
    r"(?: (?:in all|in total|en total))?"
)


def read_model(page: Page, tokens: Tokens, place: int) -> Entry:
    """What follows the word: perhaps the model's own number, and perhaps its values."""
    if kind_at(tokens, place) == "NUMBER":
        place += 1
    literals = []
    while place < len(tokens):
        token = tokens[place]
        if found := assignment_at(tokens, place):
            literals.append(found[0])
            place = found[1]
        elif token.kind in _AROUND_VALUES or token.word in JOINING_WORDS:
            place += 1
        elif token.kind == "WORD":
            raise page.unknown(tokens, place)
        elif token.kind == "NOT" and kind_at(tokens, place + 1) == "WORD":
            raise page.unknown(tokens, place + 1)
        else:
            raise wrong_form(page, tokens, "model")
    return Entry(page.typed(tokens), Step("model", literals=tuple(literals) or None))


def is_a_count(page: Page, tokens: Tokens) -> bool:
    """Whether the piece begins like "4 models"."""
    return bool(_COUNT.match(page.answer.words, tokens[0].start, tokens[-1].end))


def read_ending(page: Page, answer: Answer, start: int) -> ModelsClaim:
    """A verdict, the number of models, their list, or several of these."""
    count = None
    if said := _COUNT.search(answer.words, start):
        count = int(said["count"])
        verdict = "sat" if count else "unsat"
        text = answer.text[: said.start()] + verdict.ljust(len(said[0])) + answer.text[said.end() :]
        answer = replace(answer, text=text, words=folded(text))
    claim = read_claim(answer, page.exercise.question, start, of_run=True)
    if claim.witnesses:
        # In a list, "p=1; q=1" is two partial models, and not one.
        with suppress(InputError):
            claim.witnesses = read_models(blank_up_to(answer, start), page.exercise.question)[0]
    return ModelsClaim(claim.consistent, claim.witnesses, count)
