"""A verdict, in English or Spanish, with the witness and the reasons that may go with it."""

import re
from dataclasses import dataclass
from itertools import product

from edusat.exercises.answers.assignments import (
    joined_if_disjoint,
    not_an_assignment,
    read_assignments,
)
from edusat.exercises.answers.clauses import Clause, doubtful_no, read_clauses
from edusat.exercises.answers.reasons import may_pass_over, not_understood
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.statements import Meaning
from edusat.exercises.answers.stretches import Stretch
from edusat.exercises.answers.values import Claim
from edusat.exercises.answers.vocabulary import PROPERTIES
from edusat.messages import Message
from edusat.queries.assignments import Values
from edusat.queries.question import Question

_FIRST_PIECE = re.compile(r"[\s;]*+[^;\n]{0,400}")
_ALL_EXCEPT = re.compile(
    r"\s*+(?:all|every|todas|todos)(?: (?:the|las|los))?"
    r"(?: (?:assignments?|interpretations?|rows?|asignaciones|interpretaciones|valoraciones))?"
    r",? (?:except(?: for)?|but|menos|salvo|excepto)\b"
)
_MOST_VARIABLES_TO_LIST = 8


@dataclass
class ReadClaim(Claim):
    has_unread_reason: bool = False


def read_claim(
    answer: Answer, question: Question, start: int = 0, of_run: bool = False
) -> ReadClaim:
    """A witness alone says that there is one. At the end of a run, "sat" and "unsat" are about
    its clauses; elsewhere they answer only a question of consistency."""
    clauses = read_clauses(answer, question, start, of_run)
    said = _verdict(clauses, answer, question)
    understood = [clause for clause in clauses if clause.meanings is not None]
    _refuse_doubts(understood, said, answer)
    # The values in the reason for "inconsistent" are part of an argument, and no witness.
    with_values = [each for each in understood if said is not False or not _argues(each)]
    witnesses = _witnesses(_without_other_kind(with_values, question), answer, question)
    if said is None and not question.claims and any(each.has("countermodel") for each in clauses):
        raise answer.error(start, _how_to_answer())
    if len(witnesses) > 1 and question.claims and any(each.has("model") for each in clauses):
        raise answer.error(start, Message("give one countermodel, and no other values"))
    shows_witness = any(each.consistent for clause in understood for each in clause.meanings or [])
    for clause in clauses:
        if shows_witness and witnesses and clause.roles == ["true"] and clause.stretches:
            continue  # "true for p=1, but false for p=0"
        if clause.meanings is None and not may_pass_over(clause, said, witnesses, question):
            raise not_understood(clause, answer, question)
    if said is None and not witnesses:
        raise answer.error(start, _how_to_answer())
    has_unread_reason = len(understood) < len(clauses) or any(
        said is False and _argues(clause) for clause in clauses
    )
    return ReadClaim(said is not False, witnesses, has_unread_reason)


def read_verdict(
    answer: Answer, question: Question, start: int = 0, of_run: bool = False
) -> tuple[bool | None, int]:
    """Whether the text at `start` begins by saying "consistent", and where those words end."""
    piece = _FIRST_PIECE.match(answer.text, start)
    assert piece
    for clause in read_clauses(answer.up_to(piece.end()), question, start, of_run):
        for meaning in _meanings(clause, question):
            if meaning.is_verdict:
                end = clause.stretches[0].start if clause.stretches else clause.words[-1].end
                return meaning.consistent, end
        if clause.meanings is None or clause.stretches:
            break
    return None, start


def read_models(answer: Answer, question: Question) -> tuple[list[Values], int | None]:
    """The assignments that are listed, and how many they are said to be."""
    if exception := _ALL_EXCEPT.match(answer.words):
        return _all_except(answer, question, exception.end()), None
    return _listed_models(answer, question, 0)


def _all_except(answer: Answer, question: Question, start: int) -> list[Values]:
    left_out, count = _listed_models(answer, question, start)
    names = question.variables
    if not left_out or count is not None or len(names) > _MOST_VARIABLES_TO_LIST:
        raise answer.error(0, _how_to_list())
    rows = [dict(zip(names, row, strict=True)) for row in product([True, False], repeat=len(names))]
    distinct = {frozenset(values.items()) for values in left_out}
    return [row for row in rows if not any(each <= row.items() for each in distinct)]


def _listed_models(
    answer: Answer, question: Question, start: int
) -> tuple[list[Values], int | None]:
    clauses = read_clauses(answer, question, start, False)
    if any(clause.has("countermodel") for clause in clauses):
        raise answer.error(start, _how_to_list())
    said = _verdict(clauses, answer, question)
    listed: list[Values] = []
    for clause in clauses:
        if clause.meanings is None and (
            said is not False or not may_pass_over(clause, said, [], question)
        ):
            raise not_understood(clause, answer, question)
        for stretch in clause.stretches if said is not False or not clause.is_reason else []:
            listed += read_assignments(answer, stretch.words, question.variables)
    if bool(listed) != (said is not False):
        raise answer.error(0, _how_to_list())
    counts = (word.text for clause in clauses for word in clause.words if word.role == "count")
    return listed, next((int(each) for each in counts if re.fullmatch("[0-9]{1,99}", each)), None)


def _without_other_kind(clauses: list[Clause], question: Question) -> list[Clause]:
    """Of "model: p=1. Countermodel: p=0", only one part is about the witness."""
    wanted, other = ("countermodel", "model") if question.claims else ("model", "countermodel")
    parts: list[tuple[str | None, Clause]] = []
    heading = None
    for clause in clauses:
        if clause.roles in ([wanted], [other]):
            heading = clause.roles[0]
        elif clause.roles:
            heading = None
        parts.append((heading, clause))
    if not any(heading == wanted and clause.stretches for heading, clause in parts):
        return clauses
    return [clause for heading, clause in parts if heading != other]


def _argues(clause: Clause) -> bool:
    return bool(clause.stretches) and (clause.is_reason or clause.has("can", "cannot"))


def _meanings(clause: Clause, question: Question) -> list[Meaning]:
    meanings = list(clause.meanings or [])
    if clause.roles == ["not"] and clause.has("none") and not question.claims:
        meanings = clause.meanings = [Meaning(False, is_verdict=True)]
    if clause.plain is not None and clause.meanings is not None:
        meanings.insert(0, Meaning(clause.plain != bool(question.claims), is_verdict=True))
    return meanings


def _verdict(clauses: list[Clause], answer: Answer, question: Question) -> bool | None:
    """All that is understood must agree."""
    said: Meaning | None = None
    is_verdict = False
    for clause, meanings in _statements(clauses, answer, question):
        for meaning in meanings:
            if said and meaning.consistent not in (None, said.consistent):
                problem = Message("this contradicts the verdict before it")
                raise answer.error(clause.words[0].start, problem)
            if meaning.consistent is not None:
                said = meaning
                is_verdict |= meaning.is_verdict
    if said and not is_verdict and not said.consistent:
        raise answer.error(clauses[0].words[0].start, _how_to_answer())
    if not said and clauses and clauses[0].words[0].role == "if" and clauses[0].meanings == []:
        return not question.claims  # a "sí" without its accent
    return said.consistent if said and is_verdict else None


def _statements(
    clauses: list[Clause], answer: Answer, question: Question
) -> list[tuple[Clause, list[Meaning]]]:
    """In "Tautology? No" and "inconsistent: yes", two clauses make one statement."""
    found: list[tuple[Clause, list[Meaning]]] = []
    asked: Clause | None = None
    for clause in clauses:
        meanings = _meanings(clause, question)
        is_reply = clause.plain is not None and clause.meanings is not None
        # In "contingent: false when p=1", the "false" is about the formula.
        if asked and is_reply and not (clause.has("value") and clause.has("when")):
            consistent = found.pop()[1][0].consistent
            meanings[0] = Meaning(consistent == clause.plain, is_verdict=True)
        elif asked and asked.ending == "?":
            break
        found.append((clause, meanings))
        is_heading = len(meanings) == 1 and meanings[0].is_verdict and clause.plain is None
        is_heading &= "not" not in clause.roles and not clause.stretches
        asked = clause if is_heading and clause.ending in (":", "?") else None
        if clause.ending == "?" and not asked:
            raise answer.error(clause.words[0].start, _how_to_answer())
    if asked and asked.ending == "?":
        raise answer.error(asked.words[0].start, _how_to_answer())
    return found


def _refuse_doubts(clauses: list[Clause], said: bool | None, answer: Answer) -> None:
    has_verdict = False
    for clause in clauses:
        # "It is false when p=0" does not say that it is always false.
        is_stated = has_verdict or clause.plain is not None or _ends_with_values(clause)
        is_limited = clause.has("when", "if") or not is_stated
        if len(clauses) == 1 and [word.role for word in clause.words] == ["if", "values"]:
            is_limited = False  # a "sí" without its accent
        for stretch in clause.stretches:
            if stretch.words[0].text == "no" and not has_verdict and stretch is clause.words[0]:
                raise answer.error(stretch.start, doubtful_no())
            if said is not None and _has_doubtful_dash(stretch, answer):
                problem = Message(
                    "this dash can be read as a negation; write ':' after the verdict"
                )
                raise answer.error(stretch.start, problem)
            if said is False and not clause.is_reason and is_limited:
                problem = Message(
                    "this verdict is about every assignment, so give it without values"
                )
                raise answer.error(stretch.start, problem)
        has_verdict |= clause.plain is not None or bool(clause.meanings)


def _ends_with_values(clause: Clause) -> bool:
    """As "inconsistent p=1" does, where the values are only needless."""
    return clause.has(*PROPERTIES) and clause.stretches == clause.words[-1:]


def _has_doubtful_dash(stretch: Stretch, answer: Answer) -> bool:
    """As in "no - p, q" and "no —p, q"."""
    around = answer.text[stretch.start - 1 : stretch.start + 2]
    roles = [word.role for word in stretch.words[:2]]
    is_literal = roles in (["variable"], ["variable", ","], ["variable", "~"], ["variable"] * 2)
    return around in (" - ", " – ") or (around.startswith("—") and is_literal)


def _witnesses(clauses: list[Clause], answer: Answer, question: Question) -> list[Values]:
    """Values in several parts of a sentence belong together, unless each gives them all again."""
    found: list[Values] = []
    for stretch in (stretch for clause in clauses for stretch in clause.stretches):
        more = joined_if_disjoint(read_assignments(answer, stretch.words, question.variables))
        if not found or len(more) != 1:
            found += more
        elif all(found[-1].get(name, value) == value for name, value in more[0].items()):
            found[-1].update(more[0])
        elif more[0].keys() == found[-1].keys():
            found += more
        else:
            raise answer.error(stretch.start, not_an_assignment())
    return found


def _how_to_list() -> Message:
    return Message("list the models with ';' between them, or write 'none'")


def _how_to_answer() -> Message:
    return Message("begin with 'yes' or 'no', as in 'no: p=1, q=0'")
