"""Reading a whole run: its rows or pieces in turn, and the verdict."""

from collections.abc import Iterator
from dataclasses import replace

from edusat.errors import InputError
from edusat.exercises.answers.runs.clauses import read_set
from edusat.exercises.answers.runs.entries import ClausesLeft, Elimination, Entry, Goal, Item
from edusat.exercises.answers.runs.grid import Row, table_rows
from edusat.exercises.answers.runs.lines import leading_rule, names_a_clause, read_piece
from edusat.exercises.answers.runs.models import read_ending
from edusat.exercises.answers.runs.own_readers import OWN_READERS
from edusat.exercises.answers.runs.pieces import Piece, pieces
from edusat.exercises.answers.runs.step import wrong_form
from edusat.exercises.answers.runs.table import TableReader
from edusat.exercises.answers.runs.tokens import Tokens, has, split
from edusat.exercises.answers.runs.tree import is_edge
from edusat.exercises.answers.runs.words import Page, assignment_at
from edusat.exercises.answers.source import Answer, prepared
from edusat.exercises.answers.values import Claim
from edusat.exercises.answers.verdicts import read_claim
from edusat.exercises.exercise import Exercise
from edusat.messages import Message
from edusat.reading.draft import Draft

_BORDERS = str.maketrans("|│&", "   ")


def read_run(draft: Draft | Answer, exercise: Exercise) -> list[Entry]:
    page = Page(prepared(draft.source.text) if isinstance(draft, Draft) else draft, exercise)
    own_reader = OWN_READERS.get(exercise.settings.engine)
    return own_reader(page) if own_reader else _Reader(page).read()


class _Reader:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.entries: list[Entry] = []
        self.has_table = False
        self.opening: Tokens = []  # the first piece of the verdict
        self.verdict: Tokens = []  # it may go on, with a witness, over several pieces

    def read(self) -> list[Entry]:
        page = self.page
        rows = table_rows(page) or [Row(page.tokens, [])]
        self.has_table = any(row.cells for row in rows)
        table = TableReader(page, rows)
        backward = [row for row in rows if row.cell("values") and "eliminate" in page.rules]
        for part in self._parts([row for row in rows if not (backward and row.cell("values"))]):
            if self.verdict and isinstance(part, Piece) and not self._is_step(part):
                self.verdict += part.tokens
                continue
            self._end_verdict()
            is_late = bool(self.entries) and isinstance(self.entries[-1].content, Claim)
            if isinstance(part, Row):
                self.entries += table.read(part)
            elif "eliminate" in page.rules and names_a_clause(part.tokens):
                self._spell_out(part.tokens)
            elif (entries := read_piece(page, part.tokens)) is None:
                self.opening, self.verdict = part.tokens, list(part.tokens)
            else:
                self._add(entries)
            if isinstance(part, Piece) and part.is_a_cell:
                self._end_verdict()  # the cells after it are no part of it
            if is_late and not self.verdict:
                break  # a step after the verdict is wrong, whatever follows it
        self._end_verdict()
        return self.entries + ([self._backward_model(backward)] if backward else [])

    def _parts(self, rows: list[Row]) -> Iterator[Row | Piece]:
        for row in rows:
            if not row.cells:
                yield from pieces(self.page, row.tokens)
                continue
            filled = [cell for role, cell in row.cells if cell and role != "waiting"]
            last = filled[-1] if filled else []
            if last and not last[0].number and self.page.is_verdict(last):
                cells = [(name, cell) for name, cell in row.cells if cell is not last]
                yield from (Row(row.tokens, cells), Piece(last, True, is_a_cell=True))
            else:
                yield row

    def _is_step(self, piece: Piece) -> bool:
        tokens = piece.tokens[piece.tokens[0].kind == "STEP" :]
        if not piece.stands_alone or not tokens or tokens[0].number:
            return False
        return is_edge(tokens) or tokens[0].word == "res" or bool(leading_rule(self.page, tokens))

    def _add(self, entries: list[Entry]) -> None:
        """A line of facts may complete the line before it."""
        before = self.entries[-1] if self.entries else Entry("", None)
        if len(entries) == 1 and entries[0].content is None:
            fact = entries[0].facts[0]
            if isinstance(fact, Goal) and before.facts and isinstance(before.facts[-1], Goal):
                entries[0].facts = [fact._replace(place=before.facts[-1].place + 1)]
            step = before.content
            if (
                isinstance(fact, ClausesLeft)
                and isinstance(step, Elimination)
                and step.items is None
            ):
                before.content = step._replace(items=fact.items)
                return
        self.entries += entries

    def _spell_out(self, tokens: Tokens) -> None:
        """A line under "Res(…) = {C3, C6}" may say what C6 is."""
        step = self.entries[-1].content if self.entries else None
        named = read_set(self.page, tokens)
        if not named or not isinstance(step, Elimination) or not step.items:
            raise wrong_form(self.page, tokens, None)
        for item in named:
            if Item(item.number, None) not in step.items:
                raise wrong_form(self.page, tokens, None)
            step.items[step.items.index(Item(item.number, None))] = item

    def _end_verdict(self) -> None:
        tokens, self.verdict = self.verdict, []
        if not tokens:
            return
        page = self.page
        answer = page.answer.up_to(tokens[-1].end)
        if self.has_table:  # the verdict may stand in a cell, and its witness in the next line
            text, words = (each.translate(_BORDERS) for each in (answer.text, answer.words))
            answer = replace(answer, text=text, words=words)
        # A line that is neither a step nor a verdict must not swallow the steps after it.
        is_clear = page.is_verdict(self.opening) or any("model" in t.word for t in self.opening)
        try:
            claim = self._claim(answer, tokens[0].start)
        except InputError:
            if is_clear or has(self.opening, "EQUALS"):
                raise
            raise wrong_form(page, tokens, None) from None
        rest = tokens[len(self.opening) :]
        is_only_words = bool(self.entries) and all(t.kind == "WORD" for t in self.opening[:-1])
        leads_to_steps = rest and not is_only_words and not page.is_verdict(rest[:20])
        if not is_clear and (getattr(claim, "has_unread_reason", False) or leads_to_steps):
            raise wrong_form(page, tokens, None)
        self.entries.append(Entry(page.typed(tokens), claim))

    def _claim(self, answer: Answer, start: int) -> Claim:
        if "model" in self.page.rules:
            return read_ending(self.page, answer, start)
        return read_claim(answer, self.page.exercise.question, start, of_run=True)

    def _backward_model(self, rows: list[Row]) -> Entry:
        """The values of Davis-Putnam's backward search, which are one model."""
        literals = []
        for row in rows:
            for part in split(row.cell("values"), "COMMA", "SEMICOLON"):
                found = assignment_at(part, 0)
                if not found or found[1] < len(part) or -found[0] in literals:
                    raise self.page.error(part, Message("this is not a new value of a variable"))
                literals.append(found[0])
        model = self.page.exercise.problem.values(literals)
        return Entry(self.page.typed(rows[0].tokens), Claim(True, [model]))
