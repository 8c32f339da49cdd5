# cython: infer_types=True
"""Classes of literals that have had the same value in every model so far."""

from edusat.engines.fast import layout
from edusat.engines.fast.containers import Stack
from edusat.engines.fast.layout import Literal
from edusat.engines.fast.neighbourhood import Neighbourhood

_BORDER = -1


class Partition:
    """The classes lie in one stack, each above a border. A class's top literal is its head.

    Invariant: every class has two literals or more, and they keep their order. So a head stays a
    head, and the class of constants is the one whose head is ALWAYS.
    """

    def __init__(self, near: Neighbourhood) -> None:
        self.near = near
        self.literals = Stack()
        self.spare = Stack()
        self.parity = 0

    def begin(self) -> None:
        """Make one class of the true literals, nearest on top. Before: there is a model."""
        near, literals = self.near, self.literals
        literals.size = 0
        literals.push(_BORDER)
        for variable in range(near.inner.variable_count, 0, -1):
            if near.may_be_defined(variable):
                literals.push(2 * variable + (near.inner.values[2 * variable] == layout.FALSE))
        literals.push(layout.ALWAYS)
        self._drop_lone_head()

    def has_pair(self) -> bool:
        return self.literals.size > 0

    def head(self) -> Literal:
        return self.literals.items[self.literals.size - 1]

    def second(self) -> Literal:
        return self.literals.items[self.literals.size - 2]

    def drop_second(self) -> None:
        self.literals.items[self.literals.size - 2] = self.head()
        self.literals.size -= 1
        self._drop_lone_head()

    def _drop_lone_head(self) -> None:
        if self.second() == _BORDER:
            self.literals.size -= 2

    def wish_apart(self) -> None:
        """Ask for a model in which every other literal is false, and all that seem constant."""
        self.parity ^= 1
        constant = False
        for index in range(self.literals.size - 1, 0, -1):
            literal = self.literals.items[index]
            if literal == _BORDER or literal == layout.ALWAYS:
                constant = literal == layout.ALWAYS
            else:
                denied = 1 if constant else (index + self.parity) & 1
                self.near.wishes[literal >> 1] = literal ^ denied

    def refine(self) -> None:
        """Split each class into its false and its true literals. Before: there is a model."""
        literals = self.literals
        self.spare.size = start = 0
        for end in range(1, literals.size + 1):
            if end == literals.size or literals.items[end] == _BORDER:
                self._keep_part(start + 1, end, layout.FALSE)
                self._keep_part(start + 1, end, layout.TRUE)
                start = end
        self.near.inner.meter.spend(literals.size)
        self.literals, self.spare = self.spare, literals

    def _keep_part(self, start: int, end: int, value: int) -> None:
        border = self.spare.size
        self.spare.push(_BORDER)
        for index in range(start, end):
            if self.near.inner.values[self.literals.items[index]] == value:
                self.spare.push(self.literals.items[index])
        if self.spare.size <= border + 2:
            self.spare.size = border
