"""The students of a class: one to a line, or a table with a column that identifies them."""

from itertools import chain, islice

from edusat.errors import InputError
from edusat.exercises.marking.headers import is_identifier_header, key_of
from edusat.exercises.marking.identifiers import column_roles, identifier_columns, identifier_in
from edusat.exercises.marking.spreadsheets import Grid, Row, grids
from edusat.messages import Message
from edusat.words import excerpt, identity

_ROWS_ABOVE_HEADER = 20


def read_roster(path: str, id_column: str | None = None) -> tuple[list[str], list[Message]]:
    """The identifiers, each once, and warnings."""
    starts = [(grid, list(islice(grid.rows, _ROWS_ABOVE_HEADER))) for grid in grids(path)]

    def headings(row: Row) -> int:
        if id_column is not None:
            return sum(key_of(cell) == key_of(id_column) for cell in row.cells)
        return sum(map(is_identifier_header, row.cells))

    headers = [(grid, rows, row) for grid, rows in starts for row in rows if headings(row)]
    warnings: list[Message] = []
    if headers:
        grid, rows, header = max(headers, key=lambda each: (headings(each[2]), len(each[2].cells)))
        body = [
            r
            for r in chain(rows, grid.rows)
            if r.number > header.number and r.cells != header.cells
        ]
        roles = column_roles(header.cells, body)
        columns = identifier_columns(header.cells, roles, body, id_column)
        names = [identifier_in(row, columns) for row in body]
    elif id_column is not None:
        raise InputError(Message("{path} has no column '{name}'", path=path, name=id_column))
    else:
        names, warnings = _without_header(starts, path)

    students: dict[str, str] = {}
    names = [name if any(map(str.isalnum, name)) else "" for name in names]
    for name in filter(None, names):
        if identity(name) in students:
            warnings.append(Message("{student} is in the roster twice", student=excerpt(name)))
        students.setdefault(identity(name), name)
    if not students:
        raise InputError(Message("{path} has no students", path=path))
    if "" in names:
        warnings.append(Message("rows of the roster that have no identifier were left out"))
    return list(students.values()), warnings


def _without_header(
    starts: list[tuple[Grid, list[Row]]], path: str
) -> tuple[list[str], list[Message]]:
    """The first column; but "García, Ana" on a line is one name, not two cells."""
    usable = [(grid, rows) for grid, rows in starts if rows]
    if not usable:
        return [], []
    grid, rows = max(usable, key=lambda each: min(len(row.cells) for row in each[1]))
    every = [*rows, *grid.rows]
    firsts = [next(filter(None, row.cells)) for row in every]
    if grid.delimiter == "," and not any(c.isdigit() or c == "@" for each in firsts for c in each):
        firsts = [", ".join(filter(None, row.cells)) for row in every]
    notice = Message(
        "{path} has no header such as 'id' or 'student', so '{first}' is the first student",
        path=path,
        first=excerpt(firsts[0]),
    )
    return [" ".join(name.split()) for name in firsts], [notice]
