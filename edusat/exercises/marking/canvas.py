"""The header of Canvas: each question is "4101: text", and its points follow it."""

import re

from edusat.exercises.marking.spreadsheets import visible

_QUESTION = re.compile(r"[0-9]+:")
_POINTS = re.compile(r"[0-9]+(?:[.,][0-9]+)?")


def question_columns(header: list[str]) -> list[int]:
    """Empty, if the header is not from Canvas."""
    columns = [column for column, cell in enumerate(header[:-1]) if _QUESTION.match(cell)]
    return columns if any(_POINTS.fullmatch(header[column + 1]) for column in columns) else []


def plain_header(header: list[str]) -> list[str]:
    """Without the numbers of Canvas, which could be taken for those of exercises."""
    cells = list(header)
    for column in question_columns(header):
        cells[column] = visible(header[column].partition(":")[2])
        if _POINTS.fullmatch(header[column + 1]):
            cells[column + 1] = "Points"
    return cells
