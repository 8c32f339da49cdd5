"""A run of resolution: the clauses that it repeats, its steps, and its verdict.

refutation = {heading | premise | [name "="] set of clauses | line} [verdict]
premise    = [label] formula of the question {"=" equivalent formula} [remark]

refutation_line.py has the grammar of a line, and a semicolon ends one too.
"""

import re

from edusat.engines.course.resolution import RESOLVE
from edusat.engines.course.resolution_attempts import Parent, Written
from edusat.errors import InputError
from edusat.exercises.answers.runs.entries import Entry
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.refutation_line import Line, Statement, is_a_resolution
from edusat.exercises.answers.runs.terms import Terms
from edusat.exercises.answers.steps import form_of
from edusat.exercises.answers.values import Claim
from edusat.logic.clauses import Clause
from edusat.logic.formula import conjunction, negation
from edusat.messages import Message
from edusat.queries.assignments import Assignments
from edusat.reading.lines import cells_of, flattened_rows, lines_of
from edusat.reading.spellings import EQUIVALENCE_SIGNS
from edusat.reading.tokens import BINARY
from edusat.reading.vocabulary import RUN_WORDS

MOST_LINES = 3_000

_STEMS = tuple(RUN_WORDS["heading"].spellings())


def read_refutation(page: Page, terms: Terms) -> list[Entry]:
    rows = flattened_rows(terms) or lines_of(terms)
    lines = [Terms(part) for row in rows for part in cells_of(row, ";", keeps_tabs=True)]
    lines = [line[line.past(0, "─") :] for line in lines if line.without("─", "\t")]
    if len(lines) > MOST_LINES:
        raise InputError(Message("the answer has more than {limit} lines", limit=MOST_LINES))
    return _Reader(page).read(lines)


class _Reader:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.problem = page.exercise.problem
        self.inputs = set(map(frozenset, self.problem.clauses))
        self.entries: list[Entry] = []
        self.made: list[Clause | None] = []  # the clause of each step, if it was written
        # What the student's own names stand for: an input clause, or the step of that place.
        self.names: dict[str, Clause | int] = {}
        self.last_number = 0
        self.labels_count_steps = False  # as in "1. resolve 1 3", where they name no clause

    def read(self, lines: list[Terms]) -> list[Entry]:
        verdict = Terms()
        for line in lines:
            self.page.deadline.check()
            if verdict and not is_a_resolution(self.page, line):
                verdict += line
            elif not self._is_a_heading(line):
                self._conclude(verdict)
                verdict = self._read_line(line)
            elif any(term.kind == "WORD" for term in line):
                self.page.leave_out(line)
        self._conclude(verdict)
        return self.entries

    def _conclude(self, terms: Terms) -> None:
        if terms:
            self.entries.append(Entry(self.page.typed(terms), self.page.ending(terms)))

    def _is_a_heading(self, line: Terms) -> bool:
        words = [t for t in line if not t.means("in a heading") and t.text != "\t"]
        start = line.past(0, "|", "\t")
        if len(words) > 1 and line[start].means("numbers") and line[start + 1].text in ".\t|":
            del words[0]  # "No."
        is_a_heading = all(term.text.startswith(_STEMS) and not term.variable for term in words)
        return is_a_heading and line.texts != [RESOLVE.name]

    def _read_line(self, terms: Terms) -> Terms:
        """Gives the terms of the verdict, if it begins here."""
        page, unmarked = self.page, terms[terms.after_list_mark() :]
        if page.is_verdict(unmarked) and not is_a_resolution(page, terms):
            return unmarked
        if not self.made and self._repeats_a_premise(unmarked):
            return Terms()
        is_a_named_set = terms[1:4].texts == ["=", "{", "{"] and not terms[0].means(
            "negation", "matters"
        )
        line = Line(page, terms := terms[2:] if is_a_named_set else terms)
        rest = terms[line.end :]
        if rest and not line.has_a_step() and self._is_a_claim(unmarked):
            return unmarked
        said = line.statements()
        if not said or (rest and (rest[0].kind == "AND" or not self._is_a_claim(rest))):
            raise self._not_understood(rest or terms)
        used = terms[: line.end]
        for at, term in enumerate(used) if said[0].parents else ():
            if term.means("negated"):  # it says where a parent comes from, which is not checked
                page.leave_out(used[at : at + 1])
        for statement in said:
            self._add(statement, used)
        return rest

    def _repeats_a_premise(self, terms: Terms) -> bool:
        """A list may give each premise before its clauses, with the way to them."""
        page, terms = self.page, terms[terms.past(int(terms[0].is_number), "\t") :]
        is_compound = re.search("[¬-][(¬]", "".join(terms.texts))
        if not is_compound and all(t.kind not in BINARY or t.kind == "OR" for t in terms):
            return False  # it can only be a clause
        end = cut = next(
            (n for n, t in enumerate(terms) if t.means("given", "negated")), len(terms)
        )
        while terms[end - 1].text in ("(", "[", "|", "&", ":", ",", "-", "─", "\t", "."):
            end -= 1
        chain = Terms(t.as_sign("=") if t.text in EQUIVALENCE_SIGNS else t for t in terms[:end])
        first, *others = chain.parted("=") or [chain]
        if not (premises := page.premises(first)):
            return False
        space = Assignments(page.names, page.deadline)
        for other in others:
            given = page.formulas(other)
            pair = conjunction(premises), conjunction(given.formulas if given else [])
            if not given or any(
                space.example(a, negation(b)) is not None for a, b in (pair, pair[::-1])
            ):
                page.leave_out(other, may_matter=True)
        page.remark(terms[cut:])
        return True

    def _is_a_claim(self, terms: Terms) -> bool:
        try:
            return self.page.is_verdict(terms) or not self.page.ending(terms).has_unread_reason
        except InputError:
            return False

    def _not_understood(self, terms: Terms) -> InputError:
        place = terms.past(0, "¬", "-", "∨")
        if terms[place].kind == "WORD" and re.fullmatch(".[0-9]*", terms[place].text):
            return self.page.unknown(terms, place, RESOLVE.name)
        problem = Message(
            "write a step as '{form}' or as only its clause, with one step in a line",
            form=form_of(RESOLVE),
        )
        return self.page.error(terms, problem)

    def _add(self, said: Statement, terms: Terms) -> None:
        typed = self.page.typed(terms)
        if said.source:
            words = (n for n, term in enumerate(terms) if term.means("given", "negated", "from"))
            self.page.leave_out(terms[next(words, 0) :])
        for name, clause in said.aliases:
            meant = self._clause_of(self._parent(name))
            if meant is None or set(meant) != set(clause):
                shown = self.problem.show_clause(clause)
                problem = Message(
                    "{clause} does not have the number {name}", clause=shown, name=name
                )
                raise self.page.error(terms, problem)
        is_an_input = said.clause is not None and frozenset(said.clause) in self.inputs
        is_bare = not said.parents and not said.on and not said.is_derived
        if said.clause is not None and is_an_input and (said.is_given or is_bare):
            self._name(said.label, said.clause)
            if not said.clause:
                self.entries.append(Entry(typed, Claim(False, [])))
            return
        if is_bare and said.clause == () and self.made[-1:] == [()]:
            return  # "□", and then "the empty clause"
        parents = tuple(map(self._parent, said.parents))
        step = Written(
            RESOLVE.name,
            literals=said.clause,
            named=parents,
            on=tuple(said.on),
            is_given=said.is_given,
        )
        self.entries.append(Entry(typed, step))
        if not self.made and said.label == "1" and (said.parents or not self.names):
            self.labels_count_steps = True
        self._name("" if self.labels_count_steps else said.label, len(self.made))
        self.made.append(said.clause)

    def _name(self, label: str, meaning: Clause | int) -> None:
        """In a list that the student began, a step without a label takes the next number."""
        is_own_list = isinstance(self.names.get("1"), tuple) and self.last_number > 0
        if not label and is_own_list and isinstance(meaning, int):
            label = str(self.last_number + 1)
        if label:
            self.names[label] = meaning
            self.last_number = int(label) if label.isdigit() else 0

    def _parent(self, name: str | Clause) -> Parent:
        meaning = self.names.get(name) if isinstance(name, str) else name
        if meaning is None:
            return int(str(name)) if str(name).isdigit() else 0
        return meaning - len(self.made) if isinstance(meaning, int) else meaning

    def _clause_of(self, parent: Parent) -> Clause | None:
        if not isinstance(parent, int):
            return parent
        if 0 < parent <= len(self.problem.clauses):
            return self.problem.clauses[parent - 1]
        place = parent if parent < 0 else parent - len(self.problem.clauses) - 1
        return self.made[place] if parent and place < len(self.made) else None
