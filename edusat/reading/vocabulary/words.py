"""One row of the vocabulary."""

from typing import NamedTuple


class Words(NamedTuple):
    """In lower case and without accents, with spaces between them. `_` joins a phrase."""

    en: str = ""
    es: str = ""
    signs: str = ""  # those of no language

    def spellings(self) -> frozenset[str]:
        """A phrase has spaces between its words."""
        return frozenset(each.replace("_", " ") for each in " ".join(self).split())
