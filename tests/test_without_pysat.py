"""Where PySAT cannot be loaded, all but --verify and fuzzing works, and those say why."""

import subprocess
import sys

import pytest
from support import ROOT

from edusat import InputError, sat
from edusat.testing import assert_correct_solver, assert_solves

PIGEONS = ROOT / "fixtures/pigeons.cnf"


@pytest.fixture
def no_pysat(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat.solvers", None)


def test_every_module_can_be_imported():
    program = (
        "import sys; sys.modules['pysat'] = None\n"
        "import edusat, importlib, pkgutil\n"
        "for module in pkgutil.walk_packages(edusat.__path__, 'edusat.'):\n"
        "    if not module.name.endswith('__main__'):\n"
        "        importlib.import_module(module.name)\n"
        "print('edusat.verify.oracle' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"True"


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["entails", "p -> q, p", "q", "--explain"], 0),
        (["models", "p | q", "--count"], 0),
        (["solve", PIGEONS], 20),
        (["check", "sat", "p & ~p", "--answer", "no"], 0),
        (["generate"], 0),
        (["grade", ROOT / "fixtures/course-sheet.toml", ROOT / "fixtures/made-up-class.csv"], 0),
    ],
)
def test_the_other_commands_work(cli, no_pysat, arguments, code):
    assert cli(*arguments).code == code


@pytest.mark.parametrize(
    "arguments",
    [
        ["sat", "p", "--verify"],
        ["models", "p", "--verify"],
        ["solve", PIGEONS, "--verify"],
        ["fuzz"],
        ["fuzz", "--solver", "python solver.py {}"],
    ],
)
def test_the_checks_say_why_before_any_work(cli, no_pysat, arguments):
    code, out, err = cli(*arguments)
    assert (code, out) == (2, "")
    assert "PySAT, which cannot be loaded here" in err
    assert "pip install python-sat" in err


@pytest.mark.parametrize(
    "call",
    [
        lambda: sat("p", verify=True),
        lambda: assert_correct_solver(lambda clauses: True),
        lambda: assert_solves(lambda clauses: True, [[1]]),
    ],
)
def test_so_do_the_functions(no_pysat, call):
    with pytest.raises(InputError, match="PySAT, which cannot be loaded"):
        call()
