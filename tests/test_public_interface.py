"""Programs rely on all of this. The file that pins it may gain lines, but never lose one."""

import inspect

import click
from support import ROOT, every_command

import edusat
import edusat.testing
import edusat.textbook
from edusat.api.options import Options
from edusat.queries import ALIASES

PINNED = ROOT / "tests/public-interface.txt"


def public_interface():
    for module in (edusat, edusat.testing, edusat.textbook):
        for name in module.__all__:
            yield f"{module.__name__}.{name}"
            if inspect.isfunction(function := getattr(module, name)):
                for place, each in enumerate(inspect.signature(function).parameters.values()):
                    where = f"{place}: " * (each.kind == each.POSITIONAL_OR_KEYWORD)
                    yield f"{module.__name__}.{name}({where}{each.name})"
    yield from (f"keyword {name}" for name in Options.__annotations__)
    reports = edusat.sat("p"), edusat.cnf("p"), edusat.practice("p")
    for report in (*reports, edusat.check("sat", "p", answer="p")):
        yield from (f"{type(report).__name__}.{name}" for name in dir(report) if name[0] != "_")
    yield from (f"edusat {alias} = {name}" for alias, name in ALIASES.items())
    for path, command in every_command():
        for parameter in command.params:
            for word in parameter.opts:
                word = word.upper() if isinstance(parameter, click.Argument) else word
                for choice in getattr(parameter.type, "choices", [""]):
                    yield f"edusat {' '.join(path)} {word} {choice}".strip()


def test_the_public_interface_is_the_pinned_one():
    pinned, actual = set(PINNED.read_text(encoding="utf-8").splitlines()), set(public_interface())
    assert sorted(pinned - actual) == [], "these are promised to users"
    assert sorted(actual - pinned) == [], f"add these to {PINNED.name} if they are meant to stay"
