"""WalkSAT: guess a value for every variable, then repair one false clause at a time.

    variable    a number from 1 up
    literal     3 says that variable 3 is true, and its complement -3 says that it is false
    clause      a list of literals. It is satisfied if one of them is true, so [] never is
    guess       a set with one literal of each variable: the one that is true for now
    model       a guess that satisfies every clause
    flip        to give one variable its other value
    noise       how often the flip is a random one, which gets the search out of dead ends

A flip that repairs one clause may break others, so the search could go on for ever. It gives up
after MAX_FLIPS flips. So None only means "not found": WalkSAT never shows that there is no model.
"""

from random import Random

Clause = list[int]

MAX_FLIPS = 10_000
NOISE = 0.5


def walksat(clauses: list[Clause]) -> list[int] | None:
    """A model of the clauses, or None if it finds none. There may still be one.

    >>> walksat([[1, 2], [-1, 2], [-1, -2]])
    [-1, 2]
    """
    if [] in clauses:
        return None  # no flip can repair it
    clauses = [list(dict.fromkeys(clause)) for clause in clauses]  # no literal twice in a clause
    chance = Random(0)  # a fixed seed, so that the same clauses give the same run
    variables = sorted({abs(literal) for clause in clauses for literal in clause})
    guess = {chance.choice([variable, -variable]) for variable in variables}
    for _ in range(MAX_FLIPS):
        false = _false_clauses(clauses, guess)
        if not false:
            return sorted(guess, key=abs)
        clause = chance.choice(false)
        neighbours = [_flipped(guess, literal) for literal in clause]
        if chance.random() < NOISE:
            guess = chance.choice(neighbours)
        else:
            guess = min(neighbours, key=lambda neighbour: len(_false_clauses(clauses, neighbour)))
    return None


def _false_clauses(clauses: list[Clause], guess: set[int]) -> list[Clause]:
    return [clause for clause in clauses if guess.isdisjoint(clause)]


def _flipped(guess: set[int], literal: int) -> set[int]:
    """A copy of the guess in which this false literal is true."""
    return (guess - {-literal}) | {literal}
