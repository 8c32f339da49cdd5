"""A list of models, each of which may leave variables free."""

from typing import Any

from edusat.exercises.answers.values import Answer, Models
from edusat.messages import Message
from edusat.web.bridge.buttons import Button
from edusat.web.bridge.forms.form import Form, choices, note, switched


class ModelsForm(Form):
    """An empty row waits at the end of the list. It is no part of the answer."""

    def shows(self, answer: Answer) -> bool:
        return isinstance(answer, Models) and all(answer.listed)

    def after(self, answer: Models | None, tap: dict[str, Any]) -> Models | None:
        if "has_none" in tap:
            return Models([]) if tap["has_none"] else None
        rows = [*(answer.listed if answer else []), {}]
        place = min(tap["row"], len(rows) - 1)
        rows[place] = switched(rows[place], tap)
        return Models(list(filter(None, rows))) if any(rows) else None

    def parts(self, answer: Models | None, lang: str) -> list[dict[str, Any]]:
        parts, has_none, rows = [], answer == Models([]), answer.listed if answer else []
        if not has_none:
            how = Message("A variable that you leave without a value stands for both values.")
            parts.append(note(how, lang))
            for row, values in enumerate([*rows, {}]):
                label = Message("Model {number}", number=row + 1)
                if row and not values:
                    label = Message("Another model, if there is one")
                parts.append(self.switches(label, values, lang, row=row))
        if not rows:
            button = Button(Message("There is no model"), {"has_none": not has_none}, has_none)
            parts.append(choices("", [button], lang))
        return parts
