# cython: infer_types=True
"""How close variables are in the formula, whatever their numbers (Haberlandt, Green and Heule).

Two variables are neighbours if they share a clause. Their closeness is the number of ways to get
from one to the other in three steps between neighbours.
"""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.occurrences import Occurrences


class Closeness:
    """Measured from one variable, the centre, to as many others as are asked for."""

    def __init__(self, occurrences: Occurrences) -> None:
        self.occurrences = occurrences
        self.state = self.occurrences.state
        self.ways = arrays.large_integers()  # by variable: from the centre, in two steps
        self.reached = Stack()  # the variables that have some
        self.inner = Stack()
        self.outer = Stack()

    def move_to(self, centre: int) -> None:
        """It stops early at the tick limit of the occurrences, as it only breaks ties."""
        for index in range(self.reached.size):
            self.ways[self.reached.items[index]] = 0
        self.reached.size = 0
        if self.state.variable_count >= len(self.ways):
            self.ways = arrays.grown(self.ways, self.state.variable_count + 1)
        self._find_neighbours(centre, self.inner)
        for place in range(self.inner.size):
            self._find_neighbours(self.inner.items[place], self.outer)
            for index in range(self.outer.size):
                variable = self.outer.items[index]
                if not self.ways[variable]:
                    self.reached.push(variable)
                self.ways[variable] += 1

    def of(self, variable: int) -> int:
        self._find_neighbours(variable, self.outer)
        ways = 0
        for index in range(self.outer.size):
            ways += self.ways[self.outer.items[index]]
        return ways

    def _find_neighbours(self, variable: int, neighbours: Stack) -> None:
        """Each once for every clause that they share."""
        clauses, occurrences, lists = self.state.clauses, self.occurrences, self.occurrences.lists
        neighbours.size = 0
        if self.state.meter.ticks >= occurrences.tick_limit:
            return
        for literal in range(2 * variable, 2 * variable + 2):
            occurrences.tidy(literal)
            for place in range(lists.start(literal), lists.end(literal)):
                clause = lists.pool[place]
                for index in range(clause + layout.LITERALS, clauses.end(clause)):
                    if clauses.arena[index] != literal:
                        neighbours.push(clauses.arena[index] >> 1)
        self.state.meter.spend(1 + neighbours.size)
