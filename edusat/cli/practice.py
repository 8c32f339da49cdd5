"""The command that takes a run one step at a time, at a prompt."""

import sys
from contextlib import suppress
from typing import Any

import click

from edusat import files
from edusat.cli import console
from edusat.cli.arguments import path_in
from edusat.cli.check import read_run_exercise, run_options
from edusat.cli.command import command
from edusat.cli.generate import chosen_seed, shape_options
from edusat.cli.options import ascii_option
from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.answers.source import too_long
from edusat.exercises.exercise import Exercise
from edusat.messages import Message, translatable
from edusat.render.document import Block, Document

_SHAPE = ("variables", "clauses", "answer", "steps", "want")


@command(
    translatable(
        "Do a run yourself, a step at a time, with hints.\n\nWithout formulas, an exercise is made"
        " for you."
    ),
    'edusat practice "{{p, q}, {~p, q}, {~q, r}}"\nedusat practice --engine cdcl --want backjump',
)
@click.argument("formulas", required=False)
@click.argument("conclusion", required=False)
@run_options
@shape_options
@ascii_option
def practice(formulas: str | None, conclusion: str | None, ascii: bool, **options: Any) -> None:
    from edusat.exercises.practice import Session

    session = Session(
        _generated(options) if formulas is None else _given(formulas, conclusion, options)
    )

    def show(blocks: list[Block]) -> None:
        if blocks:
            console.write(console.terminal(sys.stdout, ascii).write(Document("", blocks)) + "\n")

    show(session.opening())
    while not session.is_over:
        prompt = Message("step {number}>", number=session.step_number)
        line = _read_line(console.lines_for(sys.stdout, prompt).rstrip() + " ")
        show(session.leave() if line is None else session.respond(line))


def _given(formulas: str, conclusion: str | None, options: dict[str, Any]) -> Exercise:
    for option in (*_SHAPE, "seed"):
        if options[option] not in (None, ()):
            raise InputError(
                Message("--{option} is for a new exercise; leave out the formulas", option=option)
            )
    if "-" in (path_in(formulas), path_in(conclusion or "")):
        raise InputError(Message("the steps come from standard input, so the formulas cannot"))
    return read_run_exercise(formulas, conclusion, options)


def _generated(options: dict[str, Any]) -> Exercise:
    from edusat.exercises.making.generation import generate
    from edusat.exercises.making.request import make_request

    if options["order"] is not None:
        raise InputError(Message("--order names variables, so it needs the formulas"))
    wishes = {key: options[key] for key in (*_SHAPE, "query", "engine", "heuristic", "learn")}
    request = make_request(ask="steps", **wishes)
    return next(generate(request, 1, chosen_seed(options["seed"])))


def _read_line(prompt: str) -> str | None:
    """None at the end of the input."""
    if console.is_terminal(sys.stdin) and console.is_terminal(sys.stdout):
        with suppress(ImportError):
            import readline  # noqa: F401 (it gives input() editing and history)
        try:
            return input(prompt)
        except UnicodeDecodeError:
            return "\ufffd"
        except EOFError:
            console.write("\n")
            return None
        except KeyboardInterrupt:
            console.write("\n")
            raise
    console.write(prompt)
    data = sys.stdin.buffer.readline(limits.ANSWER_CHARACTERS + 1) if sys.stdin else b""
    if len(data) > limits.ANSWER_CHARACTERS:
        raise too_long(limits.ANSWER_CHARACTERS)
    line = files.decode(data).rstrip("\n")
    console.say(line[:200])  # what a terminal would have echoed
    return line if data else None
