"""Every word of a run is used, shown or refused, and what is in doubt is read in both ways."""

import re
from random import Random

import pytest
import resolution_oracle as oracle
from support import clause_text

import edusat
from edusat.errors import InputError
from edusat.exercises.checking import judge
from edusat.exercises.setting import make_exercise

FOUR = "{{p, q}, {p, ~q}, {~p, r}, {~p, ~r}}"
CHAIN = "{{~p, q}, {~q, r}, {~r, ~s}, {s, t}}"
GOALS = "{{p}, {p, q}, {p, r}, {~p, s}, {~p, ~s, q}}"
CASES = "{{p, q}, {~p, r}, {~q, r}, {~r}}"
SQUARE = "{{p, q}, {~p, q}, {p, ~q}, {~p, ~q}}"
SEQUENT = "p -> q, p |= q"


def judged(formulas, engine, answer, **options):
    return judge(make_exercise("steps", [formulas], {"engine": engine, **options}), answer)


def mark(*arguments, **options):
    try:
        judgement = judged(*arguments, **options)
    except InputError:
        return "review"
    return "right" if judgement.is_right else f"{judgement.mistake} {judgement.step}"


NOTES = (
    "Level | Decision | Assignment | Notes\n1 | p | p=1 | {}\n | | r=1 | clause 3 is unit\n"
    "1 x | ¬p | p=0 | it failed\n | | q=1 | conflict\nunsat"
)
FLATTENED = (
    "NIVEL\n\t\tLITERAL\n\t\tI\n\n\t\t1\n\t\tp\n\t\tI(p)=1\n\n{0}\t\tI(r)=1\n\n"
    "\t\t1 ✓\n\t\t¬p\n\t\tI(p)=0\n\n{0}\t\tI(q)=1\n\nInconsistente"
)
RIGHT = [
    (FOUR, "dpll", "Solution:\n1. decide p (level 1)\n2. unit r by C3\n3. conflict 4\n4. backtrack"
     " ¬p\n5. unit q\n6. backtrack\nunsat\nQED"),
    (FOUR, "dpll", "I(p) = 1, I(r) = 1; p = 0 -> q = 1. Inconsistente"),
    (FOUR, "dpll", NOTES.format("first letter")),
    (FOUR, "dpll", FLATTENED.format("\t\t-\n\t\t-\n")),
    (FOUR, "dpll", "#\tNivel\tI\tSatisfechas\tUnitarias\tOcurrencias\n1\t1\tp=1\t1, 2\t3, 4\tp: 2\n"
     "2\t\tr=1\t3\n3\t1 ✓\tp=0\t3, 4\t1, 2\n4\t\tq=1\t1\nunsat"),
    (FOUR, "dpll", "1  p   I(p) = 1  1, 2\n       I(r) = 1  3\n1  ¬p  I(p) = 0  3, 4\n"
     "       I(q) = 1  1\nunsat"),
    (FOUR, "dpll", "├─ S|p = S1 = {[{p, q}], {[¬p], r}₃, {¬r}}\n│  S|r\n│  □\n└─ S|¬p\n   S|q = □\n"
     "unsat"),
    (FOUR, "cdcl", "p@1, r@1; learn C5 = {¬p}; backjump 0; ¬p@0, q@0; unsat"),
    (CHAIN, "cdcl", "decide p; unit q, r, ~s, t; all clauses are"
     " satisfied: the set is consistent"),
    (GOALS, "dpll-rules", "▷ unit p\n▷ elim p ⊨? {{¬p, s}, {¬p, ¬s, q}}\n▷² red\n▷ unit s\n"
     "▷ red 5\n▷ unit q\np, s, q ⊨? ∅\n▷ success"),
    (CASES, "davis-putnam", "G1 = Res(G0, p) = {C3, C4, C5}\nC5: q v r\n"
     "G0 ∖ Res(G0, p) = {C1, C2}\neliminate q: {{r}, {¬r}}\nr: {□}\nunsat"),
    (CASES, "davis-putnam", "Iteración | Variable | Nuevas | Quedan | Notas\n0 | p | C5 | 3, 4, 5 |"
     " resolvemos\n1 | q | | C4, C6\n2 | r | | □\nInconsistente"),
    (CASES, "resolution", "Proof by resolution\nS = {{p, q}, {¬r}}\nClause 2: {¬p, r} premise\n"
     "5. q ∨ r from 1 and 2 on p\nC6 = Res(C3, C5) = {r}\n{r}, {¬r} ⊢ □\nQED"),
    (CASES, "resolution", "| Step | Clause | Parents |\n|---|---|---|\n| 5 | q ∨ r | 1, 2 |\n"
     "| 6 | r | 3, 5 |\n| 7 | □ | 4, 6 |"),
    (SEQUENT, "resolution", "p -> q ≡ ¬p ∨ q premise\n¬p ∨ q from premise 1\n"
     "¬q negated conclusion\nq\n□"),
    (SEQUENT, "dpll", "Clauses:\n1. {~p, q} from p -> q\n2. {p} premise\n3. {~q}\nSteps:\nunit p 2;"
     " unit q 1; conflict 3; unsat"),
]  # fmt: skip


@pytest.mark.parametrize(("formulas", "engine", "answer"), RIGHT, ids=range(len(RIGHT)))
def test_nothing_that_is_put_into_a_run_vanishes(formulas, engine, answer):
    exercise = make_exercise("steps", [formulas], {"engine": engine})
    whole = judge(exercise, answer)
    assert whole.is_right
    vanished = []
    for place in {end for token in re.finditer(r"\w+|->|\S", answer) for end in token.span()}:
        for extra in ("banana", "not", "no", "¬", "❌"):
            text = f"{answer[:place]} {extra} {answer[place:]}"
            try:
                judgement = judge(exercise, text)
            except InputError:
                continue
            is_shown = judgement.left_out != whole.left_out
            if extra == "❌":
                is_accounted = judgement.warnings  # as the mark of a level, or as a conflict
            elif extra == "no" and judgement.left_out[:1] and answer[:place] in ("", "|"):
                is_accounted = is_shown  # as the title "No."
            elif extra == "no" and answer[place:].strip() in ("", "|", "QED"):
                is_accounted = True  # as the verdict
            elif extra != "banana":  # a run with the other literal may be right too
                is_accounted = re.match(r" *[pqr]\b", answer[place:]) and not is_shown
            else:
                is_accounted = extra in " ".join(judgement.left_out)
            if judgement.is_right and not is_accounted:
                vanished.append((text[max(place - 12, 0) : place + 14], judgement.left_out))
    assert not vanished, str(vanished)


BACK = "decide p; unit r; conflict; {}; unit q; conflict; {}unsat"
ELIMINATED = "eliminate p; eliminate q; eliminate r: "
REFUTED = "\n{r} (3, 5)\n{} (4, 6)"
OWN = "Clauses:\n1. {{~p, q}} {}\n2. {{p}}\n3. {{~q}}\nunit p; unit q; unsat"


@pytest.mark.parametrize(
    ("formulas", "engine", "answer", "expected"),
    [
        (FOUR, "dpll", BACK.format("backtrack ~p", "backtrack; "), "right"),
        (FOUR, "dpll", BACK.format("backtrack ~p", "backtrack p; "), "illegal-step 7"),
        (FOUR, "dpll", BACK.format("backtrack", "") + "; backtrack", "illegal-step 8"),
        (FOUR, "dpll", BACK.format("backtrack p; decide ~p", ""), "right"),
        (FOUR, "dpll", BACK.format("backtrack ~p; decide ~p", ""), "right"),
        (FOUR, "dpll", BACK.format("vuelta atrás p\np=0", ""), "right"),
        (FOUR, "dpll", BACK.format("backtrack p", ""), "wrong-backtrack 4"),
        (FOUR, "dpll", BACK.format("backtrack r; decide ~r", ""), "wrong-backtrack 4"),
        (FOUR, "dpll", "decide p; unit r; conflict; backtrack; unsat", "stopped-early 5"),
        (FOUR, "cdcl", "p; r; learn ¬p; ¬p; q; backjump; unsat", "right"),
        (FOUR, "cdcl", "p; r; learn ¬p; ¬p; q; learn ¬q; unsat", "illegal-step 6"),
        (FOUR, "cdcl", "p@1, r@1; learn ¬p; ¬p@1, q@1; unsat", "wrong-backjump 4"),
        (FOUR, "cdcl", r"p; r; learn not $p \lor r$; ¬p; q; unsat", "review"),
        (CHAIN, "cdcl", "¬p@1 ¬q@2 ¬r@3 s@4; sat", "right"),
        (CHAIN, "cdcl", "¬p@1, ¬q@2, ¬r@2, s@4; sat", "wrong-decision 3"),
        (CHAIN, "cdcl", "p@1, q@2, r@1, ¬s@1, t@1; sat", "missed-unit 2"),
        (CHAIN, "dpll", "Nivel 3: p=1, q=1, r=1, s=0, t=1; sat", "wrong-decision 1"),
        (CHAIN, "dpll", "p; q; r; ¬s; t; sat; success; t=0", "illegal-step 7"),
        (CHAIN, "dpll", "p; q; r; ¬s; t; sat, and it is a tautology", "false-claim None"),
        (CHAIN, "dpll", "p; q; r; ¬s; t; sat: {p, q, r, t}", "right"),
        # Dashes, crosses and strikes.
        (FOUR, "dpll", "- p\n- r\n- ¬p\n- q\nunsat", "right"),
        (FOUR, "dpll", "- $p$\n- $r$\n- $\\neg p$\n- $q$\nunsat", "right"),
        (FOUR, "dpll", BACK.format("backtrack - p", ""), "right"),
        (FOUR, "dpll", "decide - p; unit - r; backtrack; unit - q; unsat", "review"),
        (FOUR, "dpll", "decide p; ~~unit q~~; unit r; backtrack; unit q; unsat", "review"),
        (FOUR, "dpll", "S|p\nS|r\n✗\nS|¬p\nS|q ✗\nunsat", "right"),
        (FOUR, "dpll", "S|p ✗\nS|¬p\nS|q\nunsat", "no-conflict 1"),
        (FOUR, "dpll", "S|p = {{<s>¬p</s>, r}, {¬r}}; S|r; S|¬p; S|q; unsat", "right"),
        (FOUR, "dpll", "S|p = {{[p], r}, {¬r}}; S|r; S|¬p; S|q; unsat", "wrong-cell 1"),
        (FOUR, "dpll", "S|p = {[{¬p, r}], {r}, {¬r}}; S|r; S|¬p; S|q; unsat", "wrong-cell 1"),
        # Tables.
        (FOUR, "dpll", NOTES.format("no unit clauses, so p"), "right"),
        (FOUR, "dpll", NOTES.format("no conflict"), "right"),
        (FOUR, "dpll", NOTES.format("").replace("conflict", "no conflict"), "missed-conflict 4"),
        (FOUR, "dpll", NOTES.format("I mean p=0"), "review"),
        (FOUR, "dpll", NOTES.format("p is true, so ¬p ∨ r is unit"), "right"),
        (FOUR, "dpll", NOTES.format("p is false"), "review"),
        (FOUR, "dpll", NOTES.format("it can't be true"), "review"),
        (FOUR, "dpll", NOTES.format("wrong"), "review"),
        (FOUR, "dpll", NOTES.format("").replace("1 x", "1 ✗"), "right"),
        (FOUR, "dpll", NOTES.format("").replace("1 | p", "1 ✗ | p"), "wrong-backtrack 1"),
        (FOUR, "dpll", "Paso|Variable|Valor\n1|p|V\n2|r|V\n3|p|F\n4|q|V\ninconsistente", "right"),
        (FOUR, "dpll", FLATTENED.format("\t\t\n\t\t\n"), "right"),
        (FOUR, "dpll", FLATTENED.format(""), "review"),
        # A line of a derivation for several clauses.
        (GOALS, "dpll-rules", "unit p; elim; red; unit s; red; unit q; success", "right"),
        (GOALS, "dpll-rules", "unit p; elim p; red ¬p 4, 5; unit s; red; unit q; sat", "right"),
        (GOALS, "dpll-rules", "unit p; elim x1; red; unit s; red; unit q; sat", "stopped-early 7"),
        (GOALS, "dpll-rules", "unit p; elim: p ⊨? {{¬p, s}}", "wrong-cell 2"),
        (GOALS, "dpll-rules", "unit p; elim; elim; elim", "illegal-step 4"),
        ("p, q, ~p | ~q", "dpll-rules", "unit: p, q ⊨? {{¬p, ¬q}}; red; conflict; unsat", "right"),
        ("p, ~p", "dpll-rules", "\t\tunit\n\t\tred\n\t\tconflict\n\t\tunsat", "right"),
        # The empty braces.
        (CASES, "davis-putnam", ELIMINATED + "{}; unsat", "right"),
        (CASES, "davis-putnam", ELIMINATED + "{}", "review"),
        (CASES, "davis-putnam", ELIMINATED + "∅; unsat", "wrong-elimination 3"),
        ("p | q", "davis-putnam", "eliminate p {}", "missing-verdict 2"),
        (FOUR, "dpll", "S|p\nS|r = {}\nS|¬p\nS|q\n{}\nunsat", "right"),
        # Refutations, and the student's own clauses.
        (CASES, "resolution", "1. C5 = Res(C1, C2) = {q, r}" + REFUTED, "right"),
        (CASES, "resolution", "Premise 1: ¬r\nPremise 2: ¬q ∨ r\n5: ¬q (1, 2)\np\nr\n□", "right"),
        (CASES, "resolution", "1 {p, q}, 2 {¬p, r} ⊢ 5 {q, r}" + REFUTED, "right"),
        (CASES, "resolution", "1 {p, q}, 3 {¬p, r} ⊢ 5 {q, r}" + REFUTED, "review"),
        (CASES, "resolution", "5\n\t\tq ∨ r\n\t\t1, 2\n\n\t\t6\n\t\tr\n\t\t3, 5\n\n□", "right"),
        (CASES, "resolution", "q & r" + REFUTED, "review"),
        (CASES, "resolution", "{q, r} tautology" + REFUTED, "review"),
        (CASES, "resolution", "negation of r\n{q, r}" + REFUTED, "review"),
        (CASES, "resolution", "{q, r}\n{r}\nQED", "stopped-early 3"),
        (SEQUENT, "resolution", "p -> q = p ∨ q\nq\n□", "review"),
        (SEQUENT, "dpll", OWN.format("or q"), "review"),
        (SEQUENT, "dpll", OWN.format("").replace("2.", "4."), "review"),
        # A step with two pairs means one resolvent, all through the run.
        (SQUARE, "resolution", "resolve 1 4; resolve 5 2 on p; {q}; {~q}; {}", "right"),
        (SQUARE, "resolution", "resolve 1 4; resolve 5 1 on q; {q}; {~q}; {}", "right"),
        (SQUARE, "resolution", "resolve 1 4; resolve 5 1 on p; resolve 5 1 on q",
         "no-complementary-pair 3"),
    ],
    ids=lambda each: each[:24],
)  # fmt: skip
def test_marks(formulas, engine, answer, expected):
    assert mark(formulas, engine, answer) == expected


@pytest.mark.parametrize(
    ("engine", "answer", "note"),
    [
        ("dpll", "DECIDE P; UNIT R; BACKTRACK; UNIT Q; UNSAT", "'P' is read as 'p'"),
        (
            "dpll",
            "decide p; unit r; {}; backtrack; unit q; unsat",
            "'{}' is read as the empty clause",
        ),
        ("dpll", "S|p; S|r; ✗; S|¬p; S|q; unsat", "is read as a conflict"),
    ],
)
def test_a_convention_passes_with_a_note(engine, answer, note):
    judgement = judged(FOUR, engine, answer)
    assert judgement.is_right and note in str(judgement.warnings[0])


def test_what_is_left_out_is_shown():
    answer = "Ejercicio 3.2\n" + NOTES.format("first letter") + "\nQ.E.D."
    notes = ["first letter", "clause 3 is unit", "it failed", "conflict"]
    assert judged(FOUR, "dpll", answer).left_out == ["Ejercicio 3.2", *notes, "Q.E.D."]


def test_in_practice_a_step_keeps_the_meaning_that_was_shown():
    run = edusat.practice(SQUARE, engine="resolution")
    assert run.step("resolve 1 4")  # {q, ¬q}
    assert not run.step("resolve 5 2 on p")
    run = edusat.practice(GOALS, engine="dpll-rules")
    assert all(map(run.step, ["unit p", "elim: p ⊨? {{¬p, s}, {¬p, ¬s, q}}", "red 4", "unit s"]))


def test_any_legal_resolution_passes_although_it_has_tautologies():
    random = Random(3)
    clauses = [[1, 2], [-1, 2], [1, -2], [-1, -2]]
    for _ in range(60):
        present, lines = oracle.numbered(clauses), []
        while frozenset() not in present.values():
            moves = sorted(oracle.legal_moves(present), key=str)
            fresh = [move for move in moves if move[2] not in present.values()]
            one, other, made = random.choice(moves if len(lines) < 6 else fresh)
            lines.append(f"resolve {one} {other} {clause_text([made])[1:-1]}")
            present[len(present) + 1] = made
        assert mark(clause_text(clauses), "resolution", "\n".join(lines)) == "right", lines


@pytest.mark.parametrize(
    ("formulas", "engine", "answer"),
    [
        ("{{p, q}, {~p}}", "dpll", "a. unit ~p\nb. unit q\nc. sat"),
        ("{{p, q}, {~p}}", "dpll", "(i) unit ~p\n(ii) unit q\n(iii) sat"),
        ("{{a, b}, {~a}}", "dpll", "a) unit ~a; b) unit b; c) sat"),
        (SQUARE, "resolution", "a) p (1,3)\nb) ¬p (2,4)\nc) □ (5,6)"),
        (
            SQUARE,
            "resolution",
            "p (1,3)\n¬p (2,4)\n□\nWe derived the empty clause, so it is unsat.",
        ),
    ],
)
def test_letters_of_a_list_and_a_last_sentence_are_read(formulas, engine, answer):
    assert mark(formulas, engine, answer) == "right"


@pytest.mark.parametrize("claim", ["unique model", "único modelo", "there are no other models"])
def test_that_a_model_is_the_only_one_is_judged(claim):
    assert mark("{{p, q}, {~p}}", "dpll", f"unit ~p; unit q; sat; {claim}") == "right"
    assert mark("{{p, q}, {p}}", "dpll", f"unit p; sat; {claim}") == "false-claim None"


def test_the_empty_clause_may_be_learned_only_at_the_end():
    first, second = "decide p; unit q; conflict", "learn (~p); backjump; unit ~p; unit q; conflict"
    assert mark(SQUARE, "cdcl", f"{first}; {second}; learn {{}}; unsat") == "right"
    assert mark(SQUARE, "cdcl", f"{first}; learn {{}}; unsat").endswith(" 4")
