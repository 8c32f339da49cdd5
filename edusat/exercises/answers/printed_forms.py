"""A normal form as edusat prints it, handed in whole.

    printout = {line} echo {line} (form | numbered clause {numbered clause} | "∅") {line}

An entry is a label, a formula and a remark, and may go on in lines that are indented further.
The links of a trace are checked. All else is left out.
"""

import re
from contextlib import suppress
from dataclasses import dataclass

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.logic.formula import conjunction
from edusat.logic.given import Formulas
from edusat.queries.assignments import apart
from edusat.reading.comments import takes_back
from edusat.reading.draft import Draft
from edusat.reading.parser import parse, parse_chain
from edusat.reading.sets import merged
from edusat.reading.tokens import split
from edusat.reading.vocabulary import phrases, roles_of
from edusat.words import folded

_ENTRY = re.compile(r"[^\n]*+(?:\n {5,}+(?!≡|==)[^\n]++)*+")
_LABEL = re.compile(r"(?:  |- )?(?P<label>[^\W_][^\s:]*+(?: [^\s:]++){0,2})(?:  |: | ?\t)\s*+")
_LINK = re.compile(r"[-\s$]*+(?=≡|==|\\equiv)")
_CLAUSE = re.compile(r"\$?(?:\\?\{(?:[^{}]|\{[^{}]*+\})*+\}|□|\[\]|\\square)")
_REMARK = re.compile(r"(?<=\S)  +[^\W\d_][^\n]*+")  # beside the first line of a long clause
_NO_CLAUSES = ("∅", "{}", r"$\varnothing $")


@dataclass
class _Entry:
    start: int
    end: int
    label: str
    body: str


def printed_result(draft: Draft, deadline: Deadline) -> Formulas | None:
    """None for an answer that is no printout."""
    entries = [_entry(match) for match in _ENTRY.finditer(draft.text) if match[0].strip()]
    echo = next((at for at, entry in enumerate(entries) if _is_an_echo(entry, draft)), None)
    if echo is None:
        return None
    later = entries[echo + 1 :]
    forms = [each for each in later if len(each.label) == 3 and "form" in roles_of(each.label)]
    if len(forms) > 1:
        return None  # a working, with a label on each step
    used = forms or [each for each in later if each.label.isdigit()]
    used = used or [each for each in later if each.body.strip() in _NO_CLAUSES][-1:]
    try:
        parts = [_formulas(draft, each) for each in used]
    except InputError:
        return None
    if not parts:
        return None
    _check_links(draft, entries, deadline)
    starts = {entry.start for entry in used}
    for entry in entries:
        if entry.start not in starts:
            text = draft.text[entry.start : entry.end]
            if text.strip() != r"\hline":
                draft.leave_out(entry.start, entry.end, _takes_back(text))
    return merged(parts)


def _entry(match: re.Match[str]) -> _Entry:
    label = _LABEL.match(match[0])
    if not label:
        return _Entry(*match.span(), "", match[0])
    name = "".join(each for each in folded(label["label"]) if each.isalnum() or each == " ")
    return _Entry(*match.span(), name, match[0][label.end() :])


def _is_an_echo(entry: _Entry, draft: Draft) -> bool:
    """Only Markdown has a colon after the label."""
    words = [word for word in entry.label.split() if not word.isdigit()]
    label = draft.text[entry.start : entry.end - len(entry.body)]
    return words in phrases("echo") and (":" not in label or label.startswith("- "))


def _takes_back(text: str) -> bool:
    return takes_back(split(text))


def _formulas(draft: Draft, entry: _Entry) -> Formulas:
    body = entry.body
    if entry.label.isdigit():
        whole = body if body.startswith("$") else _REMARK.sub("", body)
        clause = _CLAUSE.match(whole)
        if not clause or "{" in whole[clause.end() :].replace("_{", ""):
            return parse(body, known=draft.known)  # edusat prints no such line
        remarks = [each[0] for each in _REMARK.finditer(body)] if whole != body else []
        for remark in filter(str.strip, [*remarks, whole[clause.end() :]]):
            start = draft.text.find(remark, entry.start, entry.end)
            start, end = (start, start + len(remark)) if start >= 0 else (entry.start, entry.end)
            draft.leave_out(start, end, _takes_back(remark))
        body = "{" + clause[0].lstrip("$") + "}"
    found = parse(" ".join(body.split()), known=draft.known)
    if found.left_out:
        draft.leave_out(entry.start, entry.end)
    return found


def _check_links(draft: Draft, entries: list[_Entry], deadline: Deadline) -> None:
    """A formula with no link before it is a step too, unless a trace begins with it."""
    before: Formulas | None = None
    links = [_LINK.match(entry.body) for entry in entries]
    for entry, link, next_link in zip(entries, links, [*links[1:], None], strict=True):
        members = []
        with suppress(InputError):
            members = parse_chain(entry.body[link.end() if link else 0 :].lstrip("- "))
        for place, member in enumerate(members):
            is_a_step = not (entry.label or next_link) and any(map(draft.knows, member.variables))
            is_a_step &= all(map(draft.knows, member.variables))
            if before and (link or place or is_a_step):
                formulas = conjunction(before.formulas), conjunction(member.formulas)
                if apart(*formulas, deadline) is not None:
                    draft.leave_out(entry.start, entry.end, may_matter=True)
            before = member
        before = before if members else None
