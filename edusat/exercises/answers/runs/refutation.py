"""Reading a run of resolution: the clauses that it repeats, its steps, and its verdict."""

import re
from collections.abc import Iterator

from edusat.engines.course.resolution import RESOLVE
from edusat.engines.course.resolution_attempts import Parent, Written
from edusat.errors import InputError
from edusat.exercises.answers.runs.entries import Entry
from edusat.exercises.answers.runs.refutation_lines import Statement, is_a_resolution, statements
from edusat.exercises.answers.runs.refutation_parts import CLAUSE, LITERAL, NAME, Parts
from edusat.exercises.answers.runs.tokens import (
    Tokenizer,
    Tokens,
    depths,
    has,
    kind_at,
    word_at,
)
from edusat.exercises.answers.runs.words import Page
from edusat.exercises.answers.steps import form_of
from edusat.exercises.answers.values import Claim
from edusat.exercises.answers.verdicts import read_claim
from edusat.logic.clauses import Clause
from edusat.messages import Message
from edusat.reading.parser import parse
from edusat.words import excerpt

MOST_LINES = 3_000

# The words of a heading, or of the header of a table.
_HEADING = re.compile(
    r"(?:clau|resol|refut|deriv|justif|prem|form|proof|prueba|demostra|step|paso|line|num|parent"
    r"|padre|reason|razon|rule|regla|variable|pivot|origin|origen|source|result|input|entrada)\w*"
    r"|n[oº]?|on|from|by|of|the|de|por|la|las|sobre"
)
_QED = re.compile(r"\b(?:q\.e\.d|c\.q\.d)\b\.?", re.I)
_AFTER_A_FORMULA = re.compile(
    r"[\s(\[|&:,-]{0,40}\b(?:premis|given|hypothesis|hipotesis|assumption|negat|negaci|conclusion|goal)"
    r"| = |≡"  # the way to its clauses may follow, and only the clauses are checked
)


def read_refutation(page: Page) -> list[Entry]:
    return _Reader(page).read()


class _Reader:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.text = _QED.sub(lambda found: " " * len(found[0]), page.answer.with_list_marks())
        self.problem = page.exercise.problem
        self.inputs = set(map(frozenset, self.problem.clauses))
        self.entries: list[Entry] = []
        self.steps = 0
        # What the student's own names stand for: an input clause, or the step of that place.
        self.names: dict[str, Clause | int] = {}
        self.last_number = 0
        self.labels_count_steps = False  # as in "1. resolve 1 3", where they name no clause

    def read(self) -> list[Entry]:
        verdict: Tokens = []
        tokens = list(Tokenizer(self.problem.names).tokens(self.text))
        lines = list(_lines(tokens))
        if len(lines) > MOST_LINES:
            raise InputError(Message("the answer has more than {limit} lines", limit=MOST_LINES))
        for line in _without_bullets(lines):
            if self._is_decoration(line):
                continue
            if not verdict:
                verdict = self._read_line(line)
            elif is_a_resolution(self.page, line):
                self._conclude(verdict)
                self._read_line(line)
                return self.entries  # a step after the verdict is wrong, whatever follows it
            else:
                verdict += line
        if verdict:
            self._conclude(verdict)
        return self.entries

    def _is_decoration(self, line: Tokens) -> bool:
        words = [token for token in line if token.kind == "WORD"]
        if has(line, "NUMBER", "BOX", "EMPTY", "OPEN") or any(word.number for word in words):
            return False
        is_a_bare_rule = len(line) == 1 and line[0].word in ("resolve", "res")
        is_heading = all(_HEADING.fullmatch(word.word) for word in words) and not is_a_bare_rule
        return is_heading and not (words and self.page.is_verdict(line))

    def _read_line(self, line: Tokens) -> Tokens:
        """Gives the tokens of the verdict, if it begins here."""
        if self.page.is_verdict(line) and not is_a_resolution(self.page, line):
            return line
        if self._repeats_a_formula(line):
            return []
        if _names_a_set(line):
            line = line[2:]
        parts = Parts(self.page, line)
        rest = line[parts.end :]
        kinds = [part.kind for part in parts.found]
        has_a_step = CLAUSE in kinds or LITERAL in kinds or kinds.count(NAME) > 1
        if rest and not has_a_step and self._is_a_claim(line):
            return line
        said = statements(parts.found)
        if rest and not (said and self._is_a_claim(rest)):
            raise self._not_understood(line, parts.end)
        if not said:
            raise self._not_understood(line, 0)
        typed = excerpt(self.text[line[0].start : line[parts.end - 1].end], 60)
        for statement in said:
            self._add(statement, typed)
        return rest

    def _repeats_a_formula(self, line: Tokens) -> bool:
        """A list may give each premise before its clauses."""
        if not has(line, "ARROW", "AND", "OTHER", "NOT") or self.steps:
            return False
        answer, question = self.page.answer, self.page.exercise.question
        start = line[kind_at(line, 0) == "NUMBER" and len(line) > 1].start
        reason = _AFTER_A_FORMULA.search(answer.words[start : line[-1].end][:2000])
        text = answer.text[start : start + reason.start() if reason else line[-1].end]
        if not has(line, "ARROW", "AND", "OTHER") and not re.search(r"[¬~!-] ?[(¬~]", text):
            return False  # it can only be a clause
        try:
            formulas = parse(text).formulas
        except InputError:
            return False
        return bool(formulas) and set(formulas) <= {*question.formulas, *question.claims}

    def _claim(self, tokens: Tokens) -> Claim:
        answer = self.page.answer.up_to(tokens[-1].end)
        return read_claim(answer, self.page.exercise.question, tokens[0].start, of_run=True)

    def _is_a_claim(self, tokens: Tokens) -> bool:
        try:
            return not getattr(
                self._claim(tokens), "has_unread_reason", False
            ) or self.page.is_verdict(tokens)
        except InputError:
            return self.page.is_verdict(tokens)

    def _conclude(self, tokens: Tokens) -> None:
        self.entries.append(Entry(self.page.typed(tokens), self._claim(tokens)))

    def _not_understood(self, line: Tokens, place: int) -> InputError:
        place += kind_at(line, place) in ("NOT", "OR") and place + 1 < len(line)
        token = line[place]
        if token.kind == "WORD" and not token.alike and len(token.word.rstrip("0123456789")) == 1:
            return self.page.unknown(line, place)
        problem = Message(
            "write a step as '{form}' or as only its clause, with one step in a line",
            form=form_of(RESOLVE),
        )
        return self.page.error(line[place:], problem)

    def _add(self, said: Statement, typed: str) -> None:
        is_an_input = said.clause is not None and frozenset(said.clause) in self.inputs
        is_bare = not said.parents and not said.on and not said.is_derived
        if said.clause is not None and is_an_input and (said.is_given or is_bare):
            self._name(said.label, said.clause)
            if not said.clause:
                self.entries.append(Entry(typed, Claim(False, [])))
            return
        if is_bare and said.clause == () and self._has_reached_the_end():
            return  # "□", and then "the empty clause"
        step = Written(
            RESOLVE.name,
            literals=said.clause,
            named=tuple(map(self._parent, said.parents)),
            on=tuple(said.on),
            is_given=said.is_given,
        )
        self.entries.append(Entry(typed, step))
        if not self.steps and said.label == "1" and (said.parents or not self.names):
            self.labels_count_steps = True
        self._name("" if self.labels_count_steps else said.label, self.steps)
        self.steps += 1

    def _has_reached_the_end(self) -> bool:
        last = self.entries[-1].content if self.entries else None
        return isinstance(last, Written) and last.literals == ()

    def _name(self, label: str, meaning: Clause | int) -> None:
        """In a list that the student began, a step without a label takes the next number."""
        is_own_list = isinstance(self.names.get("1"), tuple) and self.last_number > 0
        if not label and is_own_list and isinstance(meaning, int):
            label = str(self.last_number + 1)
        if label:
            self.names[label] = meaning
            self.last_number = int(label) if label.isdigit() else 0

    def _parent(self, name: str | Clause) -> Parent:
        if not isinstance(name, str):
            return name
        meaning = self.names.get(name)
        if meaning is None:
            return int(name) if name.isdigit() else 0
        return meaning - self.steps if isinstance(meaning, int) else meaning


def _lines(tokens: Tokens) -> Iterator[Tokens]:
    """A line also ends at a semicolon outside brackets."""
    row: Tokens = []
    for token in [*tokens, None]:
        if token and token.kind != "NEWLINE":
            row.append(token)
            continue
        line: Tokens = []
        for each, depth in zip(row, depths(row), strict=True):
            if each.kind == "SEMICOLON" and not depth:
                yield from [line] if line else []
                line = []
            else:
                line.append(each)
        yield from [line] if line else []
        row = []


def _without_bullets(lines: list[Tokens]) -> list[Tokens]:
    """A dash before a variable may be a negation, so a list must show that it is one."""

    def has_bullet(line: Tokens) -> bool:
        return len(line) > 1 and line[0].word == "-" and line[0].end < line[1].start

    if sum(map(has_bullet, lines)) < 2 or not all(map(has_bullet, lines[1:-1])):
        return lines
    if all(line[1].number and line[1].kind == "WORD" for line in filter(has_bullet, lines)):
        return lines
    return [line[1:] if has_bullet(line) else line for line in lines]


def _names_a_set(line: Tokens) -> bool:
    """As "S = {{p}, {¬p}}" does."""
    is_named = kind_at(line, 0) == "WORD" and kind_at(line, 1) == "EQUALS"
    return is_named and word_at(line, 2) == word_at(line, 3) == "{"
