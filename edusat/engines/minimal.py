"""A minimal set of formulas that is enough for an inconsistency."""

from collections import defaultdict

from edusat.deadline import Deadline
from edusat.engines.fast import Solver
from edusat.logic.clauses import Clause, ClauseSet


def minimal_subset(problem: ClauseSet, optional: int, deadline: Deadline) -> list[int]:
    """The places of the formulas that are needed, among the first `optional` ones.

    The clauses must be inconsistent. Each formula gets a switch, a variable that is assumed true
    to put it in force. A formula is needed if without it there is a model.
    """
    first_switch = len(problem.names) + 1
    solver = Solver(len(problem.names) + optional)
    solver.add_clauses(
        (*clause, -(first_switch + place)) if place < optional else clause
        for clause, place in zip(problem.clauses, problem.origins, strict=True)
    )
    rotation = _Rotation(problem, optional, deadline)
    kept = set(range(optional))
    needed: set[int] = set()
    trial: int | None = None
    while True:
        deadline.check()
        switches = [first_switch + place for place in sorted(kept) if place != trial]
        if not solver.solve(switches, deadline.check):
            kept = {switch - first_switch for switch in solver.core()}
        else:
            assert trial is not None, "the clauses are consistent"
            rotation.mark_needed(trial, set(solver.model()), kept, needed)
        if kept <= needed:
            return sorted(kept)
        trial = max(kept - needed)


class _Rotation:
    """Model rotation (Marques-Silva and Lynce) finds more needed formulas without solving.

    If flipping one variable leaves exactly one other formula false, that one is needed too.
    A chain of n premises then takes one search rather than n.
    """

    def __init__(self, problem: ClauseSet, optional: int, deadline: Deadline) -> None:
        self.optional = optional
        self.deadline = deadline
        self.clauses_of: defaultdict[int, list[Clause]] = defaultdict(list)
        self.containing: defaultdict[int, list[tuple[Clause, int]]] = defaultdict(list)
        for clause, place in zip(problem.clauses, problem.origins, strict=True):
            self.clauses_of[place].append(clause)
            for literal in clause:
                self.containing[literal].append((clause, place))

    def mark_needed(self, place: int, true: set[int], kept: set[int], needed: set[int]) -> None:
        needed.add(place)
        # Depth first: each entry is a literal to try, or one to take back.
        waiting = [(literal, False) for literal in self._mends(place, true)]
        while waiting:
            self.deadline.check()
            literal, taking_back = waiting.pop()
            true.symmetric_difference_update((literal, -literal))
            if taking_back:
                continue
            waiting.append((literal, True))
            broken = {
                other
                for clause, other in self.containing[-literal]
                if (other in kept or other >= self.optional) and true.isdisjoint(clause)
            }
            if len(broken) == 1 and (other := broken.pop()) in kept and other not in needed:
                needed.add(other)
                waiting += [(each, False) for each in self._mends(other, true)]

    def _mends(self, place: int, true: set[int]) -> set[int]:
        """The literals that would satisfy every false clause of this formula."""
        return set.intersection(*[set(c) for c in self.clauses_of[place] if true.isdisjoint(c)])
