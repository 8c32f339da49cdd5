"""PySAT as a second opinion. It checks answers, and never gives one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from edusat.deadline import Deadline
from edusat.errors import InputError, SelfCheckError
from edusat.logic.clauses import ClauseSet
from edusat.messages import Message

ORACLES = ("minisat22", "glucose4")
COUNTED_MODELS = 10_000
_CONFLICTS_BETWEEN_CHECKS = 5_000

Clauses = Sequence[Sequence[int]]


def require_pysat() -> Any:
    """PySAT's class of solvers. Some machines have no PySAT, and only the checks may need it."""
    try:
        from pysat.solvers import Solver
    except (ImportError, OSError) as error:
        raise InputError(
            Message(
                "--verify and fuzzing compare answers with PySAT, which cannot be loaded here"
                " ({cause}). Try 'pip install python-sat'; on Windows on ARM that needs a Python"
                " for x64. The rest of edusat works without it",
                cause=str(error),
            )
        ) from None
    return Solver


def is_satisfiable(clauses: Clauses, oracle: str, deadline: Deadline | None = None) -> bool:
    with _loaded(clauses, oracle) as solver:
        return _solve(solver, deadline)


def count_models(
    clauses: Clauses,
    variables: int | Sequence[int],
    oracle: str,
    most: int,
    deadline: Deadline | None = None,
) -> int:
    """How many assignments to the variables extend to a model, counted up to `most`.

    A number stands for so many of the first variables.
    """
    if isinstance(variables, int):
        variables = range(1, variables + 1)
    count = 0
    with _loaded(clauses, oracle) as solver:
        while count < most and _solve(solver, deadline):
            count += 1
            # PySAT's models stop at the highest variable that it has seen.
            true = set(solver.get_model())
            solver.add_clause([-v if v in true else v for v in variables])
    return count


def confirm_verdict(clauses: Clauses, satisfiable: bool, deadline: Deadline | None = None) -> None:
    for oracle in ORACLES:
        if is_satisfiable(clauses, oracle, deadline) != satisfiable:
            raise _disagreement(oracle)


def confirm_count(
    problem: ClauseSet,
    count: int,
    deadline: Deadline | None = None,
    shown: Sequence[int] | None = None,
) -> bool:
    """Whether the count is confirmed exactly, and not only as more than COUNTED_MODELS.

    PySAT has to list the models in order to count them, so it stops there.
    """
    variables = len(problem.user_names) if shown is None else shown
    for oracle in ORACLES:
        found = count_models(problem.clauses, variables, oracle, COUNTED_MODELS + 1, deadline)
        if found != min(count, COUNTED_MODELS + 1):
            raise _disagreement(oracle)
    return count <= COUNTED_MODELS


def _disagreement(oracle: str) -> SelfCheckError:
    return SelfCheckError(Message("PySAT's {oracle} disagrees with the answer", oracle=oracle))


@contextmanager
def _loaded(clauses: Clauses, oracle: str) -> Iterator[Any]:
    with require_pysat()(name=oracle) as solver:
        for clause in clauses:
            solver.add_clause(list(clause))
        yield solver


def _solve(solver: Any, deadline: Deadline | None) -> bool:
    """Search in slices: after PySAT's own interrupt(), a solver may give a wrong answer."""
    while True:
        if deadline:
            deadline.check()
        solver.conf_budget(_CONFLICTS_BETWEEN_CHECKS)
        # With expect_interrupt PySAT leaves Ctrl-C to Python, rather than trapping it.
        answer = solver.solve_limited(expect_interrupt=True)
        if answer is not None:
            return bool(answer)
