"""Which engine to run and how, checked so that no option is ever ignored."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from edusat.engines.catalogue import DEFAULT_ENGINE, DEFAULT_PROCEDURE, ENGINES
from edusat.engines.engine import Engine
from edusat.engines.options import (
    ALL_MODELS,
    COURSE_OPTIONS,
    ENGINE,
    ENGINE_OPTIONS,
    EVERY_OPTION,
    HEURISTIC,
    ORDER,
    REFUTATION,
    SEED,
    TRACE,
)
from edusat.engines.order import has_negation
from edusat.errors import InputError
from edusat.messages import Message
from edusat.options import Option, read_options


@dataclass(frozen=True)
class Settings:
    """An engine left empty is `fast`, or else the first that honours the other options."""

    engine: str = ""
    heuristic: str | None = None
    learn: str | None = None
    order: tuple[str, ...] | None = None
    max_flips: int | None = None
    noise: float | None = None
    seed: int | None = None
    trace: bool = False
    clause_sets: bool | None = None
    phase: str | None = None
    priority: str | None = None
    all_models: bool | None = None
    refutation: bool | None = None
    # What a search for a shorter refutation may spend. It is no option: only the fuzzer sets it.
    comparisons_a_search: int = 400_000

    def __post_init__(self) -> None:
        values = read_options((*EVERY_OPTION, SEED), vars(self))
        given = [option for option in EVERY_OPTION if option.name in values]
        values["engine"] = ENGINE.read(self.engine or None) or _default_engine(given, values)
        vars(self).update(values)
        for option in given:
            is_its_way = self.record.fixed.get(option.name) == values[option.name]
            if not is_its_way and not self.record.honours(option):
                able = (name for name, engine in ENGINES.items() if engine.honours(option))
                if option is ALL_MODELS:
                    raise _finds_one_model(self.engine, able)
                raise cannot_honour(self.engine, option.dashed, able)

    @property
    def record(self) -> Engine:
        return ENGINES[self.engine]

    @property
    def title(self) -> Message | str:
        return self.record.title or self.engine


def _default_engine(given: list[Option], values: Mapping[str, Any]) -> str:
    if not given:
        return DEFAULT_ENGINE
    # An engine that cannot show inconsistency runs only when it is asked for by name.
    able = {
        name: engine
        for name, engine in ENGINES.items()
        if engine.is_complete and all(map(engine.honours, given))
    }
    preferred = [name for name in able if set(given) & set(able[name].first_choice_for)]
    if has_negation(values.get(ORDER.name, ())):
        preferred = []  # only an order of decisions has signs
    fallback = DEFAULT_PROCEDURE if TRACE in given or HEURISTIC in given else DEFAULT_ENGINE
    return [*preferred, *able, fallback][0]


def _finds_one_model(engine: str, able: Iterable[str]) -> InputError:
    return InputError(
        Message(
            "the steps of '{engine}' do not lead to every model; the steps of these do: {engines}",
            engine=engine,
            engines=", ".join(able),
        )
    )


def cannot_honour(engine: str, option: str, able: Iterable[str]) -> InputError:
    return InputError(
        Message(
            "the engine '{engine}' cannot honour --{option}; these can: {engines}",
            engine=engine,
            option=option,
            engines=", ".join(able),
        )
    )


def not_by_hand(engine: str) -> InputError:
    return InputError(
        Message("the engine '{engine}' is not done by hand, step by step", engine=engine)
    )


def settings_from(
    options: Mapping[str, Any], trace: bool = False, all_models: bool = False
) -> Settings:
    """The settings among the options of a command, a sheet or a function."""
    values = read_options((*ENGINE_OPTIONS, SEED, REFUTATION), options)
    trace = trace or REFUTATION.name in values
    return Settings(
        options.get("engine") or "", trace=trace, all_models=all_models or None, **values
    )


def course_settings(options: Mapping[str, Any], all_models: bool = False) -> Settings:
    """The settings of a procedure that is done by hand: `dpll`, unless an option needs another."""
    values = read_options(COURSE_OPTIONS, options)
    if all_models:
        values[ALL_MODELS.name] = True
    settings = Settings(options.get("engine") or ("" if values else DEFAULT_PROCEDURE), **values)
    if not settings.record.procedure:
        raise not_by_hand(settings.engine)
    return settings
