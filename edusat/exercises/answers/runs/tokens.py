"""The tokens of a run. Markup is dropped; tabs, bars and line ends stay, since tables need them."""

import html
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from edusat.logic.names import canonical
from edusat.reading.tokens import scan
from edusat.words import folded

_SPELLINGS = {
    "NOT": r"¬ ~ ∼ ! - − – \neg \lnot \sim \overline \bar \~",
    "OR": r"∨ \/ + \lor \vee \| \mid \vert \textbar",
    "BAR": "| │ ┃",
    "AND": r"∧ & /\ ^ \land \wedge \&",
    "OPEN": r"( [ { \{ ⟨ \lbrace",
    "CLOSE": r") ] } \} ⟩ \rbrace",
    "EQUALS": r"= := ↦ ← <- \mapsto \gets \leftarrow",
    "COLON": ":",
    "COMMA": ",",
    "SEMICOLON": ";",
    "DOT": ".",
    "ARROW": r"→ ⇒ ⟶ ⟹ ⇝ ↓ -> --> => ==> \to \rightarrow \Rightarrow \implies \leadsto",
    "BOX": r"□ ◻ ☐ ■ ⊥ [] \square \Box \box \bot",
    "EMPTY": r"∅ Ø ø ⌀ \emptyset \varnothing",
    "TICK": r"✓ ✔ √ ☑ ✅ \checkmark",
    "STEP": r"▷ ▹ ⊳ ▶ ► > |> \> \triangleright \rhd \vartriangleright",
    "TURNSTILE": r"⊨ ⊧ |= \models \vDash",
    "MINUS": "∖ \\ \\setminus",
    "DASH": "— ─ ━ ═ ┼ ├ └ ┤ ┬ ┴ ┌ ┐ ┘ `",
}
_KINDS = {spelling: kind for kind, every in _SPELLINGS.items() for spelling in every.split()}
_SIGNS = sorted((s for s in _KINDS if len(s) > 1 and not s[-1].isalpha()), key=len, reverse=True)
_LETTERS = r"(?:_\{[\w, ]+\}|[^\W⁰¹²³⁴-⁹]|[\u0300-\u036f]|\\_)"
_LEXEMES = {
    "NEWLINE": r"\n|\\\\(?![^\s*])",
    "TAB": r"\t",
    "USED": r"_[0-9]{1,9}_(?!\w)|(?:[0-9]\u0332){1,9}",
    "skip": r"""[^\S\n\t]+|[$*"“”\ufe0f]|\\[,;:!()\[\]]|(?<=[}\]□])_(?:\{[0-9 ]+\}|[0-9]+)"""
    r"|[₀-₉]+|_+(?!\w)|\\(?:left|right|[bB]igg?[lr]?|q?quad|allowbreak)(?![a-zA-Z])",
    "POWER": r"[⁰¹²³⁴-⁹]{1,4}|\^\{?[0-9]{1,4}\}?|× ?[0-9]{1,4}",
    "barred": r"\\(?:bar|overline) ?\{(?P<under>\w+(?:_\{\w+\})?)\}(?P<index>_\{\w+\}|_\w+)?",
    "NUMBER": r"[0-9]{1,9}(?!\w)",
    "word": rf"{_LETTERS}++",
    "sign": "|".join(map(re.escape, _SIGNS)) + r"|\\[a-zA-Z]+(?:_\{\w+\}|_\w+)?|.",
}
# Each replacement is padded to the length of what it replaces, so errors point at their column.
_MARKUP = [
    (r"\\mbox\{((?:\\[{}]|[^{}\n]|\{[^{}\n]{0,80}\}){0,400}+)\}", r"\1"),
    (r"(?:<ins>|<u>|\*\*|\\underline\{|\\textbf\{)([0-9]+)(?:</ins>|</u>|\*\*|\})", r"_\1_"),
    (r"~~([^~\n]{0,400}[^~\s,])~~(?=\s*[,}_₀-₉<]|\\_)", r"[\1]"),
    (r"\\(?:text(?:bf|it|rm|tt)?|math(?:bf|it|rm|sf)|emph)\{([^{}\n]{0,80})\}", r"\1"),
    (r"\\(?:begin|end)\{[^\n]*|\\(?:hline|(?:top|mid|bottom)rule|endhead)", ""),
    (r"<sub>[0-9]+</sub>|</?(?:b|i|u|ins|em|strong|br ?/?)>|\*\*|\^\{\?\}", ""),
]


class Token(NamedTuple):
    kind: str
    word: str  # in lower case and without accents
    start: int
    end: int
    number: int = 0  # the value of a number, or the variable that a word names
    alike: int = 0  # the variable that a word names if its letter case is ignored


Tokens = list[Token]


def without_markup(text: str) -> str:
    text = re.sub("&[a-zA-Z]{2,8};", lambda m: html.unescape(m[0]).ljust(len(m[0])), text)
    for pattern, plain in _MARKUP:
        text = _replaced(text, pattern, plain)
    return text


def _replaced(text: str, pattern: str, plain: str) -> str:
    return re.sub(pattern, lambda match: match.expand(plain).ljust(len(match[0])), text)


class Tokenizer:
    def __init__(self, names: list[str]) -> None:
        self.numbers = {name: number for number, name in enumerate(names, 1)}
        times = Counter(name.lower() for name in names)
        self.alike = {n.lower(): x for n, x in self.numbers.items() if times[n.lower()] == 1}
        # A name such as Pit(1,2) would fall into several tokens.
        odd = sorted((n for n in names if not re.fullmatch(_LEXEMES["word"], n)), key=len)[::-1]
        whole = "|".join(re.escape(name).replace(",", ", ?") for name in odd) or "(?!)"
        lexemes = {"name": whole, **_LEXEMES}
        self.pattern = re.compile("|".join(f"(?P<{k}>{v})" for k, v in lexemes.items()))

    def tokens(self, text: str) -> Iterator[Token]:
        for match in self.pattern.finditer(text):
            kind, typed, (start, end) = str(match.lastgroup), match[0], match.span()
            if kind in ("NUMBER", "USED", "POWER"):
                digits = re.sub("[^0-9]", "", unicodedata.normalize("NFKC", typed))
                yield Token(kind, typed, start, end, int(digits))
            elif kind == "barred":
                yield Token("NOT", "¬", start, end)
                yield from self._word(match["under"] + (match["index"] or ""), start, end)
            elif kind == "name":
                number = self.numbers[typed.replace(" ", "") if ", " in typed else typed]
                yield Token("WORD", folded(typed), start, end, number, number)
            elif typed in _KINDS and typed not in self.numbers:
                yield Token(_KINDS[typed], typed, start, end)
            elif kind == "word" or (kind == "sign" and typed[1:2].isalpha()):
                yield from self._word(typed.replace("\\_", "_"), start, end)
            elif kind != "skip":
                yield Token("OTHER" if kind == "sign" else kind, typed, start, end)

    def _word(self, typed: str, start: int, end: int) -> Iterator[Token]:
        name = canonical(typed)
        if name not in self.numbers and not (name.isascii() and name.isalnum()):
            # The scanner of formulas knows Greek letters, and a bar over a letter.
            found = list(scan(typed, 0, len(typed)))
            if [each.kind for each in found] in (["NAME"], ["NOT", "NAME"]):
                if found[0].kind == "NOT":
                    yield Token("NOT", "¬", start, end)
                name = found[-1].text
            name = name if name in self.numbers else name.strip("_")
        number = self.numbers.get(name, 0)
        alike = number or self.alike.get(name.lower(), 0)
        yield Token("WORD", folded(name), start, end, number, alike)


def kind_at(tokens: Tokens, place: int) -> str:
    return tokens[place].kind if 0 <= place < len(tokens) else ""


def word_at(tokens: Tokens, place: int) -> str:
    return tokens[place].word if 0 <= place < len(tokens) else ""


def has(tokens: Tokens, *kinds: str) -> bool:
    return any(token.kind in kinds for token in tokens)


def without(tokens: Tokens, *kinds: str) -> Tokens:
    return [token for token in tokens if token.kind not in kinds]


def is_blank(cell: Tokens) -> bool:
    """People write a dash in a cell that has nothing."""
    return all(token.kind == "DASH" or token.word in ("-", "–", "−") for token in cell)


def depths(tokens: Tokens) -> Iterator[int]:
    """How many brackets are around each token. A bracket is outside itself."""
    depth = 0
    for token in tokens:
        depth = max(0, depth - (token.kind == "CLOSE"))
        yield depth
        depth += token.kind == "OPEN"


def split(tokens: Tokens, *kinds: str) -> list[Tokens]:
    """The parts between these tokens, where they are outside all brackets. None is empty."""
    parts: list[Tokens] = [[]]
    for token, depth in zip(tokens, depths(tokens), strict=True):
        if token.kind in kinds and not depth:
            parts.append([])
        else:
            parts[-1].append(token)
    return list(filter(None, parts))


def inside(tokens: Tokens) -> Tokens | None:
    """What one pair of brackets holds, if they are around all the rest."""
    is_closed = kind_at(tokens, 0) == "OPEN" and tokens[-1].kind == "CLOSE"
    return tokens[1:-1] if is_closed and list(depths(tokens)).count(0) == 2 else None
