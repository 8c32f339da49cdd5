"""Which engine to run and how, checked so that no option is ever ignored."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from edusat.errors import InputError
from edusat.messages import Message

# Each engine, with the options that only some engines honour.
ENGINES = {
    "fast": (),
    "dpll": ("trace", "heuristic"),
    "cdcl": ("trace", "heuristic", "learn"),
    "dpll-pure": ("trace",),
    "dpll-rules": ("trace",),
    "davis-putnam": ("trace", "order"),
    "walksat": ("trace", "max_flips", "noise"),
}
ALIASES = {"dp": "davis-putnam"}
HEURISTIC_NAMES = ("alphabetical", "greedy", "moms")
LEARNING_SCHEMES = ("decisions", "first-uip")
DEFAULT_FLIPS, DEFAULT_NOISE = 100_000, 0.5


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

    def __post_init__(self) -> None:
        given = [
            option
            for option in ("heuristic", "learn", "order", "max_flips", "noise", "trace")
            if getattr(self, option) is not None and getattr(self, option) is not False
        ]
        engine = ALIASES.get(self.engine, self.engine) or _default_engine(given)
        object.__setattr__(self, "engine", engine)
        require_choice("engine", engine, tuple(ENGINES))
        require_choice("heuristic", self.heuristic, HEURISTIC_NAMES)
        require_choice("learn", self.learn, LEARNING_SCHEMES)
        require_range("max-flips", self.max_flips, 0, 2**62, whole=True)
        require_range("noise", self.noise, 0, 1)
        require_range("seed", self.seed, -math.inf, math.inf, whole=True)
        if (engine, self.heuristic) == ("dpll-pure", "alphabetical"):
            given.remove("heuristic")  # that is how it decides
        for option in given:
            if option not in ENGINES[engine]:
                raise InputError(
                    Message(
                        "the engine '{engine}' cannot honour --{option}; these can: {engines}",
                        engine=engine,
                        option=option.replace("_", "-"),
                        engines=", ".join(name for name in ENGINES if option in ENGINES[name]),
                    )
                )


def _default_engine(given: list[str]) -> str:
    # WalkSAT cannot show inconsistency, so it runs only when it is asked for by name.
    able = (name for name in ENGINES if name != "walksat" and set(given) <= set(ENGINES[name]))
    return next(able, "dpll" if {"trace", "heuristic"} & set(given) else "fast")


def require_choice(option: str, value: object, choices: tuple[str, ...]) -> None:
    if value is not None and value not in choices:
        raise InputError(
            Message(
                "--{option} cannot be '{value}'; choose one of: {choices}",
                option=option,
                value=str(value),
                choices=", ".join(choices),
            )
        )


def require_range(option: str, value: object, low: float, high: float, whole: bool = False) -> None:
    if value is None:
        return
    if not isinstance(value, int if whole else (int, float)) or not low <= value <= high:
        raise InputError(
            Message(
                "--{option} cannot be {value}; it goes from {low} to {high}",
                option=option,
                value=repr(value),
                low=low,
                high="∞" if high >= 2**62 else high,
            )
        )


def settings_from(options: Mapping[str, Any], trace: bool = False) -> Settings:
    """The settings among a command's or a function's options. An order may be one text: "r, q"."""
    order = options.get("order")
    if isinstance(order, str):
        order = order.replace(",", " ").split()
    return Settings(
        options.get("engine") or "",
        options.get("heuristic"),
        options.get("learn"),
        None if order is None else tuple(map(str, order)),
        options.get("max_flips"),
        options.get("noise"),
        options.get("seed"),
        trace,
    )
