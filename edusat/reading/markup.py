"""Taking off the HTML and Markdown around a formula, so that what a reader would see is left."""

import re

from edusat.errors import InputError
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.spellings import KINDS

_ENTITY = re.compile(r"&(?:amp;)?(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z]{2,24});")
_TAG = re.compile(
    r"<(/?)(i|b|u|em|strong|var|code|tt|font|span|math|sub|br|hr|p|div|pre|li|ul|ol|td|th)"
    r"""(\s++(?:[\w:-]++=(?:"[^"<>]*+"|'[^'<>]*+'|[^\s<>]++)\s*+){0,20}+)?/?>""",
    re.IGNORECASE,
)
_BLOCKS = frozenset({"br", "p", "div", "pre", "li", "ul", "ol", "td", "th"})
_OVERLINED = re.compile(r"over|bar|border-top|\bol\b|\bneg|\bnot\b")
_MARKDOWN = re.compile(
    r"^(?P<rule>[ \t$]*+[-_=─━—–‾]{3,}+[ \t$]*+)$|(?P<dashes>(?<=[\w)}\]] )-{4,}+(?= ))"
    r"|^```[a-z]*+$|`|\*\*"
    r"|(?<![\w)'])\*(?P<italic>\w++)\*(?![\w(])",
    re.MULTILINE,
)
_MAY_BE_MARKDOWN = re.compile(r"[`*]|[-_=─━—–‾]{3}")
# --ascii prints ñ as \xf1.
_ESCAPED_LETTER = re.compile(r"(?<!\\)\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|U000[0-9a-f]{5})")
_QUOTED = re.compile(r"""\s*+(?:"[^"]*+"|“[^”]*+”|'[^']*+')\s*+""")
_QUESTION_MARK = re.compile(r"\A\s*+¿|\?(?=\s*+\Z)")
_OUTER_QUOTE = re.compile(r"""\A\s*+["“']|["”'](?=\s*+\Z)""")


def remove_markup(draft: Draft) -> None:
    if _QUOTED.fullmatch(draft.text):
        draft.rewrite(_OUTER_QUOTE, lambda _: "")
    if draft.text.lstrip().startswith("¿"):
        draft.rewrite(_QUESTION_MARK, lambda _: "")
    if "<" in draft.text:
        spans: list[str] = []
        draft.rewrite(_TAG, lambda tag: _for_tag(tag, spans))
        if not draft.text.strip():
            raise InputError(Message("there are only HTML tags here, and no formula"))
    if "&" in draft.text:
        draft.rewrite(_ENTITY, _for_entity)
    # The first test is much quicker than the full pattern. With nothing else, ___ is a name.
    if _MAY_BE_MARKDOWN.search(draft.text) and draft.text.strip().strip("_"):
        draft.rewrite(_MARKDOWN, _for_markdown)
    if "\\" in draft.text:
        from edusat.reading.latex import remove_latex

        draft.rewrite(_ESCAPED_LETTER, _for_escape)
        remove_latex(draft)


def _for_markdown(mark: re.Match[str]) -> str:
    return r"\hline" if mark["rule"] or mark["dashes"] else mark["italic"] or ""


def _for_escape(escape: re.Match[str]) -> str:
    return chr(int(escape[0][2:], 16))


def _for_tag(tag: re.Match[str], spans: list[str]) -> str:
    """`spans` holds what the end of each open <span> stands for."""
    closes, name = tag[1], tag[2].lower()
    if name == "sub":
        return "}" if closes else "_{"
    if name == "hr":
        return "\n\\hline\n"
    if name == "span" and closes:
        return spans.pop() if spans else ""
    if name == "span":
        is_bar = _OVERLINED.search(tag[3] or "")
        spans.append("}" if is_bar else "")
        return r"\overline{" if is_bar else ""
    if _OVERLINED.search(tag[3] or ""):
        return tag[0]  # to be refused, as a bar must not be lost
    return "\n" if name in _BLOCKS else ""


def _for_entity(entity: re.Match[str]) -> str:
    """HTML has two thousand names, so "carry&sum;" must not be taken for one of them."""
    from html import unescape
    from html.entities import html5

    typed = f"&{entity[1]};"  # a page may have escaped it twice
    if entity[1].startswith("#"):
        return unescape(typed) or "\ufffd"
    character = html5.get(entity[1] + ";", "")
    if character in KINDS or character.isspace() or character in tuple('<>"∀∃≠…'):
        return character
    before = entity.string[entity.start() - 1 : entity.start()]
    is_accented = character.isalpha() and "À" <= character <= "ÿ"
    is_greek = "Α" <= character <= "ω" and not before.isalnum() and before != ")"
    return character if is_accented or is_greek else typed
