"""CDCL: DPLL that learns a clause from each conflict.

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
    reason      the clause that forced a literal
    level       how many decisions are on the trail

DPLL undoes the last decision, and forgets why it failed. CDCL finds the decisions that caused the
conflict, and adds a clause which says that they are not all true. It never makes that mistake
again, and it can jump back over the decisions that had no part in it.
"""

Clause = list[int]


def cdcl(clauses: list[Clause]) -> list[int] | None:
    """A model of the clauses, or None if they have none.

    >>> cdcl([[1, 2], [-1, 3], [-1, -3]])
    [-1, 2]
    """
    clauses = _tidied(clauses)
    trail: list[int] = []
    decisions: list[int] = []
    reasons: dict[int, Clause] = {}
    while left := _what_is_left(clauses, trail):
        shortest = min(left, key=lambda index: len(left[index]))  # the first, in a tie
        free = left[shortest]
        if len(free) == 0:  # a conflict
            if not decisions:
                return None
            # Learn. The last decision is always a cause, as no clause was unit before it.
            causes = _causes(clauses[shortest], trail, reasons)
            blamed = [decision for decision in decisions if decision in causes]
            clauses.append([-decision for decision in blamed])
            # Backjump to the lowest level at which the new clause is unit.
            level = decisions.index(blamed[-2]) + 1 if len(blamed) > 1 else 0
            del trail[trail.index(decisions[level]) :]
            del decisions[level:]
            reasons = {literal: reasons[literal] for literal in trail if literal in reasons}
        elif len(free) == 1:  # a unit
            trail.append(free[0])
            reasons[free[0]] = clauses[shortest]
        else:  # nothing is forced, so decide
            variable = min(abs(literal) for clause in left.values() for literal in clause)
            decisions.append(variable)
            trail.append(variable)
    return trail


def _causes(conflict: Clause, trail: list[int], reasons: dict[int, Clause]) -> set[int]:
    """The literals that led to the conflict: those that made it false, their causes, and so on."""
    causes = {-literal for literal in conflict}
    for literal in reversed(trail):
        if literal in causes and literal in reasons:
            causes.update(-other for other in reasons[literal] if other != literal)
    return causes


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
