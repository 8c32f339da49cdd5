"""The command that takes a run one step at a time, at a prompt."""

import sys
from contextlib import suppress
from typing import Any

import click

import edusat
from edusat import files
from edusat.api.form_practising import PRACTISED_QUERY
from edusat.api.report import write_report
from edusat.cli import console, language
from edusat.cli.arguments import for_the_api, path_in
from edusat.cli.command import command
from edusat.cli.generate import chosen_seed, shape_options
from edusat.cli.options import ascii_option, click_options, flag, reporting
from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.answers.text import too_long
from edusat.exercises.kinds.steps import STEPS
from edusat.exercises.setting import RUN_QUERY
from edusat.messages import Message, translatable
from edusat.render.output import Style


@command(
    translatable(
        "Do a run yourself, a step at a time, with hints.\n\nWithout formulas, an exercise is made"
        " for you."
    ),
    'edusat practice "{{p, q}, {~p, q}, {~q, r}}"\nedusat practice --engine cdcl --want backjump\n'
    'edusat practice "~(p -> (q & r))" --query dnf',
)
@click.argument("formulas", required=False)
@click.argument("conclusion", required=False)
@click_options(PRACTISED_QUERY, *(x for x in STEPS.options_of_check() if x is not RUN_QUERY))
@flag("--hard", translatable("Do not say which clauses are satisfied, contradicted or unit."))
@shape_options
@ascii_option
def practice(formulas: str | None, conclusion: str | None, ascii: bool, **options: Any) -> None:
    if "-" in (path_in(formulas or ""), path_in(conclusion or "")):
        raise InputError(Message("the steps come from standard input, so the formulas cannot"))
    if formulas is None:
        options["seed"] = chosen_seed(options["seed"])
    with for_the_api([formulas, conclusion]) as given:
        first, second = [*given, None, None][:2]
        run = edusat.practice(first, second, **options, **reporting(Deadline()))
    while True:
        style = Style(lang=language.current(), terminal=console.terminal(sys.stdout, ascii))
        if (reply := write_report(run, style)).strip():
            console.write(reply + "\n")
        if run.is_over:
            return
        prompt = Message("step {number}>", number=run.step_number)
        line = _read_line(console.lines_for(sys.stdout, prompt).rstrip() + " ")
        run.respond("quit" if line is None else line)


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
