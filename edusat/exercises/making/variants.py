"""A variant of an exercise for each student, of equal difficulty.

A variant is the exercise with its variables renamed, some of them negated throughout, and its
clauses or premises in another order, so it has the same answer and as many models. That can still
change the run, so only variants whose default run uses each rule as often are kept.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping
from random import Random

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises import limits
from edusat.exercises.exercise import Ask, Exercise
from edusat.exercises.making.generation import fingerprint
from edusat.exercises.making.profile import Profile, heuristic_profiles, profile_of
from edusat.exercises.sheet import Item, Sheet
from edusat.logic.formula import NOT, VARIABLE, Formula, fold
from edusat.logic.names import natural_key
from edusat.messages import Message
from edusat.queries.assignments import literal
from edusat.queries.question import question_of
from edusat.words import identity

_ALPHABET = "abcdeghjkmnpqrstuwxz"  # without letters that are also connectives, values or digits
_SHUFFLES, _RENAMINGS = 24, 40


def add_variants(
    sheet: Sheet,
    students: list[str],
    seed: int,
    for_every_heuristic: bool = False,
    deadline: Deadline | None = None,
    advance: Callable[[float], None] = lambda amount: None,
) -> list[Message]:
    """Students who already have a variant keep it. Gives warnings."""
    known = {identity(student): student for student in sheet.students}
    students = [known.get(identity(student), student) for student in students]
    if len({*students, *sheet.students}) * len(sheet.items) > limits.VARIANTS:
        raise InputError(
            Message("students times exercises is past the limit of {limit}", limit=limits.VARIANTS)
        )
    warnings = []
    for item in sheet.items:
        if item.text and not item.variants:
            advance(len(students))
            warnings.append(
                Message(
                    "exercise {name} has a text, which may speak of its variables, so it is the"
                    " same for everyone",
                    name=item.name,
                )
            )
            continue
        maker = _Maker(item, for_every_heuristic, deadline or Deadline())
        for student in students:
            if student not in item.variants:
                item.variants[student] = maker.variant(Random(f"{seed} {item.name} {student}"))
            advance(1)
        if maker.has_repeats:
            warnings.append(
                Message(
                    "exercise {name} is too small for all its variants to differ", name=item.name
                )
            )
    return warnings


class _Maker:
    def __init__(self, item: Item, for_every_heuristic: bool, deadline: Deadline) -> None:
        self.exercise = item.exercise
        self.names = sorted(item.exercise.question.variables, key=natural_key)
        self.for_every_heuristic = for_every_heuristic
        self.deadline = deadline
        self.seen: set[Hashable] = set(map(fingerprint, [item.exercise, *item.variants.values()]))
        self.has_repeats = False
        self.difficulty = list(self._difficulty(item.exercise))

    def variant(self, random: Random) -> Exercise:
        for attempt in range(_SHUFFLES + _RENAMINGS):
            self.deadline.check()
            if attempt < _SHUFFLES:
                candidate = self._shuffled(random, thoroughly=attempt < _SHUFFLES // 2)
            else:
                candidate = self._renamed(random)
            pairs = zip(self._difficulty(candidate), self.difficulty, strict=False)
            if fingerprint(candidate) not in self.seen and all(a == b for a, b in pairs):
                self.seen.add(fingerprint(candidate))
                return candidate
        self.has_repeats = True
        return self._renamed(random)

    def _difficulty(self, exercise: Exercise) -> Iterator[int | Profile]:
        yield len(exercise.problem.clauses)
        if exercise.ask == Ask.STEPS:
            yield profile_of(exercise, deadline=self.deadline)
        if self.for_every_heuristic:
            yield from heuristic_profiles(exercise)

    def _shuffled(self, random: Random, thoroughly: bool) -> Exercise:
        """A lighter shuffle keeps the names and most signs, and so more often the run."""
        keeps_names = bool(self.exercise.settings.order)
        names = (
            self.names
            if keeps_names or not thoroughly
            else random.sample(self.names, len(self.names))
        )
        negated = {name for name in self.names if random.random() < (0.5 if thoroughly else 0.25)}
        return self._rewritten(dict(zip(self.names, names, strict=True)), negated, random)

    def _renamed(self, random: Random) -> Exercise:
        """Other names in the same alphabetical order, which leaves every run as it is."""
        count = len(self.names)
        if self.exercise.settings.order:
            return self.exercise  # the order names the variables, and is the same for everyone
        if count <= len(_ALPHABET) - 4:
            names = sorted(random.sample(_ALPHABET, count))
        else:
            names = [f"x{n}" for n in sorted(random.sample(range(1, 2 * count), count))]
        return self._rewritten(dict(zip(self.names, names, strict=True)), set(), None)

    def _rewritten(
        self, names: Mapping[str, str], negated: set[str], random: Random | None
    ) -> Exercise:
        def rewrite(node: Formula, inner: list[Formula]) -> Formula:
            if node.kind == VARIABLE:
                return literal(names[node.name], node.name not in negated)
            if node.kind == NOT and node.operands[0].name in negated:
                return inner[0].operands[0]
            return Formula(node.kind, inner)

        question = self.exercise.question
        given = [fold(formula, rewrite) for formula in question.given.formulas]
        claims = [fold(formula, rewrite) for formula in question.claims]
        if random:
            random.shuffle(given)
        is_clause_set = question.given.is_clause_set
        return self.exercise.with_question(
            question_of(question.query, given, claims, is_clause_set)
        )
