"""A whole run of a course procedure, to reach a yes or a no, or to find all the models."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from edusat.deadline import Deadline
from edusat.engines.course.procedure import Step
from edusat.engines.course.rule import ILLEGAL_STEP
from edusat.engines.course.search_rules import MODEL
from edusat.exercises.answers.runs.entries import WrittenRun
from edusat.exercises.answers.runs.reader import read_answer
from edusat.exercises.answers.steps import every_rule, forms_of, procedures, step_text
from edusat.exercises.answers.values import Run
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.facts import FALSE_CLAIM
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.judging.own_clauses import WRONG_CLAUSES
from edusat.exercises.judging.runs import MISSING_VERDICT, judge_run, verdict_word
from edusat.exercises.judging.slips import STOPPED_EARLY, WRONG_CELL
from edusat.exercises.kinds.kind import Task, worked
from edusat.exercises.setting import PROCEDURE_OPTIONS, RUN_QUERY, SHOW_CLAUSES
from edusat.limits import SHOWN_STEPS
from edusat.messages import Message, joined, translatable
from edusat.mistakes import Mistake
from edusat.options import Option
from edusat.queries.answering import decide
from edusat.queries.models import find_models
from edusat.reading.draft import Draft
from edusat.render import statement
from edusat.render.document import Block, Paragraph, Text

_CLAUSES_SHOWN = 200


class Steps(Task):
    help = translatable("Check a whole run, step by step. Any legal run passes.")
    example = 'edusat check steps "{{p, q}, {~p, q}}" --answer "decide p; unit q; sat"'
    options = (SHOW_CLAUSES,)

    def usage(self) -> list[tuple[str, bool]]:
        return [("formulas", True), ("conclusion", False)]

    def options_of_check(self) -> tuple[Option, ...]:
        of_the_task = [each for each in super().options_of_check() if each is not SHOW_CLAUSES]
        return (RUN_QUERY, *PROCEDURE_OPTIONS, *of_the_task)

    def mistakes(self) -> Sequence[Mistake]:
        rules = [*every_rule().values(), MODEL]
        of_rules = [each for rule in rules for each in (rule.if_passed_over, rule.mistake) if each]
        of_rules += [each for procedure in procedures() for each in procedure.own_mistakes]
        of_the_end = [STOPPED_EARLY, MISSING_VERDICT, FALSE_CLAIM]
        return [*of_rules, ILLEGAL_STEP, WRONG_CELL, WRONG_CLAUSES, *of_the_end]

    def instructions(self, exercise: Exercise) -> Text:
        task = exercise.question.query.title
        if exercise.settings.all_models:
            task = Message("Find all the models.")
        run = Message("Write every step of a run of {engine}.", engine=exercise.settings.title)
        return joined([task, run, *exercise.start().instructions()], " ")

    def posed(self, exercise: Exercise) -> list[Block]:
        """The question, and the numbers that the steps refer to."""
        question = exercise.question
        if hides_clauses(exercise):
            how = Message(
                "Find the clausal form first. Begin your answer with 'Clauses:' and your clauses,"
                " each in braces. They are numbered from 1, in the order in which you write them."
            )
            return [*statement.echo(question), Paragraph(how, "note")]
        _, *clauses = statement.numbered_clauses(question, exercise.problem, _CLAUSES_SHOWN)
        return statement.before_clauses(question) + clauses

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message(
            "Steps of {engine}, with ';' between them: {examples}. End with {yes} or {no}.",
            engine=exercise.settings.title,
            examples=forms_of(exercise.start().rules),
            yes=verdict_word(True),
            no=verdict_word(False),
        )

    takes = (Run,)

    def variables(self, exercise: Exercise) -> list[str]:
        return exercise.problem.names

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> WrittenRun:
        return read_answer(draft, exercise, deadline)

    def judge(self, exercise: Exercise, answer: WrittenRun | Run, deadline: Deadline) -> Judgement:
        judgement = judge_run(exercise, answer, deadline)
        if hides_clauses(exercise) and not judgement.read_as and not judgement.is_right:
            # The feedback speaks of clauses by their numbers.
            clauses = statement.clauses_in_a_line(exercise.problem)
            judgement.feedback.append(Message("The clauses are {clauses}.", clauses=clauses))
        return judgement

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        solve = find_models if exercise.settings.all_models else decide
        result = solve(exercise.question, replace(exercise.settings, trace=True), deadline)
        blocks, run = worked(result), result.run
        if run and run.step_count <= SHOWN_STEPS:
            verdict = verdict_word(bool(run.satisfiable))
            typed = joined([*_as_typed(run.steps, exercise), verdict], "; ")
            blocks.append(Paragraph(Message("As an answer: {steps}", steps=typed), "note"))
        return blocks


def hides_clauses(exercise: Exercise) -> bool:
    """Nobody can be asked to guess the names of auxiliary variables."""
    question = exercise.question
    is_given = question.given.is_clause_set and not question.claims
    return not (is_given or exercise.options.get(SHOW_CLAUSES.name) or exercise.problem.auxiliaries)


def _as_typed(steps: Sequence[Step], exercise: Exercise) -> Iterator[Text]:
    procedure = exercise.start()
    for step in steps:
        procedure.apply(step)
        yield step_text(procedure.as_answered(step), procedure)


STEPS = Steps()
