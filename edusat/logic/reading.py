"""One argument, in any of the forms that it may take, as formulas."""

import re
from collections.abc import Iterable
from pathlib import Path

from edusat import files, limits
from edusat.errors import InputError
from edusat.logic.formula import Formula, conjunction, disjunction, negation, variable
from edusat.logic.parser import Formulas, parse
from edusat.messages import Message

_GLUED = re.compile(r"[a-zA-Z][0-9]*(?:[vV][p-zP-Z][0-9]*)+|[p-t](?:[yo][p-r])+")


def read(given: object, name: Message | str | None = None) -> Formulas:
    """Text, a path, a sympy expression, or a list of texts and expressions."""
    if isinstance(given, Formulas):
        return given
    if isinstance(given, str):
        return parse(given, name)
    if isinstance(given, Path):
        return read_file(given)
    if isinstance(given, list | tuple | set | frozenset):
        items = given if isinstance(given, list | tuple) else sorted(given, key=str)
        return merged([read(item, name) for item in items])
    from edusat.logic.sympy_bridge import from_sympy

    return from_sympy(given)


def read_file(path: str | Path, relaxed: bool = False) -> Formulas:
    """A file of formulas or clauses, or a DIMACS file, whose variable 7 becomes x7."""
    from edusat.logic.dimacs import looks_like_dimacs, parse_dimacs

    data = files.read_bytes(path, limits.TEXT_BYTES)
    name = Message("standard input") if str(path) == "-" else str(path)
    if not looks_like_dimacs(data):
        found = parse(files.decode(data), name)
        if not data.strip():
            found.warnings.append(
                Message("{path} is empty, and is read as the empty set", path=name)
            )
        return found
    dimacs = parse_dimacs(data, str(path), relaxed)
    if dimacs.variable_count > limits.NAMED_VARIABLES:
        raise InputError(
            Message(
                "{path} has more variables than the limit of {limit}; use 'edusat solve' for it",
                path=name,
                limit=limits.NAMED_VARIABLES,
            )
        )
    names = [f"x{number}" for number in range(1, dimacs.variable_count + 1)]
    literals = {number: variable(each) for number, each in enumerate(names, 1)}
    literals |= {-number: negation(each) for number, each in literals.items()}
    clauses = [disjunction([literals[each] for each in clause]) for clause in dimacs.clauses()]
    return Formulas(clauses, names, True, list(dimacs.warnings))


def merged(parts: list[Formulas]) -> Formulas:
    return Formulas(
        [formula for part in parts for formula in part.formulas],
        list({name: None for part in parts for name in part.variables}),
        bool(parts) and all(part.is_clause_set for part in parts),
        [warning for part in parts for warning in part.warnings],
    )


def single(given: Formulas) -> Formula:
    """The one formula of an argument. A clause set stands for its conjunction."""
    if given.is_clause_set or len(given.formulas) == 1:
        return conjunction(given.formulas)
    if not given.formulas:
        raise InputError(Message("a formula is missing; write one, such as 'p -> q'"))
    raise InputError(
        Message(
            "one formula was expected, but there are {count}; join them with & or |",
            count=len(given.formulas),
        )
    )


def doubtful_names(names: Iterable[str]) -> list[Message]:
    """A warning for each kind of name that is likely to be a slip."""
    spellings: dict[str, str] = {}
    found: dict[str, Message] = {}
    for name in names:
        other = spellings.setdefault(name.lower(), name)
        if other != name and "case" not in found:
            found["case"] = Message(
                "'{one}' and '{other}' are two different variables", one=other, other=name
            )
        if "glued" not in found and _GLUED.fullmatch(name):
            found["glued"] = Message(
                "'{name}' is read as one variable; for a connective, put spaces around it",
                name=name,
            )
    return list(found.values())
