"""What the questions return."""

from dataclasses import replace
from functools import cached_property

from edusat.api.report import Report
from edusat.errors import GaveUp
from edusat.messages import Message
from edusat.options import require_choice
from edusat.queries.findings import Findings
from edusat.render.document import Document
from edusat.render.output import FORMATS, VIEWS, Style
from edusat.render.results import for_notebook, result_document, write_result


class Result(Report):
    """An answer with its witness. The attributes are the keys of the JSON output."""

    _formats = FORMATS

    def __init__(self, findings: Findings, lang: str = "en") -> None:
        self._findings = findings
        self._lang = lang
        self.answer = findings.answer
        self.model = findings.model
        self.partial_model = findings.partial_model
        self.count = findings.count
        self.models = findings.models
        self.projection = findings.question.projection
        self.premises_inconsistent = findings.premises_inconsistent
        self.minimal_premises = findings.minimal_premises
        self.false_link = findings.false_link
        self.reason = findings.gave_up.text(lang) if findings.gave_up else None
        self.warnings = [warning.text(lang) for warning in findings.question.warnings]
        self.left_out = findings.question.left_out

    @cached_property
    def steps(self) -> list[dict[str, object]]:
        return self._findings.steps

    @property
    def clauses(self) -> list[list[str]]:
        return self._findings.clauses

    def __bool__(self) -> bool:
        if self.answer == "unknown":
            raise GaveUp(Message("the answer is unknown: {reason}", reason=self._findings.gave_up))
        return self.answer == "yes"

    def __repr__(self) -> str:
        return f"Result(answer={self.answer!r}, model={self.model!r})"

    def as_json(self) -> dict[str, object]:
        return self._findings.as_json()

    def render(self, format: str = "text", lang: str | None = None, view: str | None = None) -> str:
        """The result as the command prints it: text, json, markdown, latex, html or dot."""
        require_choice("view", view, VIEWS)
        return self._write(replace(self._style(format, lang), view=view))

    def _document(self) -> Document:
        return result_document(self._findings)

    def _write(self, style: Style) -> str:
        return write_result(self._findings, style)

    def _repr_html_(self) -> str:
        return for_notebook(self._findings, self._lang)
