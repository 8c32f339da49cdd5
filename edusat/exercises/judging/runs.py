"""Judging a whole run: any legal one passes."""

from contextlib import suppress
from fractions import Fraction

from edusat.deadline import Deadline
from edusat.engines.procedure import Step
from edusat.errors import GaveUp
from edusat.exercises import limits
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.steps import read_steps, step_text
from edusat.exercises.answers.verdicts import Claim
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.replay import Replay
from edusat.exercises.judging.verdicts import fact
from edusat.exercises.judging.witnesses import fault_of
from edusat.exercises.meaning import Assignments
from edusat.messages import Message, joined, plural
from edusat.render.document import clipped

Slip = tuple[str, list[Message]]  # the name of the mistake; why, and whatever else explains it

_MOVES_SHOWN = 10
_PASSED_OVER = {"conflict": "missed-conflict", "pure": "missed-pure", "unit": "missed-unit"}
_MISUSED = {
    "unit": "not-unit",
    "pure": "not-pure",
    "conflict": "no-conflict",
    "decide": "wrong-decision",
    "split": "wrong-decision",
    "backtrack": "wrong-backtrack",
    "learn": "wrong-learned-clause",
    "backjump": "wrong-backjump",
    "eliminate": "wrong-elimination",
}


def judge_run(exercise: Exercise, answer: Answer, deadline: Deadline) -> Judgement:
    entries = read_steps(answer, exercise)
    replay = Replay(exercise, deadline)

    def wrong(number: int, mistake: str, feedback: list[Message]) -> Judgement:
        return Judgement(feedback, mistake, number, lambda: _share_done(replay))

    for number, entry in enumerate(entries, 1):
        if slip := try_step(replay, entry.content):
            mistake, (why, *rest) = slip
            lead = Message(
                "Step {number} ({typed}) is wrong: {why}.",
                number=number,
                typed=entry.typed,
                why=why,
            )
            return wrong(number, mistake, [lead, *rest, *possibilities(replay)])
    verdict, following = replay.procedure.verdict, len(entries) + 1
    if verdict is None:
        lead = Message(
            "Every step is legal, but the run is not over after step {number}.", number=len(entries)
        )
        return wrong(following, "stopped-early", [lead, *possibilities(replay)])
    if not isinstance(entries[-1].content, Claim):
        lead = Message(
            "The run is legal and complete, but the verdict is missing: end with sat or unsat."
        )
        return wrong(following, "missing-verdict", [lead])
    lead = plural(
        "Right: a legal run of {count} step, which shows that {fact}.",
        "Right: a legal run of {count} steps, which shows that {fact}.",
        len(replay.moves),
        fact=fact(exercise.question, verdict),
    )
    return Judgement([lead])


def try_step(replay: Replay, content: Step | Claim) -> Slip | None:
    """Make a step, or accept the verdict; or else say what is wrong with it."""
    if isinstance(content, Claim):
        return _against_verdict(replay, content)
    if replay.take(content):
        return None
    return _kind_of_slip(replay, content), [replay.objection(content)]


def possibilities(replay: Replay) -> list[Message]:
    problem = replay.exercise.problem
    if replay.procedure.verdict is None:
        moves = (step_text(move, problem) for move in replay.legal())
        shown = joined(clipped(moves, _MOVES_SHOWN), "; ")
    else:
        shown = ["sat" if replay.procedure.verdict else "unsat"]
    return [Message("Possible there: {moves}.", moves=shown)]


def _against_verdict(replay: Replay, claim: Claim) -> Slip | None:
    verdict, question = replay.procedure.verdict, replay.exercise.question
    if verdict is None:
        due = next(replay.procedure.moves())
        if due.rule == "conflict":
            why = Message("the conflict in clause {number} is not stated yet", number=due.clause)
            return "missed-conflict", [why]
        return "stopped-early", [Message("the run is not over: {why}", why=_unfinished(due, claim))]
    if claim.consistent != verdict:
        why = Message("the run shows that {fact}", fact=fact(question, verdict))
        return "wrong-verdict", [why]
    space = Assignments(question.variables, replay.deadline)
    for witness in claim.witnesses if verdict else ():
        if fault := fault_of(witness, question, space):
            return "wrong-witness", [Message("the verdict is right, but its values are not"), fault]
    return None


def _unfinished(due: Step, claim: Claim) -> Message:
    if due.rule == "success":
        return Message("F is empty, so the rule that applies is success")
    if due.rule == "backtrack":
        return Message(
            "level {level} is not marked, so it has a value left to try", level=due.level
        )
    if due.rule in ("learn", "backjump"):
        return Message("only a conflict at level 0 ends it")
    if due.rule == "eliminate":
        return Message("there are clauses left, and none of them is empty")
    if claim.consistent:
        return Message("there are clauses left to satisfy")
    return Message("there is no conflict here, and there are steps left to take")


def _kind_of_slip(replay: Replay, attempt: Step) -> str:
    procedure = replay.procedure
    if procedure.verdict is not None or attempt.rule not in procedure.rules:
        return "illegal-step"
    due = next(procedure.moves()).rule
    # dpll-rules has no order among its rules, so nothing can be passed over there.
    if due != attempt.rule and replay.exercise.settings.engine != "dpll-rules":
        if due in ("backtrack", "learn", "backjump"):
            return _MISUSED[due]
        if due == "conflict" or attempt.rule == "decide" or (due, attempt.rule) == ("pure", "unit"):
            return _PASSED_OVER[due]
        if attempt.rule in ("backtrack", "learn", "backjump"):
            return "no-conflict"
    return _MISUSED.get(attempt.rule, "illegal-step")


def _share_done(replay: Replay) -> Fraction:
    """The legal steps, against those that the default run takes from there and the verdict."""
    done, left, procedure = len(replay.moves), 1, replay.procedure.copy()
    with suppress(GaveUp):  # Davis-Putnam's budget; the clock is looked at again below
        while done and procedure.verdict is None and left < limits.RUN_STEPS:
            procedure.apply(next(procedure.moves()))
            left += 1
    replay.deadline.check()
    return Fraction(done, done + left)
