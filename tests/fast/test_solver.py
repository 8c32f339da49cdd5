"""The interface of the solver, its limits, and what keeps the two builds alike."""

import doctest
import json
import os
import re
import shutil
import subprocess
import sys
from array import array
from io import BytesIO
from pathlib import Path
from random import Random

import pytest
from fast.histories import assert_model, assert_refutes, circuit, copies, groups, uniform

from edusat.engines import fast
from edusat.engines.fast import COMPILED, INTERVALS, Options, Solver, arrays, layout

FOLDER = Path(fast.__file__).parent


def test_the_example_in_the_docstring():
    result = doctest.testmod(fast.solver)
    assert result.attempted and not result.failed


def test_a_model_covers_declared_added_and_assumed_variables():
    assert Solver().solve()
    solver = Solver(2)
    assert solver.solve() and len(solver.model()) == 2
    solver.add_flat(array("i", [4, -4, 0, 3, 3, 0]))
    assert solver.solve() and len(solver.model()) == 4
    assert solver.solve([6])
    assert_model(solver.model(), [[3], [6]])
    assert_model(list(solver.flat_model()), [[3], [6]])
    assert len(solver.flat_model()) == len(solver.model()) == 6


@pytest.mark.parametrize("clauses", [[[]], [[1], [-1]], [[1, 1], [-1, 2], [-2, -1, -2]]])
def test_a_refutation_at_the_root_is_final_and_has_a_proof(clauses):
    proof = BytesIO()
    solver = Solver(proof=proof)
    solver.add_clauses(clauses)
    assert not solver.solve([1])
    assert solver.core() == []
    solver.add_clause([5, 6])
    assert not solver.solve()
    assert_refutes(proof.getvalue(), clauses)


@pytest.mark.parametrize(
    ("assumptions", "core"),
    [([5, 1, 6, 1, -3], [1, -3]), ([5, 2, -5], [5, -5]), ([1, 2, 3, 4], [4]), ([-3, 1], [-3, 1])],
)
def test_the_core_holds_only_what_was_used(assumptions, core):
    solver = Solver()
    solver.add_clauses([[-1, 2], [-2, 3], [-4]])
    assert not solver.solve(assumptions)
    assert solver.core() == core
    assert solver.solve()


def test_misuse_is_refused_and_leaves_the_solver_as_it_was():
    solver = Solver()
    for misuse in (
        lambda: solver.add_clause([-1, 0]),
        lambda: solver.add_flat(array("i", [-1])),
        lambda: solver.solve([0]),
        lambda: Options(restart_interval=0),
    ):
        with pytest.raises(ValueError):
            misuse()
    with pytest.raises(OverflowError):
        solver.add_clause([-1, 2**31])
    with pytest.raises(RuntimeError):
        solver.model()
    assert solver.solve([1])
    assert solver.model() == [1]
    with pytest.raises(RuntimeError):
        solver.core()


def test_sizes_past_32_bits_are_refused():
    with pytest.raises(MemoryError):
        arrays.grown(arrays.integers(), 2**31)
    with pytest.raises(MemoryError):
        Solver().solve([-(2**31)])


@pytest.mark.parametrize("assuming", [False, True])
def test_work_on_a_long_chain_is_linear(assuming):
    length = 50_000
    solver = Solver()
    if assuming:
        switches = range(length + 1, 2 * length)
        solver.add_clauses([-x, x + 1, -(length + x)] for x in range(1, length))
        assert not solver.solve([1, *switches, -length])
        assert len(solver.core()) == length + 1
    else:
        solver.add_clauses([-x, x + 1] for x in range(1, length))
        assert solver.solve([1])
        assert solver.model() == list(range(1, length + 1))
    assert solver.statistics()["ticks"] < 100 * length


def test_one_very_long_clause():
    solver = Solver()
    solver.add_clause(range(1, 50_001))
    assert solver.solve(range(-1, -50_000, -1))
    assert solver.model()[-1] == 50_000


def test_the_compiler_is_given_the_same_constants():
    declared = re.findall(r"^    (\w+) = (\S+)$", (FOLDER / "constants.pxd").read_text(), re.M)
    defined = {name: value for name, value in vars(layout).items() if name.isupper()}
    assert {name: int(value, 0) for name, value in declared} == defined


RUN = """
import io, json, sys
from edusat.engines.fast import COMPILED, Options, Solver
options, seed, formulas = json.load(sys.stdin)
runs = []
for clauses in formulas:
    proof = io.BytesIO()
    solver = Solver(0, Options(**options), seed, proof)
    solver.add_clauses(clauses)
    model = solver.solve(last=True) and solver.model()
    runs.append([model, solver.statistics(), proof.getvalue().decode()])
print(json.dumps([COMPILED, runs]))
"""


def run_in(folder, seed):
    families = (uniform, circuit, copies, groups)
    formulas = [family(Random(n), 90) for n in range(3) for family in families]
    task = json.dumps([dict.fromkeys(INTERVALS, 5), seed, formulas])
    command = [sys.executable, "-c", RUN]
    env = os.environ | {"PYTHONPATH": str(folder)}
    return json.loads(subprocess.check_output(command, input=task, cwd=folder, env=env, text=True))


def test_a_seed_fixes_every_step_whether_compiled_or_not(tmp_path):
    package = FOLDER.parents[1]
    shutil.copytree(package, tmp_path / "edusat", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    compiled, runs = run_in(package.parent, seed=-7)
    assert compiled == COMPILED
    assert run_in(tmp_path, seed=-7) == [False, runs]
    assert run_in(package.parent, seed=2**70)[1] != runs
