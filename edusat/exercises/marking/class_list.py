"""Finding a student among those that a sheet has variants for."""

from collections import defaultdict
from collections.abc import Iterable

from edusat.words import identity


class ClassList:
    def __init__(self, students: Iterable[str] = ()) -> None:
        self._exact = {identity(student): student for student in students}
        self._without_zeros: defaultdict[str, list[str]] = defaultdict(list)
        for key, student in self._exact.items():
            self._without_zeros[key.lstrip("0")].append(student)

    def __bool__(self) -> bool:
        return bool(self._exact)

    def has_exactly(self, written: str) -> bool:
        return identity(written) in self._exact

    def find(self, written: str) -> str | None:
        """The sheet's spelling of the student. A spreadsheet turns 007 into 7, so 7 finds 007."""
        key = identity(written)
        if key in self._exact:
            return self._exact[key]
        similar = self._without_zeros.get(key.lstrip("0"), [])
        return similar[0] if key and len(similar) == 1 else None

    def key(self, written: str) -> str:
        """What all the spellings of one student have in common."""
        return identity(self.find(written) or written)
