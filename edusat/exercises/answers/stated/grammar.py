"""What a clause can say: one grammar for verdicts, classes, counts and models.

    clause      statement*
    statement   relation | subject? form | form subject

A form is a row of roles from the vocabulary, without the words that add nothing. `a|b` is either,
`a+b` is one and then the other, and `a?` may be left out. A negation is part of a form that
accounts for it, or it makes its clause unreadable.
"""

from collections.abc import Container
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

from edusat.exercises.answers.stated.passage import VERDICTS, Word
from edusat.queries.classifying import CLASSES, CONTINGENT, CONTRADICTION, TAUTOLOGY

EVERY_CLASS = frozenset(CLASSES)
SUBJECTS = ("premises", "conclusion", "negation", "side", "part")


@dataclass(frozen=True)
class Meaning:
    """It is about its subject, or else about the topic of the question."""

    classes: frozenset[str] = frozenset()
    truth: bool | None = None  # under the values that go with it
    counts: bool | None = None  # `number` assignments give it this value
    is_weak: bool = False  # it must agree with the answer, but does not give one
    form: tuple[str, ...] = ()
    subject: Word | None = None
    number: int | None = None

    @property
    def outcome(self) -> bool | None:
        """The value that it gives under the values that go with it."""
        if not self.classes:
            return self.truth if self.counts is None or self.is_weak else self.counts
        if not VERDICTS.isdisjoint(self.form) or ("not" in self.form and len(self.classes) == 1):
            return None
        return None if self.classes == BOTH.classes else TAUTOLOGY in self.classes

    @property
    def is_limited_by_values(self) -> bool:
        """As "it is always true" is, after "if p=0"."""
        return self.outcome is not None and len(self.classes) == 1

    @property
    def is_of_rows(self) -> bool:
        """As "there are 4 rows" is."""
        return (
            self.is_weak
            and self.counts is True
            and "assignment" in self.form
            and "total" not in self.form
        )

    def denied(self) -> "Meaning":
        return replace(self, classes=EVERY_CLASS - self.classes)

    def of_negation(self) -> "Meaning":
        """The same, said of the negation of what it is about."""
        other = {TAUTOLOGY: CONTRADICTION, CONTRADICTION: TAUTOLOGY, CONTINGENT: CONTINGENT}
        classes = frozenset(other[each] for each in self.classes)
        truth, counts = (None if each is None else not each for each in (self.truth, self.counts))
        return Meaning(classes, truth, counts, True, self.form, None, self.number)


ALWAYS, NEVER = Meaning(frozenset({TAUTOLOGY})), Meaning(frozenset({CONTRADICTION}))
BOTH = Meaning(frozenset({CONTINGENT}))
SOMETIMES = {True: NEVER.denied(), False: ALWAYS.denied()}
TRUE_HERE, FALSE_HERE, NOTHING = Meaning(truth=True), Meaning(truth=False), Meaning()
_Forms = dict[Meaning, list[str]]
_VAGUE = Meaning(form=("which",))


def _of_value(value: str, noun: str, every: Meaning, none: Meaning) -> tuple[_Forms, _Forms]:
    """The forms for "true" and "model", or those for "false" and "countermodel"."""
    deniable = {
        every: [f"always {value}", f"{value} always", f"{value} all assignment",
                f"all assignment {value}|{noun}"],
        none.denied(): [f"exists can? {noun}", f"all? can all? {value} all?", f"can exists {noun}",
                        f"exists can? assignment can? {value}|{noun} all?"],
    }  # fmt: skip
    others = {
        none: [f"never {value}", f"not can? {value} never|assignment", f"exists not {noun}",
               f"not exists? can? {noun} exists|can|{value}?", f"{noun} not",
               f"exists? not exists? can? exists? assignment can? all? {value}|{noun} all?"],
        none.denied(): [f"sometimes {value}", f"{value} sometimes|exists+assignment"],
        Meaning(truth=value == "true"): [f"can? {noun}", f"assignment? {value}"],
        Meaning(counts=value == "true"): [
            f"exists? all? number total? can? {noun} total? can|exists? assignment|{value}?",
            f"exists? all? number total? can? assignment? total? {value}|{noun}",
            f"{value} exists|all? number total? assignment?",
            f"assignment? {noun}|{value} number total?",
        ],
    }  # fmt: skip
    return deniable, others


_IF_TRUE = _of_value("true", "model", ALWAYS, NEVER)
_IF_FALSE = _of_value("false", "countermodel", NEVER, ALWAYS)
_NAMED: _Forms = {
    ALWAYS: ["tautology|valid"],
    NEVER: ["inconsistent", "exists? contradiction"],
    BOTH: ["contingent"],
    SOMETIMES[True]: ["consistent"],
    SOMETIMES[False]: ["invalid"],
}
_OF_ANY_SUBJECT: _Forms = {
    NEVER: ["never consistent", "inconsistent model not?"],
    BOTH: ["can free|true+false|false+true", "depends"],
    replace(BOTH, is_weak=True): ["exists? all? assignment? true+false|false+true"],
    SOMETIMES[False]: ["not always"],
    TRUE_HERE: ["all true", "assignment model"],
    FALSE_HERE: ["not true", "nonmodel", "all assignment? model|true? except", "complete model?"],
    NOTHING: ["exists? can? assignment", "exists", "all exists? model|assignment?",
              "total can? assignment?"],
    Meaning(counts=True, is_weak=True): ["exists? all? number total? can? assignment? exists?"],
}  # fmt: skip
_REFUTED = "premises+true|true+premises conclusion+false|false+conclusion|conclusion+not+true"
_FOLLOWS = "follows conclusion|premises? premises? true?"
_RELATIONS: dict[str, _Forms] = {
    "entails": {
        SOMETIMES[False]: [
            "conclusion? incorrect|invalid|not+valid|not+correct",
            "premises? nonsequitur conclusion?",
            f"conclusion|premises? exists? not exists|can? {_FOLLOWS}", "follows not true",
            "not true follows", "not all model premises+model? conclusion",
        ],
        ALWAYS: [
            "conclusion? valid|correct", "true follows",
            f"conclusion|premises? exists|can? {_FOLLOWS}",
            f"exists? not exists? can? exists? assignment can? {_REFUTED}",
            f"not can exists? {_REFUTED}", "all model premises+model|premises+true? conclusion",
        ],
        NOTHING: ["all model conclusion model premises?"],  # the converse
    },
    "equiv": {
        SOMETIMES[False]: ["side? not+equivalent|inequivalent side?", "not exists? same model?"],
        ALWAYS: ["all|side? equivalent side?", "all? exists? always? same model? all+assignment?"],
        FALSE_HERE: ["exists? different model?", "other? true other? false|not",
                     "other? false other? true", "true other false", "false other true"],
        TRUE_HERE: ["all true|false"],
        NOTHING: ["other true|false|not"],
        _VAGUE: ["not|assignment? true|false"],  # it does not say which of the two
    },
    "sat": {NOTHING: ["not exists? false"], TRUE_HERE: ["follows"]},
    "classify": {ALWAYS: ["all true"], NEVER: ["all false"]},
    "table": {ALWAYS: ["all true"], NEVER: ["all false"]},
}  # fmt: skip
_LONGEST_FORM = _MOST_FORMS = 12


def _expanded(grammar: _Forms, prefix: tuple[str, ...] = ()) -> dict[tuple[str, ...], Meaning]:
    def choices(part: str) -> list[list[str]]:
        found = [choice.split("+") for choice in part.removesuffix("?").split("|")]
        return [*found, []] if part.endswith("?") else found

    return {
        prefix + tuple(role for part in choice for role in part): meaning
        for meaning, patterns in grammar.items()
        for pattern in patterns
        for choice in product(*map(choices, pattern.split()))
    }


@cache
def _forms() -> dict[tuple[str, ...], Meaning]:
    forms = _expanded(_OF_ANY_SUBJECT)
    for grammar in (_IF_TRUE[0], _IF_FALSE[0], _NAMED):
        forms |= _expanded(grammar)
        forms |= _expanded({key.denied(): each for key, each in grammar.items()}, ("not",))
    return forms | _expanded(_IF_TRUE[1]) | _expanded(_IF_FALSE[1])


@cache
def _relations(query: str) -> dict[tuple[str, ...], Meaning]:
    return _expanded(_RELATIONS.get(query, {}))


def meanings_of(words: list[Word], query: str) -> list[Meaning] | None:
    """The statements of a clause, each as long as it can be. None if anything is left over."""
    roles = [word.role for word in words]
    found: list[Meaning] = []
    place = 0
    while place < len(words):
        subject = words[place] if roles[place] in SUBJECTS else None
        relation = _longest(_relations(query), roles, place)
        form = _longest(_forms(), roles, place + bool(subject))
        end = place + max(len(relation), len(form) + bool(subject))
        rest = roles[place : place + 3]
        if relation and end == place + len(relation) and _relations(query)[relation] is not _VAGUE:
            meaning, form, subject = _relations(query)[relation], relation, None
        elif form:
            meaning = _forms()[form]
            takes_subject = not subject and meaning is not NOTHING and end < len(words)
            if takes_subject and roles[end] in SUBJECTS and not words[end].is_after_and:
                subject, end = words[end], end + 1
        elif len(rest) == 2 and "not" in rest and {*rest} & {*SUBJECTS[:2], "side"}:
            if not subject and found and not found[-1].truth:
                return None
            # "the premises are true, but not the conclusion"
            meaning, form, subject, end = FALSE_HERE, ("not",), subject or words[-1], len(words)
        elif rest in (["premises"], ["conclusion"]):
            break
        else:
            return None
        if len(found) == _MOST_FORMS or (not subject and _relations(query).get(form) is _VAGUE):
            return None
        # Two forms in a row must not share out a double negation.
        last = found[-1] if found and not subject and not words[place].is_after_and else NOTHING
        says_something = last.outcome is not None or last.classes or "all" in last.form
        if says_something and "not" in last.form + form:
            return None
        number = next((word.number for word in words[place:end] if word.role == "number"), None)
        found.append(replace(meaning, form=form, subject=subject, number=number))
        place = end
    return found


def _longest(forms: Container[tuple[str, ...]], roles: list[str], place: int) -> tuple[str, ...]:
    ahead = tuple(roles[place : place + _LONGEST_FORM])
    return next((ahead[:end] for end in range(len(ahead), 0, -1) if ahead[:end] in forms), ())
