"""A choice among the three classes of formula."""

from typing import Any

from edusat.exercises.answers.values import Answer, Classes
from edusat.messages import Message
from edusat.queries.classifying import CONTINGENT, CONTRADICTION, TAUTOLOGY
from edusat.web.bridge.buttons import Button
from edusat.web.bridge.forms.form import Form, choices

_LABELS = {
    TAUTOLOGY: Message("Tautology"),
    CONTINGENT: Message("Contingent"),
    CONTRADICTION: Message("Contradiction"),
}


class ClassForm(Form):
    def shows(self, answer: Answer) -> bool:
        return isinstance(answer, Classes) and len(answer.possible) == 1

    def after(self, answer: Classes | None, tap: dict[str, Any]) -> Classes:
        return Classes(frozenset([tap["word"]]))

    def parts(self, answer: Classes | None, lang: str) -> list[dict[str, Any]]:
        said = answer.possible if answer else ()
        buttons = [Button(text, {"word": word}, word in said) for word, text in _LABELS.items()]
        return [choices(Message("Your answer"), buttons, lang)]
