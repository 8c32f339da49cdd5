"""Sets: a clause set, or formulas with or without brackets around them all.

clause set = opening clauses closing | clauses
clauses    = {clause [INDEX] | SEP}
clause     = opening {literal | SEP} closing | BOX | EMPTY
"""

import re
from itertools import pairwise

from edusat.deadline import paced
from edusat.logic import formula as tree
from edusat.logic.formula import Formula
from edusat.logic.given import Formulas
from edusat.messages import Message
from edusat.reading.atoms import with_indices
from edusat.reading.draft import Draft
from edusat.reading.grammar import FormulaParser
from edusat.reading.relations import outside_brackets
from edusat.reading.syntax_errors import diagnose, never_closed, not_a_clause_set
from edusat.reading.tokens import CLOSERS, CLOSING, Token

_IN_CLAUSE_SETS = frozenset(
    {"NAME", "NOT", "PRIME", "SEP", "BOX", "EMPTY", "FALSE", "INDEX", *CLOSING, *CLOSERS}
)
_EMPTY_CLAUSES = ("BOX", "EMPTY", "FALSE")
# Braces as LaTeX has them: around a bar, or inside those of a set.
_INDEXED_BRACES = re.compile(r"(?:(?<!\\)\{\\(?:bar|overline)\{\w++\}|\\\{ ?\{\w++)\}_")
_LATEX_NAME = re.compile(r"\{\w++\}_\S++ ?\\[a-z]|\\[a-z]++ ?\{\w++\}_")
_UNION = ("∪", r"\cup")
_END = Token("END", "", 0, 0)


def read_set(draft: Draft, tokens: list[Token], are_premises: bool = False) -> Formulas:
    tokens = _trimmed([token for token in paced(tokens) if token.kind != "LABEL"])
    signs = []
    for index in (token for token in paced(tokens) if token.kind == "INDEX"):
        if sum(map(str.isalpha, index.text)) > 1:
            draft.leave_out(index.start, index.end)
    if any(token.text in _UNION for token in paced(tokens)):
        signs = [at for at in outside_brackets(tokens) if tokens[at].text in _UNION]
    if not signs:
        return _one_set(draft, tokens, are_premises)
    parts = []
    for start, end in pairwise([-1, *signs, len(tokens)]):
        part = _trimmed(tokens[start + 1 : end])
        kinds = [token.kind for token in part]
        if kinds != ["EMPTY"] and not (_is_enclosed(kinds) and kinds[0] == "LBRACE"):
            problem = Message(
                "a union joins sets that are written out in braces, as in {example}",
                example="{p -> q, p} ∪ {~q}",
            )
            raise draft.error(tokens[start if start >= 0 else end].start, problem)
        parts.append(_one_set(draft, part, are_premises=False))
    return merged(parts)


def _one_set(draft: Draft, tokens: list[Token], are_premises: bool) -> Formulas:
    kinds = [token.kind for token in paced(tokens)]
    if kinds == ["EMPTY"]:
        return Formulas([], [])
    if kinds == ["LSQB", "RSQB"]:
        draft.warn(
            Message("'[]' is read as the empty set; for the empty clause, write {set}", set="{[]}")
        )
        return Formulas([], [], True)
    for odd in ("STRUCK", "CROSS", "UNKNOWN"):  # the likeliest causes of whatever else is wrong
        if odd in kinds:
            raise draft.error(*diagnose(draft.text, tokens[kinds.index(odd)], None, []))
    is_enclosed = _is_enclosed(kinds)
    if kinds and _IN_CLAUSE_SETS.issuperset(kinds):
        clause_set = _clause_set(draft, tokens, kinds, is_enclosed)
        if clause_set:
            return clause_set

    is_set = is_enclosed and (kinds[0] == "LBRACE" or (kinds[0] == "LSQB" and "SEP" in kinds))
    inner = tokens[1:-1] if is_set else tokens
    if "INDEX" in kinds:
        inner = with_indices(inner, bool(_LATEX_NAME.search(draft.text)))
    if "BOX" in kinds:
        inner = _with_empty_clauses(inner)
    parser = FormulaParser(draft)
    formulas = parser.formulas(inner)
    if is_set and not are_premises and len(formulas) > 1 and all(map(tree.is_literal, formulas)):
        draft.warn(
            Message(
                "{set} is read as a set of formulas, which must all be true; for one clause, write"
                " {clause}",
                set="{p, q}",
                clause="{{p, q}}",
            )
        )
    return Formulas(formulas, list(parser.variables))


def merged(parts: list[Formulas]) -> Formulas:
    return Formulas(
        [formula for part in parts for formula in part.formulas],
        list({name: None for part in parts for name in part.variables}),
        bool(parts) and all(part.is_clause_set for part in parts),
        [warning for part in parts for warning in part.warnings],
        left_out=[piece for part in parts for piece in part.left_out],
    )


def _trimmed(tokens: list[Token]) -> list[Token]:
    start, end = 0, len(tokens)
    while start < end and tokens[start].kind == "SEP":
        start += 1
    while start < end and tokens[end - 1].kind == "SEP":
        end -= 1
    return tokens if end - start == len(tokens) else tokens[start:end]


def _is_enclosed(kinds: list[str]) -> bool:
    """Whether the first token is a bracket that the last one closes."""
    if not kinds or CLOSING.get(kinds[0]) != kinds[-1]:
        return False
    depth = 0
    for kind in paced(kinds[:-1]):
        if kind in CLOSING:
            depth += 1
        elif kind in CLOSERS:
            depth -= 1
            if not depth:
                return False
    return depth == 1


def _unclosed(tokens: list[Token]) -> Token | None:
    opened: list[Token] = []
    for token in paced(tokens):
        if token.kind in CLOSING:
            opened.append(token)
        elif token.kind in CLOSERS and opened:
            opened.pop()
    return opened[-1] if opened else None


def _with_empty_clauses(tokens: list[Token]) -> list[Token]:
    """Among clauses that are written as formulas, as in {p ∨ q, □}, the box is ⊥."""
    kinds = ["SEP", *(token.kind for token in tokens), "SEP"]
    return [
        token._replace(kind="FALSE") if kinds[at : at + 3] == ["SEP", "BOX", "SEP"] else token
        for at, token in enumerate(paced(tokens))
    ]


def _clause_set(
    draft: Draft, tokens: list[Token], kinds: list[str], is_enclosed: bool
) -> Formulas | None:
    """The clause set, or None if these brackets only group or hold formulas."""
    inner = tokens[1:-1] if is_enclosed else tokens
    first = next((token.kind for token in inner if token.kind != "SEP"), "END")
    if is_enclosed and kinds[0] == "LPAR":
        return None
    reader = _ClauseReader(inner, is_enclosed)
    clauses = reader.clauses()
    if clauses is None:
        if kinds[0] == "LBRACE" and (opener := _unclosed(tokens)):
            raise draft.error(*never_closed(opener))
        if not reader.has_long_clause or reader.token.kind == "END" or kinds[0] == "LPAR":
            return None
        raise draft.error(reader.token.start, not_a_clause_set())
    is_marked = first in ("LBRACE", "BOX", "EMPTY") or (is_enclosed and first == kinds[0])
    if reader.has_long_clause or reader.has_empty_clause or is_marked:
        own_text = draft.text[tokens[0].start : tokens[-1].end]
        if "INDEX" in kinds and _INDEXED_BRACES.search(own_text):
            draft.warn(
                Message(
                    "the index in {typed} is read as the number of a clause; for a variable, put"
                    " it inside the braces",
                    typed="{x}_1",
                )
            )
        return Formulas(clauses, list(reader.literals), True)
    return None


class _ClauseReader:
    def __init__(self, tokens: list[Token], is_enclosed: bool) -> None:
        self.is_enclosed = is_enclosed
        self.tokens = paced(tokens)
        self.token = next(self.tokens, _END)
        self.literals: dict[str, tuple[Formula, Formula]] = {}
        self.has_long_clause = False
        self.has_empty_clause = False

    def _advance(self) -> None:
        self.token = next(self.tokens, _END)

    def clauses(self) -> list[Formula] | None:
        clauses: list[Formula] = []
        while (kind := self.token.kind) != "END":
            if kind == "SEP" or (kind == "INDEX" and clauses):
                self._advance()
                continue
            if kind in _EMPTY_CLAUSES:
                self.has_empty_clause |= kind != "FALSE"
                clause: Formula | None = tree.FALSE
                self._advance()
            elif kind in CLOSING:
                clause = self._clause()
            else:
                clause = self._literal() if self.is_enclosed else None
                if self.token.kind not in ("SEP", "END"):
                    return None
            if clause is None:
                return None
            clauses.append(clause)
        return clauses

    def _clause(self) -> Formula | None:
        opening = self.token.kind
        literals = []
        self._advance()
        while self.token.kind != CLOSING[opening]:
            if self.token.kind == "SEP":
                self._advance()
                continue
            literal = self._literal()
            if literal is None or self.token.kind not in ("SEP", CLOSING[opening]):
                return None
            literals.append(literal)
            self.has_long_clause |= len(literals) > 1
        if not literals and opening == "LPAR":
            return None
        self.has_empty_clause |= not literals
        self._advance()
        return tree.disjunction(literals)

    def _literal(self) -> Formula | None:
        is_negative = False
        closers = []
        while (kind := self.token.kind) != "NAME":
            if kind == "NOT":
                is_negative = not is_negative
            elif kind in ("GROUP", "LPAR"):
                closers.append(CLOSING[kind])
            else:
                return None
            self._advance()
        name = self.token.text
        if name not in self.literals:
            variable = tree.variable(name)
            self.literals[name] = (variable, tree.negation(variable))
        self._advance()
        while closers or self.token.kind == "PRIME":
            if self.token.kind == "PRIME":
                is_negative = not is_negative
            elif self.token.kind != closers.pop():
                return None
            self._advance()
        return self.literals[name][is_negative]
