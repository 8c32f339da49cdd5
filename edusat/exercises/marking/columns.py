"""Which column of a table holds which exercise."""

import re
from collections import defaultdict

from edusat.exercises.marking.headers import LONGEST_HEADER, is_identifier_header, key_of
from edusat.words import pieces, squeezed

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
            if cell and (found := self._named(cell[:LONGEST_HEADER])):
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

    def in_question(self, text: str) -> str | None:
        """The exercise that a question's text starts with, even with no sign after the name."""
        if found := self._named(text[:LONGEST_HEADER]):
            return found[1]
        words = text[:LONGEST_HEADER].split()
        for count in (3, 2, 1):
            parts = pieces(" ".join(words[:count]))
            # Only a name such as "sat-1": a sentence may well start with "A" or "2".
            if len(parts) > 1 and parts[-1].isdigit() and (found := self._named(" ".join(parts))):
                return found[1]
        return None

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
