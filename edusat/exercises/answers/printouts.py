"""What edusat itself printed, handed in as an answer. It is known by its echo of the question."""

import html
import re

from edusat.exercises.answers.source import Answer
from edusat.words import folded

# A listing has a label and then a gap, in text, in Markdown, in LaTeX and in HTML made plain.
_START, _GAP = r"^(?:  |- \*\*)?", r"(?:  |\*\*: | & |\t)"
_ECHO = re.compile(rf"{_START}(?:formulas?(?: [0-9]++)?|clause set|clausulas){_GAP}", re.M)
_BODY = r" *+(?P<body>[^\n]*+(?:\n {5,}+[^\n]++|(?<=%)\n[^\n]*+)*+)"
_RESULT = re.compile(rf"{_START}(?:[cdn]nf|fn[cdn]){_GAP}{_BODY}", re.M)
_NUMBERED = re.compile(rf"{_START}[0-9]++{_GAP}{_BODY}", re.M)
_CLAUSE = re.compile(r"\$?(?:\\?\{(?:[^{}]|\{[^{}]*+\})*+\}|□|\[\]|\\square)")
_NO_CLAUSES = re.compile(r"^(?:∅|\{\}|\$\\varnothing \$)$", re.M)
_REMARK = re.compile(r"(?<=\S)  +[^\W\d_][^\n]*+")
_CONCLUSION = re.compile(
    r"(?:the formula is|la formula es) (?:a |una )?\w++(?=: )"
    r"|(?:there (?:is|are)|hay)\s[0-9]++\s(?:modelo?s?)(?=\.)"
)
_TAG = re.compile(r"</?[a-z!][^<>]*+>", re.I)
_CELL_END = re.compile(r"</t[dh]>\s*+", re.I)


def from_html(answer: Answer) -> Answer:
    """The rows of an HTML table become lines, with tabs between their cells."""
    if "<table" not in answer.words:
        return answer
    text = answer.text[answer.words.index("<table") :]
    text = html.unescape(_TAG.sub("", _CELL_END.sub("\t", text).replace("</tr>", "\n")))
    return _answer(text)


def conclusion_of(answer: Answer) -> Answer:
    """The sentence with the class or the count. Any other answer is left as it is."""
    plain = from_html(answer)
    found = _CONCLUSION.findall(plain.words) if _ECHO.search(plain.words) else []
    return _answer(found[0]) if len(found) == 1 else answer


def result_of(answer: Answer) -> Answer:
    """The normal form, or the numbered clauses. Any other answer is left as it is."""
    plain = from_html(answer)
    if not _ECHO.search(plain.words):
        return answer
    if result := _RESULT.search(plain.words):
        body = plain.text[slice(*result.span("body"))].replace("%\n", "")
        return _answer(" ".join(body.removesuffix(r" &  \\").split()))
    numbered = list(_NUMBERED.finditer(plain.words))
    bodies = (plain.text[slice(*line.span("body"))] for line in numbered)
    clauses = [_CLAUSE.match(_without_remark(body)) for body in bodies]
    if not clauses and _NO_CLAUSES.search(plain.text):
        return _answer("∅")
    if clauses and all(clauses):
        texts = (" ".join(clause[0].lstrip("$").split()) for clause in clauses if clause)
        return _answer("{" + ", ".join(texts) + "}")
    return answer


def _without_remark(body: str) -> str:
    """In text, the remark stands beside the first line of a clause that takes several."""
    return body.replace("%\n", "") if body.startswith("$") else _REMARK.sub("", body)


def _answer(text: str) -> Answer:
    return Answer(text, folded(text))
