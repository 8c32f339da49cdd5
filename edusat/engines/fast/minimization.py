# cython: infer_types=True
"""Dropping the literals of a learned clause that the others imply (Sörensson and Biere)."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.state import State

_DEEPEST = 100  # far below Python's recursion limit


class Minimization:
    def __init__(self, state: State) -> None:
        self.state = state
        self.marks = arrays.small_integers()  # by variable: UNKNOWN, IMPLIED or NEEDED
        self.marked = arrays.integers()  # the variables that are not UNKNOWN
        self.marked_count = 0
        self.touched = arrays.small_integers()  # by level: whether the clause has a literal of it

    def grow(self, variable_count: int) -> None:
        if variable_count >= len(self.marks):
            self.marks = arrays.grown(self.marks, variable_count + 1)
            self.marked = arrays.grown(self.marked, variable_count + 1)
            self.touched = arrays.grown(self.touched, variable_count + 1)

    def minimize(self, learned: Stack) -> None:
        """Shorten a false clause. Its first literal, alone on the current level, stays."""
        state = self.state
        for index in range(1, learned.size):
            self._mark(learned.items[index] >> 1, layout.IMPLIED)
            self.touched[state.levels[learned.items[index] >> 1]] = True
        size = 1
        for index in range(1, learned.size):
            literal = learned.items[size] = learned.items[index]
            size += not self._is_implied(literal >> 1, 0)
            if index & 255 == 0:
                state.meter.spend(256)
        state.meter.minimized_literals += learned.size - size
        learned.size = size
        self._forget()

    def _forget(self) -> None:
        for index in range(self.marked_count):
            self.marks[self.marked[index]] = layout.UNKNOWN
            self.touched[self.state.levels[self.marked[index]]] = False
        self.marked_count = 0

    def _is_implied(self, variable: int, depth: int) -> bool:
        """Whether every path back through reasons ends in the learned clause or at the root."""
        reason = self.state.reasons[variable]
        if reason == layout.NO_CLAUSE or depth > _DEEPEST:
            return False
        first = reason + layout.LITERALS
        for index in range(first, first + self.state.clauses.arena[reason + layout.SIZE]):
            cause = self.state.clauses.arena[index] >> 1
            if cause != variable and not self._follows(cause, depth):
                return False
        return True

    def _follows(self, variable: int, depth: int) -> bool:
        """Whether the variable is in the clause, at the root, or implied by those that are."""
        mark, level = self.marks[variable], self.state.levels[variable]
        if mark == layout.IMPLIED or not level:
            return True
        # On a level that the clause does not touch, some path ends in that level's decision.
        if mark == layout.NEEDED or not self.touched[level]:
            return False
        implied = self._is_implied(variable, depth + 1)
        self._mark(variable, layout.IMPLIED if implied else layout.NEEDED)
        return implied

    def _mark(self, variable: int, mark: int) -> None:
        self.marks[variable] = mark
        self.marked[self.marked_count] = variable
        self.marked_count += 1
