"""Cutting an answer into the clauses of its sentences, and finding what each one says.

    answer     sentence*
    sentence   clause (("," | ";" | ":" | "but" | "because" | "therefore" | bracket) clause)*
    clause     ("yes" | "no")? statement*  |  statement (":" | "?") ("yes" | "no" | tick | cross)

What follows "because", or comes before "therefore", is a reason. grammar.py has the statements.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from edusat.errors import InputError
from edusat.exercises.answers.stated.assignments import with_values
from edusat.exercises.answers.stated.grammar import ALWAYS, NEVER, SUBJECTS, Meaning, meanings_of
from edusat.exercises.answers.stated.layout import arranged
from edusat.exercises.answers.stated.lexicon import around, read_words
from edusat.exercises.answers.stated.passage import (
    EDGE,
    PLACED,
    SILENT,
    VERDICTS,
    WITNESSES,
    Passage,
    Word,
)
from edusat.logic.formula import conjunction
from edusat.messages import Message
from edusat.reading.vocabulary import VALUES

_ENDS_SENTENCE = (".", "newline", "?", "therefore")
_ENDS_CLAUSE = (*_ENDS_SENTENCE, *",;:()|", "dash", "example", "arrow", "tick", "because", "but")
_OUTCOMES = frozenset({"value", "satisfies", "falsifies", "different", "same", *WITNESSES})
_UNSPOKEN = (*SILENT, "is", "are", "=", "name")
_BESIDE_A_FORM = ("and", "when", "if", "values", "table", "only", "least", "elsewhere", "subject")
_SYNONYMS = {
    "satisfies": "true", "ones": "true", "falsifies": "false", "zeros": "false", "none": "not",
    "neither": "not", "cannot": "not", "implies": "follows",
}  # fmt: skip
_CONDITIONS = ("when", "if", "negation", "suppose")
_NAMING = frozenset({*VERDICTS, *SUBJECTS})
_NOT_ASKED = frozenset({"tautology", "valid", "contingent"})  # of a set
_NEGATIVE = ("inconsistent", "invalid", "incorrect", "inequivalent", "contradiction")


@dataclass
class Clause:
    words: list[Word]
    ending: str
    opening: str  # what comes before it in its sentence
    is_reason: bool
    is_supposed: bool = False  # it has a condition, or comes after one in its sentence
    has_case: bool = False  # it has values, or comes just after "if p=1,"
    plain: bool | None = None  # the yes or no that it begins with
    roles: list[str] = field(default_factory=list)
    meanings: list[Meaning] | None = None  # None if it is not understood
    error: InputError | None = None  # in its values

    def __post_init__(self) -> None:
        self.span = self.words[0].start, self.words[-1].end
        self.values = [word for word in self.words if word.role in ("values", "table")]
        self._has = {word.role for word in self.words}
        inner = {part.role for word in self.values for part in word.parts}
        # As in "p forces q", where they get no values.
        self.has_only_names = "variable" in inner and inner.isdisjoint(("value", "("))
        self.has_only_names &= not self.has("when", "if") or "~" not in inner

    @property
    def is_a_condition(self) -> bool:
        return bool(self.values) and self.meanings == [] and self.has("when", "if")

    def has(self, *roles: str) -> bool:
        return not self._has.isdisjoint(roles)


def read_clauses(passage: Passage) -> list[Clause]:
    words = with_values(passage, read_words(passage, arranged(passage, passage.tokens())))
    _refuse_open_end(passage, words)
    clauses = list(_cut(_with_breaks(words)))
    for before, clause in zip([None, *clauses], clauses, strict=False):
        before = before if clause.opening else None
        clause.is_supposed = clause.has(*_CONDITIONS) or bool(before and before.is_supposed)
        clause.has_case = bool(clause.values) or bool(before and before.is_a_condition)
        clause.plain, rest = _yes_or_no(passage, clause, len(clauses) == 1)
        items = _items(passage, rest)
        clause.roles = [item.role for item in items]
        meanings = meanings_of(items, passage.question.query.name)
        if clause.roles in (["not"], ["not", "exists"], ["exists", "not"]) and clause.has("none"):
            is_none = not passage.question.claims and not clause.values
            meanings = [replace(NEVER, form=("not", "model"))] if is_none else None
        meanings = meanings and [_of_witness(passage, clauses[0], clause, m) for m in meanings]
        if any(_only_argues(passage, clauses[0], clause, each) for each in meanings or []):
            clause.is_reason = True
        elif meanings is not None and not any(_doubts(passage, clause, meanings)):
            clause.meanings = [_of_topic(passage, clauses[0], clause, each) for each in meanings]
            _leave_out_laws(passage, clause)
    if clauses and passage.is_decision and _is_doubtful(clauses[0]):
        raise doubtful_no(passage, clauses[0].span[0])
    _take_replies(passage, clauses)
    return clauses


def _refuse_open_end(passage: Passage, words: list[Word]) -> None:
    """A last "etc." says that there are more models. Beside a count, they may be examples."""
    last = next((word for word in words[::-1] if word.role not in (".", "newline", ")")), EDGE)
    roles = {word.role for word in words}
    if last.role == "example":
        is_open = passage.asks("models") or (passage.asks("count") and "values" not in roles)
        if is_open and "because" not in roles:
            raise passage.may_matter(last.start, last.end)
        passage.asides.add((last.start, last.end))


def doubtful_no(passage: Passage, position: int) -> InputError:
    problem = Message("this 'no' can be read in two ways; if it is the verdict, write 'no:'")
    return passage.error(position, problem)


def refusal(passage: Passage, clause: Clause | None = None) -> InputError:
    return passage.error(clause.span[0] if clause else passage.start, how_to_answer(passage))


def how_to_answer(passage: Passage) -> Message:
    return {
        "classify": Message("write 'tautology', 'contingent' or 'contradiction'"),
        "count": Message("give the number of models, and no other number"),
        "table": Message("give only the table, and perhaps the class of the formula"),
        "models": Message("list the models with ';' between them, or write 'none'"),
    }.get(passage.question.query.name, Message("begin with 'yes' or 'no', as in 'no: p=1, q=0'"))


def _with_breaks(words: list[Word]) -> Iterator[Word]:
    """In "true for p=1 and false for p=0" the "and" is a comma, since each side has its own values.
    A cross is a clause of its own, and "Countermodel: none" is one clause."""
    seen: set[str] = set()
    joint = None
    for before, word, after, then in around(words):
        seen = set() if word.role in _ENDS_CLAUSE else seen | {word.role}
        is_whole = bool(seen & {"values", "elsewhere", "number"} and seen & _OUTCOMES)
        joint = joint if seen else None
        if joint and is_whole:
            joint.role = ","
        if word.role == "and" and is_whole:
            seen, joint = set(), word
        elif word.role == "and" and before.role == "assignment" and "number" in seen:
            seen, word.role = set(), ","  # "there are 4 rows and this one fails"
        if word.role in WITNESSES and after.role == ":" and then.role in ("none", "number"):
            after.role = ":" if before.role == "number" else "is"
        is_inside = before is not EDGE and after.role not in (*_ENDS_CLAUSE, *VERDICTS, "values")
        if word.role == "cross" and is_inside:
            word.role = "sign"  # which no form has
    for word in words:
        is_cross = word.role == "cross"
        yield from [replace(word, role="("), word, replace(word, role=")")] if is_cross else [word]
    yield Word(".", "", 0, 0)


def _cut(words: Iterator[Word]) -> Iterator[Clause]:
    sentence: list[Clause] = []
    part: list[Word] = []
    is_reason, opening = False, ""
    for word in words:
        if word.role not in _ENDS_CLAUSE:
            part.append(word)
            continue
        if part:
            sentence.append(Clause(part, word.role, opening, is_reason))
        elif sentence and word.role in ("?", "example"):
            sentence[-1].ending = word.role
        part, opening = [], word.role
        if word.role == "therefore" and is_reason and sentence and not sentence[0].is_reason:
            continue  # the reason goes on
        for clause in sentence if word.role == "therefore" else []:
            clause.is_reason = True
        if word.role in _ENDS_SENTENCE:
            yield from sentence
            sentence, is_reason, opening = [], False, ""
        is_reason |= word.role == "because"


def _yes_or_no(passage: Passage, clause: Clause, is_alone: bool) -> tuple[bool | None, list[Word]]:
    """The plain answer at the start of a clause, and the words after it."""
    words = clause.words
    spoken = [word for word in words if word.role not in _UNSPOKEN]
    if not spoken:
        return None, []
    first, *others = spoken
    rest, roles = words[words.index(first) + 1 :], [word.role for word in others]
    if first.role in ("yes", "no", "cross"):
        return first.role == "yes", rest
    if first.role == "if" and is_alone and roles == ["values"]:  # a "sí" without its accent
        clause._has.discard("if")
        return True, rest
    if first.role == "value" and passage.is_decision and set(roles) <= {"values"}:
        is_plain = not others or (first is words[0] and not clause.has("at"))
        return (VALUES[first.text.lower()], rest) if is_plain else (None, words)
    if first.text == "no" and (not rest or roles[:1] in (["values"], ["when"])):
        return False, rest
    if first.text == "no" and first is words[0]:
        # In "no la satisface", the pronoun is an object.
        is_subject = rest[0].role == "pronoun" and _OUTCOMES.isdisjoint(w.role for w in rest[1:2])
        if is_subject or rest[0].text in ("no", "there", "theres"):
            return False, [] if roles == ["not"] else rest  # "no it is not"
    is_elliptic = first.role == "not" and not rest and words[0].role == "pronoun"  # "it is not"
    return (False, []) if is_elliptic else (None, words)


def _items(passage: Passage, words: list[Word]) -> list[Word]:
    """The words that carry meaning. What the question is about goes without saying."""
    items: list[Word] = []
    question, is_negated, is_joined = passage.question, False, False
    for before, word, after, _ in around(words):
        last = [item.role for item in items[-2:]]
        role = _role(passage, word, last, len(words) == 1)
        if role in ("subject", "premises") and last[-1:] == ["all"] and last[:-1] != ["not"]:
            items.pop()
        is_all = before.role in ("all", "pronoun") and after.role not in ("assignment", *WITNESSES)
        is_counted = after.role in ("subject", "premises") or after.text in PLACED["variable"]
        if role == "number" and (is_counted or (is_all and passage.is_decision)):
            passage.asides.add((word.start, word.end))  # "the three formulas"
            continue
        is_said = last[-1:] == [role] and role not in ("not", "number", "true", "false", *SUBJECTS)
        is_said |= role == "all" and last[-1:] == ["premises"]
        is_repeated = is_negated and (word.role == "none" or last[-1:] == ["not"])
        is_said |= is_repeated and word.text in PLACED["concord"]  # "no hay ninguno"
        is_said |= role == "yes" and not items  # "S sí es consistente"
        is_said |= role == "different" and "number" in last and not passage.asks("equiv")
        is_joined |= word.role in ("and", "or", "neither")
        is_joined |= word.role == "pronoun" and after.role in ("is", "value")
        if is_said or role in _UNSPOKEN or role in _BESIDE_A_FORM:
            continue
        item = replace(word, role=role, is_after_and=is_joined)
        if role in SUBJECTS and not word.formula:
            claims = question.claims[-1:] if word.role != "first" else question.claims[:1]
            item.formula = conjunction(question.given.formulas if role == "premises" else claims)
        while role in SUBJECTS and items and "negation" in (item.role, items[-1].role):
            if items[-1].role not in SUBJECTS:
                break
            item.role = "negation"  # "the premises with the negated conclusion"
            items.pop()
        is_negated, is_joined = is_negated or word.text == "no", False
        items += [item, replace(word, role="can")] if word.role == "cannot" else [item]
    return items


def _role(passage: Passage, word: Word, last: list[str], is_alone: bool) -> str:
    if word.role == "value":
        return "true" if VALUES[word.text.lower()] else "false"
    if word.role in ("first", "second") and passage.asks("equiv"):
        return "side"
    if word.role in ("premises", "conclusion") and passage.has_one_subject and not word.formula:
        # Said of a single formula, they may be the two sides of its arrow.
        is_the_set = word.role == "premises" and not passage.question.claims
        return "subject" if is_the_set or is_alone else "term"
    if word.role == "or" and last[:1] == ["not"] and last[-1] in VERDICTS:
        return "not"  # "not a tautology or a contradiction"
    return _SYNONYMS.get(word.role, word.role)


def _doubts(passage: Passage, clause: Clause, meanings: list[Meaning]) -> Iterator[bool]:
    """The ways in which its forms may be about something else than they seem to be."""
    roles = " ".join(w.role for w in clause.words if w.role == "of" or w.role not in _UNSPOKEN)
    own = [each for each in meanings if not each.subject]
    numbers = {each.number for each in own if VERDICTS.isdisjoint(each.form)}
    yield "conclusion implies" in roles or "follows of conclusion" in roles  # the converse
    yield clause.has_case and {True, False} <= {each.outcome for each in own}
    # "... because if it is false" and "when the antecedent fails, it is always true"
    if own and clause.is_supposed and clause.is_reason and not clause.has_case:
        is_general = clause.has("when") and clause.has("assignment", "all", "exists")
        yield bool(numbers - {None}) or not (clause.has(*VERDICTS) or is_general)
    # "p and q can't be true"
    if clause.has_only_names and (clause.is_reason or roles.startswith("values")):
        yield any(each.classes or each.number is not None for each in meanings)
    # "each case has 2 models" and "rows 1 and 3 are true"
    is_bare = any(each.is_weak and each.number is not None and not each.is_of_rows for each in own)
    yield len(numbers) > 1 and (is_bare or clause.has_case or not clause.has("and"))
    yield is_bare and not passage.asks("count", "models")
    yield clause.has("elsewhere") and all(each.truth is None for each in own)
    # "p never = 1", where a word cuts a name off from its value
    names = [each.end for each in clause.values if each.parts and each.parts[-1].role == "variable"]
    yield bool(names) and any(w.role == "=" and w.start >= names[0] for w in clause.words)
    # "all except one"
    is_listed = roles.endswith("except values" if clause.values else "except")
    is_listed &= len(clause.values) == 1 or (not clause.values and clause.ending == ":")
    yield clause.has("except") and (len(meanings) > 1 or not is_listed)


def _only_argues(passage: Passage, first: Clause, clause: Clause, meaning: Meaning) -> bool:
    """Whether it is a step of an argument, and so says nothing sure of the question as it stands.
    What comes after the answer may be one, even without "because"."""
    said = [each for each in first.meanings or [] if each.classes or each.number is not None]
    is_later = first is not clause and not first.values and bool(first.plain is not None or said)
    if not clause.is_reason and not is_later:
        return False
    form, role = set(meaning.form), meaning.subject and meaning.subject.role
    says_yes = bool(first.plain) or any(each.classes == ALWAYS.classes for each in said)
    # "With ~q it is inconsistent"
    is_limited = clause.is_supposed and (clause.has_case or bool(role))
    is_limited |= clause.is_reason and (clause.is_supposed or bool(clause.values))
    is_limited &= role != "negation" and len(meaning.classes) == 1 and meaning.outcome is None
    # In "it follows, because it has one model", those may be the premises.
    vague = {"model", "nonmodel", "true", "false"} if clause.is_reason else {"model"}
    is_vague = passage.asks("entails") and says_yes and is_later and not role
    is_vague &= bool(form & vague) and form.isdisjoint(_NAMING) and not passage.of_run
    is_row = clause.is_reason and meaning.number is not None and {"can", "model"} <= form
    return is_limited or is_vague or is_row  # the last is "4 possible models"


def _of_witness(passage: Passage, first: Clause, clause: Clause, meaning: Meaning) -> Meaning:
    """In "no, because with p=1, q=0 it is a contradiction", the class is only a value."""
    has_claims = bool(passage.question.claims)
    has_values = bool(clause.values) and clause.has("when") and not clause.has_only_names
    is_needed = passage.is_decision and passage.has_one_subject and first.plain == (not has_claims)
    is_its_value = meaning.classes == (NEVER if has_claims else ALWAYS).classes
    if has_values and is_needed and is_its_value and not meaning.subject:
        return Meaning(truth=not has_claims, form=("false" if has_claims else "true",))
    return meaning


def _of_topic(passage: Passage, first: Clause, clause: Clause, meaning: Meaning) -> Meaning:
    """Where there is a conclusion, "inconsistent" is about the set with its negation."""
    form = set(meaning.form)
    if meaning.subject:
        return meaning.of_negation() if meaning.subject.role == "negation" else meaning
    if not passage.is_decision or not meaning.classes:
        return meaning
    if not passage.question.claims:
        return replace(meaning, is_weak=True) if form & _NOT_ASKED else meaning
    is_of_sets = bool(form & {"consistent", "inconsistent"})
    is_of_sets |= "model" in form and form <= {"model", "exists", "not", "can"}
    if passage.of_run and is_of_sets:
        return replace(meaning.of_negation(), is_weak=False)
    # "Yes, it is unsatisfiable" is about the negation too, unless it names the formula.
    says_yes = (first.plain or first.roles == ["tautology"]) and not clause.has("subject")
    is_refuted = says_yes and meaning.classes == NEVER.classes and not form & {"true", "false"}
    if is_refuted or (not passage.has_one_subject and (is_of_sets or "contradiction" in form)):
        return meaning.of_negation()
    return replace(meaning, is_weak=True) if is_of_sets else meaning


def _leave_out_laws(passage: Passage, clause: Clause) -> None:
    """The name of a law or a method is a reason, and is not checked."""
    for _, run in groupby(clause.words, lambda word: word.role in SILENT):
        words = list(run)
        if ends := [word.end for word in words if word.role == "law"]:
            passage.asides.add((words[0].start, ends[-1]))


def _is_doubtful(clause: Clause) -> bool:
    """ "No es inválido" and "no countermodel" say the opposite if a comma is missing."""
    if clause.plain is not None or clause.words[0].text != "no" or len(clause.roles) < 2:
        return False
    is_bare = clause.roles == ["not", "countermodel"] and clause.words[1].role == "countermodel"
    return is_bare or clause.roles[1] in _NEGATIVE


def _is_a_question(clause: Clause) -> bool:
    is_one_class = [bool(each.classes) for each in clause.meanings or []] == [True]
    return is_one_class and clause.plain is None and "not" not in clause.roles and not clause.values


def _take_replies(passage: Passage, clauses: list[Clause]) -> None:
    """In "Tautology? No" and "Tautology ❌", two clauses make one statement."""
    has_tick = any(clause.ending == "tick" or clause.has("yes") for clause in clauses)
    for asked, clause in zip([None, *clauses], clauses, strict=False):
        is_cross = clause.has("cross")
        endings = (":", "?", "(", "dash", "arrow") if is_cross else (":", "?")
        meanings = asked.meanings if asked and asked.ending in endings else None
        if asked and meanings and _is_a_question(asked) and (not is_cross or asked.has(*VERDICTS)):
            if len(clause.words) == 1 and clause.has("value") and clause.ending != ":":
                clause.plain, clause.meanings = VALUES[clause.words[0].text.lower()], []
            # "Inconsistent ❌" may be a denial, or only a gloomy sign.
            if is_cross and asked.ending == "(" and asked.roles[-1] in _NEGATIVE and not has_tick:
                raise passage.may_matter(*clause.span)
            if clause.plain is not None and clause.meanings is not None:
                asked.meanings = [meanings[0] if clause.plain else meanings[0].denied()]
                asked.ending, asked.span, clause.plain = ",", (asked.span[0], clause.span[1]), None
        if is_cross and clause.plain is not None:
            following = clauses[1] if clauses[1:] else clause
            is_of_values = following.values and following.plain is None
            if asked or is_of_values or passage.of_run or not passage.is_decision:
                raise passage.may_matter(*clause.span)
            passage.asides.add(clause.span)  # it is a "no", with which the rest must agree
        if asked and asked.ending == "?":
            raise refusal(passage, asked)
    if clauses and clauses[-1].ending == "?":
        raise refusal(passage, clauses[-1])
