"""Random options for the engines, and how a report names them."""

from dataclasses import replace
from functools import cache

from edusat.engines.fast import INTERVALS, SWITCHES, Options
from edusat.engines.options import NOISE, ORDER, PHASE, PRIORITY
from edusat.engines.settings import Settings
from edusat.fuzzing.cases import Case
from edusat.queries.comparison import every_variant

# At its usual interval, a technique would never have a turn on a small case.
_SHORT_INTERVALS = (1, 1, 2, 3, 5, 10, 30)
_FLIPS = 300
# At its usual length, the search for a shorter refutation would take most of a campaign's time.
_SHORT_SEARCHES = (0, 300, 1_000, 3_000, 10_000)


def fast_options(case: Case, purpose: str) -> Options:
    """Each option has a chance of its own, so a new one leaves saved cases as they were."""
    if case.chance(purpose).random() < 0.1:
        return Options()
    chosen: dict[str, int] = {
        name: case.chance(f"{purpose} {name}").random() < 0.8 for name in SWITCHES
    }
    for name in INTERVALS:
        chance = case.chance(f"{purpose} {name}")
        if chance.random() < 0.85:
            chosen[name] = chance.choice(_SHORT_INTERVALS)
    return Options(**chosen)  # type: ignore[arg-type]


@cache
def _variants() -> list[Settings]:
    return list(every_variant())


def engine_settings(case: Case, engine: str, names: list[str]) -> Settings:
    chance = case.chance(engine)
    settings = chance.choice([each for each in _variants() if each.engine == engine])
    if settings.record.honours(NOISE):
        noise = chance.choice((0, 0.2, 0.5, 1))
        return replace(settings, max_flips=_FLIPS, noise=noise, seed=chance.randrange(100))
    if settings.record.is_for_refuting and chance.random() < 0.98:
        settings = replace(settings, comparisons_a_search=chance.choice(_SHORT_SEARCHES))
    if settings.record.honours(ORDER) and chance.random() < 0.5:
        order = sorted(names, key=lambda _: chance.random())
        if settings.record.honours(PHASE):  # an order of decisions has signs, and may be partial
            order = [chance.choice(("", "~")) + name for name in order if chance.random() < 0.6]
        settings = replace(settings, order=tuple(order))
    if settings.record.honours(PHASE):
        settings = replace(settings, phase=chance.choice([None, *PHASE.choices()]))
    if settings.record.honours(PRIORITY):
        settings = replace(settings, priority=chance.choice([None, *PRIORITY.choices()]))
    return settings


def described(options: Options | Settings) -> str:
    """Those that are not at their default."""
    defaults = vars(type(options)())
    return ", ".join(
        f"{name}={' '.join(value) if isinstance(value, tuple) else value}"
        for name, value in vars(options).items()
        if value != defaults[name]
    )
