import runpy
import signal
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given

from edusat.testing import assert_correct_solver, assert_solves, clause_sets

solve = runpy.run_path(str(Path(__file__).with_name("solver.py")))["solve"]
right = partial(solve, fault=None)


def as_dictionary(clauses):
    model = right(clauses)
    clauses.clear()  # which must not disturb the check
    return False if model is None else {abs(literal): literal > 0 for literal in model}


@pytest.mark.parametrize("solver", [right, as_dictionary, lambda c: right(c) is not None])
def test_a_right_solver_passes_in_each_form(solver):
    calls = []
    assert_correct_solver(lambda clauses: calls.append(1) or solver(clauses), examples=30)
    assert len(calls) > 30  # the renamed copies too


@given(clause_sets())
def test_the_strategies_and_the_assertion_go_together(clauses):
    assert_solves(right, clauses)


@pytest.mark.parametrize(
    ("solver", "expected"),
    [
        (lambda clauses: None, r"Wrong verdict .*\nclauses = \[\]$"),
        (lambda clauses: True, r"Wrong verdict .*\nclauses = \[\[\]\]$"),
        (lambda clauses: right(clauses) and [], r"Wrong model .*\nclauses = \[\[-?1\]\]$"),
        (lambda clauses: "SAT", r"Unreadable output .*returns 'SAT'"),
        (lambda clauses: [True], r"Unreadable output"),
        (lambda clauses: 1 / 0, r"Crash .*ZeroDivisionError.* in test_homework.py, line"),
    ],
)
def test_a_wrong_solver_fails_with_a_small_counterexample(solver, expected):
    with pytest.raises(AssertionError, match=expected):
        assert_correct_solver(solver)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there are no alarms here")
def test_an_endless_loop_is_reported_and_shrunk():
    def endless(clauses):
        while clauses:
            pass
        return []

    with pytest.raises(AssertionError, match=r"Hang \(endless\).*\nclauses = \[\[\]\]$"):
        assert_correct_solver(endless, timeout=0.1)
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_one_clause_set_is_reported_as_it_was_given():
    with pytest.raises(AssertionError, match=r"clauses = \[\[1, 2\], \[-1\]\]"):
        assert_solves(lambda clauses: [1, 2], [(1, 2), (-1,)])


@pytest.mark.parametrize("options", [{"examples": 0}, {"families": []}, {"families": ["formulas"]}])
def test_a_campaign_that_would_test_nothing_is_refused(options):
    with pytest.raises(ValueError, match="cannot be"):
        assert_correct_solver(right, **options)
