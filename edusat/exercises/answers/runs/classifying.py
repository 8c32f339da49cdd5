"""The shared tokens as the terms of a run: numbers, words, variables, and one spelling a sign.

Decoration ends here: quotes, stars, ruled lines, bullets, a list's letters, and the indices of
pasted clauses.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase

from edusat.exercises.answers.runs.terms import CLOSING, Term, Terms
from edusat.exercises.answers.text import loose_dash
from edusat.reading.draft import Draft
from edusat.reading.spellings import UNDERLINE
from edusat.reading.tokens import Token, split
from edusat.reading.vocabulary import RUN_SIGNS, SIGNS_OF_KINDS
from edusat.words import folded

_JOINED = {(":", "="): "=", ("|", "▷"): "▷", ("[", "]"): "□", ("⊨", "?"): "⊨", ("^", "?"): "?"}
_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
_NUMERALS = ["x" * (n // 10) + _UNITS[n % 10] for n in range(1, 40)]
_POWER = re.compile("[⁰¹²³⁴-⁹]{0,4}$")


def terms_of(draft: Draft, names: list[str]) -> Terms:
    numbers = {name: number for number, name in enumerate(names, 1)}
    terms, is_quoted = Terms(), False
    for token in _with_whole_names(draft.tokens(), names):
        gap = draft.gap(terms.last, token)[-80:]
        if "\\ " in gap and terms.last.is_set_name and token.text == "Res":
            terms.append(terms.last.as_sign("∖"))  # anywhere else it is a space of LaTeX
        if "$" in gap and terms.last.means("negation") and draft.is_outside(terms.last):
            terms[-1] = _before_a_span(draft, terms.last, token)
        for term in _classified(draft, token, numbers):
            is_quoted = is_quoted != (term.text == '"') and term.kind != "NEWLINE"
            if term.text != '"':
                terms.append(
                    replace(term, kind="QUOTED") if is_quoted and term.kind == "SEP" else term
                )
                _join_signs(terms)
    terms = _without_letters(terms)
    # A star or a dot is emphasis or a bullet, unless it stands as a conjunction would.
    return _with_bullets(draft, Terms(t for n, t in enumerate(terms) if not _is_a_star(terms, n)))


def _with_whole_names(tokens: list[Token], names: list[str]) -> Iterator[Token]:
    """A name such as Pit(1,2) has several tokens."""
    parts = {tuple(each.text for each in split(name)): name for name in names if not name.isalnum()}
    sizes, heads = sorted(set(map(len, parts)), reverse=True), {each[:1] for each in parts}
    place = 0
    while place < len(tokens):
        token = tokens[place]
        for size in sizes if (token.text,) in heads else ():
            some = tokens[place : place + size]
            if name := parts.get(tuple(each.text for each in some)):
                token, place = Token("NAME", name, token.start, some[-1].end), place + len(some) - 1
                break
        yield token
        place += 1


def _before_a_span(draft: Draft, negation: Term, first: Token) -> Term:
    """A dash apart from $…$ is a bullet, and a negation there is about all of it."""
    if negation.text == "-" and " " in draft.gap(negation, first):
        return negation.as_sign("─")
    inside = split(draft.text[first.start : first.start + 200].partition("$")[0])
    return negation if all(t.kind in ("NAME", "NOT") for t in inside) else negation.as_sign("≠")


def _classified(draft: Draft, token: Token, numbers: dict[str, int]) -> Iterator[Term]:
    kind, text, start, end = token.kind, token.text, token.start, token.end
    if text in numbers:
        yield Term("WORD", folded(text), start, end, 0, numbers[text], numbers[text])
    elif kind == "RULE" or (kind == "INDEX" and not re.search("[a-zA-Z]", text)):
        return
    elif text in ("||", "&&"):  # around an empty cell
        yield from (Term(kind, text[0], place, place + 1) for place in (start, start + 1))
    elif text in RUN_SIGNS or not (text[0].isalnum() or text[0] == "_"):
        sign = RUN_SIGNS.get(text) or SIGNS_OF_KINDS.get(kind, text)
        yield Term({"(": "LPAR", ")": "RPAR"}.get(sign, kind), sign, start, end)
    else:
        typed = _POWER.sub("", text)
        word, power = typed.strip("_"), unicodedata.normalize("NFKC", text[len(typed) :])
        if re.fullmatch("[0-9]{1,9}", word):
            is_used = word != typed or UNDERLINE in draft.text[start:end]
            yield Term("USED" if is_used else "NUMBER", word, start, end, int(word))
        elif word:
            alike = numbers.get(draft.in_other_case(word) or word, 0)
            yield Term("WORD", folded(word), start, end, 0, numbers.get(word, 0), alike)
        if power:
            yield Term("POWER", "ⁿ", start, end, int(power))


def _join_signs(terms: Terms) -> None:
    """The last terms may be one sign, such as := and ⊨^{?}, or a power, such as ^{2} and ×2."""
    if terms.last.text == "}" and terms[-4:-2].texts == ["^", "{"]:
        terms[-3:] = [replace(terms[len(terms) - 2], end=terms.last.end)]
    first, second = terms[len(terms) - 2], terms.last
    sign = _JOINED.get((first.text, second.text))
    if sign and (first.end == second.start or second.text == "?"):
        terms[-2:] = [Term("SIGN", sign, first.start, second.end)]
        _join_signs(terms)
    elif first.text in ("^", "×") and second.is_number and not terms[len(terms) - 3].is_number:
        terms[-2:] = [Term("POWER", "ⁿ", first.start, second.end, second.number)]


def _without_letters(terms: Terms) -> Terms:
    """Those of "a. decide p" and "b. unit q". Variables are such marks only before a rule."""
    places = [
        n
        for n, term in enumerate(terms)
        if terms[n - 1].text in ("", "\n", ";", "(") and term.kind == "WORD"
        if terms[n - 1].text != "(" or terms[n - 2].text in ("", "\n")
        if terms[n + 1].text in (".", ")") and terms[n + 2].text not in ("", "\n", ";")
        if term.text in _NUMERALS or len(term.text) == 1
        if not term.alike or (terms[n + 2].kind == "WORD" and not terms.literal_at(n + 2))
    ]
    marks = [terms[n].text for n in places]
    if len(marks) < 2 or (
        "".join(marks) not in ascii_lowercase and marks != _NUMERALS[: len(marks)]
    ):
        return terms
    gone = {n + step for n in places for step in (-(terms[n - 1].text == "("), 0, 1)}
    return Terms(term for n, term in enumerate(terms) if n not in gone)


def _is_a_star(terms: Terms, place: int) -> bool:
    is_conjunction = terms[place - 1].alike or terms[place - 1].text in CLOSING
    return terms[place].text == "*" and not (is_conjunction and terms.literal_at(place + 1))


def _with_bullets(draft: Draft, terms: Terms) -> Terms:
    """A dash with a space after it is a bullet if no literal follows, or if another line has one.
    Else "- p" is ¬p, with a second reading."""
    bullets, doubtful, loose = list[int](), list[int](), list[int]()
    is_margin = True
    for place, term, depth in terms.with_depths():
        before, following = terms[place - 1], terms[place + 1]
        if term.text == "-" and not depth and term.end < following.start:
            is_sure = not following.alike or terms.is_edge(place + 1) or terms.valued_at(place + 1)
            if is_margin:
                (bullets if is_sure or terms[place + 2].text == ":" else doubtful).append(place)
            elif following.alike and not before.alike and not before.spells("or"):
                loose += [place] if before.kind == "WORD" or before.is_number else []
        is_margin &= term.spells("margin") or term.text == "\t"
        is_margin |= term.text in ("\n", ";")
    if loose or (doubtful and not bullets):
        draft.doubts["-"] = loose_dash()
    for place in [*bullets, *doubtful, *loose] if draft.other_reading == "-" else ():
        terms[place] = terms[place].as_sign("─")
    for place in bullets + doubtful if bullets else ():
        terms[place] = terms[place].as_sign("─")
    return terms
