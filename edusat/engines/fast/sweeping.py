# cython: infer_types=True
"""SAT sweeping: proving with a small solver that a variable is constant, or equal to another.

It finds what congruence closure cannot: equal outputs of parts that are built in different ways
(Biere, Fazekas, Fleury and Froleyks).
"""

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.layout import ClauseRef, Literal
from edusat.engines.fast.neighbourhood import Neighbourhood
from edusat.engines.fast.occurrences import Occurrences
from edusat.engines.fast.options import Options
from edusat.engines.fast.partition import Partition

_MOST_VARIABLES = 512
_CORE_SHARE = 5  # the inner fifth of a neighbourhood needs none of its own in the same round


class Sweeping:
    """Goes round the variables, from run to run. Each round looks at larger neighbourhoods.

    Gathering a neighbourhood and finding its first models takes most of the time. So each one is
    searched for all its pairs of equal literals, and not only for a twin of its centre.
    """

    def __init__(self, occurrences: Occurrences, options: Options) -> None:
        self.occurrences = occurrences
        self.state = self.occurrences.state
        self.options = options
        self.reach = min(options.sweeping_reach, _MOST_VARIABLES)
        self.next_variable = 1
        self.is_done = arrays.small_integers()  # by variable, in this round
        self.urgent = Stack()  # variables next to a merge, where the next one is likely
        self.next_urgent = 0
        self.is_urgent = arrays.small_integers()
        self.twins = Stack()  # pairs of equal literals: the one to keep, and the one to lose

    def run(self) -> None:
        """Before: the occurrences are connected. It works until their tick limit.

        After: of two equal variables, one is left only in the two clauses that say so.
        """
        state, occurrences, meter = self.state, self.occurrences, self.state.meter
        partition = Partition(Neighbourhood(occurrences, self.options))
        if state.variable_count >= len(self.is_done):
            self.is_done = arrays.grown(self.is_done, state.variable_count + 1)
        self.is_urgent = arrays.small_integers(state.variable_count + 1)
        self.urgent.size = self.next_urgent = 0
        while meter.ticks < occurrences.tick_limit and not state.refuted:
            centre = self._next_centre()
            if not centre:
                self.next_variable = 1
                self.is_done = arrays.small_integers(state.variable_count + 1)
                self.reach = min(2 * self.reach, _MOST_VARIABLES)
                break
            if occurrences.counts[2 * centre] and occurrences.counts[2 * centre + 1]:
                self._sweep(partition, centre)

    def _next_centre(self) -> int:
        """0 at the end of a round."""
        while self.next_urgent < self.urgent.size:
            variable = self.urgent.items[self.next_urgent]
            self.next_urgent += 1
            self.state.meter.spend(1)
            if self.is_urgent[variable]:
                self.is_urgent[variable] = False
                return variable
        while self.next_variable <= self.state.variable_count:
            variable = self.next_variable
            self.next_variable += 1
            self.state.meter.spend(1)
            if not self.is_done[variable]:
                return variable
        return 0

    def _sweep(self, partition: Partition, centre: int) -> None:
        state, occurrences, near, twins = self.state, self.occurrences, partition.near, self.twins
        started, units = state.meter.ticks, state.assigned
        near.gather(centre, self.reach)
        twins.size = 0
        if near.solve(layout.ALWAYS, layout.ALWAYS) == layout.TRUE:
            self._find_twins(partition)
        for index in range(min(near.expanded.size, self.reach // _CORE_SHARE)):
            self.is_done[near.expanded.items[index]] = True
            self.is_urgent[near.expanded.items[index]] = False
        near.leave(twins.size > 0)
        for index in range(0, twins.size, 2):
            self._merge(twins.items[index], twins.items[index + 1])
        if twins.size or state.assigned > units:  # success earns more time
            occurrences.tick_limit += 5 * (state.meter.ticks - started)
        occurrences.propagate()

    def _find_twins(self, partition: Partition) -> None:
        """Each pair is proved equal, or else told apart by a model that splits others as well."""
        near = partition.near
        partition.begin()
        while partition.has_pair():
            one, two = partition.head(), partition.second()
            partition.wish_apart()
            answer = near.solve(one, two ^ 1)
            if answer == layout.FALSE:
                answer = near.solve(one ^ 1, two)
            if answer == layout.UNASSIGNED:
                break
            if answer == layout.TRUE:
                partition.refine()
                continue
            partition.drop_second()
            if one != layout.ALWAYS:  # or else `two` is now a unit, which `leave` hands over
                self._state_equivalence(near.outer_literal(one), near.outer_literal(two))
                near.equate(one, two)

    def _state_equivalence(self, one: Literal, two: Literal) -> None:
        """Add the two binary clauses, but keep them out of the occurrence lists."""
        literals = self.occurrences.literals
        for sign in range(2):
            literals.size = 0
            literals.push(one ^ sign)
            literals.push(two ^ sign ^ 1)
            self.state.clauses.log_derived(literals)
            self.state.clauses.add(literals, 0, 0)
        self.twins.push(one)
        self.twins.push(two)
        self.state.meter.swept_equivalences += 1

    def _merge(self, kept: Literal, lost: Literal) -> None:
        """Write one literal for the other at once, so that later neighbourhoods gain by it."""
        occurrences, lists = self.occurrences, self.occurrences.lists
        for sign in range(2):
            occurrences.tidy(lost ^ sign)
            for place in range(lists.start(lost ^ sign), lists.end(lost ^ sign)):
                self._rewrite(lists.pool[place], lost ^ sign, kept ^ sign)

    def _rewrite(self, clause: ClauseRef, lost: Literal, kept: Literal) -> None:
        clauses, literals = self.state.clauses, self.occurrences.literals
        literals.size = 0
        literals.push(kept)
        satisfied = False
        for index in range(clause + layout.LITERALS, clauses.end(clause)):
            literal = clauses.arena[index]
            satisfied |= literal == kept ^ 1
            if literal != kept and literal != lost:
                literals.push(literal)
            if not self.is_urgent[literal >> 1]:
                self.is_urgent[literal >> 1] = True
                self.urgent.push(literal >> 1)
        self.state.meter.spend(literals.size)
        if not satisfied:
            self.occurrences.derive()
        self.occurrences.discard(clause)
