"""Reading a sheet, which may have been written by hand, and saying what is wrong with it."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from edusat import files
from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.checking import judge
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.kinds.catalogue import RUN, TASKS, every_mistake, kind_named, own_options
from edusat.exercises.kinds.formula import MEANINGS
from edusat.exercises.setting import ASK, PROCEDURE_OPTIONS, checked, refuse_strangers, terms_of
from edusat.exercises.sheet import VERSION, Item, Sheet
from edusat.exercises.sheet_toml import Mangled, read_toml, single_quotes
from edusat.messages import Message, joined
from edusat.options import Option
from edusat.queries.query import Query
from edusat.queries.question import Question, ask, implied_query
from edusat.queries.standard import ENTAILS, EQUIV
from edusat.reading.arguments import NOTATION
from edusat.words import excerpt, identity, pieces, squeezed

Fields = Mapping[str, Any]

_SHEET_KEYS = ("version", "title", "instructions", "credit", "exercise")
_SYNONYMS = {
    "exercises": "exercise", "variants": "variant", "id": "name", "kind": "query", "type": "query",
    "formula": "input", "formulas": "input", "premises": "input", "clauses": "input",
    "marks": "points", "description": "text", "key": "input", "sentence": "text",
    "variables": "meanings",
}  # fmt: skip
_MOST_POINTS = 1_000_000


def read_sheet(
    path: str, advance: Callable[[float], None] = lambda amount: None
) -> tuple[Sheet, list[Message]]:
    """The sheet, and the warnings about its formulas."""
    text = files.read_text(path)
    with _within(path):
        data = read_toml(text)
        _check_version(data)
        fields = _known(data, _SHEET_KEYS)
        tables = _tables(fields, "exercise")
        if not tables:
            raise InputError(Message("it has no exercise; begin each with [[exercise]]"))
        if len(tables) > limits.EXERCISES:
            raise _too_many("exercise", limits.EXERCISES)
        if sum(len(_tables(_loosely(table), "variant")) for table in tables) > limits.VARIANTS:
            raise _too_many("exercise.variant", limits.VARIANTS)
        items = [_item(table, place, advance) for place, table in enumerate(tables, 1)]
        sheet = Sheet(items, _text(fields, "title"), _text(fields, "instructions"), _credit(fields))
        _check_names(sheet)
    warnings = [
        _in_exercise(item.name, warning)
        for item in items
        for warning in item.exercise.question.warnings
    ]
    return sheet, warnings


@contextmanager
def _within(name: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(Message("{name}: {problem}", name=name, problem=error.message)) from None


def _in_exercise(name: str, problem: Message) -> Message:
    where = Message("exercise {name}", name=name)
    return Message("{name}: {problem}", name=where, problem=problem)


def _check_version(data: Fields) -> None:
    """Before anything else, since a newer sheet may have keys that mean nothing here."""
    given = _loosely(data).get("version", VERSION)
    match = re.fullmatch(r"([1-9][0-9]{0,8})(?:\.0)?", str(given))
    if not match:
        raise InputError(Message("'version' is that of the format: write version = 1"))
    if int(match[1]) > VERSION:
        raise InputError(
            Message(
                "this sheet is of version {version}, and this edusat reads up to version {known};"
                " upgrade edusat",
                version=match[1],
                known=VERSION,
            )
        )


def _loosely(table: Fields) -> Fields:
    """With each key under its proper name, before the keys are checked."""
    return {_SYNONYMS.get(key.lower(), key.lower()): value for key, value in table.items()}


def _known(table: Fields, keys: Collection[str]) -> Fields:
    fields: dict[str, Any] = {}
    for typed, value in table.items():
        key = _SYNONYMS.get(typed.lower(), typed.lower())
        if key.replace("-", "_") in keys:  # as on the command line
            key = key.replace("-", "_")
        if key not in keys:
            raise InputError(
                Message(
                    "there is no key '{key}' here; try: {keys}",
                    key=excerpt(typed),
                    keys=", ".join(get_close_matches(key[:40], keys, 1, 0.75) or keys),
                )
            )
        if key in fields:
            raise InputError(Message("'{key}' is given twice, under two names", key=key))
        fields[key] = value
    return fields


def _tables(fields: Fields, key: str) -> list[Fields]:
    """[[exercise]], but also one [exercise], or tables that are named like [exercise.first]."""
    value = fields.get(key, [])
    if isinstance(value, dict) and all(isinstance(each, dict) for each in value.values()):
        label = "name" if key == "exercise" else "student"
        return [{label: name} | table for name, table in value.items()]
    tables = value if isinstance(value, list) else [value]
    if not all(isinstance(table, dict) for table in tables):
        raise InputError(Message("'{key}' must be a table, in double brackets", key=key))
    return tables


def _text(fields: Fields, key: str) -> str:
    value = fields.get(key, "")
    if type(value) not in (str, Mangled, int):
        raise InputError(Message("'{key}' must be a text between quotes", key=key))
    return str(value).strip()


def _value(fields: Fields, option: Option) -> object:
    key = option.name
    if option.type is tuple:
        return _formulas(fields, key)
    if option is MEANINGS and isinstance(fields[key], dict):
        meanings = {name: " ".join(_text(fields[key], name).split()) for name in fields[key]}
        return "\n".join(f"{name}: {text}" for name, text in meanings.items())
    if type(fields[key]) is bool:
        value = str(fields[key]).lower()
    else:
        value = (
            _text(fields, key).lower()
            if option.choices() or option.type is bool
            else _text(fields, key)
        )
    if option.type is bool:
        return _choice(key, value, ("true", "false")) == "true"
    return _choice(key, option.aliases.get(value, value), option.choices())


def _choice(key: str, value: str, choices: Collection[str]) -> str | None:
    if value and choices and value not in choices:
        raise InputError(
            Message(
                "'{key}' cannot be '{value}'; choose one of: {choices}",
                key=key,
                value=excerpt(value),
                choices=", ".join(choices),
            )
        )
    return value or None


def _number(value: object, key: str, highest: int) -> Fraction:
    if isinstance(value, str) and re.fullmatch(r"[0-9]{1,7}(?:[.,][0-9]{1,2})?", value):
        value = float(value.replace(",", "."))
    if type(value) in (int, float) and isinstance(value, int | float) and 0 <= value <= highest:
        return Fraction(str(value))
    raise InputError(Message("'{key}' must be a number from 0 to {high}", key=key, high=highest))


def _credit(fields: Fields) -> dict[str, Fraction]:
    table = fields.get("credit", {})
    if not table:
        return {}
    if not isinstance(table, dict):
        raise InputError(Message("'credit' must be a table, under [credit]"))
    return {key: _number(value, key, 1) for key, value in _known(table, every_mistake()).items()}


def _item(table: Fields, place: int, advance: Callable[[float], None]) -> Item:
    name = str(_loosely(table).get("name", place))
    with _within(Message("exercise {name}", name=excerpt(name))):
        fields = _known(table, _exercise_keys())
        exercise = _exercise(fields)
        exercise.task.require_possible(exercise)
        if exercise.kind.is_set_in_words:
            _check_words(fields)
        if "answer" in fields:
            _check_answer(exercise, fields["answer"])
        points = _number(fields.get("points", 1), "points", _MOST_POINTS)
        if (points * 100).denominator != 1:
            raise InputError(Message("'points' can have two decimals at most"))
        item = Item(_text(fields, "name") or str(place), exercise, points, _text(fields, "text"))
        for each in _tables(fields, "variant"):
            variant = _known(each, ("student", *_question_keys()))
            student = _text(variant, "student")
            if not student or student in item.variants:
                raise InputError(Message("each variant needs a 'student' of its own"))
            with _within(excerpt(student)):
                question = _question(variant, exercise.question.query, exercise.question.notation)
                item.variants[student] = checked(exercise.with_question(question))
                exercise.task.require_possible(item.variants[student])
            advance(1)
    return item


def _check_words(fields: Fields) -> None:
    if not _text(fields, "text"):
        raise InputError(Message("'text' is missing: it is the sentence to put into logic"))
    if _tables(fields, "variant"):
        raise InputError(Message("a sentence to put into logic has no variants"))


def _options() -> list[Option]:
    return [ASK, NOTATION, *PROCEDURE_OPTIONS, *own_options()]


def _question_keys() -> list[str]:
    queries = (kind_named(name).query for name in TASKS if name != RUN)
    return list({argument.key: None for query in queries for argument in query.arguments})


def _exercise_keys() -> list[str]:
    options = [option.name for option in _options()]
    return ["name", "query", *_question_keys(), *options, "points", "text", "answer", "variant"]


def _exercise(fields: Fields) -> Exercise:
    values = {each.name: _value(fields, each) for each in _options() if each.name in fields}
    name = _choice("query", TASKS.proper_name(_text(fields, "query").lower()), list(TASKS))
    if name == RUN:
        values["ask"] = values.get("ask") or Ask.STEPS
    kind = kind_named(_implied_query(fields).name if name in (None, RUN) else str(name))
    refuse_strangers(kind, values, own_options())
    terms = terms_of(kind, values)
    notation = NOTATION.read(values.get("notation"))
    return checked(terms.for_question(_question(fields, kind.query, notation)))


def _implied_query(fields: Fields) -> Query:
    """A second argument tells by its key which query it belongs to."""
    for query in (ENTAILS, EQUIV):
        if query.arguments[1].key in fields:
            return query
    return implied_query([_formulas(fields, "input")])


def _check_answer(exercise: Exercise, expected: object) -> None:
    """No marking uses the teacher's answer, but a wrong one betrays a slip in the formulas."""
    asked = Ask.VERDICT if Ask.VERDICT in exercise.kind.asks else Ask.ANSWER
    judgement = judge(replace(exercise, ask=asked), str(expected))
    if not judgement.is_right:
        why = joined(judgement.feedback, " ")
        raise InputError(Message("its 'answer' does not pass the check. {why}", why=why))


def _formulas(fields: Fields, key: str) -> str:
    """A text, a list of formulas, or a list of clauses that are lists of literals."""
    if key not in fields:
        raise InputError(Message("'{key}' is missing", key=key))
    value = fields[key]
    if isinstance(value, list) and value and all(isinstance(each, list) for each in value):
        clauses = (", ".join(_formula(x, key) for x in clause) for clause in value)
        text = "{{" + "}, {".join(clauses) + "}}"
    else:
        every = value if isinstance(value, list) else [value]
        text = ",\n".join(_formula(each, key) for each in every)
    return text


def _formula(value: object, key: str) -> str:
    _text({key: value}, key)
    if isinstance(value, Mangled):
        raise InputError(single_quotes())
    return str(value)


def _question(fields: Fields, query: Query, notation: str | None) -> Question:
    first, *others = keys = [argument.key for argument in query.arguments]
    for key in fields.keys() - {"student", *keys}:
        if key in _question_keys():
            raise InputError(
                Message("'{key}' has no place in '{query}'", key=key, query=query.name)
            )
    if query.split and not any(key in fields for key in others):
        try:
            return ask(query, _formulas(fields, first), notation=notation)
        except InputError as error:
            if "place" in error.message.values:  # a syntax error says more
                raise
            raise InputError(Message("'{key}' is missing", key=others[0])) from None
    return ask(query, *(_formulas(fields, key) for key in keys), notation=notation)


def _check_names(sheet: Sheet) -> None:
    """Columns and rows are matched by loose spellings, so names must differ by more than that."""
    names = [(item.name, squeezed(pieces(item.name))) for item in sheet.items]
    students = [(student, identity(student)) for student in sheet.students]
    for spellings in (names, students):
        seen: dict[str, str] = {}
        for name, key in spellings:
            if key in seen:
                raise InputError(
                    Message(
                        "the names '{one}' and '{other}' are too alike; change one",
                        one=excerpt(seen[key]),
                        other=excerpt(name),
                    )
                )
            seen[key] = name


def _too_many(table: str, limit: int) -> InputError:
    return InputError(Message("[[{table}]] is past the limit of {limit}", table=table, limit=limit))
