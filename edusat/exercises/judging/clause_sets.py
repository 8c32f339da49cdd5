"""Checking the clause sets that a run writes out: those of Davis-Putnam, and the F of a goal."""

from collections.abc import Collection

from edusat.engines.course.davis_putnam import WRONG_ELIMINATION, DavisPutnam, Iteration
from edusat.engines.course.dpll_rules import DpllRules
from edusat.engines.course.objections import no_such_clause
from edusat.engines.course.procedure import Procedure, Step
from edusat.exercises.answers.runs.entries import (
    Changed,
    ClausesLeft,
    Elimination,
    Fact,
    Goal,
    Item,
)
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.replay import Replay
from edusat.exercises.judging.slips import WRONG_CELL, Slip
from edusat.logic.clauses import Clause, ClauseSet
from edusat.logic.notation import set_of
from edusat.messages import Message
from edusat.mistakes import Mistake


class ClauseSets:
    """Knows the clause that each number stands for. A student may number new ones in any order."""

    def __init__(self, exercise: Exercise) -> None:
        self.problem = exercise.problem
        self.are_required = exercise.settings.clause_sets
        self.written = dict(enumerate(self.problem.clauses, 1))
        self.made = dict(self.written)
        self.iterations: dict[int, Iteration] = {}

    def step(self, replay: Replay, content: Elimination) -> Step | Slip:
        procedure, step = replay.procedure, Step("eliminate", variable=content.variable)
        if not isinstance(procedure, DavisPutnam) or step not in procedure.moves():
            return step  # the procedure says why not
        self._prepare(procedure, content.variable)
        if content.items is None:
            why = Message("this exercise asks for the set of clauses that each step leaves")
            return Slip(WRONG_ELIMINATION, [why], False) if self.are_required else step
        clauses = []
        for number, literals in content.items:
            if number is not None and literals is not None:
                self.written[number] = literals
            elif number is not None and number not in self.written:
                if number not in self.made:
                    return _no_such_clause(number, WRONG_ELIMINATION)
                if self.are_required:
                    why = Message("clause {number} is new, so write its literals", number=number)
                    return Slip(WRONG_ELIMINATION, [why], False)
            clauses.append(self._named(Item(number, literals)).literals or ())
        return Step("eliminate", variable=content.variable, remaining=tuple(clauses))

    def _prepare(self, procedure: DavisPutnam, variable: int) -> None:
        self.iterations[variable] = procedure.iteration(variable)
        self.made |= self.iterations[variable].survivors()

    def _named(self, item: Item) -> Item:
        if item.literals is not None or item.number is None:
            return item
        return Item(item.number, self.written.get(item.number, self.made.get(item.number)))

    def against(self, fact: Fact, procedure: Procedure) -> Slip | None:
        if isinstance(procedure, DpllRules) and isinstance(fact, Goal):
            return _against_goal(fact, procedure)
        if isinstance(procedure, DpllRules) and isinstance(fact, ClausesLeft):
            return _against_f(fact, procedure)
        if not isinstance(procedure, DavisPutnam) or not isinstance(fact, ClausesLeft | Changed):
            return misplaced()
        optional: set[int] = set()
        if isinstance(fact, ClausesLeft):
            right = procedure.clauses
        else:
            if Step("eliminate", variable=fact.variable) in procedure.moves():
                self._prepare(procedure, fact.variable)
            if not (iteration := self.iterations.get(fact.variable)):
                return misplaced()
            # The clauses that go for containing a resolvent are not needed to build the model.
            optional = set(iteration.subsumed)
            went = iteration.parents | {number: self.made[number] for number in optional}
            right = iteration.survivors() if fact.are_new else went
        slip = difference(list(map(self._named, fact.items)), right, self.problem, optional)
        return slip and slip._replace(mistake=WRONG_ELIMINATION)


def _against_goal(goal: Goal, procedure: DpllRules) -> Slip | None:
    assigned = list(procedure.assigned)
    if goal.place > len(procedure.waiting):
        return Slip(WRONG_CELL, [Message("no such goal is waiting")], False)
    if goal.place:
        waiting = procedure.waiting[-goal.place]
        assigned = [*assigned[: waiting.assigned], waiting.literal]
    if set(goal.assigned) != set(assigned):
        shown = set_of(map(procedure.problem.show, assigned))
        return Slip(WRONG_CELL, [Message("M is {literals} here", literals=shown)], False)
    if goal.left is None:
        return None
    if goal.place:
        procedure = procedure.copy()
        for _ in range(goal.place):
            procedure.apply(Step("conflict"))
    return _against_f(goal.left, procedure)


def _against_f(left: ClausesLeft, procedure: DpllRules) -> Slip | None:
    problem = procedure.problem
    struck = against_strikes(left, procedure.assigned, problem.clauses, problem)
    return difference(left.items, procedure.clauses, problem) or struck


def against_strikes(
    left: ClausesLeft, true: Collection[int], clauses: Collection[Clause], problem: ClauseSet
) -> Slip | None:
    """Only a false literal is struck out of a clause, and only a satisfied clause out of a set."""
    wrong = [problem.show(literal) for literal in left.false if -literal not in true]
    for struck in set(left.satisfied):
        if not any(x in true for x in struck) or not any(set(struck) <= set(c) for c in clauses):
            wrong.append(problem.show_clause(struck))
    if not wrong:
        return None
    return Slip(WRONG_CELL, [Message("{part} cannot be struck out here", part=wrong[0])], False)


def difference(
    items: list[Item], right: dict[int, Clause], problem: ClauseSet, optional: Collection[int] = ()
) -> Slip | None:
    """The first clause that should not be in the set, or else the first that is missing."""
    given, every = set(), set(map(frozenset, right.values()))
    for number, literals in items:
        clause = right.get(number or 0) if literals is None else literals
        if clause is None:
            return _no_such_clause(number or 0, WRONG_CELL)
        if frozenset(clause) not in every:
            why = Message("{clause} is not in the set here", clause=problem.show_clause(clause))
            return Slip(WRONG_CELL, [why], False)
        given.add(frozenset(clause))
    for number, clause in right.items():
        if frozenset(clause) not in given and number not in optional:
            why = Message(
                "the set lacks {clause}, from clause {number}",
                clause=problem.show_clause(clause),
                number=number,
            )
            return Slip(WRONG_CELL, [why], False)
    return None


def _no_such_clause(number: int, mistake: Mistake) -> Slip:
    return Slip(mistake, [no_such_clause(number)], False)


def misplaced() -> Slip:
    return Slip(WRONG_CELL, [Message("this says something that has no place here")], False)
