"""Every piece of a question is used, is decoration, or is shown as left out."""

import pytest

import edusat
from edusat import InputError
from edusat.logic.notation import show
from edusat.queries.question import ask
from edusat.reading.parser import parse

pytestmark = pytest.mark.filterwarnings("ignore")


def read(text):
    question = ask(None, text)
    claims = "".join(f" ⊨ {show(each)}" for each in question.claims)
    echo = "; ".join(str(show(each)) for each in question.given.formulas) + claims
    return echo, question.left_out, list(map(str, question.warnings))


@pytest.mark.parametrize(
    ("text", "echo", "left_out"),
    [
        (r"$p \to q$ and $p$", "(p → q) ∧ p", []),
        (r"$p \to q$, $q \to r$, and $p$", "p → q; q → r; p", []),
        (r"not \(p \land q\)", "¬(p ∧ q)", []),
        ("`p -> q` y `p`", "(p → q) ∧ p", []),
        ("**p -> q** and **p**", "(p → q) ∧ p", []),
        ("<b><i>p</i> | <i>q</i></b> and <i>r</i>", "(p ∨ q) ∧ r", []),
        (r"$p$ $\to$ $q$", "p → q", []),
        (r"p \to q \quad \text{and} \quad p", "p → q; p", []),
        ("- $p | q$\n- $~p$", "p ∨ q; ¬p", []),
        (r"\\( p \\)", "p", []),
        ("> p > q\n> p?", "p → q; p", []),
        ("j. p v q", "p ∨ q", []),
        ("(a) a | b\n(b) b | c", "a ∨ b; b ∨ c", []),
        ("(1) p → q (2) p (3) r", "p → q; p; r", []),
        ("a) p → q b) p", "p → q; p", []),
        ("{p | q}_1, {p}_2, {~q}3", "p ∨ q; p; ¬q", []),
        (r"{x}_1 \lor {x}_2, {x}_3", "x1 ∨ x2; x3", []),
        ("~~p & ~~q", "¬¬p ∧ ¬¬q", []),
        ("p ^ q -> r", "(p ∧ q) → r", []),
        ("If(a, b, c)", "(a → b) ∧ (¬a → c)", []),
        ("M(1,2,3) & Man(Juan)", "M(1,2,3) ∧ Man(Juan)", []),
        ("show -> prove, given y p", "show → prove; given ∧ p", []),
        (r"p \lif \ltrue, p \eor \ered", "p → ⊤; p ∨ ⊥", []),
        ("p |- { }", "p ⊨ ⊥", []),
        (r"\\( p, q \vdash q \\)", "p; q ⊨ q", []),
        ("- $p$\n- Therefore $q$", "p ⊨ q", []),
        ("p <u>∨</u> q", "p ⊕ q", []),
        ("p ⊢ ∅", "p ⊨ ⊥", []),
        ("Demuestra que $p, q |= q$.", "p; q ⊨ q", ["Demuestra que"]),
        ("Given $p | q$ and $p$, prove $q$.", "(p ∨ q) ∧ p ⊨ q", ["Given", "prove"]),
        ("KB: p -> q (premise)  # it rains", "p → q", ["KB:", "(premise)", "# it rains"]),
        (r"\underbrace{p}_{\text{first}} \land q", "p ∧ q", [r"_{ first}"]),
    ],
)
def test_what_is_read_without_a_doubt(text, echo, left_out):
    assert read(text) == (echo, left_out, [])


@pytest.mark.parametrize(
    ("text", "echo", "quoted"),
    [
        ("Is $p | q$ a tautology?", "p ∨ q", "a tautology"),
        ("p -> q because not r", "p → q", "because not r"),
        ("Negation: p & q", "p ∧ q", "Negation:"),
        ("p | q (exclusive)", "p ∨ q", "(exclusive)"),
        ("late -> go by bus", "late → go", "by bus"),
        ("p: true", "⊤", "p:"),
        ("a. a -> b", "a → b", "a."),
        ("a. p + q", "(a ∧ p) ∨ q", "a."),
        ("Exercise 1 - p", "¬p", "after a label"),
        (r"p \to q,~p", "p → q; ¬p", "a space in LaTeX"),
        ("$p$, given $q$", "p; q", "given"),
        (r"p \land q % \land r", "p ∧ q", "land r"),
        ("-$p$", "¬p", "bullet"),
        ("p # or q", "p", "comment"),
        (r"\overset{-}{p}", "p", "overset"),
        ("p ∨ q ⊕ r", "(p ∨ q) ⊕ r", "a ∨ (b ⊕ c)"),
        ("Α | A", "Α ∨ A", "two alphabets"),
        ("OneHot(p, q)", "OneHot(p,q)", "OneHot(p,q)"),
        ("P(a) & a", "P(a) ∧ a", "P(a)"),
    ],
)
def test_what_could_carry_meaning_is_quoted(text, echo, quoted):
    found, _, warnings = read(text)
    assert (found, [quoted in each for each in warnings]) == (echo, [True])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"$p \to q$ is false", "not part of a formula: 'is false'"),
        (r"$p$ unless $r$", "not part of a formula: 'unless'"),
        ("p ❌", "crossed out"),
        ("p, ~~q~~, r", "crossed out"),
        ('p, <span style="text-decoration: line-through">q</span>', "crossed out"),
        (r"p, \sout{q}", "crossed out"),
        ("p, q\u0336", "crossed out"),
        ("p<sup>c</sup>", "superscript"),
        ('p & <img src="q.png">', "image"),
        ("p<b>q</b>", "connective is missing"),
        ("F = ∑m(0,1)", "minterms"),
        ("(declare-const p Bool)\n(assert p)", "SMT-LIB"),
        ("fof(a, axiom, p).", "TPTP"),
        ("ITE(" * 40 + "p" + ", q, r)" * 40, "too long"),
        ("\\pİ", "LaTeX"),
    ],
)
def test_what_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    "command", ["sat", "tautology", "models", "cnf", "nnf", "table", "compare"]
)
def test_every_command_shows_what_it_left_out(cli, command):
    assert cli(command, "Fact: p | q", "--format", "json").json["left_out"] == ["Fact:"]
    assert "Left out" in cli(command, "Fact: p | q").out


def test_a_chain_may_repeat_itself_and_sum_up():
    text = "p → q ≡ ¬p ∨ q\n¬p ∨ q ≡ q ∨ ¬p (commutativity)\np → q ≡ q ∨ ¬p"
    result = edusat.equiv(text)
    assert (result.answer, result.left_out, result.warnings) == ("yes", ["(commutativity)"], [])
