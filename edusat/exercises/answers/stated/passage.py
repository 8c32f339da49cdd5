"""A part of an answer that is read as claims: its tokens, and the account of what is left out."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from edusat.errors import InputError
from edusat.exercises.answers.values import Table
from edusat.logic.formula import Formula, conjunction, negation
from edusat.logic.given import Formulas
from edusat.messages import Message
from edusat.queries.question import Question
from edusat.reading import vocabulary
from edusat.reading.draft import Draft
from edusat.reading.parser import parse
from edusat.reading.spellings import UNDERLINE
from edusat.reading.tokens import CLOSERS, CLOSING, Token
from edusat.words import excerpt, folded

PLACED = {role: words.spellings() for role, words in vocabulary.PLACED_WORDS_OF_CLAIMS.items()}
NUMBERS = {word: n for each in vocabulary.NUMBER_WORDS for n, word in enumerate(each.split())}
VERDICTS = frozenset(vocabulary.VERDICT_WORDS)
SILENT = ("filler", "pronoun", "article", "at", "of", "law")
WITNESSES = ("model", "countermodel")

_QUOTES = frozenset('"“”«»‘¡¿')
_MOST_FORMULAS = 1_000


@dataclass
class Word:
    """Values, a table or a formula are one word of their sentence."""

    role: str
    text: str  # a variable's name, or else as `spelled` gives it
    start: int
    end: int
    number: int = 0
    formula: Formula | None = None
    table: Table | None = None
    parts: list["Word"] = field(default_factory=list)
    is_after_and: bool = False


EDGE = Word("newline", "", 0, 0)


def spelled(token: Token) -> str:
    """Signs are not folded, since ⊭ would lose its stroke as if that were an accent."""
    return folded(token.text) if token.text[:1].isalnum() else token.text.lower()


class Passage:
    """The draft hears of what is left out only from `settle`, so a reading can be tried."""

    def __init__(
        self,
        draft: Draft,
        question: Question,
        start: int = 0,
        end: int | None = None,
        of_run: bool = False,
    ) -> None:
        self.draft, self.question, self.of_run = draft, question, of_run
        self.start, self.end = start, end
        self.variables = frozenset(question.variables)
        self.is_decision = bool(question.query.decision)
        self.has_one_subject = not question.query.has_premises and len(question.claims) < 2
        # What "it" is: the set, the formula, or that the conclusion follows or the sides agree.
        self.topic = conjunction(question.formulas)
        if self.is_decision and question.claims:
            self.topic = question.claims[0] if self.has_one_subject else negation(self.topic)
        self.asides: set[tuple[int, int]] = set()
        self.has_unread_reason = False
        self.other_case: dict[str, str] = {}
        self.warnings: list[Message] = []
        self.words: dict[int, Word] = {}
        self.parsed: dict[str, Formulas | None] = {}

    def asks(self, *names: str) -> bool:
        return self.question.query.name in names

    def leave_out_reason(self, start: int, end: int) -> None:
        is_bracketed = self.draft.text[start - 1 : start] + self.draft.text[end : end + 1] == "()"
        self.asides.add((start - is_bracketed, end + is_bracketed))
        self.has_unread_reason = True

    def settle(self) -> None:
        for start, end in sorted(self.asides):
            self.draft.leave_out(start, end)
        for name, variable in self.other_case.items():
            self.draft.note_other_case(name, variable)
        for warning in self.warnings:
            self.draft.warn(warning)

    def error(self, position: int, problem: Message) -> InputError:
        return self.draft.error(position, problem)

    def quote(self, start: int, end: int) -> str:
        return excerpt(self.draft.text[start : min(end, start + 400)].replace("$", ""), 60)

    def may_matter(self, start: int, end: int) -> InputError:
        problem = Message(
            "'{text}' may change the answer; remove it, or make it a part of the answer",
            text=self.quote(start, end),
        )
        return self.error(start, problem)

    def token_for(self, word: Word) -> Token:
        """It holds the place of something that is already read."""
        self.words[word.start] = word
        return Token("READ", "…", word.start, word.end)

    def formula(self, text: str) -> Formula | None:
        """If all of the text is formulas with the variables of the exercise."""
        if text not in self.parsed and len(self.parsed) < _MOST_FORMULAS:
            self.parsed[text] = None
            with suppress(InputError):
                self.parsed[text] = parse(
                    text, notation=self.question.notation, known=self.variables
                )
        read = self.parsed.get(text)
        if not read or read.left_out or not self.variables.issuperset(read.variables):
            return None
        return conjunction(read.formulas)

    def tokens(self) -> list[Token]:
        """Without quotation marks, and without what is struck out."""
        found: list[Token] = []
        for token in self._not_struck(self.draft.tokens(self.start, self.end)):
            glued = _glued_to(token, found[-2:])
            if UNDERLINE in token.text:
                token = token._replace(text=token.text.replace(UNDERLINE, ""))
            if glued == ["NAME", "PRIME"] and self._is_contraction(found[-2], token):
                found[-2:] = [found[-2]._replace(text=found[-2].text + token.text, end=token.end)]
            elif glued[-1:] == ["COLON"] and token.text == "=":
                found[-1] = found[-1]._replace("EQUALS", ":=", token.end)
            elif token.kind == "PRIME" and self._closes_quote(found[-4:], token):
                del found[-2 if found[-2].kind == "PRIME" else -3]
            elif token.text not in _QUOTES:
                found.append(token)
        return list(_with_arguments(found, self.variables))

    def _is_contraction(self, first: Token, ending: Token) -> bool:
        is_word = len(first.text) > 1 and first.text not in self.variables
        is_product = self.variables.issuperset(first.text + ending.text)
        return is_word and not is_product and spelled(ending) in PLACED["ending"]

    def _closes_quote(self, before: list[Token], mark: Token) -> bool:
        """As in {'p': True}, where the first mark follows no name."""
        inner = before[:-2] if before[-2:-1] and before[-2].kind == "NOT" else before[:-1]
        if not inner or inner[-1].kind != "PRIME" or before[-1].end != mark.start:
            return False
        return _glued_to(inner[-1], inner[-2:-1]) not in (["NAME"], ["RPAR"], ["PRIME"])

    def _not_struck(self, tokens: list[Token]) -> Iterator[Token]:
        """What is struck out is taken back. But a stroke through a sign or a letter negates it."""
        opened, depth = None, 0
        for place, token in enumerate(tokens):
            if opened is None and token.kind != "STRUCK":
                yield token
            elif opened is None:
                opened = place
            elif not (depth := depth + (token.kind in CLOSING) - (token.kind in CLOSERS)):
                inner = tokens[opened + 2 : place]
                words = [each for each in inner if each.text[0].isalnum()]
                if not words or (len(inner) == 1 and inner[0].text in self.variables):
                    raise self.may_matter(tokens[opened].start, token.end)
                self.asides.add((tokens[opened].start, token.end))
                opened = None
        if opened is not None:
            raise self.may_matter(tokens[opened].start, tokens[-1].end)


def _glued_to(token: Token, before: list[Token]) -> list[str]:
    """The kinds of those tokens before it that no space parts from it."""
    kinds: list[str] = []
    for each in reversed(before):
        if each.end != token.start:
            break
        kinds.insert(0, each.kind)
        token = each
    return kinds


def _with_arguments(tokens: list[Token], variables: Collection[str]) -> Iterator[Token]:
    """Pit(1,2) is one token, if the exercise has that variable."""
    heads = {name.partition("(")[0] for name in variables if "(" in name}
    longest = max(map(len, variables), default=0)
    place = 0
    while place < len(tokens):
        token, name = tokens[place], ""
        for end in range(place, min(place + longest, len(tokens))) if token.text in heads else []:
            name += tokens[end].text
            if end > place and name in variables:
                token, place = Token("NAME", name, token.start, tokens[end].end), end
                break
        yield token
        place += 1
