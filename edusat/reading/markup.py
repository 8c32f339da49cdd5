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
from edusat.reading.spellings import FONT, FONT_END, KINDS, UNDERLINE
from edusat.reading.syntax_errors import Source

_LINE_BREAK = re.compile("\r\n?|[\v\f\x85\u2028\u2029]")
_MAY_BE_A_TAG = re.compile("<[a-zA-Z/!]")
# The patterns that few texts need are compiled only then, to keep the start short.
_ENTITY = r"&(?:amp;)?(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,24});"
_PUNCTUATION = tuple("<>\"'∀∃≠…¿¡«»“”‘’—✓✗⊭⊬≢⟨⟩↦∪∈²³º")
_MAY_BE_MARKDOWN = re.compile("[`*\u0335\u0336]|~~|(?<!\\w)_|[-_=─━═—–‾]{3}|-:?\\|")
_FONT_MARKS = f"[{FONT}{FONT_END}]++"
_WORD_BETWEEN = f"{FONT_END},? [a-z ]{{1,16}} {FONT}"
# --ascii prints ñ as \xf1.
_ESCAPED_LETTER = r"(?<!\\)\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|U000[0-9a-f]{5})"
_QUOTED = re.compile(r"""\s*+(?:"[^"]*+"|“[^”]*+”|'[^']*+')\s*+""")
_OUTER_QUOTE = r"""\A\s*+["“']|["”'](?=\s*+\Z)"""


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
        from edusat.reading.comments import remove_comments

        remove_comments(draft)
    if _MAY_BE_MARKDOWN.search(draft.text):
        from edusat.reading.markdown import remove_markdown

        remove_markdown(draft)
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
    if "&" in draft.text and ";" in draft.text:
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


def _close_gaps(draft: Draft) -> None:
    """Where a font began or ended between two names, a space is left. In "**A** and **B**", where
    fonts set the formulas off from the words, they are their edges."""
    if FONT not in draft.text and FONT_END not in draft.text:
        return
    are_edges = "$" not in draft.text and re.search(_WORD_BETWEEN, draft.text)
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

    draft.rewrite(_FONT_MARKS, gap)
