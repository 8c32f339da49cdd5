# cython: infer_types=True
"""The partial assignment, and unit propagation with two watched literals."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.clauses import Clauses
from edusat.engines.fast.containers import Lists, Stack
from edusat.engines.fast.meter import Meter


class State:
    """What every technique works on.

    The trail lists the true literals in the order in which they were assigned. Each decision
    opens a level; level 0, the root, holds what follows from the clauses alone.

    The first two literals of a clause are watched: it needs a look only when one of them becomes
    false. A watch is a pair of integers. The first is a blocker, another literal of the clause:
    while that is true, the clause need not even be fetched from memory. The second is the clause,
    or `~clause` for a binary one, of which the blocker tells everything.
    """

    def __init__(self, clauses: Clauses, meter: Meter) -> None:
        self.clauses = clauses
        self.meter = meter
        self.watches = Lists()
        self.variable_count = 0
        self.refuted = False
        self.values = arrays.small_integers()  # by literal
        self.levels = arrays.integers()  # by variable, as are the next two
        self.reasons = arrays.integers()
        self.eliminated = arrays.small_integers()
        self.trail = arrays.integers()
        self.level_ends = arrays.integers()  # the length of the trail as each level was left
        self.level = 0
        self.assigned = 0
        self.propagated = 0

    def grow(self, variable_count: int) -> None:
        self.variable_count = variable_count
        length = variable_count + 1
        self.watches.grow(2 * length)
        if length > len(self.levels):
            self.levels = arrays.grown(self.levels, length)
            self.reasons = arrays.grown(self.reasons, length)
            self.eliminated = arrays.grown(self.eliminated, length)
            self.trail = arrays.grown(self.trail, length)
            self.level_ends = arrays.grown(self.level_ends, length)
            self.values = arrays.grown(self.values, 2 * len(self.levels))

    def assign(self, literal: int, reason: int) -> None:
        self.values[literal] = layout.TRUE
        self.values[literal ^ 1] = layout.FALSE
        self.levels[literal >> 1] = self.level
        self.reasons[literal >> 1] = reason
        self.trail[self.assigned] = literal
        self.assigned += 1

    def open_level(self) -> None:
        self.level_ends[self.level] = self.assigned
        self.level += 1

    def decide(self, literal: int) -> None:
        self.open_level()
        self.assign(literal, layout.NO_CLAUSE)

    def backtrack(self, level: int) -> None:
        """Undo all levels above the given one."""
        if level < self.level:
            kept = self.level_ends[level]
            for index in range(kept, self.assigned):
                literal = self.trail[index]
                self.values[literal] = self.values[literal ^ 1] = layout.UNASSIGNED
            self.assigned = self.propagated = kept
            self.level = level

    def propagate(self) -> int:
        """Assign all that unit clauses imply. Return a falsified clause, or else NO_CLAUSE."""
        conflict = layout.NO_CLAUSE
        while conflict == layout.NO_CLAUSE and self.propagated < self.assigned:
            self.propagated += 1
            self.meter.propagations += 1
            conflict = self._visit_watches(self.trail[self.propagated - 1] ^ 1)
            if self.meter.ticks >= self.meter.next_poll:
                self.meter.spend(0)
        return conflict

    def _visit_watches(self, falsified: int) -> int:
        """Find another watch for each clause that watches `falsified`, or else propagate it."""
        watches, clauses = self.watches, self.clauses
        span = layout.SPAN * falsified
        read = write = watches.spans[span + layout.START]
        end = watches.spans[span + layout.END]
        self.meter.ticks += 2 + ((end - read) >> 1)
        conflict = layout.NO_CLAUSE
        while read < end:
            blocker = watches.pool[write] = watches.pool[read]
            clause = watches.pool[write + 1] = watches.pool[read + 1]
            read += 2
            write += 2
            value = self.values[blocker]
            if value > layout.UNASSIGNED:
                continue
            if clause < 0:
                if value < layout.UNASSIGNED:
                    conflict = ~clause
                    break
                self.assign(blocker, ~clause)
                continue

            first = clause + layout.LITERALS
            # One of the first two literals is `falsified`; this finds the other without a branch.
            other = clauses.arena[first] ^ clauses.arena[first + 1] ^ falsified
            value = self.values[other]
            if value > layout.UNASSIGNED:
                watches.pool[write - 2] = other
                continue
            index = self._find_watchable(clause)
            if index:
                replacement = clauses.arena[index]
                clauses.arena[first] = other
                clauses.arena[first + 1] = replacement
                clauses.arena[index] = falsified
                self._add_watch(replacement, other, clause)
                write -= 2
            elif value == layout.UNASSIGNED:
                self.assign(other, clause)
            else:
                conflict = clause
                break
        while read < end:
            watches.pool[write] = watches.pool[read]
            read += 1
            write += 1
        watches.spans[span + layout.END] = write
        return conflict

    def _find_watchable(self, clause: int) -> int:
        """The index of an unwatched literal that is not false, or else 0.

        The search goes round from where it last ended. Always starting at the front would take
        quadratic time on a long clause (Gent 2013).
        """
        first = clause + layout.LITERALS
        resume = first + self.clauses.arena[clause + layout.RESUME]
        for index in range(resume, first + self.clauses.arena[clause + layout.SIZE]):
            if self.values[self.clauses.arena[index]] >= layout.UNASSIGNED:
                self.clauses.arena[clause + layout.RESUME] = index - first
                return index
        for index in range(first + 2, resume):
            if self.values[self.clauses.arena[index]] >= layout.UNASSIGNED:
                self.clauses.arena[clause + layout.RESUME] = index - first
                return index
        return 0

    def _add_watch(self, literal: int, blocker: int, clause: int) -> None:
        span = layout.SPAN * literal
        if self.watches.spans[span + layout.END] == self.watches.spans[span + layout.LIMIT]:
            self.watches.relocate(literal)
        end = self.watches.spans[span + layout.END]
        self.watches.pool[end] = blocker
        self.watches.pool[end + 1] = clause
        self.watches.spans[span + layout.END] = end + 2

    def watch(self, clause: int) -> None:
        first = self.clauses.arena[clause + layout.LITERALS]
        second = self.clauses.arena[clause + layout.LITERALS + 1]
        if self.clauses.arena[clause + layout.SIZE] == 2:
            clause = ~clause
        self._add_watch(first, second, clause)
        self._add_watch(second, first, clause)

    def unwatch(self, clause: int) -> None:
        for index in range(clause + layout.LITERALS, clause + layout.LITERALS + 2):
            literal = self.clauses.arena[index]
            place, end = self.watches.start(literal), self.watches.end(literal) - 2
            self.meter.spend((end - place) >> 2)
            while (
                self.watches.pool[place + 1] != clause and self.watches.pool[place + 1] != ~clause
            ):
                place += 2
            self.watches.pool[place] = self.watches.pool[end]
            self.watches.pool[place + 1] = self.watches.pool[end + 1]
            self.watches.cut(literal, end)

    def watch_all(self) -> None:
        """Make the watch lists anew, with binary clauses first as they are the cheapest."""
        self.watches.clear()
        clause = 0
        while clause < self.clauses.top:
            self.watches.reserve(self.clauses.arena[clause + layout.LITERALS], 2)
            self.watches.reserve(self.clauses.arena[clause + layout.LITERALS + 1], 2)
            self.meter.spend(1)
            clause = self.clauses.end(clause)
        self.watches.lay_out(self.meter)
        self._watch_each(True)
        self._watch_each(False)

    def _watch_each(self, binary: bool) -> None:
        clause = 0
        while clause < self.clauses.top:
            size = self.clauses.arena[clause + layout.SIZE]
            if (size == 2) == binary:
                self.watch(clause)
            self.meter.spend(1)
            clause += layout.LITERALS + size

    def is_reason(self, clause: int) -> bool:
        """Whether the clause is the reason of a literal above the root."""
        return self._implied_by(clause) != 0

    def _implied_by(self, clause: int) -> int:
        for index in range(clause + layout.LITERALS, clause + layout.LITERALS + 2):
            variable = self.clauses.arena[index] >> 1
            if self.reasons[variable] == clause and self.values[2 * variable]:
                return variable if self.levels[variable] else 0
        return 0

    def collect_garbage(self) -> None:
        """Close the gaps that garbage leaves in the arena. This renames the clauses."""
        clauses = self.clauses
        clause = top = 0
        while clause < clauses.top:
            length = layout.LITERALS + clauses.arena[clause + layout.SIZE]
            if not clauses.arena[clause + layout.FLAGS] & layout.GARBAGE:
                if top < clause:
                    variable = self._implied_by(clause)
                    if variable:
                        self.reasons[variable] = top
                    for offset in range(length):
                        clauses.arena[top + offset] = clauses.arena[clause + offset]
                top += length
            self.meter.spend(1 + (length >> 3))
            clause += length
        clauses.top = top
        self.watch_all()

    def add_at_root(self, literals: Stack, flags: int, glue: int) -> int:
        """Take in a clause of unassigned literals. Return it, unwatched, if it has two or more."""
        if literals.size >= 2:
            return self.clauses.add(literals, flags, glue)
        if literals.size == 1:
            self.assign(literals.items[0], layout.NO_CLAUSE)
        else:
            self.refuted = True
        return layout.NO_CLAUSE

    def propagate_root(self) -> bool:
        """Propagate at level 0, and say whether the clauses may still be satisfiable."""
        proof = self.clauses.proof
        known = self.assigned
        if not self.refuted and self.propagate() != layout.NO_CLAUSE:
            self.refuted = True
            if proof.wanted:
                proof.end_clause()
        elif proof.wanted:
            # Their reasons may be deleted, so the checker must have these as unit clauses.
            for index in range(known, self.assigned):
                proof.write_literal(self.trail[index])
                proof.end_clause()
        return not self.refuted
