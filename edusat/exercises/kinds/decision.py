"""What the kinds that end in a yes or a no have in common."""

from collections.abc import Sequence
from dataclasses import replace

from edusat.deadline import Deadline
from edusat.exercises.answers.claims import read_claim
from edusat.exercises.answers.values import Claim
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.judging import verdicts
from edusat.exercises.judging.facts import FALSE_CLAIM
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.kinds.kind import Kind, worked
from edusat.exercises.setting import VERDICT_ONLY
from edusat.messages import Message
from edusat.mistakes import Mistake
from edusat.options import Option
from edusat.queries.answering import decide
from edusat.reading.draft import Draft
from edusat.render.document import Block, Text


class DecisionKind(Kind):
    asks = (Ask.STEPS, Ask.ANSWER, Ask.VERDICT)
    has_two_answers = True

    def options_of_check(self) -> tuple[Option, ...]:
        return (VERDICT_ONLY, *super().options_of_check())

    def mistakes(self) -> Sequence[Mistake]:
        return verdicts.WRONG_VERDICT, verdicts.MISSING_WITNESS, verdicts.WRONG_WITNESS, FALSE_CLAIM

    def instructions(self, exercise: Exercise) -> Text:
        if exercise.ask != Ask.ANSWER:
            return self.query.title
        if self.query.claims:
            return [self.query.title, " ", Message("If not, give a countermodel.")]
        return [self.query.title, " ", Message("If so, give a model.")]

    def how_to_answer(self, exercise: Exercise) -> Message:
        return Message("A verdict: 'yes' or 'no'. With its values: 'no: p=1, q=0'.")

    takes = (Claim,)

    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        return read_claim(draft, exercise.question).readings()

    def judge(self, exercise: Exercise, answer: Claim, deadline: Deadline) -> Judgement:
        return verdicts.judge_verdict(exercise, answer, deadline)

    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        return worked(decide(exercise.question, replace(exercise.settings, trace=True), deadline))

    def right_answer(self, exercise: Exercise, model_count: int) -> object:
        return exercise.question.answer_if(model_count > 0)
