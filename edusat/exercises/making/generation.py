"""Exercises by what they teach: questions are drawn at random until enough of them fit."""

from collections import Counter
from collections.abc import Hashable, Iterator
from random import Random

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.normal_form import outside_cnf
from edusat.exercises.making.drawing import draw
from edusat.exercises.making.profile import heuristic_profiles, heuristics_differ, profile_of
from edusat.exercises.making.request import Request
from edusat.exercises.meaning import Assignments
from edusat.logic.formula import conjunction, negation
from edusat.messages import Message
from edusat.question import Question

# Tastes, such as a run that is not trivial, are dropped when they keep a request from being met.
_WORK_WITH_TASTES = limits.FRUITLESS_WORK // 8
_MOST_MODELS_TO_LIST = 8
_OBSTACLES = (  # in the order in which a candidate meets them
    Message("the size (--variables, --clauses)"),
    Message("the answer (--answer)"),
    Message("the number of models (--want unique-model)"),
    Message("the number of steps (--steps)"),
    Message("what the run must show (--want)"),
    Message("being different from those already found (--count)"),
)
_SIZE, _ANSWER, _MODELS, _STEPS, _FEATURES, _NOVELTY = range(len(_OBSTACLES))


def generate(
    request: Request, count: int, seed: int, deadline: Deadline | None = None
) -> Iterator[Exercise]:
    """Asking for more only adds to the end. The effort is counted, not timed, so that one seed
    gives one outcome on every machine."""
    search = _Search(request, Random(f"exercises {seed}"), deadline or Deadline())
    for found in range(count):
        exercise = search.another()
        if exercise is None:
            raise InputError(
                Message(
                    "only {found} of {count} exercises were found, and {tries} more tries gave"
                    " none; the closest failed on {obstacle}. Loosen that, or change the size",
                    found=found,
                    count=count,
                    tries=search.failures.total(),
                    obstacle=_OBSTACLES[max(search.failures, default=_SIZE)],
                )
            )
        yield exercise


def fingerprint(exercise: Exercise) -> Hashable:
    """The same for exercises that differ only in the order of their clauses and literals."""
    problem = exercise.problem
    return frozenset(frozenset(map(problem.text, clause)) for clause in problem.clauses)


class _Search:
    def __init__(self, request: Request, random: Random, deadline: Deadline) -> None:
        self.request = request
        self.random = random
        self.deadline = deadline
        self.seen: set[Hashable] = set()
        self.failures: Counter[int] = Counter()
        self.work = 0
        self.answers: list[bool] = []
        self.tastes_are_hopeless = False

    def another(self) -> Exercise | None:
        request = self.request
        self.failures.clear()
        self.work = 0
        preferred = self._preferred_answer()
        while self.work < limits.FRUITLESS_WORK:
            self.deadline.check()
            is_choosy = self.work < _WORK_WITH_TASTES // (20 if self.tastes_are_hopeless else 1)
            consistent = preferred if is_choosy else request.consistent
            question = draw(request, consistent, self.random)
            exercise = Exercise(question, request.ask, request.settings)
            self.work += 20 + 6 * request.variables + 4 * len(question.given.formulas)
            obstacle = self._obstacle(exercise, consistent, is_choosy)
            if obstacle is None:
                self.seen.add(fingerprint(exercise))
                self.tastes_are_hopeless |= not is_choosy
                return exercise
            if not is_choosy:
                self.failures[obstacle] += 1
        return None

    def _preferred_answer(self) -> bool | None:
        """Left to chance, nearly every answer would be the same."""
        request = self.request
        if request.consistent is not None or request.query == "cnf":
            return request.consistent
        if request.query == "models" or "unique-model" in request.wants:
            return True
        self.answers = self.answers or self.random.sample([True, True, False, False], 4)
        return self.answers.pop()

    def _obstacle(self, exercise: Exercise, consistent: bool | None, is_choosy: bool) -> int | None:
        request, question = self.request, exercise.question
        if len(question.variables) != request.variables:
            return _SIZE
        space = Assignments(question.variables, self.deadline)
        self.work += 3 * len(question.given.formulas) * (1 + request.variables // 13)
        if consistent is not None and (space.example(*question.formulas) is not None) != consistent:
            return _ANSWER
        if not _is_worth_asking(question, space, is_choosy):
            return _SIZE
        if "unique-model" in request.wants and space.count(*question.formulas) != 1:
            return _MODELS
        is_a_list = request.query == "models" and is_choosy
        if is_a_list and space.count(*question.formulas) > _MOST_MODELS_TO_LIST:
            return _MODELS
        problem = exercise.problem
        # To convert formulas takes much longer than to draw them.
        self.work += 0 if question.given.is_clause_set else 100 + 10 * len(problem.clauses)
        if problem.auxiliaries or request.clauses not in (None, len(problem.clauses)):
            return _SIZE
        if exercise.has_procedure and (obstacle := self._obstacle_in_run(exercise, is_choosy)):
            return obstacle
        return _NOVELTY if fingerprint(exercise) in self.seen else None

    def _obstacle_in_run(self, exercise: Exercise, is_choosy: bool) -> int | None:
        request = self.request
        steps = request.steps
        if steps is None:
            steps = range(min(request.variables - 1, 4) if is_choosy else 0, limits.RUN_STEPS + 1)
        profile = profile_of(exercise, steps.stop - 1, self.deadline)
        self.work += 2 * len(profile.moves) + 5 * profile.resolvents
        if profile.consistent is None or len(profile.moves) not in steps:
            return _STEPS
        for want in request.wants:
            if want == "heuristics-differ":
                profiles = heuristic_profiles(exercise)
                self.work += sum(4 * len(each.moves) + 30 for each in profiles)
                if not heuristics_differ(profiles):
                    return _FEATURES
            elif want != "unique-model" and not profile.shows(want):
                return _FEATURES
        return None


def _is_worth_asking(question: Question, space: Assignments, is_choosy: bool) -> bool:
    given = question.given.formulas
    if question.kind == "cnf":
        is_contingent = 0 < space.count(*given) < 1 << len(space.names)
        return is_contingent and outside_cnf(conjunction(given)) is not None
    if question.kind == "equiv":
        return question.claims[0] != question.claims[1]
    if question.kind == "tautology":
        return space.example(question.claims[0].operands[0]) is not None
    if question.kind != "entails":
        return True
    if space.example(*given) is None or len(set(given)) < len(given):
        return False
    denied = negation(question.claims[0])
    return not is_choosy or all(space.example(each, denied) is not None for each in given)
