"""Taking Markdown and LaTeX off an answer. Everything that stays keeps its place."""

import re

from edusat.exercises.answers.source import Answer
from edusat.words import folded

_LAYOUT_COMMANDS = (
    "documentclass|usepackage|IfFileExists|section|begingroup|endgroup|setlength|setcounter"
    r"|providecommand|tikz|ifdim|keepwithnext|begin\{longtable"
)
_QUESTION_LABELS = "(?:premis[ea]|f[oó]rmula|clause|cl[aá]usula)(?: [0-9]++)?|conclusi[oó]n"
_SET_LABELS = "clause set|conjunto de cl[aá]usulas"
_DECORATION = re.compile(
    rf"^ *+\{{?\\(?:{_LAYOUT_COMMANDS}).*|^%.*"
    # A line in which edusat repeats the question.
    rf"|^(?: *+|- \*\*)(?i:{_QUESTION_LABELS}|{_SET_LABELS})(?:  |\*\*:| &).*"
    r"|^[ |:+]*+[-─=][-─=|:+ ┼]{2,}+$|^[-─]++$"
    r"|\\begin\{\w++\}(?:\[\w\])?(?:\{(?:[lcr| ]|@\{\})*+\})?|\\end\{\w++\}\}?"
    r"|\\(?:toprule|midrule|bottomrule|hline|endhead|allowbreak)|(?<=\\\\)\*"
    r"|\*\*|^ \*|[`\"“”«»¡¿✓✔✅❌]"
    r"|^ *+[a-h]\)(?= )|\bMod(?:el(?:o?s))?\(\w++\)",
    re.M,
)
_FONT = re.compile(
    r"(?:\\(?:text(?:it|bf|rm|tt)?|math(?:it|rm|bf|sf|cal)|emph)\{|\{\\bfseries\\boldmath)"
    r"([^{}]*+)\}"
)
_ESCAPED_NAME = re.compile(r"(?<!\w)\w*+(?:\\_\w*+)++")
_QUOTED_NAME = re.compile(r"(?<![\w')])'([~¬-]?\w++)'(?!\w)")
_CONTRACTION = re.compile(r"(?<=[a-z]n|it|at|re|et|ey|we|ou)['’´]([ts]|re|ve)\b", re.I)


def without_markup(answer: Answer, start: int) -> Answer:
    """The text from `start` on."""
    text = _DECORATION.sub(lambda match: " " * len(match[0]), answer.text[start:])
    text = _FONT.sub(lambda match: match[1].center(len(match[0])), text)
    text = _ESCAPED_NAME.sub(lambda match: match[0].replace("\\", "").ljust(len(match[0])), text)
    text = _QUOTED_NAME.sub(r" \1 ", text)
    text = _CONTRACTION.sub(r"\1 ", text)
    return Answer(text, folded(text))
