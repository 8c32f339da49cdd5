"""Following a student's steps through a procedure.

A step can leave something unsaid, such as which of two unit clauses implied a literal, and that
can decide what is legal later. The first reading is followed for as long as it works; the others
are tried only when a step does not fit it.
"""

from collections.abc import Hashable, Iterable

from edusat.deadline import Deadline
from edusat.engines.cdcl import Cdcl
from edusat.engines.dpll_rules import DpllRules
from edusat.engines.procedure import Procedure, Step
from edusat.errors import GaveUp
from edusat.exercises import limits
from edusat.exercises.exercise import Exercise
from edusat.logic.names import canonical
from edusat.messages import Message


class Replay:
    """`moves` is a legal reading of `attempts`, and `procedure` the state that it leads to."""

    def __init__(self, exercise: Exercise, deadline: Deadline | None = None) -> None:
        self.exercise = exercise
        self.deadline = deadline or Deadline()
        self.attempts: list[Step] = []
        self.moves: list[Step] = []
        self.procedure = exercise.start(self.deadline)
        self._ordered = set(map(canonical, exercise.settings.order or ()))
        self._has_other_readings = False

    def take(self, attempt: Step) -> bool:
        """Make the step if some reading of the run so far allows it."""
        self.deadline.check()
        if self._out_of_order(attempt):
            return False
        if meant := self.procedure.matching(attempt):
            self.procedure.apply(meant[0])
            self.moves.append(meant[0])
            self._has_other_readings |= len(meant) > 1
        elif self._reading_matters(attempt) and (moves := self._reread([*self.attempts, attempt])):
            self.moves, self.procedure = moves, self._after(moves)
        else:
            return False
        self.attempts.append(attempt)
        return True

    def undo(self) -> None:
        del self.attempts[-1], self.moves[-1]
        self.restore()

    def restore(self) -> None:
        """Go back to the state after the last whole step."""
        self.procedure = self._after(self.moves)

    def legal(self) -> Iterable[Step]:
        return (move for move in self.procedure.moves() if not self._out_of_order(move))

    def objection(self, attempt: Step) -> Message:
        if due := self._out_of_order(attempt):
            shown = self.exercise.problem.show(due)
            return Message("in the given order, {variable} is eliminated next", variable=shown)
        return self.procedure.objection(attempt)

    def _out_of_order(self, attempt: Step) -> int | None:
        """The variable that the exercise wants instead. To Davis-Putnam itself any is legal."""
        if self._ordered and attempt.variable and self.procedure.verdict is None:
            due = next(self.procedure.moves()).variable or 0
            if due != attempt.variable and self.exercise.problem.text(due) in self._ordered:
                return due
        return None

    def _reading_matters(self, attempt: Step) -> bool:
        """In a search, all readings assign the same values, and differ only in their graphs."""
        if not self._has_other_readings or self.procedure.verdict is not None:
            return False
        if isinstance(self.procedure, Cdcl):
            return attempt.rule == next(self.procedure.moves()).rule == "learn"
        return isinstance(self.procedure, DpllRules) and attempt.rule != "split"

    def _after(self, moves: list[Step]) -> Procedure:
        procedure = self.exercise.start(self.deadline)
        for move in moves:
            procedure.apply(move)
        return procedure

    def _reread(self, attempts: list[Step]) -> list[Step] | None:
        """A legal reading of them all. Depth first, and never twice through the same fork."""
        seen: set[Hashable] = set()
        waiting: list[tuple[list[Step], int, list[Step]]] = [([], 0, [])]
        work = 0
        while waiting:
            earlier, shared, fork = waiting.pop()
            # To start again is far cheaper than to keep a copy of the procedure at each fork.
            reading = _Reading(self.exercise.start(), earlier[:shared] + fork)
            moves = reading.moves
            while len(moves) < len(attempts):
                self.deadline.check()
                meant = reading.procedure.matching(attempts[len(moves)])
                if len(meant) > 1:
                    if (state := reading.state()) in seen:
                        break
                    seen.add(state)
                    waiting += [(moves, len(moves), [other]) for other in reversed(meant[1:])]
                if not meant:
                    break
                reading.apply(meant[0])
            else:
                return moves
            work += len(moves) + len(self.exercise.problem.clauses)
            if waiting and work > limits.REREAD_STEPS:
                raise GaveUp(
                    Message(
                        "the run up to step {step} can be read in too many ways; say which clause"
                        " and which literal each step uses",
                        step=len(attempts),
                    )
                )
        return None


class _Reading:
    """One way to read the first steps of a run of cdcl or dpll-rules."""

    def __init__(self, procedure: Procedure, moves: list[Step]) -> None:
        self.procedure = procedure
        self.moves: list[Step] = []
        self._goals: list[Hashable] = []  # the F of each goal that is waiting
        for move in moves:
            self.apply(move)

    def apply(self, move: Step) -> None:
        if isinstance(self.procedure, DpllRules) and move.rule == "split":
            self._goals.append(tuple(self.procedure.clauses.items()))
        elif move.rule == "conflict":
            del self._goals[-1:]
        self.procedure.apply(move)
        self.moves.append(move)

    def state(self) -> Hashable:
        """All in which two readings can differ, as far as later steps can tell."""
        procedure, place = self.procedure, len(self.moves)
        if isinstance(procedure, DpllRules):
            return place, tuple(procedure.clauses.items()), *self._goals
        assert isinstance(procedure, Cdcl)
        assignment = procedure.assignment
        # No walk back from a conflict depends on why a literal of level 0 is true.
        reasons = [n for literal, n in assignment.reason.items() if assignment.level_of[literal]]
        return place, procedure.conflict, *reasons
