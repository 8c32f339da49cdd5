"""The class of a formula, and its truth table."""

from typing import Unpack

from edusat.api.options import Call, Common
from edusat.api.report import Report
from edusat.logic.notation import show
from edusat.logic.truth_table import TruthTable
from edusat.queries.classifying import witnesses_of
from edusat.queries.question import Question
from edusat.queries.standard import CLASSIFY, TABLE
from edusat.render.classes import class_blocks
from edusat.render.document import Document
from edusat.render.truth_tables import table_blocks, table_json


class Classification(Report):
    """`class_` is the JSON's `class`, which Python keeps for itself."""

    def __init__(self, question: Question, trace: bool, call: Call) -> None:
        self._question, self._trace, self._lang = question, trace, call.lang
        self._found = found = witnesses_of(question, call.deadline)
        self.class_, self.model, self.countermodel = found.name, found.model, found.countermodel
        self.warnings = [warning.text(call.lang) for warning in question.warnings]
        self.left_out = question.left_out

    def as_json(self) -> dict[str, object]:
        return {
            "query": CLASSIFY.name,
            "formula": show(self._question.claims[0]).ascii(),
            "class": self.class_,
            "model": self.model,
            "countermodel": self.countermodel,
            **self._question.notes(),
        }

    def __repr__(self) -> str:
        return f"Classification({self.class_!r})"

    def _document(self) -> Document:
        return Document(CLASSIFY.title, class_blocks(self._question, self._found, self._trace))


class Table(Report):
    """A truth table. `as_json()` has its rows."""

    def __init__(self, question: Question, subformulas: bool, lang: str) -> None:
        self._question, self._subformulas, self._lang = question, subformulas, lang
        self._table = TruthTable(question.given)
        if subformulas:
            self._table.subformulas()  # too many are refused now, and not when it is shown
        self.warnings = [warning.text(lang) for warning in question.warnings]
        self.left_out = question.left_out

    def as_json(self) -> dict[str, object]:
        return table_json(self._question, self._table, self._subformulas) | self._question.notes()

    def __repr__(self) -> str:
        return f"Table(variables={self._table.names!r})"

    def _document(self) -> Document:
        return Document(TABLE.title, table_blocks(self._question, self._table, self._subformulas))


def classify(formula: object, *, trace: bool = False, **options: Unpack[Common]) -> Classification:
    """Tautology, contingent or contradiction. It raises GaveUp if the time runs out.

    >>> classify("p -> q").countermodel
    {'p': True, 'q': False}
    """
    call = Call(options)
    return Classification(call.ask(CLASSIFY, formula), trace, call)


def table(formulas: object, *, subformulas: bool = False, **options: Unpack[Common]) -> Table:
    """The truth table.

    >>> table("~p | q", subformulas=True).as_json()["subformulas"]
    ['~p', '~p | q']
    """
    call = Call(options)
    return Table(call.ask(TABLE, formulas), subformulas, call.lang)
