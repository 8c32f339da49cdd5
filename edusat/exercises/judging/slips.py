"""Naming and explaining what is wrong with a step of a run, or with its verdict."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from edusat.engines.course.procedure import Procedure, Step
from edusat.engines.course.rule import ILLEGAL_STEP, UNNAMED
from edusat.engines.course.search_rules import (
    MISSED_MODEL,
    NO_CONFLICT,
)
from edusat.engines.enumeration import total_of
from edusat.exercises.answers.runs.entries import ModelsClaim
from edusat.exercises.answers.steps import rules_meant
from edusat.exercises.answers.values import Claim
from edusat.exercises.judging.replay import Replay
from edusat.exercises.judging.verdicts import WRONG_VERDICT, WRONG_WITNESS
from edusat.exercises.judging.witnesses import fault_of
from edusat.logic.formula import disjunction, negation
from edusat.messages import Message, plural
from edusat.mistakes import Mistake
from edusat.queries.assignments import Assignments, as_formula
from edusat.render.values import shown

STOPPED_EARLY = Mistake("stopped-early", Message("stops before the run is over"))
WRONG_CELL = Mistake("wrong-cell", Message("says something untrue about the state of the run"))


class Slip(NamedTuple):
    mistake: Mistake
    why: list[Message]  # the reason, and whatever else explains it
    is_in_the_move: bool = True  # and not in what is said of the state, so other moves may help


def against_step(replay: Replay, attempt: Step) -> Slip:
    if attempt.rule in UNNAMED:
        attempt = replace(attempt, rule=_rule_meant(replay, attempt))
    return Slip(_mistake_in(attempt, replay.procedure), [replay.procedure.objection(attempt)])


def _rule_meant(replay: Replay, attempt: Step) -> str:
    """The rule that an illegal assignment was most likely meant to be."""
    rules = rules_meant(attempt.rule, replay.procedure.rules)
    legal = [move for move in replay.procedure.moves() if move.rule in rules]
    for move in legal:
        if move.rule == "backtrack" or abs(move.literal or 0) == abs(attempt.literal or 0):
            return move.rule
    is_a_choice = "decide" in rules and attempt.clause is None
    return "decide" if is_a_choice else next(iter(rules), "unit")


def shown_by(replay: Replay) -> Message:
    """What a finished run shows."""
    if not replay.exercise.settings.all_models:
        return replay.exercise.question.fact(bool(replay.procedure.verdict))
    count = model_total(replay)
    return plural("there is 1 model", "there are {total} models", count, total=Decimal(count))


def model_total(replay: Replay) -> int:
    models = (move.literals or () for move in replay.moves if move.rule == "model")
    return total_of(models, replay.exercise.problem)


def against_verdict(replay: Replay, claim: Claim) -> Slip | None:
    verdict, question = replay.procedure.verdict, replay.exercise.question
    if verdict is None:
        why = Message("the run is not over: {why}", why=_unfinished(replay.procedure, claim))
        return Slip(STOPPED_EARLY, [why])
    count = claim.count if isinstance(claim, ModelsClaim) else None
    if claim.consistent != verdict or not _is_a_right_count(count, replay):
        why = Message("the run shows that {fact}", fact=shown_by(replay))
        return Slip(WRONG_VERDICT, [why])
    space = Assignments(question.variables, replay.deadline)
    for witness in claim.witnesses if verdict else ():
        if fault := fault_of(witness, question, space):
            why = Message("the verdict is right, but its values are not")
            return Slip(WRONG_WITNESS, [why, fault])
    if replay.exercise.settings.all_models:
        return _against_models(replay, claim, space)
    return None


def _is_a_right_count(count: int | None, replay: Replay) -> bool:
    return count is None or count == model_total(replay)


def _against_models(replay: Replay, claim: Claim, space: Assignments) -> Slip | None:
    """Each model must be written where it is found, or else in a list at the end."""
    problem = replay.exercise.problem
    listed = disjunction(list(map(as_formula, claim.witnesses)))
    # One assignment may be only an example, but several are the list of the models.
    owed = replay.moves if len(claim.witnesses) > 1 else replay.left_out
    for move in owed:
        if move.rule == "model":
            values = problem.values(move.literals or ())
            if (missing := space.example(as_formula(values), negation(listed))) is not None:
                why = Message("the model {values} is not written down", values=shown(missing))
                return Slip(MISSED_MODEL, [why], False)
    return None


def _unfinished(procedure: Procedure, claim: Claim) -> Message:
    due = next(procedure.moves())
    if procedure.settings.all_models and due.rule in ("learn", "backjump"):
        return Message("there may be more models until a conflict or a model is at level 0")
    if (rule := procedure.rule(due.rule)) and rule.unfinished:
        return rule.unfinished.filled(level=due.level)
    if claim.consistent:
        return Message("there are clauses left to satisfy")
    return Message("there is no conflict here, and there are steps left to take")


def _mistake_in(attempt: Step, procedure: Procedure) -> Mistake:
    if own := procedure.mistake_in(attempt):
        return own
    tried = procedure.rule(attempt.rule)
    if procedure.verdict is not None or not tried:
        return ILLEGAL_STEP
    due = procedure.rule(next(procedure.moves()).rule)
    if not due or due is tried:
        return tried.mistake
    if due.goes_back:
        return due.mistake
    if due.if_passed_over and procedure.comes_before(due, tried):
        return due.if_passed_over
    return NO_CONFLICT if tried.goes_back else tried.mistake
