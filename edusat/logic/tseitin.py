"""Clauses of linear size for any formula, at the price of auxiliary variables."""

from collections.abc import Callable, Mapping
from functools import reduce

from edusat.logic.clauses import Clause
from edusat.logic.formula import AND, IFF, IMPLIES, NOT, TOP, VARIABLE, XOR, Formula, fold


def tseitin(formula: Formula, numbers: Mapping[str, int], fresh: Callable[[], int]) -> list[Clause]:
    """Name each connective with a fresh variable, and assert the outermost.

    Each name is defined in both directions, so a model of the formula extends in exactly one way
    and the number of models stays the same.
    """
    clauses: list[Clause] = []

    def either(literals: list[int]) -> int:
        name = fresh()
        clauses.append((-name, *literals))
        clauses.extend((name, -each) for each in literals)
        return name

    def both(literals: list[int]) -> int:
        name = fresh()
        clauses.extend((-name, each) for each in literals)
        clauses.append((name, *[-each for each in literals]))
        return name

    def differ(a: int, b: int) -> int:
        name = fresh()
        clauses.extend([(-name, a, b), (-name, -a, -b), (name, -a, b), (name, a, -b)])
        return name

    def literal_for(node: Formula, inner: list[int]) -> int:
        if node.kind == VARIABLE:
            return numbers[node.name]
        if node.kind == NOT:
            return -inner[0]
        if node.kind == IMPLIES:
            return either([-inner[0], inner[1]])
        if node.kind == IFF:
            return differ(inner[0], -inner[1])
        if node.kind == XOR:
            return reduce(differ, inner)
        return both(inner) if node.kind in (AND, TOP) else either(inner)

    outermost = fold(formula, literal_for)
    return [*clauses, (outermost,)]
