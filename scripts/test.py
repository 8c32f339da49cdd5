"""Set up a virtual environment, compile edusat in it, and run the tests.

The environment is .venv, or the folder that EDUSAT_VENV names. Arguments go to pytest.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main() -> int:
    folder = Path(os.environ.get("EDUSAT_VENV", ROOT / ".venv"))
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(folder, with_pip=True)
    install = [python, "-m", "pip", "install", "--quiet", "--editable", ".[dev]"]
    test = [python, "-m", "pytest", "-n", "auto", *sys.argv[1:]]
    return subprocess.call(install, cwd=ROOT) or subprocess.call(test, cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
