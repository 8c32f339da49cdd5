"""What an answer says beside itself is judged, shown or refused, and never vanishes."""

import re
from fractions import Fraction
from random import Random

import pytest
from support import assignments, truth

from edusat.errors import InputError
from edusat.exercises.answers.claims import read_claim, read_verdict
from edusat.exercises.answers.text import answer_draft
from edusat.exercises.answers.values import Table
from edusat.exercises.checking import judge
from edusat.exercises.exercise import Exercise
from edusat.logic.formula import variable
from edusat.queries.question import ask

TABLE = "p q p->q\n1 1 1\n1 0 0\n0 1 1\n0 0 1"
RIGHT = [
    ("sat :: p, ~q", "Yes, the set is consistent: p=1, q=0"),
    ("sat :: p, ~p", "Es inconsistente porque no tiene ningún modelo"),
    ("entails :: p -> q, q :: p", "No: with p=0, q=1 the premises hold but the conclusion fails"),
    ("entails :: p -> q, p :: q", "La conclusión se sigue de las premisas"),
    ("tautology :: p | ~p", "It is true in every row"),
    ("equiv :: p -> q :: q -> p", "They differ when p=1, q=0"),
    ("models :: p <-> q", "There are 2 models: p=1, q=1; p=0, q=0"),
    ("models :: p <-> q", "p q\n1 1\n0 0"),
    ("count :: p | q", "It has 3 models out of 4"),
    ("classify :: p <-> q", "Contingente: verdadera con p=1, q=1 y falsa con p=1, q=0"),
    ("table :: p -> q", TABLE + "\nTrue in 3 of 4 rows"),
]  # fmt: skip


def judged(question, answer, **options):
    return judge(Exercise(ask(*question.split(" :: ")), options=options), answer)


@pytest.mark.parametrize("extra", ["banana", "not", "¬", "❌"])
@pytest.mark.parametrize(("question", "answer"), RIGHT)
def test_nothing_that_is_put_in_vanishes(question, answer, extra):
    assert judged(question, answer).is_right
    for place in {0, *(token.end() for token in re.finditer(r"\w+|->|\S", answer))}:
        text = f"{answer[:place]} {extra} {answer[place:]}"
        try:
            judgement = judged(question, text)
        except InputError:
            continue
        assert not judgement.is_right or extra in " ".join(judgement.left_out), text


@pytest.mark.parametrize("seed", range(20))
def test_a_claim_beside_the_answer_passes_only_if_it_is_true(seed):
    random = Random(seed)
    signs = random.choices(["&", "|", "->", "<->", "xor"], k=3)
    text = "(p {} ~q) {} (r {} p)".format(*signs)
    question = ask("count", text)
    rows = assignments(question.variables)
    values = [truth(question.formulas[0], row) for row in rows]
    name = "contingent" if len(set(values)) == 2 else "tautology" if values[0] else "contradiction"
    for row, value in zip(rows, values, strict=True):
        case = ", ".join(f"{key}={int(each)}" for key, each in row.items())
        number = random.randrange(9)
        claims = {
            f"it is true for {case}": value,
            f"{case} la hace falsa": not value,
            f"it is true in {number} of 8 rows": number == sum(values),
            f"tiene {number} contramodelos": number == 8 - sum(values),
        }
        for claim, is_true in claims.items():
            mistake = judged(f"classify :: {text}", f"{name}, because {claim}").mistake
            assert mistake == (None if is_true else "false-claim"), claim


def test_a_false_claim_is_quoted_and_halves_the_mark():
    judgement = judged("classify :: p & q", "Contingent because it is always true")
    assert (judgement.mistake, judgement.share()) == ("false-claim", Fraction(1, 2))
    assert [str(each) for each in judgement.feedback[1:]] == [
        "This is not so: 'it is always true'.",
        "See what happens under p=1, q=0.",
    ]


@pytest.mark.parametrize(
    ("question", "answer", "left_out"),
    [
        ("entails :: p -> q, p :: q", "Yes, by modus ponens", ["by modus ponens"]),
        ("sat :: p, ~p", "no, because I tried", ["I tried"]),
        ("sat :: p, ~p", "no: p=1", ["p=1"]),
        ("sat :: p", "Exercise 2\n~~no~~ yes: p=1", ["Exercise 2", "~~no~~"]),
        ("sat :: p", "  Formula 1  p\n\nYes: the set is consistent.\nModel: p=1", ["Formula 1 p"]),
        ("table :: p -> q", "Here is my attempt\n" + TABLE, ["Here is my attempt"]),
        ("count :: p | q", "There are 3 models.", []),
    ],
)
def test_what_is_not_checked_is_shown(question, answer, left_out):
    judgement = judged(question, answer)
    assert (judgement.mistake, judgement.left_out) == (None, left_out)


def test_a_set_of_atoms_is_read_in_both_ways():
    assert not judged("sat :: p | q", "yes: {p}").warnings
    assert "true variables" in str(judged("sat :: p, ~q", "yes: {p}").warnings[0])
    assert judged("sat :: ~p, q", "yes: {p}").mistake == "wrong-witness"
    with pytest.raises(InputError, match="may leave the others free"):
        judged("models :: p | q", "{p}")  # two of the three models, or one


def test_the_other_letter_case_gets_a_note_unless_two_variables_clash():
    assert str(judged("sat :: p & ~q", "Yes: P=1, Q=0").warnings[0]) == "'P' is read as 'p'"
    with pytest.raises(InputError, match="'Q' is not a variable"):
        judged("sat :: p & P & q", "Yes: p=1, P=1, Q=1")


def test_a_blank_cell_is_named_and_costs_less_than_a_wrong_one():
    typed = judged("table :: p -> q", TABLE.replace("1 0 0", "1 0 ?").replace(" ", "\t"))
    columns = [variable("p"), variable("q"), *ask("table", "p -> q").formulas]
    rows = [[True, True, True], [True, False, None], [False, True, True], [False, False, True]]
    for judgement in (typed, judged("table :: p -> q", Table(columns, rows))):
        assert (judgement.mistake, judgement.step) == ("wrong-value", 2)
        assert judgement.share() == Fraction(3, 4)
        assert str(judgement.feedback[0]) == "Row 2 is blank in the column p → q."
    assert judged("table :: p -> q", TABLE.replace("1 0 0", "1 0 1")).share() == Fraction(1, 2)


def test_the_second_column_of_a_variable_is_the_answer():
    table = Table([variable("p")] * 2, [[True, False], [False, True]])
    assert judged("table :: p", table).mistake == "wrong-value"


@pytest.mark.parametrize(("title", "mistake"), [("q&p", None), ("~(~p|~q)", "missing-column")])
def test_a_column_with_the_same_values_is_not_the_subformula(title, mistake):
    answer = f"p q {title} F; 1 1 1 0; 1 0 0 1; 0 1 0 1; 0 0 0 1"
    assert judged("table :: ~(p & q)", answer, subformulas=True).mistake == mistake


def test_a_look_ahead_leaves_the_draft_as_it_is():
    question = ask("entails", "p -> q, p", "q")
    draft = answer_draft("conflict; unsat by DPLL; more", question.variables)
    assert read_verdict(draft, question, 0, None, True) is None
    assert read_verdict(draft, question, 9, None, True) is False
    assert not draft.left_out
    assert not read_claim(draft, question, 10, 23, of_run=True).consistent
    assert draft.left_out == ["by DPLL"]


@pytest.mark.parametrize("seed", range(10))
def test_no_muddle_raises_anything_but_a_refusal(seed):
    random = Random(seed)
    pieces = [each for _, answer in RIGHT for each in re.findall(r"\w+|\S|\n", answer)]
    pieces += [*"❌✓{}()[]|/?*-'\t;.#∅", "only", "except", "negation", "so", "\\cancel{", "none"]
    for question, _ in RIGHT * 20:
        try:
            judged(question, " ".join(random.choices(pieces, k=random.randint(1, 7))))
        except InputError:
            continue
