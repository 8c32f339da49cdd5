"""All that was found out about a question. The API shows a part of it, as a Result."""

from dataclasses import dataclass, field

from edusat.engines.run import Run
from edusat.engines.settings import Settings
from edusat.logic.clauses import ClauseSet
from edusat.logic.notation import show
from edusat.messages import Message
from edusat.queries.question import Question


@dataclass
class Findings:
    """`answer` is "yes", "no" or "unknown"."""

    question: Question
    settings: Settings
    answer: str = "unknown"
    model: dict[str, bool] | None = None
    partial_model: dict[str, bool] | None = None
    count: int | None = None
    models: list[dict[str, bool]] | None = None
    premises_inconsistent: bool | None = None
    minimal_premises: list[int] | None = None  # numbered from 1
    false_link: int | None = None  # the first of a chain of equivalences, from 1
    verified: bool = False
    verified_count: dict[str, int] | None = None  # {"exactly": 12} or {"more_than": 10000}
    problem: ClauseSet | None = None
    run: Run | None = None
    refutation: Run | None = None  # by resolution, if one was asked for
    gave_up: Message | None = None
    unfinished: list[Message] = field(default_factory=list)  # extras that ran out of time

    @property
    def steps(self) -> list[dict[str, object]]:
        """The steps of a traced run, as in the JSON output."""
        return [step.as_json(self.run.problem) for step in self.run.steps] if self.run else []

    @property
    def clauses(self) -> list[list[str]]:
        return self.problem.texts() if self.problem else []

    def as_json(self) -> dict[str, object]:
        """The object that --format json prints. It is the same in every language."""
        question, run = self.question, self.run
        data: dict[str, object] = {
            "query": question.query.name,
            "formulas": [show(formula).ascii() for formula in question.given.formulas],
            "claims": [show(formula).ascii() for formula in question.claims],
            "engine": self.settings.engine,
            "answer": self.answer,
            "reason": self.gave_up and str(self.gave_up),
            "model": self.model,
            "partial_model": self.partial_model,
            "clauses": self.clauses,
            "verified": self.verified,
            **question.notes(),
        }
        if question.query.has_premises:
            data["premises_inconsistent"] = self.premises_inconsistent
        if question.is_chain:
            data["false_link"] = self.false_link
        if self.minimal_premises is not None:
            data["minimal_premises"] = self.minimal_premises
        if question.query.counts_models:
            data["count"] = self.count
            data["projection"] = question.projection
            data["verified_count"] = self.verified_count
            if self.models is not None:
                data["models"] = self.models
        if run:
            data["statistics"] = dict(run.statistics)
        if self.settings.trace:
            data["steps"] = self.steps
            data["steps_omitted"] = run.step_count - len(run.steps) if run else 0
        if self.settings.refutation:
            proof = self.refutation
            data["refutation"] = proof and [step.as_json(proof.problem) for step in proof.steps]
        return data
