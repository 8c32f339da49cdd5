"""The grammar of formulas, and its operator-precedence parser.

    formulas = [formula] {SEP [formula]}
    formula  = operand {connective operand}
    operand  = {NOT} (NAME | TRUE | FALSE | opening formula closing) {PRIME}

`LEVELS` says how tightly each connective binds. The parser keeps its own stacks, so the depth of a
formula is no danger.
"""

from dataclasses import dataclass
from itertools import chain, pairwise

from edusat import limits
from edusat.deadline import BATCH, paced
from edusat.logic import capacity
from edusat.logic import formula as tree
from edusat.logic.formula import Formula
from edusat.logic.given import too_deep
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.spellings import EQUIVALENCE_SIGNS
from edusat.reading.syntax_errors import diagnose
from edusat.reading.tokens import CLOSERS, CLOSING, Token

LEVELS = {
    "EQUALS": 1, "ITE": 1,
    "IFF": 2,
    "IMPLIES": 3, "IF": 3,
    "XOR": 4, "XNOR": 4,
    "OR": 5, "NOR": 5,
    "AND": 7, "NAND": 7,
    "NOT": 8,
}  # fmt: skip
_JOIN_MANY = ("AND", "OR", "XOR", "EQUALS", "ITE")
_LARGEST_CONDITION = 1_000  # ITE has it twice, so each one inside it doubles the size
_GROUP_TO_THE_RIGHT = ("IMPLIES", "IFF")

_SIGNS = {"AND": tree.AND, "OR": tree.OR, "XOR": tree.XOR, "IMPLIES": tree.IMPLIES, "IFF": tree.IFF}
_NEGATED_SIGNS = {"NAND": tree.AND, "NOR": tree.OR, "XNOR": tree.XOR}
_CONSTANTS = {"TRUE": tree.TRUE, "FALSE": tree.FALSE}


@dataclass(slots=True)
class _Waiting:
    """A connective that waits for its last operand, or a bracket (level 0) for its end."""

    token: Token
    level: int
    operand_count: int


class FormulaParser:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.variables: dict[str, Formula] = {}
        self.token_count = self.connectives = 0  # for the estimate of memory
        self.operands: list[Formula] = []
        self.waiting: list[_Waiting] = []
        self.unclosed: list[Token] = []
        self.has_xor = False

    def formulas(self, tokens: list[Token]) -> list[Formula]:
        end = tokens[-1].end if tokens else 0
        self.token_count = len(tokens)
        previous = None
        has_operand = False
        for token in chain(paced(tokens), [Token("END", "", end, end)]):
            kind = token.kind
            if kind in ("SEP", "END") and not self.unclosed and (has_operand or not self.waiting):
                self._apply_above(0)
                has_operand = False
            elif not has_operand and kind == "NAME":
                if token.text not in self.variables:
                    self.variables[token.text] = tree.variable(token.text)
                self.operands.append(self.variables[token.text])
                has_operand = True
            elif not has_operand and kind in _CONSTANTS:
                self.operands.append(_CONSTANTS[kind])
                has_operand = True
            elif not has_operand and (kind == "NOT" or kind in CLOSING):
                self._open(token)
            elif has_operand and kind in LEVELS and kind != "NOT":
                self._connect(token)
                has_operand = False
            elif has_operand and kind == "PRIME":
                self._push(tree.negation(self.operands.pop()), token)
            elif has_operand and kind in CLOSERS and self._closes(token):
                self._apply_above(0)
                self.waiting.pop()
                self.unclosed.pop()
            else:
                raise self.draft.error(*diagnose(self.draft.text, token, previous, self.unclosed))
            previous = token
        return self.operands

    def _closes(self, token: Token) -> bool:
        return bool(self.unclosed) and CLOSING[self.unclosed[-1].kind] == token.kind

    def _open(self, token: Token) -> None:
        self.waiting.append(_Waiting(token, LEVELS.get(token.kind, 0), 1))
        if token.kind != "NOT":
            self.unclosed.append(token)
            if len(self.unclosed) > limits.NESTING:
                raise self.draft.error(token.start, too_deep())

    def _connect(self, token: Token) -> None:
        level = LEVELS[token.kind]
        if token.kind == "XOR" and self.draft.other_reading == "xor":
            level += 2  # between ∨ and ∧
        if token.kind == "XOR" or (token.kind == "OR" and self.has_xor):
            self._doubt_sum(token)
        self._apply_above(level)
        last = self.waiting[-1] if self.waiting else None
        if last and last.level == level:
            if last.token.kind == token.kind and token.kind in _JOIN_MANY:
                if token.kind == "EQUALS" and self.unclosed:
                    problem = Message("a chain of equations cannot stand inside brackets")
                    raise self.draft.error(token.start, problem)
                last.operand_count += 1
                return
            if last.token.kind == token.kind and token.kind in _GROUP_TO_THE_RIGHT:
                self._doubt_arrows(last.token, token)
            else:
                self._doubt_grouping(last.token, token)
                self._apply_above(level - 1)
        self.waiting.append(_Waiting(token, level, 2))

    def _apply_above(self, level: int) -> None:
        """Build the formulas of the waiting connectives that bind tighter than this level."""
        while self.waiting and self.waiting[-1].level > level:
            connective = self.waiting.pop()
            operands = self.operands[-connective.operand_count :]
            del self.operands[-connective.operand_count :]
            if connective.token.kind == "ITE" and tree.has_more_nodes(
                operands[:1], _LARGEST_CONDITION
            ):
                problem = Message("this condition is too long; write the formula with -> and &")
                raise self.draft.error(connective.token.start, problem)
            self._push(_built(connective.token.kind, operands), connective.token)

    def _push(self, formula: Formula, token: Token) -> None:
        if formula.depth > limits.NESTING:
            raise self.draft.error(token.start, too_deep())
        self.connectives += 1
        if self.connectives % BATCH == 0:
            needed = capacity.to_read(self.token_count, len(self.variables), self.connectives)
            capacity.require_room(needed)
        self.operands.append(formula)

    def _doubt_arrows(self, first: Token, second: Token) -> None:
        signs = {first.text, second.text}
        if signs <= EQUIVALENCE_SIGNS:
            self.draft.warn(
                Message(
                    "'A ≡ B ≡ C' is read as the formula 'A ↔ (B ↔ C)'; to check each link, give"
                    " the chain to 'equiv' as one argument"
                )
            )
        elif not signs & EQUIVALENCE_SIGNS:  # p ↔ q ≡ r means the same however it is grouped
            self.draft.warn(
                Message(
                    "a chain of arrows groups to the right: 'p {sign} q {sign} r' is read as"
                    " 'p {sign} (q {sign} r)'",
                    sign=second.text,
                )
            )

    def _doubt_grouping(self, first: Token, second: Token) -> None:
        self.draft.warn(
            Message(
                "'p {first} q {second} r' is read as '(p {first} q) {second} r'; write brackets if"
                " you mean something else",
                first=first.text,
                second=second.text,
            )
        )

    def _doubt_sum(self, token: Token) -> None:
        """Courses disagree on whether ∨ or ⊕ binds tighter."""
        self.has_xor = True
        for other in reversed(self.waiting[-4:]):
            if other.level < LEVELS["XOR"]:
                return
            if {other.token.kind, token.kind} == {"OR", "XOR"}:
                signs = {"first": other.token.text, "second": token.text}
                ours, theirs = "(a {first} b) {second} c", "a {first} (b {second} c)"
                ours, theirs = (ours, theirs) if token.kind == "XOR" else (theirs, ours)
                doubt = Message(
                    "'{typed}' is read as '{ours}', and not as '{theirs}'; write the brackets",
                    typed="a {first} b {second} c".format(**signs),
                    ours=ours.format(**signs),
                    theirs=theirs.format(**signs),
                )
                self.draft.doubt("xor", doubt)


def _built(kind: str, operands: list[Formula]) -> Formula:
    if kind in _SIGNS:
        return Formula(_SIGNS[kind], operands)
    if kind == "NOT":
        return tree.negation(operands[0])
    if kind in _NEGATED_SIGNS:
        return tree.negation(Formula(_NEGATED_SIGNS[kind], operands))
    if kind == "ITE":
        condition, then, otherwise = operands
        cases = [(condition, then), (tree.negation(condition), otherwise)]
        return tree.conjunction([Formula(tree.IMPLIES, case) for case in cases])
    if kind == "IF":
        return Formula(tree.IMPLIES, reversed(operands))
    return tree.conjunction([Formula(tree.IFF, sides) for sides in pairwise(operands)])
