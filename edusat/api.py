"""The questions as Python functions. Formulas are text, sympy expressions, or lists of them."""

import math
from collections.abc import Sequence
from typing import TypedDict, Unpack

from edusat.deadline import Deadline
from edusat.engines.settings import Settings, require_choice, require_range, settings_from
from edusat.messages import LANGUAGES
from edusat.queries import decide, find_models
from edusat.question import ask
from edusat.result import Result


class Options(TypedDict, total=False):
    """The options of the commands, under the same names."""

    engine: str | None
    heuristic: str | None
    learn: str | None
    order: str | Sequence[str] | None
    max_flips: int | None
    noise: float | None
    seed: int | None
    trace: bool
    verify: bool
    timeout: float | None
    lang: str | None


def entails(
    premises: object,
    conclusion: object = None,
    *,
    explain: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Whether the conclusion follows. Without one, `premises` is a text such as "p->q, p |= q"."""
    arguments = [premises] if conclusion is None else [premises, conclusion]
    return _decide("entails", arguments, options, explain)


def sat(formulas: object, *, explain: bool = False, **options: Unpack[Options]) -> Result:
    """Whether the formulas have a model."""
    return _decide("sat", [formulas], options, explain)


def tautology(formula: object, **options: Unpack[Options]) -> Result:
    """Whether the formula is true under every assignment."""
    return _decide("tautology", [formula], options)


def equiv(first: object, second: object, **options: Unpack[Options]) -> Result:
    """Whether the two formulas have the same value under every assignment."""
    return _decide("equiv", [first, second], options)


def models(
    formulas: object, *, count: bool = False, limit: int | None = None, **options: Unpack[Options]
) -> Result:
    """The models, in `.models`, and their number, in `.count`. With `count`, only the number."""
    settings, deadline = _prepared(options)
    verify = options.get("verify", False)
    findings = find_models(ask("models", formulas), settings, deadline, verify, count, limit)
    return Result(findings, options.get("lang") or "en")


def _decide(kind: str, arguments: list[object], options: Options, explain: bool = False) -> Result:
    settings, deadline = _prepared(options)
    verify = options.get("verify", False)
    findings = decide(ask(kind, *arguments), settings, deadline, verify, explain)
    return Result(findings, options.get("lang") or "en")


def _prepared(options: Options) -> tuple[Settings, Deadline]:
    if unknown := sorted(options.keys() - Options.__annotations__.keys()):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    require_choice("lang", options.get("lang"), LANGUAGES)
    require_range("timeout", options.get("timeout"), 0, math.inf)
    return settings_from(options, bool(options.get("trace"))), Deadline(options.get("timeout"))
