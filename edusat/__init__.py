"""A propositional-logic solver for teaching.

>>> import edusat
>>> edusat.entails("p->q, q->(p&q), p->r", "q->r").answer
'yes'
"""

from typing import TYPE_CHECKING

__version__ = "0.1.0"
__all__ = [
    "EdusatError",
    "GaveUp",
    "InputError",
    "Result",
    "SelfCheckError",
    "entails",
    "equiv",
    "models",
    "sat",
    "tautology",
]

from edusat.errors import EdusatError, GaveUp, InputError, SelfCheckError

if TYPE_CHECKING:
    from edusat.api import entails, equiv, models, sat, tautology
    from edusat.result import Result
else:

    def __getattr__(name: str) -> object:
        # Loaded on first use, so that a command which parses no formula starts quickly.
        if name not in __all__:
            raise AttributeError(f"module 'edusat' has no attribute {name!r}")
        from edusat import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
