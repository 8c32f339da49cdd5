"""A run that was taken step by step, as the entries that the judge of runs follows."""

from edusat.exercises.answers.runs.entries import Entry
from edusat.exercises.answers.steps import step_text
from edusat.exercises.answers.values import Claim, Run
from edusat.exercises.exercise import Exercise
from edusat.render.document import written


def entries_of(run: Run, exercise: Exercise) -> list[Entry]:
    procedure = exercise.start()
    entries = [Entry(written(step_text(step, procedure), "en"), step) for step in run.steps]
    if run.verdict is not None:
        entries.append(Entry("sat" if run.verdict else "unsat", Claim(run.verdict, [])))
    return entries
