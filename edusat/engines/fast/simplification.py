# cython: infer_types=True
"""When each technique that simplifies the formula has its turn, and for how long."""

from edusat.engines.fast.addition import Addition
from edusat.engines.fast.analysis import Analysis
from edusat.engines.fast.archive import Archive
from edusat.engines.fast.congruence import Congruence
from edusat.engines.fast.elimination import Elimination
from edusat.engines.fast.occurrences import Occurrences
from edusat.engines.fast.options import Options
from edusat.engines.fast.probing import Probing
from edusat.engines.fast.state import State
from edusat.engines.fast.substitution import Substitution
from edusat.engines.fast.sweeping import Sweeping
from edusat.engines.fast.turns import Turns

_MOST_CLOSURES = 4  # in one turn


class Simplification:
    """Each technique gets a share of the ticks that the search has taken since the last turn.

    Invariant: the formula's models are exactly those of the user's clauses, if one leaves aside
    the variables that were removed or added. So learned clauses stay true, and clauses and
    assumptions can be added at any time.
    """

    def __init__(
        self, state: State, archive: Archive, analysis: Analysis, options: Options
    ) -> None:
        self.state = state
        self.options = options
        self.interval = self.next_run = options.simplification_interval
        self.last_ticks = 0
        self.may_add_variables = False
        self.occurrences = Occurrences(state)
        self.substitution = Substitution(state, archive)
        self.probing = Probing(state, analysis)
        self.sweeping = Sweeping(self.occurrences, options)
        self.elimination = Elimination(self.occurrences, archive, options)
        self.congruence_turns = Turns()
        self.addition_turns = Turns()
        self.elimination_turns = Turns()

    def due(self) -> bool:
        return self.state.meter.conflicts >= self.next_run

    def run(self) -> None:
        """Before and after: the trail is at the root and propagated, or the formula is refuted.

        After: there may be new variables, for which only the state has made room.
        """
        state, meter, options = self.state, self.state.meter, self.options
        searched = meter.ticks - self.last_ticks
        size = min(state.clauses.top, 500_000)
        # Equivalences come first, since elimination destroys the gates that show them.
        if options.substitution:
            self.substitution.run()
            if options.congruence and self.congruence_turns.take():
                self._close_under_congruence()
        if options.probing:
            self.probing.run(size + searched // 50)
        if options.substitution and options.sweeping and not state.refuted:
            self.occurrences.connect(4 * size + searched // 20)
            self.sweeping.run()
            if self._watch_again():
                self.substitution.run()
        # Elimination also destroys the regular groups of clauses that addition needs.
        if options.addition and self.may_add_variables and self.addition_turns.take():
            self._add_variables(10 * size + searched // 50)
        if (options.elimination or options.subsumption) and self.elimination_turns.take():
            self._eliminate(40 * size + searched // 5)
        meter.simplifications += 1
        self.next_run = meter.conflicts + 20 * self.interval * meter.simplifications
        self.last_ticks = meter.ticks

    def _close_under_congruence(self) -> None:
        """Substitution turns some gates into units and equivalences, which make more alike."""
        state = self.state
        before = state.meter.congruent_gates
        for _ in range(_MOST_CLOSURES):
            if state.refuted:
                break
            self.occurrences.connect(state.clauses.top)
            if not state.refuted:
                congruence = Congruence(self.occurrences)
                congruence.run()
            if not self._watch_again() or not self.substitution.run():
                break
        self.congruence_turns.note(state.meter.congruent_gates > before)

    def _add_variables(self, ticks: int) -> None:
        if self.state.refuted:
            return
        before = self.state.variable_count
        self.occurrences.connect(ticks)
        if not self.state.refuted:
            addition = Addition(self.occurrences, self.options.addition_threshold)
            addition.run()
        self._watch_again()
        self.addition_turns.note(self.state.variable_count > before)

    def _eliminate(self, ticks: int) -> None:
        state = self.state
        if state.refuted:
            return
        before = state.eliminated_count
        self.elimination.run(ticks)
        self._watch_again()
        left = state.variable_count - state.eliminated_count - state.assigned
        self.elimination_turns.note(200 * (state.eliminated_count - before) > left)

    def _watch_again(self) -> bool:
        """Go back from occurrence lists to watches. Say whether the formula is not refuted."""
        self.state.collect_garbage()
        return self.state.propagate_root()
