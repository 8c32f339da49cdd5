"""What every course procedure is: a state, the moves that are legal in it, and a default.

Solving takes the default move, checking replays a student's moves, and a trace replays the
solver's. All three go through `moves` and `apply`, so they cannot disagree.

    literal   a number: 3 is the third variable, and -3 its negation
    clause    a tuple of literals; clauses are numbered from 1
    rule      a kind of step, such as "unit" (rule.py)
    move      a step that is legal in the present state
    attempt   a step as a student wrote it, which may be illegal or leave things unsaid
    reading   one way to fill in what the attempts of a run leave unsaid
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Self

from edusat.deadline import Deadline
from edusat.engines.course.rule import Rule
from edusat.logic.clauses import Clause, ClauseSet
from edusat.messages import Message, joined
from edusat.mistakes import Mistake

if TYPE_CHECKING:
    from edusat.engines.settings import Settings


@dataclass(frozen=True, slots=True)
class Step:
    """One move. In a student's attempt, what was left unsaid is None."""

    rule: str
    literal: int | None = None
    clause: int | None = None
    level: int | None = None
    literals: Clause | None = None  # learn: the clause. start: WalkSAT's first assignment.
    variable: int | None = None  # resolve, attempted: the pivot
    result: tuple[int, ...] | None = None  # eliminate: the numbers of the clauses left
    remaining: tuple[Clause, ...] | None = None  # eliminate, attempted: the clauses left
    random: bool | None = None  # flip: whether chance chose the variable
    parents: tuple[int, ...] | None = None  # resolve: the numbers of the two clauses

    def agrees_with(self, move: "Step") -> bool:
        """Whether this attempt can mean that legal move."""
        return (
            self.rule == move.rule
            and self.literal in (None, move.literal)
            and self.clause in (None, move.clause)
            and self.level in (None, move.level)
            and self.variable in (None, move.variable)
            and (self.literals is None or set(self.literals) == set(move.literals or ()))
            and (self.parents is None or set(self.parents) == set(move.parents or ()))
        )

    def as_json(self, problem: ClauseSet) -> dict[str, object]:
        fields = {
            "rule": self.rule,
            "parents": None if self.parents is None else list(self.parents),
            "literal": self.literal and problem.text(self.literal),
            "literals": None if self.literals is None else list(map(problem.text, self.literals)),
            "variable": self.variable and problem.text(self.variable),
            "clause": self.clause,
            "level": self.level,
            "result": None if self.result is None else list(self.result),
            "random": self.random,
        }
        return {key: value for key, value in fields.items() if value is not None}


class Procedure(ABC):
    """A new procedure needs the five abstract methods. The others have sound defaults."""

    rules: tuple[Rule, ...]
    own_mistakes: tuple[Mistake, ...] = ()  # those that `mistake_in` names

    def __init__(self, problem: ClauseSet, settings: "Settings", deadline: Deadline) -> None:
        self.problem = problem
        self.settings = settings
        self.deadline = deadline  # for a step that can take long

    @property
    @abstractmethod
    def verdict(self) -> bool | None:
        """True for consistent, False for inconsistent, None while the run goes on."""

    @abstractmethod
    def moves(self) -> Iterator[Step]:
        """Every legal move, the default first. There is none once there is a verdict."""

    @abstractmethod
    def apply(self, move: Step) -> None:
        """Make one of the legal moves."""

    @abstractmethod
    def model(self) -> list[int]:
        """After a verdict of consistent: the literals that the run made true, in order."""

    @abstractmethod
    def why_not(self, attempt: Step) -> Message:
        """The reason against an illegal attempt at one of this procedure's rules."""

    def recorded(self, move: Step) -> Step:
        """The move just made, as a trace keeps it."""
        return move

    def as_answered(self, move: Step) -> Step:
        """The move just made, with all that a student must write of it."""
        return move

    def rule(self, name: str) -> Rule | None:
        return next((rule for rule in self.rules if rule.name == name), None)

    def comes_before(self, due: Rule, other: Rule) -> bool:
        """Whether to use the other rule is to pass over the one that is due."""
        return False

    def mistake_in(self, attempt: Step) -> Mistake | None:
        """The name of an illegal attempt, where that of its rule says too little."""
        return None

    def hint(self) -> Message | None:
        """Where to look now, if there is more to say than the hint of the rule that is due."""
        return None

    def advice(self) -> Message | None:
        """A good step to take now, where a list of all the legal ones would not help."""
        return None

    def share_done(self) -> Fraction | None:
        """How much of the work is done, where the number of legal steps does not tell."""
        return None

    def effort(self) -> int:
        """Any work that it did to choose its moves, in about the time of one step each."""
        return 0

    def has_said_its_verdict(self) -> bool:
        """Whether the last step is a verdict in itself, so that a student need not add one."""
        return False

    def instructions(self) -> list[Message]:
        """What the settings demand of a student's run."""
        return []

    def statistics(self) -> dict[str, int]:
        """Any counts besides those of the rules."""
        return {}

    def features(self, moves: Sequence[Step]) -> Counter[str]:
        """How often the run, which made these moves, shows each thing that it can show."""
        return Counter(move.rule for move in moves)

    def depends_on_reading(self, attempt: Step | None) -> bool:
        """Whether an attempt that is illegal here could be legal after another reading of the
        steps before it. None stands for something that the student says about the state."""
        return False

    def reading(self) -> Hashable:
        """All in which two readings of the same attempts can differ, as far as later steps tell."""
        return None

    def matching(self, attempt: Step) -> list[Step]:
        """The legal moves that an attempt can mean: none if it is illegal, and several if it
        leaves something open, such as the clause of a unit step."""
        return [move for move in self.moves() if attempt.agrees_with(move)]

    def objection(self, attempt: Step) -> Message:
        """Why an attempt matches no legal move."""
        if self.verdict is True:
            return Message(
                "the run is over: no clause is left to satisfy, so the set is consistent"
            )
        if self.verdict is False:
            return Message("the run is over: nothing is left to try, so the set is inconsistent")
        if not self.rule(attempt.rule):
            return Message(
                "this procedure has no rule '{rule}'; its rules are {rules}",
                rule=attempt.rule,
                rules=joined(rule.word for rule in self.rules),
            )
        return self.why_not(attempt)

    def copy(self) -> Self:
        return deepcopy(
            self, {id(each): each for each in (self.problem, self.settings, self.deadline)}
        )
