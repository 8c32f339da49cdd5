"""Judging a whole run: any legal one passes."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from edusat.deadline import Deadline
from edusat.engines.course.procedure import Step
from edusat.engines.course.rule import END
from edusat.errors import GaveUp
from edusat.exercises import limits
from edusat.exercises.answers.runs.entries import WrittenRun
from edusat.exercises.answers.steps import step_text
from edusat.exercises.answers.values import Claim, Run
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.facts import with_facts
from edusat.exercises.judging.following import Follower
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.own_clauses import WRONG_CLAUSES, against_clauses
from edusat.exercises.judging.replay import Replay
from edusat.exercises.judging.slips import STOPPED_EARLY, against_verdict, shown_by
from edusat.exercises.judging.taken_runs import entries_of
from edusat.messages import Message, joined, plural
from edusat.mistakes import Mistake
from edusat.render import statement
from edusat.render.document import clipped

MISSING_VERDICT = Mistake("missing-verdict", Message("a whole run, but no verdict"))

_MOVES_SHOWN = 10


def judge_run(exercise: Exercise, answer: WrittenRun | Run, deadline: Deadline) -> Judgement:
    clauses = answer.clauses
    if clauses is None:
        return _judge_steps(exercise, answer, deadline)
    problem = replace(exercise.problem, clauses=clauses, origins=[])
    if why := against_clauses(clauses, exercise, deadline):
        lead = Message("The clausal form is wrong: {why}.", why=why)
        judgement = Judgement([lead], WRONG_CLAUSES)
    else:
        judgement = _judge_steps(replace(exercise, own_clauses=problem), answer, deadline)
    judgement.read_as = statement.clauses_in_a_line(problem)
    return judgement


def _judge_steps(exercise: Exercise, answer: WrittenRun | Run, deadline: Deadline) -> Judgement:
    entries = entries_of(answer, exercise) if isinstance(answer, Run) else answer.entries
    follower = Follower(exercise, deadline)
    replay = follower.replay

    def wrong(number: int, mistake: Mistake, feedback: list[Message]) -> Judgement:
        return Judgement(feedback, mistake, number, lambda: _share_done(replay))

    for entry in entries:
        if slip := follower.follow(entry):
            why, *rest = slip.why
            lead = Message(
                "Step {number} ({typed}) is wrong: {why}.",
                number=follower.number,
                typed=entry.typed,
                why=why,
            )
            moves = possibilities(replay) if slip.is_in_the_move else []
            return wrong(follower.number, slip.mistake, [lead, *rest, *moves])
    count = follower.step_count
    if not replay.take(Step(END)):
        lead = Message(
            "Every step is legal, but the run is not over after step {number}.", number=count
        )
        return wrong(count + 1, STOPPED_EARLY, [lead, *possibilities(replay)])
    if not follower.has_verdict and exercise.settings.all_models and replay.procedure.verdict:
        # The models are the result, so they need no verdict after them.
        if slip := against_verdict(replay, Claim(True, [])):
            lead = Message("The run is legal and complete, but {why}.", why=slip.why[0])
            return wrong(count + 1, slip.mistake, [lead])
    elif not follower.has_verdict:
        lead = Message(
            "The run is legal and complete, but the verdict is missing: end with sat or unsat."
        )
        return wrong(count + 1, MISSING_VERDICT, [lead])
    lead = plural(
        "Right: a legal run of {count} step, which shows that {fact}.",
        "Right: a legal run of {count} steps, which shows that {fact}.",
        count,
        fact=shown_by(replay),
    )
    judgement = Judgement([lead])
    for entry in entries:
        judgement = with_facts(judgement, entry.content, exercise.question, deadline)
    return judgement


def verdict_word(consistent: bool) -> Message:
    return Message("sat") if consistent else Message("unsat")


def possibilities(replay: Replay) -> list[Message]:
    if advice := replay.procedure.advice():
        return [advice]
    if replay.procedure.verdict is None:
        moves = (step_text(move, replay.procedure) for move in replay.procedure.moves())
        shown = joined(clipped(moves, _MOVES_SHOWN), "; ")
    else:
        shown = [verdict_word(replay.procedure.verdict)]
    return [Message("Possible there: {moves}.", moves=shown)]


def _share_done(replay: Replay) -> Fraction:
    """The legal steps, against those that the default run takes from there and the verdict.

    Steps that were rightly left out count as done, so a short way to write a run loses nothing.
    """
    if (own := replay.procedure.share_done()) is not None:
        return own
    done, left, procedure = len(replay.moves), 1, replay.procedure.copy()
    with suppress(GaveUp):  # Davis-Putnam's budget; the clock is looked at again below
        while done and procedure.verdict is None and left < limits.RUN_STEPS:
            procedure.apply(next(procedure.moves()))
            left += 1
    replay.deadline.check()
    return Fraction(done, done + left)
