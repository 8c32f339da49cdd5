"""The cells of a CSV file or a workbook, as text."""

import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec, module_from_spec
from io import BytesIO
from types import MappingProxyType, ModuleType
from typing import Any, NamedTuple

from edusat import files
from edusat.errors import InputError
from edusat.exercises import limits
from edusat.messages import Message
from edusat.reading.markup import without_html

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.I)
_QUOTED = re.compile(r'"(?:[^"]++|"")*+"')
_LONG_LINE = 2 * limits.ANSWER_CHARACTERS
_UNPACKED_BYTES = 4 * limits.TABLE_BYTES


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]
    has_stray_quote: bool = False
    untrimmed: Mapping[int, str] = MappingProxyType({})  # the cells that had spaces around them

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def as_typed(self, column: int) -> str:
        """A tab before an answer may be the empty corner of its table."""
        return self.untrimmed.get(column) or self.cell(column)


@dataclass
class Grid:
    """One way to see a file: one of its worksheets, or its text cut at one delimiter."""

    rows: Iterator[Row]  # read only as far as they are needed, and without the empty ones
    name: str = ""
    delimiter: str = ""


def grids(path: str) -> list[Grid]:
    data = files.read_bytes(path, limits.TABLE_BYTES)
    if data.startswith(b"PK\x03\x04"):
        return _worksheets(data, path)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise _not_a_table(path)
    text = files.decode(data)
    if text.count("\n") > limits.TABLE_CELLS:
        raise _too_large(path)
    declared = _DECLARED.match(text)
    lines = re.findall(r"[^\n]*\n|[^\n]+", text[declared.end() if declared else 0 :])
    lines = [_QUOTED.sub(_cut, line) if len(line) > _LONG_LINE else line for line in lines]
    return [
        Grid(_bounded(_csv_rows(lines, delimiter, path), path), delimiter=delimiter)
        for delimiter in (declared[1] if declared and declared[1] in _DELIMITERS else _DELIMITERS)
    ]


def _cut(cell: re.Match[str]) -> str:
    """An enormous cell, cut to what is still too long to be an answer."""
    if len(cell[0]) <= _LONG_LINE:
        return cell[0]
    return '"' + cell[0][:1000].replace('"', "") + "…" * (limits.ANSWER_CHARACTERS + 1) + '"'


def _narrowed(line: str, delimiter: str) -> str:
    """A line far wider than any header keeps only enough cells to be seen as too wide."""
    if line.count(delimiter) <= limits.TABLE_CELLS:
        return line
    return delimiter.join(line.split(delimiter, limits.TABLE_COLUMNS)[:-1]) + "\n"


@cache
def _own_csv() -> Any:
    """A copy of the module behind `csv`, whose limit on a cell is not the whole process's."""
    spec = find_spec("_csv")
    assert spec and spec.loader
    csv = module_from_spec(spec)
    spec.loader.exec_module(csv)
    csv.field_size_limit(limits.TABLE_BYTES)  # an enormous answer is refused later, on its own
    return csv


def _csv_rows(lines: list[str], delimiter: str, path: str) -> Iterator[Row]:
    csv = _own_csv()
    place = number = reread = 0
    while place < len(lines):
        number += 1
        rest = (_narrowed(lines[each], delimiter) for each in range(place, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, strict=True, skipinitialspace=True)
        try:
            yield Row(number, next(reader))
            place += reader.line_num
        except csv.Error:
            reread += reader.line_num
            if reread > 100 * len(lines):
                raise _not_a_table(path) from None
            # A quote that is never closed would swallow the rows below, so the line stands alone.
            is_stray = lines[place].count('"') % 2 == 1
            line = [_narrowed(lines[place], delimiter).rstrip("\n")]
            if is_stray:
                line = [_without_stray_quote(line[0], delimiter)]
            cells = next(csv.reader(line, delimiter=delimiter, skipinitialspace=True))
            yield Row(number, cells, is_stray)
            place += 1


def _without_stray_quote(line: str, delimiter: str) -> str:
    """The line with the first quote that opens no whole cell turned into another sign."""
    mark = re.escape(delimiter)
    whole_cells = re.match(rf'(?:(?: *+"(?:[^"]|"")*+" *+|(?! *")[^{mark}]*+){mark})*+', line)
    start = whole_cells.end() if whole_cells else 0
    return line[:start] + line[start:].replace('"', "\ufffd", 1)


def _bounded(rows: Iterable[Row], path: str) -> Iterator[Row]:
    filled = cells = 0
    for row in rows:
        texts = list(map(_trimmed, row.cells[: limits.TABLE_COLUMNS]))
        cells += len(texts) + 1
        filled += any(texts)
        if filled > limits.TABLE_ROWS or cells > limits.TABLE_CELLS:
            raise _too_large(path)
        if any(texts):
            pairs = enumerate(zip(row.cells, texts, strict=False))
            spaced = {n: raw for n, (raw, text) in pairs if text and raw != text == raw.strip()}
            yield row._replace(cells=texts, untrimmed=spaced)


def _trimmed(cell: str) -> str:
    """Also without the guards that keep a spreadsheet from reading '-p or ="007" its own way."""
    text = cell.strip().strip("\u200b\ufeff").strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if re.match(r"'[-+=@0-9]", text) else text


def visible(cell: str) -> str:
    """What a title or a name shows, and whether a cell shows anything."""
    try:
        return without_html(cell).strip("\u200b\ufeff")
    except Exception:  # one cell must not stop the class; if it is an answer, its mark will tell
        return cell


def workbook_library() -> ModuleType:
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            Message("workbooks need openpyxl: pip install openpyxl, or use CSV")
        ) from None
    return openpyxl


def _worksheets(data: bytes, path: str) -> list[Grid]:
    library = workbook_library()
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            if sum(each.file_size for each in archive.infolist()) > _UNPACKED_BYTES:
                raise _too_large(path)
        # Its warnings are about styles and extensions, none of which are read here.
        warnings.filterwarnings("ignore", module="openpyxl")
        workbook = library.load_workbook(BytesIO(data), read_only=True, data_only=True)
        sheets = sorted(workbook.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged workbook can fail in any of the layers below openpyxl
        raise _not_a_table(path) from None
    return [Grid(_bounded(_sheet_rows(sheet, path), path), sheet.title) for sheet in sheets]


def _sheet_rows(sheet: Any, path: str) -> Iterator[Row]:
    try:
        sheet.reset_dimensions()  # some programs declare a wrong size
        for number, cells in enumerate(sheet.iter_rows(), 1):
            yield Row(number, list(map(_cell_text, cells)))
    except MemoryError:
        raise
    except Exception:
        raise _not_a_table(path) from None


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return value.replace("_x000D_", "")  # how Excel keeps a carriage return
    if type(value) in (int, float) and value == int(value):
        # An identifier such as 007 may be stored as 7, with a format that shows the zeros.
        zeros = re.fullmatch("0+", cell.number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return "" if value is None else str(value)


def _not_a_table(path: str) -> InputError:
    return InputError(
        Message("{path} is damaged, or is neither CSV nor xlsx; save it as one of those", path=path)
    )


def _too_large(path: str) -> InputError:
    return InputError(
        Message(
            "{path} is past the limit of {rows} rows, {cells} cells or {size} MiB unpacked",
            path=path,
            rows=limits.TABLE_ROWS,
            cells=limits.TABLE_CELLS,
            size=_UNPACKED_BYTES // 2**20,
        )
    )
