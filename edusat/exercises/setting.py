"""From options to an exercise, in the same way for the command line, a sheet and Python."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from edusat.engines.options import COURSE_ENGINE, COURSE_OPTIONS
from edusat.engines.settings import Settings, course_settings
from edusat.errors import InputError
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.kinds.catalogue import RUN, TASKS, kind_named, kind_names
from edusat.exercises.kinds.kind import Kind
from edusat.messages import Message, translatable
from edusat.options import Option, read_options
from edusat.queries.question import Question, ask, implied_query
from edusat.reading.arguments import NOTATION

ASK = Option(
    "ask",
    translatable(
        "What students hand in. By default steps if an option is about a run, or else answer."
    ),
    choices=lambda: [each.value for each in Ask],
)
QUERY = Option(
    "query", translatable("The kind of question (sat)."), choices=kind_names, aliases=TASKS.aliases
)
RUN_QUERY = Option(
    "query",
    translatable("What the run decides. By default sat, or entails with a conclusion."),
    choices=lambda: [name for name in kind_names() if Ask.STEPS in kind_named(name).asks],
    aliases=TASKS.aliases,
)
VERDICT_ONLY = Option(
    "verdict_only", translatable("A right yes or no needs no model or countermodel."), bool
)
SHOW_CLAUSES = Option(
    "show_clauses",
    translatable("For a run on formulas, the handout gives their numbered clauses."),
    bool,
)
PROCEDURE_OPTIONS = (COURSE_ENGINE, *COURSE_OPTIONS)


class Terms(NamedTuple):
    """All of an exercise but its question."""

    ask: Ask
    settings: Settings
    options: Mapping[str, Any]

    def for_question(self, question: Question) -> Exercise:
        return Exercise(question, *self)


def make_exercise(
    task: str | None, arguments: Sequence[object], values: Mapping[str, Any]
) -> Exercise:
    """`task` is a kind, or "steps". Without a kind, the arguments tell which it is."""
    if task == RUN:
        task = RUN_QUERY.read(values.get("query"))
        # Outside a sheet there is nobody to keep the clausal form from.
        values = {**values, "ask": Ask.STEPS, SHOW_CLAUSES.name: True}
    kind = kind_named(task or implied_query(arguments).name)
    terms = terms_of(kind, values)
    question = ask(kind.query, *arguments, notation=NOTATION.read(values.get("notation")))
    return checked(terms.for_question(question))


def checked(exercise: Exercise) -> Exercise:
    """An order that names no variable is the teacher's slip, and must not count as a student's."""
    if exercise.settings.order:
        exercise.start()
    return exercise


def terms_of(kind: Kind, values: Mapping[str, Any], is_about_a_run: bool = False) -> Terms:
    """To say anything about the run is to ask for its steps."""
    of_the_run = read_options((*PROCEDURE_OPTIONS, SHOW_CLAUSES), values)
    is_about_a_run = is_about_a_run or bool(of_the_run)
    asked = Ask.VERDICT if values.get(VERDICT_ONLY.name) else ASK.read(values.get("ask"))
    if asked == Ask.VERDICT and kind.query.counts_models and Ask.STEPS in kind.asks:
        raise InputError(Message("an exercise of 'models' asks for an answer or for steps"))
    if (is_about_a_run and Ask.STEPS not in kind.asks) or (asked and asked not in kind.asks):
        raise InputError(
            Message(
                "an exercise of '{query}' has no engine, steps or verdict; only an answer",
                query=kind.query.name,
            )
        )
    asked = Ask(asked or (Ask.STEPS if is_about_a_run else Ask.ANSWER))
    task = TASKS[RUN] if asked == Ask.STEPS else kind
    settings = course_settings(
        values, all_models=kind.query.counts_models and (is_about_a_run or asked == Ask.STEPS)
    )
    return Terms(asked, settings, read_options(task.options, values))


def refuse_strangers(kind: Kind, values: Mapping[str, Any], options: Sequence[Option]) -> None:
    """Of these options, one that belongs to another kind would be ignored, so it is an error."""
    for name in read_options(options, values):
        if all(option.name != name for option in (*kind.options, SHOW_CLAUSES)):
            raise InputError(
                Message("'{key}' has no place in '{query}'", key=name, query=kind.query.name)
            )
