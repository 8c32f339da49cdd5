"""Yes or no, with the values of a model or a countermodel."""

from typing import Any

from edusat.exercises.answers.values import Answer, Claim
from edusat.exercises.exercise import Ask
from edusat.messages import Message
from edusat.web.bridge.buttons import Button
from edusat.web.bridge.forms.form import Form, choices, switched


class VerdictForm(Form):
    def _has_witness(self, claim: Claim) -> bool:
        """By what the student says, and not by what is true."""
        return claim.consistent and self.exercise.ask == Ask.ANSWER

    def shows(self, answer: Answer) -> bool:
        return isinstance(answer, Claim) and len(answer.witnesses) <= self._has_witness(answer)

    def after(self, answer: Claim | None, tap: dict[str, Any]) -> Claim | None:
        if "consistent" in tap:
            is_the_same = answer and answer.consistent == tap["consistent"]
            return answer if is_the_same else Claim(tap["consistent"], [])
        if not answer or not self._has_witness(answer):  # a tap that was on its way
            return answer
        values = switched(next(iter(answer.witnesses), {}), tap)
        return Claim(True, [values] if values else [])

    def parts(self, answer: Claim | None, lang: str) -> list[dict[str, Any]]:
        question, said = self.exercise.question, answer and answer.consistent
        yes = question.answer_if(True) == "yes"
        labels = {yes: question.decision.yes, not yes: question.decision.no}
        buttons = [Button(text, {"consistent": x}, x == said) for x, text in labels.items()]
        parts = [choices(Message("Your answer"), buttons, lang)]
        if answer and self._has_witness(answer):
            label = Message("Your countermodel") if question.claims else Message("Your model")
            parts.append(self.switches(label, next(iter(answer.witnesses), {}), lang))
        return parts
