"""Build edusat and run the tests with the lowest versions that pyproject.toml allows.

It needs uv, and works on a copy of the checkout. Arguments go to pytest.
"""

import os
import subprocess
import sys
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

from check_install import ROOT, copy_project


def main() -> int:
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    with TemporaryDirectory() as folder:
        project, environment = Path(folder, "project"), Path(folder, "environment")
        python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        copy_project(project)
        install = ["pip", "install", "--python", python, "--resolution", "lowest-direct"]
        for arguments in (
            ["venv", "--python", sys.executable, environment],
            [*install, *settings["build-system"]["requires"]],
            [*install, "--no-build-isolation", "--editable", ".[test]"],
        ):
            subprocess.run([sys.executable, "-m", "uv", *arguments], cwd=project, check=True)
        expecting = os.environ | {"EDUSAT_EXPECTED_BUILD": "compiled"}
        test = [python, "-m", "pytest", "-n", "auto", *sys.argv[1:]]
        return subprocess.call(test, cwd=project, env=expecting)


if __name__ == "__main__":
    sys.exit(main())
