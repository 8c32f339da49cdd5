"""Verdicts, models and clausal forms."""

from random import Random

import pytest
from support import EXERCISES, assignments, clause_text, truth

from edusat.exercises.checking import judge
from edusat.exercises.exercise import Exercise
from edusat.fuzzing.generators import pigeonhole
from edusat.queries.question import ask

ONE_MODEL = "p, ~q"


def mistake(query, *arguments, answer):
    return judge(Exercise(ask(query, *arguments)), answer).mistake


def written(values):
    return "{" + ", ".join(f"{name}={int(value)}" for name, value in values.items()) + "}"


def random_formula(random, depth=3):
    if not depth or random.random() < 0.2:
        return "~" * random.randint(0, 1) + random.choice("pqrs")
    sign = random.choice(["&", "|", "->", "<->", "xor"])
    return f"({random_formula(random, depth - 1)} {sign} {random_formula(random, depth - 1)})"


@pytest.mark.parametrize(
    "answer",
    [
        "yes: p=1, q=0",
        "sí: I(p)=1, I(q)=0",
        "SI\u0301. v(p) = V y v(q) = F",
        "consistent {p, ~q}",
        "Consistente, con el modelo I = {p, ¬q}",
        "p=⊤, q=⊥",
        "p=T q=F",
        "yes\np = true\nq = false",
        "Yes, the set is consistent. Model: p=1; q=0.",
        "sat p -q",
        'yes {"p": true, "q": false}',
        r"$\{p, \overline{q}\}$",
        "yes - p=1, q=0",
        "p ↦ 1, q ↦ 0",
        "satisfacible: p es verdadera y q es falsa",
        "yes: p & ~q  # by the table",
        "not inconsistent: p, not q",
        "yes: p, q̄",
        "yes: !q, p",
        "¡Sí! !q, p",
        "!q p",
        "sí: no q, p",
        "yes—p=1, q=0",
    ],
)
def test_ways_to_write_a_model(answer):
    assert mistake("sat", ONE_MODEL, answer=answer) is None
    assert mistake("sat", "p, q", answer=answer) == "wrong-witness"
    assert mistake("sat", "p, q, ~p", answer=answer) == "wrong-verdict"


@pytest.mark.parametrize(
    "answer",
    [
        "no",
        "No.",
        "inconsistente",
        "UNSAT",
        "no es consistente",
        "no, es inconsistente",
        "no it is inconsistent",
        "not satisfiable",
        "it isn’t consistent",
        "no tiene modelos",
        "F",
    ],
)
def test_ways_to_say_inconsistent(answer):
    assert mistake("sat", "p, ~p", answer=answer) is None
    assert mistake("sat", ONE_MODEL, answer=answer) == "wrong-verdict"


@pytest.mark.parametrize(
    ("query", "arguments", "answer", "expected"),
    [
        ("entails", ["p->q, p", "q"], "it follows", None),
        ("entails", ["p->q, p", "q"], "sí, es consecuencia lógica", None),
        ("entails", ["p->q, p", "q"], "yes, inconsistent", None),
        ("entails", ["p->q, p", "q"], "no es consecuencia", "wrong-verdict"),
        ("entails", ["p->q, q", "p"], "does not follow: p=0, q=1", None),
        ("entails", ["p->q, q", "p"], "no p=0, q=1", None),
        ("entails", ["p->q, q", "p"], "No, contramodelo: {¬p, q}", None),
        ("entails", ["p->q, q", "p"], "no: P=0, q=1", None),
        ("entails", ["p->q, q", "p"], "no", "missing-witness"),
        ("entails", ["p->q, q", "p"], "no: p=0", "wrong-witness"),
        ("entails", ["p->q, q", "p"], "yes: p=0, q=1", "wrong-verdict"),
        ("tautology", ["a -> b"], "not a tautology: a, ~b", None),
        ("tautology", ["x_1 | x2"], "x1=⊥, x₂=⊥", None),
        ("tautology", ["p & ~p"], "no", None),
        ("equiv", ["p->q", "q->p"], "no son equivalentes: p=0, q=1", None),
        ("equiv", ["p->q", "q->p"], "no: p=q=1", "wrong-witness"),
        ("sat", ["T & ~F & V"], "yes: T=V, F=F, V=T", None),
        ("sat", ["I & ~y & v"], "I(I)=1, I(y)=0, v", None),
        ("sat", ["si & ~sat"], "si=1, sat=0", None),
        ("sat", ["x & z & ~y | x & z"], "sí: x=1 y z=1 y y=0", None),
        ("sat", ["con & p"], "yes: con, p", None),
        ("entails", ["p->q, q", "p"], "v: p=0, q=1", None),
        ("sat", ["p | q"], "yes: p", None),
        ("sat", ["p | q"], "yes: {p, q}; {~p, ~q}", "wrong-witness"),
        ("sat", ["p, q | ~q"], "yes: p", None),
    ],
)
def test_verdicts(query, arguments, answer, expected):
    assert mistake(query, *arguments, answer=answer) == expected


@pytest.mark.parametrize(
    "answer",
    [
        "",
        "# nothing",
        "maybe",
        "no sé",
        "yes no",
        "yes or no",
        "no: p=2",
        "no: z=1",
        "no: M, q",
        "no —p, q",
        "no: p=1, p=0",
        "no: {p, ~p}",
        "no: {p",
        "no: ~p=1",
        "no: p=0 | q=1",
        "no p, q",
        "no - p, q",
        "no countermodel",
        "inconsistent",
        "no es inválido",
        "no: " + "(" * 50_000,
        "\x00\x1b[2J\udc80",
    ],
    ids=lambda answer: ascii(answer[:20]),
)
def test_what_cannot_be_read_is_not_called_wrong(cli, answer):
    outcome = cli("check", "entails", "p->q, q", "p", "--answer", answer)
    assert (outcome.code, outcome.out) == (2, "")
    assert outcome.err.startswith("Error: the answer")


@pytest.mark.parametrize("seed", range(40))
def test_any_right_witness_passes_and_no_other(seed):
    random = Random(seed)
    query = random.choice(["sat", "entails", "tautology", "equiv"])
    arguments = [random_formula(random) for _ in range(1 + (query in ("entails", "equiv")))]
    question = ask(query, *arguments)
    rows = assignments(question.variables)
    witnesses = [row for row in rows if all(truth(each, row) for each in question.formulas)]
    with_witness, without = ("yes", "no") if query == "sat" else ("no", "yes")
    assert (mistake(query, *arguments, answer=without) is None) == (not witnesses)
    for row in rows:
        partial = {name: value for name, value in row.items() if random.random() < 0.8}
        is_right = all(each in witnesses for each in rows if partial.items() <= each.items())
        is_right |= not partial and dict.fromkeys(row, False) in witnesses  # no atom is true
        expected = None if is_right else "wrong-witness" if witnesses else "wrong-verdict"
        assert mistake(query, *arguments, answer=f"{with_witness}: {written(partial)}") == expected


@pytest.mark.parametrize("seed", range(30))
def test_a_list_of_models_is_right_only_if_it_is_exact(seed):
    random = Random(seed)
    text = random_formula(random)
    question = ask("models", text)
    rows = assignments(question.variables)
    models = [row for row in rows if truth(question.formulas[0], row)]

    def verdict(listed):
        return mistake("models", text, answer="; ".join(map(written, listed)) or "none")

    assert verdict(random.sample(models, len(models)) + models[:1]) is None
    for row in rows:
        if row in models:
            assert verdict([each for each in models if each != row]) == "missing-model"
        else:
            assert verdict([*models, row]) == "surplus-model"


@pytest.mark.parametrize(
    ("formula", "answer", "expected"),
    [
        ("p | q", "p=1; q=1", None),
        ("p | q", "1. p, q\n2. p, ~q\n3. ~p, q", None),
        ("p | q", "{{p}, {~p, q}}", None),
        ("p | q", "I1 = {p=1}, I2 = {p=0; q=1}", None),
        ("p | q", "{p=1, q=1; p=1, q=0; p=0, q=1}", None),
        ("p | q", "no p, q; p", None),
        ("p | q", "p", "missing-model"),
        ("p | q", "{}", "missing-model"),
        ("p | q", "all", "surplus-model"),
        ("p & q", "p; q", "surplus-model"),
        ("p & ~p", "ninguno", None),
        ("p & ~p", "∅", None),
        ("p & ~p", "{}", None),
        ("p | ~p", "{}", None),
        ("p | ~p", "∅", "missing-model"),
    ],
)
def test_ways_to_list_models(formula, answer, expected):
    assert mistake("models", formula, answer=answer) == expected


@pytest.mark.parametrize(
    ("formula", "answer", "expected"),
    [
        ("p -> (q & r)", "(r | ~p) & (~p | q)", None),
        ("p -> (q & r)", "S = {{~p, q}, {~p, r}, {q, ~q}}", None),
        ("p -> (q & r)", "-p v q, -p v r", None),
        ("p -> (q & r)", "~p | (q & r)", "not-cnf"),
        ("p -> (q & r)", "(p -> q) & (~p | r)", "not-cnf"),
        ("p -> (q & r)", "(~p | ~~q) & (~p | r)", "not-cnf"),
        ("p -> (q & r)", "p -> (q & r)", "not-converted"),
        ("p -> (q & r)", "~p | q", "not-equivalent"),
        ("p -> (q & r)", "(~p | z) & (~z | q) & (~z | r)", "not-equivalent"),
        ("p | (q & ~q)", "p", None),
        ("p -> p", "true", None),
        ("p -> p", "{}", None),
        ("p & ~p", "{□}", None),
        ("p & ~p", "{}", None),
    ],
)
def test_clausal_forms(formula, answer, expected):
    assert mistake("cnf", formula, answer=answer) == expected


@pytest.mark.parametrize(
    ("arguments", "answer", "reason"),
    [
        (["sat", "{{p, q}, {~p}}"], "yes: p, q", "clause 2, {¬p}, is false"),
        (["entails", "p, q->r |= r"], "no: p, q, ~r", "premise 2, q → r, is false"),
        (["entails", "p|q", "p"], "no: p, q", "the conclusion is true"),
        (["sat", "p & q"], "yes: p", "With q=0: formula 1"),
        (["sat", "p & q"], "no", "Model: p=1, q=1"),
        (["equiv", "p", "p|q"], "yes", "Countermodel: p=0, q=1"),
        (["models", "p|q"], "p", "The model p=0, q=1 is missing"),
        (["cnf", "p<->q"], "~p|q", "Under p=0, q=1: the input is false and your answer is true"),
        (["cnf", "~(p&q)"], "p -> ~q", "equivalent, but not in CNF"),
        (["cnf", "p->q"], "{~p, q}", "one clause is written {{p, q}}"),
    ],
)
def test_feedback_says_why(cli, arguments, answer, reason):
    outcome = cli("check", *arguments, "--answer", answer, "--format", "json")
    assert (outcome.code, outcome.json["answer"], outcome.json["step"]) == (1, "no", None)
    assert reason in " ".join(outcome.json["feedback"])


@pytest.mark.parametrize("exercise", EXERCISES, ids=lambda each: each["name"])
def test_the_solver_s_own_answer_passes(cli, exercise):
    arguments = [exercise["query"], exercise["input"], *filter(None, [exercise.get("conclusion")])]
    model = cli(*arguments, "--format", "json").json["model"]
    answer = exercise["answer"] + (f": {written(model)}" if model else "")
    assert cli("check", *arguments, "--answer", answer).code == 0


def test_many_variables_need_no_truth_table():
    chain = ", ".join(f"x{n} -> x{n + 1}" for n in range(1, 80))
    assert mistake("entails", chain, "x1 -> x80", answer="yes") is None
    assert mistake("sat", chain, answer="yes: x80") == "wrong-witness"
    assert mistake("sat", chain, answer=", ".join(f"x{n}" for n in range(2, 81))) is None
    wide = " | ".join(f"x{n}" for n in range(40))
    assert mistake("models", wide, answer=wide.replace("|", ";")) is None
    judgement = judge(Exercise(ask("models", wide)), "x0")
    assert (judgement.mistake, round(judgement.credit(), 6)) == ("missing-model", 0.5)


def test_an_answer_may_be_a_file_standard_input_or_begin_with_a_dash(cli, tmp_path):
    path = tmp_path / "answer.txt"
    path.write_text("sí: ¬p\r\n", encoding="utf-16")
    assert cli("check", "sat", "-p", "--answer", f"@{path}").code == 0
    assert cli("check", "consistent", "-p", "--answer", "-", stdin="yes: p=0").code == 0
    assert cli("check", "sat", "--answer", "-p", "-p").code == 0
    assert cli("check", "sat", "-", "--answer", "-", stdin="p").code == 2
    assert cli("check", "sat", "-p", "--answer", f"@{path}", "-o", path).code == 2
    assert path.read_text(encoding="utf-16").startswith("sí")


def test_verdict_only_forgives_a_missing_witness_but_not_a_wrong_one(cli):
    assert cli("check", "sat", "p", "--answer", "yes", "--verdict-only").code == 0
    assert cli("check", "sat", "p", "--answer", "yes: p=0", "--verdict-only").code == 1


def test_the_language_goes_on_either_side_and_json_has_none(cli):
    arguments = ["sat", "p", "--answer", "no"]
    assert "Veredicto incorrecto" in cli("check", "--lang", "es", *arguments).out
    assert "Veredicto incorrecto" in cli("check", *arguments, "--lang", "es").out
    arguments += ["--format", "json"]
    spanish, english = cli("check", *arguments, "--lang", "es"), cli("check", *arguments)
    assert (spanish.code, english.code) == (1, 1)
    assert spanish.json["mistake"] == "wrong-verdict"
    assert spanish.out == english.out


def test_out_of_time_is_unknown(cli):
    arguments = ["sat", clause_text(pigeonhole(5, 4)), "--answer", "no", "--format", "json"]
    outcome = cli("check", *arguments, "--timeout", 0)
    assert (outcome.code, outcome.json["answer"]) == (3, "unknown")
