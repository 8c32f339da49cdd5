"""Splitting a text into names and signs, each as it is without its context."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from operator import itemgetter

from edusat.deadline import BATCH, count_work, paced
from edusat.logic import capacity
from edusat.logic.names import canonical
from edusat.reading.spellings import DOUBLE_IFF, EQUIVALENCE_SIGNS, KINDS, UNDERLINE

BINARY = frozenset({"AND", "NAND", "OR", "NOR", "XOR", "XNOR", "IMPLIES", "IF", "IFF", "EQUALS"})
# A GROUP is a pair of braces after a negation, as in \overline{…}, which never makes a set.
CLOSING = {"LPAR": "RPAR", "LSQB": "RSQB", "LBRACE": "RBRACE", "GROUP": "GROUP_END"}
CLOSERS = frozenset(CLOSING.values())
STARTS_FORMULA = frozenset({"NAME", "TRUE", "FALSE", "NOT", "BOX", "EMPTY", *CLOSING})
ENDS_FORMULA = frozenset({"NAME", "TRUE", "FALSE", "PRIME", "BOX", "EMPTY", "INDEX", *CLOSERS})

COMBINING_BARS = "\u0304\u0305"
GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
    " upsilon phi chi psi omega"
).replace(" ", "|")

_IGNORED = (
    r"[$∎\u00ad\u200b-\u200f\u2060\ufe0e\ufe0f\ufeff]|\\[,;:! ()\[\]]"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![a-zA-Z])"
)
_BRACED_INDEX = r"_\{[\w, ]++\}"
_GREEK_COMMAND = re.compile(rf"\\((?:var)?(?ai:{GREEK}))(?![a-zA-Z]) *")
_ARROWS = [sign for sign, kind in KINDS.items() if kind in ("IMPLIES", "IFF")]


@dataclass(slots=True, unsafe_hash=True)
class Token:
    """It is never changed. A named tuple would be larger and slower, and there may be millions."""

    kind: str
    text: str  # for a name, its canonical spelling
    start: int
    end: int

    def _replace(
        self, kind: str | None = None, text: str | None = None, end: int | None = None
    ) -> "Token":
        text = self.text if text is None else text
        return Token(kind or self.kind, text, self.start, self.end if end is None else end)


def is_link(token: Token) -> bool:
    """Whether it may stand between the steps of a working."""
    return token.kind == "EQUALS" or token.text in EQUIVALENCE_SIGNS or token.text in DOUBLE_IFF


def split(text: str, has_cells: bool = False) -> list[Token]:
    """With `has_cells` a tab is a token, and else only a space."""
    marks = "" if text.isascii() else "".join(sorted(filter(_is_mark, set(text))))
    pattern = _pattern(marks, has_cells)
    if capacity.to_read(len(text), len(text) // 2) > capacity.MOST_BYTES:
        _require_room_for(pattern.finditer(text))
    tokens: list[Token] = []
    meanings: dict[str, tuple[str, str, bool]] = {}
    end = 0
    for match in paced(pattern.finditer(text)):
        ignored, index, typed = match.groups("")
        start = end + len(ignored) if ignored else end
        end = match.end()
        if typed:
            if typed not in meanings:
                meanings[typed] = _meaning(typed)
                count_work(5)
                capacity.require_room(capacity.to_read(len(tokens), len(meanings)))
            kind, spelling, barred = meanings[typed]
            if barred:
                tokens.append(Token("NOT", "‾", start, end))
            tokens.append(Token(kind, spelling, start, end))
        elif index and not _index_joins_name(tokens, index):
            tokens.append(Token("INDEX", index, start, end))
    capacity.require_room(capacity.to_read(len(tokens), len(meanings)))
    return tokens


def _require_room_for(matches: Iterator[re.Match[str]]) -> None:
    """Refuse at once a text that is too large: to count tokens is quicker than to make them."""
    counts, typed, total = Counter[str | None](), map(itemgetter(3), matches), 0
    while batch := list(islice(typed, BATCH)):
        count_work(len(batch))
        counts.update(batch)
        total += len(batch) - counts.pop(None, 0)
        connectives = sum(counts[sign] for sign in _ARROWS)
        if not counts["{"] and not counts["["]:  # in a clause set a negation is no connective
            connectives += counts["~"] + counts["¬"]
        capacity.require_room(capacity.to_read(total, len(counts), connectives))


def indexed(name: Token, index: str) -> Token:
    return name._replace(text=canonical(name.text + index))


def greek(command: str) -> str:
    """The letter that a LaTeX command such as "varphi" stands for."""
    if command == "varsigma":
        return "ς"
    name = command.removeprefix("var")
    size = "CAPITAL" if name[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {size} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


@lru_cache(maxsize=16)
def _pattern(marks: str, has_cells: bool) -> re.Pattern[str]:
    space = r"[^\S\n\t]" if has_cells else r"[^\S\n]"
    signs = sorted((s for s in KINDS if len(s) > 1 and not s[-1].isalpha()), key=len, reverse=True)
    return re.compile(
        rf"((?:{space}++|{_IGNORED})*+)"
        rf"(?:((?<=[}})\]□'’′])(?:{_BRACED_INDEX}|_[0-9]++|_[a-zA-Z]|[₀-₉]++))"
        rf"|([(),{{}}]|\w(?:{_BRACED_INDEX}|[\w{marks}])*+"
        rf"|\\(?:var)?(?ai:{GREEK})(?![a-zA-Z])(?: (?=_\{{))?(?:{_BRACED_INDEX}|\w)*+"
        rf"|{'|'.join(map(re.escape, signs))}|\\[a-zA-Z]++|(?s:.))|\Z)"
    )


def _meaning(typed: str) -> tuple[str, str, bool]:
    """The kind and the text of a token, and whether it has a bar over it."""
    if typed in ("\n", "\t"):
        return "NEWLINE" if typed == "\n" else "TAB", typed, False
    if command := _GREEK_COMMAND.match(typed):
        return "NAME", canonical(greek(command[1]) + typed[command.end() :]), False
    if not typed[0].isalnum() and typed[0] != "_":
        return KINDS.get(typed.lower(), "UNKNOWN"), typed, False
    word, barred = (typed, False) if typed.isascii() else _without_bar(typed.replace(UNDERLINE, ""))
    name = canonical(word)
    is_name = name[:1].isalpha() or name[:1] == "_"
    return KINDS.get(name.lower(), "NAME" if is_name else "UNKNOWN"), name, barred


def _index_joins_name(tokens: list[Token], index: str) -> bool:
    r"""In \bar{x}_1 and x'_1 the index belongs to x. In {x}_1 it may be a clause's number."""
    last = [token.kind for token in tokens[-4:]]
    if last == ["NOT", "LBRACE", "NAME", "RBRACE"] or last[-2:] == ["NAME", "PRIME"]:
        tokens[-2] = indexed(tokens[-2], index)
        tokens[-1] = tokens[-1]._replace(end=tokens[-1].end + len(index))
        return True
    return False


def _is_mark(character: str) -> bool:
    return unicodedata.category(character).startswith("M")


def _without_bar(word: str) -> tuple[str, bool]:
    """Tell the bar of negation (p̄, x̄₁, ā) from a macron that spells a word (rīts)."""
    spelled_out = unicodedata.normalize("NFD", word)
    bars = [character for character in spelled_out if character in COMBINING_BARS]
    bare = "".join(character for character in spelled_out if character not in COMBINING_BARS)
    letters = sum(map(str.isalpha, bare))
    if not bars or (letters > 1 and len(bars) < letters and word[-1] not in COMBINING_BARS):
        return word, False
    stacked = max(map(len, re.findall(f"[{COMBINING_BARS}]+", spelled_out)))
    return bare, stacked % 2 == 1
