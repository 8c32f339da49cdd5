"""From tokens to words, each with the part that it plays in its sentence.

subject   a noun | a letter such as S | a formula | "premise 2" | I(F)
label     ("model" | "row") number
likeness  "because" ("it" | "both") "is equivalent to" formula     at the end of its sentence
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from edusat.deadline import paced
from edusat.exercises.answers.stated.numbers import with_numbers
from edusat.exercises.answers.stated.passage import (
    EDGE,
    NUMBERS,
    PLACED,
    SILENT,
    VERDICTS,
    WITNESSES,
    Passage,
    Word,
    spelled,
)
from edusat.exercises.answers.text import loose_dash
from edusat.logic.formula import IFF, IMPLIES, Formula, conjunction, negation
from edusat.reading import vocabulary
from edusat.reading.lines import Tokens
from edusat.reading.products import factors
from edusat.reading.tokens import BINARY
from edusat.reading.vocabulary import VALUES
from edusat.words import folded, is_one_letter_off

_LONG = vocabulary.VERDICT_WORDS | vocabulary.NOUNS_OF_CLAIMS
_ROLES = (
    dict.fromkeys(NUMBERS, "number")
    | {sign: sign for sign in ",;.:?"}
    | dict.fromkeys(VALUES, "value")
    | {
        phrase: role
        for role, words in (_LONG | vocabulary.SMALL_WORDS_OF_CLAIMS).items()
        for phrase in words.spellings()
    }
)
_KINDS = {
    "NEWLINE": "newline", "NOT": "~", "AND": "&", "EMPTY": "empty", "CROSS": "cross",
    "TICK": "tick", "LPAR": "(", "LSQB": "(", "LBRACE": "(", "RPAR": ")", "RSQB": ")",
    "RBRACE": ")", "NAME": "unknown",
}  # fmt: skip
_PHRASE_STARTS = {
    phrase.rsplit(" ", n)[0] for phrase in _ROLES for n in range(1, 12) if " " in phrase
}
_MAY_BE_MISSPELT = [
    word
    for word, role in _ROLES.items()
    if len(word) >= 6 and " " not in word and (role in _LONG or role == "value")
]
_ROW_OF_VALUES = re.compile("[01]+|[TF]+|[VF]+")
_BEFORE_A_VALUE = ("=", ":", "arrow", "is", "are")
_IN_FORMULA = frozenset({"variable", "~", "&", "|", "(", ")", "arrow", "sign"})


def read_words(passage: Passage, tokens: Tokens) -> list[Word]:
    words = list(_words(passage, _as_literals(passage, _in_own_case(passage, tokens))))
    for before, word, after, then in around(words):
        word.role = _in_context(passage, before, word, after, then)
    words = list(with_numbers(passage, list(_without_remarks(passage, words))))
    words = list(_with_labels(passage, list(_without_sums(passage, words))))
    return list(_with_subjects(passage, _with_likeness(passage, words)))


def around(words: list[Word]) -> Iterator[tuple[Word, Word, Word, Word]]:
    """Each word, with the one before it and the two after it."""
    padded = [EDGE, *words, EDGE, EDGE]
    return zip(padded, paced(words), padded[2:], padded[3:], strict=False)


@lru_cache(maxsize=1024)
def _corrected(word: str) -> str:
    """The word that this one misspells. "iconsistent" is near two that differ, so it stays."""
    if word in _ROLES or len(word) < 5:
        return word
    near = [each for each in _MAY_BE_MISSPELT if each[0] == word[0] or each[1:3] in word]
    near = [each for each in near if is_one_letter_off(word, each)]
    meanings = {(_ROLES[each], VALUES.get(each)) for each in near}
    # A first letter may be what is left of a prefix that negates.
    return near[0] if len(meanings) == 1 and near[0][0] == word[0] else word


def role_of(text: str) -> str | None:
    """Of a word or a sign that is no variable, without its context."""
    if text in PLACED["subject"]:
        return "subject"
    word = _corrected(folded(text) if text[:1].isalnum() else text.lower())
    stem = word.rstrip("0123456789")
    if word not in _ROLES and stem in PLACED["assignment"]:
        return "name"
    return _ROLES.get(word) or (_ROLES[stem] if _ROLES.get(stem) in WITNESSES else None)


def _in_own_case(passage: Passage, tokens: Tokens) -> Tokens:
    """S, A or T is another case of a variable only if it gets a value, or if all are written so."""
    others = {t.text: name for t in tokens if (name := passage.draft.in_other_case(t.text))}
    has_own = any(t.text in passage.variables and not role_of(t.text) for t in tokens)
    are_all = not has_own and len([each for each in others if each not in tuple("TFVSI")]) > 1
    found = list(tokens)
    for place, token in enumerate(tokens if others else []):
        sign, value, *_ = [*map(spelled, tokens[place + 1 : place + 3]), "", ""]
        gets_value = sign in ("=", ":=", "↦") and value in VALUES
        is_value = place and tokens[place - 1].text == "=" and spelled(token) in VALUES
        is_a_name = token.text in others and (are_all or gets_value or not role_of(token.text))
        if is_a_name and not is_value:
            passage.other_case[token.text] = others[token.text]
            found[place] = token._replace("NAME", others[token.text])
    return found


def _as_literals(passage: Passage, tokens: Tokens) -> Tokens:
    """q' is ¬q, and pq'r is three literals."""
    if passage.question.notation != "algebra" and all(each.kind != "PRIME" for each in tokens):
        return tokens
    kept: Tokens = []
    for token, following in zip(tokens, tokens[1:] + tokens[-1:], strict=True):
        is_word = following.kind != "PRIME" and spelled(token) in _ROLES
        letters = [] if is_word or token.text in passage.variables else factors(token.text)
        if token.kind == "PRIME" and kept and kept[-1].text in passage.variables:
            name = kept.pop()
            kept += [name._replace("NOT", "¬"), name._replace(end=token.end)]
        elif letters and passage.variables.issuperset(letters):
            kept += [token._replace(text=letter) for letter in letters]
        else:
            kept.append(token)
    return kept


def _words(passage: Passage, tokens: Tokens) -> Iterator[Word]:
    """The longest phrase is taken. "010" is three values, and "pqr" may be three names."""
    variables, place = passage.variables, 0
    while place < len(tokens):
        token, phrase = tokens[place], spelled(tokens[place])
        text, end = token.text, place + 1
        found = None
        while phrase in _PHRASE_STARTS and end < len(tokens):
            phrase, end = f"{phrase} {spelled(tokens[end])}", end + 1
            if phrase in _ROLES and tokens[end - 1].text not in variables:
                found = Word(_ROLES[phrase], phrase, token.start, tokens[end - 1].end)
                place = end - 1
        place += 1
        if found or token.kind == "READ":
            yield found or passage.words[token.start]
        elif text in variables:
            yield Word("variable", text, token.start, token.end)
        elif role := role_of(text):
            yield Word(role, _corrected(spelled(token)), token.start, token.end)
        elif _ROW_OF_VALUES.fullmatch(text):
            yield from (Word("value", each, token.start, token.end) for each in text.lower())
        elif len(text) == len(variables) and set(text) == variables:
            yield from (Word("glued", each, token.start, token.end) for each in text)
        else:
            role = "number" if text[0] in "0123456789" else _KINDS.get(token.kind, "sign")
            is_joint = token.kind in BINARY and text.isalpha()
            yield Word("sign" if is_joint else role, text, token.start, token.end)


def _in_context(passage: Passage, before: Word, word: Word, after: Word, then: Word) -> str:
    """The role of a word that has several."""
    if word.role == "variable":
        return _variable_or_word(before, word, after, then)
    if word.role == "~":
        return _negation_or_punctuation(passage, before, word, after, then)
    if word.role == "value":
        return _value_or_name(before, word, after)
    if word.role == "can" and before.role == "variable" and then.role in ("value", "free"):
        return "is" if after.role == "is" else "can"
    if word.role == "but" and before.role in ("all", "assignment") and not passage.is_decision:
        return "except"
    if word.role == "tick" and before.role in (":", "?") and after.role in ("newline", *",;."):
        return "yes"
    if word.role in ("ones", "valid", "correct") and after.role in (*WITNESSES, "assignment"):
        return "filler"  # "a valid model" is a model
    if word.role == "other" and after.role == "number" and then.role == "assignment":
        return "least"  # "it is true in the other 3 rows"
    is_a_kind = word.role == "article" and after.role in ("tautology", "contradiction")
    if is_a_kind and before.role in ("because", "(") and then.role in ("is", "exists", "filler"):
        after.role = "term"  # "because a tautology is always true" is not about this formula
    if word.text == "all of them" and before is EDGE:
        return "all"
    if word.text in ("n", "N") and passage.asks("count"):
        return "filler"
    if word.end - word.start == 1 and word.text.isalpha():
        return _letter(before, word, after, then)
    if word.role == "yes" and passage.draft.text[word.start : word.end].lower() == "si":
        is_if = before.role == "because" or after.role in ("variable", "name", "~", "all", *SILENT)
        return "if" if is_if else "yes"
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
    if before.role in (*_BEFORE_A_VALUE, "variable") or word.text not in ("v", "f"):
        return "value"
    if after.role in (("=", ":", "(", "arrow") if word.text == "v" else ("=", "(")):
        return "name"
    verbs = ("is", "not", "exists", "can", "implies", "follows", "equivalent", "inequivalent")
    is_spoken_of = after.role in verbs or (before.role, after.role) == ("(", ")")
    return "subject" if word.text == "f" and is_spoken_of else "value"


def _negation_or_punctuation(
    passage: Passage, before: Word, word: Word, after: Word, then: Word
) -> str:
    """ "!" and the dashes are punctuation only where no literal can follow."""
    text = passage.draft.text
    is_glued_before = bool(text[word.start - 1 : word.start].strip())
    is_glued_after = bool(text[word.end : word.end + 1].strip())
    if word.text == "!" and is_glued_before and (not is_glued_after or after.text == "!"):
        return "."
    if word.text in ("-", "–"):
        if before.role == "not" and is_glued_before and after.role in VERDICTS:
            return "filler"
        if before.role in ("value", "|") and after.role in ("value", "newline", "|"):
            return "dash" if is_glued_before else "free"
        is_literal = after.role == "variable" and then.role not in ("=", ":", "(", "is", "value")
        if not is_glued_after and not is_literal:
            return "dash"
        if not is_glued_after and before.role in (*WITNESSES, "assignment", "filler"):
            passage.draft.doubts["dash"] = loose_dash()  # "Model - p, q"
            return "dash" if passage.draft.other_reading == "dash" else "~"
    return "~"


def _variable_or_word(before: Word, word: Word, after: Word, then: Word) -> str:
    """An exercise may have a variable that is also a word: a, y, e, T, F."""
    small = folded(word.text)
    if after.role in (*_BEFORE_A_VALUE, "("):
        return "variable"
    if small in VALUES and before.role in ("=", "is", "are"):
        return "value"
    nouns = VERDICTS - {"follows", "implies"} | {*WITNESSES, "assignment"}
    is_adjective = after.role in ("filler", "can") and then.role not in ("is", "value")
    if small == "a" and (after.role in nouns or is_adjective):
        return "article"
    if word.text in ("y", "e") and after.role != "value":
        if before.role == "value" or before.role in VERDICTS - {"yes"}:
            return "and"
        if before.role == after.role == "variable" and word.text in (before.text, after.text):
            return "and"
    return "variable"


def _without_remarks(passage: Passage, words: list[Word]) -> Iterator[Word]:
    """Titles, and what edusat prints beside an answer. "Exercise 2" is a title too."""
    first = None
    ends: tuple[str, ...] = ()
    for _, word, after, _ in around(words):
        if word.role == "label" and after.text.isdigit():
            after.role, after.start = "title", word.start
        elif first is None and word.role in ("remark", "cases"):
            first, ends = word, (".", ":") if word.role == "remark" else ()
        elif first is None and word.role == "title":
            passage.asides.add((word.start, word.end))
        elif first is None:
            yield word
        elif word.role in ("cross", "hedge", "except") or (
            first.role == "remark" and word.role in ("=", "but")
        ):
            break
        elif word.role == "sum":
            ends = (".",)
        elif word.role in ends or (ends and word is words[-1]):
            passage.asides.add((first.start, word.end))
            first = None
    if first:
        raise passage.may_matter(first.start, words[-1].end)


def _without_sums(passage: Passage, words: list[Word]) -> Iterator[Word]:
    """In "p -> q = 1 -> 0 = 0" the middle is working, and its first value is not the formula's."""
    start = 0
    for place, (_, word, after, _) in enumerate(around(words)):
        if word.role != "variable" and (word.role in _IN_FORMULA or word.role == "value"):
            continue
        roles = [each.role for each in words[start:place]]
        is_sum = roles[:1] in (["value"], ["~"], ["("]) and not {"value", *"()"} >= set(roles)
        if is_sum and "value" in roles and word.text == "=" and after.role == "value":
            passage.asides.add((words[start].start, words[place - 1].end))
        else:
            yield from words[start : place + 1]
        start = place + 1
    yield from words[start:]


def _with_labels(passage: Passage, words: list[Word]) -> Iterator[Word]:
    """ "Model 2:" and "row 2" only number something, and "premise 2" and I(F) are subjects."""
    formulas = passage.question.given.formulas or passage.question.claims
    done = 0
    for place, (before, word, after, then) in enumerate(around(words)):
        if word.start < done:
            continue
        number = int(after.text) if after.text.isdecimal() and after.end - after.start < 5 else 0
        number *= then.role != "value" or then.start > after.start
        is_formula = word.text in PLACED["given"] and then.role not in ("when", "at", "if")
        if [each.role for each in words[place : place + 5]] == ["name", "(", "subject", ")", "="]:
            done = words[place + 3].end
            word, words[place + 4].role = Word("subject", then.text, word.start, done), "is"
        elif is_formula and 0 < number <= len(formulas):
            done = after.end
            word = Word("formula", "", word.start, done, formula=formulas[number - 1])
        elif number and word.role in WITNESSES and then.role in (":", "=", "is", "(", "dash"):
            done = 0 if passage.asks("count") else after.end
        elif number and word.role == "assignment" and word.text in PLACED["row"]:
            done = 0 if then.role == "value" else after.end
            passage.asides |= {(word.start, done)} if done else set()
        yield word
        is_plural = word.role == "value" and word.text.endswith("s") and after.role == "variable"
        if is_plural and before.role in ("newline", *",;:.", "and"):
            yield Word(":", ":", word.end, word.end)  # "verdaderas p y q" is "verdaderas: p y q"


def _with_likeness(passage: Passage, words: list[Word]) -> list[Word]:
    """That it is equivalent to a formula is that their biconditional is a tautology."""
    roles = [word.role for word in words] + ["."]
    if "because" not in roles or "equivalent" not in roles[(start := roles.index("because") + 1) :]:
        return words
    at = roles.index("equivalent", start)
    end = next(n for n in range(at, len(roles)) if roles[n] in (".", "newline", "therefore"))
    subject = set(roles[start:at]) - {"pronoun", "subject", "is", "are", "filler"}
    is_clear = subject == ({"all"} if passage.asks("equiv") else set())
    is_clear &= {"negation", "variable", "term", "first", "second"}.isdisjoint(roles[:start])
    if not is_clear or passage.asks("entails") or end < at + 3:
        return words
    first, last = words[start].start, words[end - 1].end
    other = passage.formula(passage.draft.text[words[at + 1].end : last].replace("$", " "))
    if not other or words[at + 1].text not in PLACED["to"]:
        return words
    same = [Formula(IFF, [each, other]) for each in passage.question.claims or [passage.topic]]
    said = Word("part", "", first, last, formula=conjunction(same))
    return [*words[:start], said, Word("tautology", "", first, last), *words[end:]]


def _with_subjects(passage: Passage, words: list[Word]) -> Iterator[Word]:
    """In "q does not follow", q is the conclusion, and not a true variable."""
    place = 0
    while place < len(words):
        end, depth = place, 0
        while end < len(words):
            role = words[end].role
            depth += (role == "(") - (role == ")")
            if depth < 0 or (role not in _IN_FORMULA and not (role == "," and depth)):
                break
            end += 1
        run = words[place : max(end, place + 1)]
        around_it = words[max(place - 3, 0) : place], words[end : end + 6]
        if end > place and _is_spoken_of(passage, run, *around_it):
            text = passage.draft.text[run[0].start : run[-1].end]
            left, union, added = text.replace(r"\cup", "∪").partition("∪")
            formula = passage.formula(added or text) if not left or passage.formula(left) else None
            if formula and (not union or [formula] == list(map(negation, passage.question.claims))):
                role = "negation" if union else "formula"  # S ∪ {¬q}
                run = [Word(role, "", run[0].start, run[-1].end, formula=formula)]
        for word in run:
            if word.role == "formula":
                word.role = _part_of(passage, word.formula)
        yield from run
        place = max(end, place + 1)


def _is_spoken_of(passage: Passage, run: list[Word], before: list[Word], after: list[Word]) -> bool:
    passed_over = (*SILENT, "is", "are", "not")
    following = next((word.role for word in after if word.role not in passed_over), "")
    if any(word.role in ("|", "arrow", "sign") for word in run):
        return True
    preceding = next((word.role for word in before[::-1] if word.role not in SILENT), "")
    gets_value = any(word.role == "value" for word in after[:2])
    has_claims = bool(passage.question.claims)
    is_modelled = has_claims and preceding in ("model", "not") and before[-1].role == "of"
    if has_claims and len(run) > 1 and following == "value" and after[0].role in ("is", "value"):
        return True  # "but ¬q is false"
    is_concluded = preceding in ("follows", "implies", "nonsequitur") or is_modelled
    is_values = run[0].role == "(" and following in ("implies", "nonsequitur") and not has_claims
    has_property = following in VERDICTS - {"yes", "no"} and not is_values
    return has_property or (is_concluded and not gets_value)


def _part_of(passage: Passage, formula: Formula | None) -> str:
    question = passage.question
    given, has_premises = conjunction(question.given.formulas), question.query.has_premises
    if formula in question.claims:
        return "conclusion" if has_premises else "side" if len(question.claims) > 1 else "subject"
    if formula == (Formula(IMPLIES, [given, *question.claims]) if has_premises else passage.topic):
        return "subject"
    return "premises" if formula == given or formula in question.given.formulas else "part"
