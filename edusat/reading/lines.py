"""Tokens as lines, and a line as cells. Every reader of a table or of a list starts from here."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from edusat.reading.tokens import CLOSERS, CLOSING, Token

Tokens = list[Token]
T = TypeVar("T", bound=Token)

# What may stand between cells, the surest first. Only a tab parts cells inside brackets.
SEPARATORS = ("\t", "│", "|", "&", ";", ",")


def depths(tokens: Sequence[Token]) -> Iterator[int]:
    """How many brackets are around each token. A bracket is outside itself."""
    depth = 0
    for token in tokens:
        depth = max(0, depth - (token.kind in CLOSERS))
        yield depth
        depth += token.kind in CLOSING


def lines_of(tokens: list[T]) -> list[list[T]]:
    """Without the ruled lines, and without those that have nothing in any cell."""
    lines: list[list[T]] = [[]]
    for token in tokens:
        if token.kind == "NEWLINE":
            lines.append([])
        elif token.kind != "RULE":
            lines[-1].append(token)
    return [line for line in lines if any(token.text not in SEPARATORS for token in line)]


def cells_of(line: list[T], *separators: str, keeps_tabs: bool = False) -> list[list[T]]:
    """The parts between these signs. Empty cells are kept."""
    cells: list[list[T]] = [[]]
    for token, depth in zip(line, depths(line), strict=True):
        if token.text in separators and (not depth or token.kind == "TAB"):
            cells.append([])
        elif keeps_tabs or token.kind != "TAB":
            cells[-1].append(token)
    return cells


def flattened_rows(tokens: list[T]) -> list[list[T]] | None:
    """The rows, with tabs between their cells, of a table as Moodle exports it: each cell on a line
    after two tabs, and a blank line after each row. An empty cell is a blank line too, so there is
    no telling the rows apart unless they are all equally long. Later lines stay as they are."""
    lines: list[list[T]] = [[]]
    for token in tokens:
        if token.kind == "NEWLINE":
            lines.append([])
        else:
            lines[-1].append(token)
    rows: list[list[T]] = [[]]
    sizes, end = [0], len(lines)
    for place, line in enumerate(lines):
        tabs = [each for each in line if each.kind == "TAB"]
        if len(line) == len(tabs) != 2:
            if sizes[-1]:
                rows.append([])
                sizes.append(0)
        elif (len(tabs) == 2 and tabs == line[:2]) or (sizes == [0] and not tabs):
            rows[-1] += line[len(tabs) - bool(sizes[-1]) :]
            sizes[-1] += 1
        else:
            end = place
            break
    rows, widths = list(filter(None, rows)), set(sizes) - {0}
    if len(rows) < 2 or len(widths) > 1 or widths == {1}:
        return None
    return rows + [line for line in lines[end:] if any(each.kind != "TAB" for each in line)]
