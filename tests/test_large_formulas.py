"""A large input takes a short cut to the same clauses, can be interrupted, and fits in memory."""

import json
import random
import re
import subprocess
import sys
from threading import Thread

import pytest

import edusat
from edusat.cli.main import run
from edusat.deadline import STEPS_BETWEEN_CHECKS, Deadline, count_work
from edusat.logic import capacity, clausal, sympy_bridge
from edusat.logic.distribution import Budget, pruned
from edusat.logic.formula import AND, NOT, OR
from edusat.logic.gates import as_gate
from edusat.logic.names import in_order
from edusat.logic.normal_forms import negation_normal_form
from edusat.logic.notation import show
from edusat.messages import Message
from edusat.reading import tokens
from edusat.reading.parser import parse

SIGNS = ["&", "|", "->", "<->", "xor"]


def random_text(chance, depth, atoms):
    if depth == 0 or chance.random() < 0.15:
        text = chance.choice(atoms)
    else:
        sign = chance.choice(SIGNS)
        count = 2 if "-" in sign else chance.choice([2, 2, 2, 3])
        text = (
            "("
            + f" {sign} ".join(random_text(chance, depth - 1, atoms) for _ in range(count))
            + ")"
        )
    return "~" * chance.choice([0, 0, 0, 1, 2]) + text


def premises(count):
    return ", ".join(f"(a{n} & ~b{n}) | (c{n} -> a{n + 1})" for n in range(count))


@pytest.mark.parametrize("atoms", ["pqr", "pqrstupqrstu01", "abcdefghijklmn"])
@pytest.mark.parametrize(
    "limits",
    [{}, {"WRITTEN_DEPTH": 4, "PRUNED_WORK": 150}, {"WRITTEN_LITERALS": 20, "PRUNED_CLAUSES": 8}],
)
def test_the_short_cut_gives_the_clauses_of_the_stages_and_sympy(atoms, limits, monkeypatch):
    for name, value in limits.items():
        monkeypatch.setattr(clausal, name, value)
    chance = random.Random(1)
    given = parse(
        ", ".join(random_text(chance, chance.choice([1, 2, 3, 3]), atoms) for _ in range(40))
    )
    by_sympy = clausal.Converter(given.variables)
    short_cut = clausal.Converter(given.variables, is_large=True)
    methods = set()
    for formula in given.formulas:
        conversion = short_cut.convert(formula)
        assert conversion == by_sympy.convert(formula), show(formula)
        methods.add(conversion.method)
    assert {"distributed", "pruned"} <= methods


def test_pruning_keeps_the_first_of_each_useful_clause():
    def useful(formula):
        if formula.kind not in (AND, OR):
            is_negated = formula.kind == NOT
            return [[-numbers[formula.operands[0].name] if is_negated else numbers[formula.name]]]
        found = [] if formula.kind == AND else [[]]
        for more in map(useful, formula.operands):
            found = found + more if formula.kind == AND else [a + b for a in found for b in more]
            firsts = {frozenset(clause): clause for clause in reversed(found)}
            found = [c for c in found if firsts[frozenset(c)] is c and all(-x not in c for x in c)]
        return found

    chance, numbers = random.Random(2), {name: n for n, name in enumerate("pqrstu", 1)}
    for _ in range(100):
        formula = parse(random_text(chance, 3, list(numbers))).formulas[0]
        expected = [tuple(dict.fromkeys(each)) for each in useful(negation_normal_form(formula))]
        assert pruned(as_gate(formula, numbers), Budget(10**6, 10**9)) == expected, show(formula)


def test_sympy_distributes_each_formula_of_a_question_of_course_size(monkeypatch):
    calls, distribute = [], sympy_bridge.distribute
    monkeypatch.setattr(sympy_bridge, "distribute", lambda s: calls.append(s) or distribute(s))
    assert edusat.sat(premises(200))
    assert len(calls) == 200


def test_a_large_question_does_not_load_sympy():
    code = "import sys, edusat; assert edusat.sat(input()); sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], input=premises(300), text=True, check=True)


def test_names_are_in_alphabetical_order_with_numbers_by_value():
    names = ["a", "A", "á", "n", "ñ", "x", "x0", "x02", "x2", "x2a", "x10", "x(1)", "x_a", "xa"]
    assert in_order(reversed(names)) == names


class Countdown(Deadline):
    """It passes at its nth check."""

    def __init__(self, checks):
        super().__init__()
        self.left = checks

    def check(self):
        self.left -= 1
        if self.left <= 0:
            raise edusat.GaveUp(Message("it was interrupted"))


LONG = premises(2_000)
# The mistake at the end shows whether the reading got that far.
UNREADABLE = LONG + " &"
COMMANDS = {
    "sat": ["sat", UNREADABLE],
    "entails": ["entails", "p", UNREADABLE],
    "sequent": ["entails", UNREADABLE + " |= p"],
    "tautology": ["tautology", UNREADABLE],
    "equiv": ["equiv", "p = " + UNREADABLE],
    "models": ["models", UNREADABLE, "--count"],
    "cnf": ["cnf", UNREADABLE],
    "dnf": ["dnf", UNREADABLE],
    "nnf": ["nnf", UNREADABLE],
    "classify": ["classify", UNREADABLE],
    "compare": ["compare", UNREADABLE],
    "check": ["check", "sat", UNREADABLE, "--answer", "no"],
    "answer": ["check", "cnf", "p -> q", "--answer", UNREADABLE[-40_000:].split(",", 1)[1]],
}


@pytest.mark.parametrize("stop", [edusat.GaveUp(Message("it was interrupted")), KeyboardInterrupt])
@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_stops_reading(command, stop, monkeypatch, capsys):
    def check(self):
        raise stop

    monkeypatch.setattr(Deadline, "check", check)
    assert run([*COMMANDS[command], "--format", "json", "--timeout", "5"]) == 3
    assert json.loads(capsys.readouterr().out)["answer"] == "unknown"


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "html"])
@pytest.mark.parametrize("command", ["sat", "models", "cnf", "check"])
def test_a_question_that_was_not_read_is_not_shown_as_empty(command, format, monkeypatch, capsys):
    monkeypatch.setattr(Deadline, "elapsed", lambda self: 6)
    assert run([*COMMANDS[command], "--format", format, "--timeout", "5"]) == 3
    out, err = capsys.readouterr()
    shown = out + err if format == "text" else out
    assert "Unknown: the time limit of 5 s was reached" in shown
    assert not re.search("∅|emptyset|varnothing", shown)


@pytest.mark.parametrize("more", [["--trace"], ["--format", "dot"], ["--refutation"]])
def test_a_run_that_never_began_is_unknown(more, monkeypatch):
    monkeypatch.setattr(Deadline, "elapsed", lambda self: 6)
    assert run([*COMMANDS["sat"], *more, "--timeout", "5"]) == 3


def test_a_short_text_is_read_however_short_the_time_is():
    with pytest.raises(edusat.InputError):
        edusat.sat("p &", timeout=0)


def test_a_list_of_short_texts_is_interrupted():
    assert edusat.sat(UNREADABLE.split(","), timeout=Countdown(1)).answer == "unknown"


@pytest.mark.parametrize("sign", [" xor ", " & ", " | "])
def test_the_conversion_of_one_formula_is_interrupted(sign):
    given = parse(sign.join(f"x{n % 50}" for n in range(2 * STEPS_BETWEEN_CHECKS)))
    with pytest.raises(edusat.GaveUp):
        clausal.clausal_form(given.formulas, given.variables, Countdown(2))


def test_whenever_the_time_runs_out_the_answer_is_unknown_or_whole():
    text, answers = premises(600), set()
    for checks in range(1, 16, 2):
        result = edusat.sat(text, timeout=Countdown(checks))
        answers.add((result.answer, result.model is None, result.reason is None))
    assert ("unknown", True, False) in answers
    assert answers <= {("unknown", True, False), ("yes", False, True)}


def test_a_deadline_watches_only_its_own_block_and_thread():
    done = []
    with Countdown(1).watching():
        other = Thread(target=lambda: done.append(count_work(STEPS_BETWEEN_CHECKS)))
        other.start()
        other.join()
        with pytest.raises(edusat.GaveUp):
            count_work(STEPS_BETWEEN_CHECKS)
    done.append(count_work(STEPS_BETWEEN_CHECKS))
    assert len(done) == 2


def pairs(count, name="x"):
    return " | ".join(f"{name}{n} & {name}{n + count}" for n in range(count))


@pytest.mark.parametrize(
    "text",
    [
        "p," * 4_000,
        ",".join(f"x{n}" for n in range(2_000)),
        ",".join(["~" * 900 + "p"] * 5),
        " xor ".join("p" * 2_500),
        ",".join([pairs(10)] * 4),
        "+".join(["ab'cd"] * 1_000),
    ],
    ids=["signs", "names", "negations", "xors", "clauses", "products"],
)
def test_a_question_that_would_not_fit_is_refused(text, monkeypatch):
    assert edusat.sat(text).answer != "unknown"
    monkeypatch.setattr(capacity, "MOST_BYTES", 1_000_000)
    with pytest.raises(edusat.InputError, match="the limit of 1 GB"):
        edusat.sat(text)


@pytest.mark.parametrize("piece", ["p", "x{}", "p->p->p", "~~~~p"])
def test_a_text_that_cannot_fit_is_refused_before_its_tokens_are_made(piece, monkeypatch):
    text = ",".join(piece.format(n) for n in range(3_000))
    signs = len(re.findall(r"\w+|->|.", text))
    names = len(set(re.findall(r"\w+", text)))
    needed = capacity.to_read(signs, names, text.count("->") + text.count("~"))
    monkeypatch.setattr(capacity, "MOST_BYTES", needed - 1)
    monkeypatch.setattr(tokens, "Token", None)
    with pytest.raises(edusat.InputError, match="the limit of 1 GB"):
        edusat.sat(text)


def test_clauses_that_are_too_long_to_write_are_refused_but_answered(tmp_path, capsys):
    path = tmp_path / "long.txt"
    path.write_text(pairs(10, "n" * 20_000))
    assert run(["sat", f"@{path}"]) == 0
    assert run(["cnf", f"@{path}", "--format", "dimacs"]) == 0
    for command in (["sat", f"@{path}", "--format", "json"], ["cnf", f"@{path}"]):
        capsys.readouterr()
        assert run(command) == 2
        assert "the limit of 1 GB" in " ".join(capsys.readouterr().err.split())
