"""What the Python API returns."""

from edusat.errors import GaveUp
from edusat.findings import Findings
from edusat.messages import Message


class Result:
    """An answer with its witness. The attributes are the keys of the JSON output."""

    def __init__(self, findings: Findings, lang: str = "en") -> None:
        self._findings = findings
        self._lang = lang
        self.answer = findings.answer
        self.model = findings.model
        self.partial_model = findings.partial_model
        self.count = findings.count
        self.models = findings.models
        self.premises_inconsistent = findings.premises_inconsistent
        self.minimal_premises = findings.minimal_premises
        self.steps = findings.steps
        self.reason = findings.gave_up.text(lang) if findings.gave_up else None
        self.warnings = [warning.text(lang) for warning in findings.question.warnings]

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
        from edusat.render.results import render_result

        return render_result(self._findings, format, lang or self._lang, view)

    def _repr_html_(self) -> str:
        from edusat.render.results import for_notebook

        return for_notebook(self._findings, self._lang)
