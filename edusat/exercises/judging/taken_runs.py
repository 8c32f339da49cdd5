"""A run that was taken step by step, as the entries that the judge of runs follows."""

from edusat.engines.course.procedure import Procedure, Step
from edusat.exercises.answers.runs.entries import Elimination, Entry
from edusat.exercises.answers.tapped_text import step_line, verdict_line
from edusat.exercises.answers.values import Claim, Run
from edusat.exercises.exercise import Exercise


def entries_of(run: Run, exercise: Exercise) -> list[Entry]:
    procedure = exercise.start()
    verdict: list[Step | bool] = [] if run.verdict is None else [run.verdict]
    return [entry_of(each, procedure) for each in [*run.steps, *verdict]]


def entry_of(taken: Step | bool, procedure: Procedure) -> Entry:
    """A step, or the verdict."""
    if isinstance(taken, bool):
        return Entry(verdict_line(taken, procedure), Claim(taken, []))
    line = step_line(taken, procedure)
    if procedure.settings.clause_sets and taken.remaining is None:
        return Entry(line, Elimination(taken.variable or 0, None))  # whose judge asks for them
    return Entry(line, taken)
