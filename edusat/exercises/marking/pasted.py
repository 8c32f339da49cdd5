"""A form in which students pasted, in one cell, all the answers that they gave on the page."""

from edusat.errors import InputError
from edusat.exercises import handed_in
from edusat.exercises.marking.from_page import SheetMatcher, Work
from edusat.exercises.marking.spreadsheets import Row, visible
from edusat.messages import Message


def pasted_columns(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row.cells) if handed_in.is_handed_in(cell)]


def read_pasted(cells: list[str], matcher: SheetMatcher) -> tuple[str, Work]:
    """The student that the text names, or "" if it cannot be read, and the answers."""
    try:
        first, *others = [handed_in.read_answers(_text_of(cell)) for cell in cells]
    except InputError as error:
        doubt = Message("the pasted text cannot be used: {cause}", cause=error.message)
        return "", Work(doubt=doubt)
    if any(other != first for other in others):
        return "", Work(doubt=Message("it holds several different sets of answers"))
    return first.student, matcher.work_in(first)


def _text_of(cell: str) -> str:
    """A cell that starts with a brace is the file itself, in which "<p>" would be an answer."""
    return cell if cell.lstrip().startswith("{") else visible(cell)
