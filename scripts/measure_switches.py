"""What each technique of the fast engine gains: the work without it, divided by the work with it.

Work is counted in ticks, which are the same on every machine, so the runs may go side by side.
The instances are shuffled copies of those in a folder. docs/fast-engine.md has the results.
"""

import argparse
from array import array
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path
from random import Random
from statistics import geometric_mean

from benchmark_families import shuffled
from benchmark_speed import BENCHMARKS, title_of

from edusat.engines.fast import SWITCHES, Options, Solver
from edusat.reading.dimacs import read_dimacs

SEEDS = (1, 2, 3)  # for the runs with every technique; one lucky run would spoil every ratio
MOST_RATIO = 2


class _OutOfTicks(Exception):
    pass


@cache
def _literals(path: Path, shuffle: int) -> "array[int]":
    clauses = shuffled(list(map(list, read_dimacs(path).clauses())), Random(shuffle))
    return array("i", (literal for clause in clauses for literal in (*clause, 0)))


def solve(path: Path, shuffle: int, off: str, seed: int, cap: float) -> tuple[bool | None, float]:
    """The verdict and the ticks, or else None and the cap. `off` has switches joined by +."""
    solver = Solver(
        options=Options(**dict.fromkeys(filter(None, off.split("+")), False)), seed=seed
    )
    solver.add_flat(_literals(path, shuffle))

    def poll() -> None:
        if solver.statistics()["ticks"] > cap:
            raise _OutOfTicks

    try:
        return solver.solve(poll=poll), solver.statistics()["ticks"]
    except _OutOfTicks:
        return None, cap


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("switches", nargs="*", default=SWITCHES, help="a+b turns off both")
    parser.add_argument("--folder", type=Path, default=BENCHMARKS / "medium")
    parser.add_argument("--skip", nargs="+", default=[], metavar="PREFIX", help="of the names")
    parser.add_argument("--shuffle", type=int, default=1, metavar="SEED")
    parser.add_argument("--cap", type=float, default=2.5e9, help="ticks, with every technique")
    options = parser.parse_args()
    paths = [
        p
        for p in sorted(options.folder.glob("*.cnf*"))
        if not p.name.startswith(tuple(options.skip))
    ]
    with ProcessPoolExecutor() as pool:
        started = {
            path: [pool.submit(solve, path, options.shuffle, "", s, options.cap) for s in SEEDS]
            for path in paths
        }
        usual: dict[Path, float] = {}
        having: dict[bool, list[Path]] = {False: [], True: []}
        for path, runs in started.items():
            verdicts, ticks = zip(*(run.result() for run in runs), strict=True)
            if None not in verdicts:
                usual[path] = geometric_mean(ticks)
                having[verdicts[0]].append(path)
        without = {
            off: {
                path: pool.submit(solve, path, options.shuffle, off, SEEDS[0], MOST_RATIO * ticks)
                for path, ticks in usual.items()
            }
            for off in options.switches
        }
        counts = f"{len(having[False])} unsatisfiable | {len(having[True])} satisfiable"
        print(f"| Switch off | {counts} | Stopped at {MOST_RATIO}× |")
        print("|---|--:|--:|---|")
        for off, futures in without.items():
            results = {path: future.result() for path, future in futures.items()}
            ratios = {p: max(ticks / usual[p], 1 / MOST_RATIO) for p, (_, ticks) in results.items()}
            means = [
                f"{geometric_mean(map(ratios.get, each)):.2f}" if each else ""
                for each in having.values()
            ]
            stopped = [title_of(p)[:12] for p, (verdict, _) in results.items() if verdict is None]
            print(f"| `{off}` | {' | '.join(means)} | {', '.join(stopped)} |", flush=True)


if __name__ == "__main__":
    main()
