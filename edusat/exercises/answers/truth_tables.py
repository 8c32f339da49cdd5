"""A truth table, cut down to its variables and to the rows that it shows to be witnesses."""

import re
from collections.abc import Iterator
from itertools import islice

from edusat.errors import InputError
from edusat.exercises.answers.vocabulary import ROLES, SUBJECT_NAMES, VALUES
from edusat.logic.formula import Formula, conjunction, evaluate
from edusat.logic.names import canonical
from edusat.queries.assignments import Values
from edusat.queries.question import Question
from edusat.reading.parser import parse
from edusat.words import folded

_CELL = re.compile(r"(?:_\{[\w,]++\}|\(\w++(?:,\w++)*+\)|[^\s|│‖&,;$\\]|\\(?=[a-z]))++")
_EDGE = " \t|│‖&,;$\\"
_BETWEEN_TITLES = (r"\t", r"│", r"(?<!\\)&", r"(?<!\\)\|", r"  ++", r"[,;]", r" ")
_COUNTERS = ("n", "no", "nº", "row", "fila", "i")
_LONGEST_HEADER = 2000
_MOST_ROWS = 256

Row = tuple[Values, list[bool]]  # the values of the variables, and those of the other columns


def without_formula_columns(text: str, question: Question) -> str:
    """Everything that stays keeps its place. A table whose columns are in doubt stays whole."""
    lines = text.split("\n")
    for place, header in enumerate(lines):
        # A row is never a header, even if T and F are variables.
        is_row = all(cell.lower() in VALUES for cell in _CELL.findall(header))
        if len(header) <= _LONGEST_HEADER and not is_row:
            _cut_table(lines, place, question)
    return "\n".join(lines)


def _cut_table(lines: list[str], top: int, question: Question) -> None:
    cells = list(_CELL.finditer(lines[top]))
    is_numbered = bool(cells) and folded(cells[0][0]) in _COUNTERS
    first = int(is_numbered and cells[0][0] not in question.variables)
    last = first + len(question.variables)
    names = [canonical(cell[0]) for cell in cells[first:last]]
    if not names or len(cells) < last or set(names) != set(question.variables):
        return
    found = dict(islice(_rows(lines, top + 1, first), _MOST_ROWS + 1))
    widths = {len(values) for values in found.values()}
    if len(found) > _MOST_ROWS or len(widths) != 1 or (extra := widths.pop() - len(names)) < 0:
        return
    rows = [(dict(zip(names, row, strict=False)), row[len(names) :]) for row in found.values()]
    titles = lines[top][cells[last - 1].end() :].strip(_EDGE)
    if extra:
        kept = _witnesses(_split_titles(titles, extra), rows, question)
    else:
        kept = [True] * len(rows) if first and not titles else None
    if kept is None:
        return
    for place, is_kept in zip([top, *found], [any(kept), *kept], strict=True):
        line = lines[place]
        shown = list(_CELL.finditer(line))[first:last]
        start, end = (shown[0].start(), shown[-1].end()) if is_kept else (0, 0)
        lines[place] = (" " * start + line[start:end]).ljust(len(line))
    if not any(kept) and question.query.counts_models:
        lines[top] = "no".ljust(len(lines[top]))


def _rows(lines: list[str], start: int, first: int) -> Iterator[tuple[int, list[bool]]]:
    for place in range(start, len(lines)):
        cells = [cell.lower() for cell in _CELL.findall(lines[place])[first:]]
        if not all(cell in VALUES for cell in cells):
            return
        if cells:
            yield place, [VALUES[cell] for cell in cells]


def _split_titles(text: str, count: int) -> list[str]:
    if count == 1:
        return [text]
    for between in _BETWEEN_TITLES:
        titles = [title for title in re.split(between, text) if title.strip()]
        if len(titles) == count:
            return titles
    return []


def _witnesses(titles: list[str], rows: list[Row], question: Question) -> list[bool] | None:
    """For each row, whether the writer's own values make it a model or a countermodel."""
    formulas = [_formula(title, question) for title in titles]
    given = question.given.formulas
    whole = _column_of(conjunction(given), formulas, rows) if given else None
    premises = [whole] if whole else [_column_of(each, formulas, rows) for each in given]
    claims = [_column_of(each, formulas, rows) for each in question.claims]
    if not all([*premises, *claims]):
        return None
    found = []
    for place in range(len(rows)):
        values = [column[place] for column in claims]
        refutes = not values or values == [False] or len(set(values)) > 1
        found.append(refutes and all(column[place] for column in premises))
    return found


def _formula(title: str, question: Question) -> Formula | None:
    """The title may also be a name, such as F, for the only formula that there is."""
    name = title.strip(_EDGE)
    is_name = name in {*SUBJECT_NAMES, "F", "f"} or ROLES.get((folded(name),)) == "subject"
    if is_name and name not in question.variables:
        is_clear = len(question.claims) + bool(question.given.formulas) == 1
        return conjunction(question.claims or question.given.formulas) if is_clear else None
    try:
        read = parse(name.replace("\\|", "|"), notation=question.notation, known=question.variables)
    except InputError:
        return None
    is_known = len(read.formulas) == 1 and set(read.variables) <= set(question.variables)
    return read.formulas[0] if is_known else None


def _column_of(wanted: Formula, formulas: list[Formula | None], rows: list[Row]) -> list[bool]:
    """What is written under this formula, or else under the last one that has its values."""
    if wanted.name:
        return [values[wanted.name] for values, _ in rows]
    if wanted in formulas:
        place = formulas.index(wanted)
        return [written[place] for _, written in rows]
    for place, formula in reversed(list(enumerate(formulas))):
        if formula and all(evaluate(formula, row) == evaluate(wanted, row) for row, _ in rows):
            return [written[place] for _, written in rows]
    return []
