"""A formula as an answer, with the working that leads to it.

    working = chain {chain}            a chain begins a line
    chain   = member {"≡" member}
    member  = list {"⇒" list}          ⇒ is a link only between whole steps
    list    = formula {("," | line break) formula}

A list is the conjunction of its formulas. But if one of them alone is the answer, it may be a
working, or several guesses, and it has both readings.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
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
from edusat.reading.relations import chains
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

    ways = [_Reader(box, question, deadline, takes_clauses).ways() for box in drafts]
    facts = [fact for box in drafts for fact in _facts(box, question)]
    found, *other = (
        _after_input([member for each in ways for member in each[at]], question, facts)
        for at in ([0, -1] if any(len(each) > 1 for each in ways) else [0])
    )
    if other:
        return Readings([found, *other], _SEVERAL)
    if not found.members[-1].formulas and drafts[-1].text.rstrip(" \n.$")[-1] in "]}":
        empty_clause = replace(found, members=[*found.members[:-1], Formulas([FALSE], [], True)])
        note = Message("the empty brackets are read as the empty clause, which is written '□'")
        return Readings([found, empty_clause], _SEVERAL, convention=note)
    return found


def read_formula(draft: Draft, question: Question, deadline: Deadline) -> Working | Readings:
    """An answer that needs no working, in which ≡ is the connective ↔."""

    reader, tokens = _Reader(draft, question, deadline), formula_tokens(draft)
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
    tokens = [each._replace(kind="EQUALS") if each.text in links else each for each in tokens]
    return [[read_set(draft, member) for member in chain] for chain in chains(draft, tokens)]


def claims_in(draft: Draft) -> Iterator[tuple[int, int]]:
    """The remarks that say what the whole formula is. "(tautology)" may only name a law, or be
    about the part that a step removes."""
    for start, end in draft.passed_over:
        tokens = draft.tokens(start, end)
        roles = {role for token in tokens for role in roles_of(token.text)}
        has_variables = any(draft.knows(each.text) and not roles_of(each.text) for each in tokens)
        if has_variables or len(tokens) > _LONGEST_CLAIM or not roles & _CLAIMS:
            continue
        is_explaining = tokens[0].kind in CLOSING or roles & {"law", "heading", "by"}
        stands_alone = draft.text[max(start - 9, 0) : start].rstrip(" $")[-1:] in ",.\n"
        is_a_sentence = stands_alone or roles & {"copula", "result"}
        if "negation" in roles or (is_a_sentence and not is_explaining):
            yield start, end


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


@dataclass
class _Reader:
    draft: Draft
    question: Question
    deadline: Deadline
    takes_clauses: bool = False  # so a list of clauses is a clause set

    def ways(self) -> list[Steps]:
        """One reading of the steps, or two."""
        if result := printed_result(self.draft, self.deadline):
            return [[result]]
        tokens = formula_tokens(self.draft, is_chain=True)
        written = chains(self.draft, tokens)
        read = [list(map(self._member, chain)) for chain in written]
        chosen = [0, -1] if any(len(ways) > 1 for chain in read for ways in chain) else [0]
        found = [[[m for ways in chain for m in ways[at]] for chain in read] for at in chosen]
        if len(written) == 1 and len(written[0]) > 1:
            return [self._or_one_formula(each[0], tokens) for each in found]
        return [self._joined(each, written) for each in found]

    def formulas(self, tokens: Tokens) -> Formulas:
        """A word that is no variable is a slip of the reader's, and must not be marked wrong."""
        found = read_set(self.draft, tokens)
        strangers = {name for name in found.variables if not self.draft.knows(name)}
        has_words = any(name[:2].isalpha() and len(name) > 1 for name in self.question.variables)
        for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
            if token.text in strangers and token.text.isalpha() and len(token.text) > 1:
                is_alone = all(each is None or each.kind == "SEP" for each in (before, after))
                is_long = len(token.text) > 3 and not has_words
                if is_long or roles_of(token.text) or (is_alone and len(found.formulas) > 1):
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
            return steps
        steps = self.parts(tokens, lambda token: token.text in DOUBLE_IMPLIES)
        if not any(map(self.is_answer, steps)):
            return []
        first = Formulas([Formula(IMPLIES, [conjunction(each.formulas) for each in steps[:2]])], [])
        if self.is_answer(steps[0]) or not self.is_answer(first):
            return steps
        return [first, *steps[2:]] if len(steps) > 2 else []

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
        if (
            are_lines
            and all(answers[:steps])
            and steps
            and self.is_answer(rest := merged(items[steps:]))
        ):
            return [
                [*items[:steps], rest] if rest.formulas else items
            ]  # its clauses, one to a line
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

    def _joined(self, read: list[Steps], written: list[list[Tokens]]) -> Steps:
        """A chain may begin where the last one ended, sum them up, or work on one part aside."""
        members: Steps = []
        aside: list[tuple[Steps, list[Tokens]]] = []
        for chain, tokens in zip(read, written, strict=True):
            if len(read) > 1 and self._is_aside(chain, members):
                aside.append((chain, tokens))
                continue
            is_repeated = (
                len(chain) > 1
                and members
                and (chain[0].formulas in (members[-1].formulas, members[0].formulas))
            )
            members += chain[bool(is_repeated) :]
        if not members:  # each formula of the input has a chain of its own
            return [merged([chain[-1] for chain, _ in aside])]
        for _, tokens in aside:
            self.draft.leave_out(tokens[0][0].start, tokens[-1][-1].end)
        return members

    def _is_aside(self, chain: Steps, before: Steps) -> bool:
        """It is about a part of the input or of the last step, and each of its links is true."""
        wholes = [*self.question.formulas, *(before[-1].formulas if before else ())]
        first = conjunction(chain[0].formulas)
        if len(chain) < 2 or self.is_answer(chain[0]):
            return False
        is_a_part = any(
            node.depth == first.depth and node == first for node in nodes(conjunction(wholes))
        )
        return is_a_part and all(self._agree(*link) for link in pairwise(chain))
