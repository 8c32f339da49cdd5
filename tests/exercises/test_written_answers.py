"""Answers as people write them, and as edusat prints them."""

import json
from pathlib import Path
from random import Random

import pytest
from support import assignments, truth

from edusat.errors import InputError
from edusat.exercises.answers.stated import assignments as stretches
from edusat.exercises.checking import judge
from edusat.exercises.exercise import Exercise
from edusat.queries.question import ask

CASES = Path(__file__).parents[2] / "fixtures" / "cases"
COMMANDS = json.loads((CASES / "answers.json").read_text(encoding="utf-8"))
FORMATS = [[], ["--ascii"], ["--format", "markdown"], ["--format", "latex", "--fragment"]]


def mistake(query, *arguments, answer):
    return judge(Exercise(ask(query, *arguments)), answer).mistake


def random_formula(random, depth=3):
    if not depth:
        return random.choice(["p", "q", "r", "~p", "~q"])
    sides = [random_formula(random, random.randrange(depth)) for _ in range(2)]
    return "(" + random.choice([" & ", " | ", " -> ", " <-> "]).join(sides) + ")"


def sentences():
    files = (CASES / name for name in ("sentences.txt", "claims.txt"))
    for line in "".join(each.read_text(encoding="utf-8") for each in files).splitlines():
        label, _, text = line.partition(" ")
        if label == "@":
            question = text.split(" :: ")
        elif label not in ("", "#"):
            yield pytest.param(question, text.replace("⏎", "\n"), label, id=text)


def outcome_of(question, answer):
    try:
        return "-" if mistake(*question, answer=answer) else "+"
    except InputError:
        return "?"


@pytest.mark.parametrize(
    "case",
    [case for case in COMMANDS if case["args"][1] != "steps"],
    ids=lambda case: case["args"][-1],
)
def test_sample_commands(cli, case):
    outcome = cli(*case["args"], "--format", "json")
    if case.get("doubtful") and outcome.code == 2:
        assert "can be read in two ways" in outcome.err
    else:
        assert (outcome.json["answer"], outcome.json["step"]) == (case["answer"], case.get("step"))


@pytest.mark.parametrize(("question", "answer", "label"), list(sentences()))
def test_a_sentence_is_never_misjudged(question, answer, label):
    assert outcome_of(question, answer) in (label[0], "?" if "~" in label else label[0])


@pytest.mark.parametrize("seed", range(24))
def test_what_edusat_prints_passes(cli, seed):
    random = Random(seed)
    for query in ("sat", "entails", "tautology", "equiv", "models"):
        arguments = [random_formula(random, 2) for _ in range(1 + (query in ("entails", "equiv")))]
        if seed % 5 == 0:
            arguments[0] = "p & q & ~p"
        if seed % 3 == 0:
            arguments = [each.replace("p", "x1").replace("q", "wet_road") for each in arguments]
        options = [*FORMATS[seed % 4], "--lang", ["en", "es"][seed // 4 % 2]]
        printed = cli(query, *arguments, *options).out
        assert cli("check", query, *arguments, "--answer", printed).code == 0, printed


@pytest.mark.parametrize("options", [*FORMATS, ["--format", "latex"]], ids=" ".join)
def test_a_printed_table_is_read_row_by_row(cli, options):
    printed = cli("models", "p -> q", *options).out
    assert mistake("models", "~p | q", answer=printed) is None
    assert mistake("models", "p & q", answer=printed) == "surplus-model"
    assert mistake("models", "p | ~p | q", answer=printed) == "missing-model"


@pytest.mark.parametrize("seed", range(20))
def test_a_tuple_follows_its_own_heading(seed):
    random = Random(seed)
    text = random_formula(random)
    question = ask("sat", text)
    names = random.sample(question.variables, len(question.variables))
    for row in assignments(question.variables):
        cells = [str(int(row[name])) for name in names]
        expected = "+" if truth(question.formulas[0], row) else "-"
        as_tuple = f"({', '.join(names)}) = ({', '.join(cells)})"
        as_table = "\t".join(names) + "\n" + "\t".join(cells)
        assert outcome_of(["sat", text], as_tuple) == expected
        assert outcome_of(["sat", text], as_table) == expected


@pytest.mark.parametrize("negation", ["not", "no", "never", "nunca", "hardly", "isn't", "ni"])
@pytest.mark.parametrize(
    ("question", "answer"),
    [
        (["sat", "p, ~p"], "the set is clearly inconsistent"),
        (["sat", "p, ~q"], "it is consistent with p=1, q=0"),
        (["entails", "p, q", "q"], "la conclusión se sigue de las premisas"),
        (["tautology", "p | ~p"], "the formula is a tautology"),
        (["equiv", "p", "~~p"], "las fórmulas son equivalentes"),
    ],
)
def test_a_negation_is_missed_nowhere(question, answer, negation):
    assert outcome_of(question, answer) == "+"
    words = answer.split()
    # At the very start, "no" is the verdict itself.
    for place in range(negation == "no", len(words) + 1):
        negated = " ".join([*words[:place], negation, *words[place:]])
        assert outcome_of(question, negated) != "+", negated


@pytest.mark.parametrize(
    ("formula", "answer", "expected", "step"),
    [
        ("~(p & q)", "~(p & q) = ~p | ~q = ~p & ~q", "not-equivalent", 2),
        ("~(p & q)", "~p | ~q = ~p & ~q", "not-equivalent", 2),
        ("~(p & q)", "~p & ~q ≡ ~p | ~q", "not-equivalent", 1),
        ("~(p & q & r)", "~((p & q) & r) ≡ ~p", "not-equivalent", 1),
        ("~(p & q)", "~p & ~q", "not-equivalent", None),
        ("~(p & q)", "~(p & q) ≡ p -> ~q", "not-cnf", None),
        ("p <-> q", "p ≡ q", "not-converted", None),
        ("p <-> q", "q ≡ p", "not-cnf", None),
        ("p <-> q", "p <=> q", "not-converted", None),
        ("p <-> q", "p ≡ q ≡ (~p | q) & (p | ~q)", None, None),
        ("p & ~p", "la cláusula vacía", None, None),
        ("p & ~p", "p & ~p ≡ □", None, None),
        ("p -> p", "[]", None, None),
    ],
)
def test_the_first_false_link_is_named(formula, answer, expected, step):
    judgement = judge(Exercise(ask("cnf", formula)), answer)
    assert (judgement.mistake, judgement.step) == (expected, step)


def test_a_sign_that_may_be_a_connective_gets_a_warning(cli):
    assert "for the connective" in cli("check", "cnf", "p & q", "--answer", "p ≡ q").err
    assert not cli("check", "cnf", "p & q", "--answer", "p & q ≡ q").err


def test_a_wrong_countermodel_is_told_everything(cli):
    arguments = ["p, q -> r, s", "q", "--answer", "no: p=0, q=1, r=0, s=1", "--format", "json"]
    assert cli("check", "entails", *arguments).json["feedback"][1] == (
        "Under p=0, q=1, r=0, s=1: premise 1, p, is false; premise 2, q → r, is false;"
        " the conclusion is true, and a countermodel must make it false."
    )


def test_a_reason_that_is_not_checked_is_said_to_be_so(cli):
    assert "not checked" in cli("check", "sat", "p, ~p", "--answer", "no, because I tried").out
    assert "not checked" not in cli("check", "sat", "p, ~p", "--answer", "no, no model").out


@pytest.mark.parametrize("seed", range(20))
def test_a_truth_table_is_judged_by_the_writers_own_values(seed):
    random = Random(seed)
    text = f"p & q & r | {random_formula(random)}"
    question = ask("models", text)
    rows = list(assignments(question.variables))
    for slip in (None, random.choice(rows)):
        lines = ["\t".join([*question.variables, text])]
        for row in rows:
            value = truth(question.formulas[0], row) != (row is slip)
            cells = [*(row[name] for name in question.variables), value]
            lines.append("\t".join(str(int(each)) for each in cells))
        assert outcome_of(["models", text], "\n".join(lines)) == ("-" if slip else "+")


@pytest.mark.parametrize("sign", ["~", "~ ", "(", "| ", "not ", "I="])
def test_signs_that_lead_to_no_value_are_passed_only_once(sign, monkeypatch):
    lengths = []
    end = stretches._end

    def counted(words, start):
        lengths.append(len(words) - start)
        return end(words, start)

    monkeypatch.setattr(stretches, "_end", counted)
    assert outcome_of(["sat", "p"], sign * 500) == "?"
    assert sum(lengths) < 5000
