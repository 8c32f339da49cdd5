"""Random taps on every desk and form get one mark, and it is the one that the oracles give."""

import json
from collections import Counter
from itertools import product
from random import Random

import legal_moves
import pytest
import resolution_oracle
from tapping import Student, plain

import edusat
from edusat.fuzzing.tap_checks import LEVELS, tap_at_random

NAMES = "pqrs"
every_level = pytest.mark.parametrize("level", LEVELS, ids=["guided", "unguided", "no feedback"])
ORACLES = {
    "dpll": legal_moves.Dpll,
    "cdcl": legal_moves.Cdcl,
    "dpll-pure": legal_moves.DpllPure,
    "dpll-rules": legal_moves.DpllRules,
    "davis-putnam": legal_moves.DavisPutnam,
}
DESKS = [{"engine": engine} for engine in (*ORACLES, "resolution")]
DESKS += [
    {"engine": "davis-putnam", "clause_sets": True},
    {"engine": "cdcl", "learn": "first-uip"},
    {"engine": "dpll", "query": "models"},
]


def random_clauses(chance):
    """Every variable occurs, and two clauses often clash on two pairs."""
    count = chance.randint(2, 3)
    widths = [count, *chance.choices((1, 2, 2, 2), k=chance.randint(2, 4))]
    variables = (sorted(chance.sample(range(1, count + 1), width)) for width in widths)
    clauses = dict.fromkeys(tuple(x * chance.choice((1, -1)) for x in each) for each in variables)
    return count, list(clauses)


def text_of(clauses):
    inner = (", ".join("~" * (x < 0) + NAMES[abs(x) - 1] for x in each) for each in clauses)
    return "{{" + "}, {".join(inner) + "}}"


def number_of(literal):
    return (NAMES.index(literal[-1]) + 1) * (-1 if literal[0] == "~" else 1)


def set_of(literals):
    return frozenset(map(number_of, literals))


def resolved(clauses, steps):
    """The verdict after the steps, or "illegal"."""
    present = resolution_oracle.numbered(clauses)
    for number, step in enumerate(steps, len(clauses) + 1):
        made = set_of(step["literals"])
        legal = resolution_oracle.legal_moves(present)
        if frozenset() in present.values() or (*step["parents"], made) not in legal:
            return "illegal"
        present[number] = made
    return resolution_oracle.verdict(present)


def searched(oracle, steps):
    """The same, or "unsaid" where the step that is due is one that may be left out."""
    for step in steps:
        said = {key: step[key] for key in ("rule", "clause", "level") if key in step}
        said |= {key: number_of(step[key]) for key in ("literal", "variable") if key in step}
        said |= {"literals": set_of(step["literals"])} if "literals" in step else {}
        moves = oracle.moves()
        # The number of a learned clause is no part of the oracle's move.
        fitting = [
            move
            for move in moves
            if all(getattr(move, key) in (value, None) for key, value in said.items())
        ]
        if not fitting:
            return "unsaid" if skips(moves, step["rule"]) else "illegal"
        oracle.make(fitting[0])
        left = set(map(frozenset, oracle.clauses.values()))
        if "remaining" in step and set(map(set_of, step["remaining"])) != left:
            return "illegal"
    return oracle.verdict()


def skips(moves, rule):
    due = {move.rule for move in moves}
    return rule not in due and due & {"conflict", "model", "learn", "backjump", "backtrack", "elim"}


@every_level
@pytest.mark.parametrize("desk", DESKS, ids=lambda desk: "-".join(map(str, desk.values())))
def test_a_tapped_run_has_one_mark_and_that_is_the_oracles(desk, level):
    seen = Counter()
    for seed in range(6):
        chance = Random(f"{seed} {desk} {level}")
        count, clauses = random_clauses(chance)

        def watch(answer, mark, count=count, clauses=clauses):
            run = json.loads(answer)
            if desk["engine"] == "resolution":
                outcome = resolved(clauses, run["steps"])
            else:
                options = {"learn": desk["learn"]} if "learn" in desk else {}
                options |= {"all_models": True} if "query" in desk else {}
                oracle = ORACLES[desk["engine"]](count, clauses, **options)
                outcome = searched(oracle, run["steps"])
            seen[outcome] += 1
            assert outcome not in ("illegal", "unsaid") or not level["feedback"], answer
            is_legal = mark.step is None or mark.step > len(run["steps"])
            assert outcome == "unsaid" or is_legal == (outcome != "illegal"), answer
            if isinstance(outcome, bool) and "verdict" in run:
                assert (mark.status == "right") == (outcome == (run["verdict"] == "sat")), answer

        spec = {"query": "sat", "input": text_of(clauses), **desk}
        tap_at_random(spec, level, chance, 250 if "clause_sets" in desk else 50, watch)
    assert seen[None] or seen["illegal"]


@every_level
@pytest.mark.parametrize("engine", ["dpll", "resolution"])
def test_a_run_on_the_students_own_clauses_has_one_mark(engine, level):
    spec = {"query": "entails", "input": "p", "conclusion": "p & p", "engine": engine}
    for seed in range(3):
        tap_at_random(spec, level, Random(seed), 60)


def is_right(answer, names, models):
    rows = [dict(zip(names, row, strict=True)) for row in product((True, False), repeat=len(names))]

    def completions(values):
        return [row for row in rows if values.items() <= row.items()]

    match answer:
        case int():
            return answer == len(models)
        case {"verdict": "no"}:
            return not models
        case {"witnesses": witnesses}:
            return all(row in models for row in completions([*witnesses, {}][0]))
        case {"models": listed}:
            return [row for row in rows if any(row in completions(x) for x in listed)] == models
        case {"classes": [name]}:
            right = {0: "contradiction", len(rows): "tautology"}.get(len(models), "contingent")
            return name == right
    return [line[-1] for line in answer["rows"]] == [str(int(row in models)) for row in rows]


@pytest.mark.parametrize("level", LEVELS[1:], ids=["feedback", "no feedback"])
@pytest.mark.parametrize("query", ["sat", "models", "classify", "count", "table"])
def test_a_tapped_form_has_one_mark_and_that_is_the_truth_tables(query, level):
    for seed in range(8):
        chance = Random(f"{seed} {query}")
        count, clauses = random_clauses(chance)
        names = NAMES[:count]
        models = [
            {name: x > 0 for name, x in zip(names, row, strict=True)}
            for row in resolution_oracle.models(clauses, count)
        ]

        def watch(answer, mark, names=names, models=models):
            assert (mark.status == "right") == is_right(json.loads(answer), names, models), answer

        text = text_of(clauses)[2:-2].replace("}, {", ") & (").replace(",", " |")
        tap_at_random({"query": query, "input": f"({text})"}, level, chance, 15, watch)


@pytest.mark.parametrize("query", ["cnf", "dnf", "nnf"])
def test_a_working_in_boxes_has_one_mark(query):
    tap_at_random({"query": query, "input": "(p -> q) -> r"}, LEVELS[0], Random(query), 20)


TWO_PAIRS = "{{p, q}, {~p, ~q}, {p}, {~q, r}}"


def test_guided_resolution_asks_for_the_pivot_and_keeps_it():
    student = Student({"query": "sat", "input": TWO_PAIRS, "engine": "resolution"})
    student.make([("clause", 1), ("clause", 2)])
    assert [plain(each["html"]) for each in student.shown["choices"]] == ["p", "q"]
    student.make([("choice", "p")])
    step = {"rule": "resolve", "parents": [1, 2], "literals": ["q", "~q"], "variable": "p"}
    assert json.loads(student.answer)["steps"] == [step]
    student.make([("clause", 3), ("clause", 5)])  # which the resolvent on q would allow
    assert "no complementary pair" in student.said
    assert json.loads(student.answer)["steps"] == [step]


def test_at_the_prompt_a_resolvent_stays_what_it_was_said_to_be():
    run = edusat.practice(TWO_PAIRS, engine="resolution")
    assert run.step("resolve 1 2")
    steps = run.steps
    assert steps[0]["literals"] == ["q", "~q"]
    assert not run.step("resolve 3 5")
    assert run.steps == steps
    assert run.undo() and run.step("resolve 1 2 {p, ~p}") and run.step("resolve 3 5")


def test_at_the_prompt_random_pairs_are_taken_just_when_they_clash():
    for seed in range(40):
        chance = Random(seed)
        _, clauses = random_clauses(chance)
        run, present = edusat.practice(text_of(clauses), engine="resolution"), list(clauses)
        while not run.is_over and len(present) < 12 and chance.random() < 0.97:
            one, other = chance.sample(range(len(present)), 2)
            legal = resolution_oracle.resolvents(set(present[one]), set(present[other]))
            assert run.step(f"resolve {one + 1} {other + 1}") == bool(legal), seed
            made = [set_of(step["literals"]) for step in run.steps]
            assert made[: len(present) - len(clauses)] == present[len(clauses) :], seed
            assert not legal or made[-1] in legal, seed
            present = [*clauses, *made]
