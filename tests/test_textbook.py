"""The textbook solvers are right, stand alone, and take the course procedures' default steps."""

import ast
import doctest
import inspect
import random
import runpy
import subprocess
import sys
from copy import deepcopy

import pytest

from edusat import textbook
from edusat.engines.course.dpll import Dpll
from edusat.engines.run import run_engine, start_procedure
from edusat.engines.settings import Settings
from edusat.fuzzing import generators
from edusat.fuzzing.cases import ClauseCase
from edusat.fuzzing.itself import Edusat
from edusat.fuzzing.trial import run_checks
from edusat.logic.clauses import ClauseSet, merged
from edusat.testing import assert_correct_solver, assert_solves
from edusat.textbook import cdcl, davis_putnam, dpll, walksat

every_solver = pytest.mark.parametrize("solve", [davis_putnam, dpll, cdcl, walksat])


@pytest.fixture(autouse=True)
def fewer_flips(monkeypatch):
    """WalkSAT uses them all on each set that has no model."""
    monkeypatch.setattr(inspect.getmodule(walksat), "MAX_FLIPS", 1000)


def clause_sets(count, most_variables):
    """Hard enough for conflicts. Some have gaps, repeats, tautologies and units."""
    chance = random.Random(0)
    for _ in range(count):
        size = chance.randint(3, most_variables)
        clauses = generators.random_ksat(chance, size, round(size * chance.uniform(1, 5)))
        for _ in range(chance.randint(0, 4)):
            odd = [chance.choice((1, -1)) * chance.randint(1, size + 3) for _ in range(3)]
            clauses.insert(chance.randrange(len(clauses)), chance.choices(odd, k=3))
        yield clauses


def problem_of(clauses):
    highest = max(abs(literal) for clause in clauses for literal in clause)
    return ClauseSet([f"x{n}" for n in range(1, highest + 1)], list(map(merged, clauses)))


def record_calls(monkeypatch, solve, helper):
    """A list that gets the arguments of each call of one of the solver's helpers."""
    module, calls = inspect.getmodule(solve), []
    real = getattr(module, helper)

    def recording(*arguments):
        calls.append([list(each) if isinstance(each, list) else each for each in arguments])
        return real(*arguments)

    monkeypatch.setattr(module, helper, recording)
    return calls


@every_solver
def test_it_passes_the_test_for_homework(solve):
    assert_correct_solver(solve, examples=100)


@every_solver
@pytest.mark.parametrize(
    "clauses",
    [
        [],
        [[]],
        [[1], []],
        [[1, -1], []],
        [[1, -1]],
        [[1, -1, 2], [-2]],
        [[1, -1], [1], [-1, 2]],
        [[1, 1], [-1, -1]],
        [[-1, -1, 2], [1, 1], [1, 1]],
        [[7, 1000], [-7, 40], [-7, -40]],
    ],
    ids=str,
)
def test_odd_clause_sets(solve, clauses):
    assert_solves(solve, clauses)


@every_solver
def test_no_clauses_have_the_empty_model_and_gaps_cost_nothing(solve):
    assert solve([]) == []
    assert solve([[-(10**30)]]) == [-(10**30)]


@every_solver
def test_a_call_changes_nothing_and_can_be_repeated(solve):
    state = random.getstate()
    for clauses in clause_sets(20, 7):
        before = deepcopy(clauses)
        assert solve(clauses) == solve(clauses)
        assert clauses == before
    assert random.getstate() == state


@every_solver
def test_it_goes_deeper_than_python_can_recurse(solve):
    depth = sys.getrecursionlimit() + 100
    clauses = [[2 * n - 1, 2 * n] for n in range(1, depth + 1)]
    assert_solves(solve, clauses, timeout=600)


@pytest.mark.parametrize("solve", [dpll, cdcl])
def test_a_search_takes_the_steps_of_the_default_run(solve, monkeypatch):
    """The trail is the same after every step, and so are the learned clauses."""
    calls, went_back = record_calls(monkeypatch, solve, "_what_is_left"), 0
    for clauses in clause_sets(300, 16):
        run = start_procedure(problem_of(clauses), Settings(solve.__name__))
        trails = [[]]
        while run.verdict is None:
            run.apply(move := next(run.moves()))
            if move.rule not in ("conflict", "learn"):
                trails.append(list(run.assignment.trail))
            went_back += move.rule in ("backtrack", "backjump")
        calls.clear()
        assert solve(clauses) == (run.model() if run.verdict else None)
        assert [trail for _, trail in calls] == trails
        assert calls[-1][0] == list(map(list, run.assignment.clauses.values()))
    assert went_back > 500


def test_davis_putnam_takes_the_steps_of_the_default_run(monkeypatch):
    """The same variables go in the same order, each with the same clauses."""
    calls = record_calls(monkeypatch, davis_putnam, "_resolvents")
    for clauses in clause_sets(200, 9):
        run = start_procedure(problem_of(clauses), Settings("davis-putnam"))
        while run.verdict is None:
            run.apply(next(run.moves()))
        calls.clear()
        assert davis_putnam(clauses) == (sorted(run.model(), key=abs) if run.verdict else None)
        assert calls == [[each, list(map(list, went.values()))] for each, went in run.removed]


def test_walksat_may_miss_a_model(monkeypatch):
    clauses = [[variable] for variable in range(1, 51)]
    assert walksat(clauses) == list(range(1, 51))
    monkeypatch.setattr(inspect.getmodule(walksat), "MAX_FLIPS", 5)
    assert walksat(clauses) is None


def test_the_campaign_sees_a_default_run_that_finds_another_model(monkeypatch):
    case = ClauseCase("tiny", 0, [[1, 2]])
    names = {f"textbook-{name}".replace("_", "-") for name in textbook.__all__}
    assert {(name, "right") for name in names} <= set(run_checks(Edusat(), case).outcomes)

    monkeypatch.setattr(Dpll, "decidable", lambda self: iter([2]))
    assert run_engine(problem_of(case.clauses), Settings("dpll")).literals == [2]
    finding = run_checks(Edusat(), case, only="textbook-dpll").finding
    assert finding.kind == "wrong-model"
    assert str(finding.detail) == "it returns [1], but the default run of 'dpll' gives [2]"


@every_solver
def test_a_file_is_short_and_stands_alone(solve):
    module = inspect.getmodule(solve)
    source = inspect.getsource(module)
    nodes = list(ast.walk(ast.parse(source)))
    imports = {ast.unparse(n) for n in nodes if isinstance(n, ast.Import | ast.ImportFrom)}
    public = [n.name for n in nodes if isinstance(n, ast.FunctionDef) and n.name[0] != "_"]
    assert imports <= {"from random import Random"}
    assert public == [module.__name__.rpartition(".")[2]]
    assert list(inspect.signature(solve).parameters) == ["clauses"]
    assert len(source.splitlines()) <= 90
    assert runpy.run_path(module.__file__)[solve.__name__]([[1], [-1, -2]]) == [1, -2]
    assert tuple(doctest.testmod(module)) == (0, 1)


@pytest.mark.parametrize("helper", ["_tidied", "_what_is_left"])
def test_a_helper_is_the_same_in_each_file_that_has_it(helper):
    found = [getattr(inspect.getmodule(each), helper, None) for each in (davis_putnam, dpll, cdcl)]
    assert len({inspect.getsource(each) for each in found if each}) == 1


def test_each_way_to_import_gives_the_function_and_edusat_alone_loads_none():
    program = """
import sys, edusat
assert "edusat.textbook" not in sys.modules
from edusat.textbook.dpll import dpll as first
from edusat.textbook import dpll as second
import edusat.textbook.dpll
assert first is second is edusat.textbook.dpll and first([[1]]) == [1]
"""
    subprocess.run([sys.executable, "-c", program], check=True)
