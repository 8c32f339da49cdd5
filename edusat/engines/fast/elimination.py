# cython: infer_types=True
"""Bounded variable elimination: Davis and Putnam's rule, where it does not enlarge the formula."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.archive import Archive
from edusat.engines.fast.containers import Ranking
from edusat.engines.fast.gates import Gates
from edusat.engines.fast.layout import ClauseRef, Literal
from edusat.engines.fast.occurrences import Occurrences
from edusat.engines.fast.options import Options
from edusat.engines.fast.subsumption import Subsumption

_MOST_PAIRS = 4000
_LONGEST_RESOLVENT = 40


class Elimination:
    """Replaces the clauses of a variable by their resolvents (Eén and Biere).

    Subsumption runs in between, since each of the two makes work for the other.
    """

    def __init__(self, occurrences: Occurrences, archive: Archive, options: Options) -> None:
        self.occurrences = occurrences
        self.state = self.occurrences.state
        self.archive = archive
        self.eliminating = options.elimination
        self.subsuming = options.subsumption
        self.finding_gates = options.gates
        self.subsumption = Subsumption(occurrences)
        self.gates = Gates(occurrences)
        self.candidates = Ranking()
        self.marks = arrays.small_integers()  # by literal: whether it is in the positive clause

    def run(self, ticks: int) -> None:
        """Before: the trail is at the root. After: the watches have to be made again."""
        self.occurrences.connect(ticks)
        tick_limit = self.occurrences.tick_limit
        if self.subsuming:
            self.subsumption.begin()
            self.subsumption.catch_up(tick_limit - ticks // 2)
        if self.eliminating:
            self._eliminate_all(tick_limit)
            self._discard_learned()

    def _eliminate_all(self, tick_limit: int) -> None:
        """Try the variables, cheapest first, and then again those whose clauses have changed."""
        state, meter = self.state, self.state.meter
        self.marks = arrays.small_integers(2 * state.variable_count + 2)
        self.gates.begin()
        self._rank_candidates(True)
        while self.candidates.size:
            for rank in range(self.candidates.size):
                if state.refuted or meter.ticks >= tick_limit:
                    return
                if self._try(self.candidates.item(rank)):
                    self.occurrences.propagate()
                    if self.subsuming:
                        self.subsumption.catch_up(tick_limit)
            self._rank_candidates(False)

    def _rank_candidates(self, everything: bool) -> None:
        state, occurrences = self.state, self.occurrences
        self.candidates.size = 0
        for variable in range(1, state.variable_count + 1):
            if (everything or occurrences.changed[variable]) and self._is_candidate(variable):
                self.candidates.add(variable, self._pairs(variable))
            state.meter.spend(1)
        self.candidates.sort(state.meter)

    def _is_candidate(self, variable: int) -> bool:
        state = self.state
        if state.values[2 * variable] or state.eliminated[variable] or state.frozen[variable]:
            return False
        return self._pairs(variable) <= _MOST_PAIRS

    def _pairs(self, variable: int) -> int:
        positive = self.occurrences.counts[2 * variable]
        return positive * self.occurrences.counts[2 * variable + 1]

    def _try(self, variable: int) -> bool:
        """Eliminate the variable if there are few enough resolvents, and say whether it was."""
        occurrences, meter = self.occurrences, self.state.meter
        occurrences.changed[variable] = False
        if not self._is_candidate(variable):
            return False
        positive, negative = 2 * variable, 2 * variable + 1
        occurrences.tidy(positive)
        occurrences.tidy(negative)
        clause_count = occurrences.counts[positive] + occurrences.counts[negative]
        meter.spend(4 + 2 * clause_count)
        is_gate = self.finding_gates and self.gates.find(variable)
        if not self._resolve_all(positive, is_gate, clause_count, False):
            self.gates.forget(positive)
            self.gates.forget(negative)
            return False
        self._resolve_all(positive, is_gate, clause_count, True)
        self._archive_clauses(positive)
        self._archive_clauses(negative)
        self.state.eliminated[variable] = True
        self.state.eliminated_count += 1
        meter.eliminated_variables += 1
        meter.eliminated_gates += is_gate
        return True

    def _resolve_all(self, pivot: Literal, is_gate: bool, allowed: int, adding: bool) -> bool:
        """Count the resolvents, or add them. Say whether they are few and short enough."""
        clauses, lists = self.state.clauses, self.occurrences.lists
        start, end = lists.start(pivot ^ 1), lists.end(pivot ^ 1)
        for place in range(lists.start(pivot), lists.end(pivot)):
            positive = lists.pool[place]
            # Two clauses from outside a definition need not be resolved.
            outside = is_gate and not clauses.arena[positive + layout.FLAGS] & layout.GATE
            self._mark(positive, pivot, True)
            for other_place in range(start, end):
                negative = lists.pool[other_place]
                if outside and not clauses.arena[negative + layout.FLAGS] & layout.GATE:
                    continue
                size = self._resolvent_size(positive, negative)
                if size < 0:
                    continue
                allowed -= 1
                if allowed < 0 or size > _LONGEST_RESOLVENT:
                    self._mark(positive, pivot, False)
                    return False
                if adding:
                    self._add_resolvent(positive, negative, pivot)
            self._mark(positive, pivot, False)
        return True

    def _mark(self, clause: ClauseRef, pivot: Literal, present: bool) -> None:
        clauses = self.state.clauses
        for index in range(clause + layout.LITERALS, clauses.end(clause)):
            self.marks[clauses.arena[index]] = present
        self.marks[pivot] = False
        self.state.meter.spend(clauses.arena[clause + layout.SIZE])

    def _resolvent_size(self, positive: ClauseRef, negative: ClauseRef) -> int:
        """The number of literals in the resolvent, or -1 if it is a tautology."""
        clauses = self.state.clauses
        negative_size = clauses.arena[negative + layout.SIZE]
        self.state.meter.ticks += negative_size
        size = clauses.arena[positive + layout.SIZE] + negative_size - 2
        for index in range(negative + layout.LITERALS, negative + layout.LITERALS + negative_size):
            literal = clauses.arena[index]
            if self.marks[literal ^ 1]:
                return -1
            size -= self.marks[literal]
        return size

    def _add_resolvent(self, positive: ClauseRef, negative: ClauseRef, pivot: Literal) -> None:
        clauses, resolvent = self.state.clauses, self.occurrences.literals
        resolvent.size = 0
        for index in range(positive + layout.LITERALS, clauses.end(positive)):
            if clauses.arena[index] != pivot:
                resolvent.push(clauses.arena[index])
        for index in range(negative + layout.LITERALS, clauses.end(negative)):
            if clauses.arena[index] != pivot ^ 1 and not self.marks[clauses.arena[index]]:
                resolvent.push(clauses.arena[index])
        self.occurrences.derive()

    def _archive_clauses(self, literal: Literal) -> None:
        # The proof keeps these clauses: it could not derive them again if they had to come back.
        lists = self.occurrences.lists
        for place in range(lists.start(literal), lists.end(literal)):
            self.archive.store(lists.pool[place], literal)
            self.occurrences.withdraw(lists.pool[place])
            self.state.meter.spend(8)

    def _discard_learned(self) -> None:
        """Delete the learned clauses that mention an eliminated variable."""
        state, clauses = self.state, self.state.clauses
        clause = 0
        while clause < clauses.top:
            end = clauses.end(clause)
            flags = clauses.arena[clause + layout.FLAGS]
            if flags & layout.LEARNED and not flags & layout.GARBAGE:
                for index in range(clause + layout.LITERALS, end):
                    if state.eliminated[clauses.arena[index] >> 1]:
                        clauses.discard(clause)
                        break
            state.meter.spend(2)
            clause = end
