"""The clauses that a proof has reached, and the two tests that a new lemma can pass.

RUP: with the lemma's literals false, unit propagation finds a conflict.
RAT: each resolvent of the lemma on its first literal passes that test.
Either way, if the clauses had a model they still have one with the lemma (Wetzler, Heule and Hunt,
DRAT-trim, 2014).

A literal that propagation finds true at the root stays true, as if it were a unit clause that is
never deleted. Both tests count that clause, so they stay sound whatever the proof deletes.

Variables are renumbered from 0 as they appear. The literals of variable v have the *codes* 2v and
2v + 1, so `code ^ 1` is the complement.
"""

from array import array
from collections.abc import Callable

from edusat import limits
from edusat.messages import Message

STORE_BYTES = 512 * 2**20
_WORK_BETWEEN_POLLS = 50_000

# A clause is known by the place where its record begins in the arena. Place 0 is no clause.
_SIZE = 0  # negated once the clause is deleted
_NEXT = 1  # the next clause in the same bucket of the index
_RESUME = 2  # where the last search for a literal to watch ended
_LITERALS = 3  # the first two are watched


class TooLarge(Exception):
    """A store would pass its limit. The argument is a message that names the limit."""


def _zeros(count: int) -> "array[int]":
    return array("i", [0]) * count


def _grown(store: "array[int]", needed: int) -> "array[int]":
    """A copy with room for at least `needed` numbers, filled up with zeros."""
    most = STORE_BYTES // 4
    if needed > most:
        raise TooLarge(Message("its clauses need more than {size} MiB", size=STORE_BYTES // 2**20))
    larger = _zeros(min(needed + needed // 2, most))
    memoryview(larger)[: len(store)] = memoryview(store)
    return larger


class Checker:
    """`refuted` turns true when unit propagation alone finds a conflict."""

    def __init__(self, poll: Callable[[], None]) -> None:
        self.refuted = False
        self._poll = poll
        self._work = 0
        self._positive_codes: dict[int, int] = {}
        # The clause in hand, without repeats. Its codes are the marked ones.
        self._clause = _zeros(2)
        self._clause_size = 0
        self._marked = _zeros(2)
        self._is_true = _zeros(2)
        self._trail = _zeros(2)
        self._trail_size = 0
        self._propagated = 0
        self._arena = _zeros(16)
        self._arena_size = 1
        self._deleted_size = 0
        self._clause_count = 0
        self._buckets = _zeros(16)  # finds a clause by its literals; a power of two long
        self._first_holder = _zeros(2)  # no earlier clause holds the code; 0 if none does
        # Each code has a stretch of `_watches` with pairs: another literal of a clause, which
        # spares the visit if it is true, and the clause.
        self._watches = _zeros(16)
        self._watches_size = 0
        self._watch_start = _zeros(2)
        self._watch_end = _zeros(2)
        self._watch_limit = _zeros(2)

    def add(self, literals: list[int]) -> None:
        """Add a clause on trust."""
        self._take(literals, True)
        self._store()

    def add_if_redundant(self, literals: list[int]) -> bool:
        """Add a lemma if it is RUP or RAT, and tell whether it is."""
        self._take(literals, True)
        root = self._trail_size
        redundant = self.refuted or self._has_rup() or self._has_rat(root)
        self._backtrack(root)
        if redundant:
            self._store()
        return redundant

    def delete(self, literals: list[int]) -> None:
        """Delete one copy of a clause. If there is none, nothing happens, which is safe."""
        if not self._take(literals, False):
            return
        bucket = self._bucket()
        previous = 0
        clause = self._buckets[bucket]
        while clause and not self._is_in_hand(clause):
            previous = clause
            clause = self._arena[clause + _NEXT]
        if not clause:
            return
        if previous:
            self._arena[previous + _NEXT] = self._arena[clause + _NEXT]
        else:
            self._buckets[bucket] = self._arena[clause + _NEXT]
        self._arena[clause + _SIZE] = -self._clause_size
        self._clause_count -= 1
        self._deleted_size += _LITERALS + self._clause_size
        if 4 * self._deleted_size > self._arena_size + len(self._is_true):
            self._rebuild()

    # The two tests

    def _has_rup(self) -> bool:
        """If this fails, the complements of the clause in hand and their consequences stay true."""
        for position in range(self._clause_size):
            if not self._assume(self._clause[position] ^ 1):
                return True
        return not self._propagate()

    def _has_rat(self, root: int) -> bool:
        """Goes on from a failed `_has_rup`, since every resolvent includes the clause in hand."""
        if self._clause_size == 0:
            return False
        opposite = self._clause[0] ^ 1
        # The complement was the first thing assumed, unless it was true at the root. Then it
        # counts as a unit clause, and that resolvent is the lemma itself, which has just failed.
        if self._trail_size == root or self._trail[root] != opposite:
            return False
        clause = self._first_holder[opposite]
        while 0 < clause < self._arena_size:
            if self._holds(clause, opposite) and not self._resolvent_has_rup(clause, opposite):
                return False
            clause += _LITERALS + abs(self._arena[clause + _SIZE])
        return True

    def _holds(self, clause: int, code: int) -> bool:
        size = self._arena[clause + _SIZE]
        self._spend(abs(size))
        position = 0
        while position < size and self._arena[clause + _LITERALS + position] != code:
            position += 1
        return position < size

    def _resolvent_has_rup(self, clause: int, opposite: int) -> bool:
        before = self._trail_size
        conflict = False
        for position in range(self._arena[clause + _SIZE]):
            code = self._arena[clause + _LITERALS + position]
            if code != opposite and not self._assume(code ^ 1):
                conflict = True
                break
        conflict = conflict or not self._propagate()
        self._backtrack(before)
        return conflict

    # Unit propagation

    def _assume(self, code: int) -> bool:
        """Make a literal true, unless it is false."""
        if self._is_true[code ^ 1]:
            return False
        if not self._is_true[code]:
            self._is_true[code] = 1
            self._trail[self._trail_size] = code
            self._trail_size += 1
        return True

    def _backtrack(self, trail_size: int) -> None:
        for position in range(trail_size, self._trail_size):
            self._is_true[self._trail[position]] = 0
        self._trail_size = trail_size
        self._propagated = trail_size

    def _propagate(self) -> bool:
        """False means a conflict."""
        while self._propagated < self._trail_size:
            self._propagated += 1
            if not self._visit_watchers(self._trail[self._propagated - 1] ^ 1):
                return False
        return True

    def _visit_watchers(self, false: int) -> bool:
        """Each clause that watches a literal now false finds another, is unit, or conflicts."""
        position, end = self._watch_start[false], self._watch_end[false]
        self._spend(1 + end - position)
        consistent = True
        while position < end:
            if self._is_true[self._watches[position]]:
                position += 2
                continue
            clause = self._watches[position + 1]
            if self._arena[clause + _SIZE] > 0:
                first = clause + _LITERALS
                other = self._arena[first] ^ self._arena[first + 1] ^ false
                found = 0 if self._is_true[other] else self._find_not_false(clause)
                if not found:
                    if not self._assume(other):
                        consistent = False
                        break
                    self._watches[position] = other
                    position += 2
                    continue
                code = self._arena[found]
                self._arena[first], self._arena[first + 1], self._arena[found] = other, code, false
                self._watch(code, other, clause)
            # The clause is deleted or has moved on, so the last watch takes this one's place.
            end -= 2
            self._watches[position] = self._watches[end]
            self._watches[position + 1] = self._watches[end + 1]
        self._watch_end[false] = end
        return consistent

    def _find_not_false(self, clause: int) -> int:
        """The place of an unwatched literal that is not false, or 0.

        Going round from where the last search ended keeps long clauses from costing quadratic time.
        """
        first = clause + _LITERALS
        resume = first + self._arena[clause + _RESUME]
        for place in range(resume, first + self._arena[clause + _SIZE]):
            if not self._is_true[self._arena[place] ^ 1]:
                self._arena[clause + _RESUME] = place - first
                return place
        for place in range(first + 2, resume):
            if not self._is_true[self._arena[place] ^ 1]:
                self._arena[clause + _RESUME] = place - first
                return place
        return 0

    def _watch(self, code: int, other: int, clause: int) -> None:
        if self._watch_end[code] == self._watch_limit[code]:
            self._move_watches(code)
        end = self._watch_end[code]
        self._watches[end] = other
        self._watches[end + 1] = clause
        self._watch_end[code] = end + 2

    def _move_watches(self, code: int) -> None:
        """Give a full list twice the room, after all the others."""
        old, new = self._watch_start[code], self._watches_size
        size = self._watch_end[code] - old
        self._watches_size += max(4, 2 * size)
        if self._watches_size > len(self._watches):
            self._watches = _grown(self._watches, self._watches_size)
        for offset in range(size):
            self._watches[new + offset] = self._watches[old + offset]
        self._watch_start[code] = new
        self._watch_end[code] = new + size
        self._watch_limit[code] = self._watches_size

    # The store

    def _take(self, literals: list[int], allow_new: bool) -> bool:
        """Make these the clause in hand. False if a variable is new and that is not allowed."""
        self._clear_hand()
        for literal in literals:
            self._spend(8)
            code = self._positive_codes.get(abs(literal), -1)
            if code < 0:
                if not allow_new:
                    return False
                code = self._new_variable(abs(literal))
            self._put_in_hand(code + (literal < 0))
        return True

    def _clear_hand(self) -> None:
        self._spend(8)
        for position in range(self._clause_size):
            self._marked[self._clause[position]] = 0
        self._clause_size = 0

    def _put_in_hand(self, code: int) -> None:
        if not self._marked[code]:
            self._marked[code] = 1
            self._clause[self._clause_size] = code
            self._clause_size += 1

    def _new_variable(self, variable: int) -> int:
        if variable == 0:
            raise ValueError("0 is not a literal")
        most = 2 * limits.VARIABLES  # as many new ones as a formula may have
        if len(self._positive_codes) >= most:
            raise TooLarge(Message("it has more than {limit} variables", limit=most))
        code = 2 * len(self._positive_codes)
        self._positive_codes[variable] = code
        if code + 2 > len(self._is_true):
            self._clause = _grown(self._clause, code + 2)
            self._marked = _grown(self._marked, code + 2)
            self._is_true = _grown(self._is_true, code + 2)
            self._trail = _grown(self._trail, code + 2)
            self._first_holder = _grown(self._first_holder, code + 2)
            self._watch_start = _grown(self._watch_start, code + 2)
            self._watch_end = _grown(self._watch_end, code + 2)
            self._watch_limit = _grown(self._watch_limit, code + 2)
        return code

    def _store(self) -> None:
        """Add the clause in hand at the root, and propagate."""
        if self.refuted:
            return
        free = 0
        for position in range(self._clause_size):
            code = self._clause[position]
            if self._is_true[code] or self._marked[code ^ 1]:
                return  # true for good, so it cannot matter to either test
            if not self._is_true[code ^ 1]:
                self._clause[position] = self._clause[free]
                self._clause[free] = code
                free += 1
        if free == 0:
            self.refuted = True
        elif free == 1:
            self._assume(self._clause[0])
            self.refuted = not self._propagate()
        else:
            self._append()
            if self._clause_count > len(self._buckets):
                self._rebuild()

    def _append(self) -> None:
        """Write the clause in hand at the end of the arena, watching its first two literals."""
        clause = self._arena_size
        self._arena_size += _LITERALS + self._clause_size
        if self._arena_size > len(self._arena):
            self._arena = _grown(self._arena, self._arena_size)
        bucket = self._bucket()
        self._arena[clause + _SIZE] = self._clause_size
        self._arena[clause + _NEXT] = self._buckets[bucket]
        self._arena[clause + _RESUME] = 2
        self._buckets[bucket] = clause
        self._clause_count += 1
        for position in range(self._clause_size):
            code = self._clause[position]
            self._arena[clause + _LITERALS + position] = code
            if not self._first_holder[code]:
                self._first_holder[code] = clause
        self._watch(self._clause[0], self._clause[1], clause)
        self._watch(self._clause[1], self._clause[0], clause)

    def _rebuild(self) -> None:
        """Store the clauses afresh, over the deleted ones, with an index that fits their number."""
        self._buckets = _zeros(1 << max(4, (2 * self._clause_count).bit_length()))
        for code in range(len(self._is_true)):
            self._spend(1)
            self._first_holder[code] = 0
            self._watch_end[code] = self._watch_start[code]
        clause, end = 1, self._arena_size
        self._arena_size = 1
        self._deleted_size = self._clause_count = 0
        while clause < end:
            size = self._arena[clause + _SIZE]
            self._spend(abs(size))
            if size > 0:
                self._clear_hand()
                for position in range(size):
                    self._put_in_hand(self._arena[clause + _LITERALS + position])
                self._append()
            clause += _LITERALS + abs(size)

    def _bucket(self) -> int:
        """Where the index keeps the clause in hand. A sum does not depend on the order."""
        total = 0
        for position in range(self._clause_size):
            mixed = self._clause[position] + 1
            mixed = (mixed * 0x5BD1E995) & 0x7FFFFFFF
            total += ((mixed ^ (mixed >> 15)) * 0x2C1B3C6D >> 20) & 0x7FFFFFFF
        return total & (len(self._buckets) - 1)

    def _is_in_hand(self, clause: int) -> bool:
        self._spend(1)
        size = self._arena[clause + _SIZE]
        if size != self._clause_size:
            return False
        position = 0
        while position < size and self._marked[self._arena[clause + _LITERALS + position]]:
            position += 1
        return position == size

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work >= _WORK_BETWEEN_POLLS:
            self._work = 0
            self._poll()
