"""Making a failing case small, by delta debugging.

Hypothesis shrinks the choices behind a value, and behind a hard clause set there is only a seed.
This works on the case itself, so it also serves for a file, and for a check that hangs.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, islice, product
from typing import TypeVar

from edusat.deadline import Deadline
from edusat.fuzzing.cases import Case, ClauseCase, Finding, FormulaCase
from edusat.fuzzing.generators import Clauses
from edusat.logic.clauses import is_tautology, merged
from edusat.logic.formula import Formula, variable

T = TypeVar("T")

Attempt = Callable[[Case, float], Finding | None]  # of a case, within some seconds

_SECONDS, _SECONDS_FOR_A_HANG = 60, 20
_SHORT_TIMEOUT = 0.5
_MERGED_VARIABLES = 12


def smallest(finding: Finding, attempt: Attempt, timeout: float) -> Iterator[Finding]:
    """Ever smaller cases that fail the same check in the same way."""
    if finding.kind != "hang":
        yield from _descend(finding, attempt, timeout, _SECONDS)
        return
    # To wait in full at each attempt would take too long, so only the last one is confirmed.
    # If that one was merely slow, the original stands.
    smaller = list(_descend(finding, attempt, min(timeout, _SHORT_TIMEOUT), _SECONDS_FOR_A_HANG))
    if smaller and (found := attempt(smaller[-1].case, timeout)) and found.kind == "hang":
        yield found


def _descend(
    finding: Finding, attempt: Attempt, timeout: float, seconds: float
) -> Iterator[Finding]:
    clock = Deadline()
    tried: set[int] = set()
    start = 0
    while True:
        # After a success the search goes on from the same place, and only then starts over.
        for place, case in islice(enumerate(_smaller(finding.case)), start, None):
            if clock.elapsed() > seconds:
                return
            if (key := hash(repr(case))) in tried:
                continue
            tried.add(key)
            found = attempt(case, timeout)
            if found and (found.check, found.kind) == (finding.check, finding.kind):
                finding, start = found, place
                yield finding
                break
        else:
            if start == 0:
                return
            start = 0


def _smaller(case: Case) -> Iterator[Case]:
    if isinstance(case, ClauseCase):
        if case.unused:
            yield replace(case, unused=0)
        yield from (replace(case, clauses=each) for each in _smaller_clause_sets(case.clauses))
    elif isinstance(case, FormulaCase):
        lists = _smaller_lists(case.formulas, shortest=1)
        yield from (replace(case, formulas=each) for each in lists)
    else:
        yield from (replace(case, data=bytes(each)) for each in _with_gaps(list(case.data)))


def _with_gaps(items: list[T]) -> Iterator[list[T]]:
    """Without a half, then without a quarter, and so on down to one item."""
    size = len(items)
    while size:
        size = (size + 1) // 2
        for start in range(0, len(items), size):
            yield items[:start] + items[start + size :]
        if size == 1:
            return


def _smaller_clause_sets(clauses: Clauses) -> Iterator[Clauses]:
    yield from _with_gaps(clauses)
    variables = sorted({abs(literal) for clause in clauses for literal in clause})
    for true in (sign * each for each in variables for sign in (1, -1)):
        yield [[x for x in clause if x != -true] for clause in clauses if true not in clause]
    for place, clause in enumerate(clauses):
        for gap in range(len(clause)):
            yield [*clauses[:place], clause[:gap] + clause[gap + 1 :], *clauses[place + 1 :]]
    if variables and variables[-1] > len(variables):
        yield _renamed(clauses, {old: new for new, old in enumerate(variables, 1)})
    if len(variables) <= _MERGED_VARIABLES:
        for (kept, gone), sign in product(combinations(variables, 2), (1, -1)):
            # Tautologies and repeats would be a distraction, or bring out some other fault.
            tidy = map(merged, _renamed(clauses, {gone: sign * kept}))
            yield [list(clause) for clause in tidy if not is_tautology(clause)]
    if clauses != sorted(clauses):  # so that a fault looks the same, whichever case showed it
        yield sorted(clauses)


def _renamed(clauses: Clauses, new: dict[int, int]) -> Clauses:
    new = new | {-old: -literal for old, literal in new.items()}
    return [[new.get(literal, literal) for literal in clause] for clause in clauses]


def _smaller_lists(formulas: list[Formula], shortest: int) -> Iterator[list[Formula]]:
    yield from (each for each in _with_gaps(formulas) if len(each) >= shortest)
    for place, formula in enumerate(formulas):
        for smaller in _smaller_formulas(formula):
            yield [*formulas[:place], smaller, *formulas[place + 1 :]]


def _smaller_formulas(formula: Formula) -> Iterator[Formula]:
    yield from formula.operands
    if formula.name != "p":
        yield variable("p")
    if formula.operands:
        for operands in _smaller_lists(list(formula.operands), min(len(formula.operands), 2)):
            yield Formula(formula.kind, operands)
