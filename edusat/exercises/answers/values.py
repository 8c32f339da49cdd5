"""What an answer is: a value of its kind.

Taps, forms and Python objects build these directly. Only typed text is read, into the same values.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from edusat.engines.course.procedure import Step
from edusat.logic.clauses import Clause
from edusat.logic.formula import Formula
from edusat.logic.given import Formulas
from edusat.messages import Message
from edusat.queries.assignments import Values


@dataclass
class Claim:
    """A yes or a no. `consistent` is about the set that the question reduces to, of which a witness
    is a model."""

    consistent: bool
    witnesses: list[Values]


@dataclass
class Models:
    """An assignment that leaves a variable out stands for both of its values."""

    listed: list[Values]


@dataclass
class Count:
    number: int


@dataclass
class Classes:
    """The classes of formula that the answer leaves possible."""

    possible: frozenset[str]


@dataclass
class Table:
    """A truth table. Each variable has a column, and a blank cell is None."""

    columns: list[Formula]
    rows: list[list[bool | None]]


@dataclass
class Working:
    """The formulas after the input, each said to be equivalent to the one before it. The last is
    the answer."""

    members: list[Formulas]
    has_links: bool = False  # so that a wrong member is a wrong step, with its number


@dataclass
class Boxes:
    """A working as it was typed, with a step in each box. Each text is read on its own."""

    texts: list[str]


@dataclass
class Run:
    """Steps that were taken one by one, and are never read from a text."""

    steps: list[Step]
    verdict: bool | None = None
    clauses: list[Clause] | None = None  # the student's own clausal form


Value = Claim | Models | Count | Classes | Table | Working | Run
Answer = str | Boxes | Value


@dataclass
class Readings:
    """What a text can sensibly mean, the likeliest first. It has a mark if they all give the same.

    If the first is the standard, it is enough that no other gives more. If `convention` is given,
    the last reading is a standard one too: either passes if it is right, the last with that note.
    """

    values: Sequence[object]
    doubt: Message  # why it cannot be marked, and how to write it instead
    convention: Message | None = None
    is_first_standard: bool = False
