"""What a form is. It draws an answer's value, and each tap gives the next. None is no answer."""

from abc import ABC, abstractmethod
from typing import Any

from edusat.exercises.answers.values import Answer
from edusat.exercises.exercise import Exercise
from edusat.logic.names import natural_key
from edusat.logic.notation import Math, Name
from edusat.messages import Message
from edusat.queries.assignments import Values
from edusat.render.document import Text, written
from edusat.render.formats.html import inline
from edusat.web.bridge.buttons import Button, drawn

MOST_VARIABLES = 100


class Form(ABC):
    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.names = sorted(exercise.question.variables, key=natural_key)

    @abstractmethod
    def shows(self, answer: Answer) -> bool:
        """Whether its buttons could have made this. Only such an answer is given to the others."""

    @abstractmethod
    def after(self, answer: Any, tap: dict[str, Any]) -> Answer | None: ...

    @abstractmethod
    def parts(self, answer: Any, lang: str) -> list[dict[str, Any]]:
        """What the page draws, from top to bottom."""

    def fits(self) -> bool:
        """Whether the exercise is small enough for buttons."""
        return len(self.names) <= MOST_VARIABLES

    def switches(self, label: Text, values: Values, lang: str, **tap: object) -> dict[str, Any]:
        """A 0 and a 1 for each variable. To tap the one that is on leaves the variable free."""
        rows = [
            {
                "name": name,
                "html": inline(Math(Name(name)), lang),
                "buttons": drawn(
                    [_switch(name, each, values, tap) for each in (False, True)], lang
                ),
            }
            for name in self.names
        ]
        return {"part": "switches", "label": written(label, lang), "rows": rows}


def _switch(name: str, value: bool, values: Values, tap: dict[str, object]) -> Button:
    is_on = values.get(name) == value
    change = {**tap, "variable": name, "value": None if is_on else value}
    return Button(int(value), change, is_on, name=f"{name} = {value:d}")


def switched(values: Values, tap: dict[str, Any]) -> Values:
    changed = values | {tap["variable"]: tap["value"]}
    return {name: changed[name] for name in sorted(changed) if changed[name] is not None}


def choices(label: Text, buttons: list[Button], lang: str) -> dict[str, Any]:
    return {"part": "choices", "label": written(label, lang), "buttons": drawn(buttons, lang)}


def note(text: Message, lang: str) -> dict[str, Any]:
    return {"part": "note", "label": text.text(lang)}
