"""A truth table as a grid. The rows of the variables are given."""

from typing import Any

from edusat.exercises.answers.tapped_text import SIGNS
from edusat.exercises.answers.values import Answer, Table
from edusat.exercises.exercise import Exercise
from edusat.logic.formula import variable
from edusat.logic.notation import show
from edusat.logic.truth_table import TruthTable
from edusat.messages import Message
from edusat.queries.classifying import SUBFORMULAS
from edusat.render.document import Text
from edusat.render.formats.html import inline
from edusat.web.bridge.buttons import Button
from edusat.web.bridge.forms.form import Form

MOST_CELLS = 1_000  # a larger table is typed or pasted
_NEXT = {None: True, True: False, False: None}


class TableForm(Form):
    def __init__(self, exercise: Exercise) -> None:
        super().__init__(exercise)
        self.table = table = TruthTable(exercise.question.given)
        asks_for_all = exercise.options.get(SUBFORMULAS.name)
        self.asked = table.subformulas() if asks_for_all else exercise.question.formulas
        self.columns = [*map(variable, self.names), *self.asked]

    def _blank(self) -> Table:
        empty = [None] * len(self.asked)
        return Table(self.columns, [[*given.values(), *empty] for given, _ in self.table.rows([])])

    def fits(self) -> bool:
        return self.table.height * len(self.asked) <= MOST_CELLS

    def shows(self, answer: Answer) -> bool:
        def frame(table: Table) -> object:
            titles = [str(show(each)) for each in table.columns]
            return titles, [row[: len(self.names)] for row in table.rows]

        return isinstance(answer, Table) and frame(answer) == frame(self._blank())

    def after(self, answer: Table | None, tap: dict[str, Any]) -> Table | None:
        rows = [list(row) for row in (answer or self._blank()).rows]
        rows[tap["row"]][tap["column"]] = _NEXT[rows[tap["row"]][tap["column"]]]
        return None if rows == self._blank().rows else Table(self.columns, rows)

    def parts(self, answer: Table | None, lang: str) -> list[dict[str, Any]]:
        given, header = len(self.names), list(map(show, self.columns))
        rows = [
            [{"text": SIGNS[cell]} for cell in cells[:given]]
            + [_cell(row, n, header[n], cells[n]).drawn(lang) for n in range(given, len(cells))]
            for row, cells in enumerate((answer or self._blank()).rows)
        ]
        how = Message("Tap a cell to make it 1, and again to make it 0.")
        shown = [inline(each, lang) for each in header]
        return [{"part": "grid", "label": how.text(lang), "header": shown, "rows": rows}]


def _cell(row: int, column: int, title: Text, cell: bool | None) -> Button:
    value: Text = Message("no value") if cell is None else SIGNS[cell]
    name = Message("Row {row}, {formula}: {value}", row=row + 1, formula=title, value=value)
    return Button("" if cell is None else value, {"row": row, "column": column}, name=name)
