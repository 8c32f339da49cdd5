"""The header of a truth table. A space or a bar may part two columns, or stand in a formula."""

import re
from contextlib import suppress
from functools import cached_property
from itertools import combinations, islice, takewhile

from edusat.errors import InputError
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.text import no_such_variable
from edusat.logic.formula import Formula, conjunction, nodes, variable
from edusat.logic.normal_forms import regrouped
from edusat.logic.truth_table import TruthTable
from edusat.messages import Message
from edusat.queries.question import Question
from edusat.reading.parser import parse
from edusat.words import excerpt, folded

MOST_COLUMNS = 128
_MOST_READINGS, _MOST_INNER_BARS, _MOST_TITLES = 3_000, 32, 400
_LONGEST_HEADER, _DEEPEST_TITLE = 5_000, 16

_TOKEN = re.compile(r"\\[a-zA-Z]++|\w++|\|++|\s++|\\?.")
_JOINS = frozenset(
    r"""and or xor nand nor xnor implies iff v y o \land \lor \wedge \vee \to \rightarrow \implies
    \leftrightarrow \iff \oplus \Rightarrow \Leftrightarrow""".split()  # noqa: SIM905
)
_PREFIXES = frozenset(["not", "no", r"\neg", r"\lnot", r"\sim", "¬", "~", "!"])
_OPENS, _CLOSES = ("(", "[", "{", r"\{"), (")", "]", "}", r"\}")
_ROW_LABELS = frozenset(["row", "fila", "n", "no", "nº", "i"])
_LABEL = re.compile(r"[^\W\d]\w*+|\\(?:var)?p[hs]i")
_NUMBERED = re.compile(r"\(([0-9]{1,6})\)|[{\\]?\[\}?([0-9]{1,6})[{\\]?\]\}?")


def read_header(
    text: str, start: int, width: int, is_latex: bool, answer: Answer, question: Question
) -> list[Formula]:
    if width > MOST_COLUMNS or len(text) > _LONGEST_HEADER:
        problem = Message(
            "a table can have up to {limit} columns, and {length} characters in its header",
            limit=MOST_COLUMNS,
            length=_LONGEST_HEADER,
        )
        raise answer.error(start, problem)
    reader = _Titles(question)
    cells, bars = _pieces(text.replace(r"\|", "∨"), is_latex, question.variables)
    if cells and folded(cells[0]) in _ROW_LABELS and cells[0] not in question.variables:
        cells, bars = cells[1:], [place - 1 for place in bars if place > 1]
    excess = len(cells) - width
    if not 0 <= excess <= min(len(bars), _MOST_INNER_BARS):
        problem = Message(
            "the header has {count} columns, and the rows have {width} values",
            count=len(cells),
            width=width,
        )
        raise answer.error(start, problem)
    # The later a bar stands, the likelier it is to be ∨, since the variables come first.
    choices = islice(combinations(reversed(bars), excess), _MOST_READINGS)
    readings = (_joined(cells, set(inner)) for inner in choices)
    affordable = takewhile(lambda _: len(reader.meanings) < _MOST_TITLES, readings)
    titles = max(affordable, key=reader.likelihood) if excess else cells
    columns = []
    for title in titles:
        if (column := reader.meaning(title)) is None:
            raise answer.error(max(start, answer.text.find(title, start)), reader.fault(title))
        columns.append(column)
    if len(labels := list(filter(reader.is_label, titles))) > 1:
        raise answer.error(start, no_such_variable(labels[0], question.variables))
    return columns


def _joined(cells: list[str], inner_bars: set[int]) -> list[str]:
    titles: list[str] = []
    for place, cell in enumerate(cells):
        if place in inner_bars:
            titles[-1] += " | " + cell
        else:
            titles.append(cell)
    return titles


def _pieces(text: str, is_latex: bool, variables: list[str]) -> tuple[list[str], list[int]]:
    """The pieces, and the places of those that follow a bar which may be ∨."""
    if is_latex or "\t" in text.strip():
        cells = (cell.strip(' \t"') for cell in text.split("&" if is_latex else "\t"))
        return list(filter(None, cells)), []
    pieces: list[str] = [""]
    bars: list[int] = []
    depth, is_whole = 0, False  # whether the last piece could end here
    tokens = _TOKEN.findall(text.replace('"', " "))
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        joins = token not in variables and (token in _JOINS or token.lower() in _JOINS)
        is_prefix = token not in variables and token.lower() in _PREFIXES
        is_prefix |= token == "-" and after not in (">", "-", " ")
        is_operand = not joins and (token[-1].isalnum() or token in "⊤⊥□")
        if not depth and token[0] in "|│‖,;":
            if pieces[-1].strip():
                bars += [len(pieces)] if token[0] == "|" else []
                pieces.append("")
            is_whole = False
            continue
        begins = is_prefix or is_operand or token in _OPENS
        if not depth and is_whole and before.isspace() and begins:
            pieces.append("")
        pieces[-1] += token
        depth += (token in _OPENS) - (token in _CLOSES)
        if not token.isspace():
            is_whole = (is_operand and not is_prefix) or token in (*_CLOSES, "'")
    if not pieces[-1].strip():
        pieces.pop()
    return [piece.strip() for piece in pieces], [place for place in bars if place < len(pieces)]


class _Titles:
    def __init__(self, question: Question) -> None:
        self.question = question
        self.whole = conjunction(question.formulas)
        self.meanings: dict[str, Formula | None] = {}
        self.keys: dict[str, str | None] = {}

    @cached_property
    def parts(self) -> set[Formula]:
        inner = islice(nodes(self.whole), 4 * MOST_COLUMNS)
        return {regrouped(each) for each in inner if each.depth < _DEEPEST_TITLE}

    @cached_property
    def subformulas(self) -> list[Formula]:
        return TruthTable(self.question.given).subformulas()

    def likelihood(self, titles: list[str]) -> tuple[int, int]:
        """The best reading has the most different subformulas of the question."""
        for title in titles:
            if title not in self.keys:
                meaning = self.meaning(title)
                is_part = meaning is not None and regrouped(meaning) in self.parts
                self.keys[title] = repr(meaning) if is_part else None
        readable = sum(self.meanings[title] is not None for title in titles)
        return readable, len({self.keys[title] for title in titles} - {None})

    def is_label(self, title: str) -> bool:
        """A name such as F, φ or "result" stands for the whole formula."""
        return bool(_LABEL.fullmatch(title)) and self._parsed(title) is None

    def meaning(self, title: str) -> Formula | None:
        if title not in self.meanings:
            self.meanings[title] = self._meaning(title)
        return self.meanings[title]

    def fault(self, title: str) -> Message:
        return Message(
            "the column '{title}' is not a formula with the variables of this exercise",
            title=excerpt(title),
        )

    def _meaning(self, title: str) -> Formula | None:
        if title in self.question.variables:
            return variable(title)
        if numbered := _NUMBERED.fullmatch(title):  # as edusat heads a wide table
            formulas = self.question.formulas
            if numbered[2]:
                formulas = self.subformulas
            number = int(numbered[1] or numbered[2])
            return formulas[number - 1] if 0 < number <= len(formulas) else None
        return self.whole if self.is_label(title) else self._parsed(title)

    def _parsed(self, title: str) -> Formula | None:
        known = self.question.variables
        if title in ("F", "T", "V") and title not in known:
            return None
        is_clause = self.question.given.is_clause_set and title.startswith(("{", r"\{", "□", "[]"))
        with suppress(InputError):
            text = "{" + title + "}" if is_clause else title
            read = parse(text, notation=self.question.notation, known=known)
            if len(read.formulas) == 1 and set(read.variables) <= set(known):
                return read.formulas[0]
        return None
