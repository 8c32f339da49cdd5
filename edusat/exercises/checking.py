"""Checking one answer to one exercise."""

from edusat.deadline import Deadline
from edusat.exercises.answers.source import prepared
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.models import judge_models
from edusat.exercises.judging.normal_form import judge_cnf
from edusat.exercises.judging.runs import judge_run
from edusat.exercises.judging.verdicts import judge_verdict
from edusat.messages import Message
from edusat.render import statement
from edusat.render.document import Block, Document, Line, Listing, Paragraph


def judge(exercise: Exercise, typed: str, deadline: Deadline | None = None) -> Judgement:
    """Raises InputError if the answer cannot be read, and GaveUp if it cannot be decided."""
    judges = {"models": judge_models, "cnf": judge_cnf}
    chosen = (
        judge_run if exercise.ask == "steps" else judges.get(exercise.question.kind, judge_verdict)
    )
    return chosen(exercise, prepared(typed), deadline or Deadline())


def posed(exercise: Exercise) -> list[Block]:
    """The question, and for a run the numbers that its steps refer to."""
    question = exercise.question
    blocks = statement.echo(question)
    if exercise.ask != "steps":
        return blocks
    _, *clauses = statement.numbered_clauses(question, exercise.problem, 200)
    return clauses if question.given.is_clause_set and not question.claims else blocks + clauses


def feedback_blocks(feedback: list[Message], tone: str) -> list[Block]:
    first, *rest = feedback
    lead = Paragraph(first, "yes" if tone == "yes" else "no" if tone == "no" else "unknown")
    return [lead, *map(Paragraph, rest)]


def judgement_document(exercise: Exercise, judgement: Judgement) -> Document:
    blocks = posed(exercise)
    if judgement.read_as:
        echo = blocks[0]
        assert isinstance(echo, Listing)
        echo.lines.append(Line(Message("Your answer"), judgement.read_as))
    blocks += feedback_blocks(judgement.feedback, "yes" if judgement.is_right else "no")
    return Document(statement.TITLES[exercise.question.kind], blocks)
