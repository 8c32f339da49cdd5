"""The commands that answer a question: entails, sat, tautology, equiv and models."""

from collections.abc import Callable
from typing import Any

import click

from edusat import limits
from edusat.cli import console
from edusat.cli.arguments import read_question
from edusat.cli.command import command
from edusat.cli.options import (
    Output,
    engine_options,
    flag,
    output_options,
    relaxed_option,
    stacked,
    timeout_option,
    verify_option,
)
from edusat.cli.progress import Watch
from edusat.engines.settings import settings_from
from edusat.errors import InputError
from edusat.findings import Findings
from edusat.messages import Message, translatable
from edusat.queries import decide, find_models
from edusat.render.output import FORMATS
from edusat.render.results import VIEWS, write_result

EXIT_CODES = {"yes": 0, "no": 1, "unknown": 3}

_solving_options = stacked(engine_options, timeout_option, verify_option, relaxed_option)
_query_options = stacked(
    flag("--trace", translatable("Show the worked solution.")),
    click.option(
        "--view",
        type=click.Choice(VIEWS, case_sensitive=False),
        help=translatable("How to lay out the steps. It implies --trace."),
    ),
    click.option(
        "--max-steps",
        type=click.IntRange(0, limits.MOST_SHOWN_STEPS),
        metavar="N",
        help=translatable("Cut the trace after this many steps (200). It implies --trace."),
    ),
    _solving_options,
    output_options(FORMATS),
)
_explain_option = flag("--explain", translatable("Name a minimal set of formulas that is enough."))


@command(
    translatable(
        "Does the conclusion follow from the premises?\n\nGive two arguments, or one with |="
        " between the two. An argument may be @FILE, or - for standard input."
    ),
    'edusat entails "p->q, q->(p&q), p->r" "q->r"\nedusat entails "p->q, q |= p" --trace',
)
@click.argument("premises")
@click.argument("conclusion", required=False)
@_explain_option
@_query_options
def entails(premises: str, conclusion: str | None, **options: Any) -> int:
    return _ask("entails", [premises] if conclusion is None else [premises, conclusion], **options)


@command(
    translatable("Do the formulas have a model? (Also: consistent.)"),
    'edusat sat "{{p, q}, {~q, r}, {~p}}" --trace --engine cdcl',
)
@click.argument("formulas")
@_explain_option
@_query_options
def sat(formulas: str, **options: Any) -> int:
    return _ask("sat", [formulas], **options)


@command(
    translatable("Is the formula true under every assignment?"),
    'edusat tautology "((p -> q) -> p) -> p"',
)
@click.argument("formula")
@_query_options
def tautology(formula: str, **options: Any) -> int:
    return _ask("tautology", [formula], **options)


@command(translatable("Are the two formulas equivalent?"), 'edusat equiv "~(p & q)" "~p | ~q"')
@click.argument("first")
@click.argument("second")
@_query_options
def equiv(first: str, second: str, **options: Any) -> int:
    return _ask("equiv", [first, second], **options)


@command(translatable("List and count the models."), 'edusat models "p | q, q -> r"')
@click.argument("formulas")
@flag("--count", translatable("Give only the number of models."))
@click.option("--limit", type=int, metavar="N", help=translatable("List at most this many."))
@_solving_options
@output_options()
def models(formulas: str, count: bool, limit: int | None, output: Output, **options: Any) -> int:
    settings = settings_from(options)
    with Watch(options["timeout"], settings.engine) as watch:
        question = read_question("models", [formulas], output, options["relaxed"])
        result = _unless_interrupted(
            Findings(question, settings),
            lambda: find_models(question, settings, watch, options["verify"], count, limit),
        )
    output.write(write_result(result, output.style))
    return EXIT_CODES[result.answer]


def _ask(
    kind: str,
    arguments: list[str],
    output: Output,
    view: str | None,
    max_steps: int | None,
    explain: bool = False,
    **options: Any,
) -> int:
    format = output.style.format
    if view and (format == "json" or (format == "dot" and view != "tree")):
        raise InputError(Message("--format {format} has no such view", format=format))
    trace = options["trace"] or view is not None or max_steps is not None or format == "dot"
    settings = settings_from(options, trace)
    with Watch(options["timeout"], settings.engine) as watch:
        question = read_question(kind, arguments, output, options["relaxed"])
        result = _unless_interrupted(
            Findings(question, settings),
            lambda: decide(question, settings, watch, options["verify"], explain),
        )
    if format == "json" and result.run and max_steps is not None:
        del result.run.steps[max_steps:]
    output.write(write_result(result, output.style, view, max_steps))
    return EXIT_CODES[result.answer]


def _unless_interrupted(unknown: Findings, work: Callable[[], Findings]) -> Findings:
    try:
        return work()
    except KeyboardInterrupt:
        unknown.gave_up = console.INTERRUPTED
        return unknown
