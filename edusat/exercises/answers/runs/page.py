"""The text of a run with what its exercise settles about it: the rules, and the variables."""

from collections.abc import Collection
from copy import copy
from functools import cache

from edusat.deadline import Deadline
from edusat.engines.course.rule import Rule
from edusat.errors import InputError
from edusat.exercises.answers.claims import WrittenClaim, read_claim, read_models, read_verdict
from edusat.exercises.answers.runs.entries import ModelsClaim
from edusat.exercises.answers.runs.terms import Found, Term, Terms
from edusat.exercises.answers.steps import every_rule, form_of, forms_of
from edusat.exercises.answers.text import no_such_variable
from edusat.exercises.answers.values import Readings
from edusat.exercises.exercise import Exercise
from edusat.logic.formula import Formula
from edusat.logic.given import Formulas
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.parser import parse
from edusat.words import excerpt, is_one_letter_off

Named = tuple[str, int]  # a rule, and where its words end

_LONGEST_RULE = 5
_LONGEST_VERDICT = 60  # terms, in which one must have begun
_MOST_ENDINGS = 50
_BORDERS = str.maketrans("|│&\t", "    ")


@cache
def _phrases(rules: tuple[Rule, ...]) -> dict[tuple[str, ...], str]:
    return {tuple(phrase.split()): rule.name for rule in rules for phrase in rule.words.split(",")}


class Page:
    def __init__(self, draft: Draft, exercise: Exercise, deadline: Deadline) -> None:
        self.draft, self.exercise, self.deadline = draft, exercise, deadline
        self.names = exercise.problem.names
        self.rules = {rule.name: rule for rule in exercise.start().rules}
        others = {name: rule for name, rule in every_rule().items() if name not in self.rules}
        self.every_rule = others | self.rules
        self._phrases = _phrases(tuple(self.every_rule.values()))  # a shared word is our rule's
        self._claims = draft  # the text as the reader of verdicts sees it
        self._verdicts: dict[str, bool] = {}
        self._endings = 0

    def text(self, first: Term, last: Term | None = None) -> str:
        return self.draft.text[first.start : (last or first).end]

    def typed(self, terms: Terms) -> str:
        return excerpt(self.text(terms[0], terms[:240].last), 60)

    def literal(self, terms: Terms, place: int, may_be_valued: bool = False) -> Found | None:
        """As `literal_at`, for a reader that takes what it finds."""
        found = terms.assignment_at(place) if may_be_valued else terms.literal_at(place)
        named = found and next(
            term for term in terms[place : found[1]] if term.alike == abs(found[0])
        )
        if named and not named.variable:
            self.draft.note_other_case(self.text(named), self.names[named.alike - 1])
        return found

    def is_box(self, terms: Terms) -> bool:
        """Whether this is the empty clause, where the empty set could stand too."""
        if terms.texts != ["{", "}"]:
            return terms.texts == ["□"]
        doubt = Message("'{{}}' may be the empty set or the empty clause; write ∅ or □")
        note = Message("'{{}}' is read as the empty clause")
        self.draft.doubts["{}"], self.draft.conventions["{}"] = doubt, note
        return self.draft.other_reading == "{}"

    def formulas(self, terms: Terms) -> Formulas | None:
        """Those that the terms spell, if all of them are used and the variables are known."""
        text = self.text(terms[0], terms.last).replace("$", " ")
        try:
            given = parse(text, notation=self.exercise.question.notation, known=self.names)
        except InputError:
            return None
        is_whole = not given.left_out and not terms.has("≠")
        return given if is_whole and set(given.variables) <= set(self.names) else None

    def premises(self, terms: Terms) -> list[Formula]:
        """The formulas of the question that the terms spell. None, if they spell anything else."""
        question, given = self.exercise.question, self.formulas(terms)
        is_given = given and set(given.formulas) <= {*question.formulas, *question.claims}
        return given.formulas if given and is_given else []

    def leave_out(self, terms: Terms, may_matter: bool = False) -> None:
        self.draft.leave_out(terms[0].start, terms.last.end, may_matter)

    def remark(self, terms: Terms, known: Collection[int] = (), own: int = 0) -> None:
        """Leave out what only explains. It may quote clauses, and repeat the `known` literals of
        the run, but not deny the one that is its row's `own`."""
        said, end, subject, is_quoting = set[int](), 0, abs(own), terms.has("{")
        for place, term, depth in terms.with_depths():
            if place < end or (end := terms.after("nothing due", place)):
                continue
            if not term.means("filler", "then") and (found := terms.assignment_at(place)):
                subject, end = found
                is_quoted = is_quoting and depth and not terms[place:end].has("=")
                while terms[end].text == "∨" and (found := terms.literal_at(end + 1)):
                    is_quoted, end = True, found[1]
                is_a_name = end == place + 1 and (subject in known or -subject in known)
                said |= set() if is_quoted or is_a_name else {subject}
            elif term.kind == "WORD" and len(term.text) > 1 and term.value is not None:
                said.add(subject if term.value else -subject)  # "p is false"
            elif term.text != "-" and term.means("matters", "negation", "verdict", "models"):
                said.add(0)
        self.leave_out(terms, any(each not in known or each == -own for each in said))

    def error(self, terms: Terms, problem: Message) -> InputError:
        for _, term, depth in terms.with_depths():
            if term.text == "✗" or (term.kind == "STRUCK" and not depth):
                problem = Message("something is crossed out here; remove it, or else the cross")
                return self.draft.error(term.start, problem)
        return self.draft.error(terms[0].start, problem)

    def unknown(self, terms: Terms, place: int, rule: str | None = None) -> InputError:
        """For what has no place where it stands."""
        term = terms[place + (terms[place].text in ("¬", "-") and terms[place + 1].kind == "WORD")]
        if term.kind != "WORD" or term.alike:
            return self.wrong_form(terms, rule)
        word, longest = self.text(term), max(map(len, self.names), default=1)
        if len(word) <= longest + 1 and not term.means("negation"):
            return self.draft.error(term.start, no_such_variable(word, self.names))
        problem = Message("'{word}' is not part of a step", word=excerpt(word))
        return self.draft.error(term.start, problem)

    def wrong_form(self, terms: Terms, rule: str | None = None) -> InputError:
        if rule:
            form = form_of(self.every_rule[rule])
            return self.error(terms, Message("write this step as '{form}'", form=form))
        problem = Message(
            "this is not a step; the steps are {forms}, and last sat or unsat",
            forms=forms_of(self.rules.values()),
        )
        return self.error(terms, problem)

    def rule_at(self, terms: Terms, place: int) -> Named | None:
        words = terms[place : place + _LONGEST_RULE].texts if terms[place].kind == "WORD" else []
        if (
            len(words) > 2
            and words[1] == "-"
            and (rule := self._phrases.get((words[0] + words[2],)))
        ):
            return self._own(rule), place + 3
        for length in range(len(words), 0, -1):
            if rule := self._phrases.get(tuple(words[:length])):
                return self._own(rule), place + length
        return None

    def leading_rule(self, terms: Terms) -> Named | None:
        """The rule that a piece begins with, unless the word is a variable there."""
        named = self.rule_at(terms, 0)
        if named and terms[0].variable:
            is_alone = terms[1].text in ("", ",") and named[0] not in self.rules
            return None if is_alone or terms[1].text == "=" else named
        return named

    def misspelled_rule(self, terms: Terms) -> Named | None:
        """The one rule of this procedure that the first words are a letter away from."""
        words = [term.text if term.kind == "WORD" else "??" for term in terms[:_LONGEST_RULE]]
        found: dict[str, int] = {}
        for phrase, rule in () if terms[0].means("models") else self._phrases.items():
            typed, word = " ".join(words[: len(phrase)]), " ".join(phrase)
            is_near = min(len(typed), len(word)) >= 3 and is_one_letter_off(typed, word)
            if is_near and self._own(rule) in self.rules:
                found[self._own(rule)] = max(len(phrase), found.get(self._own(rule), 0))
        return found.popitem() if len(found) == 1 else None

    def _own(self, rule: str) -> str:
        standing = (own.name for own in self.rules.values() if rule in own.stands_for)
        return rule if rule in self.rules else next(standing, rule)

    def is_a_count(self, terms: Terms) -> bool:
        """Whether this begins like "4 models", in a run that finds them all."""
        place = terms.after("there are") if "model" in self.rules else len(terms)
        return terms[place].text.isdigit() and terms[place + 1].means("model")

    def is_verdict(self, terms: Terms) -> bool:
        is_a_goal = terms.has("⊨") and (terms[0].variable or terms.last.kind != "WORD")
        if (
            terms[0].kind != "WORD"
            or is_a_goal
            or ("model" in self.rules and self.rule_at(terms, 0))
        ):
            return False
        first, last = terms[0], terms[:_LONGEST_VERDICT].last
        if (text := self.text(first, last)) not in self._verdicts:
            said = read_verdict(self._claims, self.exercise.question, first.start, last.end, True)
            self._verdicts[text] = said is not None
        return self._verdicts[text]

    def take_off_borders(self) -> None:
        """In a table the verdict may stand in a cell, and its witness in the next."""
        self._claims = copy(self.draft)  # it shares the account of what is left out
        self._claims.text = self.draft.text.translate(_BORDERS)

    def ending(self, terms: Terms) -> WrittenClaim:
        """The verdict, or the list of all the models."""
        self._endings += 1
        if self._endings > _MOST_ENDINGS or terms[0].text == "✗":
            raise self.error(terms, Message("give one verdict, after the last step"))
        part = self._claims, self.exercise.question, terms[0].start, terms.last.end
        claim = ModelsClaim.of(read_models(*part, True)) if "model" in self.rules else None
        written = claim or read_claim(*part, of_run=True)
        if isinstance(readings := written.readings(), Readings):
            self.draft.doubts["atoms"] = readings.doubt
            self.draft.conventions["atoms"] = readings.convention
        return (written.as_true_atoms if self.draft.other_reading == "atoms" else None) or written
