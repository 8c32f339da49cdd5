"""Answers that are typed: a box for each step towards a normal form, a formula, or a number."""

from typing import Any

from edusat.exercises.answers.tapped_text import spelled
from edusat.exercises.answers.values import Answer, Boxes
from edusat.exercises.exercise import Ask
from edusat.messages import Message
from edusat.web.bridge.forms.form import Form


class TypedForm(Form):
    """The page keeps the texts itself, so that nothing typed waits for Python."""

    def fits(self) -> bool:
        return True

    def shows(self, answer: Answer) -> bool:
        return True

    def after(self, answer: Answer | None, tap: dict[str, Any]) -> Answer | None:
        return answer  # it has no buttons

    def parts(self, answer: Answer | None, lang: str) -> list[dict[str, Any]]:
        return [self.box(lang) | {"text": spelled(answer or "", self.exercise)}]

    def box(self, lang: str) -> dict[str, Any]:
        how = self.exercise.task.how_to_answer(self.exercise)
        rows = 6 if self.exercise.ask == Ask.STEPS else 2
        return {"part": "text", "label": how.text(lang), "rows": rows}


class WorkingForm(TypedForm):
    def parts(self, answer: Answer | None, lang: str) -> list[dict[str, Any]]:
        how = Message("Write a line for each step. The last line is your answer.")
        texts = answer.texts if isinstance(answer, Boxes) else [answer or ""]
        return [{"part": "lines", "label": how.text(lang), "texts": texts or [""]}]


class FormulaForm(TypedForm):
    def box(self, lang: str) -> dict[str, Any]:
        return {"part": "text", "label": "", "rows": 1}


class NumberForm(TypedForm):
    def box(self, lang: str) -> dict[str, Any]:
        return {"part": "number", "label": Message("Number of models").text(lang)}
