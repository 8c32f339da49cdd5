"""Install edusat in every way that a user might, and try each installation outside the checkout.

python scripts/check_install.py --python python3.11 --python python3.13
python scripts/check_install.py --installed PYTHON   # only try one that is already there
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES, INSTALLERS = ("wheel", "sdist", "git"), ("pip", "uv")
NO_COMPILER = {"CC": "no-such-compiler"}


def call(
    *command: object, env: dict[str, str] | None = None, cwd: Path | None = None, code: int = 0
) -> str:
    done = subprocess.run(
        list(map(str, command)),
        env=os.environ | (env or {}),
        cwd=cwd,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode != code:
        sys.exit(f"{command} ended with {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout


def copy_project(project: Path) -> None:
    """All that git has or could add, so no product of a build for this machine."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    shutil.rmtree(project, ignore_errors=True)
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (project / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, project / name)


def try_out(python: Path) -> str:
    """Use what has to ship besides the code: the templates and the translations."""
    edusat = shutil.which("edusat", path=python.parent)
    english = ("--lang", "en")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        question = ("entails", "p->q, q->(p&q), p->r", "q->r")
        answer = call(edusat, *question, *english, cwd=folder)
        call(edusat, *question, "--trace", "--lang", "es", "-o", "trace.html", cwd=folder)
        page = (folder / "trace.html").read_text(encoding="utf-8")
        solved = call(edusat, "solve", ROOT / "fixtures/pigeons.cnf", cwd=folder, code=20)
        for wanted, text in [
            ("Yes: the conclusion follows", answer),
            ("Árbol de búsqueda", page),
            ("addEventListener", page),
            ("s UNSATISFIABLE", solved),
        ]:
            if wanted not in text:
                sys.exit(f"{edusat} did not give {wanted!r}")
        return call(edusat, "--version", *english, cwd=folder).strip()


def install(python: str, source: str, installer: str, env: dict[str, str], work: Path) -> Path:
    folder = work / "environment"
    shutil.rmtree(folder, ignore_errors=True)
    inside = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    call(python, "-m", "venv", folder, *["--without-pip"] * (installer == "uv"))
    # A fresh copy for each case, or an installer would reuse the wheel that it built before.
    own = Path(tempfile.mkdtemp(dir=work))
    if source == "git":
        call("git", "clone", "--quiet", "--bare", ROOT, own / "edusat.git")
        target = f"git+{(own / 'edusat.git').as_uri()}"
    else:
        target = shutil.copy(next(work.glob("*.tar.gz")), own)
    if source == "wheel":
        wheels = work / f"wheel-{Path(shutil.which(python) or python).resolve().name}-{len(env)}"
        if not wheels.exists():
            call(
                python,
                "-m",
                "pip",
                "wheel",
                "--no-deps",
                "--no-cache-dir",
                "-w",
                wheels,
                target,
                env=env,
            )
        target, env = str(next(wheels.glob("*.whl"))), NO_COMPILER
    if installer == "uv":
        call(sys.executable, "-m", "uv", "pip", "install", "--python", inside, target, env=env)
    else:
        call(inside, "-m", "pip", "install", "--no-compile", target, env=env)
    return inside


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", action="append")
    parser.add_argument("--installed", type=Path)
    arguments = parser.parse_args()
    if arguments.installed:
        print(try_out(arguments.installed))
        return
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        call("git", "clone", "--quiet", ROOT, work / "clone")
        call(sys.executable, "-m", "build", "--sdist", "--outdir", work, work / "clone")
        cases = product(arguments.python or [sys.executable], SOURCES, INSTALLERS, (True, False))
        for python, source, installer, compiler in cases:
            version = try_out(
                install(python, source, installer, {} if compiler else NO_COMPILER, work)
            )
            print(call(python, "--version").strip(), source, installer, version, flush=True)
            if ("(compiled)" in version) != compiler:
                sys.exit("that is not the build that was expected")


if __name__ == "__main__":
    main()
