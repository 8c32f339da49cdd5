"""Tables of values, whether they are the answer, a list of models or a witness.

    table    header row+  |  (variable value value+)+        the second is on its side
    header   counter? title+
    title    formula | name | "(1)" | "[1]"                  a name, such as F, is the whole formula
    row      number? cell+ tick?
    cell     value | "011" | "?" | "*" | "-" | nothing       the last four are blank

A tab, a bar, a comma, "&" or a space parts cells. In a text of one line, ";" or "/" ends a row.
A table that Moodle has exported with a cell on each line is put together again.
"""

import re
from itertools import combinations, islice

from edusat.errors import InputError
from edusat.exercises.answers.stated.lexicon import role_of
from edusat.exercises.answers.stated.passage import PLACED, Passage, Word, spelled
from edusat.exercises.answers.text import no_such_variable
from edusat.exercises.answers.values import Table
from edusat.logic.formula import Formula, conjunction, evaluate, nodes, variable
from edusat.logic.given import Formulas
from edusat.logic.normal_forms import regrouped
from edusat.logic.truth_table import TruthTable
from edusat.messages import Message
from edusat.queries.assignments import Values
from edusat.reading.lines import Tokens, depths, flattened_rows
from edusat.reading.spellings import WORD_CONNECTIVES
from edusat.reading.tokens import ENDS_FORMULA, STARTS_FORMULA, Token
from edusat.reading.vocabulary import VALUES
from edusat.words import excerpt

MOST_COLUMNS = 128
_MOST_READINGS, _MOST_INNER_BARS, _MOST_TITLES, _MOST_TABLES = 3_000, 32, 400, 8
_LONGEST_HEADER, _DEEPEST_TITLE, _MOST_COMPARED = 5_000, 16, 256

_BARS = ("|", "||")
_WALLS = frozenset({*_BARS, "\t", "│", "‖", "&", ",", ";"})
_BETWEEN = _WALLS | {"(", ")", ".", ":", "\n"}
_BLANKS = frozenset("?*-–_")
_GLUED = re.compile("[01]+|[tf]+|[vf]+")
_ROW_NUMBER = re.compile("[imv]?([0-9]{1,4})")
_NUMBERED = re.compile(r"\(([0-9]{1,6})\)|\[([0-9]{1,6})\]")
_ROLES_OF_A_NAME = (None, "subject", "filler", "all", "model", "name", "article")

Row = list[bool | None]


def with_tables(passage: Passage, lines: list[Tokens]) -> list[Tokens]:
    """Each table becomes one token. Unless a table is asked for, one that cannot be read is left
    for the grammar of assignments."""
    is_asked = passage.asks("table")
    rows = _as_rows(passage, lines)
    are_rows = [is_asked and _is_row(passage, line) for line in rows]
    remarks = [at for at in range(1, len(rows)) if are_rows[at - 1 : at + 2] == [True, False, True]]
    for place in reversed(remarks[:_MOST_TABLES]):
        if passage.variables.isdisjoint(token.text for token in rows[place]):
            rows.append(rows.pop(place))  # it stood between two rows
    kept: list[Tokens] = []
    place = tries = 0
    while place < len(rows) and tries < _MOST_TABLES:
        header = rows[place]
        sideways = _sideways(passage, rows, place)
        body = _body(passage, rows, place) if len(sideways) < 2 else []
        place += 1
        if not body and len(sideways) < 2:
            kept.append(header)
            continue
        tries += 1
        try:
            table = _upright(passage, header, body) if body else _turned(passage, sideways)
        except InputError:
            if is_asked or not body:
                raise
            kept.append(header)
            continue
        place += len(body or sideways[1:])
        last = (body or sideways)[-1]
        word = Word("table", "", _cells(header)[0].start, _cells(last)[-1].end, table=table)
        word.number = sum(token.kind == "TICK" for line in body for token in line)
        kept.append([passage.token_for(word), Token("NEWLINE", "\n", word.end, word.end)])
    return kept + rows[place:] if any(line[0].kind == "READ" for line in kept) else lines


def how_to_write() -> Message:
    return Message("a table needs a header, such as 'p q p->q', and then a row of values to a line")


def rows_that_show(passage: Passage, tables: list[Word], is_needed: bool) -> list[Values]:
    """Those rows of truth tables that the writer's own values make models or countermodels."""
    given, claims = passage.question.given.formulas, passage.question.claims
    found: list[Values] = []
    for word in tables:
        assert word.table
        columns, rows = word.table.columns, word.table.rows
        names = {each.name: at for at, each in reversed(list(enumerate(columns))) if each.name}
        values = [{name: bool(row[at]) for name, at in names.items()} for row in rows]
        ways = [([conjunction(given)], claims), (given, claims), ([], [passage.topic])]
        for premises, sides in ways:
            places = [_column_of(each, columns, values) for each in [*premises, *sides]]
            if -1 not in places and (premises or claims):
                break
        else:
            if is_needed:
                problem = Message("the table needs a column for each formula of the exercise")
                raise passage.error(word.start, problem)
            continue
        for assignment, row in zip(values, rows, strict=True):
            cells = [row[at] for at in places]
            said = cells[len(premises) :]
            if all(cells[: len(premises)]) and (said in ([], [False]) or len(set(said)) > 1):
                found.append(assignment)
    return found


def _column_of(wanted: Formula, columns: list[Formula], rows: list[Values]) -> int:
    """The last column for this formula, or else the last one that has its values, or else -1."""
    found = [at for at, column in enumerate(columns) if column == wanted] or [
        at
        for at, column in enumerate(columns)
        if wanted.operands
        and not column.name
        and all(evaluate(column, row) == evaluate(wanted, row) for row in rows[:_MOST_COMPARED])
    ]
    return max(found, default=-1)


def _as_rows(passage: Passage, lines: list[Tokens]) -> list[Tokens]:
    full = [line for line in lines if _cells(line)]
    if len(full) == 1:
        rows: list[Tokens] = [[]]
        for token in full[0]:
            rows[-1].append(token)
            rows += [[]] if token.text in (";", "/") else []
        return list(filter(_cells, ([each for each in row if each.text != "/"] for row in rows)))
    top = next((at for at, line in enumerate(lines) if line[1:] and line[0].kind == "TAB"), 0)
    top -= bool(top and lines[top - 1][1:])  # the first cell may have lost its tabs
    if flat := flattened_rows([token for line in lines[top:] for token in line]):
        ended = [[*row, Token("NEWLINE", "\n", row[-1].end, row[-1].end)] for row in flat]
        return list(filter(_cells, lines[:top] + ended))
    return _from_one_column(passage, full) if passage.asks("table") else full


def _from_one_column(passage: Passage, lines: list[Tokens]) -> list[Tokens]:
    """With a cell on each line and nothing between the rows, only a whole table can be read."""
    cells = list(map(_cells, lines))
    are_values = [len(each) == 1 and len(_values(each[0])) == 1 for each in cells] + [False]
    top = next((at for at, each in enumerate(cells) if _name(passage, each[0].text)), len(cells))
    body = next((at for at in range(top, len(cells)) if are_values[at]), top)
    width, end = body - top, are_values.index(False, body)
    if width < 2 or end - body != width << len(passage.variables):
        return lines
    rows: list[Tokens] = [[] for _ in range(top, end, width)]
    for place, line in enumerate(lines[top:end]):
        last = line[-1].end - (line[-1].kind == "NEWLINE")
        wall = ("TAB", "\t") if (place + 1) % width else ("NEWLINE", "\n")
        seen = [token for token in line if token.kind not in ("TAB", "NEWLINE")]
        rows[place // width] += [*seen, Token(*wall, last, last)]
    return lines[:top] + rows + lines[end:]


def _cells(line: Tokens) -> Tokens:
    return [token for token in line if token.text not in _BETWEEN and token.kind != "TICK"]


def _values(token: Token) -> Row:
    word = spelled(token)
    if word in VALUES or word in _BLANKS:
        return [VALUES.get(word)]
    return [VALUES[letter] for letter in word] if _GLUED.fullmatch(word) else []


def _is_row(passage: Passage, line: Tokens) -> bool:
    """Where a table is asked for, a line that is half values is a row, even if it is unreadable."""
    first, *rest = cells = _cells(line)
    if not rest and ((len(first.text) > 3 and first.text.isalpha()) or passage.asks("count")):
        return False  # a verdict or a count under the table
    is_first = _values(first) or (rest and _ROW_NUMBER.fullmatch(spelled(first)))
    strange = sum(not _values(each) for each in rest)
    return bool(is_first) and (not strange or (passage.asks("table") and 2 * strange < len(cells)))


def _body(passage: Passage, lines: list[Tokens], top: int) -> list[Tokens]:
    """The rows under this line, if it may be a header. Variables may be called T and F."""
    firsts = (_cells(line)[: len(passage.variables)] for line in lines[top : top + 2])
    is_header, *below = ({token.text for token in each} == passage.variables for each in firsts)
    if not is_header and (any(below) or _is_row(passage, lines[top])):
        return []
    end = top + 1
    while end < len(lines) and _is_row(passage, lines[end]):
        end += 1
    is_title = not passage.variables and end > top + 2  # over a formula such as ⊤, and its row
    return [] if is_title else lines[top + 1 : end]


def _sideways(passage: Passage, lines: list[Tokens], top: int) -> list[Tokens]:
    found: dict[str, Tokens] = {}
    for place in range(top, len(lines)):
        name, *rest = _cells(lines[place])
        is_new = name.text in passage.variables and name.text not in found
        is_new &= passage.variables.isdisjoint(each.text for each in rest)
        if not is_new or len(rest) < 2 or not all(len(_values(each)) == 1 for each in rest):
            break
        found[name.text] = lines[place]
    return list(found.values())


def _turned(passage: Passage, lines: list[Tokens]) -> Table:
    columns = [_row(passage, line, True, False) for line in lines]
    _width(passage, lines, columns)
    names = [variable(_cells(line)[0].text) for line in lines]
    return Table(names, list(map(list, zip(*columns, strict=True))))


def _upright(passage: Passage, header: Tokens, body: list[Tokens]) -> Table:
    pieces, bars = _pieces(passage, header, any(token.text == "&" for token in body[0]))
    counter = pieces[0][0] if pieces and len(pieces[0]) == 1 else None
    has_counter = counter and spelled(counter) in PLACED["row"] and not _name(passage, counter.text)
    if has_counter:
        pieces, bars = pieces[1:], [place - 1 for place in bars if place > 1]
    firsts = [_cells(line)[0] for line in body]
    numbers = [int(n[1]) for each in firsts if (n := _ROW_NUMBER.fullmatch(spelled(each)))]
    counted = list(range(len(body) + 1))
    is_numbered = numbers in (counted[1:], counted[:-1]) and not all(map(_values, firsts))
    is_numbered |= bool(has_counter) and len(numbers) == len(body)
    rows = [_row(passage, line, is_numbered, False) for line in body]
    if len(set(map(len, rows))) > 1 or len(rows[0]) < len(pieces):
        padded = [_row(passage, line, is_numbered, True) for line in body]
        is_even = len(set(map(len, padded))) == 1 and len(padded[0]) <= len(pieces)
        rows = padded if is_even and len(padded[0]) >= len(pieces) - len(bars) else rows
    columns = _Header(passage, header).columns(pieces, bars, _width(passage, body, rows))
    names = {column.name for column in columns}
    is_a_list = all(names) and len(names) == len(columns) and not passage.asks("table")
    for name in [] if is_a_list else passage.question.variables:
        if name not in names:
            problem = Message("the header has no column for the variable {name}", name=name)
            raise passage.error(header[0].start, problem)
    if counter and has_counter and spelled(counter) == "no":  # which may also be a verdict
        passage.asides.add((counter.start, counter.end))
    return Table(columns, rows)


def _row(passage: Passage, line: Tokens, has_label: bool, has_empty_cells: bool) -> Row:
    row: Row = []
    first = _cells(line)[0]
    line = [token for token in line if token.start >= first.start and token.kind != "NEWLINE"]
    for before, token in zip([first, *line], line, strict=False):
        if token.text in _WALLS and before.text == token.text and has_empty_cells:
            row.append(None)
        elif token.text in _BETWEEN or token.kind == "TICK" or (has_label and token is first):
            continue
        elif values := _values(token):
            row += values
        else:
            problem = Message(
                "'{cell}' is not a truth value; write 1 or 0", cell=excerpt(token.text)
            )
            raise passage.error(token.start, problem)
    return [*row, None] if has_empty_cells and line[-1].text in ("\t", ",") else row


def _width(passage: Passage, lines: list[Tokens], rows: list[Row]) -> int:
    widths = sorted(map(len, rows))
    width = widths[len(widths) // 2]
    for line, row in zip(lines, rows, strict=True):
        if len(row) != width:
            problem = Message(
                "this row has {count} values, and others have {width}", count=len(row), width=width
            )
            raise passage.error(line[0].start, problem)
    return width


def _name(passage: Passage, title: str) -> str | None:
    return title if title in passage.variables else passage.draft.in_other_case(title)


def _pieces(passage: Passage, header: Tokens, is_latex: bool) -> tuple[list[Tokens], list[int]]:
    """The titles or their pieces, and the places of those that follow a bar which may be ∨."""
    seen = _cells(header)
    has_tabs = any(t.kind == "TAB" and seen[0].start < t.start <= seen[-1].start for t in header)
    wall = "\t" if has_tabs else "&" if is_latex else ""
    pieces: list[Tokens] = [[]]
    bars: list[int] = []
    is_whole = False  # whether the last piece could end here
    for token, depth in zip(header, depths(header), strict=True):
        if token.kind == "NEWLINE" or (token.kind == "TAB" and not wall):
            continue
        joins = spelled(token) in WORD_CONNECTIVES and not _name(passage, token.text) and is_whole
        is_wall = token.text == wall if wall else token.text in _WALLS - {"&"} and not depth
        begins = token.kind in STARTS_FORMULA and not joins and not depth and is_whole
        if pieces[-1] and (is_wall or (begins and not wall and pieces[-1][-1].end < token.start)):
            bars += [len(pieces)] if token.text in _BARS else []
            pieces.append([])
        pieces[-1] += [] if is_wall else [token]
        is_counter = token is seen[0] and spelled(token) in PLACED["row"]
        is_whole = (token.kind in ENDS_FORMULA and not joins) or is_counter
    pieces = pieces if pieces[-1] else pieces[:-1]
    return pieces, [place for place in bars if place < len(pieces)]


class _Header:
    """A space or a bar may part two columns, or stand in a formula."""

    def __init__(self, passage: Passage, line: Tokens) -> None:
        self.passage = passage
        self.start, self.end = line[0].start, line[-1].end
        self.meanings: dict[str, Formula | None] = {}
        self.keys: dict[str, str | None] = {}
        self.parts: set[Formula] = set()

    def columns(self, pieces: list[Tokens], bars: list[int], width: int) -> list[Formula]:
        passage, excess = self.passage, len(pieces) - width
        if width > MOST_COLUMNS or self.end - self.start > _LONGEST_HEADER:
            problem = Message(
                "a table can have up to {limit} columns, and {length} characters in its header",
                limit=MOST_COLUMNS,
                length=_LONGEST_HEADER,
            )
            raise passage.error(self.start, problem)
        if not 0 <= excess <= min(len(bars), _MOST_INNER_BARS):
            problem = Message(
                "the header has {count} columns, and the rows have {width} values",
                count=len(pieces),
                width=width,
            )
            raise passage.error(self.start, problem)
        text = passage.draft.text
        titles = [
            each[0].text if len(each) == 1 else text[each[0].start : each[-1].end]
            for each in pieces
        ]
        titles = self._likeliest(titles, bars, excess) if excess else titles
        columns = []
        for title in titles:
            if (column := self._meaning(title)) is None:
                problem = Message(
                    "the column '{title}' is not a formula with the variables of this exercise",
                    title=excerpt(title),
                )
                raise passage.error(max(self.start, text.find(title, self.start)), problem)
            columns.append(column)
        if len(names := list(filter(self._is_name, titles))) > 1:
            raise passage.error(self.start, no_such_variable(names[0], passage.question.variables))
        for title in titles:
            passage.warnings += read.warnings if (read := passage.parsed.get(title)) else []
            if (name := _name(passage, title)) and name != title:
                passage.other_case[title] = name
        return columns

    def _likeliest(self, pieces: list[str], bars: list[int], excess: int) -> list[str]:
        """The later a bar stands, the likelier it is to be ∨, since the variables come first."""
        inner = islice(nodes(self.passage.topic), 4 * MOST_COLUMNS)
        self.parts = {regrouped(each) for each in inner if each.depth < _DEEPEST_TITLE}
        best, best_score = pieces, (-1, 0)
        for joining in map(set, islice(combinations(reversed(bars), excess), _MOST_READINGS)):
            titles: list[str] = []
            for place, piece in enumerate(pieces):
                titles.append(f"{titles.pop()} | {piece}" if place in joining else piece)
            if (score := self._likelihood(titles)) > best_score:
                best, best_score = titles, score
            if len(self.meanings) > _MOST_TITLES:
                break
        return best

    def _likelihood(self, titles: list[str]) -> tuple[int, int]:
        """The best reading has the most different subformulas of the question."""
        for title in titles:
            if title not in self.keys:
                meaning = self.meanings[title] = self._meaning(title)
                is_part = meaning is not None and regrouped(meaning) in self.parts
                self.keys[title] = repr(meaning) if is_part else None
        readable = sum(self.meanings[title] is not None for title in titles)
        return readable, len({self.keys[title] for title in titles} - {None})

    def _is_name(self, title: str) -> bool:
        if not title.isidentifier() or _name(self.passage, title):
            return False
        is_free = role_of(title) in _ROLES_OF_A_NAME and not self.passage.formula(title)
        return self.passage.has_one_subject and (is_free or title in tuple("FfTV"))

    def _meaning(self, title: str) -> Formula | None:
        passage, question = self.passage, self.passage.question
        if name := _name(passage, title):
            return variable(name)
        if numbered := _NUMBERED.fullmatch(title):  # as edusat heads a wide table
            every = Formulas(question.formulas, question.variables)
            formulas = TruthTable(every).subformulas() if numbered[2] else question.formulas
            number = int(numbered[1] or numbered[2])
            return formulas[number - 1] if 0 < number <= len(formulas) else None
        if self._is_name(title):
            return passage.topic
        is_clause = question.given.is_clause_set and title.startswith(("{", r"\{", "□", "[]"))
        return passage.formula("{" + title + "}" if is_clause else title)
