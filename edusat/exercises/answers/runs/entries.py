"""What a run is read into: its steps, and what it says of the state after each."""

from dataclasses import dataclass, field
from typing import NamedTuple

from edusat.engines.course.procedure import Step
from edusat.exercises.answers.claims import WrittenClaim, WrittenModels
from edusat.exercises.answers.values import Claim
from edusat.logic.clauses import Clause


class Item(NamedTuple):
    """A clause of a set, given by its number, by its literals, or by both."""

    number: int | None
    literals: Clause | None


class Level(NamedTuple):
    level: int
    is_marked: bool = False


class Decision(NamedTuple):
    literal: int


class Numbers(NamedTuple):
    """The cells of clause numbers. With no columns, each cell is in one of them, in their order."""

    column: str | None
    cells: list[set[int]]


class Scores(NamedTuple):
    scores: list[tuple[int, int]]  # a literal, or 0 for the row's own, and its score


class ClausesLeft(NamedTuple):
    """A set, with the literals and the clauses that are struck out of it."""

    items: list[Item]
    false: tuple[int, ...] = ()
    satisfied: tuple[Clause, ...] = ()


class Goal(NamedTuple):
    """M ⊨? F. `place` is 0 for the goal at hand, and 1 for the first that waits."""

    assigned: list[int]
    left: ClausesLeft | None
    place: int = 0


class Changed(NamedTuple):
    """The clauses that eliminating a variable removes, or those that it adds."""

    variable: int
    items: list[Item]
    are_new: bool = False


Fact = Level | Decision | Numbers | Scores | ClausesLeft | Goal | Changed


class Assignments(NamedTuple):
    """Steps that each make a literal true. Those that name no rule may only repeat a value."""

    steps: list[Step]
    levels: tuple[Level | None, ...] = ()  # that of each step, as in "p@1, q@1"


@dataclass(frozen=True, slots=True)
class Several(Step):
    """A line of a derivation that may apply its rule to more than one clause."""

    goal: Goal | None = None  # the one that it is said to lead to


class Elimination(NamedTuple):
    variable: int
    items: list[Item] | None


@dataclass
class ModelsClaim(WrittenClaim):
    """The end of a run that finds all the models, which may say how many they are."""

    count: int | None = None

    @classmethod
    def of(cls, models: WrittenModels) -> "ModelsClaim":
        claim = cls(models.consistent, models.listed, models.count, facts=models.facts)
        claim.tables, claim.has_unread_reason = models.tables, models.has_unread_reason
        claim.as_true_atoms = cls.of(models.as_true_atoms) if models.as_true_atoms else None
        return claim


Content = Step | Assignments | Elimination | Claim | None


@dataclass
class Entry:
    """A step, the verdict, or only facts, with the words that it was written in."""

    typed: str
    content: Content
    facts: list[Fact] = field(default_factory=list)
    shares_a_row: bool = False  # with the entry before, so that it has no number of its own


@dataclass
class WrittenRun:
    entries: list[Entry]
    clauses: list[Clause] | None = None  # the student's own clausal form
