# cython: infer_types=True
"""Learning a clause from a conflict, and finding the assumptions behind a failure."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.options import Options
from edusat.engines.fast.state import State

_DEEPEST_MINIMIZATION = 100  # far below Python's recursion limit


class Analysis:
    """After `analyze`, `learned` is the clause, and `involved` the variables that led to it.

    The clause's first literal is its only one of the current level, and its second is one of
    `jump_level`, the highest level among the rest. Its glue is the number of levels among the
    rest: clauses of low glue tend to be the useful ones (Audemard and Simon 2009).
    """

    def __init__(self, state: State, options: Options) -> None:
        self.state = state
        self.minimization = options.minimization
        self.glue_tiers = options.glue_tiers
        self.learned = Stack()
        self.involved = Stack()
        self.explored = Stack()  # the variables that minimization has marked
        self.jump_level = 0
        self.glue = 0
        self.marks = arrays.small_integers()
        # A level counts as met if it has the current stamp, so a new stamp clears them all.
        self.level_stamps = arrays.large_integers()
        self.stamp = 0

    def grow(self, variable_count: int) -> None:
        if variable_count >= len(self.marks):
            self.marks = arrays.grown(self.marks, variable_count + 1)
            self.level_stamps = arrays.grown(self.level_stamps, variable_count + 1)
            # With room for every variable, the inner loops need not check for it.
            self.learned.items = arrays.integers(len(self.marks))
            self.involved.items = arrays.integers(len(self.marks))
            self.explored.items = arrays.integers(len(self.marks))

    def analyze(self, conflict: int) -> None:
        self._resolve_to_first_uip(conflict)
        if self.minimization:
            self._minimize()
        self._find_jump_level()
        self._unmark(self.involved)
        self._unmark(self.explored)

    def _resolve_to_first_uip(self, clause: int) -> None:
        """Resolve with reasons, latest first, until one literal of the current level is left."""
        state, clauses = self.state, self.state.clauses
        involved, size, unresolved = 0, 1, 0
        position = state.assigned
        while True:
            if clauses.arena[clause + layout.FLAGS] & layout.LEARNED:
                self._note_use(clause)
            first = clause + layout.LITERALS
            for index in range(first, first + clauses.arena[clause + layout.SIZE]):
                literal = clauses.arena[index]
                variable = literal >> 1
                if self.marks[variable] or not state.levels[variable]:
                    continue
                self.marks[variable] = layout.SEEN
                self.involved.items[involved] = variable
                involved += 1
                # The literal is kept only if `size` moves past it, which spares a branch.
                self.learned.items[size] = literal
                current = state.levels[variable] == state.level
                unresolved += current
                size += 1 - current
            position -= 1
            while not self.marks[state.trail[position] >> 1]:
                position -= 1
            unresolved -= 1
            if not unresolved:
                break
            clause = state.reasons[state.trail[position] >> 1]
        self.learned.items[0] = state.trail[position] ^ 1
        self.learned.size = size
        self.involved.size = involved
        state.meter.spend(2 * involved)

    def _note_use(self, clause: int) -> None:
        """Tell clause deletion that this one is of use, and whether its glue has fallen."""
        clauses = self.state.clauses
        first_use = clauses.arena[clause + layout.USE] < 2
        clauses.arena[clause + layout.USE] = 2
        if self.glue_tiers and first_use and clauses.arena[clause + layout.GLUE] > 2:
            self.stamp += 1
            glue = -1
            first = clause + layout.LITERALS
            for index in range(first, first + clauses.arena[clause + layout.SIZE]):
                glue += self._meet_level(clauses.arena[index])
            if glue < clauses.arena[clause + layout.GLUE]:
                clauses.arena[clause + layout.GLUE] = glue
                self.state.meter.promoted_clauses += 1

    def _meet_level(self, literal: int) -> bool:
        """Stamp the literal's level, and say whether it is new."""
        level = self.state.levels[literal >> 1]
        new = self.level_stamps[level] != self.stamp
        self.level_stamps[level] = self.stamp
        return new

    def _minimize(self) -> None:
        """Drop the literals that the others imply (Sörensson and Biere 2009)."""
        learned = self.learned
        self.stamp += 1
        for index in range(1, learned.size):
            self._meet_level(learned.items[index])
        self.explored.size = 0
        size = 1
        for index in range(1, learned.size):
            literal = learned.items[size] = learned.items[index]
            size += not self._is_implied(literal >> 1, 0)
        self.state.meter.minimized_literals += learned.size - size
        learned.size = size

    def _is_implied(self, variable: int, depth: int) -> bool:
        """Whether every path back through reasons ends in the learned clause or at the root."""
        reason = self.state.reasons[variable]
        if reason == layout.NO_CLAUSE or depth > _DEEPEST_MINIMIZATION:
            return False
        first = reason + layout.LITERALS
        for index in range(first, first + self.state.clauses.arena[reason + layout.SIZE]):
            cause = self.state.clauses.arena[index] >> 1
            mark = self.marks[cause]
            if mark == layout.NEEDED:
                return False
            if mark or cause == variable or not self.state.levels[cause]:
                continue
            # On a level that the clause does not touch, some path ends in that level's decision.
            if self.level_stamps[self.state.levels[cause]] != self.stamp:
                return False
            implied = self._is_implied(cause, depth + 1)
            self.marks[cause] = layout.IMPLIED if implied else layout.NEEDED
            self.explored.items[self.explored.size] = cause
            self.explored.size += 1
            if not implied:
                return False
        return True

    def _find_jump_level(self) -> None:
        learned = self.learned
        self.stamp += 1
        self.glue = self.jump_level = 0
        for index in range(1, learned.size):
            literal = learned.items[index]
            self.glue += self._meet_level(literal)
            if self.state.levels[literal >> 1] > self.jump_level:
                self.jump_level = self.state.levels[literal >> 1]
                learned.items[index] = learned.items[1]
                learned.items[1] = literal

    def _unmark(self, variables: Stack) -> None:
        for index in range(variables.size):
            self.marks[variables.items[index]] = layout.UNSEEN

    def find_decisions(self, clause: int, decisions: Stack) -> None:
        """Add to `decisions` those from which the values in a clause follow."""
        state = self.state
        self.explored.size = 0
        self._explore(clause)
        done = 0
        while done < self.explored.size:
            variable = self.explored.items[done]
            done += 1
            if state.reasons[variable] == layout.NO_CLAUSE:
                decisions.push(2 * variable + (state.values[2 * variable] == layout.FALSE))
            else:
                self._explore(state.reasons[variable])
        self._unmark(self.explored)

    def _explore(self, clause: int) -> None:
        clauses = self.state.clauses
        size = clauses.arena[clause + layout.SIZE]
        for index in range(clause + layout.LITERALS, clause + layout.LITERALS + size):
            variable = clauses.arena[index] >> 1
            if not self.marks[variable] and self.state.levels[variable]:
                self.marks[variable] = layout.SEEN
                self.explored.items[self.explored.size] = variable
                self.explored.size += 1
        self.state.meter.spend(size)
