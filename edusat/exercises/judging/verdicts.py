"""Judging a yes or a no, with its model or countermodel."""

from fractions import Fraction

from edusat.deadline import Deadline
from edusat.exercises.answers.values import Claim
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.judging.facts import with_facts
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.witnesses import fault_of
from edusat.messages import Message, joined
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments
from edusat.render.document import clipped
from edusat.render.values import shown

WRONG_VERDICT = Mistake("wrong-verdict", Message("wrong verdict"))
MISSING_WITNESS = Mistake("missing-witness", Message("right verdict, but no witness"))
WRONG_WITNESS = Mistake("wrong-witness", Message("right verdict, but a wrong witness"))

_FOR_THE_VERDICT = Fraction(1, 2)


def judge_verdict(exercise: Exercise, claim: Claim, deadline: Deadline) -> Judgement:
    question = exercise.question
    judgement = _judged(claim, exercise, Assignments(question.variables, deadline))
    says_yes = question.answer_if(claim.consistent) == "yes"
    witnesses = joined(clipped(map(shown, claim.witnesses), 10), "; ")
    word = Message("yes") if says_yes else Message("no")
    judgement.read_as = [word, ": ", witnesses] if witnesses else word
    return with_facts(judgement, claim, question, deadline)


def _judged(claim: Claim, exercise: Exercise, space: Assignments) -> Judgement:
    question = exercise.question
    faults = (fault_of(witness, question, space) for witness in claim.witnesses or [{}])
    # With no values at all, the witness is right only where any assignment would do.
    fault = next(filter(None, faults), None) if claim.consistent else None
    if claim.consistent and not fault:
        return Judgement([Message("Right: {fact}.", fact=question.fact(True))])

    example = space.example(*question.formulas)
    truth = question.fact(example is not None)
    if claim.consistent != (example is not None):
        feedback = [Message("Wrong verdict: {fact}.", fact=truth)]
        if example is not None and question.claims:
            feedback.append(Message("Countermodel: {values}", values=shown(example)))
        elif example is not None:
            feedback.append(Message("Model: {values}", values=shown(example)))
        elif fault and claim.witnesses:
            feedback.append(fault)
        return Judgement(feedback, WRONG_VERDICT)

    if not fault or (exercise.ask == Ask.VERDICT and not claim.witnesses):
        feedback = [Message("Right: {fact}.", fact=truth)]
        if claim.witnesses:
            feedback.append(Message("One assignment cannot show that, so yours was not needed."))
        return Judgement(feedback)
    witness = Message("the countermodel") if question.claims else Message("the model")
    if claim.witnesses:
        lead = Message("The verdict is right, but {witness} is wrong.", witness=witness)
        return Judgement([lead, fault], WRONG_WITNESS, credit=lambda: _FOR_THE_VERDICT)
    lead = Message("The verdict is right, but {witness} is missing.", witness=witness)
    how = Message("Write its values after the verdict, like {example}.", example="p=1, q=0")
    return Judgement([lead, how], MISSING_WITNESS, credit=lambda: _FOR_THE_VERDICT)
