"""Checking what a row of the table or a node of the tree says about the state of a search."""

from collections import Counter
from typing import NamedTuple

from edusat.engines.course.assignment import CONTRADICTED, OPEN, SATISFIED, UNIT
from edusat.engines.course.cdcl import WRONG_BACKJUMP, Cdcl
from edusat.engines.course.dpll import Dpll
from edusat.engines.course.heuristics import moms_scores
from edusat.engines.course.objections import no_such_clause
from edusat.engines.course.procedure import Step
from edusat.engines.course.search_rules import (
    MISSED_CONFLICT,
    MISSED_UNIT,
    NO_CONFLICT,
    NOT_UNIT,
    WRONG_BACKTRACK,
    WRONG_DECISION,
)
from edusat.exercises.answers.runs.entries import (
    ClausesLeft,
    Decision,
    Fact,
    Level,
    Numbers,
    Scores,
)
from edusat.exercises.judging.clause_sets import against_strikes, difference, misplaced
from edusat.exercises.judging.slips import WRONG_CELL, Slip
from edusat.logic.clauses import Clause
from edusat.messages import Message

# For each column: the mistake of listing a clause that is not so, and of leaving one out.
_MISTAKES = {
    SATISFIED: (WRONG_CELL, WRONG_CELL),
    CONTRADICTED: (NO_CONFLICT, MISSED_CONFLICT),
    UNIT: (NOT_UNIT, MISSED_UNIT),
}
_STATES = {
    SATISFIED: Message("satisfied"),
    CONTRADICTED: Message("contradicted"),
    UNIT: Message("unit"),
}


class Place(NamedTuple):
    """What the row assigns: values that it only repeats, a new one, or nothing."""

    repeats: tuple[int, ...] = ()
    is_new: bool = False


class _Moment(NamedTuple):
    """A row tells of the time when the trail had grown from `start` literals to `end`."""

    start: int
    end: int
    is_past: bool = False  # then the clauses learned since may be listed or not


def level_that_stays(search: Dpll, last: Step | None) -> int | None:
    """The highest level that outlasts the conflict at hand. None if there is no conflict."""
    if last and last.rule == "backjump":
        return search.assignment.level
    is_a_model = search.settings.all_models and not search.assignment.unsatisfied
    if not (search.must_go_back or is_a_model or any(search.conflicts())):
        return None
    if not isinstance(search, Cdcl):
        return max(search.highest_unmarked_level() - 1, 0)
    due = next(search.moves(), None)
    return due.level if due and due.rule == "backjump" else search.assignment.level


def against_cell(fact: Fact, search: Dpll, place: Place, last: Step | None) -> Slip | None:
    if isinstance(fact, Level):
        return _against_level(fact, search, place, last)
    if isinstance(fact, Decision):
        return _against_decision(fact.literal, search, place)
    slips = []
    for moment in _moments(search, place, last):
        if isinstance(fact, Numbers):
            slips.append(_against_numbers(fact, search, moment))
        elif isinstance(fact, Scores):
            slips.append(_against_scores(fact, search, moment))
        elif isinstance(fact, ClausesLeft):
            slips.append(_against_set(fact, search, moment))
        else:
            slips.append(misplaced())
    return slips[0] if all(slips) else None


def _moments(search: Dpll, place: Place, last: Step | None) -> list[_Moment]:
    state = search.assignment
    size = len(state.trail)
    if place.repeats:
        places = [state.trail.index(literal) for literal in place.repeats]
        end = max(places) + 1
        return [_Moment(start, end, True) for start in {min(places), end - 1}]
    now = _Moment(max(size - 1, 0), size)
    if place.is_new or level_that_stays(search, last) is None:
        return [now]
    # A block may open with a row for level 0, before its values or in their place.
    return [now, _Moment(0, 0, True), _Moment(0, [*state.level_starts, size][0], True)]


def _against_level(fact: Level, search: Dpll, place: Place, last: Step | None) -> Slip | None:
    state = search.assignment
    level = state.level_of[place.repeats[-1]] if place.repeats else state.level
    staying = None if place.is_new or place.repeats else level_that_stays(search, last)
    if fact.level != level and (staying is None or fact.level > staying):
        reasons = search.assignment.reason
        is_learned = bool(place.is_new and reasons.get(state.trail[-1], 0) > _inputs(search))
        went_back = last is not None and last.rule == "backtrack"
        mistake = WRONG_BACKTRACK if went_back else WRONG_DECISION
        why = Message("the level here is {level}, not {given}", level=level, given=fact.level)
        return Slip(WRONG_BACKJUMP if is_learned else mistake, [why], False)
    if fact.is_marked and not isinstance(search, Cdcl) and fact.level not in search.marked:
        why = Message(
            "level {level} is not marked, so it has a value left to try", level=fact.level
        )
        return Slip(WRONG_BACKTRACK, [why], False)
    return None


def _inputs(search: Dpll) -> int:
    return len(search.problem.clauses)


def _against_decision(literal: int, search: Dpll, place: Place) -> Slip | None:
    state = search.assignment
    own = place.repeats or state.trail[-1:]
    levels = {state.level_of[each] for each in own} - {0}
    if literal in own or literal in map(state.decision, levels):
        return None
    why = Message(
        "the literal {literal} does not agree with the value in its row",
        literal=search.problem.show(literal),
    )
    return Slip(WRONG_DECISION, [why], False)


def _restricted(search: Dpll, length: int) -> dict[int, Clause]:
    """What is left of each clause that the first literals of the trail do not satisfy."""
    true = set(search.assignment.trail[:length])
    return {
        number: tuple(literal for literal in clause if -literal not in true)
        for number, clause in search.assignment.clauses.items()
        if true.isdisjoint(clause)
    }


def _having(state: str, search: Dpll, length: int) -> set[int]:
    left = _restricted(search, length)
    if state == SATISFIED:
        return search.assignment.clauses.keys() - left.keys()
    return {n for n, c in left.items() if (CONTRADICTED, UNIT, OPEN)[min(len(c), 2)] == state}


def _against_numbers(fact: Numbers, search: Dpll, moment: _Moment) -> Slip | None:
    if fact.column:
        return _against_column(fact.column, fact.cells[0], search, moment)
    columns = list(_STATES)
    for cell in fact.cells:
        fitting = [each for each in columns if not _against_column(each, cell, search, moment)]
        if not fitting:
            # The column that shares most with the cell is the one that was meant.
            shared = {c: len(cell & _having(c, search, moment.end)) for c in columns or _STATES}
            meant = max(reversed(shared), key=shared.__getitem__)
            return _against_column(meant, cell, search, moment) or misplaced()
        columns = columns[columns.index(fitting[0]) + 1 :]
    return None


def _against_column(state: str, given: set[int], search: Dpll, moment: _Moment) -> Slip | None:
    """A cell may list the clauses that became so in its row, or all that are so."""
    every = _having(state, search, moment.end)
    new = every - _having(state, search, moment.start) if moment.end else every
    optional = {number for number in every if moment.is_past and number > _inputs(search)}
    if any(right - optional <= given <= right for right in (new, every) if given or not new):
        return None
    name, (if_surplus, if_missing) = _STATES[state], _MISTAKES[state]
    if unknown := given - search.assignment.clauses.keys():
        return Slip(if_surplus, [no_such_clause(min(unknown))], False)
    if surplus := given - every:
        why = Message("clause {number} is not {state} here", number=min(surplus), state=name)
        return Slip(if_surplus, [why], False)
    if state == SATISFIED and new <= given:
        why = Message("clause {number} was satisfied before this row", number=min(given - new))
        return Slip(if_surplus, [why], False)
    missing = min(new - given - optional or every - given)
    why = Message("clause {number} is {state} here, and is not listed", number=missing, state=name)
    return Slip(if_missing, [why], False)


def _against_scores(fact: Scores, search: Dpll, moment: _Moment) -> Slip | None:
    """The scores may stand in the row of their decision, or in the row before it."""
    trail, slips = search.assignment.trail, []
    for length in (moment.start, moment.end):
        clauses = list(_restricted(search, length).values())
        fewest = min(map(len, clauses), default=0)
        is_moms = search.settings.heuristic == "moms"
        counts = Counter(x for c in clauses if len(c) == fewest or not is_moms for x in c)
        totals = moms_scores(counts) if is_moms else {}
        for given, score in fact.scores:
            literal = given or (trail[moment.end - 1] if moment.end else 0)
            if not literal:
                return misplaced()
            if score not in (counts[literal], totals.get(abs(literal), counts[literal])):
                why = Message(
                    "{literal} has {count} as its count here, not {given}",
                    literal=search.problem.show(literal),
                    count=counts[literal],
                    given=score,
                )
                slips.append(Slip(WRONG_DECISION, [why], False))
                break
        else:
            return None
    return slips[0]


def _against_set(fact: ClausesLeft, search: Dpll, moment: _Moment) -> Slip | None:
    left = _restricted(search, moment.end)
    learned = {number for number in left if number > _inputs(search)}
    state = search.assignment
    true = set(state.trail[: moment.end])
    struck = against_strikes(fact, true, state.clauses.values(), search.problem)
    return difference(fact.items, left, search.problem, learned) or struck
