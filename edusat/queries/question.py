"""A question as it was asked, and its reduction to the consistency of a set of formulas."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from edusat.errors import InputError
from edusat.logic.formula import Formula, variables_of
from edusat.logic.given import Formulas
from edusat.logic.names import natural_key
from edusat.messages import Message, plural
from edusat.queries.query import Decision, Query
from edusat.queries.standard import ENTAILS, QUERIES, SAT
from edusat.reading.arguments import merged, read, single, text_in
from edusat.reading.doubts import doubtful_names
from edusat.reading.parser import has_turnstile


@dataclass
class Question:
    """`given` is the premises, or the set asked about. `claims` is the conclusion, the formula
    of a tautology question, or the members of an equivalence."""

    query: Query
    given: Formulas
    claims: list[Formula]
    variables: list[str]
    warnings: list[Message]
    notation: str | None = None  # answers are read in it too
    left_out: list[str] = field(default_factory=list)  # titles and remarks in its texts

    @property
    def formulas(self) -> list[Formula]:
        """The set whose consistency settles the question: a model of it refutes the claim."""
        return [*self.given.formulas, *self.query.denial(self.claims)]

    @property
    def projection(self) -> list[str] | None:
        """The variables over which models are counted and listed, if that is not all of them."""
        if not self.given.hidden:
            return None
        return sorted(set(self.variables) - self.given.hidden, key=natural_key)

    @property
    def is_chain(self) -> bool:
        """Whether it has more claims than its query has arguments for, as A ≡ B ≡ C has."""
        return len(self.claims) > len(self.query.claims)

    @property
    def decision(self) -> Decision:
        assert self.query.decision, "the question has no yes or no"
        return self.query.decision

    def notes(self) -> dict[str, object]:
        """What every JSON result says of how the question was read."""
        return {"warnings": list(map(str, self.warnings)), "left_out": self.left_out}

    def answer_if(self, consistent: bool | None) -> str:
        if consistent is None:
            return "unknown"
        return "yes" if consistent != bool(self.claims) else "no"

    def fact(self, consistent: bool) -> Message:
        """What it means for the question that its set is consistent, or is not."""
        return self.decision.if_consistent if consistent else self.decision.if_inconsistent


def ask(
    query: Query | str | None,
    *arguments: object,
    notation: str | None = None,
    projects: bool = False,
) -> Question:
    """Read a question's arguments. Without a query it is `entails` if they have a conclusion, and
    otherwise `sat`. With `projects`, a DIMACS file may say which variables to count."""
    if isinstance(query, str):
        query = QUERIES[query]
    query = query or implied_query(arguments)
    parts = _parts(query, arguments, notation, projects)
    everything = merged(parts)
    given = parts.pop(0) if query.given else Formulas([], [])
    doubts = [*everything.warnings, *doubtful_names(everything.variables)]
    return Question(
        query,
        given,
        [single(part) for part in parts],
        everything.variables,
        list({str(warning): warning for warning in doubts}.values()),
        notation,
        everything.left_out,
    )


def implied_query(arguments: Sequence[object]) -> Query:
    if len(arguments) > 1:
        return ENTAILS
    typed = text_in(arguments[0]) if arguments else None
    return ENTAILS if typed and has_turnstile(typed.text) else SAT


def _parts(
    query: Query, arguments: Sequence[object], notation: str | None, projects: bool
) -> list[Formulas]:
    if len(arguments) == len(query.arguments):
        pairs = zip(arguments, query.arguments, strict=True)
        parts = [read(value, argument.name, notation) for value, argument in pairs]
        if all(isinstance(value, str) for value in arguments):
            return parts
        from edusat.reading.dimacs_argument import in_question

        return in_question(parts, query.counts_models, projects)
    if query.split and len(arguments) == 1 and (typed := text_in(arguments[0])):
        return list(query.split(typed.text, typed.name, notation))
    raise InputError(
        plural(
            "'{query}' takes one argument",
            "'{query}' takes {count} arguments",
            len(query.arguments),
            query=query.name,
        )
    )


def question_of(
    query: Query, given: Sequence[Formula], claims: Sequence[Formula], is_clause_set: bool = False
) -> Question:
    """A question whose formulas are built, and not read."""
    formulas = Formulas(list(given), variables_of(given), is_clause_set)
    return Question(query, formulas, list(claims), variables_of([*given, *claims]), [])
