"""Show that the fuzzer can fail: plant each fault of faults.toml in a copy, and run CI's campaign.

The copies run interpreted, so that nothing needs compiling. The table is printed as Markdown.
The exit code is 1 if a fault goes unnoticed, or if the copy without a fault does not pass.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

PACKAGE = Path(__file__).resolve().parents[1] / "edusat"
CAMPAIGN = ("fuzz", "--examples", "1000", "--seed", "1")


class Fault(NamedTuple):
    name: str
    file: str
    old: str
    new: str

    def planted(self, package: Path) -> str:
        source = (package / self.file).read_text(encoding="utf-8")
        if source.count(self.old) != 1:
            raise LookupError(f"{self.file} does not have {self.old!r} exactly once")
        return source.replace(self.old, self.new)


def read_faults() -> list[Fault]:
    text = Path(__file__).with_name("faults.toml").read_text(encoding="utf-8")
    return [Fault(**entry) for entry in tomllib.loads(text)["fault"]]


def copy_package(package: Path, folder: str | Path, fault: Fault | None = None) -> Path:
    """`python -m edusat`, run in the folder, then finds the copy before any installed one."""
    copy = Path(folder, "edusat")
    shutil.copytree(package, copy, ignore=shutil.ignore_patterns("*.so", "*.pyd", "*.c"))
    if fault:
        (copy / fault.file).write_text(fault.planted(package), encoding="utf-8")
    return copy


def run_in(folder: str | Path, *arguments: str) -> Any:
    done = subprocess.run(
        [sys.executable, "-m", "edusat", *arguments, "--format", "json"],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(folder)},
        stdout=subprocess.PIPE,
    )
    if done.returncode not in (0, 1) or not done.stdout:
        raise RuntimeError(f"the campaign could not run: exit code {done.returncode}")
    return json.loads(done.stdout)


def failure_with(fault: Fault | None, package: Path) -> Any:
    with TemporaryDirectory() as folder:
        copy_package(package, folder, fault)
        return run_in(folder, *CAMPAIGN)["failure"]


def size_of(failure: Any) -> str:
    lines = failure["input"].splitlines()
    if failure["family"].endswith("-text"):
        return "a text"
    count, noun = len(lines) - 1, "clause"
    if failure["family"] == "formulas":
        count, noun = len(lines), "formula"
    return f"{count} {noun}{'s' * (count != 1)}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="plant only the faults whose name or file has one")
    words = parser.parse_args().words
    faults = [f for f in read_faults() if any(w in f.name + f.file for w in words or [""])]
    if not faults:
        parser.error("no fault has such a name or file")
    missed = 0
    with TemporaryDirectory() as folder:
        package = copy_package(PACKAGE, folder)  # so that editing the source meanwhile is safe
        print("| Fault | File | Case | Check | Reported as | Shrunk to |\n" + "|---" * 6 + "|")
        for fault in faults:
            cells = ["–", "–", "**missed**", "–"]
            if found := failure_with(fault, package):
                cells = [str(found["case"]), found["check"], found["kind"], size_of(found)]
            missed += not found
            print("|", " | ".join([fault.name, f"`{fault.file}`", *cells]), "|", flush=True)
        print(f"\nCaught {len(faults) - missed} of {len(faults)}.", flush=True)
        if not words:
            if found := failure_with(None, package):
                sys.exit(f"The copy without a fault fails too, so this shows nothing: {found}")
            print("The copy without a fault passes.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
