"""Tokens as lines, and a line as cells. Every reader of a table or of a list starts from here."""

from collections.abc import Iterator

from edusat.reading.tokens import CLOSERS, CLOSING, Token

Tokens = list[Token]

# What may stand between cells, the surest first. Only a tab parts cells inside brackets.
SEPARATORS = ("\t", "│", "|", "&", ";", ",")


def depths(tokens: Tokens) -> Iterator[int]:
    """How many brackets are around each token. A bracket is outside itself."""
    depth = 0
    for token in tokens:
        depth = max(0, depth - (token.kind in CLOSERS))
        yield depth
        depth += token.kind in CLOSING


def lines_of(tokens: Tokens) -> list[Tokens]:
    """Without the ruled lines, and without those that have nothing in any cell."""
    lines: list[Tokens] = [[]]
    for token in tokens:
        if token.kind == "NEWLINE":
            lines.append([])
        elif token.kind != "RULE":
            lines[-1].append(token)
    return [line for line in lines if any(token.text not in SEPARATORS for token in line)]


def cells_of(line: Tokens, *separators: str) -> list[Tokens]:
    """The parts between these signs. Empty cells are kept."""
    cells: list[Tokens] = [[]]
    for token, depth in zip(line, depths(line), strict=True):
        if token.text in separators and (not depth or token.kind == "TAB"):
            cells.append([])
        elif token.kind != "TAB":
            cells[-1].append(token)
    return cells
