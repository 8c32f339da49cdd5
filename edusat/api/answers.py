"""A Python object as the answer to an exercise.

What edusat's own results hold becomes a value directly, whatever the variables are called. An
object that is no answer to this kind of exercise is written out, and the reader says so.
"""

from collections.abc import Mapping
from decimal import Decimal

from edusat.api import classifying
from edusat.api.forms import NormalForm
from edusat.errors import InputError
from edusat.exercises.answers.stored import packed, restore
from edusat.exercises.answers.tapped_text import is_whole
from edusat.exercises.answers.text import no_such_variable
from edusat.exercises.answers.values import Answer, Claim, Classes, Count, Models, Table, Working
from edusat.exercises.exercise import Exercise
from edusat.logic.formula import (
    AND,
    FALSE,
    TRUE,
    Formula,
    conjunction,
    flattened,
    is_literal,
    negation,
    variable,
    variables_of,
)
from edusat.logic.given import Formulas
from edusat.logic.names import canonical
from edusat.logic.notation import show, show_values
from edusat.messages import Message
from edusat.queries.assignments import Assignments, Values
from edusat.queries.standard import TAUTOLOGY
from edusat.reading.arguments import read, single
from edusat.reading.vocabulary import VALUES
from edusat.words import excerpt, folded


def answer_of(given: object, exercise: Exercise) -> Answer:
    if isinstance(given, Mapping) and isinstance(given.get("type"), str):
        return restore(packed(given), exercise)
    return _value_of(given, exercise) or _as_text(given)


def _value_of(given: object, exercise: Exercise) -> Answer | None:
    takes = exercise.task.takes
    if isinstance(given, classifying.Table) and Table in takes:
        return _table(given, exercise)
    if isinstance(given, classifying.Classification) and Classes in takes:
        return Classes(frozenset([given.class_]))
    if isinstance(given, classifying.Classification) and exercise.question.query is TAUTOLOGY:
        found = given.countermodel
        return Claim(False, []) if found is None else _assignments([found], exercise)
    if isinstance(given, classifying.Classification | classifying.Table):
        raise InputError(Message("this is an answer to another kind of exercise"))
    if isinstance(given, int) and Count in takes:
        return None if isinstance(given, bool) or given < 0 else Count(given)
    if isinstance(given, int):
        return _formula(TRUE if given else FALSE, exercise) if given in (0, 1) else None
    members = [given] if isinstance(given, Mapping) else given
    if isinstance(members, list | tuple) and all(isinstance(x, str | Mapping) for x in members):
        has_texts = any(isinstance(each, str) for each in members)
        return None if has_texts else _assignments(list(members), exercise)
    formula = given._worked.formula() if isinstance(given, NormalForm) else single(read(given))
    return _formula(formula, exercise)


def _formula(formula: Formula, exercise: Exercise) -> Answer | None:
    """A constant is also a yes or a no, and a conjunction of literals an assignment."""
    takes = exercise.task.takes
    if Working in takes:
        return Working([Formulas([formula], variables_of([formula]))])
    if formula in (TRUE, FALSE) and Claim in takes:
        return Claim((formula == TRUE) == (exercise.question.answer_if(True) == "yes"), [])
    if formula == FALSE and Models in takes:
        return Models([])
    literals = set(flattened(formula, AND))
    if not all(map(is_literal, literals)):
        return None
    values = {each.name or each.operands[0].name: bool(each.name) for each in literals}
    return _assignments([values], exercise) if len(values) == len(literals) else None


def _assignments(given: list[Mapping[str, object]], exercise: Exercise) -> Answer | None:
    question, takes = exercise.question, exercise.task.takes
    places = {name: place for place, name in enumerate(question.variables)}
    listed: list[Values] = []
    for each in given:
        each = {key: value for key, value in each.items() if value is not None}
        values = {_variable(key, question.variables): _truth(each[key]) for key in each}
        if len(values) < len(each):
            raise InputError(Message("this assignment has one variable twice"))
        listed.append({name: values[name] for name in sorted(values, key=places.__getitem__)})
    if Working in takes and not any(listed):
        return _formula(TRUE, exercise)  # an empty collection has no clause
    if Claim in takes:
        return Claim(True, listed or [{}])
    if Models in takes and listed == [{}]:
        # An empty dict is both an empty collection and the assignment that leaves all free.
        denied = negation(conjunction(question.formulas))
        return Models(listed if Assignments(question.variables).example(denied) is None else [])
    return Models(listed) if Models in takes else None


def _variable(key: object, variables: list[str]) -> str:
    if key in variables:
        return str(key)
    name = canonical(str(key))
    alike = [each for each in variables if each.lower() == name.lower()]
    if name not in alike and len(alike) != 1:
        raise InputError(no_such_variable(name, variables))
    return name if name in alike else alike[0]


def _truth(value: object) -> bool:
    """To Python "0" and "False" are true."""
    if not isinstance(value, str):
        return bool(value)
    if folded(value) not in VALUES:
        raise InputError(
            Message("'{cell}' is not a truth value; write 1 or 0", cell=excerpt(value))
        )
    return VALUES[folded(value)]


def _table(given: classifying.Table, exercise: Exercise) -> Table | None:
    table = given._table
    columns = table.subformulas() if given._subformulas else given._question.formulas
    rows: list[list[bool | None]] = [[*x.values(), *cells] for x, cells in table.rows(columns)]
    value = Table([*map(variable, table.names), *columns], rows)
    is_ours = set(table.names) <= set(exercise.question.variables)
    return value if is_ours and is_whole(value, exercise) else None


def _as_text(given: object) -> str:
    if isinstance(given, str):
        return given
    if isinstance(given, NormalForm):
        return given.formula
    if isinstance(given, classifying.Classification | classifying.Table):
        return given.render("markdown")
    if isinstance(given, bool):
        return "true" if given else "false"
    if isinstance(given, int):
        return str(Decimal(given))  # str refuses a very long int
    if isinstance(given, Mapping):
        return "{" + str(show_values({str(name): bool(x) for name, x in given.items()})) + "}"
    if isinstance(given, list | tuple) and all(isinstance(x, str | Mapping) for x in given):
        return "\n".join(map(_as_text, given)) or "∅"
    return str(show(single(read(given))))
