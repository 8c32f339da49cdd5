"""Why an assignment is not a model or a countermodel."""

from edusat.exercises.meaning import Assignments, Values, as_formula
from edusat.logic.formula import conjunction, evaluate, negation
from edusat.logic.notation import Math, Name, separated, show_values
from edusat.messages import Message
from edusat.question import Question
from edusat.render import statement


def shown(values: Values) -> Math:
    return statement.shortened(show_values(values)) if values else Math("∅")


def fault_of(values: Values, question: Question, space: Assignments) -> Message | None:
    """Nothing if every completion is a witness; otherwise one that is not, and why."""
    right = conjunction(question.formulas)
    completion = space.example(as_formula(values), negation(right))
    if completion is None:
        return None
    why = _why_not(completion, question)
    free = {name: value for name, value in completion.items() if name not in values}
    if not free:
        return Message("Under {values}: {why}.", values=shown(completion), why=why)
    return Message(
        "{values} leaves {names} free, so every completion must do. With {rest}: {why}.",
        values=shown(values),
        names=statement.shortened(separated(map(Name, free))),
        rest=shown(free),
        why=why,
    )


def _why_not(values: Values, question: Question) -> Message:
    for place, formula in enumerate(question.given.formulas):
        if not evaluate(formula, values):
            number, text = place + 1, statement.show_given(question, formula)
            if question.kind == "entails":
                return Message("premise {number}, {text}, is false", number=number, text=text)
            if question.given.is_clause_set:
                return Message("clause {number}, {text}, is false", number=number, text=text)
            return Message("formula {number}, {text}, is false", number=number, text=text)
    if question.kind == "entails":
        return Message("the conclusion is true, and a countermodel must make it false")
    if question.kind == "tautology":
        return Message("the formula is true, and a countermodel must make it false")
    if evaluate(question.claims[0], values):
        return Message("both formulas are true, and a countermodel must tell them apart")
    return Message("both formulas are false, and a countermodel must tell them apart")
