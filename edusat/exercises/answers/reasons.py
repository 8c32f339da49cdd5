"""What to do with a clause that the grammar does not have."""

from edusat.errors import InputError
from edusat.exercises.answers.clauses import Clause
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.text import no_such_variable
from edusat.exercises.answers.vocabulary import PROPERTIES
from edusat.messages import Message
from edusat.queries.assignments import Values
from edusat.queries.question import Question
from edusat.words import excerpt

_NEGATIONS = ("not", "cannot", "none", "never", "neither", "nonmodel")
_ALWAYS_READ = PROPERTIES - {"contradiction"}


def may_pass_over(
    clause: Clause, said: bool | None, witnesses: list[Values], question: Question
) -> bool:
    """A student's own argument may go unread, if it cannot change the verdict or the witness."""
    if said is None or clause.plain is not None or clause.has(*_ALWAYS_READ):
        return False
    if clause.roles == ["true"] and clause.stretches and question.claims and not said:
        return True  # "a tautology: true for p=1, and true for p=0"
    is_negated = clause.has(*_NEGATIONS)
    if not said:
        is_argument = not is_negated and (
            clause.has("term", "contradiction")
            or _is_plain_talk(clause)
            or _names_variables(clause)
        )
        return (
            clause.is_reason
            or is_argument
            or (clause.has("can", "cannot") and bool(clause.stretches))
        )
    # "false for p=0, and true otherwise"
    if witnesses and clause.roles in (["true"], ["true", "elsewhere"], ["elsewhere", "true"]):
        return True
    if "false" in clause.roles and not question.claims:
        return False
    is_whole = bool(witnesses) and all(len(each) == len(question.variables) for each in witnesses)
    is_argument = clause.is_reason or clause.has("term") or _is_plain_talk(clause)
    return is_whole and not is_negated and is_argument


def _is_plain_talk(clause: Clause) -> bool:
    """Known words about the question's formulas, in an order that the grammar does not have."""
    is_known = not clause.has("unknown", "or")
    return is_known and clause.has("subject", "premises", "conclusion", "side", "same")


def _names_variables(clause: Clause) -> bool:
    """As "p forces q" does, without giving them values."""
    words = [word for stretch in clause.stretches for word in stretch.words]
    return (
        bool(words) and not clause.has("when", "if") and all(word.role != "value" for word in words)
    )


def not_understood(clause: Clause, answer: Answer, question: Question) -> InputError:
    for word in clause.words:
        typed = answer.text[word.start : word.end]
        looks_like_variable = sum(map(str.isalpha, typed)) == 1 or answer.text.startswith(
            "=", word.end
        )
        if word.role == "unknown" and looks_like_variable:
            return answer.error(word.start, no_such_variable(typed, question.variables))
    strange = (word for word in clause.words if word.role in ("unknown", "hedge", "sign", "number"))
    first = next(strange, None)
    start, end = (
        (first.start, first.end) if first else (clause.words[0].start, clause.words[-1].end)
    )
    if question.query.counts_models:
        advice = Message("list the models with ';' between them, or write 'none'")
    else:
        advice = Message("begin with 'yes' or 'no', as in 'no: p=1, q=0'")
    problem = Message(
        "'{words}' is not understood here; {advice}",
        words=excerpt(answer.text[start:end]),
        advice=advice,
    )
    return answer.error(start, problem)
