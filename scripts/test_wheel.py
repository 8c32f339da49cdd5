"""Test the edusat that is installed for this Python, where the checkout cannot be imported.

    python scripts/test_wheel.py compiled      # or interpreted; other arguments go to pytest

It needs pytest and dratify. Without PySAT, as on Windows on ARM, it leaves out what needs that.
"""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from check_install import ROOT, try_out

ALWAYS = ["test_without_pysat.py", "test_process.py::test_the_build_is_the_one_that_was_asked_for"]
# The tests of every module that is compiled.
WITH_PYSAT = ["fast", "test_differential.py", "test_dimacs.py", "test_walksat.py"]
WITH_PYSAT += ["test_counting.py", "test_drat.py"]


def main() -> int:
    if sys.argv[1:2] not in (["compiled"], ["interpreted"]):
        sys.exit(__doc__)
    print(try_out(Path(sys.executable)), flush=True)
    tests = [f"tests/{name}" for name in ALWAYS + (WITH_PYSAT if find_spec("pysat") else [])]
    with TemporaryDirectory() as folder:
        for name in ("tests", "fixtures"):
            shutil.copytree(ROOT / name, Path(folder, name))
        shutil.copy(ROOT / "pyproject.toml", folder)
        command = [sys.executable, "-m", "pytest", "-q", *tests, *sys.argv[2:]]
        expecting = os.environ | {"EDUSAT_EXPECTED_BUILD": sys.argv[1]}
        return subprocess.call(command, cwd=folder, env=expecting)


if __name__ == "__main__":
    sys.exit(main())
