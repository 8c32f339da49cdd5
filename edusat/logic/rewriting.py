"""The course's steps towards clausal form, up to the distribution.

They work on the syntax tree, since sympy would reorder what the student wrote.
"""

from collections.abc import Callable
from functools import reduce

from edusat.logic.formula import (
    AND,
    BOTTOM,
    FALSE,
    IFF,
    IMPLIES,
    NOT,
    OR,
    TOP,
    TRUE,
    VARIABLE,
    XOR,
    Formula,
    conjunction,
    disjunction,
    fold,
    negation,
)


def remove_biconditionals(formula: Formula) -> Formula:
    """A ↔ B becomes (A → B) ∧ (B → A), and A ⊕ B becomes (A ∨ B) ∧ (¬A ∨ ¬B)."""

    def exclusive(a: Formula, b: Formula) -> Formula:
        return conjunction([disjunction([a, b]), disjunction([negation(a), negation(b)])])

    def rewrite(node: Formula, inner: list[Formula]) -> Formula:
        if node.kind == IFF:
            return conjunction([Formula(IMPLIES, inner), Formula(IMPLIES, reversed(inner))])
        return reduce(exclusive, inner) if node.kind == XOR else _with(node, inner)

    return fold(formula, rewrite)


def remove_implications(formula: Formula) -> Formula:
    """A → B becomes ¬A ∨ B."""

    def rewrite(node: Formula, inner: list[Formula]) -> Formula:
        if node.kind == IMPLIES:
            return disjunction([negation(inner[0]), inner[1]])
        return _with(node, inner)

    return fold(formula, rewrite)


def push_negations(formula: Formula) -> Formula:
    """De Morgan's laws and double negation, until ¬ stands only before variables."""

    def both_ways(node: Formula, inner: list[tuple[Formula, Formula]]) -> tuple[Formula, Formula]:
        if node.kind == VARIABLE:
            return node, negation(node)
        if node.kind == NOT:
            return inner[0][1], inner[0][0]
        if not inner:
            return node, FALSE if node.kind == TOP else TRUE
        plain, negated = zip(*inner, strict=True)
        return Formula(node.kind, plain), Formula(OR if node.kind == AND else AND, negated)

    return fold(formula, both_ways)[0]


def remove_constants(formula: Formula) -> Formula:
    """A ∧ ⊤ and A ∨ ⊥ become A; A ∧ ⊥ becomes ⊥, and A ∨ ⊤ becomes ⊤."""

    def rewrite(node: Formula, inner: list[Formula]) -> Formula:
        if node.kind == AND:
            rest = [each for each in inner if each.kind != TOP]
            return FALSE if any(each.kind == BOTTOM for each in rest) else conjunction(rest)
        if node.kind == OR:
            rest = [each for each in inner if each.kind != BOTTOM]
            return TRUE if any(each.kind == TOP for each in rest) else disjunction(rest)
        return node

    return fold(formula, rewrite)


def _with(node: Formula, operands: list[Formula]) -> Formula:
    return Formula(node.kind, operands) if operands else node


Stage = Callable[[Formula], Formula]

# Each stage, after the signs that make it necessary.
STAGES: list[tuple[set[str], Stage]] = [
    ({IFF, XOR}, remove_biconditionals),
    ({IFF, IMPLIES}, remove_implications),
    ({IFF, XOR, IMPLIES, NOT}, push_negations),
    ({TOP, BOTTOM}, remove_constants),
]
