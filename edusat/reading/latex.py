"""Taking off the LaTeX that only sets a text. markup.py says what is left."""

import re
import unicodedata

from edusat.reading.comments import leave_out_comment, takes_back
from edusat.reading.draft import Draft
from edusat.reading.remarks import LAWS
from edusat.reading.spellings import KINDS, UNDERLINE, WIDE_SPACE, WORD_CONNECTIVES
from edusat.reading.tokens import BINARY, GREEK, greek, split
from edusat.reading.vocabulary import roles_of

_FONTS = (
    "text(?:it|bf|rm|sf|tt|sc|sl|up|normal)?|math(?:it|bf|rm|sf|tt|cal|bb|scr|frak|bin|rel|ord|op)"
    "|emph|[mh]box|operatorname|boldsymbol|bm|pmb|ensuremath|boxed|underline"
)
_SWITCHES = (
    "displaystyle|textstyle|scriptstyle|rm|bf|it|sf|tt|cal|small|[lL]arge|bfseries|boldmath"
    "|footnotesize|scriptsize"
)
_SILENT = (
    "allowbreak|nonumber|notag|enspace|thinspace|space|hfill|par|centering|raggedright|noindent"
    "|begingroup|endgroup|keepwithnext|endhead"
)
_ARGUMENT = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_DEFINITION = r"\{(?:[^{}]|" * 8 + "(?!)" + r")*+\}" * 8
_SIZE = r"\\ifdim\\linewidth<[0-9.]++em\\[a-z]++\\fi"
_END = "(?![a-zA-Z])"
_NAMED = {"bar": "|", "less": "<", "greater": ">", "asciitilde": "~", "quotesingle": "'"}
# What each piece of markup looks like. The first that fits is taken.
_PIECES = {
    "kept": r"/\\|\\[/{}&]",
    "preamble": r"\A\s*+\\documentclass(?s:.*?)\\begin\{document\}",
    "line": r"\\\\\*?(?:\[[0-9.]++ ?[a-z]{2}\])?|\\(?:newline|cr)" + _END,
    "glue": r"%[^\n]*+\n?|\}(?:\\allowbreak |%\n)++\\textit\{|\\allowbreak\{\}",
    "underscore": r"\\_\}_\{[0-9]++\}",  # the end of x1_2, as edusat sets it
    "code": r"\{\[\}U\+(?:10|[0-9A-F])?[0-9A-F]{4}\{\]\}",
    "greek": rf"\\ensuremath\{{\\(?:var)?(?ai:{GREEK})\}}",
    "accent": r"""\\(?:[`'^~=."]|[urHvck](?=\{))(?:\{[a-zA-Z]\}|[a-zA-Z])""",
    "escaped": r"\\[_|~<>*+.=#-]|\\\[[0-9]{1,6}\\\]",
    "guarded": r"\{[][*]\}|-\{\}",
    "named": rf"\\text(?:{'|'.join(_NAMED)}){_END}(?:\{{\}})?",
    "edge": r"\\[][()]",
    "rule": rf"\\(?:(?:top|mid|bottom)rule{_END}|c(?:line|midrule){_ARGUMENT})",
    "number": r"(?<!_)\\(?:underline|textbf|mathbf)\{[0-9]++\}",
    "struck": r"\\(?:[xb]?cancel|struck|sout|st) ?\{",
    "index": r"\\textsubscript\{",
    "note": rf"\\(?:tag|overset|underset|stackrel|(?:sub)*section|caption)\*? ?{_ARGUMENT}"
    r"|\\item ?\[[^\[\]]*+\]",
    "hyphen": r"(?<=\{not)-|(?<=\{no)-",
    "prime": r" ?\^ ?(?:\\prime|\{ ?\\prime ?\}|\{'\})",
    "xor": r"\\underline ?\{ ?\\(?:vee|lor) ?\}",
    "barred": r"\\(?:overline|bar) ?\{ ?\\(?:wedge|land|vee|lor) ?\}",
    "blank": r"(?:\\left ?\\\{\s*+(?=\\begin\{(?:array|aligned)\}))?"
    rf"\\begin\{{(?:array|tabular|longtable|alignat\*?)\}}(?:\[\w\])? ?{_DEFINITION}"
    rf"|\\(?:begin|end)\{{[a-zA-Z]++\*?\}}"
    rf"(?:\[[!htbpH]++\])?|\\(?:label|color|[hv]space|[hv]?phantom)\*? ?{_ARGUMENT}"
    rf"|\\(?:setlength|setcounter|providecommand){_ARGUMENT}(?:\[[0-9]\])?{_DEFINITION}|{_SIZE}"
    rf"|\\(?:left|right)\.|\\(?:{_SWITCHES}|{_SILENT}){_END}",
    "wide": rf"\\q?quad{_END}",
    "font": rf"\\(?:{_FONTS}|textcolor{_ARGUMENT}) ?\{{|(?<![a-z])\{{ ?\\(?:{_SWITCHES}){_END}"
    rf"|\\overline ?\{{(?= ?\\therefore)|\{{(?={_SIZE})",
    "bare_font": rf"\\(?:{_FONTS}) (?=\w)",
    "brace": r"\\(?:under|over)brace ?\{",
    "fraction": r"\\[dt]?frac ?\{",
    "open": r"\{",
    "close": r"\}",
    "ampersand": "&",
    "tilde": "~",
}
_MARKUP = re.compile("|".join(f"(?P<{name}>{piece})" for name, piece in _PIECES.items()))
_ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306",
    ".": "\u0307", '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "c": "\u0327",
    "k": "\u0328",
}  # fmt: skip
_BINARY_COMMANDS = "|".join(
    sign[1:] for sign, kind in KINDS.items() if kind in BINARY and re.match(r"\\[a-z]", sign)
)
_CONNECTIVE = rf"\\(?ai:{_BINARY_COMMANDS}){_END}"
_DOUBLED = re.compile(rf"\\{_CONNECTIVE}|\\\\(?:overline|bar|begin)\{{|\\\\\([^\\]*+\\\\[)a-z]")
_SINGLE = re.compile(r"(?<!\\)(?:\\\\)*+\\[a-zA-Z]|/\\")
_ALIGNED = re.compile(rf"\\begin\{{|(?<![\\&])& ?(?:[=:≡]|{_CONNECTIVE})|\\\\\s*+&")
_TIE = re.compile(rf"~ ?{_CONNECTIVE}")
_PHRASE = re.compile(rf"\\(?:{_FONTS})\{{(\w++(?:[ -]\w++)++)\}}")
_BEFORE_PHRASE = re.compile(rf"(?:{_CONNECTIVE}|\\neg|\\lnot|\() ?\Z")
_AFTER_PHRASE = re.compile(rf" ?{_CONNECTIVE}")
_NOTE = re.compile(rf"(?<=\0)[_^](?:{_ARGUMENT}|\\text{_ARGUMENT}|\\[a-zA-Z]++|\w)|\0")
_NUMBER = re.compile(r"\\(?:tag\*? ?\{\w{1,3}\}|item ?\[\(?\w{1,3}[.)]?\])")
_DENIAL = re.compile(r"\{ ?(?:[-–—_‾~¬/×]++|\\(?:_|neg|lnot|not|sim|times)|not?) ?\}")


def remove_latex(draft: Draft) -> None:
    if _DOUBLED.search(draft.text) and not _SINGLE.search(draft.text):
        draft.rewrite(re.compile(r"\\\\"), lambda _: "\\")  # as in a notebook's source
    if re.search(r"\\\\[])]", draft.text):  # only the edges are doubled
        draft.rewrite(r"\\\\(?=[][()])", lambda _: "\\")
    draft.rewrite(_PHRASE, _phrase_as_name)
    typesetter = _Typesetter(draft)
    draft.rewrite(_MARKUP, typesetter.plain)
    if typesetter.has_notes:
        draft.rewrite(_NOTE, lambda note: _left_out(draft, note) if note[0] != "\0" else "")


def _left_out(draft: Draft, note: re.Match[str]) -> str:
    """A note over or under a formula. A bar or a cross there would change what it says."""
    if not _NUMBER.fullmatch(note[0]):
        draft.leave_out(*note.span(), bool(_DENIAL.search(note[0])) or takes_back(split(note[0])))
    return " "


def _phrase_as_name(phrase: re.Match[str]) -> str:
    r"""Beside a connective, \text{it rains} is one variable."""
    words = re.split("[ -]", phrase[1])
    for word in map(str.lower, words):
        if word in KINDS or word in WORD_CONNECTIVES or roles_of(word) & LAWS:
            return phrase[0]
    before = phrase.string[max(0, phrase.start() - 24) : phrase.start()]
    if _BEFORE_PHRASE.search(before) or _AFTER_PHRASE.match(phrase.string, phrase.end()):
        return " " + "_".join(words) + " "
    return phrase[0]


class _Typesetter:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.text = text = draft.text
        self.is_a_table = text.lstrip().startswith("|") or "\n|" in text  # of Markdown
        self.is_aligned = bool(_ALIGNED.search(text))
        self.tilde_is_space = bool(_TIE.search(text))
        self.has_notes = False
        self.open: list[str] = []  # the piece of markup that opened each brace

    def plain(self, match: re.Match[str]) -> str:
        piece, typed = match.lastgroup, match[0]
        match piece:
            case "line":
                return "\n"
            case "glue" if typed.startswith("%") and len(typed) > 2:
                leave_out_comment(self.draft, match)
                return "\n"
            case "glue" | "preamble":
                return ""
            case "note":
                return _left_out(self.draft, match)
            case "underscore" if self.open:
                self.open.pop()
                return "_" + typed[5:-1]
            case "code":
                return chr(int(typed[5:-3], 16))
            case "greek":
                return greek(typed.removeprefix("\\ensuremath{\\")[:-1])
            case "accent" if self.open[-1:] == ["font"]:
                return unicodedata.normalize("NFC", typed.rstrip("}")[-1] + _ACCENTS[typed[1]])
            case "accent" if typed[1] in "~=.":
                return typed[1:]
            case "escaped":
                return "∨" if self.is_a_table and typed == r"\|" else typed.replace("\\", "")
            case "guarded":
                return typed.strip("{}")
            case "named":
                return _NAMED[typed.removeprefix(r"\text").removesuffix("{}")]
            case "edge":
                return "$"
            case "rule":
                return r"\hline "
            case "number":
                return f" {typed[typed.index('{') + 1 : -1]}{UNDERLINE} "
            case "struck" | "index":
                self.open.append("open")
                return r"\cancel{" if piece == "struck" else "_{"
            case "prime":
                return "'"
            case "xor":
                return "⊻"
            case "barred":
                return "⊼" if "wedge" in typed or "land" in typed else "⊽"
            case "blank" | "bare_font" | "hyphen":
                return " "
            case "wide":
                return WIDE_SPACE
            case "ampersand" if self.is_aligned:
                return "\t"
            case "tilde" if self.tilde_is_space:
                return " "
            case "font" | "brace" | "fraction" | "open":
                return self._opening(piece, match.start())
            case "close" if self.open:
                return self._closing(match.start())
        return typed

    def _opening(self, piece: str, place: int) -> str:
        if self.open[-1:] == ["numerator"]:
            self.open[-1] = "font"
            return " "
        if piece == "font" and self.text[place - 1 : place] == "_":
            piece = "open"
        self.open.append(piece)
        return {"open": "{", "brace": " ("}.get(piece, " ")

    def _closing(self, place: int) -> str:
        piece = self.open.pop()
        following = self.text[place + 1 : place + 3]
        if piece == "fraction":  # premises over a conclusion
            self.open.append("numerator")
            return r" \hline "
        if piece == "brace":
            self.has_notes = True
            return ")\0"
        if piece == "open":
            return "}"
        return " " if following[:1].isalpha() else ""
