"""Answering a question: clausal form, an engine, and the checks on what it finds."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from edusat.deadline import Deadline
from edusat.engines.options import TRACE
from edusat.engines.run import Run, run_engine
from edusat.engines.settings import Settings
from edusat.errors import INTERRUPTED, GaveUp, SelfCheckError
from edusat.logic.clausal import clausal_form
from edusat.logic.clauses import ClauseSet
from edusat.logic.formula import Formula, conjunction, evaluate, evaluate_rows, negation
from edusat.messages import Message
from edusat.queries.findings import Findings
from edusat.queries.question import Question
from edusat.queries.standard import links


def decide(
    question: Question,
    settings: Settings,
    deadline: Deadline | None = None,
    verify: bool = False,
    explain: bool = False,
) -> Findings:
    """Answer `sat`, `entails`, `tautology` or `equiv`."""
    if verify:
        from edusat.verify import oracle  # the browser page goes without it

        oracle.require_pysat()
    deadline = deadline or Deadline()
    result = Findings(question, settings)
    with unknown_if_given_up(result, deadline):
        problem = result.problem = clausal_form(question.formulas, question.variables, deadline)
        run = result.run = run_engine(problem, settings, deadline)
        if run.satisfiable is None:
            result.gave_up = run.gave_up
            return result
        if verify:
            oracle.confirm_verdict(problem.clauses, run.satisfiable, deadline)
            result.verified = True
        if run.satisfiable:
            with deadline.watching():
                result.model = _checked_model(question.formulas, run)
        result.answer = question.answer_if(run.satisfiable)
        if result.model is not None:
            if settings.record.honours(TRACE):
                result.partial_model = problem.values(run.literals)
            if question.query.has_premises:
                result.premises_inconsistent = False
            if question.is_chain:
                _find_first_false_link(result, result.model, deadline)
        else:
            _look_into_premises(result, problem, deadline, explain)
            if settings.refutation:
                _add_refutation(result, run, deadline)
    return result


def find_model(
    formulas: Sequence[Formula], variables: Sequence[str], deadline: Deadline
) -> dict[str, bool] | None:
    """A model by the default engine, or None if there is none. It raises GaveUp."""
    run = run_engine(clausal_form(formulas, variables, deadline), Settings(), deadline)
    if run.gave_up:
        raise GaveUp(run.gave_up)
    return _checked_model(formulas, run) if run.satisfiable else None


def _checked_model(formulas: Sequence[Formula], run: Run) -> dict[str, bool]:
    model = dict.fromkeys(run.problem.user_names, False) | run.problem.values(run.literals)
    check_models(formulas, [model])
    return model


def _find_first_false_link(result: Findings, model: dict[str, bool], deadline: Deadline) -> None:
    """The engine's model breaks some link of the chain, but perhaps not the first that is false."""
    for number, link in enumerate(links(result.question.claims), 1):
        if evaluate(link, model):
            try:
                other = find_model([negation(link)], result.question.variables, deadline)
            except GaveUp:
                result.unfinished.append(Message("There was no time to find the first false link."))
                return
            if other is None:
                continue
            result.model, result.partial_model = other, None
        result.false_link = number
        return


def _look_into_premises(
    result: Findings, problem: ClauseSet, deadline: Deadline, explain: bool
) -> None:
    """The verdict stands even if there is no time for this."""
    premises = len(result.question.given.formulas)
    if result.question.query.has_premises:
        pairs = zip(problem.clauses, problem.origins, strict=True)
        alone = ClauseSet(problem.names, [clause for clause, place in pairs if place < premises])
        consistent = run_engine(alone, Settings(), deadline).satisfiable
        if consistent is None:
            result.unfinished.append(
                Message("There was no time to see whether the premises are consistent.")
            )
        else:
            result.premises_inconsistent = not consistent
    if explain:
        from edusat.engines.minimal import minimal_subset

        try:
            result.minimal_premises = [n + 1 for n in minimal_subset(problem, premises, deadline)]
        except GaveUp:
            result.unfinished.append(Message("There was no time to find a minimal set."))


def _add_refutation(result: Findings, run: Run, deadline: Deadline) -> None:
    """The verdict stands even if the refutation is over budget."""
    if run.settings.record.is_for_refuting:
        result.refutation = run
        return
    from edusat.engines.course.resolution_cdcl import run_of_refutation

    try:
        result.refutation = run_of_refutation(run, deadline)
    except GaveUp:
        result.unfinished.append(Message("The refutation is too long to show."))


def check_models(formulas: Sequence[Formula], models: list[dict[str, bool]]) -> None:
    """Evaluate the input itself, so that a fault in the clausal form is caught as well."""
    if not models:
        return
    columns: Mapping[str, int] = models[0]
    if len(models) > 1:
        columns = {name: int("".join("01"[each[name]] for each in models), 2) for name in columns}
    every_row = (1 << len(models)) - 1
    if evaluate_rows(conjunction(formulas), columns, every_row) != every_row:
        raise SelfCheckError(Message("the model that was found does not satisfy the input"))


@contextmanager
def unknown_if_given_up(result: Findings, deadline: Deadline) -> Iterator[None]:
    try:
        yield
    except GaveUp as reason:
        result.gave_up = reason.message
    except KeyboardInterrupt:
        if not deadline.takes_interrupts:
            raise
        result.answer, result.model, result.gave_up = "unknown", None, INTERRUPTED
