"""All that the clauses of an answer come to, whatever its kind.

A statement is about its own values, or else those just before it, or else those that follow it.
"""

from dataclasses import dataclass, replace

from edusat.errors import InputError
from edusat.exercises.answers.stated.assignments import AssignmentReader, not_an_assignment
from edusat.exercises.answers.stated.grammar import ALWAYS, NEVER, SOMETIMES, Meaning
from edusat.exercises.answers.stated.passage import VERDICTS, WITNESSES, Passage, Word
from edusat.exercises.answers.stated.sentences import Clause, read_clauses
from edusat.logic.formula import TRUE, Formula, conjunction, disjunction, negation
from edusat.messages import Message
from edusat.queries.assignments import Values, as_formula

Said = tuple[Meaning, Clause]
_MOST_FREE = 20
_SPOILS = ("premises", False), ("conclusion", True)  # values that do this are no witness


@dataclass
class Fact:
    """Something that is said beside the answer: the class of a formula, or its number of models."""

    text: str
    formula: Formula
    classes: frozenset[str] = frozenset()
    number: int | None = None
    is_least: bool = False


@dataclass(eq=False)
class Case:
    """An assignment, and the value that it is said to give to the topic."""

    values: Values
    clause: Clause
    span: tuple[int, int]
    mark: str
    truth: bool | None = None
    by: Meaning | None = None  # what gives that value


class Account:
    def __init__(self, passage: Passage, as_true_atoms: bool) -> None:
        self.passage = passage
        self.reader = AssignmentReader(passage, as_true_atoms)
        self.clauses = read_clauses(passage)
        self.classes: list[Said] = []  # of the topic
        self.counts: list[Said] = []
        self.parts: list[tuple[Meaning, Clause, Case | None]] = []  # about other formulas
        self.cases: list[Case] = []
        self.elsewhere: list[tuple[bool, Clause]] = []  # the topic's value in all other cases
        self.tables: list[Word] = []  # those with columns for formulas
        self.facts: list[Fact] = []
        self._free: list[tuple[Clause, set[str]]] = []  # as in "r can be anything"
        self._heading: Said | None = None  # it waits for values
        self._recent: list[Case] = []  # of the last clause that had any
        for before, clause in zip([None, *self.clauses], self.clauses, strict=False):
            if clause.meanings is None or clause.roles:
                self._heading = None
            try:
                self._take(clause, before)
            except InputError as error:
                clause.meanings, clause.error = None, error

    def state(self, clause: Clause, formula: Formula, meaning: Meaning) -> Fact:
        fact = Fact(self.passage.quote(*clause.span), formula, meaning.classes, meaning.number)
        self.facts.append(fact)
        return fact

    def state_the_rest(self, cases: list[Case]) -> None:
        """What is not the answer itself becomes facts, or is left out."""
        passage, topic = self.passage, self.passage.topic
        for meaning, clause in self.classes:
            self.state(clause, topic, meaning)
        for meaning, clause in self.counts:
            if meaning.is_of_rows and "all" not in meaning.form:  # "there are 2 cases"
                passage.leave_out_reason(*clause.span)
                continue
            counted = TRUE if meaning.is_of_rows else _with_value(topic, bool(meaning.counts))
            # "Yes, two models: ..." may give only some of them.
            is_one = meaning.number == 1 and not clause.has("only")
            is_sample = passage.is_decision or (is_one and passage.asks("classify"))
            is_exact = not is_sample or {"exists", "total", "all"} & set(meaning.form)
            self.state(clause, counted, meaning).is_least = clause.has("least") or not is_exact
        for case in cases:
            if case.truth is None or (case.clause.is_reason and case.clause.has_only_names):
                passage.leave_out_reason(*case.clause.span)
            elif case.by and len(case.by.classes) > 1:  # "it can be true: p=1"
                self._deny(case.clause, as_formula(case.values), not case.truth, SOMETIMES[True])
            else:
                self._deny(case.clause, as_formula(case.values), case.truth)
        for clause, names in self._free[:_MOST_FREE]:
            if passage.is_decision and len(self.cases) == 1 and not clause.is_reason:
                (case,) = self.cases
                kept = {name: value for name, value in case.values.items() if name not in names}
                if kept != case.values and case not in cases:
                    self._deny(clause, as_formula(kept), not passage.question.claims)
            elif not self.cases:
                passage.leave_out_reason(*clause.span)
        is_all_read = all(
            clause.meanings is not None or not clause.values for clause in self.clauses
        )
        for truth, clause in dict(self.elsewhere).items():
            named = [as_formula(case.values) for case in self.cases if case.truth != truth]
            if named and is_all_read:
                self._deny(clause, negation(disjunction(named)), truth)
            else:
                passage.leave_out_reason(*clause.span)
        for meaning, clause, scope in self.parts:
            assert meaning.subject and meaning.subject.formula
            formula, scope = meaning.subject.formula, scope or next(iter(self.cases), None)
            # Half an assignment may lean on what was said before it.
            is_whole = scope and len(scope.values) == len(passage.variables)
            # In "{p}, {¬p} ⊢ □" the formula is only the last of a list.
            is_last = not meaning.subject.text and (clause.opening == "," or clause.values)
            is_class = (
                meaning.form[-1:] == tuple(clause.roles[-1:]) and clause.roles[-1] in VERDICTS
            )
            if is_class and not (
                is_last and (clause.is_reason or meaning.classes == NEVER.classes)
            ):
                self.state(clause, formula, meaning)
            elif meaning.truth is not None and scope and is_whole:
                wrong = _with_value(formula, not meaning.truth)
                self.state(clause, conjunction([as_formula(scope.values), wrong]), NEVER)
            else:
                passage.leave_out_reason(*clause.span)

    def _deny(self, clause: Clause, where: Formula, truth: bool, meaning: Meaning = NEVER) -> None:
        """That the topic has the other value anywhere there."""
        other = _with_value(self.passage.topic, not truth)
        self.state(clause, conjunction([where, other]), meaning)

    def _take(self, clause: Clause, before: Clause | None) -> None:
        if clause.meanings is None:
            return
        if clause.values:
            self._recent = [case for word in clause.values for case in self._cases(word, clause)]
        last = self._recent[-1] if self._recent else None
        for meaning in clause.meanings:
            if meaning.subject:
                self.parts.append((meaning, clause, last))
                if last and last.truth is None and (meaning.subject.role, meaning.truth) in _SPOILS:
                    last.truth = bool(self.passage.question.claims)
                continue
            if meaning.number is not None:
                self._take_count(meaning, clause)
            elif meaning.classes and not (clause.has_case and meaning.is_limited_by_values):
                self.classes.append((meaning, clause))
            if meaning.outcome is not None and meaning.number != 0:
                # "If p=1, it is true" and "p=1. It is false there."
                is_next = bool(
                    clause.opening or (last and last.clause is before and not last.clause.roles)
                )
                self._take_outcome(meaning, clause, is_next and bool(last and last.truth is None))
        for word in clause.words:
            if word.role == "total":
                self.state(clause, TRUE, Meaning(number=word.number))

    def _take_outcome(self, meaning: Meaning, clause: Clause, follows_values: bool) -> None:
        is_here = meaning.truth is not None
        is_heading = meaning.form[-1] in WITNESSES or clause.ending == ":"
        if clause.has("elsewhere") or "complete" in meaning.form:
            self.elsewhere.append((bool(meaning.outcome), clause))
            return
        if is_here and (clause.has("only") or "except" in meaning.form):
            self.elsewhere.append((not meaning.truth, clause))
        if clause.has_case or (is_here and follows_values and not is_heading):
            for case in (
                case for case in self._recent if case.by is not meaning and case.mark != "cross"
            ):
                case.truth, case.by = meaning.outcome, meaning
        elif is_heading or is_here:
            self._heading = meaning, clause
        is_a_title = meaning.form[-1] in WITNESSES and clause.ending in (":", "newline")
        if is_here and not is_a_title and not clause.has_case:
            some = SOMETIMES[bool(meaning.truth)].classes  # with no values, it can at least be so
            self.classes.append((replace(meaning, classes=some, is_weak=True), clause))

    def _take_count(self, meaning: Meaning, clause: Clause) -> None:
        """In a reason, "p=1 gives 2 models" counts those of one case, and "2 + 1" is a sum."""
        has_noun = not {*WITNESSES, "assignment", "total"}.isdisjoint(meaning.form)
        is_reason = clause.is_reason and clause is not self.clauses[0]
        is_of_case = clause.has_case and (is_reason or bool(self.counts and clause.has("when")))
        has_one_case = len(clause.values) < 2 and self._recent == self.cases[-1:] != []
        if is_of_case and has_one_case and self.passage.asks("count"):
            where = as_formula(self.cases.pop().values)
            topic = _with_value(self.passage.topic, bool(meaning.counts))
            self.state(clause, conjunction([where, topic]), meaning)
            self._recent = []
        elif is_of_case or (is_reason and not has_noun):
            self.passage.leave_out_reason(*clause.span)
            self._recent = []
        else:
            self.counts.append((meaning, clause))

    def _cases(self, word: Word, clause: Clause) -> list[Case]:
        passage = self.passage
        is_a_list = passage.question.query.counts_models
        names = [column.name for column in word.table.columns] if word.table else []
        if not all(names) or len(set(names)) < len(names) or (names and passage.asks("table")):
            if (
                word.table
                and any(None in row for row in word.table.rows)
                and not passage.asks("table")
            ):
                raise passage.error(word.start, Message("this table has a blank cell"))
            self.tables.append(word)
            return []
        read = self.reader.read(word, is_a_list)
        self._free += [(clause, set(self.reader.free))] if self.reader.free else []
        found = [Case(each.values, clause, (word.start, word.end), each.mark) for each in read]
        by = self._heading[0] if self._heading else None
        is_denied = clause.is_reason or any(
            m.outcome is False for m in [by or ALWAYS, *(clause.meanings or [])]
        )
        for case in found:
            case.truth, case.by = by.outcome if by else None, by
            is_whole = len(case.values) == len(passage.variables) or self.reader.are_sets[-1]
            if case.mark == "cross" and (is_denied or not is_a_list or not is_whole):
                raise passage.may_matter(*clause.span)
            case.truth = False if case.mark == "cross" else case.truth
        if not is_a_list and len(found) == 1 and self.cases and self._joins(found[0], word):
            return self.cases[-1:]
        self.cases += found
        return found

    def _joins(self, more: Case, word: Word) -> bool:
        """Values in several parts of a sentence belong together, unless each gives them again."""
        last = self.cases[-1]
        own = [each.outcome for each in more.clause.meanings or [] if not each.subject]
        truth = next((each for each in own if each is not None), more.truth)
        is_whole = len(last.values) == len(self.passage.variables) and last.values != more.values
        if truth not in (None, last.truth) and (last.truth is not None or is_whole):
            return False
        if all(last.values.get(name, value) == value for name, value in more.values.items()):
            last.values.update(more.values)
            last.truth, last.by = (
                (last.truth, last.by) if more.by is None else (more.truth, more.by)
            )
            return True
        is_doubtful = truth is None and self.passage.is_decision
        if is_doubtful and last.values.keys() != more.values.keys() and not more.clause.is_reason:
            raise self.passage.error(word.start, not_an_assignment())
        return False


def _with_value(formula: Formula, truth: bool) -> Formula:
    return formula if truth else negation(formula)
