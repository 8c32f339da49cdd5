"""The commands that lay things side by side: table, classify and compare."""

from typing import Any

import click

import edusat
from edusat.cli import console
from edusat.cli.arguments import for_the_api
from edusat.cli.command import command
from edusat.cli.options import (
    Output,
    Seconds,
    click_options,
    flag,
    output_options,
    relaxed_option,
    reporting,
    seed_option,
    timeout_option,
)
from edusat.cli.unknown import unknown_in_the_format
from edusat.deadline import Deadline
from edusat.messages import translatable
from edusat.queries import comparison
from edusat.queries.classifying import SUBFORMULAS
from edusat.queries.question import ask
from edusat.queries.standard import CLASSIFY
from edusat.reading.arguments import NOTATION
from edusat.render import tables


@command(
    translatable("Print the truth table."),
    'edusat table "p -> q, ~p | q"\nedusat table "~(p & q) -> r" --subformulas',
)
@click.argument("formulas")
@click_options(SUBFORMULAS, NOTATION)
@relaxed_option
@output_options()
def table(formulas: str, relaxed: bool, output: Output, **options: Any) -> None:
    with for_the_api([formulas], output, relaxed) as given:
        rows = edusat.table(given[0], **options, **reporting(Deadline()))
    output.report(rows)


@command(
    translatable("Is the formula a tautology, contingent or a contradiction?"),
    'edusat classify "(p -> q) | (q -> p)" --trace',
)
@click.argument("formula")
@flag("--trace", translatable("Show the truth table, or the cases, that settle it."))
@click_options(NOTATION)
@timeout_option
@relaxed_option
@output_options()
def classify(
    formula: str, timeout: float | None, relaxed: bool, output: Output, **options: Any
) -> None:
    with (
        for_the_api([formula], output, relaxed) as given,
        unknown_in_the_format(output, CLASSIFY.name),
    ):
        result = edusat.classify(given[0], **options, **reporting(Deadline(timeout)))
    output.report(result)


@command(
    translatable(
        "Compare the work of every engine and heuristic.\n\nWith a conclusion the question is"
        " entailment; without one, consistency."
    ),
    'edusat compare "{{p, q}, {~p, q, r}, {~q, r}, {~q, ~r}, {q, ~r}}"',
)
@click.argument("formulas")
@click.argument("conclusion", required=False)
@click.option(
    "--timeout",
    type=Seconds(),
    default=10,
    help=translatable("The seconds that each engine may take (10)."),
)
@seed_option
@click_options(NOTATION)
@relaxed_option
@output_options()
def compare(
    formulas: str,
    conclusion: str | None,
    timeout: float,
    seed: int | None,
    notation: str | None,
    relaxed: bool,
    output: Output,
) -> int:
    with (
        for_the_api([formulas, conclusion], output, relaxed) as given,
        unknown_in_the_format(output, None),
        Deadline(timeout).watching(),
    ):
        question = ask(None, *given, notation=notation)
    console.warn(question.warnings)
    entries = comparison.compare(question, timeout, seed)
    answer = next((each.answer for each in entries if each.answer != "unknown"), "unknown")
    output.show(
        lambda: tables.comparison_document(question, entries),
        lambda: {
            "query": question.query.name,
            "answer": answer,
            "runs": [each.as_json() for each in entries],
            **question.notes(),
        },
    )
    return 3 if answer == "unknown" else 0
