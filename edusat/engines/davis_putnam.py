"""Davis-Putnam: eliminate one variable after another by resolution, then build a model backward."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from edusat import limits
from edusat.deadline import Deadline
from edusat.engines.procedure import Procedure, Step
from edusat.errors import GaveUp
from edusat.logic.clauses import Clause, ClauseSet, is_tautology, merged
from edusat.messages import Message


@dataclass(slots=True)
class Resolvent:
    positive: int
    negative: int
    literals: Clause
    dropped_as: str = ""  # "tautology", "repeat" or "superset"
    number: int | None = None  # if it survives


@dataclass
class Iteration:
    variable: int
    parents: dict[int, Clause]  # Res(G, X): the clauses in which the variable occurs
    resolvents: list[Resolvent] = field(default_factory=list)
    subsumed: list[int] = field(default_factory=list)  # old clauses that contain a survivor

    def survivors(self) -> dict[int, Clause]:
        return {each.number: each.literals for each in self.resolvents if each.number}


class BackwardRow(NamedTuple):
    iteration: int
    variable: int
    clauses: dict[int, Clause]
    values: list[int]


class DavisPutnam(Procedure):
    rules = ("eliminate",)

    def __init__(
        self, problem: ClauseSet, order: Sequence[int] = (), deadline: Deadline | None = None
    ) -> None:
        super().__init__(problem)
        self.clauses: dict[int, Clause] = {}
        self.containing: defaultdict[int, set[int]] = defaultdict(set)
        self.removed: list[tuple[int, dict[int, Clause]]] = []  # each variable, with its clauses
        self.next_number = len(problem.clauses) + 1
        self._to_come = list(dict.fromkeys([*order, *range(1, len(problem.names) + 1)]))[::-1]
        self._has_empty_clause = False
        self._deadline = deadline or Deadline()
        self._add(problem.numbered())

    @property
    def verdict(self) -> bool | None:
        return False if self._has_empty_clause else None if self.clauses else True

    def moves(self) -> Iterator[Step]:
        if self.verdict is None:
            while not self._occurs(self._to_come[-1]):
                self._to_come.pop()  # a variable that has gone never comes back
            for variable in filter(self._occurs, reversed(self._to_come)):
                yield Step("eliminate", variable=variable)

    def _occurs(self, variable: int) -> bool:
        return bool(self.containing[variable] or self.containing[-variable])

    def iteration(self, variable: int) -> Iteration:
        """What eliminating this variable would do."""
        positives, negatives = sorted(self.containing[variable]), sorted(self.containing[-variable])
        if len(positives) * len(negatives) > limits.DAVIS_PUTNAM_PAIRS:
            raise _over_budget()
        found = Iteration(variable, {n: self.clauses[n] for n in sorted(positives + negatives)})
        for positive in positives:
            self._deadline.check()
            for negative in negatives:
                both = self.clauses[positive] + self.clauses[negative]
                literals = merged(each for each in both if abs(each) != variable)
                found.resolvents.append(Resolvent(positive, negative, literals))
        self._drop_redundant(found.resolvents)

        survivors = [each for each in found.resolvents if not each.dropped_as]
        for number, survivor in enumerate(survivors, self.next_number):
            survivor.number = number
        subsumed = {number for each in survivors for number in self._supersets(each.literals)}
        found.subsumed = sorted(subsumed - found.parents.keys())
        return found

    def _drop_redundant(self, resolvents: list[Resolvent]) -> None:
        # A clause is filed under one of its literals, so only a few are tried as subsets.
        filed: defaultdict[int, list[frozenset[int]]] = defaultdict(list)
        occurring = {literal for each in resolvents for literal in each.literals}
        for number in {n for literal in occurring for n in self.containing[literal]}:
            filed[self.clauses[number][0]].append(frozenset(self.clauses[number]))
        room = len(self.problem.clauses) + limits.DAVIS_PUTNAM_CLAUSES

        for resolvent in sorted(resolvents, key=lambda each: len(each.literals)):
            self._deadline.check()
            if is_tautology(resolvent.literals):
                resolvent.dropped_as = "tautology"
                continue
            literals = frozenset(resolvent.literals)
            candidates = (other for key in (0, *resolvent.literals) for other in filed[key])
            subset = next(filter(literals.issuperset, candidates), None)
            if subset is not None:
                resolvent.dropped_as = "repeat" if subset == literals else "superset"
            else:
                filed[min(literals, key=lambda key: len(filed[key]), default=0)].append(literals)
                room -= 1
                if room < 0:
                    raise _over_budget()

    def _supersets(self, clause: Clause) -> set[int]:
        if not clause:
            return set(self.clauses)
        return set.intersection(*sorted((self.containing[each] for each in clause), key=len))

    def apply(self, move: Step) -> None:
        assert move.variable is not None
        iteration = self.iteration(move.variable)
        for number in [*iteration.parents, *iteration.subsumed]:
            for literal in self.clauses.pop(number):
                self.containing[literal].remove(number)
        survivors = iteration.survivors()
        self._add(survivors)
        self.next_number += len(survivors)
        self.removed.append((move.variable, iteration.parents))
        too_many = len(self.clauses) > len(self.problem.clauses) + limits.DAVIS_PUTNAM_CLAUSES
        if too_many and self.verdict is None:
            raise _over_budget()

    def _add(self, clauses: dict[int, Clause]) -> None:
        self.clauses |= clauses
        for number, clause in clauses.items():
            self._has_empty_clause |= not clause
            for literal in clause:
                self.containing[literal].add(number)

    def recorded(self, move: Step) -> Step:
        return replace(move, result=tuple(self.clauses))

    def backward(self) -> Iterator[BackwardRow]:
        """Satisfy the clauses that each iteration removed, from the last to the first."""
        true: set[int] = set()
        for place, (variable, clauses) in reversed(list(enumerate(self.removed, 1))):
            only_positive = all(variable in clause for clause in clauses.values())
            values = [variable if only_positive else -variable]
            for clause in clauses.values():
                if values[0] in clause or not true.isdisjoint(clause):
                    continue
                free = [each for each in clause if each != variable and -each not in true]
                if not free:
                    # The resolvents of this clause hold, so every clause with ¬X is satisfied.
                    values[0] = variable
                    break
                values.append(free[0])
                true.add(free[0])
            true.add(values[0])
            yield BackwardRow(place, variable, clauses, values)

    def model(self) -> list[int]:
        return [literal for row in self.backward() for literal in row.values]

    def matching(self, attempt: Step) -> list[Step]:
        return [
            move
            for move in super().matching(attempt)
            if attempt.remaining is None or not self._wrong_set(move.variable, attempt.remaining)
        ]

    def _why_not(self, attempt: Step) -> Message:
        variable = attempt.variable or next(self.moves()).variable or 0
        if self._occurs(variable) and (fault := self._wrong_set(variable, attempt.remaining or ())):
            return fault
        return Message(
            "{variable} occurs in no clause that is left", variable=self.problem.show(variable)
        )

    def _wrong_set(self, variable: int | None, claimed: Sequence[Clause]) -> Message | None:
        """The first difference between these clauses and those that the elimination leaves."""
        assert variable is not None
        iteration, show = self.iteration(variable), self.problem.show_clause
        given = set(map(frozenset, claimed))
        gone = {*iteration.parents, *iteration.subsumed}
        staying = {n: clause for n, clause in self.clauses.items() if n not in gone}
        for each in iteration.resolvents:
            if each.number and frozenset(each.literals) not in given:
                return Message(
                    "the resolvent {clause} of clauses {first} and {second} is missing",
                    clause=show(each.literals),
                    first=each.positive,
                    second=each.negative,
                )
        for number, clause in staying.items():
            if frozenset(clause) not in given:
                return Message(
                    "clause {number}, {clause}, is missing: this iteration does not remove it",
                    number=number,
                    clause=show(clause),
                )
        right = set(map(frozenset, (staying | iteration.survivors()).values()))
        for clause in claimed:
            if frozenset(clause) in right:
                continue
            if variable in map(abs, clause):
                why = Message("it has the variable that is eliminated")
            elif is_tautology(clause):
                why = Message("it is a tautology")
            elif any(other < frozenset(clause) for other in right):
                why = Message("it contains another clause of the set")
            else:
                why = Message("it is neither an old clause nor a resolvent")
            return Message("{clause} should not be there: {why}", clause=show(clause), why=why)
        return None


def _over_budget() -> GaveUp:
    return GaveUp(
        Message(
            "Davis-Putnam passed its budget of {clauses} more clauses than the input, or {pairs}"
            " resolutions in one iteration; try another --order or another engine",
            clauses=limits.DAVIS_PUTNAM_CLAUSES,
            pairs=limits.DAVIS_PUTNAM_PAIRS,
        )
    )
