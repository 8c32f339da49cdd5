# cython: infer_types=True
"""Bounded variable addition: a new variable that saves clauses (Manthey, Heule and Biere).

The six clauses {a, C}, {b, C}, {a, D}, {b, D}, {a, E}, {b, E} become the five {x, a}, {x, b},
{¬x, C}, {¬x, D}, {¬x, E}. Eliminating x would give them back, so no model is lost or gained. It
pays most on constraints such as "at most one" that are written pair by pair.

Such a group can be split in many ways that save the same. Ties go to the literals that are closest
in the formula, so that related groups are split alike. On the pigeonhole problem a new variable
then means "one of these pigeons" for the same pigeons in every hole, which makes the proof short.
"""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.closeness import Closeness
from edusat.engines.fast.containers import Ranking, Stack
from edusat.engines.fast.layout import ClauseRef, Literal
from edusat.engines.fast.occurrences import Occurrences

_LONGEST_CLAUSE = 5
_MOST_COUNTED = 2**31 - 1


class Addition:
    """One run. It looks for tables in which each row and each column together are a clause.

    A column is a literal. A row is a clause of the first column, less that literal. A match is a
    clause that equals a row but for one more literal; it is stored as its row, literal and clause.
    """

    def __init__(self, occurrences: Occurrences, least_saving: int) -> None:
        self.occurrences = occurrences
        self.state = self.occurrences.state
        self.least_saving = least_saving
        self.closeness = Closeness(occurrences)
        self.schedule = Ranking()
        self.columns = Stack()
        self.rows = Stack()  # -1 in the place of one that has dropped out
        self.matches = Stack()
        self.cells = Stack()  # the matches of the chosen columns, as row and clause
        self.marks = arrays.small_integers()  # by literal: whether it is in the row in hand
        self.tallies = arrays.integers()  # by literal: the rows that it matches
        self.last_rows = arrays.integers()  # by literal: 1 + the last of those
        self.merits = arrays.large_integers()  # by literal: its closeness to the first column

    def run(self) -> None:
        """Before: the occurrences are connected. It works until their tick limit."""
        state, occurrences, meter = self.state, self.occurrences, self.state.meter
        known = 0
        while known < state.variable_count:
            known = state.variable_count
            self._make_room()
            self.schedule.size = 0
            for literal in range(2, 2 * known + 2):
                if occurrences.counts[literal] > 2:
                    self.schedule.add(literal, _MOST_COUNTED - occurrences.counts[literal])
                meter.spend(1)
            self.schedule.sort(meter)
            for rank in range(self.schedule.size):
                if meter.ticks >= occurrences.tick_limit:
                    return
                literal = self.schedule.item(rank)
                # One that has lost clauses waits, so that all the large tables go first.
                if occurrences.counts[literal] >= _MOST_COUNTED - self.schedule.key(rank):
                    self._try(literal)

    def _try(self, literal: Literal) -> None:
        meter = self.state.meter
        started = meter.ticks
        self._find_matches(literal)
        if self._choose_columns() < self.least_saving:
            return
        # Measuring is slow, so it is done only now that there is a table, which is then made again.
        self.occurrences.tick_limit += 10 * (meter.ticks - started)  # success earns more time
        self._find_matches(literal)
        self._rate_matches(literal)
        if self._choose_columns() >= self.least_saving:
            self._add_variable()

    def _rate_matches(self, column: Literal) -> None:
        self.closeness.move_to(column >> 1)
        for index in range(1, self.matches.size, 3):
            self.merits[self.matches.items[index]] = -1
        for index in range(1, self.matches.size, 3):
            literal = self.matches.items[index]
            if self.merits[literal] < 0:
                self.merits[literal] = self.closeness.of(literal >> 1)

    def _make_room(self) -> None:
        length = 2 * self.state.variable_count + 2
        if length > len(self.marks):
            self.marks = arrays.grown(self.marks, length)
            self.tallies = arrays.grown(self.tallies, length)
            self.last_rows = arrays.grown(self.last_rows, length)
            self.merits = arrays.grown(self.merits, length)

    def _find_matches(self, literal: Literal) -> None:
        occurrences, lists = self.occurrences, self.occurrences.lists
        self.columns.size = self.rows.size = self.matches.size = self.cells.size = 0
        self.columns.push(literal)
        occurrences.tidy(literal)
        for place in range(lists.start(literal), lists.end(literal)):
            clause = lists.pool[place]
            fits = self.state.clauses.arena[clause + layout.SIZE] <= _LONGEST_CLAUSE
            garbage = self.state.clauses.arena[clause + layout.FLAGS] & layout.GARBAGE
            if fits and not garbage and self.state.meter.ticks < occurrences.tick_limit:
                self.rows.push(clause)
                self._match_row(clause, literal)
        for index in range(1, self.matches.size, 3):
            self.last_rows[self.matches.items[index]] = 0

    def _match_row(self, clause: ClauseRef, column: Literal) -> None:
        clauses, occurrences, lists = self.state.clauses, self.occurrences, self.occurrences.lists
        size = clauses.arena[clause + layout.SIZE]
        row, rarest = self.rows.size - 1, 0
        for index in range(clause + layout.LITERALS, clause + layout.LITERALS + size):
            literal = clauses.arena[index]
            if literal != column:
                self.marks[literal] = True
                if not rarest or occurrences.counts[literal] < occurrences.counts[rarest]:
                    rarest = literal
        occurrences.tidy(rarest)
        for place in range(lists.start(rarest), lists.end(rarest)):
            other = lists.pool[place]
            if clauses.arena[other + layout.SIZE] == size:
                extra = self._sole_unmarked(other)
                if extra == column and other != clause:
                    occurrences.discard(other)  # a repeated row would count as a saving
                elif extra and extra >> 1 != column >> 1 and self.last_rows[extra] <= row:
                    self.last_rows[extra] = row + 1
                    self.matches.push(row)
                    self.matches.push(extra)
                    self.matches.push(other)
        for index in range(clause + layout.LITERALS, clause + layout.LITERALS + size):
            self.marks[clauses.arena[index]] = False
        self.state.meter.spend(size + 2 * occurrences.counts[rarest])

    def _sole_unmarked(self, clause: ClauseRef) -> Literal:
        clauses, first = self.state.clauses, clause + layout.LITERALS
        found = 0
        for index in range(first, first + clauses.arena[clause + layout.SIZE]):
            if not self.marks[clauses.arena[index]]:
                if found:
                    return 0
                found = clauses.arena[index]
        return found

    def _choose_columns(self) -> int:
        """Add the column that keeps the most rows, while that saves more. Return the saving."""
        matches = self.matches
        saving = -1
        while True:
            best = height = 0
            for index in range(1, matches.size, 3):
                literal = matches.items[index]
                self.tallies[literal] += 1
                if self.tallies[literal] > height or (
                    self.tallies[literal] == height and self._precedes(literal, best)
                ):
                    best, height = literal, self.tallies[literal]
            for index in range(1, matches.size, 3):
                self.tallies[matches.items[index]] = 0
            self.state.meter.spend(1 + matches.size // 3)
            width = self.columns.size + 1
            if width * height - width - height <= saving:
                return saving
            saving = width * height - width - height
            self._take_column(best)

    def _precedes(self, literal: Literal, other: Literal) -> bool:
        if self.merits[literal] != self.merits[other]:
            return self.merits[literal] > self.merits[other]
        return literal < other

    def _take_column(self, column: Literal) -> None:
        """Keep only the rows that match the column, and only their other matches."""
        matches = self.matches
        self.columns.push(column)
        row = 0
        for index in range(0, matches.size, 3):
            if matches.items[index + 1] == column:
                for dropped in range(row, matches.items[index]):
                    self.rows.items[dropped] = layout.NO_CLAUSE
                row = matches.items[index] + 1
                self.cells.push(matches.items[index])
                self.cells.push(matches.items[index + 2])
        for dropped in range(row, self.rows.size):
            self.rows.items[dropped] = layout.NO_CLAUSE
        size = 0
        for index in range(0, matches.size, 3):
            stays = self.rows.items[matches.items[index]] != layout.NO_CLAUSE
            if stays and matches.items[index + 1] != column:
                for offset in range(3):
                    matches.items[size + offset] = matches.items[index + offset]
                size += 3
        matches.size = size

    def _add_variable(self) -> None:
        """The new literal comes first in each clause: the proof checker tests RAT on that one."""
        state, clauses, occurrences = self.state, self.state.clauses, self.occurrences
        literals = occurrences.literals
        new = 2 * occurrences.add_variable()
        self._make_room()
        for index in range(self.columns.size):
            literals.size = 0
            literals.push(new)
            literals.push(self.columns.items[index])
            occurrences.derive()
        for row in range(self.rows.size):
            clause = self.rows.items[row]
            if clause != layout.NO_CLAUSE:
                literals.size = 0
                literals.push(new ^ 1)
                for index in range(clause + layout.LITERALS, clauses.end(clause)):
                    if clauses.arena[index] != self.columns.items[0]:
                        literals.push(clauses.arena[index])
                occurrences.derive()
                occurrences.discard(clause)
        for index in range(0, self.cells.size, 2):
            clause = self.cells.items[index + 1]
            stays = self.rows.items[self.cells.items[index]] != layout.NO_CLAUSE
            if stays and not clauses.arena[clause + layout.FLAGS] & layout.GARBAGE:
                occurrences.discard(clause)
        state.meter.added_variables += 1
        state.meter.spend(self.cells.size)
