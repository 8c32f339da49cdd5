# cython: infer_types=True
"""The partial assignment, and unit propagation with two watched literals."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.clauses import Clauses
from edusat.engines.fast.containers import Lists, Stack
from edusat.engines.fast.layout import ClauseRef, Literal
from edusat.engines.fast.meter import Meter


class State:
    """What every technique works on.

    The trail lists the true literals in the order in which they were assigned. Each decision
    opens a level; level 0, the root, holds what follows from the clauses alone.

    The first two literals of a clause are watched: it needs a look only when one of them becomes
    false. A watch holds the clause and a blocker, another of its literals: while that is true, the
    clause need not even be fetched from memory.

    The watch invariant: each clause is in the watch lists of its first two literals, and in no
    other. If one of the two is false and has been propagated, then the clause has a true literal
    of the same level or a lower one. So going back to a lower level never has to move a watch.
    """

    def __init__(self, clauses: Clauses, meter: Meter) -> None:
        self.clauses = clauses
        self.meter = meter
        self.watches = Lists()
        self.unblocked = arrays.large_integers()  # working space for `_visit_watches`
        self.variable_count = 0
        self.eliminated_count = 0
        self.refuted = False
        self.values = arrays.small_integers()  # by literal
        self.levels = arrays.integers()  # by variable, as are the next three
        self.reasons = arrays.integers()
        self.eliminated = arrays.small_integers()
        self.frozen = arrays.small_integers()  # never to be eliminated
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
            self.frozen = arrays.grown(self.frozen, length)
            self.trail = arrays.grown(self.trail, length)
            self.level_ends = arrays.grown(self.level_ends, length)
            self.values = arrays.grown(self.values, 2 * len(self.levels))

    def assign(self, literal: Literal, reason: ClauseRef) -> None:
        self.values[literal] = layout.TRUE
        self.values[literal ^ 1] = layout.FALSE
        self.levels[literal >> 1] = self.level
        self.reasons[literal >> 1] = reason
        self.trail[self.assigned] = literal
        self.assigned += 1

    def open_level(self) -> None:
        self.level_ends[self.level] = self.assigned
        self.level += 1

    def decide(self, literal: Literal) -> None:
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

    def propagate(self) -> ClauseRef:
        """Assign all that unit clauses imply. Return a falsified clause, or else NO_CLAUSE.

        Before: the watch invariant holds. After NO_CLAUSE, it holds with the whole trail
        propagated, so no clause is unit or false. After a conflict, it holds again once the
        current level is undone.
        """
        conflict = layout.NO_CLAUSE
        while conflict == layout.NO_CLAUSE and self.propagated < self.assigned:
            self.propagated += 1
            self.meter.propagations += 1
            conflict = self._visit_watches(self.trail[self.propagated - 1] ^ 1)
            if self.meter.ticks >= self.meter.next_poll:  # asking here saves a call
                self.meter.spend(0)
        return conflict

    def _visit_watches(self, falsified: Literal) -> ClauseRef:
        """Find another watch for each clause that watches `falsified`, or else propagate it.

        This is where the watch invariant is kept: a watch stays with `falsified` only if its
        clause has a true literal, gets one now, or is not reached because of a conflict.
        """
        watches, clauses = self.watches, self.clauses
        span = layout.SPAN * falsified
        count = self._take_out_unblocked(falsified)
        kept = watches.spans[span + layout.END] - count
        conflict = layout.NO_CLAUSE
        place = 0
        while place < count:
            watch = self.unblocked[place]
            place += 1
            clause = watch >> 32
            other = watch & layout.BLOCKER
            if not watch & layout.BINARY:
                index = self._find_watchable(clause)
                if index:
                    replacement = clauses.arena[index]
                    clauses.arena[clause + layout.LITERALS] = other
                    clauses.arena[clause + layout.LITERALS + 1] = replacement
                    clauses.arena[index] = falsified
                    self._add_watch(replacement, watch)
                    continue
            watches.pool[kept] = watch
            kept += 1
            if self.values[other] == layout.UNASSIGNED:
                self.assign(other, clause)
            elif self.values[other] == layout.FALSE:
                conflict = clause
                break
        for rest in range(place, count):
            watches.pool[kept] = self.unblocked[rest]
            kept += 1
        watches.spans[span + layout.END] = kept
        return conflict

    def _take_out_unblocked(self, falsified: Literal) -> int:
        """Move to `unblocked` the watches of clauses not seen to be satisfied, and count them.

        Whether a blocker is true is too erratic for the processor to predict. So there is no
        branch here: each watch is written to both places, but counted in only one.
        """
        watches, clauses = self.watches, self.clauses
        start = kept = watches.spans[layout.SPAN * falsified + layout.START]
        end = watches.spans[layout.SPAN * falsified + layout.END]
        self.meter.ticks += 2 + end - start
        if end - start > len(self.unblocked):
            self.unblocked = arrays.grown(self.unblocked, end - start)
        count = 0
        for place in range(start, end):
            watch = watches.pool[kept] = self.unblocked[count] = watches.pool[place]
            blocked = self.values[watch & layout.BLOCKER] > layout.UNASSIGNED
            kept += blocked
            count += 1 - blocked

        # The same again, with the clause's other watched literal as its new blocker. One of the
        # first two literals is `falsified`, so the exclusive or leaves the other.
        end, count = count, 0
        for place in range(end):
            watch = self.unblocked[place]
            first = (watch >> 32) + layout.LITERALS
            other = clauses.arena[first] ^ clauses.arena[first + 1] ^ falsified
            watches.pool[kept] = self.unblocked[count] = watch & ~layout.BLOCKER | other
            blocked = self.values[other] > layout.UNASSIGNED
            kept += blocked
            count += 1 - blocked
        return count

    def _find_watchable(self, clause: ClauseRef) -> int:
        """The index of an unwatched literal that is not false, or else 0.

        The search goes round from where it last ended. Always starting at the front would take
        quadratic time on a long clause (Gent).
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

    def _add_watch(self, literal: Literal, watch: int) -> None:
        """The same as `watches.push`, which the compiler cannot inline from another module."""
        span = layout.SPAN * literal
        if self.watches.spans[span + layout.END] == self.watches.spans[span + layout.LIMIT]:
            self.watches.relocate(literal)
        self.watches.pool[self.watches.spans[span + layout.END]] = watch
        self.watches.spans[span + layout.END] += 1

    def watch(self, clause: ClauseRef) -> None:
        watch = clause  # compiled, this widens it to 64 bits
        watch <<= 32
        if self.clauses.arena[clause + layout.SIZE] == 2:
            watch |= layout.BINARY
        first = self.clauses.arena[clause + layout.LITERALS]
        second = self.clauses.arena[clause + layout.LITERALS + 1]
        self._add_watch(first, watch | second)
        self._add_watch(second, watch | first)

    def unwatch(self, clause: ClauseRef) -> None:
        for index in range(clause + layout.LITERALS, clause + layout.LITERALS + 2):
            literal = self.clauses.arena[index]
            place, last = self.watches.start(literal), self.watches.end(literal) - 1
            self.meter.spend((last - place) >> 2)
            while self.watches.pool[place] >> 32 != clause:
                place += 1
            self.watches.pool[place] = self.watches.pool[last]
            self.watches.cut(literal, last)

    def watch_all(self) -> None:
        """Make the watch lists anew, with binary clauses first as they are the cheapest."""
        self.watches.clear()
        clause = 0
        while clause < self.clauses.top:
            self.watches.reserve(self.clauses.arena[clause + layout.LITERALS], 1)
            self.watches.reserve(self.clauses.arena[clause + layout.LITERALS + 1], 1)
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

    def implied_by(self, clause: ClauseRef) -> int:
        """The variable whose reason the clause is, or else 0. The root needs no reasons."""
        for index in range(clause + layout.LITERALS, clause + layout.LITERALS + 2):
            variable = self.clauses.arena[index] >> 1
            if (
                self.reasons[variable] == clause
                and self.values[2 * variable]
                and self.levels[variable]
            ):
                return variable
        return 0

    def collect_garbage(self) -> None:
        """Close the gaps that garbage leaves in the arena. This renames the clauses.

        After: the reasons and the watches use the new names; any other ClauseRef is stale.
        """
        clauses = self.clauses
        clause = top = 0
        while clause < clauses.top:
            length = layout.LITERALS + clauses.arena[clause + layout.SIZE]
            if not clauses.arena[clause + layout.FLAGS] & layout.GARBAGE:
                if top < clause:
                    variable = self.implied_by(clause)
                    if variable:
                        self.reasons[variable] = top
                    for offset in range(length):
                        clauses.arena[top + offset] = clauses.arena[clause + offset]
                top += length
            self.meter.spend(1 + (length >> 3))
            clause += length
        clauses.top = top
        self.watch_all()

    def learn(self, literals: Stack, glue: int) -> None:
        """Add a learned clause, and assign its first literal.

        Before: that literal is unassigned, the others are false, and the second is of this level.
        """
        self.clauses.log_derived(literals)
        reason = layout.NO_CLAUSE
        if literals.size > 1:
            reason = self.clauses.add(literals, layout.LEARNED, glue)
            self.clauses.arena[reason + layout.USE] = layout.ONE_USE
            self.watch(reason)
        self.assign(literals.items[0], reason)

    def add_at_root(self, literals: Stack, flags: int, glue: int) -> ClauseRef:
        """Take in a clause of unassigned literals. Return it, unwatched, if it has two or more."""
        if literals.size >= 2:
            return self.clauses.add(literals, flags, glue)
        if literals.size == 1:
            self.assign(literals.items[0], layout.NO_CLAUSE)
        else:
            self.refuted = True
        return layout.NO_CLAUSE

    def replace(self, clause: ClauseRef, literals: Stack) -> ClauseRef:
        """At the root, put a part of a clause in its place. Return as `add_at_root` does."""
        clauses = self.clauses
        clauses.log_derived(literals)
        glue = min(clauses.arena[clause + layout.GLUE], literals.size - 1)
        replacement = self.add_at_root(literals, clauses.arena[clause + layout.FLAGS], glue)
        if replacement != layout.NO_CLAUSE:
            clauses.arena[replacement + layout.USE] = clauses.arena[clause + layout.USE]
        clauses.discard(clause)
        return replacement

    def propagate_root(self) -> bool:
        """Propagate at level 0, and say whether the clauses may still be satisfiable."""
        proof = self.clauses.proof
        known = self.assigned
        if self.refuted:
            return False
        if self.propagate() != layout.NO_CLAUSE:
            self.refuted = True
            if proof.wanted:
                proof.end_clause()
            return False
        for index in range(known, self.assigned):
            if proof.wanted:  # the reason may be deleted, so the checker needs the unit clause
                proof.write_literal(self.trail[index])
                proof.end_clause()
            self.meter.spend(2)
        return True
