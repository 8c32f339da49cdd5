"""A DIMACS file as the argument of a question.

Its variable 7 is x7, or has the name that a comment gives it. Which of the two is meant depends
on the rest of the question, and so does whether a comment about counting matters.
"""

from dataclasses import dataclass, replace
from itertools import islice
from typing import TYPE_CHECKING

from edusat.deadline import paced
from edusat.errors import InputError
from edusat.logic.formula import Formula, conjunction, disjunction, negation, variable
from edusat.logic.given import Formulas
from edusat.logic.names import canonical
from edusat.messages import Message
from edusat.reading.dimacs_comments import Comments
from edusat.reading.dimacs_gates import NotAnEncoding, without_auxiliaries
from edusat.reading.parser import parse
from edusat.reading.sets import merged
from edusat.reading.spellings import KINDS
from edusat.words import excerpt

if TYPE_CHECKING:
    from edusat.reading.dimacs import Dimacs

_MOST_QUOTED = 5


@dataclass(kw_only=True)
class DimacsArgument(Formulas):
    """The clauses over x1, x2…, with all that is needed to read them in the other way."""

    path: Message | str
    dimacs: "Dimacs"
    comments: Comments


@dataclass(kw_only=True)
class ListArgument(Formulas):
    """A list in Python that has a file among its members."""

    members: list[Formulas]


def dimacs_argument(path: Message | str, dimacs: "Dimacs", comments: Comments) -> DimacsArgument:
    names = [f"x{number}" for number in range(1, dimacs.variable_count + 1)]
    clauses, warnings = _clauses(dimacs, names), list(dimacs.warnings)
    return DimacsArgument(
        clauses, names, True, warnings, path=path, dimacs=dimacs, comments=comments
    )


def in_question(
    parts: list[Formulas], counts_models: bool, projects: bool = False
) -> list[Formulas]:
    """All the arguments of a question, with each DIMACS file read as that question means it.

    If the question `projects`, a variable is hidden when any file leaves it out of its count.
    """
    groups = [part.members if isinstance(part, ListArgument) else [part] for part in parts]
    members = [member for group in groups for member in group]
    settled = _settled(members, counts_models, projects)
    each = iter(settled)
    found = [list(islice(each, len(group))) for group in groups]
    arguments = [merged(group) if len(group) > 1 else group[0] for group in found]
    hidden: set[str] = set()
    for member, read in zip(members, settled, strict=True):
        if projects and isinstance(member, DimacsArgument):
            hidden |= _hidden(member, read)
    return [replace(argument, hidden=hidden) if hidden else argument for argument in arguments]


def _settled(parts: list[Formulas], counts_models: bool, projects: bool) -> list[Formulas]:
    tables = [_names(part) if isinstance(part, DimacsArgument) else [] for part in parts]
    settled = list(parts)
    for place, part in enumerate(parts):
        if not isinstance(part, DimacsArgument):
            continue
        if counts_models:
            part = _with_warnings(part, *_about_projection(part, projects), *_about_weights(part))
        if projects:
            part = _with_shown_auxiliaries(part)
        others = [other for other in range(len(parts)) if other != place]
        named = [tables[other] for other in others if tables[other]]
        if tables[place] and named:
            settled[place] = _beside_a_named_file(part, tables[place], named[0])
        else:
            used = [name for other in others for name in parts[other].variables]
            settled[place] = _beside_formulas(part, tables[place], used)
    return settled


def _names(file: DimacsArgument) -> list[str]:
    """The names in order, if the comments name every variable, and no two alike. One whose name
    cannot be a variable keeps its number."""
    written = file.comments.names_in_order()
    if file.comments.names_clash or not file.comments.names or len(written) != len(file.variables):
        return []
    usable = list(map(_as_variable, paced(written)))
    names = [name or numbered for name, numbered in zip(usable, file.variables, strict=True)]
    return names if any(usable) and len(set(names)) == len(names) else []


def _as_variable(text: str) -> str:
    if text.isascii() and text.isalnum() and text[0].isalpha() and text.lower() not in KINDS:
        return text  # there may be half a million
    try:
        found = parse(text)
    except InputError:
        return ""
    is_alone = len(found.formulas) == 1 and not found.left_out and " " not in text
    return found.formulas[0].name if is_alone else ""


def _beside_a_named_file(file: DimacsArgument, names: list[str], others: list[str]) -> Formulas:
    if any(ours != theirs for ours, theirs in zip(names, others, strict=False)):
        why = Message(
            "the variables of the two files are matched by the names in their comments;"
            " to match them by number, remove those comments"
        )
        file = _with_warnings(file, why)
    return _named(file, names)


def _beside_formulas(file: DimacsArgument, names: list[str], used: list[str]) -> Formulas:
    """`used` is the variables of the other arguments."""
    if not names:
        ignored = set(file.comments.names_in_order()).difference(file.variables)
        for name in filter(ignored.__contains__, used):
            why = Message(
                "{path}: the comments do not give every variable a name of its own, so '{name}'"
                " is not a variable of the file; write x1 for variable 1, and so on",
                path=file.path,
                name=name,
            )
            return _with_warnings(file, why)
        return file
    name_of, taken = dict(zip(file.variables, names, strict=True)), set(names)
    numbered = [each for each in used if name_of.get(each, each) != each]
    for each in numbered:
        if each not in taken:
            why = Message(
                "{path}: '{numbered}' is read as variable {number}, so the names in the comments"
                " are not used; to use them, write '{name}' for that variable",
                path=file.path,
                numbered=each,
                number=each[1:],
                name=name_of[each],
            )
            return _with_warnings(file, why)
    if numbered:
        why = Message(
            "{path}: '{numbered}' is read as the variable that a comment names so;"
            " for variable {number}, write '{name}'",
            path=file.path,
            numbered=numbered[0],
            number=numbered[0][1:],
            name=name_of[numbered[0]],
        )
        file = _with_warnings(file, why)
    return _named(file, names)


def _named(file: DimacsArgument, names: list[str]) -> Formulas:
    pairs = zip(file.comments.names_in_order(), names, file.variables, strict=True)
    unusable = (
        (text, name) for text, name, numbered in pairs if name == numbered != canonical(text)
    )
    for text, name in islice(unusable, _MOST_QUOTED):
        why = Message(
            "{path}: '{name}' cannot be the name of a variable, so that one is called {numbered}",
            path=file.path,
            name=excerpt(text),
            numbered=name,
        )
        file = _with_warnings(file, why)
    if auxiliaries := file.comments.auxiliaries:
        own = names[:-auxiliaries]
        try:
            formulas = without_auxiliaries(file.dimacs.clauses(), _literals(own), auxiliaries)
            return Formulas([conjunction(formulas)], own, False, file.warnings)
        except NotAnEncoding:
            why = Message(
                "{path}: the auxiliary variables are not defined as 'edusat cnf' defines them,"
                " so they are read as ordinary variables",
                path=file.path,
            )
            file = _with_warnings(file, why)
    if names == file.variables:
        return file
    return Formulas(_clauses(file.dimacs, names), names, True, file.warnings)


def _hidden(file: DimacsArgument, read: Formulas) -> set[str]:
    """The variables that the file leaves out of the count, by their names in the question."""
    shown = file.comments.shown
    if shown is None:
        return set()
    return {name for number, name in enumerate(read.variables, 1) if number not in shown}


def _with_shown_auxiliaries(file: DimacsArgument) -> DimacsArgument:
    """An auxiliary variable that is to be counted must stay a variable."""
    last_own = len(file.variables) - file.comments.auxiliaries
    if any(last_own < number <= len(file.variables) for number in file.comments.shown or ()):
        return replace(file, comments=replace(file.comments, auxiliaries=0))
    return file


def _about_projection(file: DimacsArgument, projects: bool) -> list[Message]:
    comment, shown = file.comments.projection, file.comments.shown
    if comment is None:
        return []
    if not projects:
        why = Message(
            "{path}: “{comment}” asks for the models over only some variables;"
            " only 'edusat models' follows it, and here all the variables are used",
            path=file.path,
            comment=comment,
        )
    elif shown is None:
        why = Message(
            "{path}: “{comment}” asks for the models over only some variables, but the file does"
            " not list them as in “c p show 1 2 0”; edusat counts over all the variables",
            path=file.path,
            comment=comment,
        )
    elif strangers := [number for number in shown if number > len(file.variables)]:
        why = Message(
            "{path}: “{comment}” lists {number}, but the last variable is {last};"
            " edusat ignores the numbers above it",
            path=file.path,
            comment=comment,
            number=min(strangers),
            last=len(file.variables),
        )
    else:
        return []
    return [why]


def _about_weights(file: DimacsArgument) -> list[Message]:
    found = []
    if file.comments.weights:
        found.append(
            Message(
                "{path}: “{comment}” asks for a weighted count;"
                " edusat ignores the weights, and counts each model as 1",
                path=file.path,
                comment=file.comments.weights,
            )
        )
    return found


def _with_warnings(file: DimacsArgument, *warnings: Message) -> DimacsArgument:
    return replace(file, warnings=[*file.warnings, *warnings])


def _clauses(dimacs: "Dimacs", names: list[str]) -> list[Formula]:
    literals = _literals(names)
    return [disjunction([literals[each] for each in clause]) for clause in dimacs.clauses()]


def _literals(names: list[str]) -> dict[int, Formula]:
    positive = {number: variable(name) for number, name in enumerate(names, 1)}
    return positive | {-number: negation(each) for number, each in positive.items()}
