"""Which column of a table holds which exercise, and which one says who the student is."""

import re
from collections import defaultdict
from collections.abc import Collection

from edusat.errors import InputError
from edusat.exercises.marking.spreadsheets import Row
from edusat.exercises.words import excerpt, identity, pieces, squeezed
from edusat.messages import Message

_LONGEST_HEADER = 300
_ANSWER_WORDS = {"answer", "response", "respuesta"}
_EXERCISE_WORDS = {
    "exercise", "ex", "e", "question", "q", "problem", "p", "task", "ejercicio", "ejer", "ej",
    "pregunta", "problema", "to", "al", "del", "a", "la", "n", "no",
}  # fmt: skip
# Forms add columns such as "dpll-1 [Score]" beside the one that has the answers.
_REMARK = re.compile(
    r"\W*(?:score|points|marks?|grade|feedback|comments?|time|puntuaci[oó]n|puntos|nota"
    r"|calificaci[oó]n|comentarios?|tiempo)\W*$|.*\[(?:score|feedback|puntuaci[oó]n|comentarios)\]$",
    re.I,
)
_END_OF_NAME = re.compile(r"[:()\[\]\n]|[.,](?![0-9])| [-–—] ")
_IDENTIFIERS = [
    "studentid idnumber studentnumber studentno studentcode numerodeid idalumno iddelalumno"
    " idestudiante iddelestudiante identifier identificador dni nif nia niu uvus matricula"
    " expediente codigo sisuserid userid",
    "id",
    "student alumno alumna alumnoa estudiante",
    "username user login usuario nombredeusuario",
    "email emailaddress mail correo correoelectronico direcciondecorreo"
    " direcciondecorreoelectronico",
    "fullname studentname nombrecompleto nombreyapellidos apellidosynombre apellidosnombre",
    "name firstname nombre",
]
_RANKS = {word: rank for rank, words in enumerate(_IDENTIFIERS) for word in words.split()}
_SURNAMES = {"surname", "lastname", "familyname", "apellido", "apellidos"}
_FORM_TIMES = {"starttime", "horadeinicio"}
_TIMES = {"timestamp", "marcatemporal", "date", "fecha", "time", "hora", *_FORM_TIMES}


def key_of(header: str) -> str:
    return squeezed(pieces(header[:_LONGEST_HEADER]))


def _bare(parts: tuple[str, ...]) -> str:
    """ "Answer to exercise 3" and "Ej. 3" are both "3"."""
    while len(parts) > 1 and (parts[0] in _ANSWER_WORDS or parts[0] in _EXERCISE_WORDS):
        parts = parts[1:]
    return squeezed(parts)


class Matcher:
    def __init__(self, names: list[str]) -> None:
        self.names = names
        self._exact = {key_of(name): name for name in names}
        self._loose: defaultdict[str, list[str]] = defaultdict(list)
        for name in names:
            self._loose[_bare(pieces(name))].append(name)

    def candidates(self, header: list[str]) -> dict[str, list[int]]:
        """For each exercise that the header names, the columns that name it best."""
        ranked: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
        for column, cell in enumerate(header):
            if cell and (found := self._named(cell[:_LONGEST_HEADER])):
                ranked[found[1]].append((found[0], column))
        return {
            name: [column for rank, column in each if rank == min(each)[0]]
            for name, each in ranked.items()
        }

    def by_position(self, header: list[str]) -> dict[str, list[int]]:
        """Columns called "Response 1", "Response 2"… if there is one for every exercise."""
        count = len(self.names)
        found = Matcher([str(n + 1) for n in range(count + 1)]).candidates(header)
        if set(found) != {str(n + 1) for n in range(count)}:
            return {}
        if header[found["1"][0]].isdigit() and not any(map(is_identifier_header, header)):
            return {}  # these are a student's cells
        return {name: found[str(n)] for n, name in enumerate(self.names, 1)}

    def _named(self, cell: str) -> tuple[int, str] | None:
        """The exercise, after how loosely it is named: the whole header, or only its start."""
        starts = [
            cell[: mark.start()]
            for mark in _END_OF_NAME.finditer(cell)
            if not _REMARK.match(cell, mark.start())
        ]
        for place, text in enumerate([cell, *reversed(starts[:4])]):
            parts, looseness = pieces(text), 3 * bool(place)
            if name := self._exact.get(squeezed(parts)):
                return looseness, name
            if parts and len(names := self._loose.get(_bare(parts), [])) == 1:
                return looseness + (1 if parts[0] in _ANSWER_WORDS else 2), names[0]
        return None


def is_identifier_header(cell: str) -> bool:
    return key_of(cell) in _RANKS or key_of(cell) in _SURNAMES


def identifier_columns(
    header: list[str],
    rows: list[Row],
    taken: Collection[int],
    asked: str | None,
    known: Collection[str] = (),
) -> list[int]:
    """The column that identifies a student; or two, for a name and a surname."""
    keys = {column: key_of(cell) for column, cell in enumerate(header) if column not in taken}
    if asked is not None:
        return [_asked_column(keys, header, asked)]

    def values(column: int) -> list[str]:
        return [row.cells[column] for row in rows if "".join(row.cells[column : column + 1])]

    def rank(column: int) -> int:
        # Microsoft Forms calls the number of a response its "ID".
        is_a_counter = keys[column] == "id" and not _FORM_TIMES.isdisjoint(keys.values())
        return (
            len(_IDENTIFIERS) if is_a_counter else _RANKS.get(keys[column], len(_IDENTIFIERS) + 1)
        )

    usable = [column for column, key in keys.items() if key not in _TIMES and values(column)]
    filled = [
        column
        for column in usable
        if 2 * len(values(column)) > len(rows)
        and {value.lower() for value in values(column)}.isdisjoint({"anonymous", "anónimo"})
    ]
    if known:
        wanted = {identity(student).lstrip("0") for student in known}
        hits = {c: len(wanted & {identity(v).lstrip("0") for v in values(c)}) for c in usable}
        best = min(usable, key=lambda column: (-hits[column], rank(column)), default=None)
        named = [column for column in filled if keys[column] in _RANKS]
        if (
            best is not None
            and hits[best]
            and (keys[best] in _RANKS or not named or hits[best] > 1)
        ):
            return [best]
    chosen = min(filled or usable, key=rank, default=None)
    if chosen is None:
        return []
    is_a_first_name = rank(chosen) == len(_IDENTIFIERS) - 1
    return [chosen, *(c for c in usable if is_a_first_name and keys[c] in _SURNAMES)]


def _asked_column(keys: dict[int, str], header: list[str], asked: str) -> int:
    for column, key in keys.items():
        if key == key_of(asked):
            return column
    raise InputError(
        Message(
            "there is no column '{name}' to identify students by; there are: {columns}",
            name=excerpt(asked),
            columns=", ".join(excerpt(header[column]) for column in list(keys)[:20]),
        )
    )


def identifier_in(row: Row, columns: list[int]) -> str:
    return " ".join(" ".join(row.cells[c] for c in columns if c < len(row.cells)).split())
