"""Writing formulas and DIMACS as people do. The tables follow the manual, not the parser."""

from random import Random

from edusat.logic.formula import AND, BOTTOM, IFF, IMPLIES, NOT, OR, TOP, XOR, Formula
from edusat.verify.generators import Clauses

SPELLINGS = {
    NOT: r"¬ ~ ! - − not NO neg \neg \lnot \sim",
    AND: r"∧ & && ^ /\ and AND y \land \wedge",
    OR: r"∨ | || \/ or Or v o \lor \vee",
    XOR: r"⊕ xor \oplus",
    IMPLIES: r"→ ⟶ ⇒ ⊃ -> --> => ==> >> implies \to \rightarrow \Rightarrow \implies",
    IFF: r"↔ ⟷ ⇔ ≡ <-> <--> <=> iff sii \leftrightarrow \Leftrightarrow \iff \equiv",
    TOP: r"⊤ 1 true Verdadero \top",
    BOTTOM: r"⊥ 0 false falso \bot",
}
_NAMES = {"x2": "x2 x_2 x_{2} x₂", "x10": "x10 x_10 x_{10} x₁₀"}
_LOOSEST_FIRST = (IFF, IMPLIES, XOR, OR, AND, NOT)
_BRACKETS = ("({})", "({})", r"\left( {} \right)")


def spelled(formula: Formula, chance: Random) -> str:
    """With few more brackets than precedence requires, so that precedence is put to the test."""
    if formula.name:
        return chance.choice(_NAMES.get(formula.name, formula.name).split())
    sign = chance.choice(SPELLINGS[formula.kind].split())
    parts = []
    for place, operand in enumerate(formula.operands):
        text = spelled(operand, chance)
        if _needs_brackets(operand, formula, place) or chance.random() < 0.1:
            text = chance.choice(_BRACKETS).format(text)
        parts.append(text)
    return f" {sign} ".join(parts) if len(parts) > 1 else " ".join([sign, *parts])


def _needs_brackets(operand: Formula, parent: Formula, place: int) -> bool:
    if len(operand.operands) < 2:
        return False
    if operand.kind == parent.kind:
        return not (parent.kind in (IMPLIES, IFF) and place == 1)  # arrows group to the right
    return _LOOSEST_FIRST.index(operand.kind) < _LOOSEST_FIRST.index(parent.kind)


def spelled_set(formulas: list[Formula], chance: Random) -> str:
    separator = chance.choice((", ", ";", "\n", " # p & ~p\r\n"))
    return separator.join(spelled(formula, chance) for formula in formulas)


def laid_out(clauses: Clauses, variables: int, chance: Random) -> str:
    """DIMACS in one of the layouts that public files have."""
    end = chance.choice(("\n", "\n", "\r\n"))
    gaps = (" ", " ", " ", " ", "  ", "\t", end, f"{end}c 1 -2 0{end}")
    lines = [f"c p cnf 1 1{end}" * chance.randrange(2) + f"p cnf {variables} {len(clauses)}"]
    lines += ["".join(f"{x}{chance.choice(gaps)}" for x in clause) + "0" for clause in clauses]
    return end.join(lines) + chance.choice(("", end, f"{end}%{end}0{end}"))
