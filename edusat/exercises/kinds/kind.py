"""What a kind of exercise is: how it is set, judged, solved and made up."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from random import Random
from typing import TYPE_CHECKING, Any

from edusat.deadline import Deadline
from edusat.errors import GaveUp
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.messages import Message
from edusat.mistakes import Mistake
from edusat.options import Option
from edusat.queries.assignments import Assignments
from edusat.queries.findings import Findings
from edusat.queries.query import Query
from edusat.queries.question import Question
from edusat.reading.arguments import NOTATION
from edusat.reading.draft import Draft
from edusat.render import statement
from edusat.render.document import Block, Text
from edusat.render.results import result_document

if TYPE_CHECKING:
    from edusat.exercises.making.request import Request


class Task(ABC):
    """Something that a student hands in. Each has a subcommand of `check`."""

    help: str
    example: str
    options: tuple[Option, ...] = ()  # its own; their values are in `Exercise.options`
    takes: tuple[type, ...] = ()  # the values of answers/values.py that answer it

    @abstractmethod
    def usage(self) -> list[tuple[str, bool]]:
        """The word for each argument of the subcommand, and whether it is required."""

    def options_of_check(self) -> tuple[Option, ...]:
        return (*self.options, NOTATION)

    @abstractmethod
    def mistakes(self) -> Sequence[Mistake]:
        """All that `judge` can name."""

    def require_possible(self, exercise: Exercise) -> None:  # noqa: B027
        """Raise InputError if it is set wrongly, before a student's answer can take the blame."""

    @abstractmethod
    def instructions(self, exercise: Exercise) -> Text:
        """What the student is to do."""

    def posed(self, exercise: Exercise) -> list[Block]:
        """The question as the student may see it."""
        return statement.echo(exercise.question)

    @abstractmethod
    def how_to_answer(self, exercise: Exercise) -> Message:
        """A line for the end of a handout."""

    def variables(self, exercise: Exercise) -> list[str]:
        """Those that an answer may use."""
        return exercise.question.variables

    @abstractmethod
    def read(self, exercise: Exercise, draft: Draft, deadline: Deadline) -> object:
        """The value that a typed answer stands for, or its `Readings`. Raises InputError."""

    def read_boxes(self, exercise: Exercise, drafts: list[Draft], deadline: Deadline) -> object:
        """The same for the steps of a working, if it `takes` them."""
        raise NotImplementedError

    @abstractmethod
    def judge(self, exercise: Exercise, answer: Any, deadline: Deadline) -> Judgement:
        """`answer` is a value, and never a text. Raises GaveUp if it cannot be decided."""

    @abstractmethod
    def solution(self, exercise: Exercise, deadline: Deadline) -> list[Block]:
        """The worked solution."""


class Kind(Task):
    """The task of answering one query. If `asks` has steps, a run may be asked for instead."""

    query: Query
    asks: tuple[Ask, ...] = (Ask.ANSWER,)
    # Whether `generate` mixes questions that have a model with questions that have none. If not,
    # `usual_consistency` says which it makes, and None leaves that to chance.
    has_two_answers = False
    usual_consistency: bool | None = None
    usual_variables = 4
    answers: tuple[str, ...] = ()  # what `generate --answer` takes besides yes and no
    # Whether the sheet's text is the question and the formulas are its secret answer. Such an
    # exercise is never generated, and has no variants.
    is_set_in_words = False

    def usage(self) -> list[tuple[str, bool]]:
        arguments = enumerate(self.query.arguments)
        return [(each.word, place == 0 or not self.query.split) for place, each in arguments]

    @abstractmethod
    def draw(self, request: "Request", consistent: bool | None, random: Random) -> Question:
        """A random question. `consistent` only tilts the odds."""

    def is_good(self, question: Question, space: Assignments, is_strict: bool) -> bool:
        """Whether a drawn question is worth setting. If none is found, `is_strict` is dropped."""
        return True

    def impossibility(self, request: "Request") -> Message | None:
        """Why no question can meet the request, if that is plain."""
        if request.variables < 2:
            return Message("a formula worth asking about needs 2 variables")
        return None

    def right_answer(self, exercise: Exercise, model_count: int) -> object:
        """The `answer` in the JSON of `generate`."""
        return None


def worked(result: Findings) -> list[Block]:
    """A result as a worked solution."""
    if result.gave_up:
        raise GaveUp(result.gave_up)
    return result_document(result).blocks
