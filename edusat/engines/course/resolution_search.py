"""Looking for a short refutation.

    get some refutation from a run of CDCL (resolution_cdcl.py), and then try to beat it:
        queue the given clauses
        repeat:
            take the clause with the lowest estimate: the steps that made it, and one more
                for each of its literals, since a step removes only one
            if it is □, stop
            unless a subset of it was made as cheaply, keep it, and queue its resolvents
                with the clauses that were kept

A step that two branches share counts once. So the cheapest way to make a clause is not always part
of the shortest refutation, and the search is repeated, keeping more ways to make each clause.
To find the very shortest is NP-hard: each search has a budget, and the best so far is the result.
"""

from collections import defaultdict
from collections.abc import Mapping
from heapq import heappop, heappush
from typing import NamedTuple

from edusat.engines.course.procedure import Step
from edusat.engines.course.resolution_cdcl import refutation_by_cdcl
from edusat.engines.course.resolution_steps import (
    RESOLVING,
    Budget,
    Derivation,
    Literals,
    numbered_steps,
    useful_resolvent,
)
from edusat.engines.settings import Settings
from edusat.logic.clauses import Clause, ClauseSet

_WAYS = (1, 6)  # to make each clause, in the first search and in the next


def short_refutation(problem: ClauseSet, budget: Budget, a_search: int) -> list[Step] | None:
    """None if the set is consistent. It raises GaveUp if CDCL passes the budget.

    Each search for a shorter refutation may make `a_search` comparisons.
    """
    best = refutation_by_cdcl(problem, Settings("cdcl", learn="first-uip"), budget)
    if not best:
        return best
    given = clauses = problem.numbered()
    for ways in _WAYS:
        # The first search may only equal CDCL: it prefers short clauses, which read better.
        search = _Search(ways, len(best) + (ways == 1), Budget(budget.deadline), a_search)
        if empty := search.run(clauses):
            best = numbered_steps(empty, given, len(problem.clauses) + 1)
        budget.spent += search.budget.spent
        if search.is_spent:  # go on with fewer clauses: those that are known to be enough
            used = {number for step in best for number in step.parents or ()}
            clauses = {number: given[number] for number in given if number in used}
    return best


class _Way(NamedTuple):
    derivation: Derivation
    steps: frozenset[Literals]  # the resolvents that it takes, its own included


class _Search:
    def __init__(self, ways: int, to_beat: int, budget: Budget, most_comparisons: int) -> None:
        self.ways = ways
        self.to_beat = to_beat
        self.budget = budget
        self.most_comparisons = most_comparisons
        self.queue: list[tuple[int, int, int, _Way]] = []
        self.arrivals = 0
        self.queued: defaultdict[Literals, list[int]] = defaultdict(list)  # the cost of each way
        self.kept_with: defaultdict[int, list[_Way]] = defaultdict(list)  # by each literal

    @property
    def is_spent(self) -> bool:
        return self.budget.spent > self.most_comparisons

    def run(self, clauses: Mapping[int, Clause]) -> Derivation | None:
        for clause in clauses.values():
            self._queue(frozenset(clause), (), frozenset())
        while self.queue and not self.is_spent:
            way = heappop(self.queue)[-1]
            if not way.derivation.literals:
                return way.derivation
            if not self._is_outdone(way):
                self._keep(way)
        return None

    def _queue(
        self, literals: Literals, parents: tuple[Derivation, ...], steps: frozenset[Literals]
    ) -> None:
        estimate = len(steps) + len(literals)
        if estimate >= self.to_beat:
            return
        costs = self.queued[literals]
        if len(costs) < self.ways or len(steps) < costs[self.ways - 1]:
            costs[:] = sorted([*costs, len(steps)])
            self.arrivals += 1
            way = _Way(Derivation(literals, parents), steps)
            heappush(self.queue, (estimate, len(literals), self.arrivals, way))

    def _is_outdone(self, way: _Way) -> bool:
        literals, as_cheap = way.derivation.literals, set()
        for literal in literals:
            self.budget.spend(len(self.kept_with[literal]))
            for other in self.kept_with[literal]:
                if other.derivation.literals <= literals and len(other.steps) <= len(way.steps):
                    if other.steps <= way.steps:
                        return True
                    as_cheap.add(other.derivation)
        return len(as_cheap) >= self.ways

    def _keep(self, way: _Way) -> None:
        clause = way.derivation
        for literal in sorted(clause.literals):
            self.budget.spent += RESOLVING * len(self.kept_with[-literal])
            for other, other_steps in self.kept_with[-literal]:
                literals = useful_resolvent(clause.literals, other.literals, literal)
                if literals is not None:
                    self._queue(literals, (clause, other), way.steps | other_steps | {literals})
            self.kept_with[literal].append(way)
