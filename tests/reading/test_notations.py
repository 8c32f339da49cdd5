"""Each kind of notation, against the same formulas in the plainest one."""

import pytest

from edusat import InputError
from edusat.logic.notation import show
from edusat.reading.doubts import doubtful_names
from edusat.reading.parser import has_turnstile, parse, parse_chain, parse_sequent


def echo(*parts):
    return " ‖ ".join("; ".join(str(show(each)) for each in part.formulas) for part in parts)


def warnings(*parts):
    names = [name for part in parts for name in part.variables]
    return [str(w) for w in [*(w for part in parts for w in part.warnings), *doubtful_names(names)]]


PLAIN = {
    r"\bar{x}_1 \vee \overline{x}_{12} \vee \bar{x}_i": "¬x1 ∨ ¬x12 ∨ ¬x_i",
    r"{\bar{x}}_1 \lor {x}_2 \lor x'_3": "¬x1 ∨ x2 ∨ ¬x3",
    r"\{\{\bar{x}_1, x_2\}_1, \{\bar{x}_2\}_2\}": "¬x1 ∨ x2; ¬x2",
    "p&rarr;q, &not;&phi; &#8744; ni&ntilde;o, a &lt;-&gt; b": "p → q; ¬φ ∨ niño; a ↔ b",
    "carry&sum;p&q;r": "carry ∧ sum; p ∧ q; r",
    '<i>x</i><sub>1</sub> &and; <span style="text-decoration:overline">q</span>': "x1 ∧ ¬q",
    "<ul><li>p</li><li>`q` | **r**</li></ul>": "p; q ∨ r",
    r"{\lnot}A \lor{} {B} {\;{\Rightarrow}\;} \mathit{wet}_2": "(¬A ∨ B) → wet2",
    r"\text{it rains} \to \text{not-}p \text{ and } q": "it_rains → (¬p ∧ q)",
    r"{\displaystyle S=\{p,\neg q\lor r\}}": "p; ¬q ∨ r",
    r"\begin{array}{ll} p &\to q \\[2pt] &\lor r \\ s \tag{1} \end{array}": "p → (q ∨ r); s",
    r"\underbrace{p \lor q}_{\text{first}} \land r % a note": "(p ∨ q) ∧ r",
    r"p~\land~q \qquad r": "p ∧ q; r",
    r"\\neg p \\lor q": "¬p ∨ q",
    r"p \\\neg q \\r": "p; ¬q; r",
    "S = {{p, q}, {¬p}}.": "p ∨ q; ¬p",
    "S|¬p = {{q, r}}": "q ∨ r",
    "C1 = {p, q}; C2 = {¬p}": "p ∨ q; ¬p",
    "KB = {R1: p -> q, R2: p}": "p → q; p",
    r"\varphi := p \to q": "p → q",
    "{[p, q], [], (r, s)}": "p ∨ q; ⊥; r ∨ s",
    "{p ∨ q, □}": "p ∨ q; ⊥",
    "1.- p\n(2) q\n[3] r\nP4) s\nb) t\n(iv) u\nPremisa 7: w": "p; q; r; s; t; u; w",
    "* p -> q\n* q   (2)": "p → q; q",
    "p -> q. q -> r.": "p → q; q → r",
    "1. p ⊃ q   Premise\n2. p [given]": "p → q; p",
    "p (premise), q (2), r (premise); s": "p; q; r; s",
    "• p  (premise)\n• 1  (premise)": "p; ⊤",
    "1 [ley del tercero excluido]\n(a) (premisa)\n(1) (given)": "⊤; a; ⊤",
    "1 (assumed)\n2 (assumed -> q)": "assumed; assumed → q",
    "1 (rain)\n2 (llueve y supuesto)\n3 factory": "rain; llueve ∧ supuesto; factory",
    "___": "___",
    "- (1) p ˅ q\n- (2) r": "p ∨ q; r",
    "(a) y (b)": "a ∧ b",
    "x = x | x": "x ↔ (x ∨ x)",
    "p = 1, q = 0": "p ↔ ⊤; q ↔ ⊥",
    "p <-> q = q <-> p": "(p ↔ q) ↔ (q ↔ p)",
    "a & b = b = c": "((a ∧ b) ↔ b) ∧ (b ↔ c)",
    "p ↑ q, p NOR q, p xnor q, p ← q": "¬(p ∧ q); ¬(p ∨ q); ¬(p ⊕ q); q → p",
    "nand & nor, luego, so": "nand ∧ nor; luego; so",
    "A . B' + (A * C)' = 0": "((A ∧ ¬B) ∨ ¬(A ∧ C)) ↔ ⊥",
    "(p . q) v r": "(p ∧ q) ∨ r",
    "Pit(1, 2) | Pit[1,2] | Q(f(a)) v(p)": "Pit(1,2) ∨ Pit(1,2) ∨ Q(f(a)) ∨ p",
    "B1,1 <-> (P1,2 | P_{2,1})": "B1_1 ↔ (P1_2 ∨ P2_1)",
    "rain + wet": "rain ∨ wet",
    "llueve y contrato": "llueve ∧ contrato",
    "P & Q & R & S -> T, F -> G": "(P ∧ Q ∧ R ∧ S) → T; F → G",
    "-p|-q, - p # a note": "¬p ∨ ¬q; ¬p",
}


@pytest.mark.parametrize("text", PLAIN)
def test_what_is_read_without_a_doubt(text):
    read = parse(text)
    assert (echo(read), warnings(read)) == (PLAIN[text], [])


@pytest.mark.parametrize(
    ("text", "expected", "doubt"),
    [
        ("p | T", "p ∨ T", "write 'true'"),
        ("P & F", "P ∧ F", "write 'false'"),
        ("AvB", "AvB", "put spaces"),
        (r"\overline{AB}", "¬AB", "--notation algebra"),
        ("a + ab'", "a ∨ ¬ab", "--notation algebra"),
        ("ab -> a & b", "ab → (a ∧ b)", "--notation algebra"),
        ("A'B + AB'", "(¬A ∧ B) ∨ (A ∧ ¬B)", "--notation algebra"),
        ("X Y Z", "X ∧ Z", "--notation algebra"),
        ("(p | q)(r | s)", "(p ∨ q) ∧ (r ∨ s)", "side by side"),
        ("- p | q\n- r", "¬p ∨ q; ¬r", "bullet"),
        ("{q, ~r, r}", "q; ¬r; r", "one clause"),
        ("[]", "", "empty clause"),
        ("p # q", "p", "comment"),
        ("F = p -> q", "p → q", "name of the formula"),
        ("A := p & q, A | r", "p ∧ q; A ∨ r", "only a variable"),
        ("p, q |- r", "p; q ∨ ¬r", "'entails'"),
        ("p ↑ q ↑ r", "¬(¬(p ∧ q) ∧ r)", "write brackets"),
        ("p <- q, r", "q → p; r", "for the rule"),
        ("p ≡ q ≡ r", "p ↔ (q ↔ r)", "'equiv'"),
        ("a + b ⊕ c", "(a ∨ b) ⊕ c", "and not as"),
        ("~p & p'", "¬p ∧ ¬p", "another variable"),
        ("p (negated)", "p", "left out"),
        ("not-p", "¬¬p", "hyphen"),
        ("~B1,1", "¬B1; ⊤", "two indices"),
        ("p & rarr; q", "p ∧ rarr; q", "HTML entity"),
        ("p -> q (it rains today)", "p → q", "left out"),
    ],
)
def test_what_is_read_with_one_warning(text, expected, doubt):
    read = parse(text)
    assert echo(read) == expected
    assert [doubt in warning for warning in warnings(read)] == [True]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\forall x P(x)", "quantifiers"),
        ("forall x: P(x)", "quantifiers"),
        (r"p \myiff q", "macro of your own"),
        (r"p \nor q", "macro of your own"),
        (r"p \nequiv q", "denied"),
        (r"p \not\equiv q", "denied"),
        ("p != q", "denied"),
        ("p1 & ... & p9", "left out"),
        ("p :- q, r", "'q & r -> p'"),
        ("Equivalent(p, q, r)", "between its formulas"),
        ("F = Σm(1, 3)", "minterms"),
        (r"p^{t} \lor q", "superscript"),
        (r"\overline{p \lor q}_2", "belongs to no variable"),
        ("p. q -> r", "this dot"),
        ("p & q r  (De Morgan)", "connective is missing"),
        ("p  unless q", "connective is missing"),
        ("p & q condition -> r1", "connective is missing"),
        ("{p, q}, r", "a clause set holds"),
        (r"\text{p} &amp; &amp; q", "column 16"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert cause in str(caught.value)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ab' + x y v", "(a ∧ ¬b) ∨ (x ∧ y ∧ v)"),
        ("A̅B + AB̅", "(¬A ∧ B) ∨ (A ∧ ¬B)"),
        (r"x_1x_2' + \bar{x}_1 \overline{x3x4}", "(x1 ∧ ¬x2) ∨ (¬x1 ∧ ¬(x3 ∧ x4))"),
        ("F(A,B) = A(B) + C_{in}", "(A ∧ B) ∨ C_in"),
        ("q² + a", "q² ∨ a"),
        ("AB = BA", "(A ∧ B) ↔ (B ∧ A)"),
        ("a(by + de)  (De Morgan)", "a ∧ ((b ∧ y) ∨ (d ∧ e))"),
    ],
)
def test_algebra(text, expected):
    read = parse(text, notation="algebra")
    assert (echo(read), warnings(read)) == (expected, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pvq & (~avb)", "p ∨ (q ∧ (¬a ∨ b))"),
        ("1   identity law\n1  Dominación", "⊤; ⊤"),
        ("(p)vq, pv~q", "p ∨ q; p ∨ ¬q"),
        ("G = ab' + T", "(a ∧ ¬b) ∨ ⊤"),
        ("(p | F)(V | t)", "(p ∨ ⊥) ∧ (⊤ ∨ t)"),
        ("pz", "pz"),
        ("Man(Juan) & p(q)", "Man(Juan) ∧ p ∧ q"),
    ],
)
def test_the_variables_of_an_exercise_settle_doubts(text, expected):
    read = parse(text, known=[*"pqabt", "Man(Juan)"])
    assert (echo(read), read.warnings) == (expected, [])


def test_a_numbered_product_is_no_remark():
    assert echo(parse("1 def", known=[*"def"])) == "d ∧ e ∧ f"


@pytest.mark.parametrize(
    "text",
    [
        "p → q ≡ ¬p ∨ q ≡ q ∨ ¬p",
        "p → q ≡ ¬p ∨ q (definition) ≡ q ∨ ¬p (1)",
        "p → q = ¬p ∨ q by a definition = q ∨ ¬p commutativity. ∎",
        "p → q\n≡ ¬p ∨ q   definition: a → b ≡ ¬a ∨ b\n≡ q ∨ ¬p",
        "p → q ≡ (De Morgan) ¬p ∨ q ≡ q ∨ ¬p",
        "p → q ⇔ ¬p ∨ q ⇔ q ∨ ¬p",
        "FNC: p -> q == ~p | q = {{q, ~p}}.",
        "≡ p → q ≡\n≡ ¬p ∨ q   [por (1)]\n≡ q ∨ ¬p, by commutativity",
        "1. p → q\n2. ≡ ¬p ∨ q  remove →\n   [De Morgan]\nCNF: q ∨ ¬p (just swapped)",
        r"\begin{aligned} p \to q &\equiv \neg p \lor q && \text{by def. of } \to \\"
        r" &\overset{c}{\cong} q \lor \neg p \quad \text{(Commutative law)} \end{aligned}",
    ],
)
def test_chains(text):
    assert echo(*parse_chain(text)) == "p → q ‖ ¬p ∨ q ‖ q ∨ ¬p"


def test_what_is_no_link_of_a_chain():
    assert echo(*parse_chain("p <-> (q ≡ r)")) == "p ↔ (q ↔ r)"
    assert echo(*parse_chain("p ⇔ q ≡ q ⇔ p")) == "p ↔ q ‖ q ↔ p"
    assert echo(*parse_chain("F = p -> q = ~p | q")) == "p → q ‖ ¬p ∨ q"
    with pytest.raises(InputError, match="missing after '≡'"):
        parse_chain("p ≡")


@pytest.mark.parametrize(
    "text",
    [
        *[f"p -> q, p {mark} q" for mark in ("|-", "∴", "/", "/∴", "-----", "therefore", "luego")],
        "p -> q, p (premise) ∴ q",
        "Γ = {p -> q, p} ⊨ q",
        "1. p -> q\n2. p\n______\n3. ∴ q",
        "$p -> q$\n$p$\n$______$\n$q$",
        "p -> q. p. Por lo tanto, q.",
        "P1: p -> q\nP2: p\nC: q",
        "Premise 1: p -> q\nPremise 2: p\nConclusion: q",
        r"\frac{p \to q \quad p}{q}",
        r"\begin{array}{l} \hline p \to q \\ p \\ \hline \therefore q \\ \hline \end{array}",
    ],
)
def test_ways_to_mark_a_conclusion(text):
    assert has_turnstile(text)
    parts = parse_sequent(text)
    assert (echo(*parts), warnings(*parts)) == ("p → q; p ‖ q", [])


@pytest.mark.parametrize("text", ["-p|-q", "p |-q", "(p |- q) & r", "p # |= q", r"p \/ q", "so, p"])
def test_what_marks_no_conclusion(text):
    assert not has_turnstile(text)


def test_a_turnstile_among_dashes_gets_a_warning():
    assert ["'or not'" in each for each in warnings(*parse_sequent("-p |- q"))] == [True]
