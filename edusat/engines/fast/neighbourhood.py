# cython: infer_types=True
"""A small second solver, for questions about the clauses near one variable."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.analysis import Analysis
from edusat.engines.fast.clauses import Clauses
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.layout import ClauseRef, Literal
from edusat.engines.fast.occurrences import Occurrences
from edusat.engines.fast.options import Options
from edusat.engines.fast.proof import Proof
from edusat.engines.fast.recency import Recency
from edusat.engines.fast.state import State

_MOST_CONFLICTS = 300  # for one neighbourhood
_LONGEST_CLAUSE = 12
_NEVER = 2**62
_LONGEST_KEPT = 3
_CLAUSES_OF_A_GATE = 3


class Neighbourhood:
    """Copies some clauses into `inner`, with the variables numbered from 1, the centre.

    What follows from these clauses follows from all, so what it learns goes into the proof.
    """

    def __init__(self, occurrences: Occurrences, options: Options) -> None:
        self.occurrences = occurrences
        self.outer = self.occurrences.state
        self.inner = State(Clauses(Proof(None)), self.outer.meter)
        self.analysis = Analysis(self.inner, options)
        self.recency = Recency(self.inner)
        self.outer_variables = Stack()  # by inner variable, as are the next two
        self.distances = Stack()  # in clauses, from the centre
        self.missing = Stack()  # how many of its clauses are not copied
        self.distance = 0  # of the variables that are being found
        self.inner_variables = arrays.integers(self.outer.variable_count + 1)  # 0 if it has none
        self.copied = Stack()  # the outer clauses, which are flagged while they are gathered
        self.literals = Stack()
        self.expanded = Stack()  # the outer variables whose clauses were taken in, nearest first
        self.wishes = arrays.integers()  # by inner variable: the literal that a decision takes
        self.visits = self.conflicts = 0

    def gather(self, centre: int, most_variables: int) -> None:
        """Take in the clauses of one variable after another. Before: this is new, or was left."""
        lists, inner = self.occurrences.lists, self.inner
        self.outer_variables.push(0)
        self.distances.push(0)
        self.missing.push(0)
        self.distance = self.visits = self.expanded.size = 0
        nearest = self._inner_literal(2 * centre) >> 1
        while nearest and self._has_room(most_variables):
            variable = self.outer_variables.items[nearest]
            self.expanded.push(variable)
            self.distance = self.distances.items[nearest] + 1
            for literal in range(2 * variable, 2 * variable + 2):
                self.occurrences.tidy(literal)
                for place in range(lists.start(literal), lists.end(literal)):
                    if not self._has_room(most_variables):
                        break
                    self._copy(lists.pool[place])
            self.missing.items[nearest] = 0
            nearest = self._nearest()
        for index in range(self.copied.size):
            self.outer.clauses.arena[self.copied.items[index] + layout.FLAGS] &= ~layout.COPIED
        count = self.outer_variables.size - 1
        inner.grow(count)
        inner.values[layout.ALWAYS], inner.values[layout.ALWAYS ^ 1] = layout.TRUE, layout.FALSE
        self.analysis.grow(count)
        self.recency.grow(count)
        if count >= len(self.wishes):
            self.wishes = arrays.grown(self.wishes, count + 1)
        for variable in range(count, 0, -1):
            self.recency.insert(variable)
            self.wishes[variable] = 2 * variable + 1
        inner.watch_all()

    def _nearest(self) -> int:
        """The inner variable to take next, or 0. One with many clauses would use up the room."""
        nearest, lowest = 0, _NEVER
        for variable in range(1, self.missing.size):
            cost = self.missing.items[variable]
            cost <<= min(self.distances.items[variable], 24)
            if 0 < cost < lowest:
                nearest, lowest = variable, cost
        self.outer.meter.ticks += self.missing.size >> 2
        return nearest

    def _has_room(self, most_variables: int) -> bool:
        return self.outer_variables.size <= most_variables and self.visits < 6 * most_variables

    def _copy(self, clause: ClauseRef) -> None:
        clauses = self.outer.clauses
        size = clauses.arena[clause + layout.SIZE]
        self.visits += 1
        self.outer.meter.spend(4)
        if not clauses.arena[clause + layout.FLAGS] & layout.COPIED and size <= _LONGEST_CLAUSE:
            clauses.arena[clause + layout.FLAGS] |= layout.COPIED
            self.copied.push(clause)
            self.literals.size = 0
            for index in range(clause + layout.LITERALS, clause + layout.LITERALS + size):
                literal = self._inner_literal(clauses.arena[index])
                self.literals.push(literal)
                self.missing.items[literal >> 1] -= 1
            self.inner.clauses.add(self.literals, 0, 0)
            self.outer.meter.ticks += 2 * size

    def _inner_literal(self, literal: Literal) -> Literal:
        if not self.inner_variables[literal >> 1]:
            self.inner_variables[literal >> 1] = self.outer_variables.size
            self.outer_variables.push(literal >> 1)
            self.distances.push(self.distance)
            counts = self.occurrences.counts[literal] + self.occurrences.counts[literal ^ 1]
            self.missing.push(counts)
        return 2 * self.inner_variables[literal >> 1] + (literal & 1)

    def may_be_defined(self, variable: int) -> bool:
        """Whether an inner variable is in as many of the copied clauses as a gate's output is."""
        literal = self.outer_literal(2 * variable)
        clauses = self.occurrences.counts[literal] + self.occurrences.counts[literal ^ 1]
        return clauses - self.missing.items[variable] >= _CLAUSES_OF_A_GATE

    def outer_literal(self, literal: Literal) -> Literal:
        return 2 * self.outer_variables.items[literal >> 1] + (literal & 1)

    def solve(self, one: Literal, two: Literal) -> int:
        """Can both inner literals be true? UNASSIGNED means that finding out takes too long.

        After TRUE, `inner.values` is a model. After FALSE, {¬one, ¬two} follows by propagation.
        """
        inner = self.inner
        inner.backtrack(0)
        self.recency.rewind()
        while not inner.refuted:
            conflict = inner.propagate()
            if conflict != layout.NO_CLAUSE:
                self._learn(conflict)
            elif inner.values[one] == layout.FALSE or inner.values[two] == layout.FALSE:
                return layout.FALSE
            elif self.conflicts > _MOST_CONFLICTS:
                return layout.UNASSIGNED
            elif not inner.values[one]:
                inner.decide(one)
            elif not inner.values[two]:
                inner.decide(two)
            elif inner.assigned == inner.variable_count:
                return layout.TRUE
            else:
                inner.decide(self.wishes[self.recency.best()])
        return layout.FALSE

    def equate(self, one: Literal, two: Literal) -> None:
        """Note that two inner literals are proved equal, as that helps to prove the next pair."""
        inner = self.inner
        inner.backtrack(0)
        if not inner.values[one] and not inner.values[two]:
            for sign in range(2):
                self.literals.size = 0
                self.literals.push(one ^ sign)
                self.literals.push(two ^ sign ^ 1)
                inner.watch(inner.clauses.add(self.literals, 0, 0))

    def _learn(self, conflict: ClauseRef) -> None:
        inner, analysis, learned = self.inner, self.analysis, self.analysis.learned
        self.conflicts += 1
        if not inner.level:
            inner.refuted = True
            return
        analysis.analyze(conflict)
        self.recency.bump(analysis.involved)
        inner.backtrack(analysis.jump_level)
        self.literals.size = 0
        for index in range(learned.size):
            self.literals.push(self.outer_literal(learned.items[index]))
        self.outer.clauses.log_derived(self.literals)
        inner.learn(learned, analysis.glue)

    def leave(self, useful: bool) -> None:
        """Hand over the units that were found, and the short lemmas if they were `useful`."""
        inner, clauses, derived = self.inner, self.inner.clauses, self.occurrences.literals
        inner.backtrack(0)
        for index in range(inner.assigned):
            literal = inner.trail[index]
            inner.values[literal] = inner.values[literal ^ 1] = layout.UNASSIGNED
            derived.size = 0
            derived.push(self.outer_literal(literal))
            self.occurrences.derive()
            self.outer.meter.swept_units += 1
        if inner.refuted:
            derived.size = 0
            self.occurrences.derive()
        clause = 0
        while clause < clauses.top and self.conflicts:
            if clauses.arena[clause + layout.FLAGS] & layout.LEARNED:
                self._drop_lemma(clause, useful)
            clause = clauses.end(clause)
        for index in range(self.outer_variables.size):
            self.inner_variables[self.outer_variables.items[index]] = 0
        self.outer_variables.size = self.copied.size = self.conflicts = 0
        self.distances.size = self.missing.size = 0
        clauses.top = inner.assigned = inner.propagated = 0
        self.recency.clear()

    def _drop_lemma(self, lemma: ClauseRef, useful: bool) -> None:
        """A short lemma behind one equivalence often helps to prove the next, so a copy stays."""
        clauses, derived = self.inner.clauses, self.occurrences.literals
        self.literals.size = derived.size = 0
        for index in range(lemma + layout.LITERALS, clauses.end(lemma)):
            self.literals.push(self.outer_literal(clauses.arena[index]))
            derived.push(self.outer_literal(clauses.arena[index]))
        if useful and derived.size <= _LONGEST_KEPT:
            self.occurrences.derive()
        self.outer.clauses.log_deleted(self.literals)
