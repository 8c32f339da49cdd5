"""A verdict, a list of models, a count, a class or a table, with all that is said beside it.

The folder `stated` reads the text. Here each kind takes its answer from the account of it.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from typing import Self, TypeVar

from edusat.errors import InputError
from edusat.exercises.answers.stated.account import Account, Case, Fact, Said
from edusat.exercises.answers.stated.grammar import ALWAYS, EVERY_CLASS, NEVER, SOMETIMES, Meaning
from edusat.exercises.answers.stated.passage import VERDICTS, WITNESSES, Passage
from edusat.exercises.answers.stated.sentences import Clause, doubtful_no, refusal
from edusat.exercises.answers.stated.tables import how_to_write, rows_that_show
from edusat.exercises.answers.stated.unread import pass_over
from edusat.exercises.answers.values import Claim, Classes, Count, Models, Readings, Table
from edusat.logic.formula import evaluate
from edusat.messages import Message
from edusat.queries.question import Question
from edusat.reading.draft import Draft

_MOST_VARIABLES_TO_LIST = 8
_FIRST_PIECE, _MOST_COMPARED = 400, 20


@dataclass(kw_only=True)
class Written:
    """What a text says beside its answer. It is judged if the answer is right."""

    facts: list[Fact] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    has_unread_reason: bool = False
    as_true_atoms: Self | None = None  # the reading in which {p} makes the others false

    def readings(self) -> Self | Readings:
        if not self.as_true_atoms:
            return self
        doubt = Message(
            "a set of variables may leave the others free, or make them false; give each variable"
            " its value, as in {example}",
            example="{p, ~q}",
        )
        note = Message("a model is read as the set of its true variables, so the others are false")
        return Readings([self, self.as_true_atoms], doubt, note)


@dataclass
class WrittenClaim(Claim, Written): ...


@dataclass
class WrittenModels(Models, Written):
    count: int | None = None  # how many they are said to be
    consistent: bool = True


@dataclass
class WrittenCount(Count, Written): ...


@dataclass
class WrittenClasses(Classes, Written): ...


@dataclass
class WrittenTable(Table, Written): ...


_Kind = TypeVar("_Kind", bound=Written)


def read_claim(
    draft: Draft, question: Question, start: int = 0, end: int | None = None, of_run: bool = False
) -> WrittenClaim:
    """A witness alone says that there is one. At the end of a run, "sat" and "unsat" are about
    its clauses; elsewhere they answer only a question of consistency."""
    return _read(_claim, Passage(draft, question, start, end, of_run))


def read_models(
    draft: Draft, question: Question, start: int = 0, end: int | None = None, of_run: bool = False
) -> WrittenModels:
    """A run may end with only a verdict or a count."""
    return _read(_models, Passage(draft, question, start, end, of_run))


def read_count(draft: Draft, question: Question) -> WrittenCount:
    return _read(_count, Passage(draft, question))


def read_classes(
    draft: Draft, question: Question, start: int = 0, end: int | None = None
) -> WrittenClasses:
    return _read(_classes, Passage(draft, question, start, end))


def read_table(draft: Draft, question: Question) -> WrittenTable:
    return _read(_table, Passage(draft, question))


def read_verdict(
    draft: Draft, question: Question, start: int = 0, end: int | None = None, of_run: bool = False
) -> bool | None:
    """Whether the text begins by saying "consistent". It never raises, and leaves the draft as
    it is."""
    ahead = draft.text[start : min(start + _FIRST_PIECE, len(draft.text) if end is None else end)]
    begun = ahead.replace(";", "\n").lstrip()
    end = start + len(ahead) - len(begun) + len(begun.partition("\n")[0])
    with suppress(InputError):
        account = Account(Passage(draft, question, start, end, of_run), False)
        verdicts = {each.span: said for said, is_verdict, each in _verdicts(account) if is_verdict}
        for clause in account.clauses:
            if clause.span in verdicts:
                return verdicts[clause.span]
            if clause.meanings is None or clause.values:
                break
    return None


def _read(kind: Callable[[Account], _Kind], passage: Passage) -> _Kind:
    def reading(account: Account) -> _Kind:
        written = kind(account)
        written.facts, written.has_unread_reason = account.facts, passage.has_unread_reason
        written.tables = [word.table for word in account.tables if word.table]
        return written

    account = Account(passage, False)
    written = reading(account)
    is_partial = any(len(case.values) < len(passage.variables) for case in account.cases)
    if is_partial and all(account.reader.are_sets):
        written.as_true_atoms = reading(Account(passage, True))
    passage.settle()
    return written


def _verdicts(account: Account) -> list[tuple[bool, bool, Clause]]:
    """All that says whether there is a witness, and whether it says so as a verdict."""
    has_claims = bool(account.passage.question.claims)
    none = (ALWAYS if has_claims else NEVER).classes
    found = [
        (clause.plain != has_claims, not clause.has("cross"), clause)
        for clause in account.clauses
        if clause.plain is not None and clause.meanings is not None
    ]
    for meaning, clause in account.classes:
        if meaning.classes == none or not meaning.classes & none:
            found.append((meaning.classes != none, not meaning.is_weak, clause))
    for meaning, clause in account.counts:
        if meaning.counts != has_claims and not meaning.is_of_rows:
            found.append((bool(meaning.number), True, clause))
    for meaning, clause, _ in account.parts:
        role = meaning.subject and meaning.subject.role
        if (role, meaning.truth) == ("conclusion", False) and not clause.is_supposed:
            found.append((True, False, clause))
        elif (role, meaning.classes) == ("premises", NEVER.classes):
            found.append((False, False, clause))
    return sorted(found, key=lambda each: each[2].span)


def _verdict(account: Account) -> bool | None:
    """Whether there is said to be a witness. All that is understood must agree."""
    passage, said = account.passage, _verdicts(account)
    for consistent, _, clause in said:
        if consistent != said[0][0]:
            raise _contradiction(passage, clause)
    # "It is false: model p=1", where nothing says under which values.
    attached = {case.by.form for case in account.cases if case.by}
    for meaning, clause in account.classes if not said or said[0][0] else []:
        if meaning.truth == bool(passage.question.claims) and meaning.form not in attached:
            raise _contradiction(passage, clause)
    if any(is_verdict for _, is_verdict, _ in said):
        return said[0][0]
    if said and not said[0][0]:
        raise refusal(passage)
    return None


def _contradiction(passage: Passage, clause: Clause) -> InputError:
    return passage.error(clause.span[0], Message("this contradicts the verdict before it"))


def _claim(account: Account) -> WrittenClaim:
    passage, said = account.passage, _verdict(account)
    wanted = not passage.question.claims  # the value of the topic under a witness
    _refuse_doubts(account, said)
    # Some call a countermodel a model, and the other way round.
    named = [case for case in account.cases if case.by and case.by.form[-1] in WITNESSES]
    is_misnamed = len(named) == len(account.cases) == 1 and (said or not wanted)
    for case in named if said is False or is_misnamed else []:
        case.truth = None
    # Beside a countermodel, "model" may be one of the premises alone.
    is_other_model = not passage.has_one_subject and not is_misnamed and said is not False
    unclear = {case for case in named if case.truth and is_other_model}
    longest = max((len(case.values) for case in account.cases), default=0)
    cases: list[Case] = []
    others: list[Case] = []
    for case in account.cases:
        if said is False and case.truth == wanted:
            raise _contradiction(passage, case.clause)
        argues = said is False and (case.clause.is_reason or case.clause.has("can", "cannot"))
        is_a_step = case.clause.is_reason and len(case.values) < longest
        (others if argues or is_a_step or case.truth == (not wanted) else cases).append(case)
    witnesses = [case.values for case in cases]
    if len(cases) == 1 and said is not False:
        _refuse_what_belies(account, cases[0])
    if said is not False:
        witnesses += rows_that_show(passage, account.tables, is_needed=not witnesses)
    else:  # they are not needed, and not checked
        passage.asides |= {case.span for case in cases}
    is_whole = bool(said and witnesses) and min(map(len, witnesses)) == len(passage.variables)
    needs = "nothing" if said is False else "values" if is_whole else "more"
    classes = SOMETIMES[wanted].classes
    pass_over(passage, account.clauses, EVERY_CLASS - classes if said is False else classes, needs)
    if not witnesses and (said is None or (said and others)):
        raise refusal(passage)
    for case in others[:_MOST_COMPARED]:  # "p=0, q=1 works" may be said of the premises alone
        if case.truth is not None and case not in unclear and case.values in witnesses:
            raise _contradiction(passage, case.clause)
    passage.asides |= {case.span for case in unclear}
    if said and wanted and not account.cases:  # after a run, "it is the only model"
        for truth, clause in account.elsewhere[:1]:
            if not truth and not clause.is_reason and not clause.has("elsewhere", "except"):
                account.state(clause, passage.topic, Meaning(number=1))
                account.elsewhere = account.elsewhere[1:]
    account.state_the_rest([case for case in others if case not in unclear])
    return WrittenClaim(said is not False, witnesses)


def _refuse_what_belies(account: Account, witness: Case) -> None:
    """As "because p is true" does after p=0, and "gives 1 and 0" where they are 0 and 1."""
    passage, last, values = account.passage, account.cases[-1], witness.values
    is_bare = last.clause is account.clauses[-1] and last.clause.opening == "because"
    is_bare &= not (last.clause.roles or last.clause.is_supposed or last.clause.has_only_names)
    if is_bare and any(values.get(name, value) != value for name, value in last.values.items()):
        raise passage.may_matter(*last.clause.span)
    if witness.by and passage.asks("equiv") and len(values) == len(passage.variables):
        found = [evaluate(side, values) for side in passage.question.claims]
        swapped = tuple("true" if value else "false" for value in found[::-1])
        has_order = not any(clause.has("article", "other") for clause in account.clauses)
        if witness.by.form == swapped and len(set(found)) > 1 and has_order:
            raise passage.may_matter(*witness.clause.span)


def _refuse_doubts(account: Account, said: bool | None) -> None:
    passage, has_verdict = account.passage, False
    for clause in (each for each in account.clauses if each.meanings is not None):
        # "Inconsistent when p=0" does not say that it is always false.
        is_needless = clause.has(*VERDICTS) and clause.values == clause.words[-1:]
        is_stated = has_verdict or clause.plain is not None or is_needless
        is_a_case = has_verdict and any(each.outcome is not None for each in clause.meanings or [])
        is_limited = (clause.has("when", "if") or not is_stated) and not is_a_case
        for word in (word for word in clause.values if word.parts):
            if word.parts[0].text == "no" and not has_verdict and word is clause.words[0]:
                raise doubtful_no(passage, word.start)
            around = passage.draft.text[word.start - 1 : word.start + 2]
            is_literal = all(part.role in ("variable", ",", "~") for part in word.parts[:2])
            has_dash = around in (" - ", " – ") or (around[:1] == "—" and is_literal)
            if said is not None and has_dash:
                problem = Message(
                    "this dash can be read as a negation; write ':' after the verdict"
                )
                raise passage.error(word.start, problem)
            if said is False and is_limited and not clause.is_reason:
                problem = Message(
                    "this verdict is about every assignment, so give it without values"
                )
                raise passage.error(word.start, problem)
        has_verdict |= clause.plain is not None or bool(clause.meanings)


def _models(account: Account) -> WrittenModels:
    passage, said = account.passage, _verdict(account)
    variables = passage.question.variables
    cases: list[Case] = []
    others: list[Case] = []
    for case in account.cases:
        argues = said is False and case.clause.is_reason
        (others if argues or case.truth is False else cases).append(case)
    marks = [case.mark for case in cases]
    if "tick" in marks[:-1] and "" in marks:  # the others may be meant as no models
        raise passage.may_matter(*cases[marks.index("")].clause.span)
    parts = [part.role for case in account.cases[:2] for part in case.clause.values[0].parts[:3]]
    if parts == ["empty"] or (parts == ["(", ")"] and not account.reader.as_true_atoms):
        cases, said = [], said or False
        account.reader.are_sets.append(parts != ["empty"])
    listed = [case.values for case in cases]
    listed += rows_that_show(passage, account.tables, is_needed=not listed)
    is_all = any(meaning.classes == ALWAYS.classes for meaning, _ in account.classes)
    is_all |= said is not False and any(
        each.roles[:1] == ["all"] and each.ending != ":" for each in account.clauses
    )
    if not listed and others and any(truth for truth, _ in account.elsewhere):
        if len(variables) > _MOST_VARIABLES_TO_LIST:
            raise refusal(passage)
        every = product([True, False], repeat=len(variables))
        rows = (dict(zip(variables, row, strict=True)) for row in every)
        excepted = {frozenset(case.values.items()) for case in others}
        listed = [row for row in rows if not any(each <= row.items() for each in excepted)]
    elif not listed and not others and is_all:
        listed = [{}]
    elif not listed and said is None and (account.tables or any(case.mark for case in others)):
        said = False
    classes = (NEVER if said is False else SOMETIMES[True]).classes
    pass_over(passage, account.clauses, classes, "nothing" if said is False else "values")
    if bool(listed) != (said is not False) and not (passage.of_run and said):
        raise refusal(passage)
    numbers = _stated_numbers(account)
    account.state_the_rest(others)
    return WrittenModels(listed, min(numbers, default=None), said is not False)


def _stated_numbers(account: Account) -> set[int]:
    """The number of models. "4 rows" and a reason give it only if nothing else does."""
    attached = {case.by.form for case in account.cases if case.by}
    for clause in account.clauses:  # "3 (at least)" and "3 (countermodels)"
        loose = [each.truth for each in clause.meanings or [] if each.form not in attached]
        is_bound = clause.has("least") and not clause.roles and clause.ending != ":"
        is_whole = clause.has("values", "number", "is", "are", "all", "elsewhere", "complete")
        if (is_bound or False in loose) and not is_whole and not clause.is_reason:
            raise account.passage.may_matter(*clause.span)
    stated = [each for each in account.counts if each[0].counts and not each[1].has("least")]
    if account.passage.asks("models"):
        stated = [each for each in stated if not (each[0].is_of_rows and each[1].is_reason)]
    stated = [each for each in stated if not each[0].is_of_rows] or stated
    stated = [each for each in stated if not each[1].is_reason] or stated
    numbers = {meaning.number or 0 for meaning, _ in stated}
    if len(numbers) > 1:
        raise refusal(account.passage, stated[-1][1])
    account.counts = [
        (meaning, clause)
        for meaning, clause in account.counts
        if not meaning.counts or meaning.number not in numbers
    ]
    return numbers


def _stated_classes(account: Account) -> list[Said]:
    """A yes or a no answers no question here."""
    for clause in account.clauses:
        if clause.plain is not None:
            raise refusal(account.passage, clause)
    return [each for each in account.classes if not each[0].is_weak]


def _count(account: Account) -> WrittenCount:
    numbers = _stated_numbers(account)
    for meaning, clause in _stated_classes(account):
        if meaning.classes == NEVER.classes and not (numbers and clause.is_reason):
            numbers.add(0)
    classes = (NEVER if 0 in numbers else SOMETIMES[True]).classes
    pass_over(account.passage, account.clauses, classes, "nothing")
    if len(numbers) != 1:
        raise refusal(account.passage)
    listed = [
        case for case in account.cases if case.truth is not False and not case.clause.is_reason
    ]
    for case in listed:
        case.truth = True
    is_a_sample = any("example" in (each.ending, each.opening) for each in account.clauses)
    if listed and not is_a_sample and not listed[0].clause.roles:
        account.elsewhere.append((False, listed[0].clause))
    account.state_the_rest(account.cases)
    return WrittenCount(numbers.pop())


def _classes(account: Account) -> WrittenClasses:
    """A reason that does not fit the class is a false claim, and no part of the answer."""
    passage, said = account.passage, _stated_classes(account)
    stated = [meaning.classes for meaning, clause in said if not clause.is_reason]
    # "Since p=1 fails and p=0 does not, it is contingent."
    stated = stated or [each.classes for each, _ in said[-1:] if VERDICTS & set(each.form)]
    possible = EVERY_CLASS.intersection(*stated)
    if stated and len(possible) > 1:
        possible = possible.intersection(*(meaning.classes for meaning, _ in said)) or possible
    pass_over(passage, account.clauses, possible, "nothing")
    if not stated:
        raise refusal(passage)
    if not possible:
        raise passage.error(0, Message("no formula is all that this says; give one class"))
    for clause in (case.clause for case in account.cases if case.truth is None):
        if clause.has("when", "if") and clause.has(*VERDICTS - {"contingent"}):
            raise refusal(passage, clause)  # "a tautology when p=1"
    account.state_the_rest(account.cases)
    return WrittenClasses(possible)


def _table(account: Account) -> WrittenTable:
    passage, table = account.passage, account.tables[0].table if account.tables else None
    if not table or len(account.tables) > 1:
        raise passage.error(account.tables[1].start if table else 0, how_to_write())
    account.tables = []
    _stated_classes(account)
    pass_over(passage, account.clauses, frozenset(), "nothing")
    for clause in (case.clause for case in account.cases if case.truth is None):
        if not clause.is_reason and not clause.has_only_names:
            raise passage.may_matter(*clause.span)
    account.state_the_rest(account.cases)
    passage.has_unread_reason = False
    return WrittenTable(table.columns, table.rows)
