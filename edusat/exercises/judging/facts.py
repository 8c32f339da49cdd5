"""Judging what is said beside a right answer."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from edusat.deadline import Deadline
from edusat.exercises.answers.claims import Written
from edusat.exercises.answers.stated.account import Fact
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.truth_tables import about_cells, faulty_cells
from edusat.logic.formula import negation
from edusat.messages import Message
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments
from edusat.queries.classifying import CONTINGENT, CONTRADICTION, TAUTOLOGY, bounded
from edusat.queries.question import Question
from edusat.render.values import shown

FALSE_CLAIM = Mistake("false-claim", Message("the right answer, with a false claim beside it"))

_FOR_THE_ANSWER = Fraction(1, 2)


def with_facts(
    judgement: Judgement, answer: object, question: Question, deadline: Deadline
) -> Judgement:
    """Only a text says anything beside its answer."""
    if not isinstance(answer, Written):
        return judgement
    if judgement.is_right and (fault := _fault(answer, question, deadline)):
        lead = Message("The answer is right, but something that you say with it is false.")
        judgement = replace(
            judgement, feedback=[lead, *fault], mistake=FALSE_CLAIM, credit=lambda: _FOR_THE_ANSWER
        )
    if answer.has_unread_reason:
        judgement.feedback.append(Message("Your reason was not checked."))
    return judgement


def _fault(answer: Written, question: Question, deadline: Deadline) -> list[Message]:
    for table in answer.tables:
        if cells := faulty_cells(table):
            return list(about_cells(table, cells))
    space = Assignments(question.variables, bounded(deadline))
    for fact in answer.facts:
        if (why := _why_false(fact, space)) is not None:
            return [Message("This is not so: '{text}'.", text=fact.text), *why]
    return []


def _why_false(fact: Fact, space: Assignments) -> list[Message] | None:
    if fact.number is not None:
        space.deadline.check()
        count = space.count(fact.formula)
        is_true = count >= fact.number if fact.is_least else count == fact.number
        return None if is_true else [Message("The number is {count}.", count=Decimal(count))]
    model, countermodel = space.example(fact.formula), space.example(negation(fact.formula))
    found = CONTRADICTION if model is None else TAUTOLOGY if countermodel is None else CONTINGENT
    if found in fact.classes:
        return None
    against = {CONTRADICTION: model, TAUTOLOGY: countermodel}
    shows = [against.get(each) for each in fact.classes]
    if len(shows) == 1 and shows[0]:
        return [Message("See what happens under {values}.", values=shown(shows[0]))]
    return []
