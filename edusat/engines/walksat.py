"""WalkSAT: local search for a model, as in Russell and Norvig's chapter 7.

It starts from a random assignment. Each step picks a false clause at random and flips one of its
variables: with probability `noise` a random one, else the one that leaves the most clauses
satisfied (the leftmost of equals). It can find a model, but never show that there is none.

Counting the satisfied clauses afresh for each candidate would be slow. Each variable's *gain*, the
clauses that its flip would make true less those that it would break, is kept up to date instead.
"""

from array import array
from collections.abc import Callable, Sequence
from typing import NamedTuple

from edusat.deadline import Deadline

_WORK_BETWEEN_POLLS = 100_000
_ALL_64_BITS = 2**64 - 1
_STEP = 0x9E3779B97F4A7C15
_FIRST_MIXER = 0xBF58476D1CE4E5B9
_SECOND_MIXER = 0x94D049BB133111EB


class Flip(NamedTuple):
    """One step of the search."""

    clause: int  # the false clause that was picked, from 0
    literal: int  # its literal that was made true
    random: bool  # whether chance chose the literal, and not the scores
    scores: tuple[tuple[int, int], ...]  # (variable, clauses satisfied if it were flipped)
    false_clauses: int  # how many are false after the flip


class _Dice:
    """The SplitMix64 generator. It is quick when compiled, and rolls the same when not."""

    def __init__(self, seed: int) -> None:
        self._state = 0
        for byte in seed.to_bytes(seed.bit_length() // 8 + 1, "little", signed=True):
            self._state = self._next() ^ byte

    def _next(self) -> int:
        self._state = (self._state + _STEP) & _ALL_64_BITS
        bits = self._state
        bits = ((bits ^ (bits >> 30)) * _FIRST_MIXER) & _ALL_64_BITS
        bits = ((bits ^ (bits >> 27)) * _SECOND_MIXER) & _ALL_64_BITS
        return bits ^ (bits >> 31)

    def below(self, bound: int) -> int:
        """A number from 0 up to the bound, which is at most 2**32 and is left out."""
        return ((self._next() >> 32) * bound) >> 32


def _zeros(count: int) -> "array[int]":
    return array("i", [0]) * count


def _slot(literal: int) -> int:
    """The index of a literal in a table that has an entry for each."""
    return 2 * abs(literal) + (literal < 0)


class WalkSat:
    """A search over clauses that are not empty and name no variable twice."""

    def __init__(
        self,
        variable_count: int,
        clauses: Sequence[Sequence[int]],
        seed: int,
        noise: float,
        poll: Callable[[], None] | None = None,
    ) -> None:
        if not 0 <= noise <= 1:
            raise ValueError("the noise is a probability, from 0 to 1")
        if not 0 <= variable_count < 2**29:
            raise ValueError("the number of variables is out of range")
        self.flips = 0
        self._variable_count = variable_count
        self._clause_count = len(clauses)
        self._dice = _Dice(seed)
        self._noise_per_billion = round(noise * 1_000_000_000)
        self._work = 0
        self._store(clauses, poll or Deadline().check)
        self._index_occurrences()
        self._start_at_random()

    def run(self, max_flips: int, poll: Callable[[], None] | None = None) -> bool:
        """Flip up to `max_flips` more times, and tell whether the assignment is a model."""
        # Compiled code notices Ctrl-C only when it calls interpreted code, such as this.
        poll = poll or Deadline().check
        flips_left = min(max(max_flips, 0), 2**62)
        while self._false_count > 0 and flips_left > 0:
            clause = self._pick_false_clause()
            self._make_true(self._pick_literal(clause, self._toss_for_noise()))
            flips_left -= 1
            if self._work >= _WORK_BETWEEN_POLLS:
                self._work = 0
                poll()
        return self._false_count == 0

    def flip(self) -> Flip:
        """Take the step that `run(1)` would take, and describe it."""
        if self._false_count == 0:
            raise ValueError("the assignment is already a model")
        clause = self._pick_false_clause()
        at_random = self._toss_for_noise()
        literal = self._pick_literal(clause, at_random)
        satisfied = self._clause_count - self._false_count
        scores = []
        for position in range(self._clause_start[clause], self._clause_start[clause + 1]):
            variable = abs(self._literals[position])
            scores.append((variable, satisfied + self._gain[variable]))
        self._make_true(literal)
        return Flip(clause, literal, at_random, tuple(scores), self._false_count)

    def assignment(self) -> list[int]:
        """The true literal of each variable, in order."""
        return list(self._true_literal[1:])

    def false_clauses(self) -> list[int]:
        return sorted(self._false[: self._false_count])

    def _pick_false_clause(self) -> int:
        return self._false[self._dice.below(self._false_count)]

    def _toss_for_noise(self) -> bool:
        return self._dice.below(1_000_000_000) < self._noise_per_billion

    def _pick_literal(self, clause: int, at_random: bool) -> int:
        start, end = self._clause_start[clause], self._clause_start[clause + 1]
        if at_random:
            position = start + self._dice.below(end - start)
            return self._literals[position]
        best = self._literals[start]
        for position in range(start + 1, end):
            literal = self._literals[position]
            if self._gain[abs(literal)] > self._gain[abs(best)]:
                best = literal
        return best

    def _make_true(self, literal: int) -> None:
        """Flip the variable of a false literal. Only the clauses that it occurs in can change."""
        variable = abs(literal)
        self._true_literal[variable] = literal
        self.flips += 1

        start, end = self._holders_start[_slot(literal)], self._holders_start[_slot(literal) + 1]
        self._work += end - start
        for position in range(start, end):
            clause = self._holders[position]
            if self._true_count[clause] == 0:
                self._remove_false(clause)
                self._gain[variable] -= 1  # flipping it back would break the clause
            elif self._true_count[clause] == 1:
                self._gain[self._supporters[clause]] += 1  # no longer the only support
            self._true_count[clause] += 1
            self._supporters[clause] ^= variable

        start, end = self._holders_start[_slot(-literal)], self._holders_start[_slot(-literal) + 1]
        self._work += end - start
        for position in range(start, end):
            clause = self._holders[position]
            self._true_count[clause] -= 1
            self._supporters[clause] ^= variable
            if self._true_count[clause] == 0:
                self._add_false(clause)
                self._gain[variable] += 1  # it has no clause left to break here
            elif self._true_count[clause] == 1:
                self._gain[self._supporters[clause]] -= 1  # now the only support

    def _add_false(self, clause: int) -> None:
        self._false[self._false_count] = clause
        self._place_in_false[clause] = self._false_count
        self._false_count += 1
        self._change_gains(clause, 1)

    def _remove_false(self, clause: int) -> None:
        self._false_count -= 1
        last = self._false[self._false_count]
        self._false[self._place_in_false[clause]] = last
        self._place_in_false[last] = self._place_in_false[clause]
        self._change_gains(clause, -1)

    def _change_gains(self, clause: int, change: int) -> None:
        """Flipping any variable of a false clause would make it true."""
        start, end = self._clause_start[clause], self._clause_start[clause + 1]
        self._work += end - start
        for position in range(start, end):
            self._gain[abs(self._literals[position])] += change

    def _store(self, clauses: Sequence[Sequence[int]], poll: Callable[[], None]) -> None:
        """Lay the clauses end to end: clause c runs from `_clause_start[c]` to the next start."""
        literals, starts = array("i"), array("i", [0])
        for clause in clauses:
            if len(starts) % 10_000 == 0:
                poll()
            variables = set(map(abs, clause))
            if not variables or len(variables) < len(clause):
                raise ValueError(f"clause {len(starts)} is empty or names a variable twice")
            if 0 in variables or max(variables) > self._variable_count:
                raise ValueError(f"clause {len(starts)} names a variable that is out of range")
            literals.extend(iter(clause))
            starts.append(len(literals))
        self._literals = literals
        self._clause_start = starts

    def _index_occurrences(self) -> None:
        """List the clauses that hold each literal, end to end in the order of the slots."""
        slots = 2 * self._variable_count + 2
        self._holders_start = _zeros(slots + 1)
        self._holders = _zeros(len(self._literals))
        for position in range(len(self._literals)):
            self._holders_start[_slot(self._literals[position])] += 1
        for slot in range(slots):
            self._holders_start[slot + 1] += self._holders_start[slot]
        # Each entry is now the end of its list, and filling backwards moves it to the start.
        for clause in range(self._clause_count):
            for position in range(self._clause_start[clause], self._clause_start[clause + 1]):
                slot = _slot(self._literals[position])
                self._holders_start[slot] -= 1
                self._holders[self._holders_start[slot]] = clause

    def _start_at_random(self) -> None:
        self._true_literal = _zeros(self._variable_count + 1)
        self._gain = _zeros(self._variable_count + 1)
        self._true_count = _zeros(self._clause_count)
        # The exclusive or of the variables of a clause's true literals. When only one is left,
        # this is that variable, found without a search.
        self._supporters = _zeros(self._clause_count)
        self._false = _zeros(self._clause_count)
        self._place_in_false = _zeros(self._clause_count)
        self._false_count = 0
        for variable in range(1, self._variable_count + 1):
            self._true_literal[variable] = variable if self._dice.below(2) else -variable
        for clause in range(self._clause_count):
            for position in range(self._clause_start[clause], self._clause_start[clause + 1]):
                literal = self._literals[position]
                if self._true_literal[abs(literal)] == literal:
                    self._true_count[clause] += 1
                    self._supporters[clause] ^= abs(literal)
            if self._true_count[clause] == 0:
                self._add_false(clause)
            elif self._true_count[clause] == 1:
                self._gain[self._supporters[clause]] -= 1
