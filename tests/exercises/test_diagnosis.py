import runpy
from collections import Counter
from random import Random

import openpyxl
import pytest
from support import ROOT

import edusat
from edusat.deadline import Deadline
from edusat.exercises.checking import judge
from edusat.exercises.diagnosis import search, table
from edusat.exercises.exercise import Exercise
from edusat.fuzzing.cases import Failure, FormulaCase
from edusat.fuzzing.diagnosis_checks import diagnosis_checks
from edusat.queries.question import ask

MEASURE = runpy.run_path(str(ROOT / "scripts/measure_diagnoses.py"))


@pytest.mark.parametrize(
    ("formula", "answer", "diagnosis", "quoted", "rule"),
    [
        ("~(a & b)", "~a & ~b", "de-morgan", "¬(a ∧ b)", "¬(A ∧ B) ≡ ¬A ∨ ¬B"),
        ("~(a & b)", "~a | b", "de-morgan", "¬(a ∧ b)", "¬(A ∧ B) ≡ ¬A ∨ ¬B"),
        ("(a | b | c) -> d", "~a | ~b | ~c | d", "de-morgan", "¬(a ∨ b ∨ c)", "¬A ∧ ¬B"),
        ("a -> b", "a | b", "implication", "a → b", "A → B ≡ ¬A ∨ B"),
        ("a -> b", "{{~a}, {b}}", "implication", "a → b", "A → B ≡ ¬A ∨ B"),
        ("(a -> b) & (c -> d)", "(a | b) & (c | d)", "implication", "a → b", "other places"),
        ("c & (a -> b)", "c & (a | ~b)", "converse", "a → b", "A → B ≡ ¬A ∨ B"),
        ("~(a -> b)", "a | ~b", "negated-implication", "¬(a → b)", "¬(A → B) ≡ A ∧ ¬B"),
        ("a <-> b", "~a | b", "biconditional", "a ↔ b", "(A → B) ∧ (B → A)"),
        ("(a & b) | c", "a & (b | c)", "distribution", "(a ∧ b) ∨ c", "(A ∨ C) ∧ (B ∨ C)"),
        ("(a | b) & c", "a | (b & c)", "distribution", "(a ∨ b) ∧ c", "(A ∧ C) ∨ (B ∧ C)"),
        ("(a | ~b) & c", "(a | b) & c", "negation", "a ∨ ¬b", "¬¬A ≡ A"),
        ("(a | b) & c", "a & b & c", "connective", "a ∨ b", "at least one"),
        ("a xor b", "a | b", "connective", "a ⊕ b", "exactly one"),
        ("(a -> b) -> c", "~a | ~b | c", "brackets", "(a → b) → c", "brackets have moved"),
    ],
)
def test_the_rule_is_named_quoted_and_corrected(formula, answer, diagnosis, quoted, rule):
    english, spanish = (edusat.check("cnf", formula, answer=answer, lang=x) for x in ("en", "es"))
    assert (english.mistake, english.diagnosis) == ("not-equivalent", diagnosis)
    assert english.feedback[1].startswith("Under a=")
    assert english.feedback[2].startswith(f"It looks as if {quoted}")
    assert rule in " ".join(english.feedback)
    assert spanish.feedback[2].startswith(f"Parece que {quoted}")


def test_each_link_is_diagnosed_against_the_one_before():
    working = "(p & q) -> r == ~(p & q) | r == (~p & ~q) | r == (~p | r) & (~q | r)"
    outcome = edusat.check("cnf", "(p & q) -> r", answer=working)
    assert (outcome.step, outcome.diagnosis) == (2, "de-morgan")
    miscopied = edusat.check("cnf", "p -> q", answer="p -> q == ~p -> q == p | q")
    assert (miscopied.step, miscopied.diagnosis) == (1, "negation")


@pytest.mark.parametrize("answer", ["(a | c) & (b | d) & ~a", "a | z", "~a | ~b | (c & d)"])
def test_no_diagnosis_for_an_unrelated_or_an_equivalent_formula(answer):
    assert edusat.check("cnf", "(a & b) -> (c & d)", answer=answer).diagnosis is None


@pytest.mark.parametrize(
    ("key", "answer", "diagnosis", "quoted"),
    [
        ("r & (p -> q)", "(q -> p) & r", "converse", "q → p"),
        ("~p | q", "q -> p", "converse", "q → p"),
        ("p <-> q", "p -> q", "biconditional", "p → q"),
        ("r & (p -> q)", "r & (p ≡ q)", "biconditional", "p ↔ q"),
        ("~(p & q) -> r", "(~p & ~q) -> r", "de-morgan", "¬p ∧ ¬q"),
        ("~(p -> q)", "~p -> ~q", "negated-implication", "¬p → ¬q"),
        ("p -> q", "p | q", "implication", "p ∨ q"),
        ("~p -> q", "p -> q", "negation", "p → q"),
        ("p | q", "p xor q", "connective", "p ⊕ q"),
        ("(p & q) | r", "p & (q | r)", "brackets", "p ∧ (q ∨ r)"),
    ],
)
def test_a_sentence_is_diagnosed_without_showing_the_key(key, answer, diagnosis, quoted):
    judgement = judge(Exercise(ask("formula", key)), answer)
    assert (judgement.mistake, judgement.diagnosis) == ("not-equivalent", diagnosis)
    verdict, values, look, advice = map(str, judgement.feedback)
    assert "the sentence is" in values
    assert look == f"Look at {quoted}."
    assert not set(verdict + values + advice) & set("¬∧∨→↔⊕")


def test_any_equivalent_formalisation_passes():
    for answer in ("q ≡ p", "(p -> q) & (q -> p)", "~(p xor q)"):
        judgement = judge(Exercise(ask("formula", "p <-> q")), answer)
        assert (judgement.is_right, judgement.diagnosis) == (True, None)


def test_nearly_every_planted_mistake_is_named():
    outcomes = Counter(outcome for _, outcome, _, _ in MEASURE["spoiled_cases"](150, 5))
    assert outcomes["same"] + outcomes["equivalent"] >= 0.9 * 150


def test_few_unrelated_formulas_get_a_diagnosis():
    assert sum(bool(found) for _, found in MEASURE["unrelated_cases"](80, 5)) <= 0.1 * 80


@pytest.mark.parametrize("sign", ["<->", "xor", "->", "|"])
def test_the_work_is_bounded_by_counting(monkeypatch, sign):
    entries = []
    make = table.Table._new_entry
    monkeypatch.setattr(table.Table, "_new_entry", lambda *both: entries.append(1) or make(*both))
    formula = "x0"
    for n in range(1, 60):
        formula = f"((x{n % 12} & ~x{(n + 5) % 12}) {sign} {formula})"
    outcome = edusat.check("cnf", formula, answer="(x1 | x2) & (x3 | ~x7) & (x4 | x9)")
    assert outcome.mistake == "not-equivalent"
    assert 0 < len(entries) <= table.MOST_WORK + 1


def test_past_the_limit_there_is_a_verdict_and_no_diagnosis():
    def check(count):
        rest = " & ".join(f"x{n}" for n in range(count - 2))
        return edusat.check("cnf", f"(a -> b) & {rest}", answer=f"(a | b) & {rest}")

    assert check(table.MOST_VARIABLES).diagnosis == "implication"
    beyond = check(table.MOST_VARIABLES + 1)
    assert (beyond.mistake, beyond.diagnosis) == ("not-equivalent", None)


def test_time_spent_on_a_diagnosis_never_costs_the_verdict(monkeypatch):
    explain = search.explain_conversion

    def slow(*formulas):
        monkeypatch.setattr(Deadline, "elapsed", lambda self: 1e9)
        return explain(*formulas)

    monkeypatch.setattr(search, "explain_conversion", slow)
    outcome = edusat.check("cnf", "a -> b", answer="a | b", timeout=60)
    assert (outcome.answer, outcome.diagnosis) == ("no", "implication")


def test_grade_lists_the_commonest_diagnoses(cli, tmp_path):
    sheet, answers, book = (tmp_path / name for name in ("s.toml", "a.csv", "m.xlsx"))
    exercise = '[[exercise]]\nname = "{}"\nquery = "cnf"\ninput = "{}"\n'
    sheet.write_text(exercise.format("one", "~(a & b)") + exercise.format("two", "(a | b) -> c"))
    answers.write_text("student,one,two\n1,~a & ~b,~a | ~b | c\n2,~a | ~b,a | b | c\n3,~a | b,\n")
    grades = cli("grade", sheet, answers, "--format", "json").json
    counts = [(each["diagnosis"], each["count"]) for each in grades["diagnoses"]]
    assert counts == [("de-morgan", 3), ("implication", 1)]
    assert [each["count"] for each in grades["exercises"][0]["diagnoses"]] == [2]
    marks = [student["marks"]["one"]["diagnosis"] for student in grades["students"]]
    assert marks == ["de-morgan", None, "de-morgan"]
    report = cli("grade", sheet, answers).out.partition("Commonest diagnoses")[2]
    assert "De Morgan's laws misapplied (one, two)" in report
    assert cli("grade", sheet, answers, "-o", book).code == 0
    rows = list(openpyxl.load_workbook(book)["Commonest diagnoses"].values)
    assert rows[1][:3] == ("one", 2, "De Morgan's laws misapplied")


def fuzz(count):
    random = Random(1)
    for seed in range(count):
        text = MEASURE["text"](MEASURE["random_tree"](random.randint(2, 5), random))
        for check in diagnosis_checks(FormulaCase("formulas", seed, ask("cnf", text).formulas)):
            assert check.run() == "right"


def test_the_fuzz_check_passes_and_catches_a_slip_that_does_not_fit(monkeypatch):
    fuzz(60)
    monkeypatch.setattr(table.Table, "deciding_rows", lambda self, f: [-1] * len(f.operands))
    with pytest.raises(Failure):
        fuzz(300)
