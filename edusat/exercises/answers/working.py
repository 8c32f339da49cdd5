"""A normal form with the working that leads to it: A ≡ B ≡ C."""

import re
from dataclasses import dataclass, field

from edusat.errors import InputError
from edusat.exercises.answers.commentary import without_commentary
from edusat.exercises.answers.source import Answer, prepared
from edusat.exercises.answers.text import NAME
from edusat.exercises.answers.values import Boxes
from edusat.logic.formula import IFF, Formula, conjunction
from edusat.logic.given import Formulas
from edusat.logic.normal_forms import regrouped
from edusat.messages import Message
from edusat.queries.question import Question
from edusat.reading.draft import Draft
from edusat.reading.parser import parse, parse_chain

_BETWEEN_FORMULAS = re.compile(r"(?<=[\w)}]) *+\n\s*+(?=[\w({¬~])")
_ARROW = re.compile(r"(?<![<=])(?:==?>|⇒|⟹|\\Rightarrow\b|\\implies\b)")


@dataclass
class Working:
    """The formulas after the input, in order. The last is the answer."""

    members: list[Formulas]
    has_links: bool
    # The text as one formula, where its ≡ can also be the connective ↔.
    as_one_formula: Formulas | None = None
    warnings: list[Message] = field(default_factory=list)
    # Its lines, where they can also be the steps of a working.
    lines: list[Formulas] = field(default_factory=list)


def read_working(answer: Answer, question: Question) -> Working:
    text = without_commentary(answer, question.variables)
    chain = _chain(text, question)
    lines: list[Formulas] = []
    if len(chain) == 1:
        # A new line begins another clause, and ⇒ is a connective, unless the input comes first.
        lines = _parted_by(_BETWEEN_FORMULAS, text, question)
        for other in (_parted_by(_ARROW, text, question), lines):
            if _repeats_of_input(other, question) == 1:
                chain, lines = other, []
                break
    repeated = _repeats_of_input(chain, question)
    warnings = {str(each): each for member in chain for each in member.warnings}
    working = Working(chain[repeated:], len(chain) > 1, warnings=[*warnings.values()])
    working.lines = lines
    if working.has_links and not repeated:
        working.as_one_formula = _as_one_formula(text, question)
    return working


def read_formula(answer: Answer, question: Question) -> Formulas:
    """An answer with no working, in which ≡ is the connective ↔."""
    text = without_commentary(answer, question.variables)
    return parse(text, NAME, notation=question.notation, known=question.variables)


def _chain(text: str, question: Question) -> list[Formulas]:
    return parse_chain(text, NAME, notation=question.notation, known=question.variables)


def _as_one_formula(text: str, question: Question) -> Formulas | None:
    try:
        whole = parse(text, NAME, notation=question.notation, known=question.variables)
    except InputError:
        return None
    return whole if any(formula.kind == IFF for formula in whole.formulas) else None


def _parted_by(link: re.Pattern[str], text: str, question: Question) -> list[Formulas]:
    """The members of a working whose links are these, and not ≡. Empty if it cannot be read so."""
    if not link.search(text):
        return []
    try:
        return _chain(link.sub(" ≡ ", text), question)
    except InputError:
        return []


def _repeats_of_input(chain: list[Formulas], question: Question) -> int:
    """How many members at the start are the input. Two are, if it is p ↔ q written as p ≡ q."""
    original = regrouped(conjunction(question.formulas))
    first = [conjunction(member.formulas) for member in chain[:2]]
    if len(chain) > 1 and regrouped(first[0]) == original:
        return 1
    return 2 if len(chain) > 2 and regrouped(Formula(IFF, first)) == original else 0


def read_boxes(boxes: Boxes, question: Question) -> tuple[object, list[Draft]]:
    return prepared("\n≡ ".join(filter(str.strip, boxes.texts))), []
