# cython: infer_types=True
"""Growing containers of integers, made of flat arrays so that they compile to plain C."""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.meter import Meter

_LONGEST = arrays.LONGEST


class Stack:
    """A list of integers: `items[:size]`."""

    def __init__(self) -> None:
        self.items = arrays.integers()
        self.size = 0

    def push(self, item: int) -> None:
        if self.size == len(self.items):
            self.items = arrays.grown(self.items, self.size + 1)
        self.items[self.size] = item
        self.size += 1


class Lists:
    """A list of integers for each literal, all in one pool.

    A list occupies the pool from its START to its END, and has room up to its LIMIT. One that
    outgrows its room moves to the top of the pool. The holes stay until the next `clear`.
    """

    def __init__(self) -> None:
        self.pool = arrays.large_integers()
        self.spans = arrays.integers()
        self.top = 0
        self.count = 0

    def grow(self, count: int) -> None:
        self.count = count
        if layout.SPAN * count > len(self.spans):
            self.spans = arrays.grown(self.spans, layout.SPAN * count)

    def start(self, literal: int) -> int:
        return self.spans[layout.SPAN * literal + layout.START]

    def end(self, literal: int) -> int:
        return self.spans[layout.SPAN * literal + layout.END]

    def cut(self, literal: int, end: int) -> None:
        self.spans[layout.SPAN * literal + layout.END] = end

    def push(self, literal: int, item: int) -> None:
        span = layout.SPAN * literal
        if self.spans[span + layout.END] == self.spans[span + layout.LIMIT]:
            self.relocate(literal)
        self.pool[self.spans[span + layout.END]] = item
        self.spans[span + layout.END] += 1

    def relocate(self, literal: int) -> None:
        """Move a list to where it has twice the room."""
        span = layout.SPAN * literal
        start = self.start(literal)
        length = self.end(literal) - start
        limit = self.top + 2 * length + 2
        if limit > len(self.pool):
            self.pool = arrays.grown(self.pool, limit)
        for offset in range(length):
            self.pool[self.top + offset] = self.pool[start + offset]
        self.spans[span + layout.START] = self.top
        self.spans[span + layout.END] = self.top + length
        self.spans[span + layout.LIMIT] = limit
        self.top = limit

    def clear(self) -> None:
        """Empty every list. Call `reserve` for what they will hold, and then `lay_out`."""
        self.spans = arrays.integers(len(self.spans))
        self.top = 0

    def reserve(self, literal: int, room: int) -> None:
        self.spans[layout.SPAN * literal + layout.LIMIT] += room

    def lay_out(self, meter: Meter) -> None:
        """Place the empty lists side by side, each with the room reserved and a little more."""
        for literal in range(self.count):
            span = layout.SPAN * literal
            room = self.spans[span + layout.LIMIT]
            self.spans[span + layout.START] = self.spans[span + layout.END] = self.top
            self.top += room + room // 4
            if self.top > _LONGEST:
                raise MemoryError("the lists need more than 2**31 items")
            self.spans[span + layout.LIMIT] = self.top
            if literal & 255 == 0:
                meter.spend(256)
        if self.top > len(self.pool):
            self.pool = arrays.large_integers(min(2 * self.top, _LONGEST))


class Ranking:
    """Sorts items by their keys, and then by themselves. Both are from 0 to 2**31 - 1."""

    def __init__(self) -> None:
        self.entries = arrays.large_integers()
        self.spare = arrays.large_integers()
        self.size = 0

    def add(self, item: int, key: int) -> None:
        if self.size == len(self.entries):
            self.entries = arrays.grown(self.entries, self.size + 1)
            self.spare = arrays.large_integers(len(self.entries))
        self.entries[self.size] = key << 31 | item
        self.size += 1

    def item(self, rank: int) -> int:
        return self.entries[rank] & 0x7FFFFFFF

    def key(self, rank: int) -> int:
        return self.entries[rank] >> 31

    def sort(self, meter: Meter) -> None:
        self._sort_range(0, self.size, meter)

    def _sort_range(self, start: int, end: int, meter: Meter) -> None:
        """Merge sort, which leaves short ranges to insertion sort."""
        if end - start <= 24:
            for index in range(start + 1, end):
                entry = self.entries[index]
                place = index
                while place > start and self.entries[place - 1] > entry:
                    self.entries[place] = self.entries[place - 1]
                    place -= 1
                self.entries[place] = entry
            return
        middle = (start + end) >> 1
        self._sort_range(start, middle, meter)
        self._sort_range(middle, end, meter)
        meter.spend(end - start)
        for index in range(start, middle):
            self.spare[index] = self.entries[index]
        left, right, place = start, middle, start
        while left < middle and right < end:
            # Unpredictable branches are slow, so the comparison is used as a number.
            right_first = self.entries[right] < self.spare[left]
            self.entries[place] = min(self.entries[right], self.spare[left])
            right += right_first
            left += 1 - right_first
            place += 1
        for index in range(left, middle):
            self.entries[place + index - left] = self.spare[index]
