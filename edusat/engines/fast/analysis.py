# cython: infer_types=True
"""Learning a clause from a conflict, and tracing values back to the decisions behind them."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.layout import ClauseRef, Literal
from edusat.engines.fast.minimization import Minimization
from edusat.engines.fast.options import Options
from edusat.engines.fast.state import State

_LONGEST_FOLLOWED = 100  # behind a longer clause there are too many variables to single any out


class Analysis:
    """After `analyze`, `learned` is the clause, and `involved` the variables that led to it.

    The clause's first literal is its only one of the current level, and its second is one of
    `jump_level`, the highest level among the rest. Its glue is the number of levels among the
    rest: clauses of low glue tend to be the useful ones (Audemard and Simon).
    """

    def __init__(self, state: State, options: Options) -> None:
        self.state = state
        self.minimizing = options.minimization
        self.updating_glue = options.glue_updates
        self.bumping_reasons = options.reason_bumping
        self.minimization = Minimization(state)
        self.learned = Stack()
        self.involved = Stack()
        self.jump_level = 0
        self.glue = 0
        self.seen = arrays.small_integers()  # by variable: whether it is in `involved`
        # A level counts as met if it has the current stamp, so a new stamp clears them all.
        self.level_stamps = arrays.large_integers()
        self.stamp = 0

    def grow(self, variable_count: int) -> None:
        self.minimization.grow(variable_count)
        if variable_count >= len(self.seen):
            self.seen = arrays.grown(self.seen, variable_count + 1)
            self.level_stamps = arrays.grown(self.level_stamps, variable_count + 1)
            # With room for every variable, the inner loops need not check for it.
            self.learned.items = arrays.integers(len(self.seen))
            self.involved.items = arrays.integers(len(self.seen))

    def analyze(self, conflict: ClauseRef) -> None:
        """Before: the level is above 0, and the false clause has two or more literals of it.

        After: `learned` is false, and follows from the clauses by unit propagation.
        """
        self._resolve_to_first_uip(conflict)
        if self.minimizing:
            self.minimization.minimize(self.learned)
        self._find_jump_level()
        if self.bumping_reasons and self.learned.size <= _LONGEST_FOLLOWED:
            self._involve_reasons()
        self._forget_seen()

    def _resolve_to_first_uip(self, clause: ClauseRef) -> None:
        """Resolve with reasons, latest first, until one literal of the current level is left."""
        state, clauses, meter = self.state, self.state.clauses, self.state.meter
        involved, size, unresolved = 0, 1, 0
        position = state.assigned
        while True:
            if clauses.arena[clause + layout.FLAGS] & layout.LEARNED:
                self._note_use(clause)
            first = clause + layout.LITERALS
            for index in range(first, first + clauses.arena[clause + layout.SIZE]):
                literal = clauses.arena[index]
                variable = literal >> 1
                # Each literal is written down, but stays only if the count moves past it. That
                # spares the processor two branches which it could not predict.
                new = (state.levels[variable] > 0) > self.seen[variable]
                current = new & (state.levels[variable] == state.level)
                self.seen[variable] |= new
                self.involved.items[involved] = variable
                involved += new
                self.learned.items[size] = literal
                size += new - current
                unresolved += current
            position -= 1
            while not self.seen[state.trail[position] >> 1]:
                position -= 1
            unresolved -= 1
            if not unresolved:
                break
            clause = state.reasons[state.trail[position] >> 1]
            meter.ticks += 4
            if meter.ticks >= meter.next_poll:
                meter.spend(0)
        self.learned.items[0] = state.trail[position] ^ 1
        self.learned.size = size
        self.involved.size = involved

    def _note_use(self, clause: ClauseRef) -> None:
        """Tell the reduction that this clause is of use, and whether its glue has fallen."""
        clauses = self.state.clauses
        use = clauses.arena[clause + layout.USE]
        clauses.arena[clause + layout.USE] = min(use + layout.ONE_USE, 1 << 30)
        # Counting levels takes time, and a clause in frequent use is safe without it.
        if (
            self.updating_glue
            and use < 2 * layout.ONE_USE
            and clauses.arena[clause + layout.GLUE] > layout.LASTING_GLUE
        ):
            self.stamp += 1
            glue = -1
            first = clause + layout.LITERALS
            for index in range(first, first + clauses.arena[clause + layout.SIZE]):
                glue += self._meet_level(clauses.arena[index])
            if glue < clauses.arena[clause + layout.GLUE]:
                clauses.arena[clause + layout.GLUE] = glue
                self.state.meter.glue_updates += 1

    def _meet_level(self, literal: Literal) -> bool:
        """Stamp the literal's level, and say whether it is new."""
        level = self.state.levels[literal >> 1]
        new = self.level_stamps[level] != self.stamp
        self.level_stamps[level] = self.stamp
        return new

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

    def _involve_reasons(self) -> None:
        """Give credit also to the variables one step behind the learned clause (Liang et al.)."""
        before = self.involved.size
        for index in range(1, self.learned.size):
            reason = self.state.reasons[self.learned.items[index] >> 1]
            if reason != layout.NO_CLAUSE and self.involved.size <= 10 * before:
                self._involve(reason)
        self.state.meter.reason_bumps += self.involved.size - before

    def _involve(self, clause: ClauseRef) -> None:
        first = clause + layout.LITERALS
        involved = self.involved.size
        for index in range(first, first + self.state.clauses.arena[clause + layout.SIZE]):
            variable = self.state.clauses.arena[index] >> 1
            new = (self.state.levels[variable] > 0) > self.seen[variable]
            self.seen[variable] |= new
            self.involved.items[involved] = variable
            involved += new
        self.involved.size = involved

    def _forget_seen(self) -> None:
        for index in range(self.involved.size):
            self.seen[self.involved.items[index]] = False

    def find_decisions(self, clause: ClauseRef, decisions: Stack) -> None:
        """Add to `decisions` those from which the values in a clause follow."""
        state = self.state
        self.involved.size = done = 0
        self._involve(clause)
        while done < self.involved.size:
            variable = self.involved.items[done]
            done += 1
            if state.reasons[variable] == layout.NO_CLAUSE:
                decisions.push(2 * variable + (state.values[2 * variable] == layout.FALSE))
            else:
                self._involve(state.reasons[variable])
            state.meter.spend(4)
        self._forget_seen()
