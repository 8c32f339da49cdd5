"""Finding a table in a run, and cutting it into rows whose cells know their columns.

table  = [header] {row | line of prose}
header = title {separator title}
row    = cell {separator cell}          (a separator is a tab, "|", "&", ";", "," or only spaces)

Without a header, what a column holds tells which it is.
"""

from bisect import bisect_right
from itertools import chain, pairwise
from typing import NamedTuple

from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.terms import Term, Terms
from edusat.messages import Message
from edusat.reading.lines import cells_of, flattened_rows, lines_of
from edusat.reading.vocabulary import RUN_COLUMNS

CLAUSE_COLUMNS = ("satisfied", "contradicted", "unit")
UNSURE = "numbers"  # one of the three, where nothing says which

_ROLES = {title: role for role, words in RUN_COLUMNS.items() for title in words.spellings()}
_SEPARATORS = ("\t", "|", "&", ";", ",")
_KEYS = ("number", "level", "literal", "decision", "rule", "variable")
_LOOSE_ROLES = ["number", "level", "literal", "assignment", UNSURE, UNSURE, UNSURE]
_MOST_COLUMNS = 30
_Span = tuple[int, int]


class Row(NamedTuple):
    terms: Terms
    cells: list[tuple[str, Terms]]  # each with the role of its column; a line of prose has none

    def cell(self, role: str) -> Terms:
        return Terms(term for name, cell in self.cells if name == role for term in cell)


def table_rows(page: Page, terms: Terms) -> list[Row] | None:
    """Every line of the run, if it has a table."""
    ruled = (*_SEPARATORS, "-", "─", ":", "=", "+")
    lines = list(map(Terms, _lines(page, terms)))
    is_a_list = lines and lines[0].after_list_mark()
    for place, line in enumerate(lines):  # a list mark is no cell, unless a header says so
        mark = line.after_list_mark()
        lines[place] = line[mark:] if is_a_list or line[mark].text not in _SEPARATORS else line
    lines = [line for line in lines if line.without(*ruled)]
    headers = {place: found for place, line in enumerate(lines) if (found := _header(page, line))}
    if not headers:
        return _without_header(page, lines)
    rows = [Row(line, []) for line in lines[: min(headers)]]
    ruler = _Ruler(page.draft.text)
    ends = [*list(headers)[1:], len(lines)]
    for (place, (separator, titles)), end in zip(headers.items(), ends, strict=True):
        body, roles = lines[place + 1 : end], [role for role, _ in titles]
        if "eliminate" not in page.rules:  # only there is a row about a variable with no value
            roles = [{"variable": "literal", "values": "assignment"}.get(r, r) for r in roles]
        if separator:
            rows += [_row(page, line, _cells(line, separator), roles) for line in body]
        else:
            columns = [ruler.span(title) for _, title in titles]
            aligned = [_row(page, line, ruler.cells(line, columns), roles) for line in body]
            rows += _joined(aligned) if _lines_up(aligned) else _loose(page, body)
    return rows


def _lines(page: Page, terms: Terms) -> list[list[Term]]:
    """Moodle exports a table with a line for each cell, and leaves no trace of an empty cell."""
    lines = lines_of(terms)
    titles = [_role_of(Terms(line).without("\t")) for line in lines[:40]]
    start = next((n for n in range(len(titles) - 2) if titles[n] in _KEYS and titles[n + 1]), None)
    if start is None or Terms(lines[start + 1]).past(0, "\t") != 2:
        return lines
    if (rows := flattened_rows(terms[terms.index(lines[start][0]) :])) is None:
        problem = Message(
            "this table has a line for each cell, and its empty cells are lost; write it with '|'"
            " between the cells, or put '-' in the empty ones"
        )
        raise page.error(Terms(lines[start]), problem)
    return lines[:start] + rows


def _cells(line: Terms, separator: str) -> list[Terms]:
    """People write a dash in a cell that has nothing."""
    quoted = {term.start: term for term in line if term.kind == "QUOTED"}  # as in a CSV file
    parts = cells_of([t.as_sign("") if t.start in quoted else t for t in line], separator)
    cells = (Terms(quoted.get(term.start, term) for term in part) for part in parts)
    return [cell if cell.without("-", "─") else Terms() for cell in cells]


def _role_of(title: Terms) -> str | None:
    words = title.without(".", ":")
    words = Terms(term for term in words if len(words) == 1 or not term.spells("clause"))
    return _ROLES.get(" ".join(term.text.removesuffix("s") for term in words))


def _header(page: Page, line: Terms) -> tuple[str, list[tuple[str, Terms]]] | None:
    """The separator, which is none for spaces, and each title with its role."""
    if line.has("=", "⊨", "¬", "-") or any(term.is_number for term in line):
        return None
    for separator in [*(sign for sign in _SEPARATORS if line.has(sign)), ""]:
        titles = _cells(line, separator) if separator else _spaced_titles(line)
        roles = [_role_of(title) if title else "number" for title in titles]
        named = {role for role, title in zip(roles, titles, strict=True) if role and title}
        # Titles are also words of steps, and "unit clause" or "decision i" heads no table.
        has_steps = not named.isdisjoint({"assignment", "literal", "decision", "rule", "variable"})
        has_key = not named.isdisjoint({"level", "number", "rule", "variable"})
        if has_steps and len(named) >= (2 if has_key else 3) and len(roles) <= _MOST_COLUMNS:
            if None in roles:
                problem = Message("this is not a column of the table of a run")
                raise page.error(titles[roles.index(None)], problem)
            for title in (title for title in titles if title[0].means("numbers")):
                page.leave_out(title)  # it is taken for "No."
            return separator, [(str(role), t) for role, t in zip(roles, titles, strict=True)]
    return None


def _spaced_titles(line: Terms) -> list[Terms]:
    """Two spaces part two titles, even where they would make one: "Decision  Level"."""
    titles: list[Terms] = []
    for chunk in _chunks(line):
        start = 0
        while start < len(chunk):
            size = max((n for n in (1, 2, 3) if _role_of(chunk[start : start + n])), default=0)
            if not size:
                return []
            titles.append(chunk[start : start + size])
            start += size
    return titles


def _row(page: Page, line: Terms, cells: list[Terms], roles: list[str]) -> Row:
    written = Terms(term for cell in cells for term in cell)
    if page.is_a_count(written):
        return Row(written, [])
    if _is_prose(page, written):
        first = next(place for place, cell in enumerate(cells) if cell)
        role = roles[first] if first < len(roles) else "number"
        is_a_row = role == "rule" or (first > 0 and role in ("assignment", "goal"))
        if not is_a_row and (role in _KEYS or page.is_verdict(written)):
            return Row(line[line.index(written[0]) : line.index(written.last) + 1], [])
    if surplus := Terms(term for cell in cells[len(roles) :] for term in cell):
        if not page.is_verdict(surplus):
            raise page.error(surplus, Message("this row has more cells than the table has columns"))
        cells, roles = [*cells[: len(roles)], surplus], [*roles, "notes"]
    return Row(written, list(zip(roles, cells, strict=False)))


def _is_prose(page: Page, line: Terms) -> bool:
    if not (line[0].kind == "WORD" or line[0].text == "□") or line.valued_at():
        return False
    return not line.assignment_at() or page.is_verdict(line)


def _without_header(page: Page, lines: list[Terms]) -> list[Row] | None:
    has_levels = bool(lines) and _written(lines[0])[0].text == "0"
    samples = [line for line in lines if _looks_like_a_row(page, line, has_levels)]
    if not samples:
        return None
    if separator := next((s for s in _SEPARATORS[:3] if all(each.has(s) for each in samples)), ""):
        grid = [_cells(line, separator) for line in lines]
        filled = [row for row in grid if not _is_prose(page, Terms(chain(*row)))]
        roles = _guessed_roles(page, filled, has_all=True)
        return [_row(page, line, _cells(line, separator), roles) for line in lines if roles] or None
    ruler, body = _Ruler(page.draft.text), [line for line in lines if not _is_prose(page, line)]
    columns = ruler.columns(body)[: len(_LOOSE_ROLES) + 2]
    if roles := _guessed_roles(page, [ruler.cells(line, columns) for line in body], has_all=False):
        aligned = [_row(page, line, ruler.cells(line, columns), roles) for line in lines]
        if _lines_up(aligned):
            return _joined(aligned)
    return None if "split" in page.rules else _loose(page, lines)


def _written(line: Terms) -> Terms:
    """Without the separators, and the dashes that stand for empty cells."""
    kept = Terms(term for n, term in enumerate(line) if term.text != "-" or line.literal_at(n))
    return kept.without(*_SEPARATORS[:3], "─")


def _looks_like_a_row(page: Page, line: Terms, has_levels: bool) -> bool:
    """A level or a literal before an assignment, numbers in cells after one, or a numbered rule."""
    written = _written(line)
    if "split" in page.rules:
        return written[0].is_number and line.has("▷") and line.has("⊨")
    cells = _loose_cells(written)
    if not cells or not cells[3] or written.is_edge():
        return False
    return has_levels or bool(cells[1] or (line.has("\t", "|") and (cells[2] or cells[4])))


def _guessed_roles(page: Page, rows: list[list[Terms]], has_all: bool) -> list[str]:
    """`has_all` says that no empty column can have been lost."""
    width = min(max(map(len, rows), default=0), _MOST_COLUMNS)
    columns = [[row[n] for row in rows if n < len(row) and row[n]] for n in range(width)]
    for place, cells in enumerate(columns):
        rest = columns[place + 1 :]
        if any(cell.valued_at() for cell in cells):
            roles = [*_before_the_assignment(columns[:place]), "assignment"]
            for n, column in enumerate(rest):
                first = next((cell for cell in column if any(t.alike for t in cell)), Terms())
                if first or n >= len(CLAUSE_COLUMNS):
                    is_clause = "learn" in page.rules and not first.last.is_number
                    roles.append("learned" if is_clause else "scores")
                else:
                    roles.append(CLAUSE_COLUMNS[n] if has_all and len(rest) > 2 else UNSURE)
            return roles
        if "split" in page.rules and any(cell[0].text == "▷" for cell in cells):
            goal = [*(any(cell.has("⊨") for cell in column) for column in rest), True].index(True)
            after = [*["clauses"] * goal, "goal", *["waiting"] * len(rest)]
            return [*["number"] * place, "rule", *after]
    return []


def _before_the_assignment(columns: list[list[Terms]]) -> list[str]:
    roles = ["number" if all(c[0].is_number for c in each) else "literal" for each in columns]
    numeric = [place for place, cells in enumerate(columns) if cells and roles[place] == "number"]
    if numeric:
        numbers = [cell[0].number for cell in columns[numeric[-1]]]
        if len(columns) > 1 or numbers != list(range(1, len(numbers) + 1)):
            roles[numeric[-1]] = "level"
    return roles


class _Ruler:
    """Measures where a cell stands in a line that has only spaces between its cells."""

    def __init__(self, text: str) -> None:
        self.starts = [0, *(place + 1 for place, sign in enumerate(text) if sign == "\n")]

    def span(self, cell: Terms) -> _Span:
        margin = self.starts[bisect_right(self.starts, cell[0].start) - 1]
        return cell[0].start - margin, cell.last.end - margin

    def columns(self, lines: list[Terms]) -> list[_Span]:
        """The stretches that some line writes in."""
        columns: list[_Span] = []
        for start, end in sorted(self.span(chunk) for line in lines for chunk in _chunks(line)):
            if columns and start <= columns[-1][1]:
                columns[-1] = columns[-1][0], max(end, columns[-1][1])
            else:
                columns.append((start, end))
        return columns

    def cells(self, line: Terms, columns: list[_Span]) -> list[Terms]:
        """Each run of words goes to the column that it overlaps most, or is nearest to."""
        cells = [Terms() for _ in columns]
        for chunk in _chunks(line):
            start, end = self.span(chunk)
            fits = [(left == start, min(end, right) - max(start, left)) for left, right in columns]
            cells[fits.index(max(fits))] += chunk
        return cells


def _chunks(line: Terms) -> list[Terms]:
    chunks: list[Terms] = []
    for term in line:
        if chunks and term.start - chunks[-1].last.end < 2:
            chunks[-1].append(term)
        else:
            chunks.append(Terms([term]))
    return [chunk for chunk in chunks if chunk.without("-", "─")]


def _lines_up(rows: list[Row]) -> bool:
    for role, cell in (each for row in rows for each in row.cells):
        if role in (*_KEYS[:4], *CLAUSE_COLUMNS, UNSURE) and cell.has("="):
            return False
        # Two numbers with no comma between them belong to two cells.
        runs_on = any(one.is_number and other.is_number for one, other in pairwise(cell))
        if role in ("assignment", *CLAUSE_COLUMNS, UNSURE) and runs_on:
            return False
        if role == "level" and len(cell) > 1 and cell.last.alike and cell.last.text != "x":
            return False
    return True


def _joined(rows: list[Row]) -> list[Row]:
    """A cell that was too wide for its column goes on in the next line."""
    whole: list[Row] = []
    for row in rows:
        if whole and whole[-1].cells and row.cells and _goes_on(whole[-1], row):
            for (_, cell), (_, rest) in zip(whole[-1].cells, row.cells, strict=True):
                cell += rest
        else:
            whole.append(row)
    return whole


def _goes_on(above: Row, row: Row) -> bool:
    rest = row.cell("assignment")
    if len(above.cells) != len(row.cells) or rest[0].means("model"):
        return False
    if keys := [role for role in _KEYS if row.cell(role)]:
        return keys == ["rule"] and bool(above.cell("number"))
    if not rest or dict(above.cells).get("assignment", rest[:0]).last.text in (",", "="):
        return True
    if rest[0].text == "(" and not any(term.alike for term in rest):
        return True  # "(pure)"
    return rest[0].text != "□" and not rest.assignment_at() and bool(above.cell("level"))


def _loose(page: Page, lines: list[Terms]) -> list[Row]:
    roles = [*_LOOSE_ROLES, "learned" if "learn" in page.rules else "scores"]
    found = ((line, None if _is_prose(page, line) else _loose_cells(line)) for line in lines)
    return [Row(line, list(zip(roles, cells or (), strict=False))) for line, cells in found]


def _loose_cells(line: Terms) -> list[Terms] | None:
    """A row such as "2 ✓ ¬q I(q) = 0 2, 4 3, 5", in the columns of _LOOSE_ROLES and one more."""
    place = 0
    while line[place].is_number and place < 2:
        place += 1
    if place == 2 and (line[place].is_number or line[place].text in ("", ",")):
        place = 1  # a row with no assignment: the second number is a clause
    number, level = line[: max(place - 1, 0)], line[max(place - 1, 0) : place]
    if level and line[place].text in ("✓", "✗", "x") and not line[place].variable:
        level, place = line[place - 1 : place + 1], place + 1
    literal = None if line.valued_at(place) else line.literal_at(place)
    middle = literal[1] if literal and line[literal[1]].text != ":" else place
    end = (line.valued_at(middle) or (0, middle))[1]
    cells, place = [number, level, line[place:middle], line[middle:end]], end
    for _ in range(3):
        start = place
        while line[place].is_number and line[place + 1].text != ":":
            place += 1
            if line[place].text != ",":
                break
            place += 1
        cells.append(line[start:place])
    return [*cells, line[place:]] if place else None
