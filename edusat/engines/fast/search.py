# cython: infer_types=True
"""The CDCL loop: propagate, learn from each conflict, and otherwise decide."""

from array import array

from edusat.engines.fast import arrays, layout
from edusat.engines.fast.analysis import Analysis
from edusat.engines.fast.archive import Archive
from edusat.engines.fast.clauses import Clauses
from edusat.engines.fast.cleaning import Cleaning
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.intake import Intake
from edusat.engines.fast.layout import ClauseRef, Literal
from edusat.engines.fast.meter import Meter
from edusat.engines.fast.numbering import Numbering
from edusat.engines.fast.options import Options
from edusat.engines.fast.order import Order
from edusat.engines.fast.phases import Phases
from edusat.engines.fast.proof import Proof
from edusat.engines.fast.reduction import Reduction
from edusat.engines.fast.restarts import Restarts
from edusat.engines.fast.simplification import Simplification
from edusat.engines.fast.state import State
from edusat.engines.fast.vivification import Vivification


class Search:
    """Holds the techniques together, and decides whose turn it is."""

    def __init__(self, options: Options, seed: int, proof: Proof, meter: Meter) -> None:
        self.meter = meter
        self.state = state = State(Clauses(proof), meter)
        self.intake = Intake(state)
        self.analysis = Analysis(state, options)
        self.order = Order(state, options)
        self.numbering = Numbering()
        self.phases = Phases(state, options, seed)
        self.restarts = Restarts(meter, options)
        self.reduction = Reduction(state, options)
        self.archive = Archive(state)
        self.cleaning = Cleaning(state, options)
        self.simplification = Simplification(state, self.archive, self.analysis, options)
        self.vivification = Vivification(state, self.analysis, options)
        self.trail_reuse = options.trail_reuse
        self.assumptions = Stack()
        self.failed = Stack()

    def prepare(
        self, variable_count: int, numbers: "array[int]", assumptions: "array[int]", last: bool
    ) -> None:
        """Take in new clauses, and assumptions without repeats, both as DIMACS literals.

        Both arrays are renumbered in place. `last` promises that no more clauses will come.
        """
        self._backtrack(0)
        self.numbering.translate(numbers)
        self.numbering.translate(assumptions)
        variable_count = max(variable_count, self.intake.highest_variable(numbers))
        variable_count = max(variable_count, self.intake.highest_variable(assumptions))
        if variable_count > self.state.variable_count:
            self._grow(self.state.variable_count, variable_count, False)
        # In a proof, an added variable takes a number that a later clause of the user might use.
        self.simplification.may_add_variables = self.numbering.can_add(
            self.state.variable_count
        ) and (last or not self.state.clauses.proof.wanted)
        if self.state.eliminated_count:
            self.archive.request(numbers)
            self.archive.request(assumptions)
            self._restore()
        self.intake.add_clauses(numbers)
        self.assumptions.size = self.failed.size = 0
        for index in range(len(assumptions)):
            number = assumptions[index]
            literal = 2 * number if number > 0 else 1 - 2 * number
            self.assumptions.push(literal)
            self.state.frozen[literal >> 1] = True
            self.meter.spend(1)

    def _restore(self) -> None:
        """Undo the elimination of the variables that were requested from the archive."""
        revived = self.archive.revived
        if revived.size:
            self.intake.add_clauses(self.archive.take_back())
            self.order.restore(revived)
            self.meter.restored_variables += revived.size
            revived.size = 0

    def _grow(self, known: int, variable_count: int, added: bool) -> None:
        self.state.grow(variable_count)
        self.analysis.grow(variable_count)
        self.phases.grow(variable_count)
        self.order.grow(known, variable_count, added)

    def run(self) -> bool:
        """Whether the clauses have a model in which the assumptions hold.

        Before: `prepare` has been called. After True, the trail is a model of the simplified
        formula. After False, `failed` holds the assumptions to blame, if any.
        """
        state = self.state
        # A conflict at the root ends the loop; any other is one to learn from.
        while state.level or state.propagate_root():
            conflict = state.propagate()
            if conflict != layout.NO_CLAUSE:
                self._learn(conflict)
            elif self._maintain():
                continue
            elif state.level < self.assumptions.size:
                if not self._assume(self.assumptions.items[state.level]):
                    return False
            elif state.assigned + state.eliminated_count == state.variable_count:
                return True
            else:
                self._decide()
        return False

    def _learn(self, conflict: ClauseRef) -> None:
        """Learn a clause, and jump back to the level at which it implies its first literal."""
        state, analysis = self.state, self.analysis
        self.meter.conflicts += 1
        if self.restarts.stable:
            self.phases.note_conflict()
        analysis.analyze(conflict)
        self.order.bump(analysis.involved)
        self.restarts.note_glue(analysis.glue, state.level)
        self._backtrack(analysis.jump_level)
        state.learn(analysis.learned, analysis.glue)

    def _maintain(self) -> bool:
        """Run a technique whose turn has come, and say whether there was one."""
        if self.restarts.restart_due():
            self.restarts.note_restart()
            self._backtrack(self._restart_level())
        elif self.restarts.switch_due():
            self._switch_mode()
        elif self.reduction.due():
            self.reduction.run()
        elif self.phases.rephasing_due() and self.restarts.seeks_a_model():
            self._backtrack(self._assumed_levels())
            self.phases.rephase(self.restarts.conflicts_are_local())
        elif self.simplification.due():
            self._simplify()
        elif self.vivification.due():
            self._backtrack(0)
            self.vivification.run()
        elif self.state.level == 0 and self.cleaning.due():
            self.cleaning.run()
        else:
            return False
        return True

    def _switch_mode(self) -> None:
        """Recency pays where conflicts are local, and does harm elsewhere."""
        self._backtrack(self._assumed_levels())
        self.restarts.switch_mode()
        local = self.restarts.conflicts_are_local()
        self.order.choose(local and not self.restarts.stable)

    def _simplify(self) -> None:
        self._backtrack(0)
        known = self.state.variable_count
        self.simplification.run()
        if self.state.variable_count > known:
            self.numbering.note_added(known, self.state.variable_count)
            self._grow(known, self.state.variable_count, True)

    def _assumed_levels(self) -> int:
        """The first levels belong to the assumptions, one each."""
        return min(self.assumptions.size, self.state.level)

    def _restart_level(self) -> int:
        """Keep the levels that would only be decided again (van der Tak, Ramos and Heule)."""
        state = self.state
        level = self._assumed_levels()
        if self.trail_reuse:
            best = self.order.best()
            while level < state.level and self.order.prefers(
                state.trail[state.level_ends[level]] >> 1, best
            ):
                level += 1
                self.meter.reused_levels += 1
        return level

    def _assume(self, literal: Literal) -> bool:
        """Give the next assumption its level. If it is false, find the assumptions to blame."""
        state = self.state
        if state.values[literal] == layout.UNASSIGNED:
            state.decide(literal)
        elif state.values[literal] == layout.TRUE:
            state.open_level()
        else:
            self.failed.push(literal)
            if state.levels[literal >> 1]:
                reason = state.reasons[literal >> 1]
                if reason == layout.NO_CLAUSE:
                    self.failed.push(literal ^ 1)
                else:
                    self.analysis.find_decisions(reason, self.failed)
            return False
        return True

    def _decide(self) -> None:
        self.meter.decisions += 1
        self.state.decide(self.phases.literal(self.order.best(), self.restarts.stable))

    def _backtrack(self, level: int) -> None:
        if level < self.state.level:
            kept = self.state.level_ends[level]
            self.phases.save(kept)
            self.order.release(kept)
            self.state.backtrack(level)

    def model(self) -> "memoryview[int]":
        numbers = arrays.integers(self.state.variable_count + 1)
        model = numbers  # compiled, this is the typed view of it
        for variable in range(1, self.state.variable_count + 1):
            true = self.state.values[2 * variable] == layout.TRUE
            model[variable] = variable if true else -variable
        self.archive.complete(model)
        before, added = self.numbering.before, self.numbering.added
        for variable in range(before + 1, len(model) - added):
            model[variable] = self.numbering.for_user(model[variable + added])
        return numbers[1 : len(model) - added]

    def core(self) -> set[int]:
        core = set()
        for index in range(self.failed.size):
            literal = self.failed.items[index]
            core.add(self.numbering.for_user(-(literal >> 1) if literal & 1 else literal >> 1))
        return core
