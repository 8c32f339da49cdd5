"""Hypothesis strategies for clause sets and formulas."""

from itertools import product

from hypothesis import strategies as st

from edusat.logic import formula as tree
from edusat.logic.formula import Formula

NAMES = ("p", "q", "r", "s", "x2", "x10")
Clauses = list[list[int]]


def tiny_clause_sets(variables: int = 4) -> st.SearchStrategy[Clauses]:
    """With all that is degenerate: empty clauses, repeated literals, tautologies, no clauses."""
    literals = st.sampled_from([sign * v for v, sign in product(range(1, variables + 1), (1, -1))])
    return st.lists(st.lists(literals, max_size=4), max_size=8)


@st.composite
def threshold_clause_sets(draw: st.DrawFn, most_variables: int = 9) -> Clauses:
    """Random 3-SAT at about 4.3 clauses a variable, where both answers need search."""
    variables = draw(st.integers(4, most_variables))
    chance = draw(st.randoms(use_true_random=True))
    return [
        [v * chance.choice((1, -1)) for v in chance.sample(range(1, variables + 1), 3)]
        for _ in range(round(variables * draw(st.floats(3.5, 6))))
    ]


def clause_sets() -> st.SearchStrategy[Clauses]:
    return tiny_clause_sets() | threshold_clause_sets()


def formulas(most_leaves: int = 12) -> st.SearchStrategy[Formula]:
    leaves = st.sampled_from([*map(tree.variable, NAMES * 2), tree.TRUE, tree.FALSE])

    def compound(inner: st.SearchStrategy[Formula]) -> st.SearchStrategy[Formula]:
        chains = st.sampled_from((tree.AND, tree.OR, tree.XOR))
        arrows = st.sampled_from((tree.IMPLIES, tree.IFF))
        return st.one_of(
            inner.map(tree.negation),
            st.builds(Formula, chains, st.lists(inner, min_size=2, max_size=3)),
            st.builds(Formula, arrows, st.tuples(inner, inner)),
        )

    return st.recursive(leaves, compound, max_leaves=most_leaves)
