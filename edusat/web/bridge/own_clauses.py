"""A run on formulas may begin with the student's own clausal form."""

from dataclasses import replace
from functools import lru_cache

from edusat.deadline import Deadline
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.judging.own_clauses import against_clauses
from edusat.exercises.kinds.steps import hides_clauses
from edusat.logic.clauses import Clause
from edusat.messages import Message
from edusat.render.document import Block, Paragraph
from edusat.web.bridge.buttons import Button
from edusat.web.bridge.desks.desk import Desk, Draft, Prompt
from edusat.web.bridge.specs import Posed

ADD_CLAUSES = "clauses"  # in a draft, in the place of a rule
Clauses = tuple[Clause, ...]


def are_asked_for(exercise: Exercise) -> bool:
    return exercise.ask == Ask.STEPS and hides_clauses(exercise)


@lru_cache(maxsize=64)
def with_clauses(posed: Posed, clauses: Clauses) -> Posed:
    problem = replace(posed.exercise.problem, clauses=list(clauses), origins=[])
    return Posed(replace(posed.exercise, own_clauses=problem))


@lru_cache(maxsize=64)
def objection(posed: Posed, clauses: Clauses) -> list[Block]:
    why = against_clauses(list(clauses), posed.exercise, Deadline())
    return [Paragraph(Message("The clausal form is wrong: {why}.", why=why), "no")] if why else []


def builder(desk: Desk, draft: Draft) -> Prompt:
    buttons = desk.toggles(draft, desk.free_literals())
    if draft.literals:
        label = Message("Add {clause}", clause=desk.problem.show_clause(draft.literals))
        buttons.append(Button(label, draft.tap(is_ready=True), is_main=True))
    elif draft.clauses:
        clause = desk.problem.show_clause(desk.clauses[draft.clauses[-1]])
        buttons.append(Button(Message("Remove {clause}", clause=clause), draft.tap(is_ready=True)))
    if desk.problem.clauses and not draft.literals:
        buttons.append(Button(Message("That is all"), Draft().tap(), is_main=True))
    text = Message("Find the clausal form first. Tap the literals of a clause, and add it.")
    return Prompt(text, buttons, wants_clauses=True)
