"""`edusat fuzz`: look for inputs on which edusat, or another solver, goes wrong."""

import math
import os
import shlex
import sys
from collections.abc import Iterable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

import click

from edusat import files
from edusat.cli import console, language
from edusat.cli.command import command
from edusat.cli.options import Output, Seconds, seed_option
from edusat.cli.progress import progress_bar
from edusat.engines.catalogue import ENGINES
from edusat.errors import InputError
from edusat.messages import Message, translatable
from edusat.options import require_choice
from edusat.render.output import Style

if TYPE_CHECKING:
    from edusat.fuzzing.campaign import Plan, Report

_EXAMPLES, _TIMEOUT, _MOST_JOBS = 500, 10.0, 256
_EXIT_CODES = {"passed": 0, "failed": 1, "unknown": 3}
_EXCLUSIVE = (
    ("examples", "seconds", "case", "replay"),
    ("solver", "engine"),
    ("replay", "family"),
    ("replay", "seed"),
)

jobs_option = click.option(
    "--jobs",
    type=click.IntRange(1, _MOST_JOBS),
    default=1,
    metavar="J",
    help=translatable("Work in this many processes (1). The results are the same."),
)


def chosen(option: str, given: Iterable[str], choices: Iterable[str]) -> tuple[str, ...]:
    """The values of an option that may be repeated, or hold several with commas between."""
    names = [name.strip().lower() for each in given for name in each.split(",")]
    if option == "engine":
        names = [ENGINES.proper_name(name) for name in names]
    for name in names:
        require_choice(option, name, tuple(choices))
    return tuple(dict.fromkeys(names))


@command(
    translatable(
        "Test edusat, or another solver, on random problems.\n\nAnswers are compared with those of"
        " Minisat and Glucose. The exit code is 0 if no fault is found, and 1 with a small"
        " counterexample if one is."
    ),
    'edusat fuzz --seconds 60 --jobs 2\nedusat fuzz --solver "python solver.py {}" -o failure.cnf',
)
@click.option(
    "--examples",
    type=click.IntRange(min=1),
    metavar="N",
    help=translatable("Try this many cases (500)."),
)
@click.option("--seconds", type=Seconds(), help=translatable("Try cases for this long instead."))
@seed_option
@jobs_option
@click.option(
    "--engine",
    multiple=True,
    metavar="ENGINES",
    help=translatable("Test only these engines, such as dpll,cdcl."),
)
@click.option(
    "--solver",
    metavar="COMMAND",
    help=translatable("Test this program instead of edusat. {} stands for a DIMACS file."),
)
@click.option(
    "--family",
    multiple=True,
    metavar="FAMILIES",
    help=translatable("Draw cases only from these families, such as tiny,horn,large."),
)
@click.option(
    "--timeout",
    type=Seconds(),
    default=_TIMEOUT,
    help=translatable("After this many seconds on one case, call it a hang (10)."),
)
@click.option(
    "--case",
    type=click.IntRange(min=1),
    metavar="N",
    help=translatable("Try only the case with this number."),
)
@click.option(
    "--replay",
    type=click.Path(readable=False),
    metavar="FILE",
    help=translatable("Try only this saved counterexample, or any DIMACS file."),
)
@click.option(
    "-o",
    "--output",
    type=click.Path(readable=False),
    metavar="FILE",
    help=translatable("Save the counterexample here, as DIMACS."),
)
@click.option(
    "--junit",
    type=click.Path(readable=False),
    metavar="FILE",
    help=translatable("Write a JUnit XML report here."),
)
@click.option(
    "--format",
    type=click.Choice(("text", "json"), case_sensitive=False),
    default="text",
    help=translatable("The format of the summary."),
)
def fuzz(**options: Any) -> int:
    from edusat.fuzzing.campaign import run_campaign, shrink_finding
    from edusat.fuzzing.workers import Workers
    from edusat.verify.oracle import require_pysat

    _check_options(options)
    require_pysat()
    with ExitStack() as stack:
        plan = _plan(options, stack)
        workers = stack.enter_context(Workers(options["jobs"]))
        total = plan.numbers.stop - plan.numbers.start if plan.numbers else plan.seconds
        with progress_bar(Message("Fuzzing"), None if total == math.inf else total) as advance:
            report = run_campaign(plan, workers, advance)
        if report.finding:
            with progress_bar(Message("Shrinking a failure"), None) as advance:
                shrink_finding(report, workers, advance)
    _publish(report, options)
    return _EXIT_CODES[report.result]


def _check_options(options: dict[str, Any]) -> None:
    for group in _EXCLUSIVE:
        given = [name for name in group if options[name] not in (None, ())]
        if len(given) > 1:
            raise InputError(
                Message("--{one} and --{other} cannot go together", one=given[0], other=given[1])
            )
    for name in ("seconds", "timeout"):
        if options[name] == 0:
            raise InputError(Message("--{option} must be more than 0", option=name))
    paths = [options[name] for name in ("output", "junit") if options[name] is not None]
    if "-" in paths or len(set(map(os.path.realpath, paths))) < len(paths):
        raise InputError(Message("-o and --{option} each need a file of their own", option="junit"))
    for path in paths:
        files.require_writable(path)
        files.refuse_overwriting(path, filter(None, [options["replay"]]))


def _plan(options: dict[str, Any], stack: ExitStack) -> "Plan":
    from tempfile import TemporaryDirectory

    from edusat.fuzzing.campaign import Plan
    from edusat.fuzzing.cases import ClauseCase, Subject
    from edusat.fuzzing.external import Program, checked_command
    from edusat.fuzzing.families import FAMILIES, SMALL_FAMILIES, names_of
    from edusat.fuzzing.itself import Edusat
    from edusat.fuzzing.saving import read_case

    itself = Edusat(chosen("engine", options["engine"], ENGINES))
    subject: Subject = itself
    usual = itself.usual_families()
    if options["solver"] is not None:
        words = checked_command(options["solver"])
        for path in filter(None, (options["output"], options["junit"])):
            files.refuse_overwriting(path, words)
        folder = TemporaryDirectory(prefix="edusat-", ignore_cleanup_errors=True)
        subject, usual = Program(words, stack.enter_context(folder)), SMALL_FAMILIES
    replayed = None if options["replay"] is None else read_case(options["replay"].removeprefix("@"))
    named = [replayed.family] if replayed else chosen("family", options["family"], FAMILIES)
    families = [name for name in FAMILIES if name in (named or usual)]
    if options["solver"] and (unfit := [n for n in families if n not in names_of(ClauseCase)]):
        raise InputError(
            Message("--solver takes clause sets, and the family {name} has none", name=unfit[0])
        )
    first = options["case"] or 1
    how_many = 1 if replayed or options["case"] else options["examples"] or _EXAMPLES
    numbers = None if options["seconds"] else range(first, first + how_many)
    seed = options["seed"] or 0
    return Plan(subject, families, seed, options["timeout"], numbers, options["seconds"], replayed)


def _publish(report: "Report", options: dict[str, Any]) -> None:
    from edusat.fuzzing import report as views
    from edusat.fuzzing.saving import as_dimacs

    replay = _replay_command(report, options) if report.finding else None
    if report.finding and options["output"]:
        remarks = [str(views.headline(report.finding)), report.finding.options]
        saved = as_dimacs(report.finding.case, list(filter(None, remarks)))
        Output(Style("dimacs"), options["output"]).write(saved)
    if options["junit"]:
        files.write_text(options["junit"], views.as_junit(report, replay))
    style = Style(options["format"], language.current(), terminal=console.terminal(sys.stdout))
    Output(style).show(lambda: views.document(report), lambda: views.as_json(report, replay))
    if replay and style.format != "json":
        # Outside the document, where a long command would be wrapped and could not be pasted.
        console.say(["\n", Message("To replay it:"), "\n\n    ", replay])


def _replay_command(report: "Report", options: dict[str, Any]) -> str:
    assert report.finding
    words = ["edusat", "fuzz"]
    if saved := options["output"] or options["replay"]:
        words += ["--replay", saved]
    else:
        words += ["--seed", str(report.plan.seed), "--family", report.finding.case.family]
        words += ["--case", str(report.number)]
    if options["engine"]:
        words += ["--engine", ",".join(options["engine"])]
    if options["solver"]:
        words += ["--solver", options["solver"]]
    if options["timeout"] != _TIMEOUT:
        words += ["--timeout", f"{options['timeout']:g}"]
    if sys.platform == "win32":
        from subprocess import list2cmdline

        return list2cmdline(words)
    return shlex.join(words)
