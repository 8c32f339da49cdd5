"""DPLL as in Russell and Norvig: pure literals first, and any unassigned variable may be decided.

The book writes it as a recursion; a marked level here is the second recursive call there.
"""

from collections.abc import Iterator
from itertools import islice

from edusat.engines.dpll import Dpll
from edusat.engines.procedure import Step


class DpllPure(Dpll):
    rules = ("decide", "pure", "unit", "conflict", "backtrack")

    def kinds_of_move(self) -> list[Iterator[Step]]:
        return [self.conflicts(), self.pure_literals(), self.units(), self.decisions()]

    def pure_literals(self) -> Iterator[Step]:
        for variable in self.assignment.candidates():
            for literal in (variable, -variable):
                if not self.assignment.unsatisfied_with[-literal]:
                    yield Step("pure", literal)

    def decidable(self) -> Iterator[int]:
        free = filter(self.assignment.is_free, range(1, self.assignment.variable_count + 1))
        literals = (literal for variable in free for literal in (variable, -variable))
        return islice(literals, 1) if self.heuristic else literals

    def apply(self, move: Step) -> None:
        match move:
            case Step("pure", literal=int(literal)):
                self.assignment.assign(literal)
            case _:
                super().apply(move)
