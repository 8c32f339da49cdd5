"""Reading a whole run.

answer = {title} [own clauses {title}] (refutation | {row | piece} [verdict]) ["QED"]

answers/claims.py has the grammar of the verdict.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from edusat.catalogue import Catalogue
from edusat.deadline import Deadline
from edusat.engines.course.procedure import Step
from edusat.engines.course.rule import UNNAMED
from edusat.errors import InputError
from edusat.exercises.answers.runs import entries as said
from edusat.exercises.answers.runs import layouts
from edusat.exercises.answers.runs.classifying import terms_of
from edusat.exercises.answers.runs.clauses import read_set
from edusat.exercises.answers.runs.entries import Entry, Goal, Item, WrittenRun
from edusat.exercises.answers.runs.grid import Row, table_rows
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.pieces import Piece, after_all_satisfied, pieces
from edusat.exercises.answers.runs.preamble import own_clauses, without_titles
from edusat.exercises.answers.runs.rows import RowReader
from edusat.exercises.answers.runs.terms import OPENING, Terms
from edusat.exercises.answers.values import Claim
from edusat.exercises.exercise import Exercise
from edusat.reading.draft import Draft

_MOST_SPELLED_OUT = 1_000  # clauses of a set; it keeps the search for one short
# The procedures whose runs have a layout of their own.
OWN_READERS = Catalogue[Callable[[Page, Terms], list[Entry]]](
    {"resolution": "edusat.exercises.answers.runs.refutation:read_refutation"}
)


def read_run(draft: Draft, exercise: Exercise) -> list[Entry]:
    """Steps alone, such as one line of a practice."""
    return _entries(Page(draft, exercise, Deadline()), terms_of(draft, exercise.problem.names))


def read_answer(draft: Draft, exercise: Exercise, deadline: Deadline) -> WrittenRun:
    page = Page(draft, exercise, deadline)
    clauses, terms = own_clauses(page, without_titles(page, terms_of(page.draft, page.names)))
    if clauses is not None:
        own = replace(page.exercise.problem, clauses=clauses, origins=[])
        page.exercise, terms = replace(page.exercise, own_clauses=own), without_titles(page, terms)
    if not (entries := _entries(page, terms)) and clauses is None and "resolve" not in page.rules:
        raise page.wrong_form(terms)
    return WrittenRun(entries, clauses)


def _entries(page: Page, terms: Terms) -> list[Entry]:
    own_reader = OWN_READERS.get(page.exercise.settings.engine)
    return own_reader(page, terms) if own_reader else _Reader(page).read(terms)


class _Reader:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.entries: list[Entry] = []
        self.verdict: list[Terms] = []  # it may go on, with a witness, over several pieces
        self.is_in_a_tree = False  # whether the last piece was an edge

    def read(self, terms: Terms) -> list[Entry]:
        rows = table_rows(self.page, terms) or [Row(terms, [])]
        if any(row.cells for row in rows):
            self.page.take_off_borders()
        table = RowReader(self.page, rows)
        for part in self._parts([row for row in rows if not row.cell("values")]):
            self.page.deadline.check()
            if self.verdict and isinstance(part, Piece) and not self._is_step(part):
                self.verdict.append(part.terms)
                continue
            self._end_verdict()
            if part:
                read = table.read(part) if isinstance(part, Row) else self._read_piece(part.terms)
                for entry in read:
                    self._add(entry)
        self._end_verdict()
        backward = [row for row in rows if row.cell("values")]
        return self.entries + ([table.backward_model(backward)] if backward else [])

    def _parts(self, rows: list[Row]) -> Iterator[Row | Piece | None]:
        """A row's last cell may be the verdict, but not the F of a value, nor an earlier note."""
        final = next((row for row in reversed(rows) if row.cells), None)
        for row in rows:
            skipped = ("waiting",) if row is final else ("waiting", "notes")
            last = [Terms(), *(cell for role, cell in row.cells if cell and role not in skipped)][
                -1
            ]
            is_a_value = len(last) == 1 and last[0].value is not None
            is_other = (
                is_a_value
                or last[0].variable
                or last.after("nothing due")
                or last.after("no conflict")
            )
            if not row.cells:
                yield from pieces(self.page, row.terms)
            elif not is_other and (after_all_satisfied(last) or self.page.is_verdict(last)):
                yield Row(row.terms, [each for each in row.cells if each[1] is not last])
                yield from (*pieces(self.page, last), None)  # the next cells are no part of it
            else:
                yield row

    def _is_step(self, piece: Piece) -> bool:
        terms = piece.terms[piece.terms[0].text == "▷" :]
        if after_all_satisfied(terms):
            return "model" not in self.page.rules
        is_step = terms.is_edge() or terms[0].means("res") or self.page.leading_rule(terms)
        return piece.stands_alone and not terms[0].variable and bool(is_step)

    def _read_piece(self, terms: Terms) -> list[Entry]:
        page, before = self.page, self.entries[-1].content if self.entries else None
        was_in_a_tree, self.is_in_a_tree = self.is_in_a_tree, terms.is_edge()
        if (end := after_all_satisfied(terms)) and "model" in page.rules:
            end = terms.past(end, ":", ",", ".")
            return [layouts.read_model(page, terms, end + terms[end].means("model"))]
        if end or (terms.texts == ["□"] and "eliminate" in page.rules):
            return [Entry(page.typed(terms), Claim(bool(end), []))]
        if was_in_a_tree and layouts.closes_a_branch(page, terms):
            return [Entry(page.typed(terms), Step("conflict"))]
        if "eliminate" in page.rules and layouts.names_a_clause(terms):
            # A line under "Res(…) = {C3, C6}" may say what C6 is.
            items = before.items or [] if isinstance(before, said.Elimination) else []
            for item in read_set(page, terms) or [Item(None, None)]:
                if Item(item.number, None) not in items[:_MOST_SPELLED_OUT]:
                    raise page.wrong_form(terms)
                items[items.index(Item(item.number, None))] = item
            return []
        is_a_witness = isinstance(before, Claim) and terms[0].means("filler")
        entries = None if is_a_witness else layouts.read_piece(page, terms)
        self.verdict = [terms] if entries is None else []
        return entries or []

    def _add(self, entry: Entry) -> None:
        """A line may only say more about the one before it."""
        before = self.entries[-1] if self.entries else Entry("", None)
        first, second = before.content, entry.content
        fact = entry.facts[0] if second is None and len(entry.facts) == 1 else None
        if isinstance(first, said.Assignments) and isinstance(second, said.Assignments):
            # In "backtrack p; decide ¬p" the first half names the decision that is taken back.
            back, step = first.steps[0], second.steps[0]
            levels = [each for each in before.facts if isinstance(each, said.Level)]
            is_flipped = step.literal == -(back.literal or 0) and step.rule in ("decide", *UNNAMED)
            is_alone = len(first.steps) == 1 and levels == before.facts
            if back.rule == "backtrack" and is_flipped and is_alone:
                own = (next(iter(levels), None), *second.levels)
                both = said.Assignments([back, *second.steps], own)
                entry = Entry(f"{self.entries.pop().typed}; {entry.typed}", both, entry.facts)
        elif isinstance(fact, Goal) and before.facts and isinstance(before.facts[-1], Goal):
            entry.facts = [fact._replace(place=before.facts[-1].place + 1)]
        elif isinstance(fact, said.ClausesLeft) and isinstance(first, said.Elimination):
            items = fact.items  # the set that a step leaves may have a line of its own
            if first.items is None:
                before.content = first._replace(items=items)
                return
        line = before if second is None else entry
        if isinstance(line.content, said.Several) and not line.content.goal:
            goal = next((each for each in entry.facts if isinstance(each, Goal)), None)
            line.content = replace(line.content, goal=goal)
        self.entries.append(entry)

    def _end_verdict(self) -> None:
        if not self.verdict:
            return
        page, opening = self.page, self.verdict[0]
        terms, self.verdict = Terms(term for piece in self.verdict for term in piece), []
        # A line that is neither a step nor a verdict must not swallow the steps after it.
        is_clear = page.is_verdict(opening) or any(term.means("model") for term in opening)
        try:
            claim = page.ending(terms)
        except InputError:
            if is_clear or opening.has("="):
                raise
            raise page.wrong_form(terms) from None
        rest = terms[len(opening) :]
        is_only_words = self.entries and all(term.kind == "WORD" for term in opening[:-1])
        leads_to_steps = rest and not is_only_words and not page.is_verdict(rest)
        is_a_sign = opening[0].kind not in ("WORD", "NOT") and opening[0].text not in OPENING
        if not is_clear and (claim.has_unread_reason or leads_to_steps or is_a_sign):
            raise page.wrong_form(terms)
        self.entries.append(Entry(page.typed(terms), claim))
