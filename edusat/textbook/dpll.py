"""DPLL: try a value, follow what it forces, and go back when a clause turns false.

    variable    a number from 1 up
    literal     3 says that variable 3 is true, and its complement -3 says that it is false
    clause      a list of literals. It is satisfied if one of them is true, so [] never is
    tautology   a clause with a literal and its complement, which is always satisfied
    model       literals that satisfy every clause, whatever values the other variables have
    free        a literal whose variable has no value yet
    trail       the literals that are true so far, oldest first
    conflict    a clause whose literals are all false
    unit        a clause with one free literal and the rest false, which forces that literal
    decision    a literal that nothing forced: we only try it

Davis-Putnam deals with both values of a variable at once, and pays with new clauses. DPLL tries
one value and then the other, so it adds no clause. The price is time, which can be exponential.
"""

Clause = list[int]


def dpll(clauses: list[Clause]) -> list[int] | None:
    """A model of the clauses, or None if they have none.

    >>> dpll([[1, 2], [-1, 3], [-1, -3]])
    [-1, 2]
    """
    clauses = _tidied(clauses)
    trail: list[int] = []
    decisions: list[int] = []
    while left := _what_is_left(clauses, trail):
        shortest = min(left, key=lambda index: len(left[index]))  # the first, in a tie
        free = left[shortest]
        if len(free) == 0:  # a conflict
            if not decisions:
                return None
            # Backtrack. The last decision failed, so its complement is forced, and is no decision.
            failed = decisions.pop()
            del trail[trail.index(failed) :]
            trail.append(-failed)
        elif len(free) == 1:  # a unit
            trail.append(free[0])
        else:  # nothing is forced, so decide
            variable = min(abs(literal) for clause in left.values() for literal in clause)
            decisions.append(variable)
            trail.append(variable)
    return trail


def _what_is_left(clauses: list[Clause], trail: list[int]) -> dict[int, Clause]:
    """The free literals of each clause that is not yet satisfied, by its index in `clauses`."""
    true = set(trail)
    return {
        index: [literal for literal in clause if -literal not in true]
        for index, clause in enumerate(clauses)
        if true.isdisjoint(clause)
    }


def _tidied(clauses: list[Clause]) -> list[Clause]:
    """A copy with no tautologies, and with no literal twice in a clause."""
    return [
        list(dict.fromkeys(clause))  # unlike a set, this keeps the order
        for clause in clauses
        if not any(-literal in clause for literal in clause)
    ]
