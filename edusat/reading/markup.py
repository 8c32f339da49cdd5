r"""Taking the markup off a text, so that what a reader would see is left.

HTML, Markdown and LaTeX become one plain text, in which what carries meaning has one spelling:

    the end of a line or a row    a line break
    the end of a cell             a tab
    a ruled line                  \hline
    the edge of a formula or code $
    a bar, an index               \overline{…}   _{…}
    what is crossed out           \cancel{…}
    a bold or underlined number   the number with a line under it

Comments and notes are left out, and the draft keeps them. Two names are never joined.
"""

import re
from collections.abc import Collection

from edusat import limits
from edusat.errors import InputError
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.spellings import CROSSES, FONT, FONT_END, KINDS, UNDERLINE
from edusat.reading.syntax_errors import Source

_LINE_BREAK = re.compile("\r\n?|[\v\f\x85\u2028\u2029]")
_MAY_BE_A_TAG = re.compile("<[a-zA-Z/!]")
_ENTITY = re.compile(r"&(?:amp;)?(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,24});")
_PUNCTUATION = tuple("<>\"'∀∃≠…¿¡«»“”‘’—✓✗⊭⊬≢⟨⟩↦∪∈²³º")
_COMMENT = re.compile(r"(?<!\\)#[^\n]*+")
# In an answer, "#" may also head the numbers of a table's rows, or stand for "number".
_COMMENT_IN_ANSWER = re.compile(
    r"(?<!\\)#(?!\t| *+[|,;&]|(?<![^\n]#)  | ?(?i:(?:of |de )?mod))[^\n]*+"
)
# A comment that may as well be the rest of the formula before it.
_GOES_ON = re.compile(
    r"(?<=[\w)']) ?# ?(?:[~¬!(-]*+[a-zA-Z][0-9]*+ ?(?:$|[)&|∧∨#+]|->)"
    r"|[&|∧∨→]|(?i:and|or|not?|y|o)\b)",
    re.MULTILINE,
)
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
_FONT_MARKS = re.compile(f"[{FONT}{FONT_END}]++")
_WORD_BETWEEN = re.compile(f"{FONT_END},? [a-z ]{{1,16}} {FONT}")
# --ascii prints ñ as \xf1.
_ESCAPED_LETTER = re.compile(r"(?<!\\)\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|U000[0-9a-f]{5})")
_QUOTED = re.compile(r"""\s*+(?:"[^"]*+"|“[^”]*+”|'[^']*+')\s*+""")
_OUTER_QUOTE = re.compile(r"""\A\s*+["“']|["”'](?=\s*+\Z)""")


def draft_of(
    text: str,
    name: Message | str,
    is_algebra: bool = False,
    known: Collection[str] | None = None,
) -> Draft:
    """The way in for every typed text. `name` is what errors call it."""
    if len(text) > limits.TEXT_BYTES:
        raise InputError(
            Message(
                "{path} is larger than the limit of {size} MiB",
                path=name,
                size=limits.TEXT_BYTES // 2**20,
            )
        )
    text = _LINE_BREAK.sub("\n", text).replace(FONT, "\ufffd").replace(FONT_END, "\ufffd")
    draft = Draft(Source(text, name), is_algebra, known)
    if _QUOTED.fullmatch(draft.text):
        draft.rewrite(_OUTER_QUOTE, lambda _: "")
    _remove_html(draft)
    if "#" in draft.text:
        _remove_comments(draft)
    _remove_markdown(draft)
    if "\\" in draft.text:
        from edusat.reading.latex import remove_latex

        draft.rewrite(_ESCAPED_LETTER, lambda escape: chr(int(escape[0][2:], 16)))
        remove_latex(draft)
    _close_gaps(draft)
    return draft


def without_html(text: str) -> str:
    """What a cell of an export shows, for titles and names. An answer needs `draft_of`."""
    draft = Draft(Source(text, ""), False, ())
    _remove_html(draft)
    _close_gaps(draft)
    return draft.text.replace(UNDERLINE, "").replace("\xa0", " ").strip()


def _remove_html(draft: Draft) -> None:
    if _MAY_BE_A_TAG.search(draft.text):
        from edusat.reading.tags import remove_tags

        remove_tags(draft)
    if "&" in draft.text:
        draft.rewrite(_ENTITY, _for_entity)


def _for_entity(entity: re.Match[str]) -> str:
    """HTML has two thousand names, so "carry&sum;" must not be taken for one of them."""
    from html import unescape
    from html.entities import html5

    typed = f"&{entity[1]};"  # a page may have escaped it twice
    if entity[1].startswith("#"):
        return unescape(typed) or "\ufffd"
    character = html5.get(entity[1] + ";", "")
    if character in KINDS or character.isspace() or character in _PUNCTUATION:
        return character
    before = entity.string[entity.start() - 1 : entity.start()]
    is_accented = character.isalpha() and "À" <= character <= "ÿ"
    is_greek = "Α" <= character <= "ω" and not before.isalnum() and before != ")"
    return character if is_accented or is_greek else typed


def _remove_comments(draft: Draft) -> None:
    def left_out(comment: re.Match[str]) -> str:
        start, text = comment.start(), draft.text
        goes_on = _GOES_ON.match(text, start) or _GOES_ON.match(text, max(start - 1, 0))
        if goes_on and draft.known is None:
            draft.warn(Message("'#' starts a comment, so the rest of its line is not read"))
        is_a_cross = not CROSSES.isdisjoint(comment[0])
        draft.leave_out(*comment.span(), is_a_cross or bool(goes_on and draft.known is not None))
        return ""

    pattern = _COMMENT if draft.known is None else _COMMENT_IN_ANSWER
    if r"\providecommand" in draft.text:  # whose arguments are #1 and #2
        pattern = re.compile("(?!#[1-9])" + pattern.pattern)
    draft.rewrite(pattern, left_out)


def _remove_markdown(draft: Draft) -> None:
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


def _close_gaps(draft: Draft) -> None:
    """Where a font began or ended between two names, a space is left. In "**A** and **B**", where
    fonts set the formulas off from the words, they are their edges."""
    are_edges = "$" not in draft.text and _WORD_BETWEEN.search(draft.text)
    depth = 0

    def gap(marks: re.Match[str]) -> str:
        nonlocal depth
        was_outside = depth <= 0
        depth += marks[0].count(FONT) - marks[0].count(FONT_END)
        if are_edges and was_outside != (depth <= 0):
            return "$"
        before = draft.text[marks.start() - 1 : marks.start()]
        after = draft.text[marks.end() : marks.end() + 1]
        are_numbers = (before.isdigit() or before == UNDERLINE) and after.isdigit()
        return " " if are_numbers or (before.isalnum() and after.isalpha()) else ""

    if FONT in draft.text or FONT_END in draft.text:
        draft.rewrite(_FONT_MARKS, gap)
