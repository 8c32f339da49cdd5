"""From the text of an answer to its words, each with the part that it plays."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from edusat.exercises.answers import vocabulary
from edusat.exercises.answers.markup import without_markup
from edusat.exercises.answers.source import Answer
from edusat.exercises.answers.truth_tables import without_formula_columns
from edusat.exercises.answers.vocabulary import ROLES, VALUES, corrected
from edusat.queries.question import Question
from edusat.reading.products import factors
from edusat.reading.tokens import Token, scan
from edusat.words import folded

_SIGNS = {
    **dict.fromkeys(["=", ":=", "↦", "←", "\\mapsto", "\\gets", "∈", "\\in"], "="),
    **dict.fromkeys(["->", "→", "\\to", "\\rightarrow"], "arrow"),
    **dict.fromkeys(["=>", "⇒", "⟹", "\\implies", "—"], "dash"),
    **dict.fromkeys(["\n", "\\\\"], "newline"),
    **dict.fromkeys(["|", "│"], "|"),
    **dict.fromkeys(["⟨", "\\langle"], "("),
    **dict.fromkeys(["⟩", "\\rangle"], ")"),
    **{sign: sign for sign in ",;.:?"},
    "*": "free",
}
_KINDS = {
    "NOT": "~", "AND": "&", "EMPTY": "empty",
    "LPAR": "(", "LSQB": "(", "LBRACE": "(", "RPAR": ")", "RSQB": ")", "RBRACE": ")",
}  # fmt: skip
_STRUCK = frozenset("⊭⊬≢≠∉")  # folding would take off the stroke, as if it were an accent
_PHRASE_STARTS = frozenset(phrase[0] for phrase in ROLES if len(phrase) > 1)
_LONGEST_PHRASE = max(map(len, ROLES))
_ROW_OF_VALUES = re.compile("[01]+|[TF]+|[VF]+")
_BEFORE_A_VALUE = ("=", ":", "arrow", "is", "are")
_AFTER_AN_ARTICLE = vocabulary.PROPERTIES - {"follows"} | {"model", "countermodel", "filler", "can"}


@dataclass
class Word:
    role: str
    text: str  # a variable's name, or else the word in lower case and without accents
    start: int
    end: int


def read_words(answer: Answer, start: int, question: Question) -> list[Word]:
    text = without_formula_columns(without_markup(answer, start).text, question)
    known = frozenset(question.variables)
    tokens = list(_with_arguments(list(scan(text, 0, len(text))), known))
    if question.notation == "algebra" or any(token.kind == "PRIME" for token in tokens):
        tokens = _as_literals(tokens, known)
    spelled = [token.text if token.text in _STRUCK else folded(token.text) for token in tokens]
    words: list[Word] = []
    place = 0
    while place < len(tokens):
        token = tokens[place]
        phrase = _phrase(tokens, spelled, place, known)
        last = tokens[place + max(len(phrase), 1) - 1]
        if phrase:
            found = [(ROLES[phrase], " ".join(phrase))]
        elif token.text.isdigit() and spelled[place + 1 : place + 2] in (["models"], ["modelos"]):
            found = [("number", token.text)]
        else:
            found = _roles(token, known)
        words += [Word(role, text, start + token.start, start + last.end) for role, text in found]
        place += len(phrase) or 1
    edge = Word("newline", "", start, start)
    padded = [edge, *words, edge, edge]
    for place, word in enumerate(words):
        before, _, after, then = padded[place : place + 4]
        word.role = _in_context(before, word, after, then, answer)
    return list(_with_colons(words))


def _with_arguments(tokens: list[Token], variables: Collection[str]) -> Iterator[Token]:
    """Pit(1,2) is one word, if the exercise has that variable."""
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


def _as_literals(tokens: list[Token], variables: Collection[str]) -> list[Token]:
    """q' is ¬q, and pq'r is three literals."""
    kept: list[Token] = []
    for token, following in zip(tokens, tokens[1:] + tokens[-1:], strict=True):
        is_word = following.kind != "PRIME" and (folded(token.text),) in ROLES
        letters = [] if is_word or token.text in variables else factors(token.text)
        if token.kind == "PRIME" and kept and kept[-1].text in variables:
            name = kept.pop()
            kept += [name._replace(kind="NOT", text="¬"), name._replace(end=token.end)]
        elif letters and all(each in variables for each in letters):
            kept += [token._replace(text=letter) for letter in letters]
        else:
            kept.append(token)
    return kept


def _with_colons(words: list[Word]) -> Iterator[Word]:
    """ "Verdaderas p y q" is "verdaderas: p y q"."""
    edge = Word("newline", "", 0, 0)
    for before, word, after in zip([edge, *words], words, [*words[1:], edge], strict=False):
        yield word
        is_plural = word.role == "value" and word.text.endswith("s")
        if is_plural and after.role == "variable" and before.role in ("newline", *",;:.", "and"):
            yield Word(":", ":", word.end, word.end)


def _phrase(
    tokens: list[Token], spelled: list[str], place: int, variables: Collection[str]
) -> tuple[str, ...]:
    """The longest phrase of several words that begins here."""
    if spelled[place] in _PHRASE_STARTS:
        for end in range(min(place + _LONGEST_PHRASE, len(tokens)), place + 1, -1):
            phrase = tuple(spelled[place:end])
            if phrase in ROLES and tokens[end - 1].text not in variables:
                return phrase
    return ()


def _roles(token: Token, variables: Collection[str]) -> list[tuple[str, str]]:
    """What a token is without its context. "010" is three values, and "pqr" may be three names."""
    text, word = token.text, folded(token.text)
    if text in variables:
        return [("variable", text)]
    if text in _STRUCK:
        return [(ROLES.get((text,), "sign"), text)]
    if word in _SIGNS:
        return [(_SIGNS[word], word)]
    word = corrected(word)
    if word in VALUES:
        return [("value", word)]
    if text in vocabulary.SUBJECT_NAMES:
        return [("subject", word)]
    if (word,) in ROLES:
        return [(ROLES[word,], word)]
    if _ROW_OF_VALUES.fullmatch(text):
        return [("value", letter) for letter in word]
    stem = word.rstrip("0123456789")
    if stem in vocabulary.ASSIGNMENT_NAMES:
        return [("name", word)]
    if not stem or ROLES.get((stem,)) in ("model", "countermodel"):
        return [(ROLES[stem,] if stem else "number", word)]
    if len(set(text)) == len(text) == len(variables) and all(each in variables for each in text):
        return [("glued", letter) for letter in text]
    return [(_KINDS.get(token.kind, "unknown" if token.kind == "NAME" else "sign"), text)]


def _in_context(before: Word, word: Word, after: Word, then: Word, answer: Answer) -> str:
    """The role of a word that has several."""
    if word.role == "variable":
        return _variable_or_word(before, word, after)
    if word.role == "~":
        return _negation_or_punctuation(before, word, after, then, answer)
    if word.role == "value":
        return _value_or_name(before, word, after)
    if word.role == "can" and before.role == "variable" and then.role in ("value", "free"):
        return "is" if after.text in ("be", "ser") else "can"
    if word.end - word.start == 1 and word.text.isalpha():
        return _letter(before, word, after, then)
    if answer.text[word.start : word.end].lower() == "si":
        return "if" if after.role in ("variable", "name", "~", "filler", "all") else word.role
    return word.role


def _letter(before: Word, word: Word, after: Word, then: Word) -> str:
    """The B of "p=1, B=0" is meant as a variable, so it must not pass for the name of a set."""
    if word.text == "a" and before.role == "variable" and after.role == "value":
        return "is"
    is_label = then.text == "v" or (before.role == "newline" and word.role == "name")
    gets_value = after.role in ("=", ":") and then.role == "value" and not is_label
    is_listed = before.role in (",", ":", "~") and after.role in (",", "newline", ".", "value")
    return "unknown" if gets_value or (is_listed and word.role not in ("and", "or")) else word.role


def _value_or_name(before: Word, word: Word, after: Word) -> str:
    """v is also the name of a valuation, and F that of a formula."""
    if word.text == "v" and after.role == "(" and after.start == word.end:
        return "name"
    if before.role in (*_BEFORE_A_VALUE, "variable"):
        return "value"
    if word.text == "v" and after.role in ("=", ":", "(", "arrow"):
        return "name"
    if word.text == "f" and after.role in ("=", "("):
        return "name"
    is_spoken_of = after.role in ("is", "not", "follows", "equivalent", "inequivalent")
    return "subject" if word.text == "f" and is_spoken_of else "value"


def _negation_or_punctuation(
    before: Word, word: Word, after: Word, then: Word, answer: Answer
) -> str:
    """ "!" and the dashes are punctuation only where no literal can follow."""
    is_glued_before = bool(answer.text[word.start - 1 : word.start].strip())
    is_glued_after = bool(answer.text[word.end : word.end + 1].strip())
    if word.text == "!" and is_glued_before and not is_glued_after:
        return "."
    if word.text in ("-", "–"):
        if before.text in ("non", "no") and is_glued_before and after.role in vocabulary.PROPERTIES:
            return "filler"
        if before.role in ("value", "|") and after.role in ("value", "newline", "|"):
            return "dash" if is_glued_before else "free"
        is_literal = after.role == "variable" and then.role not in ("=", ":", "(", "is", "value")
        if not is_glued_after and not is_literal:
            return "dash"
    return "~"


def _variable_or_word(before: Word, word: Word, after: Word) -> str:
    """An exercise may have a variable that is also a word: a, y, e, T, F."""
    spelled = folded(word.text)
    if after.role in (*_BEFORE_A_VALUE, "("):
        return "variable"
    if spelled in VALUES and before.role in ("=", "is", "are"):
        return "value"
    if spelled == "a" and after.role in _AFTER_AN_ARTICLE:
        return "filler"
    if word.text in ("y", "e") and after.role != "value":
        if before.role == "value" or before.role in vocabulary.PROPERTIES - {"yes"}:
            return "and"
        if before.role == after.role == "variable" and word.text in (before.text, after.text):
            return "and"
    return "variable"
