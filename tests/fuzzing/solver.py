"""A small solver such as a student might write. Its first argument chooses a fault."""

import os
import sys
import time


def solve(clauses, fault):
    if not clauses:
        return []
    if [] in clauses:
        return None
    first = clauses[0][0]
    for literal in [first] if fault == "verdict" else [first, -first]:
        rest = [[x for x in clause if x != -literal] for clause in clauses if literal not in clause]
        if (model := solve(rest, fault)) is not None:
            return [literal, *model]
    return None


def main(fault, path, *more):
    with open(path) as file:
        lines = file.readlines()[1:]
    clauses = [[int(word) for word in line.split()[:-1]] for line in lines]
    if fault == "hang":
        import subprocess  # here, since it would double the time of every other run

        child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(120)"])
        with open(more[0], "a") as pids:
            print(os.getpid(), child.pid, file=pids)
        time.sleep(120)
    if fault == "crash" and len(clauses) > 1:
        raise IndexError("two is too many")
    model = solve(clauses, fault)
    if fault == "chatter":
        print("I think so" if model is not None else "No way")
    elif fault == "unknown":
        print("s UNKNOWN")
    elif model is None:
        print("s UNSATISFIABLE")
    else:
        print("s SATISFIABLE\nv", *(model[:-1] if fault == "model" else model), 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
