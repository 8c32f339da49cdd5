"""A propositional-logic solver for teaching.

>>> import edusat
>>> edusat.entails("p->q, q->(p&q), p->r", "q->r").answer
'yes'
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"
__all__ = [
    "Check",
    "Classification",
    "EdusatError",
    "GaveUp",
    "InputError",
    "NormalForm",
    "Practice",
    "Result",
    "SelfCheckError",
    "Table",
    "check",
    "classify",
    "cnf",
    "dnf",
    "entails",
    "equiv",
    "models",
    "nnf",
    "practice",
    "sat",
    "table",
    "tautology",
]

from edusat.errors import EdusatError, GaveUp, InputError, SelfCheckError

_MODULES = {
    "checking": ("Check", "check"),
    "classifying": ("Classification", "Table", "classify", "table"),
    "forms": ("NormalForm", "cnf", "dnf", "nnf"),
    "dialogue": ("Practice",),
    "practising": ("practice",),
    "questions": ("entails", "equiv", "models", "sat", "tautology"),
    "result": ("Result",),
}

if TYPE_CHECKING:
    from edusat.api.checking import Check, check
    from edusat.api.classifying import Classification, Table, classify, table
    from edusat.api.dialogue import Practice
    from edusat.api.forms import NormalForm, cnf, dnf, nnf
    from edusat.api.practising import practice
    from edusat.api.questions import entails, equiv, models, sat, tautology
    from edusat.api.result import Result
else:

    def __getattr__(name: str) -> object:
        # Loaded on first use, so that a command which parses no formula starts quickly.
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"edusat.api.{module}"), name)
        raise AttributeError(f"module 'edusat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
