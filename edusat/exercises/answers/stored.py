"""An answer as it is kept: by the page, in a handed-in file, and as `check --answer` takes it.

A typed answer is its text. Any other is the text of a JSON object, which has variables by name:

    {"type": "verdict", "verdict": "no", "witnesses": [{"p": false, "q": true}]}
    {"type": "models", "models": [{"p": true}, {"p": false, "q": true}]}
    {"type": "count", "count": 3}
    {"type": "classes", "classes": ["contingent"]}
    {"type": "table", "columns": ["p", "¬p"], "rows": ["10", "0?"]}
    {"type": "boxes", "texts": ["¬(p ∧ q)", "¬p ∨ ¬q"]}
    {"type": "run", "clauses": [["~p"]], "steps": [{"rule": "unit", "literal": "~p", "clause": 1}],
     "verdict": "sat"}
    {"type": "version-1", "text": "no: p=0, q=1"}    what the first page saved (tapped_text.py)

Files keep these, so a later version must still read them.
"""

import json
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from edusat.engines.course.procedure import Step
from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.answers import tapped_text
from edusat.exercises.answers.text import no_such_variable, too_long
from edusat.exercises.answers.values import Answer, Boxes, Claim, Classes, Count, Models, Run, Table
from edusat.exercises.exercise import Exercise
from edusat.logic.clauses import Clause, ClauseSet, merged
from edusat.logic.notation import show
from edusat.messages import Message
from edusat.queries.assignments import Values
from edusat.queries.classifying import CLASSES
from edusat.words import excerpt

T = TypeVar("T")
Fields = dict[str, Any]

_OPENING = re.compile(r'\s*+\{\s*+"type"\s*+:\s*+"')
_VERSION_1 = "version-1"
_VERSION_1_CHARACTERS = 50_000  # it marked no longer answer


def packed(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def fields_in(kept: str) -> Fields | None:
    """None for a typed text."""
    if '"type"' not in kept or not kept.lstrip().startswith("{"):
        return None
    try:
        fields = json.loads(kept, object_pairs_hook=_each_key_once)
        packed(fields).encode()  # which refuses half a character, and may go less deep
    except (ValueError, RecursionError):
        return None
    return fields if isinstance(fields.get("type"), str) else None


def _each_key_once(pairs: list[tuple[str, object]]) -> Fields:
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError
    return fields


def of_version_1(text: str) -> str:
    if not text.strip() or len(text) > _VERSION_1_CHARACTERS or fields_in(text):
        return text
    return packed({"type": _VERSION_1, "text": text})


def keep(answer: Answer, exercise: Exercise) -> str:
    return answer if isinstance(answer, str) else packed(_fields_of(answer, exercise))


def _fields_of(answer: Answer, exercise: Exercise) -> Fields:
    match answer:
        case Claim(consistent, witnesses):
            word = exercise.question.answer_if(consistent)
            return {"type": "verdict", "verdict": word, "witnesses": witnesses}
        case Models(listed):
            return {"type": "models", "models": listed}
        case Count(number):
            return {"type": "count", "count": number}
        case Classes(possible):
            return {"type": "classes", "classes": sorted(possible)}
        case Table(columns, rows):
            lines = ["".join(tapped_text.SIGNS[cell] for cell in row) for row in rows]
            return {"type": "table", "columns": [str(show(x)) for x in columns], "rows": lines}
        case Boxes(texts):
            return {"type": "boxes", "texts": texts}
    assert isinstance(answer, Run), "a working is kept as its boxes"
    problem, fields = exercise.problem, dict[str, Any](type="run")
    if answer.clauses is not None:
        fields["clauses"] = [list(map(problem.text, each)) for each in answer.clauses]
    fields["steps"] = [_step_fields(step, problem) for step in answer.steps]
    if answer.verdict is not None:
        fields["verdict"] = "sat" if answer.verdict else "unsat"
    return fields


def _step_fields(step: Step, problem: ClauseSet) -> Fields:
    fields = replace(step, result=None).as_json(problem)
    if step.remaining is not None:
        fields["remaining"] = [list(map(problem.text, each)) for each in step.remaining]
    return fields


def restore(kept: str, exercise: Exercise) -> Answer:
    """Raises InputError for one that is damaged, or was given to another exercise."""
    fields = fields_in(kept)
    if len(kept if fields is None else packed(fields)) > limits.ANSWER_CHARACTERS:
        raise too_long(limits.ANSWER_CHARACTERS)
    if fields is None:
        if _OPENING.match(kept):
            raise _damaged()
        return kept
    name = fields.pop("type")
    if name == _VERSION_1:
        text = _only(fields, text=str)["text"]
        return tapped_text.taps_in(text, exercise) or text
    if name not in _TYPES:
        raise _damaged()
    value, read = _TYPES[name]
    if value not in exercise.task.takes:
        raise InputError(Message("this is an answer to another kind of exercise"))
    return read(_Reader(exercise), fields)


def _damaged() -> InputError:
    return InputError(Message("the saved answer is damaged"))


def _a(kind: type[T], data: object) -> T:
    if type(data) is not kind:  # so that true is no number
        raise _damaged()
    return data


def _only(fields: object, optional: Collection[str] = (), **kinds: type) -> Fields:
    """An object with just these keys. A key that was passed over could change the meaning."""
    found = _a(dict, fields)
    if not kinds.keys() - optional <= found.keys() <= kinds.keys():
        raise _damaged()
    return {key: _a(kinds[key], value) for key, value in found.items()}


def _one_of(choices: Mapping[str, T], word: object) -> T:
    if _a(str, word) not in choices:
        raise _damaged()
    return choices[str(word)]


def _number(data: object, lowest: int) -> int:
    if (number := _a(int, data)) < lowest:
        raise _damaged()
    return number


class _Reader:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise

    @cached_property
    def _numbers(self) -> dict[str, int]:
        names = self.exercise.task.variables(self.exercise)
        return {name: number for number, name in enumerate(names, 1)}

    def _variable(self, name: object) -> int:
        if _a(str, name) not in self._numbers:
            raise InputError(no_such_variable(str(name), self._numbers))
        return self._numbers[str(name)]

    def _values(self, data: object) -> Values:
        return {name: _a(bool, x) for name, x in _a(dict, data).items() if self._variable(name)}

    def _literal(self, data: object) -> int:
        text = _a(str, data)
        return -self._variable(text[1:]) if text.startswith("~") else self._variable(text)

    def _clause(self, data: object) -> Clause:
        return merged(map(self._literal, _a(list, data)))

    def claim(self, data: Fields) -> Claim:
        fields = _only(data, verdict=str, witnesses=list)
        meanings = {self.exercise.question.answer_if(each): each for each in (True, False)}
        witnesses = list(map(self._values, fields["witnesses"]))
        return Claim(_one_of(meanings, fields["verdict"]), witnesses)

    def models(self, data: Fields) -> Models:
        return Models(list(map(self._values, _only(data, models=list)["models"])))

    def count(self, data: Fields) -> Count:
        return Count(_number(_only(data, count=int)["count"], 0))

    def classes(self, data: Fields) -> Classes:
        names = {name: name for name in CLASSES}
        possible = frozenset(_one_of(names, x) for x in _only(data, classes=list)["classes"])
        if not 0 < len(possible) < len(CLASSES):
            raise _damaged()
        return Classes(possible)

    def table(self, data: Fields) -> Table:
        fields = _only(data, columns=list, rows=list)
        known = tapped_text.columns_of(self.exercise)
        for title in fields["columns"]:
            if _a(str, title) not in known:
                problem = Message("this exercise has no column '{title}'", title=excerpt(title))
                raise InputError(problem)
        rows = [[_one_of(tapped_text.CELLS, x) for x in _a(str, row)] for row in fields["rows"]]
        table = Table([known[title] for title in fields["columns"]], rows)
        if not tapped_text.is_whole(table, self.exercise):
            raise _damaged()
        return table

    def boxes(self, data: Fields) -> Boxes:
        return Boxes([_a(str, text) for text in _only(data, texts=list)["texts"]])

    def run(self, data: Fields) -> Run:
        fields = _only(data, ("clauses", "verdict"), clauses=list, steps=list, verdict=str)
        # A guided step of resolution also says its pivot, which a typed one need not.
        allowed = {
            rule.name: {*rule.fields, *["variable"] * ("parents" in rule.fields)}
            for rule in self.exercise.start().rules
        }
        run = Run([self._step(each, allowed) for each in fields["steps"]])
        if "verdict" in fields:
            run.verdict = _one_of({"sat": True, "unsat": False}, fields["verdict"])
        if "clauses" in fields:
            run.clauses = list(map(self._clause, fields["clauses"]))
        return run

    def _step(self, data: object, allowed: dict[str, set[str]]) -> Step:
        fields = dict(_a(dict, data))
        rule = _a(str, fields.pop("rule", None))
        if rule not in allowed:
            raise InputError(Message("this procedure has no rule '{rule}'", rule=excerpt(rule)))
        if not fields.keys() <= allowed[rule]:
            raise _damaged()
        readers: dict[str, Callable[[Any], Any]] = {
            "literal": self._literal,
            "variable": self._variable,
            "literals": self._clause,
            "clause": lambda x: _number(x, 1),
            "level": lambda x: _number(x, 0),
            "parents": lambda x: tuple(_number(each, 1) for each in _a(list, x)),
            "remaining": lambda x: tuple(map(self._clause, _a(list, x))),
        }
        return Step(rule, **{key: _one_of(readers, key)(value) for key, value in fields.items()})


_TYPES: dict[str, tuple[type, Callable[[_Reader, Fields], Answer]]] = {
    "verdict": (Claim, _Reader.claim),
    "models": (Models, _Reader.models),
    "count": (Count, _Reader.count),
    "classes": (Classes, _Reader.classes),
    "table": (Table, _Reader.table),
    "boxes": (Boxes, _Reader.boxes),
    "run": (Run, _Reader.run),
}
