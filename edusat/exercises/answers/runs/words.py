"""The small things that every layout has: rule words, literals, values and clause numbers."""

import re
from dataclasses import replace
from functools import cache

from edusat.engines.course.rule import Rule
from edusat.errors import InputError
from edusat.exercises.answers.assignments import VALUES
from edusat.exercises.answers.runs.tokens import (
    Tokenizer,
    Tokens,
    has,
    kind_at,
    without_markup,
    word_at,
)
from edusat.exercises.answers.source import Answer, prepared
from edusat.exercises.answers.steps import every_rule
from edusat.exercises.answers.text import no_such_variable
from edusat.exercises.answers.verdicts import read_verdict
from edusat.exercises.exercise import Exercise
from edusat.messages import Message
from edusat.words import excerpt, folded, is_one_letter_off

CLAUSE_WORDS = ("clause", "clauses", "clausula", "clausulas", "cl", "c")
LEVEL_WORDS = ("level", "nivel", "nd", "dl", "@")
JOINING_WORDS = ("then", "and", "so", "next", "luego", "y", "e", "despues", "entonces")
FILLERS = (
    *("by", "from", "in", "at", "to", "on", "the", "with", "of", "using", "via", "set", "is", "we"),
    *("por", "de", "del", "en", "la", "a", "al", "el", "con", "es", "se", "hay", "sobre"),
    *("literal", "variable", "assign", "asigno", "asignamos", "asignar"),
)
_MOST_SIGNS = 20  # before one variable; it keeps the look ahead short
_LONGEST_PHRASE = 5
_ALL_SATISFIED = re.compile(
    r"(?<!no )(?<!not )\b(?:como |since |as )?"
    r"(?:todas las clausulas (?:estan |son |quedan )?satisfechas|se satisfacen todas las clausulas"
    r"|(?:all (?:the )?clauses (?:are )?|every clause is )satisfied)"
    r"(?P<link> ?[:,.](?= ?\w)(?=(?P<model> ?modelo?\b)?))?"
)
_NEGATIONS = ("not", "no", "neg")


@cache
def _phrases(rules: tuple[Rule, ...]) -> dict[tuple[str, ...], str]:
    return {tuple(phrase.split()): rule.name for rule in rules for phrase in rule.words.split(",")}


def _in_short(text: str, exercise: Exercise) -> str:
    """To say that every clause is satisfied is to give the verdict, or to record a model."""
    word = "model" if exercise.settings.all_models else "sat"
    pieces, end = [], 0
    for match in _ALL_SATISFIED.finditer(folded(text)):
        short = word
        if match["link"]:
            short = "" if match["model"] else word + ","
        pieces += [text[end : match.start()], short.ljust(len(match[0]))]
        end = match.end()
    return "".join([*pieces, text[end:]])


class Page:
    """An answer, with what the exercise settles about it."""

    def __init__(self, answer: Answer, exercise: Exercise) -> None:
        text = _in_short(without_markup(answer.text), exercise)
        self.answer = replace(answer, text=text, words=folded(text))
        self.exercise = exercise
        self.rules = {rule.name: rule for rule in exercise.start().rules}
        others = {name: rule for name, rule in every_rule().items() if name not in self.rules}
        self.every_rule = others | self.rules
        self._phrases = _phrases(tuple(self.every_rule.values()))  # a shared word is our rule's
        self.tokens = list(Tokenizer(exercise.problem.names).tokens(text))

    def typed(self, tokens: Tokens) -> str:
        return excerpt(self.answer.text[tokens[0].start : tokens[-1].end], 60)

    def error(self, tokens: Tokens, problem: Message) -> InputError:
        return self.answer.error(tokens[0].start, problem)

    def unknown(self, tokens: Tokens, place: int) -> InputError:
        name = self.answer.text[tokens[place].start : tokens[place].end]
        return self.error(tokens[place:], no_such_variable(name, self.exercise.problem.names))

    def rule_at(self, tokens: Tokens, place: int) -> tuple[str, int] | None:
        """The rule whose words begin here, and where they end."""
        words = [token.word for token in tokens[place : place + _LONGEST_PHRASE]]
        if words[:2] == ["back", "-"] and words[2:3] in (["track"], ["jump"]):
            return self._own("back" + words[2]), place + 3
        for length in range(len(words), 0, -1):
            if rule := self._phrases.get(tuple(words[:length])):
                return self._own(rule), place + length
        return None

    def misspelled_rule(self, tokens: Tokens) -> tuple[str, int] | None:
        """The one rule of this procedure that the first words are a letter away from."""
        if word_at(tokens, 0) in ("models", "modelos"):
            return None  # their list
        found: dict[str, int] = {}
        for phrase, rule in self._phrases.items():
            typed = " ".join(token.word for token in tokens[: len(phrase)])
            word = " ".join(phrase)
            is_near = min(len(typed), len(word)) >= 3 and is_one_letter_off(typed, word)
            if is_near and self._own(rule) in self.rules:
                found[self._own(rule)] = max(len(phrase), found.get(self._own(rule), 0))
        return found.popitem() if len(found) == 1 else None

    def _own(self, rule: str) -> str:
        if rule in self.rules:
            return rule
        return next((own.name for own in self.rules.values() if rule in own.stands_for), rule)

    def is_verdict(self, tokens: Tokens) -> bool:
        is_goal = has(tokens, "TURNSTILE") and (tokens[0].number or tokens[-1].kind != "WORD")
        is_a_step = "model" in self.rules and self.rule_at(tokens, 0)
        if kind_at(tokens, 0) != "WORD" or is_goal or is_a_step:
            return False
        try:
            alone = prepared(self.answer.text[tokens[0].start : tokens[-1].end])
            return read_verdict(alone, self.exercise.question, 0, True)[0] is not None
        except InputError:
            return False


def literal_at(tokens: Tokens, place: int) -> tuple[int, int] | None:
    """The literal that begins here, and where it ends."""
    sign, brackets, last = 1, 0, min(place + _MOST_SIGNS, len(tokens))
    while place < last and not tokens[place].number:
        if tokens[place].kind != "NOT" and tokens[place].word not in _NEGATIONS:
            break
        sign, place = -sign, place + 1
        if kind_at(tokens, place) == "OPEN":
            brackets, place = brackets + 1, place + 1
    if kind_at(tokens, place) != "WORD" or not tokens[place].alike:
        return None
    end = place + 1 + brackets
    if any(kind_at(tokens, each) != "CLOSE" for each in range(place + 1, end)):
        return None
    if word_at(tokens, end) in ("'", "′", "’"):
        sign, end = -sign, end + 1
    return sign * tokens[place].alike, end


def valued_at(tokens: Tokens, place: int) -> tuple[int, int] | None:
    """The literal that "p = 0" or "I(p) = 0" makes true, and where that ends."""
    is_applied = kind_at(tokens, place) == "WORD" and word_at(tokens, place + 1) == "("
    found = literal_at(tokens, place + 2 * is_applied)
    if not found or (is_applied and not re.fullmatch("[imvaσν][0-9]*", tokens[place].word)):
        return None
    literal, end = found
    if is_applied:
        end += 1
    if (is_applied and word_at(tokens, end - 1) != ")") or kind_at(tokens, end) != "EQUALS":
        return None
    value = VALUES.get(word_at(tokens, end + 1).replace("top", "\\top"))
    return None if value is None else (literal if value else -literal, end + 2)


def assignment_at(tokens: Tokens, place: int) -> tuple[int, int] | None:
    return valued_at(tokens, place) or literal_at(tokens, place)


def clause_number(tokens: Tokens, place: int) -> int | None:
    """The number that "3" or "C3" gives."""
    if kind_at(tokens, place) in ("NUMBER", "USED"):
        return tokens[place].number
    if re.fullmatch("c[0-9]{1,9}", word_at(tokens, place)) and not tokens[place].number:
        return int(tokens[place].word[1:])
    return None


def is_set_name(tokens: Tokens, place: int) -> bool:
    return bool(re.fullmatch("[sgf][0-9]*", word_at(tokens, place)))
