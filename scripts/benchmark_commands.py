"""Start-up beside a bare sympy script, and how time and memory grow with ten times the input.

It needs a system with wait4, such as Linux or macOS.
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

EDUSAT = [str(Path(sys.executable).with_name("edusat"))]
BARE_SYMPY = """
from sympy import symbols
from sympy.logic.inference import entails
p, q, r = symbols("p q r")
assert entails(q >> r, [p >> q, q >> (p & q), p >> r])
"""
START_UPS = {
    "bare sympy script": [sys.executable, "-c", BARE_SYMPY],
    "headline query": [*EDUSAT, "entails", "p->q, q->(p&q), p->r", "q->r"],
    "clause set": [*EDUSAT, "sat", "{{p, q}, {~q, r}, {~p, ~r}}"],
}


def measure(command: list[str]) -> tuple[float, float]:
    """The CPU seconds and the peak megabytes of one process."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 10):
        sys.exit(f"{command} ended with {process.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6


def start_up(rounds: int = 21) -> None:
    times = [[measure(command)[0] for command in START_UPS.values()] for _ in range(rounds)]
    medians = [statistics.median(column) for column in zip(*times, strict=True)]
    for name, seconds in zip(START_UPS, medians, strict=True):
        print(f"{name:22} {seconds:6.3f} s  {seconds / medians[0]:.2f}x")


def chain(size: int) -> str:
    return "".join(f"p{n} -> p{n + 1}\n" for n in range(size)) + f"|= p0 -> p{size}"


def random_clauses(size: int) -> list[list[int]]:
    chance, variables = random.Random(size), range(1, size // 2)
    return [[v * chance.choice((1, -1)) for v in chance.sample(variables, 3)] for _ in range(size)]


def clause_set(size: int) -> str:
    clauses = ([f"{'~' * (x < 0)}x{abs(x)}" for x in clause] for clause in random_clauses(size))
    return "\n".join("{" + ", ".join(clause) + "}" for clause in clauses)


def growth(name: str, make: Callable[[int], str], *arguments: str) -> None:
    figures = []
    with tempfile.TemporaryDirectory() as folder:
        for size in (5_000, 50_000):
            path = Path(folder, "input.txt")
            path.write_text(make(size), encoding="utf-8")
            figures.append(min(measure([*EDUSAT, *arguments, f"@{path}"]) for _ in range(3)))
    (time, memory), (more_time, more_memory) = figures
    print(
        f"{name:22} {time:.2f} s, {memory:.0f} MB -> {more_time:.2f} s, {more_memory:.0f} MB"
        f"  {more_time / time:.1f}x, {more_memory / memory:.1f}x"
    )


if __name__ == "__main__":
    start_up()
    print("\n5,000 against 50,000:")
    growth("chained premises", chain, "entails")
    growth("  with --explain", chain, "entails", "--explain")
    growth("  with --trace", chain, "entails", "--trace")
    growth("random clauses", clause_set, "sat")
