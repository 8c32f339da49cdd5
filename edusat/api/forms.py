"""Normal forms."""

from collections.abc import Mapping
from typing import Any, Unpack

from edusat.api.options import Call, Common
from edusat.api.report import Report
from edusat.logic.notation import show
from edusat.options import read_options
from edusat.queries.forms import (
    CONJUNCTIVE_FORM,
    DISJUNCTIVE_FORM,
    METHOD,
    MINIMAL,
    NEGATION_FORM,
    Form,
)
from edusat.render import clausal
from edusat.render.document import Document
from edusat.render.forms import worked_form
from edusat.render.output import DOCUMENT_FORMATS, Style


class NormalForm(Report):
    """A formula in a normal form. `formula` is its text. A CNF has `clauses`, as a Result does."""

    def __init__(
        self, form: Form, formulas: object, trace: bool, wishes: Mapping[str, Any], call: Call
    ) -> None:
        options = read_options((METHOD, MINIMAL), wishes)
        question = call.ask(form.query, formulas)
        with call.deadline.watching():
            self._worked = worked_form(form, question, options, call.deadline)
        self._title, self._trace, self._lang = form.query.title, trace, call.lang
        self.warnings = [warning.text(call.lang) for warning in question.warnings]
        self.left_out = question.left_out
        self._notes = question.notes()
        if self._worked.clauses:
            self._formats = (*DOCUMENT_FORMATS, "dimacs")

    @property
    def formula(self) -> str:
        return show(self._worked.formula()).ascii()

    @property
    def clauses(self) -> list[list[str]] | None:
        return self._worked.clauses.texts() if self._worked.clauses else None

    def to_sympy(self) -> Any:
        from edusat.logic.sympy_bridge import to_sympy

        return to_sympy(self._worked.formula())

    def as_json(self) -> dict[str, object]:
        return self._worked.json(self._trace) | self._notes

    def __repr__(self) -> str:
        return f"NormalForm({self.formula!r})"

    def _document(self) -> Document:
        return Document(self._title, self._worked.blocks(self._trace))

    def _write(self, style: Style) -> str:
        if style.format == "dimacs" and self._worked.clauses:
            return clausal.cnf_dimacs(self._worked.clauses, self._trace)
        return super()._write(style)


def cnf(
    formulas: object,
    *,
    trace: bool = False,
    method: str | None = None,
    minimal: bool = False,
    **options: Unpack[Common],
) -> NormalForm:
    """The clausal form. It raises GaveUp if the time runs out.

    >>> cnf("p -> (q & r)")
    NormalForm('(~p | q) & (~p | r)')
    """
    wishes = {METHOD.name: method, MINIMAL.name: minimal}
    return NormalForm(CONJUNCTIVE_FORM, formulas, trace, wishes, Call(options))


def dnf(
    formulas: object, *, trace: bool = False, minimal: bool = False, **options: Unpack[Common]
) -> NormalForm:
    """An equivalent disjunction of conjunctions of literals.

    >>> dnf("(p | q) & (p | ~q | r)", minimal=True)
    NormalForm('p | (q & r)')
    """
    return NormalForm(DISJUNCTIVE_FORM, formulas, trace, {MINIMAL.name: minimal}, Call(options))


def nnf(formulas: object, *, trace: bool = False, **options: Unpack[Common]) -> NormalForm:
    """An equivalent formula with only ∧, ∨ and literals.

    >>> nnf("~(p -> (q & r))")
    NormalForm('p & (~q | ~r)')
    """
    return NormalForm(NEGATION_FORM, formulas, trace, {}, Call(options))
