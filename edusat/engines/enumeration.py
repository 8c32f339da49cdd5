"""Finding one model after another."""

from collections.abc import Iterator
from dataclasses import replace

from edusat.deadline import Deadline
from edusat.engines.run import run_engine
from edusat.engines.settings import Settings
from edusat.errors import GaveUp
from edusat.logic.clauses import ClauseSet


def partial_models(
    problem: ClauseSet, settings: Settings, deadline: Deadline
) -> Iterator[list[int]]:
    """Assignments to the user's variables whose completions are all the models, each once.

    After each one, a new clause rules it out.
    """
    last = len(problem.user_names)
    if settings.engine == "fast":
        from edusat.engines.fast import Solver

        solver = Solver(len(problem.names), seed=settings.seed or 0)
        solver.add_clauses(problem.clauses)
        while solver.solve(poll=deadline.check):
            deadline.check()
            found = solver.model()[:last]
            yield found
            solver.add_clause([-literal for literal in found])
        return
    problem = replace(problem, clauses=list(problem.clauses))
    while (run := run_engine(problem, settings, deadline)).satisfiable:
        found = [literal for literal in run.literals if abs(literal) <= last]
        yield found
        problem.clauses.append(tuple(-literal for literal in found))
    if run.gave_up:
        raise GaveUp(run.gave_up)
