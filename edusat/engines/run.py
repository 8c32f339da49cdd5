"""Running any engine on a clause set."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from edusat import limits
from edusat.deadline import Deadline
from edusat.engines.procedure import Procedure, Step
from edusat.engines.settings import DEFAULT_FLIPS, DEFAULT_NOISE, Settings
from edusat.errors import GaveUp, InputError
from edusat.logic.clauses import ClauseSet
from edusat.logic.names import canonical
from edusat.messages import Message

if TYPE_CHECKING:
    from edusat.engines.walksat import WalkSat

_COUNTED_AS = {
    "decide": "decisions",
    "split": "decisions",
    "unit": "propagations",
    "conflict": "conflicts",
    "pure": "pure",
    "learn": "learned",
    "eliminate": "eliminations",
}


@dataclass
class Run:
    problem: ClauseSet
    settings: Settings
    satisfiable: bool | None = None
    gave_up: Message | None = None  # why there is no answer
    literals: list[int] = field(default_factory=list)  # the model, which may be partial
    steps: list[Step] = field(default_factory=list)  # with a trace, the first ones
    step_count: int = 0
    statistics: Counter[str] = field(default_factory=Counter)


def run_engine(problem: ClauseSet, settings: Settings, deadline: Deadline | None = None) -> Run:
    run = Run(problem, settings)
    runners: dict[str, Callable[[Run, Deadline], None]] = {"fast": _fast, "walksat": _walksat}
    try:
        runners.get(settings.engine, _course)(run, deadline or Deadline())
    except GaveUp as reason:
        run.gave_up = reason.message
    return run


def start_procedure(
    problem: ClauseSet, settings: Settings, deadline: Deadline | None = None
) -> Procedure:
    """The first state of a course procedure."""
    from edusat.engines import cdcl, davis_putnam, dpll, dpll_pure, dpll_rules

    match settings.engine:
        case "dpll":
            return dpll.Dpll(problem, settings.heuristic)
        case "cdcl":
            return cdcl.Cdcl(problem, settings.heuristic, settings.learn)
        case "dpll-pure":
            return dpll_pure.DpllPure(problem, settings.heuristic)
        case "dpll-rules":
            return dpll_rules.DpllRules(problem)
        case "davis-putnam":
            return davis_putnam.DavisPutnam(problem, _order(problem, settings), deadline)
    raise InputError(
        Message("the engine '{engine}' is not done by hand, step by step", engine=settings.engine)
    )


def _order(problem: ClauseSet, settings: Settings) -> list[int]:
    numbers = {name: number for number, name in enumerate(problem.names, 1)}
    try:
        return [numbers[canonical(name)] for name in settings.order or ()]
    except KeyError as unknown:
        raise InputError(
            Message("--order names '{name}', which is not in the input", name=unknown.args[0])
        ) from None


def _course(run: Run, deadline: Deadline) -> None:
    procedure = start_procedure(run.problem, run.settings, deadline)
    run.statistics.update(decisions=0, propagations=0, conflicts=0)
    numbers_kept = 0
    while procedure.verdict is None:
        deadline.check()
        move = next(procedure.moves())
        procedure.apply(move)
        run.step_count += 1
        if move.rule in _COUNTED_AS:
            run.statistics[_COUNTED_AS[move.rule]] += 1
        has_room = len(run.steps) < limits.RECORDED_STEPS and numbers_kept < limits.RECORDED_NUMBERS
        if run.settings.trace and has_room:
            run.steps.append(step := procedure.recorded(move))
            numbers_kept += len(step.result or step.literals or ())
    run.satisfiable = procedure.verdict
    if run.satisfiable:
        run.literals = procedure.model()


def _fast(run: Run, deadline: Deadline) -> None:
    from edusat.engines.fast import Solver

    deadline.check()
    solver = Solver(len(run.problem.names), seed=run.settings.seed or 0)
    solver.add_clauses(run.problem.clauses)
    try:
        run.satisfiable = solver.solve(poll=deadline.check)
    finally:
        run.statistics.update(solver.statistics())
    if run.satisfiable:
        run.literals = solver.model()


def start_walksat(
    problem: ClauseSet, settings: Settings, deadline: Deadline | None = None
) -> "WalkSat":
    from edusat.engines.walksat import WalkSat

    noise = DEFAULT_NOISE if settings.noise is None else settings.noise
    clauses = list(problem.numbered().values())
    poll = deadline.check if deadline else None
    return WalkSat(len(problem.names), clauses, settings.seed or 0, noise, poll)


def _walksat(run: Run, deadline: Deadline) -> None:
    if () in run.problem.clauses:
        raise GaveUp(Message("WalkSAT has nothing to flip in the empty clause; try another engine"))
    walk = start_walksat(run.problem, run.settings, deadline)
    budget = DEFAULT_FLIPS if run.settings.max_flips is None else run.settings.max_flips
    try:
        if run.settings.trace:
            numbers = list(run.problem.numbered())
            run.steps.append(Step("start", literals=tuple(walk.assignment())))
            while walk.flips < min(budget, limits.RECORDED_STEPS - 1) and not walk.run(0):
                deadline.check()
                flip = walk.flip()
                run.steps.append(
                    Step("flip", flip.literal, clause=numbers[flip.clause], random=flip.random)
                )
        found = walk.run(budget - walk.flips, deadline.check)
    finally:
        run.statistics["flips"] = walk.flips
        run.step_count = walk.flips + 1
    if not found:
        raise GaveUp(
            Message(
                "WalkSAT found no model in {count} flips, which does not show that there is none",
                count=budget,
            )
        )
    run.satisfiable, run.literals = True, walk.assignment()
