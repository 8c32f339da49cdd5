"""A student's step of resolution: what it can mean, and what is wrong with it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from edusat.deadline import Deadline
from edusat.engines.course.procedure import Step
from edusat.engines.course.resolution_steps import clashes, resolutions, resolvent
from edusat.logic.clauses import Clause, ClauseSet
from edusat.messages import Message, listed
from edusat.mistakes import Mistake

TWO_PAIRS = Mistake("two-pairs", Message("resolves on two pairs at once"))
WRONG_RESOLVENT = Mistake("wrong-resolvent", Message("writes a clause that is not the resolvent"))
WRONG_PARENTS = Mistake("wrong-parents", Message("names the wrong parents for a resolvent"))
NO_PAIR = Mistake("no-complementary-pair", Message("resolves without a complementary pair"))
NOT_GIVEN = Mistake("not-an-input-clause", Message("starts from a clause that is not given"))

# A parent is named by its number, by its literals, or by how many steps back it was made (-1).
Parent = int | Clause
Fault = tuple[Mistake, Message]


@dataclass(frozen=True, slots=True)
class Written(Step):
    """An attempt with all that a student may say of it."""

    named: tuple[Parent, ...] = ()
    on: tuple[int, ...] = ()  # the variables that it is said to resolve on
    is_given: bool = False  # whether the clause is said to be one of the input


class Attempt:
    """Students number their clauses in their own ways, so a reason quotes the clauses."""

    def __init__(
        self, step: Step, problem: ClauseSet, clauses: dict[int, Clause], deadline: Deadline
    ) -> None:
        written = step if isinstance(step, Written) else Written(step.rule)
        self.problem, self.clauses, self.deadline = problem, clauses, deadline
        self.number = max(len(problem.clauses), next(reversed(clauses), 0)) + 1
        self.named = written.named or step.parents or ()
        self.parents = list(map(self._number_of, self.named))
        self.literals = step.literals
        self.on = {step.variable} if step.variable else set(written.on)
        self.is_given = written.is_given

    def _number_of(self, parent: Parent) -> int:
        if isinstance(parent, int):
            return self.number + parent if parent < 0 else parent
        return next((n for n, clause in self.clauses.items() if set(clause) == set(parent)), 0)

    def moves(self) -> list[Step]:
        """The legal steps that it can be, one for each resolvent."""
        if self.is_given or not all(parent in self.clauses for parent in self.parents):
            return []
        if not self.parents:
            return [move] if (move := next(filter(self._fits, self._making_it()), None)) else []
        if not self._has_two_parents():
            return []
        one, other = self.parents
        return list(filter(self._fits, resolutions(self.clauses, one, other, self.number)))

    def _has_two_parents(self) -> bool:
        return len(self.parents) == len(set(self.parents)) == 2

    def _fits(self, move: Step) -> bool:
        if self.literals is not None and set(self.literals) != set(move.literals or ()):
            return False
        if not self.on:
            return True
        # Two tautologies can give the same resolvent on several variables.
        first, second = (self.clauses[number] for number in move.parents or ())
        pivots = (x for x in clashes(first, second) if self.on == {abs(x)})
        return any(set(resolvent(first, second, x)) == set(move.literals or ()) for x in pivots)

    def _making_it(self) -> Iterator[Step]:
        """The steps that give the written clause, whatever parents were named."""
        if self.literals is None:
            return
        wanted = set(self.literals)
        for one, other in self._pairs_within(wanted, spare=1):
            for move in resolutions(self.clauses, one, other, self.number):
                if set(move.literals or ()) == wanted:
                    yield move

    def _pairs_within(self, wanted: set[int], spare: int) -> Iterator[tuple[int, int]]:
        """The pairs that clash, of clauses with at most so many literals besides those wanted."""
        having: defaultdict[int, list[int]] = defaultdict(list)
        seen = set()
        for number, clause in self.clauses.items():
            literals = frozenset(clause)
            if len(literals - wanted) <= spare and literals not in seen:
                self.deadline.check()
                seen.add(literals)
                for other in sorted({n for literal in clause for n in having[-literal]}):
                    yield other, number
                for literal in clause:
                    having[literal].append(number)

    def fault(self) -> Fault:
        """Why it is not a legal step."""
        show = self.problem.show_clause
        if self.is_given:
            why = Message("{clause} is not a clause of the input", clause=show(self.literals or ()))
            return NOT_GIVEN, why
        for name, number in zip(self.named, self.parents, strict=True):
            if number not in self.clauses:
                return WRONG_PARENTS, self._no_such_clause(name)
        if not self.parents and self.literals is not None:
            return self._fault_of_a_bare_clause(self.literals)
        if not self._has_two_parents():
            return WRONG_PARENTS, Message("a step resolves exactly two different clauses")
        first, second = (self.clauses[number] for number in self.parents)
        if self._drops_pairs(first, second):
            return self._two_pairs(first, second)
        own = resolutions(self.clauses, self.parents[0], self.parents[1], self.number)
        is_theirs = any(set(move.literals or ()) == set(self.literals or ()) for move in own)
        if not is_theirs and (move := next(self._making_it(), None)):
            one, other = (self.clauses[number] for number in move.parents or ())
            return WRONG_PARENTS, Message(
                "{clause} is the resolvent of {one} and {other}, not of {first} and {second}",
                clause=show(self.literals or ()),
                one=show(one),
                other=show(other),
                first=show(first),
                second=show(second),
            )
        return self._fault_of_resolvent(first, second)

    def _no_such_clause(self, name: Parent) -> Message:
        if not isinstance(name, int):
            clause = self.problem.show_clause(name)
            return Message("{clause} is not among the clauses so far", clause=clause)
        if 0 < name <= len(self.problem.clauses):
            return Message("clause {number} is a tautology, so it was dropped", number=name)
        return Message("no clause has the number {number} yet", number=name)

    def _fault_of_a_bare_clause(self, literals: Clause) -> Fault:
        for one, other in self._pairs_within(set(literals), spare=len(self.problem.names)):
            first, second = self.clauses[one], self.clauses[other]
            lost = set(first + second) - set(literals)
            is_only_pairs = all(-x in lost for x in lost) and set(literals) <= set(first + second)
            if is_only_pairs and self._drops_pairs(first, second):
                return self._two_pairs(first, second)
        if move := next(self._making_it(), None):  # so only its variable is wrong
            return self._fault_of_resolvent(*(self.clauses[n] for n in move.parents or ()))
        clause = self.problem.show_clause(literals)
        why = Message("{clause} is not the resolvent of any two clauses so far", clause=clause)
        return WRONG_RESOLVENT, why

    def _drops_pairs(self, first: Clause, second: Clause) -> bool:
        variables = {abs(literal) for literal in clashes(first, second)}
        if len(self.on & variables) > 1:
            return True
        return self.literals is not None and len(variables - set(map(abs, self.literals))) > 1

    def _two_pairs(self, first: Clause, second: Clause) -> Fault:
        pairs = clashes(first, second)
        return TWO_PAIRS, Message(
            "{first} and {second} have complementary pairs on {variables}, but a step removes only"
            " one pair: on {variable} it gives {resolvent}, which is a tautology",
            first=self.problem.show_clause(first),
            second=self.problem.show_clause(second),
            variables=listed(map(self.problem.show, dict.fromkeys(map(abs, pairs)))),
            variable=self.problem.show(abs(pairs[0])),
            resolvent=self.problem.show_clause(resolvent(first, second, pairs[0])),
        )

    def _fault_of_resolvent(self, first: Clause, second: Clause) -> Fault:
        show = self.problem.show
        both = {
            "first": self.problem.show_clause(first),
            "second": self.problem.show_clause(second),
        }
        pairs = clashes(first, second)
        if not pairs:
            return NO_PAIR, Message("{first} and {second} have no complementary pair", **both)
        if strangers := sorted(self.on - set(map(abs, pairs))):
            return NO_PAIR, Message(
                "{first} and {second} have no complementary pair on {variable}",
                variable=show(strangers[0]),
                **both,
            )
        written = set(self.literals or ())
        meant = [literal for literal in pairs if abs(literal) in self.on] or pairs
        literal = min(meant, key=lambda x: len(written ^ set(resolvent(first, second, x))))
        right = resolvent(first, second, literal)
        if missing := [each for each in right if each not in written]:
            detail = Message("yours lacks {literals}", literals=listed(map(show, missing)))
        else:
            extra = [each for each in self.literals or () if each not in right]
            detail = Message("yours should not have {literals}", literals=listed(map(show, extra)))
        return WRONG_RESOLVENT, Message(
            "the resolvent of {first} and {second} on {variable} is {resolvent}; {detail}",
            variable=show(abs(literal)),
            resolvent=self.problem.show_clause(right),
            detail=detail,
            **both,
        )
