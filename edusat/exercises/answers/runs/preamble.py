"""What may stand around the steps of a run.

title       = ("Solution" | "Exercise" | …) {small word | number} (":" | line end)
own clauses = "Clauses" [":"] ({[label] clause [remark]} | set of clauses)
"""

import re

from edusat.exercises.answers.runs.clauses import read_set
from edusat.exercises.answers.runs.entries import Item
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.refutation_line import is_a_resolution
from edusat.exercises.answers.runs.terms import Terms
from edusat.logic.clauses import Clause
from edusat.messages import Message

_MOST_TITLES = 3


def without_titles(page: Page, terms: Terms) -> Terms:
    """And without a last QED."""
    end = len(terms) - Terms(reversed(terms)).past(0, "\n", "\t", ".")
    for start in (end - 5, end - 1):
        if (
            start > 0
            and terms.after("qed", start) == end
            and not terms[start - 1].means("negation")
        ):
            page.leave_out(terms[start:])
            terms = terms[:start]
    for _ in range(_MOST_TITLES):
        start = terms.after_list_mark(terms.past(0, "\n", "\t", "─"))
        end = 0 if terms[start].alike else terms.after("title", start)
        while end and (terms.after("in a title", end) or re.match("[0-9.]", terms[end].text)):
            end = terms.after("in a title", end) or end + 1
        is_last = terms.past(end + 1, "\n", "\t") >= len(terms)
        if not end or terms[end].text not in (":", "\n") or is_last:
            break
        page.leave_out(terms[start : end + 1])
        terms = terms[end + 1 :]
    return terms


def own_clauses(page: Page, terms: Terms) -> tuple[list[Clause] | None, Terms]:
    """The clauses after "Clauses:", if the run begins so, and the rest of it."""
    heading = terms.after("own clauses", terms.after_list_mark(terms.past(0, "\n", "\t", "─")))
    if not heading or terms[heading].text not in (":", "\n"):
        return None, terms
    clauses: list[Clause] = []
    rest, start = terms[heading + 1 :], 0
    ends = [n for n, term, depth in rest.with_depths() if term.text in ("\n", ";") and not depth]
    for end in [*ends, len(rest)]:
        line = rest[start:end].without("\t", "─")
        if (items := _listed(page, line) if line else []) is None:
            break
        for number, literals in items:
            if number not in (None, len(clauses) + 1):
                raise page.error(line, Message("number your clauses 1, 2, 3 and so on"))
            clauses.append(literals or ())
        start = end + 1
        if len(items) > 1 and line.last.text != "," and items[0].number is None:
            break  # that was the whole set
    if not clauses:
        raise page.error(terms[heading:], Message("write your clauses here, each in braces"))
    return clauses, rest[start:]


def _listed(page: Page, line: Terms) -> list[Item] | None:
    """Nothing, if the line is not a list of clauses."""
    mark = line.after_list_mark()
    if line[mark].kind == "WORD":  # "1. Clause 1: {p}"
        line, mark = line[mark + line[mark].means("clause") :], 0
    if not mark and line[0].clause_number is not None:
        mark = line.past(1, ":", "=", ".")
    if line[mark].text != "{":
        return None
    ends = [n + 1 for n, term, depth in line.with_depths() if term.text == "}" and not depth]
    end = max(ends, default=len(line))
    # A remark may quote the formula that the clause comes from.
    remark = line[line.past(end, ",", ".") :].unbracketed()
    words = next((n for n, term in enumerate(remark) if not term.means("source")), 0)
    is_a_source = words and page.premises(remark[words:])
    if not is_a_source and is_a_resolution(page, line):
        return None
    items = read_set(page, line[:end])
    if items is None or any(item.literals is None for item in items):
        raise page.error(line, Message("this is not a set of clauses"))
    (page.leave_out if is_a_source else page.remark)(remark)
    return items
