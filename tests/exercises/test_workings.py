"""Formulas and workings as answers."""

import pytest
from support import ROOT

import edusat
from edusat.exercises.answers.values import Boxes
from edusat.exercises.checking import judge
from edusat.exercises.exercise import Exercise
from edusat.queries.question import ask


@pytest.mark.parametrize(
    ("kind", "formula", "answer", "mistake", "step"),
    [
        ("cnf", "p->(q&r)", "~p | (q & r)\n(~p | q) & (~p | r)", None, None),
        ("cnf", "p->(q&r)", "~p | (q & r)\n(~p | q) & r", "not-equivalent", 2),
        ("cnf", "p->(q&r)", "~p | q\n~p | r", None, None),
        ("cnf", "p & (p | q)", "p\np | q", None, None),
        ("cnf", "p->(q&r)", "p->(q&r) => ~p | (q & r) => (~p | q) & (~p | r)", None, None),
        ("cnf", "p->(q&r)", "p → q ∧ r ⇒ p ∨ (q ∧ r) ⇒ (p ∨ q) ∧ (p ∨ r)", "not-equivalent", 1),
        ("cnf", "p->(q&r)", "(p => q) & (p => r)", "not-cnf", None),
        ("dnf", "(~p -> q) & r", "(p | q) & r\n(p & r) | (q & r)", None, None),
    ],
)
def test_each_line_or_arrow_is_a_link(kind, formula, answer, mistake, step):
    result = edusat.check(kind, formula, answer=answer)
    assert (result.mistake, result.step) == (mistake, step)


def test_spanish_feedback_writes_values_as_the_course_does():
    result = edusat.check("sat", "p, q", answer="p=1, q=0", lang="es")
    assert "I(p) = 1, I(q) = 0" in result.feedback[1]


def samples():
    for line in (ROOT / "fixtures/cases/workings.txt").read_text(encoding="utf-8").splitlines():
        label, _, text = line.partition(" ")
        if label == "@":
            question = text.split(" :: ")
        elif label not in ("", "#"):
            yield pytest.param(question, text.replace("⏎", "\n"), label, id=text)


@pytest.mark.parametrize(("question", "answer", "label"), list(samples()))
def test_workings_as_people_write_them(cli, question, answer, label):
    outcome = cli("check", *question, "--answer", answer)
    assert outcome.code == "+-?".index(label), outcome.out + outcome.err


def test_each_box_is_read_on_its_own():
    exercise = Exercise(ask("cnf", "(p & q) -> r"))
    judgement = judge(exercise, Boxes(["¬(p ∧ q) ∨ r", "(¬p ∧ ¬q) ∨ r", "(¬p ∨ r) ∧ (¬q ∨ r)"]))
    assert (judgement.mistake, judgement.step, judgement.share()) == ("not-equivalent", 2, 0)
    with pytest.raises(edusat.InputError, match="box 2"):
        judge(exercise, Boxes(["", "(¬p ∨ ¬q", "∨ r)"]))


def test_a_false_link_in_a_pasted_printout_is_not_passed_over():
    printed = edusat.dnf("~(p -> q)", trace=True).render()
    assert edusat.check("dnf", "~(p -> q)", answer=printed)
    with pytest.raises(edusat.InputError, match="may change the answer"):
        edusat.check("dnf", "~(p -> q)", answer=printed.replace("¬(¬p ∨ q)", "¬(p ∨ q)"))


@pytest.mark.parametrize(
    "boxes",
    [
        ["Solución", "¬(p ∧ q) ∧ r ≡", "De Morgan", "# a note", "(¬p ∨ ¬q) ∧ r", "QED"],
        ["¬(p ∧ q) ≡ ¬p ∨ ¬q", "¬(p ∧ q) ∧ r ≡ (¬p ∨ ¬q) ∧ r"],
    ],
)
def test_a_box_may_hold_a_remark_or_work_on_a_part(boxes):
    assert judge(Exercise(ask("cnf", "~(p & q) & r")), Boxes(boxes)).is_right


def test_the_values_of_a_dict_are_not_taken_for_their_truthiness():
    assert not edusat.check("sat", "p", answer={"p": "0"})
    assert edusat.check("sat", "~p", answer={"p": "False"})
    for answer, cause in ({"p": "maybe"}, "truth value"), ({"z": True}, "not a variable"):
        with pytest.raises(edusat.InputError, match=cause):
            edusat.check("sat", "p", answer=answer)


@pytest.mark.parametrize("answer", ["(p & q) <-> true", "(p & q) <-> (p | ~p)"])
def test_an_equivalence_with_a_tautology_is_one_formula_in_the_wrong_form(answer):
    judgement = judge(Exercise(ask("cnf", "p & q")), answer)
    assert judgement.mistake == judge(Exercise(ask("cnf", "p & q")), "~(~p | ~q)").mistake
    assert judgement.diagnosis is None
