"""Listing and counting the models of a question."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

from edusat import limits
from edusat.deadline import Deadline
from edusat.engines.enumeration import (
    model_count,
    partial_models,
    projected_count,
    projected_models,
    total_of,
)
from edusat.engines.run import run_engine
from edusat.engines.settings import Settings
from edusat.errors import GaveUp, InputError
from edusat.logic.clausal import clausal_form
from edusat.logic.clauses import ClauseSet
from edusat.messages import Message
from edusat.options import require_range
from edusat.queries.answering import check_models, unknown_if_given_up
from edusat.queries.findings import Findings
from edusat.queries.question import Question

# Someone who asks for a few models should not wait for a count that may be far harder.
SECONDS_TO_COUNT_A_SAMPLE = 10


def find_models(
    question: Question,
    settings: Settings,
    deadline: Deadline | None = None,
    verify: bool = False,
    count_only: bool = False,
    limit: int | None = None,
) -> Findings:
    """Count the models and, unless `count_only`, list them up to a limit."""
    _check_model_options(settings, count_only, limit)
    if verify:
        from edusat.verify import oracle  # the browser page goes without it

        oracle.require_pysat()
    if settings.trace:
        settings = replace(settings, all_models=True)
    deadline = deadline or Deadline()
    result = Findings(question, settings)
    with unknown_if_given_up(result, deadline):
        problem = result.problem = clausal_form(question.formulas, question.variables, deadline)
        names = problem.user_names if question.projection is None else question.projection
        shown = _numbers(problem, question.projection)
        variables = max(len(names), 1)
        if limit is None:
            most = min(limits.LISTED_MODELS, max(limits.LISTED_VALUES // variables, 1))
        else:
            most = min(limit, limits.MOST_LISTED_VALUES // variables)
        wanted = 1 if count_only else most + 1  # one more shows whether the list is whole
        if settings.trace:
            run = result.run = run_engine(problem, settings, deadline)
            if run.gave_up:
                raise GaveUp(run.gave_up)
        partial: Iterable[Sequence[int]]
        if shown is not None:
            partial = projected_models(problem, shown, settings, deadline)
        elif result.run:
            partial = result.run.partial_models
        else:
            partial = partial_models(problem, settings, deadline)
        found = _checked(question, names, islice(_total_models(problem, names, partial), wanted))
        count: int | None = None
        if len(found) < wanted:
            count = len(found)
        elif result.run and shown is None:
            count = total_of(result.run.partial_models, problem)
        elif limit is None:
            count = _count(problem, shown, settings, deadline)
        else:
            with suppress(GaveUp):
                count = _count(
                    problem, shown, settings, deadline.at_most(SECONDS_TO_COUNT_A_SAMPLE)
                )
        if verify:
            result.verified_count = _verified_count(problem, shown, count, deadline)
            result.verified = True
        listed = sorted(found[:most], key=lambda model: list(model.values()), reverse=True)
        result.answer, result.count = question.answer_if(bool(found)), count
        result.model = next(iter(listed or found), None)
        result.models = None if count_only else listed
    return result


def _check_model_options(settings: Settings, count_only: bool, limit: int | None) -> None:
    require_range("limit", limit, 0, limits.MOST_LISTED_VALUES, whole=True)
    if not settings.record.is_complete:
        raise InputError(Message("WalkSAT cannot tell when it has found every model"))
    if count_only and limit is not None:
        raise InputError(Message("--limit shortens the list, and --count prints none; choose one"))


def _numbers(problem: ClauseSet, projection: list[str] | None) -> list[int] | None:
    if projection is None:
        return None
    names = set(projection)
    return [number for number, name in enumerate(problem.user_names, 1) if name in names]


def _count(
    problem: ClauseSet, shown: list[int] | None, settings: Settings, deadline: Deadline
) -> int:
    if shown is None:
        return model_count(problem, settings, deadline)
    return projected_count(problem, shown, settings, deadline)


def _total_models(
    problem: ClauseSet, names: list[str], partial: Iterable[Sequence[int]]
) -> Iterator[dict[str, bool]]:
    """Free variables take both values if they are among `names`, and otherwise just one."""
    all_false = dict.fromkeys(problem.user_names, False)
    for literals in partial:
        assigned = problem.values(literals)
        free = [name for name in names if name not in assigned]
        for values in product((True, False), repeat=len(free)):
            yield all_false | assigned | dict(zip(free, values, strict=True))


def _checked(
    question: Question, names: list[str], models: Iterator[dict[str, bool]]
) -> list[dict[str, bool]]:
    """The models over `names`. They are checked whole, a few at a time if the rest is dropped."""
    if not question.given.hidden:
        whole = list(models)
        check_models(question.formulas, whole)
        return whole
    found = []
    while some := list(islice(models, max(limits.LISTED_VALUES // len(question.variables), 1))):
        check_models(question.formulas, some)
        found += [{name: model[name] for name in names} for model in some]
    return found


def _verified_count(
    problem: ClauseSet, shown: list[int] | None, count: int | None, deadline: Deadline
) -> dict[str, int]:
    """What PySAT confirms. With no count, there are models, but there was no time to count them."""
    from edusat.verify import oracle

    oracle.confirm_verdict(problem.clauses, count != 0, deadline)
    if count is None:
        return {"more_than": 0}
    if oracle.confirm_count(problem, count, deadline, shown):
        return {"exactly": count}
    return {"more_than": oracle.COUNTED_MODELS}
