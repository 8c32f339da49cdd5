"""A clause that the grammar does not have is left out if it only explains, and else refused."""

from itertools import pairwise

from edusat.errors import InputError
from edusat.exercises.answers.stated.grammar import meanings_of
from edusat.exercises.answers.stated.passage import (
    PLACED,
    SILENT,
    VERDICTS,
    WITNESSES,
    Passage,
    Word,
)
from edusat.exercises.answers.stated.sentences import Clause, how_to_answer
from edusat.exercises.answers.text import no_such_variable
from edusat.messages import Message
from edusat.reading.spellings import CROSSES
from edusat.words import folded

_NEGATIONS = ("not", "cannot", "none", "never", "neither", "nonmodel", "~", "no")
_RELATIONS = frozenset({"implies", "follows", "equivalent"})
_OF_THE_QUESTION = ("subject", "premises", "conclusion", "side", "part", "first", "second", "same")


def pass_over(passage: Passage, clauses: list[Clause], classes: frozenset[str], needs: str) -> None:
    """`classes` are those that the answer leaves to the topic. `needs` is "nothing" if the answer
    needs no values, "more" if it may lack some, and else "values"."""
    for clause in clauses:
        if clause.meanings is None:
            if _may_deny(passage, clause, classes) or not _explains(passage, clause, needs):
                raise clause.error or _not_understood(passage, clause)
            passage.leave_out_reason(*clause.span)


def _may_deny(passage: Passage, clause: Clause, classes: frozenset[str]) -> bool:
    """Whether it has a doubt, a cross, a count or a verdict. Only a reason that repeats the answer,
    but for its unknown words, may have a verdict."""
    roles = [part.role for word in clause.words for part in [word, *word.parts]]
    spoken = [role for role in roles if role not in SILENT]
    pairs = pairwise(spoken)
    is_general = not clause.values and not clause.is_supposed and not clause.has("part")
    has_count = is_general and any(a == "number" and b in WITNESSES for a, b in pairs)
    # "Because both have 3 models", and "because the first two have 1 model"
    is_of_a_part = not passage.has_one_subject or clause.has("first", "second")
    has_count &= not (clause.is_reason and is_of_a_part and not clause.has("countermodel"))
    is_grave = not {"hedge", "except", "cross", "table"}.isdisjoint(roles)
    is_grave |= any(word.text in CROSSES for word in clause.words)
    if is_grave or has_count or clause.plain is not None:
        return True
    items = [Word(role, "", 0, 0) for role in clause.roles if role != "unknown"]
    is_plain = passage.has_one_subject and is_general
    loose = meanings_of(items, passage.question.query.name) if is_plain else None
    # An argument often arrives at a contradiction, or says that one thing implies another.
    verdicts = VERDICTS - {"contradiction"} if passage.is_decision else VERDICTS
    verdicts -= _RELATIONS if clause.is_reason and passage.has_one_subject else set()
    own = [each for each in loose or [] if not each.subject]
    said = [m.classes for m in own if m.classes and verdicts >= VERDICTS & set(m.form)]
    if any(not each & classes for each in said):
        return True
    # "With p=1 it is inconsistent" is about one case, but "if we look it is inconsistent" is not.
    is_limited = clause.has_case or not (is_general or clause.has("unknown"))
    return clause.has(*verdicts) and not (clause.is_reason and (said or is_limited))


def _explains(passage: Passage, clause: Clause, needs: str) -> bool:
    is_negated = clause.has(*_NEGATIONS)
    is_argument = clause.has(*_OF_THE_QUESTION) and not clause.has("unknown", "or")
    is_argument |= clause.has("term")
    if needs == "more":
        return False
    if passage.asks("models") and needs == "values":
        return clause.is_reason and not clause.values
    if needs == "values":
        is_false = "false" in clause.roles and not passage.question.claims
        return (clause.is_reason or is_argument) and not is_negated and not is_false
    if passage.is_decision or passage.asks("models"):
        is_argument |= clause.has("contradiction") or clause.has_only_names
        is_argument |= clause.opening == "but" and not clause.roles
        is_argument &= not is_negated
        return (
            clause.is_reason or is_argument or (clause.has("can", "cannot") and bool(clause.values))
        )
    if passage.asks("table"):
        *words, last = clause.words
        is_numbered = last.text.isdigit() and words and words[-1].role == "unknown"  # "group 2"
        roles = {word.role for word in (words if is_numbered else clause.words)}
        is_a_title = not is_negated and roles.isdisjoint(("value", "values", "number", "sign"))
        return clause.is_reason or is_a_title or (clause.is_supposed and clause.has("unknown"))
    is_aside = clause.opening == "(" and clause.has("value", "values", "number", "term")
    if is_aside and passage.asks("count"):  # "(or 4)" and "(4 with repeats)" give another count
        first, *rest = (word.role for word in clause.words)
        is_explained = {"number", "value", "values", "sign", "assignment"}.intersection(rest)
        is_changed = folded(clause.words[0].text) in PLACED["changing"] or (
            first == "not" and clause.values
        )
        if is_changed or (first == "number" and not is_explained):
            return False
    is_example = (
        bool(clause.values) and not is_negated and not clause.has("value", "number", *WITNESSES)
    )
    has_or = any(part.role == "or" for word in clause.values for part in word.parts)
    return clause.is_reason or is_aside or (is_example and (has_or or not clause.error))


def _not_understood(passage: Passage, clause: Clause) -> InputError:
    text = passage.draft.text
    for word in clause.words:
        typed = text[word.start : word.end]
        is_a_name = sum(map(str.isalpha, typed)) == 1 or text.startswith("=", word.end)
        if word.role == "unknown" and is_a_name:
            return passage.error(word.start, no_such_variable(typed, passage.question.variables))
    strange = [each for each in clause.words if each.role in ("unknown", "hedge", "sign")]
    start, end = (strange[0].start, strange[0].end) if strange else clause.span
    problem = Message(
        "'{words}' is not understood here; {advice}",
        words=passage.quote(start, end),
        advice=how_to_answer(passage),
    )
    return passage.error(start, problem)
