"""What checking an answer comes to."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from edusat.messages import Message
from edusat.mistakes import Mistake
from edusat.render.document import Text


@dataclass
class Judgement:
    feedback: list[Message]
    mistake: Mistake | None = None
    step: int | None = None  # the first wrong one, from 1
    # The share of the marks that a wrong answer earns. Only grading pays for working it out.
    credit: Callable[[], Fraction] = Fraction
    diagnosis: Mistake | None = None  # the misapplied rule that would explain a wrong formula
    read_as: Text = ""
    warnings: list[Message] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # of the answer's text, and not checked

    @property
    def is_right(self) -> bool:
        return self.mistake is None

    def share(self) -> Fraction:
        return Fraction(1) if self.is_right else self.credit()
