"""Taking off Markdown, and the lines that people draw. markup.py says what is left."""

import re

from edusat.reading.draft import Draft
from edusat.reading.spellings import FONT, FONT_END, UNDERLINE

_LINES = "-_=─━═—–‾"
_BORDERS = "|:+┼├┤┬┴┌┐└┘│╪"
_MARKDOWN = re.compile(
    rf"^(?P<rule>[ \t${_BORDERS}]*+[{_LINES}]{{3}}[{_LINES} \t${_BORDERS}]*+"
    r"|(?:\|:?-++:?){2,}+\|)$"
    r"|(?P<dashes>(?<=[\w)}\]] )-{4,}+(?= ))|^```[a-z]*+$|(?<!\\)`"
    r"|(?<![\w)'\\])\*(?P<italic>\w++)\*(?![\w(])",
    re.MULTILINE,
)
_MAY_BE_MARKDOWN = re.compile(rf"[`*]|[{_LINES}]{{3}}|-:?\|")
_BOLD = re.compile(r"(?:(?<!\w)\*\*|\*\*(?!\w))((?:[^*]|\*(?!\*))++)\*\*")
# As Moodle exports italics. In a question these are names.
_ITALIC = re.compile(r"(?<![\w\\}])_([^\s_{](?:[^\n_]|_(?=[0-9{]))*+)(?<![\s\\])_(?!\w)")
# "~~p" is a double negation, so the marks must close where no formula could go on.
_STRUCK = re.compile(r"~~((?:[^~\n]|~(?!~))++)(?<=[\w)}\]□⊥⊤.'*])~~(?! *+[~¬({\\$]| ?[^\W_₀-₉])")
_STRUCK_WORD = re.compile(r"(?<![^\s:;,])~~(\w++(?: ?= ?\w++)?)~~(?= )")
_STROKED = re.compile("(?:.[\u0335\u0336])++")


def remove_markdown(draft: Draft) -> None:
    if "**" in draft.text:
        _unwrap(draft, _BOLD, 2, FONT, FONT_END)
    if "_" in draft.text and draft.known is not None and not any(n[0] == "_" for n in draft.known):
        _unwrap(draft, _ITALIC, 1, FONT, FONT_END)
    if "~~" in draft.text:
        _unwrap(draft, _STRUCK, 2, r"\cancel{", "}")
        _unwrap(draft, _STRUCK_WORD, 2, r"\cancel{", "}")
    if "\u0336" in draft.text or "\u0335" in draft.text:
        draft.rewrite(_STROKED, lambda stroked: rf"\cancel{{{stroked[0][::2]}}}")
    # The first test is much quicker than the full pattern. With nothing else, ___ is a name.
    if _MAY_BE_MARKDOWN.search(draft.text) and draft.text.strip().strip("_"):
        draft.rewrite(_MARKDOWN, _for_markdown)


def _unwrap(draft: Draft, pattern: re.Pattern[str], width: int, opening: str, closing: str) -> None:
    """Replace the marks, of this width, on both sides of what the pattern finds."""

    def marks(start: int, end: int) -> list[tuple[int, int, str]]:
        is_number = draft.text[start + width : end - width].isdigit() and opening == FONT
        after = UNDERLINE + closing if is_number else closing
        return [(start, start + width, opening), (end - width, end, after)]

    draft.edit(edit for match in pattern.finditer(draft.text) for edit in marks(*match.span()))


def _for_markdown(mark: re.Match[str]) -> str:
    if mark["rule"] or mark["dashes"]:
        return r"\hline"
    return FONT + mark["italic"] + FONT_END if mark["italic"] else "$" if mark[0] == "`" else ""
