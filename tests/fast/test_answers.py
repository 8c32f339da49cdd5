"""Verdicts, models, cores and proofs, held to other solvers and an outside proof checker."""

from collections import Counter
from dataclasses import replace
from io import BytesIO
from itertools import product
from random import Random

import pytest
from fast.histories import (
    assert_model,
    assert_refutes,
    check_answer,
    check_history,
    check_single_call,
    circuit,
    copies,
    groups,
    uniform,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Solver as Peer

from edusat.engines.fast import COMPILED, INTERVALS, SWITCHES, Options, Solver
from edusat.fuzzing.generators import disguised, pigeonhole
from edusat.reading.dimacs import read_dimacs

EAGER = Options(**dict.fromkeys(INTERVALS, 3) | {"sweeping_reach": 16})

COUNTER_OF = {
    "minimization": "minimized_literals",
    "reason_bumping": "reason_bumps",
    "restarts": "restarts",
    "trail_reuse": "reused_levels",
    "stable_mode": "mode_switches",
    "reduction": "deleted_clauses",
    "glue_updates": "glue_updates",
    "rephasing": "rephasings",
    "local_search": "flips",
    "cleaning": "cleaned_clauses",
    "substitution": "substituted_variables",
    "congruence": "congruent_gates",
    "probing": "failed_literals",
    "sweeping": "swept_equivalences",
    "addition": "added_variables",
    "elimination": "eliminated_variables",
    "gates": "eliminated_gates",
    "subsumption": "subsumed_clauses",
    "vivification": "vivified_clauses",
}


@pytest.mark.parametrize("part", range(4 if COMPILED else 2))
def test_random_histories_agree_with_the_peers_and_reach_every_technique(part):
    totals = Counter()
    count = 200  # fewer do not reach the rarest technique often enough
    for seed in range(part * count, (part + 1) * count):
        try:
            totals.update(check_history(seed))
            totals.update(check_single_call(seed))
        except BaseException as error:
            error.add_note(f"with the seed {seed}")
            raise
    assert {name: total for name, total in totals.items() if total < 20} == {}


options = st.builds(
    Options,
    **dict.fromkeys(SWITCHES, st.sampled_from([True, True, False])),
    **dict.fromkeys(INTERVALS, st.integers(1, 3)),
)
literal = st.sampled_from([sign * variable for variable in range(1, 8) for sign in (1, -1)])
rounds = st.tuples(st.lists(st.lists(literal, max_size=4), max_size=15), st.lists(literal))


@settings(max_examples=200)
@given(options, st.lists(rounds, min_size=1, max_size=4))
def test_any_small_input_is_answered_as_minisat_does(options, rounds):
    solver = Solver(options=options)
    clauses = []
    with Peer(name="minisat22") as peer:
        for batch, assumptions in rounds:
            for clause in batch:
                solver.add_clause(clause)
                peer.add_clause(clause)
            clauses += batch
            check_answer(solver, peer, clauses, assumptions)


def statistics_with(options):
    totals = Counter()
    families = product(range(3), (uniform, circuit, copies, groups))
    for clauses in [pigeonhole(7, 6), *(family(Random(seed), 80) for seed, family in families)]:
        solver = Solver(options=options)
        solver.add_clauses(clauses)
        solver.solve()
        totals.update(solver.statistics())
    return totals


@pytest.fixture(scope="module")
def with_everything():
    return statistics_with(EAGER)


@pytest.mark.parametrize("switch", SWITCHES)
def test_a_switch_turns_its_technique_off(switch, with_everything):
    without = statistics_with(replace(EAGER, **{switch: False}))
    assert without != with_everything
    if switch in COUNTER_OF:
        assert without[COUNTER_OF[switch]] == 0 < with_everything[COUNTER_OF[switch]]


@pytest.mark.parametrize("interval", [1, 10**30])
def test_any_interval_ends_in_a_valid_proof(interval):
    proof = BytesIO()
    solver = Solver(options=Options(**dict.fromkeys(INTERVALS, interval)), proof=proof)
    solver.add_clauses(pigeonhole(7, 6))
    assert not solver.solve()
    assert_refutes(proof.getvalue(), pigeonhole(7, 6))


@pytest.mark.skipif(not COMPILED, reason="it takes minutes interpreted")
@pytest.mark.parametrize("seed", range(3))
def test_added_variables_shorten_the_pigeonhole_problem_however_it_is_written(seed):
    clauses = disguised(Random(seed), pigeonhole(10, 9))
    conflicts = []
    for addition in (True, False):
        solver = Solver(options=Options(addition=addition))
        solver.add_clauses(clauses)
        assert not solver.solve()
        conflicts.append(solver.statistics()["conflicts"])
    assert 3 * conflicts[0] < conflicts[1]


def test_a_proof_longer_than_the_buffer_and_with_long_numbers_is_valid():
    clauses = [[x + 9_980 if x > 0 else x - 9_980 for x in clause] for clause in pigeonhole(7, 6)]
    proof = BytesIO()
    solver = Solver(options=EAGER, proof=proof)
    solver.add_clauses(clauses)
    assert not solver.solve()
    assert len(proof.getvalue()) > 2**16
    assert b"\nd " in proof.getvalue()
    assert_refutes(proof.getvalue(), clauses)


def test_blocking_each_model_lists_them_all_though_variables_were_eliminated():
    totals = Counter()
    for seed in range(30):
        clauses = circuit(Random(seed), 16)
        solver = Solver(options=Options(**dict.fromkeys(INTERVALS, 1)))
        solver.add_clauses(clauses)
        models = []
        while solver.solve():
            models.append(solver.model())
            solver.add_clause(-literal for literal in models[-1])
        with Peer(name="glucose4", bootstrap_with=clauses) as peer:
            assert sorted(models) == sorted(peer.enum_models())
        totals.update(solver.statistics())
    assert totals["restored_variables"] > 0


def test_variables_that_come_later_are_kept_apart_from_added_ones():
    clauses = pigeonhole(7, 7)
    solver = Solver(options=Options(**dict.fromkeys(INTERVALS, 1)))
    solver.add_clauses(clauses)
    assert not solver.solve(range(-7, -50, -7))  # the last hole stays empty
    assert solver.statistics()["added_variables"] > 0
    assert solver.solve() and len(solver.model()) == 49
    later = [[-50, 51], [-51, 52], [-52, 1]]
    solver.add_clauses(later)
    assert solver.solve([50]) and len(solver.model()) == 52
    assert_model(solver.model(), clauses + later, [50])
    assert not solver.solve([53, 50, -52])
    assert solver.core() == [50, -52]


@pytest.mark.parametrize("last", [False, True])
def test_a_proof_has_added_variables_only_in_a_last_call(last):
    proof = BytesIO()
    solver = Solver(options=replace(EAGER, sweeping=False), proof=proof)
    solver.add_clauses(pigeonhole(7, 6))
    assert not solver.solve(last=last)
    assert (solver.statistics()["added_variables"] > 0) == last
    assert_refutes(proof.getvalue(), pigeonhole(7, 6))
    if last:
        with pytest.raises(RuntimeError, match="last call"):
            solver.solve()


def test_public_files_get_their_published_answers(benchmarks):
    rows = [line.split("\t") for line in (benchmarks / "answers.tsv").read_text().splitlines()]
    names = ["quick/bmc-ibm-2.cnf", "quick/ssa2670-141.cnf", "quick/ssa7552-038.cnf"]
    if COMPILED:
        names += [f"speed/{name}.cnf.xz" for name in ("4blocks", "minor032", "bmc-ibm-13")]
    answers = {row[0]: row[1] for row in rows}
    for name in names:
        dimacs = read_dimacs(benchmarks / name)
        solver = Solver(dimacs.variable_count)
        solver.add_flat(dimacs.literals)
        assert solver.solve() == (answers[name] == "SAT")
        if answers[name] == "SAT":
            assert_model(solver.model(), dimacs.clauses())
