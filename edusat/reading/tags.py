"""Taking the tags off HTML. markup.py says what is left."""

import re
from html import unescape
from html.parser import HTMLParser

from edusat.messages import Message
from edusat.reading.draft import Draft, Edit
from edusat.reading.spellings import FONT, FONT_END, UNDERLINE, WIDE_SPACE

_BLOCKS = "p div br li ul ol pre blockquote h1 h2 h3 h4 h5 h6 table tr caption section figure"
_STRUCK = "s del strike"
_EMPHASIS = "b strong u ins"
_UNSEEN = "style script title"
_OTHERS = """i em var code tt kbd font span math a mark small big center sub sup hr img td th tbody
    thead tfoot colgroup col o:p html head body meta link wbr"""
_NAMES = "|".join(f"{_BLOCKS} {_STRUCK} {_EMPHASIS} {_UNSEEN} {_OTHERS}".split())
_ATTRIBUTE = r"""\s++[\w:-]++(?: ?= ?(?:"[^"<>]*+"|'[^'<>]*+'|[^\s<>"']++))?"""
_TAG = rf"</?(?:{_NAMES})(?:{_ATTRIBUTE}){{0,40}}+\s*+/?>|<!doctype [^<>]*+>"
_COMMENT = r"<!--(?:(?!<!--|-->).)*+-->"
# Any other "<" or "&" is logic, as in p <-> q&r, so the parser must not see it.
_TAG_OR_SIGN = re.compile(rf"(?P<tag>{_TAG}|{_COMMENT})|[<&]", re.IGNORECASE | re.ASCII | re.DOTALL)
_BAR = re.compile(
    r"border-top(?:-style)?:(?! ?0(?:px|pt)?(?![.0-9]))[^;]*solid"
    r"|class=(?:[^=]* )?(?:over|overbar|bar|ol|neg|negation|not)(?![-\w])"
)
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_CELL = "\t" + WIDE_SPACE  # in a question, each cell may be a formula


def remove_tags(draft: Draft) -> None:
    parser = _Tags(draft)
    masked = _TAG_OR_SIGN.sub(lambda found: found["tag"] or "x", draft.text)
    parser.feed(masked.replace("\n", " "))  # on one line, a column is a place in the text
    parser.close()
    draft.edit(parser.edits)


class _Tags(HTMLParser):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.draft = draft
        self.edits: list[Edit] = []
        self.open: dict[str, list[str]] = {}  # for each name, what its end tags stand for
        self.last = ""  # the name of the tag just opened
        self.has_cell = False

    def _is_in(self, *tags: str) -> bool:
        return any(map(self.open.get, tags))

    def _replace(self, new: str, closing: str = ">") -> None:
        start = self.getpos()[1]
        self.edits.append((start, self.draft.text.index(closing, start) + len(closing), new))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        looks = " ".join(f"{key}={value}" for key, value in attrs if key in ("style", "class"))
        opening, closing = self._meaning(tag)
        if tag in _STRUCK.split() or "line-through" in looks.lower():
            opening, closing = opening + r"\cancel{", "}" + closing
        is_boxed = tag in _BLOCKS.split() or tag in ("td", "th")  # so a border is no bar
        if "overline" in looks.lower() or (_BAR.search(looks) and not is_boxed):
            opening, closing = opening + r"\overline{", "}" + closing
        self._replace(opening)
        self.open.setdefault(tag, []).append(closing)
        self.last = tag

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._replace(self._meaning(tag)[0])

    def handle_endtag(self, tag: str) -> None:
        self._replace(self.open[tag].pop() if self._is_in(tag) else self._meaning(tag)[1])
        self.last = ""

    def _meaning(self, tag: str) -> tuple[str, str]:
        """What the start and the end of an element stand for."""
        if tag in ("table", "tr"):
            self.has_cell = False
            return "\n", "\n"
        if tag in ("td", "th"):
            opening, self.has_cell = _CELL if self.has_cell else "", True
            return opening, ""
        if tag in _BLOCKS.split():
            return (" ", " ") if self._is_in("td", "th") else ("\n", "\n")
        if tag in ("code", "tt", "math"):
            return "$", "$"
        special = {"sub": ("_{", "}"), "hr": ("\n\\hline\n", ""), "img": ("\ufffc", "")}
        return special.get(tag, (FONT, FONT_END) if tag != "sup" else ("", ""))

    def handle_data(self, data: str) -> None:
        start = self.getpos()[1]
        text = self.draft.text[start : start + len(data)]
        new = text
        if self._is_in(*_UNSEEN.split()):
            if "overline" in text:
                problem = Message("a style sheet may draw a bar over a letter; write ~ for it")
                raise self.draft.error(start, problem)
            new = ""
        elif self._is_in("sup"):
            is_plain = text.isdigit() or text.strip() in ("'", "′", "?", "")
            new = text.translate(_RAISED) if is_plain else rf"\textsuperscript{{{text}}}"
        elif self.last == "u" and unescape(text).strip() in ("∨", "v"):
            new = "⊻"
        elif text.isdigit() and self.last in _EMPHASIS.split() and not self._is_in("sub"):
            new = text + UNDERLINE
        elif self._is_in("table"):
            new = " ".join(text.split("\n")) if text.strip() or self._is_in("td", "th") else ""
        if new != text:
            self.edits.append((start, start + len(text), new))

    def handle_comment(self, data: str) -> None:
        if not data.startswith(("[", "StartFragment", "EndFragment")):  # an editor's own
            start = self.getpos()[1]
            self.draft.leave_out(start, self.draft.text.index("-->", start) + 3)
        self._replace(FONT + FONT_END, "-->")

    def handle_decl(self, decl: str) -> None:
        self._replace("")
