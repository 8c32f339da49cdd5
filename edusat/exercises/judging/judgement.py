"""What checking an answer comes to."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from edusat.messages import Message
from edusat.render.document import Text, written

# The names are public: JSON reports them, and a sheet's [credit] table uses them.
MISTAKES = {
    "wrong-verdict": Message("wrong verdict"),
    "missing-witness": Message("right verdict, but no witness"),
    "wrong-witness": Message("right verdict, but a wrong witness"),
    "missing-model": Message("a model is missing"),
    "surplus-model": Message("lists an assignment that is not a model"),
    "not-equivalent": Message("not equivalent"),
    "not-cnf": Message("equivalent, but not in CNF"),
    "not-converted": Message("repeats the formula without converting it"),
    "missed-conflict": Message("goes on past a conflict"),
    "missed-unit": Message("decides while a clause is unit"),
    "missed-pure": Message("passes over a pure literal"),
    "not-unit": Message("propagates what no unit clause implies"),
    "not-pure": Message("takes a literal for pure that is not"),
    "no-conflict": Message("sees a conflict where there is none"),
    "wrong-decision": Message("a decision that is not allowed"),
    "wrong-backtrack": Message("backtracks wrongly"),
    "wrong-learned-clause": Message("learns the wrong clause"),
    "wrong-backjump": Message("backjumps to the wrong level"),
    "wrong-elimination": Message("eliminates a variable wrongly"),
    "illegal-step": Message("uses a rule that does not apply"),
    "stopped-early": Message("stops before the run is over"),
    "missing-verdict": Message("a whole run, but no verdict"),
}


@dataclass
class Judgement:
    feedback: list[Message]
    mistake: str | None = None
    step: int | None = None  # the first wrong one, from 1
    # The share of the marks that a wrong answer earns. Only grading pays for working it out.
    credit: Callable[[], Fraction] = Fraction
    read_as: Text = ""
    warnings: list[Message] = field(default_factory=list)

    @property
    def is_right(self) -> bool:
        return self.mistake is None

    def as_json(self) -> dict[str, object]:
        return {
            "answer": "yes" if self.is_right else "no",
            "mistake": self.mistake,
            "step": self.step,
            "feedback": [written(message, "en") for message in self.feedback],
        }
