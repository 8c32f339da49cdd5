"""The language of this run of the command."""

import locale
import os
import sys
from importlib import import_module
from itertools import pairwise

from edusat.messages import LANGUAGES, translate

current = "en"

_CLICK_MODULES = ("core", "decorators", "exceptions", "formatting", "parser", "types")


def choose(arguments: list[str]) -> None:
    """--lang is read before the other options, so that an error in them is translated too."""
    global current
    words = [word for argument in arguments for word in _split_option(argument)]
    asked = [value for flag, value in pairwise(words) if flag == "--lang"]
    current = asked[-1].lower() if asked and asked[-1].lower() in LANGUAGES else _from_locale()
    # click looks for compiled catalogues of the system; point it at ours instead.
    for name in _CLICK_MODULES:
        vars(import_module(f"click.{name}")).update(_=translated, ngettext=_translated_plural)


def translated(text: str) -> str:
    return translate(text, current)


def _translated_plural(one: str, many: str, count: int) -> str:
    return translated(one if count == 1 else many)


def _split_option(argument: str) -> list[str]:
    return argument.split("=", 1) if argument.startswith("--lang=") else [argument]


def _from_locale() -> str:
    variables = ("LC_ALL", "LC_MESSAGES", "LANG")
    name = next(filter(None, map(os.environ.get, variables)), "")
    if name not in ("C", "POSIX"):
        name = os.environ.get("LANGUAGE") or name
    if not name and sys.platform == "win32":
        name = locale.getlocale()[0] or ""  # such as "Spanish_Spain"
    return "es" if name.lower().startswith(("es", "spanish")) else "en"
