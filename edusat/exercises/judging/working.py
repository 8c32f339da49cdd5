"""Checking that an answer, and each link of its working, is equivalent to the input.

Nothing here depends on which normal form was asked for.
"""

from itertools import pairwise

from edusat.deadline import Deadline
from edusat.exercises.answers.values import Working
from edusat.exercises.judging.judgement import Judgement
from edusat.logic.formula import (
    Formula,
    conjunction,
    disjunction,
    evaluate,
)
from edusat.logic.given import Formulas
from edusat.logic.notation import Name, separated, show
from edusat.messages import Message
from edusat.mistakes import Mistake
from edusat.queries.assignments import Values, apart
from edusat.queries.question import Question
from edusat.reading.doubts import doubtful_names
from edusat.render.statement import shortened
from edusat.render.values import shown

NOT_EQUIVALENT = Mistake("not-equivalent", Message("not equivalent"))


def fault_of_working(working: Working, question: Question, deadline: Deadline) -> Judgement | None:
    """What is wrong with it, if a link is false."""
    chain = [
        conjunction(each) for each in (question.formulas, *(m.formulas for m in working.members))
    ]
    for step, (before, after) in enumerate(pairwise(chain), 1):
        if working.has_links:
            feedback = false_link(step, before, after, deadline)
        else:
            feedback = _not_equivalent(before, after, deadline)
        if feedback:
            hints = _hints(working.members[step - 1], before, question, deadline)
            fault = Judgement(feedback + hints, NOT_EQUIVALENT, step if working.has_links else None)
            if not hints:  # it comes last, so that the time it takes cannot cost the verdict
                _diagnose(fault, chain)
            return fault
    return None


def judge_formalisation(question: Question, working: Working, deadline: Deadline) -> Judgement:
    """`question.given` is the teacher's key, which the feedback never shows. Of several formulas
    that are each offered as the answer, the first wrong one is judged."""
    from edusat.exercises.diagnosis.feedback import about_a_sentence
    from edusat.exercises.diagnosis.search import explain_formalisation

    key = conjunction(question.given.formulas)
    for given in working.members:
        yours = conjunction(given.formulas)
        if (values := apart(key, yours, deadline)) is not None:
            break
    if values is None:
        judgement = Judgement([Message("Right: your formula says what the sentence says.")])
    else:
        judgement = Judgement(_not_the_sentence(key, values), NOT_EQUIVALENT)
        known = set(question.variables)
        if new := [Name(name) for name in given.variables if name not in known]:
            names = shortened(separated(new))
            judgement.feedback.append(Message("The exercise does not have {names}.", names=names))
        elif found := explain_formalisation(key, yours):
            judgement.diagnosis = found[0]
            judgement.feedback += about_a_sentence(*found)
    judgement.read_as = shortened(show(yours))
    judgement.warnings = [*given.warnings, *doubtful_names([*question.variables, *given.variables])]
    return judgement


def _not_the_sentence(key: Formula, values: Values) -> list[Message]:
    if evaluate(key, values):
        why = Message("the sentence is true and your formula is false")
    else:
        why = Message("the sentence is false and your formula is true")
    return [
        Message("Wrong: your formula does not say what the sentence says."),
        Message("Under {values}: {why}.", values=shown(values), why=why),
    ]


def _diagnose(fault: Judgement, chain: list[Formula]) -> None:
    """Name the rule that was misapplied in the first false link, if one would explain it."""
    from edusat.exercises.diagnosis.feedback import about_a_conversion
    from edusat.exercises.diagnosis.search import explain_conversion

    step = fault.step or 1
    if found := explain_conversion(chain[step - 1], chain[step], chain[-1]):
        fault.diagnosis = found.diagnosis
        fault.feedback += about_a_conversion(found)


def false_link(step: int, before: Formula, after: Formula, deadline: Deadline) -> list[Message]:
    """Nothing, if the two are equivalent."""
    if (values := apart(before, after, deadline)) is None:
        return []
    if evaluate(before, values):
        why = Message("the first is true and the second is false")
    else:
        why = Message("the first is false and the second is true")
    lead = Message(
        "Step {step} is wrong: {before} is not equivalent to {after}.",
        step=step,
        before=shortened(show(before)),
        after=shortened(show(after)),
    )
    return [lead, Message("Under {values}: {why}.", values=shown(values), why=why)]


def _not_equivalent(original: Formula, yours: Formula, deadline: Deadline) -> list[Message]:
    if (values := apart(original, yours, deadline)) is None:
        return []
    if evaluate(original, values):
        why = Message("the input is true and your answer is false")
    else:
        why = Message("the input is false and your answer is true")
    return [
        Message("Wrong: it is not equivalent to the input."),
        Message("Under {values}: {why}.", values=shown(values), why=why),
    ]


def _hints(
    member: Formulas, right: Formula, question: Question, deadline: Deadline
) -> list[Message]:
    known = set(question.variables)
    if new := [Name(name) for name in member.variables if name not in known]:
        return [Message("The input does not have {names}.", names=shortened(separated(new)))]
    is_bare = not member.is_clause_set and len(member.formulas) > 1
    if is_bare and apart(right, disjunction(member.formulas), deadline) is None:
        return [Message("A set of one clause is written {example}.", example="{{p, q}}")]
    if not member.formulas and apart(right, disjunction([]), deadline) is None:
        return [Message("A set with no clauses is true. The empty clause is written '□'.")]
    return []
