"""`edusat solve`: DIMACS in, and the output of the SAT competitions."""

from collections.abc import Iterator
from contextlib import nullcontext, suppress
from itertools import chain, islice
from typing import IO, Any

import click

from edusat import files
from edusat.cli import console
from edusat.cli.command import command
from edusat.cli.options import (
    engine_options,
    flag,
    relaxed_option,
    timeout_option,
    verify_option,
)
from edusat.cli.progress import Watch
from edusat.engines.catalogue import ENGINES
from edusat.engines.fast_engine import FAST
from edusat.engines.settings import Settings, cannot_honour, settings_from
from edusat.errors import INTERRUPTED, GaveUp, SelfCheckError
from edusat.messages import Message, translatable
from edusat.reading.dimacs import Dimacs, read_dimacs
from edusat.verify import oracle

_LITERALS_A_LINE = 8


@command(
    translatable(
        "Solve a DIMACS file.\n\nThe exit code is 10 for satisfiable, 20 for unsatisfiable and 0"
        " for unknown. FILE may be compressed, or - for standard input."
    ),
    "edusat solve fixtures/pigeons.cnf --proof pigeons.drat --stats",
)
@click.argument("file", type=click.Path(readable=False))
@click.option(
    "--proof",
    type=click.Path(readable=False),
    metavar="FILE",
    help=translatable("If it is unsatisfiable, write a DRAT proof here."),
)
@flag("--stats", translatable("Print the work done, as comment lines."))
@engine_options
@timeout_option
@verify_option
@relaxed_option
def solve(file: str, proof: str | None, stats: bool, **options: Any) -> int:
    file = file.removeprefix("@")
    settings = settings_from(options)
    if proof and not settings.record.writes_proofs:
        able = (name for name, engine in ENGINES.items() if engine.writes_proofs)
        raise cannot_honour(settings.engine, "proof", able)
    if proof:
        files.require_writable(proof)
        files.refuse_overwriting(proof, [file])
    if options["verify"]:
        oracle.require_pysat()
    statistics: dict[str, int] = {}
    model, reason = None, None
    with Watch(options["timeout"], not settings.record.procedure) as watch:
        try:
            dimacs = read_dimacs(file, options["relaxed"])
            console.warn(dimacs.warnings)
            _comment(
                Message(
                    "variables: {variables}, clauses: {clauses}, engine: {engine}",
                    variables=dimacs.variable_count,
                    clauses=dimacs.clause_count,
                    engine=settings.engine,
                )
            )
            model = _search(dimacs, settings, watch, statistics, proof)
            _check(dimacs, model, watch, options["verify"])
        except GaveUp as gave_up:
            reason = gave_up.message
        except KeyboardInterrupt:
            reason = INTERRUPTED
    if stats:
        for name, value in (statistics | {"seconds": f"{watch.elapsed():.3f}"}).items():
            _comment(f"{name}: {value}")
    if reason:
        _comment(reason)
        console.write("s UNKNOWN\n")
        return 0
    if model is None:
        console.write("s UNSATISFIABLE\n")
        return 20
    if proof:
        _comment(Message("there is a model, so no proof was written"))
    console.write("s SATISFIABLE\n" + "".join(_value_lines(model)))
    return 10


class _NoProof(Exception):
    """Leaves the file of the proof as it was."""


def _search(
    dimacs: Dimacs, settings: Settings, watch: Watch, statistics: dict[str, int], proof: str | None
) -> list[int] | None:
    """A model, or None if there is none."""
    if settings.record is not FAST:
        return _search_with_course_engine(dimacs, settings, watch, statistics)
    model = None
    with suppress(_NoProof), files.replacing(proof) if proof else nullcontext() as stream:
        model = _search_fast(dimacs, settings, watch, statistics, stream)
        if model is not None:
            raise _NoProof
    # The list is made only now that the solver's memory is free.
    return None if model is None else model.tolist()


def _search_fast(
    dimacs: Dimacs,
    settings: Settings,
    watch: Watch,
    statistics: dict[str, int],
    proof: IO[bytes] | None,
) -> "memoryview[int] | None":
    from edusat.engines.fast import Solver

    solver = Solver(dimacs.variable_count, seed=settings.seed or 0, proof=proof)
    idle = watch.describe
    watch.describe = lambda: Message(
        "{conflicts} conflicts, {decisions} decisions, {restarts} restarts", **solver.statistics()
    )
    try:
        solver.add_flat(dimacs.literals)
        return solver.flat_model() if solver.solve(poll=watch.check, last=True) else None
    finally:
        statistics.update(solver.statistics())
        watch.describe = idle


def _search_with_course_engine(
    dimacs: Dimacs, settings: Settings, watch: Watch, statistics: dict[str, int]
) -> list[int] | None:
    from edusat.engines.run import run_engine
    from edusat.logic.clauses import ClauseSet, merged

    variables = range(1, dimacs.variable_count + 1)
    problem = ClauseSet([f"x{n}" for n in variables], list(map(merged, dimacs.clauses())))
    run = run_engine(problem, settings, watch)
    statistics.update(run.statistics)
    if run.gave_up:
        raise GaveUp(run.gave_up)
    true = set(run.literals)
    return [n if n in true else -n for n in variables] if run.satisfiable else None


def _check(dimacs: Dimacs, model: list[int] | None, watch: Watch, verify: bool) -> None:
    if model is not None and dimacs.first_false_clause(model) is not None:
        raise SelfCheckError(Message("the model that was found does not satisfy the input"))
    if verify:
        oracle.confirm_verdict(list(dimacs.clauses()), model is not None, watch)
        _comment(Message("Minisat and Glucose agree."))


def _comment(text: Message | str) -> None:
    console.say(["c ", text])


def _value_lines(model: list[int]) -> Iterator[str]:
    literals = chain(model, [0])
    while line := " ".join(map(str, islice(literals, _LITERALS_A_LINE))):
        yield f"v {line}\n"
