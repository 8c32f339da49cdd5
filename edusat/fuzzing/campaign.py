"""A campaign: case after case until one fails, and then that one made small."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import count

from edusat.deadline import Deadline
from edusat.fuzzing.cases import Case, Finding, Subject
from edusat.fuzzing.families import draw, family_of
from edusat.fuzzing.shrinking import smallest
from edusat.fuzzing.trial import Trial, as_trial, run_checks, try_case
from edusat.fuzzing.workers import Workers


@dataclass(frozen=True)
class Plan:
    subject: Subject
    families: Sequence[str]
    seed: int
    timeout: float  # for one check
    numbers: range | None = None  # None goes on until the seconds are over
    seconds: float | None = None
    replayed: Case | None = None  # in place of drawn cases


@dataclass
class Report:
    plan: Plan
    answers: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    outcomes: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    cases: int = 0
    copies: int = 0
    seconds: float = 0
    interrupted: bool = False
    number: int = 0  # of the last case
    original: Finding | None = None
    finding: Finding | None = None  # the smallest form of it

    def total(self, outcome: str) -> int:
        return sum(outcomes[outcome] for outcomes in self.outcomes.values())

    @property
    def result(self) -> str:
        if self.finding:
            return "failed"
        answered = self.total("right") + self.total("no-model") + self.total("refused")
        return "passed" if answered and not self.interrupted else "unknown"

    def add(self, family: str, number: int, trial: Trial) -> None:
        self.cases += 1
        self.copies += trial.copied
        self.number = number
        self.answers[family]["failed" if trial.finding else trial.answer] += 1
        for check, outcome in trial.outcomes:
            self.outcomes[check][outcome] += 1
        self.original = self.finding = trial.finding


def run_campaign(plan: Plan, workers: Workers, advance: Callable[[float], None]) -> Report:
    """Results are taken in order, so the first failure is the same with any number of workers.

    `advance` is told of the progress: in cases if the plan numbers them, and else in seconds.
    """
    report, clock = Report(plan), Deadline()
    try:
        results = workers.run(_tasks(plan, clock), plan.timeout)
        for number, result in zip(plan.numbers or count(1), results, strict=False):
            family = family_of(number, plan.families)
            report.add(family, number, as_trial(result, plan.timeout))
            before, report.seconds = report.seconds, clock.elapsed()
            advance(1 if plan.numbers else report.seconds - before)
            if report.finding:
                break
    except KeyboardInterrupt:
        report.interrupted = True
    return report


def _tasks(plan: Plan, clock: Deadline) -> Iterator[Callable[[], Trial]]:
    if plan.replayed:
        yield partial(try_case, plan.subject, plan.replayed)
        return
    for number in plan.numbers or count(1):
        if plan.seconds is not None and clock.elapsed() >= plan.seconds:
            return
        yield partial(_try_number, plan, number)


def _try_number(plan: Plan, number: int) -> Trial:
    return try_case(plan.subject, draw(family_of(number, plan.families), plan.seed, number))


def shrink_finding(report: Report, workers: Workers, advance: Callable[[float], None]) -> None:
    """Put a smaller finding in the report. Ctrl-C keeps the smallest so far."""
    assert report.finding
    plan, check = report.plan, report.finding.check

    def attempt(case: Case, timeout: float) -> Finding | None:
        advance(1)
        [result] = workers.run([partial(run_checks, plan.subject, case, check)], timeout)
        return as_trial(result, timeout).finding

    with suppress(KeyboardInterrupt):
        for finding in smallest(report.finding, attempt, plan.timeout):
            report.finding = finding
