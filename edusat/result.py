"""The answer to a question, with its witness."""

from dataclasses import dataclass, field

from edusat.engines.run import Run
from edusat.engines.settings import Settings
from edusat.errors import GaveUp
from edusat.logic.clauses import ClauseSet
from edusat.logic.notation import show
from edusat.messages import Message
from edusat.question import Question


@dataclass(repr=False, eq=False)
class Result:
    """`answer` is "yes", "no" or "unknown". Attributes that begin with _ are not public."""

    _question: Question
    _settings: Settings
    answer: str = "unknown"
    model: dict[str, bool] | None = None
    partial_model: dict[str, bool] | None = None
    count: int | None = None
    models: list[dict[str, bool]] | None = None
    premises_inconsistent: bool | None = None
    minimal_premises: list[int] | None = None  # numbered from 1
    verified: bool = False
    _problem: ClauseSet | None = None
    _run: Run | None = None
    _gave_up: Message | None = None
    _unfinished: list[Message] = field(default_factory=list)  # extras that ran out of time
    _lang: str = "en"

    @property
    def steps(self) -> list[dict[str, object]]:
        """The steps of a traced run, as in the JSON output."""
        return [step.as_json(self._run.problem) for step in self._run.steps] if self._run else []

    @property
    def clauses(self) -> list[list[str]]:
        problem = self._problem
        return [list(map(problem.text, clause)) for clause in problem.clauses] if problem else []

    @property
    def reason(self) -> str | None:
        """Why the answer is unknown."""
        return self._gave_up.text(self._lang) if self._gave_up else None

    @property
    def warnings(self) -> list[str]:
        return [warning.text(self._lang) for warning in self._question.warnings]

    def __bool__(self) -> bool:
        if self.answer == "unknown":
            raise GaveUp(Message("the answer is unknown: {reason}", reason=self._gave_up))
        return self.answer == "yes"

    def __repr__(self) -> str:
        return f"Result(answer={self.answer!r}, model={self.model!r})"

    def as_json(self) -> dict[str, object]:
        """The object that --format json prints. It is the same in every language."""
        question, run = self._question, self._run
        data: dict[str, object] = {
            "query": question.kind,
            "formulas": [show(formula).ascii() for formula in question.given.formulas],
            "claims": [show(formula).ascii() for formula in question.claims],
            "engine": self._settings.engine,
            "answer": self.answer,
            "reason": self._gave_up and str(self._gave_up),
            "model": self.model,
            "partial_model": self.partial_model,
            "clauses": self.clauses,
            "verified": self.verified,
            "warnings": list(map(str, question.warnings)),
        }
        if question.kind == "entails":
            data["premises_inconsistent"] = self.premises_inconsistent
        if self.minimal_premises is not None:
            data["minimal_premises"] = self.minimal_premises
        if question.kind == "models":
            data["count"] = self.count
            if self.models is not None:
                data["models"] = self.models
        if run:
            data["statistics"] = dict(run.statistics)
        if self._settings.trace:
            data["steps"] = self.steps
            data["steps_omitted"] = run.step_count - len(run.steps) if run else 0
        return data

    def render(self, format: str = "text", lang: str | None = None, view: str | None = None) -> str:
        """The result as the command prints it: text, json, markdown, latex, html or dot."""
        from edusat.render.results import render_result

        return render_result(self, format, lang or self._lang, view)

    def _repr_html_(self) -> str:
        from edusat.render.results import for_notebook

        return for_notebook(self)
