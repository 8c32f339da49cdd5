"""The formulas of one argument, however they were given."""

from dataclasses import dataclass, field

from edusat import limits
from edusat.logic.formula import Formula
from edusat.messages import Message


@dataclass
class Formulas:
    """What one argument holds. The formulas of a clause set are its clauses."""

    formulas: list[Formula]
    variables: list[str]
    is_clause_set: bool = False
    warnings: list[Message] = field(default_factory=list)
    hidden: set[str] = field(default_factory=set)  # variables that a projection leaves out
    left_out: list[str] = field(default_factory=list)  # titles and remarks in its text


def too_deep() -> Message:
    return Message(
        "the formula is nested deeper than the limit of {limit} levels; split it into several",
        limit=limits.NESTING,
    )
