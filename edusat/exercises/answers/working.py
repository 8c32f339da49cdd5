"""A formula as an answer, with the working that leads to it.

    working = chain {chain}            a chain begins a line
    chain   = member {"≡" member}
    member  = list {"⇒" list}          ⇒ is a link only between whole steps
    list    = formula {("," | line break) formula}

A list is the conjunction of its formulas. But if one of them alone is the answer, it may be a
working, or several guesses, and it has both readings.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.exercises.answers.claims import Written, read_classes
from edusat.exercises.answers.printed_forms import printed_result
from edusat.exercises.answers.stated.account import Fact
from edusat.exercises.answers.values import Readings, Working
from edusat.logic.formula import (
    FALSE,
    IFF,
    IMPLIES,
    Formula,
    conjunction,
    disjuncts,
    is_literal,
    nodes,
)
from edusat.logic.given import Formulas
from edusat.logic.normal_forms import regrouped
from edusat.messages import Message
from edusat.queries.assignments import apart
from edusat.queries.question import Question
from edusat.reading.draft import Draft
from edusat.reading.lines import Tokens, depths
from edusat.reading.parser import formula_tokens
from edusat.reading.relations import chains, has_content
from edusat.reading.sets import merged, read_set
from edusat.reading.spellings import DOUBLE_IMPLIES
from edusat.reading.syntax_errors import not_a_formula
from edusat.reading.tokens import CLOSING, Token, is_link
from edusat.reading.vocabulary import roles_of

Steps = list[Formulas]

_CLAIMS = frozenset({"class", "verdict", "sameness"})
_LONGEST_CLAIM = 12
_SEVERAL = Message(
    "these formulas may all be parts of the answer, or be steps or guesses; join the parts with &,"
    " or the steps with ≡"
)


@dataclass
class WrittenWorking(Working, Written): ...


def read_working(
    drafts: Sequence[Draft], question: Question, deadline: Deadline, takes_clauses: bool = False
) -> Working | Readings:
    """Each draft is a box, with one step or more."""

    readers = [_Reader(box, question, deadline, takes_clauses) for box in drafts]
    read = [chain for reader in readers for chain in reader.chains(is_a_box=len(drafts) > 1)]
    if not read:
        raise _no_formula()
    facts = [fact for box in drafts for fact in _facts(box, question)]
    found, *other = (
        _after_input(readers[0].joined(read, way), question, facts)
        for way in ([0, -1] if any(len(chain.ways) > 1 for chain in read) else [0])
    )
    if other:
        return Readings([found, *other], _SEVERAL)
    if not found.members[-1].formulas and read[-1].draft.text.rstrip(" \n.$")[-1] in "]}":
        empty_clause = replace(found, members=[*found.members[:-1], Formulas([FALSE], [], True)])
        note = Message("the empty brackets are read as the empty clause, which is written '□'")
        return Readings([found, empty_clause], _SEVERAL, convention=note)
    return found


def read_formula(draft: Draft, question: Question, deadline: Deadline) -> Working | Readings:
    """An answer that needs no working, in which ≡ is the connective ↔."""

    reader, tokens = _Reader(draft, question, deadline), formula_tokens(draft)
    if not has_content(tokens):
        raise _no_formula()
    whole = reader.formulas(tokens)
    is_like_key = len(whole.formulas) == len(question.given.formulas) > 1
    if not is_like_key and not whole.is_clause_set:
        items = reader.parts(tokens, lambda token: token.kind == "SEP" or is_link(token))
        if any(map(reader.is_answer, items)):
            return Readings([Working([whole]), Working(items)], _SEVERAL)
    return Working([whole])


def read_chains(draft: Draft, deadline: Deadline, links: Collection[str] = ()) -> list[Steps]:
    """As they are written, for a working whose members need not be equivalent to the input.
    `links` has any other signs that stand between them."""
    if result := printed_result(draft, deadline):
        return [[result]]
    tokens = formula_tokens(draft, is_chain=True)
    if not has_content(tokens):
        return []
    tokens = [each._replace(kind="EQUALS") if each.text in links else each for each in tokens]
    return [[read_set(draft, member) for member in chain] for chain in chains(draft, tokens)]


def claims_in(draft: Draft) -> Iterator[tuple[int, int]]:
    """The remarks that say what the whole formula is. "(tautology)" may only name a law, or be
    about the part that a step removes."""
    every = draft.tokens() if draft.passed_over else []
    last = max((t.start for t in every if draft.knows(t.text) and not roles_of(t.text)), default=0)
    has_steps = any(is_link(each) or each.kind == "NEWLINE" for each in every[1:-1])
    for start, end in draft.passed_over:
        tokens = draft.tokens(start, end)
        roles = {role for token in tokens for role in roles_of(token.text)}
        has_variables = any(draft.knows(each.text) and not roles_of(each.text) for each in tokens)
        if has_variables or len(tokens) > _LONGEST_CLAIM or not roles & _CLAIMS:
            continue
        is_bracketed = tokens[0].kind in CLOSING
        is_explaining = (has_steps and (is_bracketed or end < last)) or roles & {
            "law",
            "heading",
            "by",
        }
        stands_alone = draft.text[max(start - 9, 0) : start].rstrip(" $")[-1:] in ",.\n"
        is_a_sentence = stands_alone or is_bracketed or roles & {"copula", "result"}
        if "negation" in roles or (is_a_sentence and not is_explaining):
            yield start + is_bracketed, end - is_bracketed


def _facts(draft: Draft, question: Question) -> Iterator[Fact]:
    for start, end in claims_in(draft):
        yield from read_classes(draft.another_way(""), question, start, end).facts


def _after_input(members: Steps, question: Question, facts: list[Fact]) -> Working:
    """A copy of the input is no step. It takes two members if it is p ↔ q written as p ≡ q."""
    original = regrouped(conjunction(question.formulas))
    first = [conjunction(member.formulas) for member in members[:2]]
    repeated = len(members) > 1 and regrouped(first[0]) == original
    if len(members) > 2 and regrouped(Formula(IFF, first)) == original:
        return WrittenWorking(members[2:], True, facts=facts)
    return WrittenWorking(members[repeated:], len(members) > 1, facts=facts)


def _no_formula() -> InputError:
    return InputError(Message("a formula is missing; write one, such as 'p -> q'"))


@dataclass
class _Chain:
    ways: list[Steps]  # one reading of its steps, or two
    draft: Draft
    span: tuple[int, int] = (0, 0)


@dataclass
class _Reader:
    draft: Draft
    question: Question
    deadline: Deadline
    takes_clauses: bool = False  # so a list of clauses is a clause set

    def chains(self, is_a_box: bool) -> list[_Chain]:
        """A box may hold only a remark, and may end with the link to the next."""
        if result := printed_result(self.draft, self.deadline):
            return [_Chain([[result]], self.draft)]
        tokens = formula_tokens(self.draft, is_chain=True)
        if is_a_box and tokens and is_link(tokens[-1]):
            tokens = tokens[:-1]
        if not has_content(tokens):
            return []
        written = [part for chain in chains(self.draft, tokens) for part in self._parted(chain)]
        found = []
        for chain in written:
            members = list(map(self._member, chain))
            chosen = [0, -1] if any(len(ways) > 1 for ways in members) else [0]
            ways = [[step for member in members for step in member[way]] for way in chosen]
            if len(written) == 1 and len(chain) > 1:
                ways = [self._or_one_formula(steps, tokens) for steps in ways]
            found.append(_Chain(ways, self.draft, (chain[0][0].start, chain[-1][-1].end)))
        return found

    def _parted(self, chain: list[Tokens]) -> list[list[Tokens]]:
        """After a line that works on one part, the next line is a step of the whole again."""
        *members, last = chain
        breaks = (at for at, token in enumerate(last) if token.text == "\n")
        end = next(breaks, 0)
        if members and end and has_content(last[end:]):
            with suppress(InputError):
                first, result = self.formulas(members[0]), self.formulas(last[:end])
                if self._agree(first, result) and not self.is_answer(first):
                    return [[*members, last[:end]], [last[end + 1 :]]]
        return [chain]

    def formulas(self, tokens: Tokens) -> Formulas:
        """A word that is no variable is a slip of the reader's, and must not be marked wrong."""
        found = read_set(self.draft, tokens)
        strangers = {name for name in found.variables if not self.draft.knows(name)}
        has_words = any(name[:2].isalpha() and len(name) > 1 for name in self.question.variables)
        for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
            if token.text in strangers and token.text.isalpha() and len(token.text) > 1:
                is_alone = all(each is None or each.kind == "SEP" for each in (before, after))
                is_prose = not has_words and (len(token.text) > 2 or token.text.istitle())
                if is_prose or roles_of(token.text) or (is_alone and len(found.formulas) > 1):
                    raise self.draft.error(token.start, not_a_formula(token.text))
        return found

    def parts(self, tokens: Tokens, is_between: Callable[[Token], bool]) -> Steps:
        """None, unless there are several and each can be read."""
        pieces: list[Tokens] = [[]]
        for token, depth in zip(tokens, depths(tokens), strict=True):
            if not depth and is_between(token):
                pieces.append([])
            elif token.kind != "LABEL":
                pieces[-1].append(token)
        pieces = [piece for piece in pieces if any(token.kind != "SEP" for token in piece)]
        try:
            return list(map(self.formulas, pieces)) if len(pieces) > 1 else []
        except InputError:
            return []

    def is_answer(self, member: Formulas) -> bool:
        return self._agree(Formulas(self.question.formulas, []), member)

    def _agree(self, one: Formulas, other: Formulas) -> bool:
        formulas = conjunction(one.formulas), conjunction(other.formulas)
        return apart(*formulas, self.deadline) is None

    def _member(self, tokens: Tokens) -> list[Steps]:
        """Its readings, each as one step or several."""
        if tokens and tokens[0].text in DOUBLE_IMPLIES:
            tokens = tokens[1:]
        if steps := self._between_arrows(tokens):
            return [steps]
        braces = ("}", "{"), ("}", "□"), ("□", "{")
        inner = {
            b.start
            for a, b, c in zip(tokens, tokens[1:], tokens[2:], strict=False)
            if (a.text[-1], c.text[-1]) in braces
        }
        lines = self.parts(tokens, lambda token: token.text == "\n" and token.start not in inner)
        try:
            whole = self.formulas(tokens)
        except InputError:
            if lines := lines or self.parts(tokens, lambda token: token.text == "\n"):
                return [lines]  # such as a formula, and its clause set under it
            raise
        items = (
            [] if whole.is_clause_set else lines or self.parts(tokens, lambda t: t.kind == "SEP")
        )
        return self._list(whole, items, bool(lines)) if items else [[whole]]

    def _between_arrows(self, tokens: Tokens) -> Steps:
        """None, if the arrows are rather connectives."""
        steps = self.parts(tokens, lambda token: token.kind == "IFF")
        if steps and self.is_answer(steps[0]):
            whole = _first_two(IFF, steps)
            is_connective = len(steps) == 2 and self.is_answer(whole)  # A ↔ ⊤ is A itself
            return [] if is_connective and not self.is_answer(steps[1]) else steps
        arrows = [(a, b) for a, b in pairwise(tokens) if b.kind == "IMPLIES"]
        leading = {arrow.start for before, arrow in arrows if "\n" in self.draft.gap(before, arrow)}
        steps = self.parts(tokens, lambda token: token.start in leading)
        if any(map(self.is_answer, steps)):
            return steps
        for spelling in sorted({arrow.text for _, arrow in arrows}):
            steps = self.parts(tokens, partial(_is_spelled, spelling))
            is_double = spelling in DOUBLE_IMPLIES
            if not any(map(self.is_answer, steps if is_double else steps[-1:])):
                continue
            first = _first_two(IMPLIES, steps)
            if self.is_answer(steps[0]) or (is_double and not self.is_answer(first)):
                return steps
            if len(steps) > 2 and self.is_answer(first):
                return [first, *steps[2:]]
        return []

    def _list(self, whole: Formulas, items: Steps, are_lines: bool) -> list[Steps]:
        literals = (each for formula in whole.formulas for each in disjuncts(formula))
        are_clauses = self.takes_clauses and all(
            is_literal(each) or not each.operands for each in literals
        )
        if are_clauses and (not are_lines or self.is_answer(whole)):
            return [[whole]]
        if regrouped(conjunction(whole.formulas)) == regrouped(conjunction(self.question.formulas)):
            return [[whole]]
        answers = list(map(self.is_answer, items))
        steps = max((at for at, is_answer in enumerate(answers, 1) if is_answer), default=0)
        rest = merged(items[steps:])
        if are_lines and steps and all(answers[:steps]) and rest.formulas and self.is_answer(rest):
            return [[*items[:steps], rest]]  # a working, and then its clauses, one to a line
        if all(answers) or (are_lines and answers[0] and not self.is_answer(whole)):
            return [items]
        if not any(answers) or are_clauses:
            return [[whole]]
        return [items, [whole]] if are_lines else [[whole], items]

    def _or_one_formula(self, members: Steps, tokens: Tokens) -> Steps:
        """On one line, ≡ may be the connective ↔. It is, if that is an answer and no side is."""
        if "\n" in self.draft.text.strip() or any(map(self.is_answer, members)):
            return members
        try:
            whole = read_set(self.draft, tokens)
        except InputError:
            return members
        if self.is_answer(whole):
            return [whole]
        if any(formula.kind == IFF for formula in whole.formulas):
            self.draft.warn(
                Message(
                    "the answer is read as the steps of a working; for the connective, write '<->'"
                )
            )
        return members

    def joined(self, read: list[_Chain], way: int) -> Steps:
        """A chain may begin where the last one ended, sum them up, or work on one part aside."""
        members: Steps = []
        aside: list[_Chain] = []
        for chain in read:
            steps = chain.ways[way]
            if len(read) > 1 and self._is_aside(steps, members):
                aside.append(chain)
                continue
            ends = [each.formulas for each in members[:1] + members[-1:]]
            members += steps[len(steps) > 1 and steps[0].formulas in ends :]
        if not members:  # each formula of the input has a chain of its own
            return [merged([chain.ways[way][-1] for chain in aside])]
        for chain in aside:
            chain.draft.leave_out(*chain.span)
        return members

    def _is_aside(self, steps: Steps, before: Steps) -> bool:
        """It is about a part of the input or of the last step, and each of its links is true."""
        if len(steps) < 2 or self.is_answer(steps[0]):
            return False
        whole = conjunction([*self.question.formulas, *(before[-1].formulas if before else ())])
        first = conjunction(steps[0].formulas)
        is_a_part = any(node.depth == first.depth and node == first for node in nodes(whole))
        return is_a_part and all(self._agree(*link) for link in pairwise(steps))


def _first_two(connective: str, steps: Steps) -> Formulas:
    """As one formula, in which the arrow between them is a connective."""
    return Formulas([Formula(connective, [conjunction(each.formulas) for each in steps[:2]])], [])


def _is_spelled(spelling: str, token: Token) -> bool:
    return token.text == spelling
