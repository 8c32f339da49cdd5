"""Davis-Putnam: remove the variables one by one, by resolution.

    variable    a number from 1 up
    literal     3 says that variable 3 is true, and its complement -3 says that it is false
    clause      a list of literals. It is satisfied if one of them is true, so [] never is
    tautology   a clause with a literal and its complement, which is always satisfied
    model       literals that satisfy every clause, whatever values the other variables have
    free        a literal whose variable has no value yet
    resolvent   [1, 2] and [-1, 3] are the parents of the resolvent [2, 3], which follows from them
    subsume     [2] subsumes [2, 3]: the second has every literal of the first, so it adds nothing

Put all the resolvents on a variable in the place of the clauses that have it. The variable is
gone, and the new clauses have a model exactly if the old ones had one. Repeat until [] appears,
or no clause is left. The price is memory: the number of clauses can grow exponentially.
"""

Clause = list[int]


def davis_putnam(clauses: list[Clause]) -> list[int] | None:
    """A model of the clauses, or None if they have none.

    >>> davis_putnam([[1, 2], [-1, 3], [-1, -3]])
    [-1, 2]
    """
    clauses = _tidied(clauses)
    removed: list[tuple[int, list[Clause]]] = []  # each variable, with the clauses that had it
    while clauses:
        if [] in clauses:
            return None
        variable = min(abs(literal) for clause in clauses for literal in clause)
        parents = [clause for clause in clauses if variable in clause or -variable in clause]
        removed.append((variable, parents))
        clauses = [clause for clause in clauses if clause not in parents]
        for resolvent in _resolvents(variable, parents):
            if not any(_subsumes(clause, resolvent) for clause in clauses):
                clauses = [clause for clause in clauses if not _subsumes(resolvent, clause)]
                clauses.append(resolvent)
    return _model(removed)


def _resolvents(variable: int, parents: list[Clause]) -> list[Clause]:
    """There are none if the variable has only one sign. Then its clauses just go."""
    positives = [clause for clause in parents if variable in clause]
    negatives = [clause for clause in parents if -variable in clause]
    pairs = [positive + negative for positive in positives for negative in negatives]
    return _tidied([[literal for literal in pair if abs(literal) != variable] for pair in pairs])


def _subsumes(small: Clause, large: Clause) -> bool:
    return set(small).issubset(large)


def _model(removed: list[tuple[int, list[Clause]]]) -> list[int]:
    """Bring the variables back, the last one first, and satisfy the clauses that had each."""
    true: set[int] = set()
    for variable, parents in reversed(removed):
        value = -variable if any(-variable in clause for clause in parents) else variable
        for clause in parents:
            if value not in clause and true.isdisjoint(clause):
                free = [other for other in clause if other != variable and -other not in true]
                if free:
                    true.add(free[0])
                else:
                    # This is safe. The resolvents of this clause hold, and its other literals
                    # are all false, so each clause with -variable has some other true literal.
                    value = variable
        true.add(value)
    return sorted(true, key=abs)


def _tidied(clauses: list[Clause]) -> list[Clause]:
    """A copy with no tautologies, and with no literal twice in a clause."""
    return [
        list(dict.fromkeys(clause))  # unlike a set, this keeps the order
        for clause in clauses
        if not any(-literal in clause for literal in clause)
    ]
