"""Warnings about text that its writer may have meant in another way."""

import re
from collections.abc import Collection, Iterable

from edusat.deadline import paced
from edusat.logic.names import in_latin
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.products import factors, looks_like_product
from edusat.reading.spellings import BARS
from edusat.reading.syntax_errors import superscript
from edusat.reading.tokens import Token
from edusat.reading.vocabulary import roles_of

_GLUED = re.compile(
    r"[a-zA-Z][0-9]*+(?:[vV][p-zP-Z][0-9]*+)+|[p-t](?:[yo][p-r])+|[A-Z][0-9]*+(?:v[A-Z][0-9]*+)+"
    r"|[a-e](?:v[b-d])+|[A-E](?:V[B-D])+|[P-T](?:[yo][P-T])+|[p-t]v\(\w+\)"
)
_DELTA = re.compile(r"[a-zA-Z][0-9]*+(?:Δ[a-zA-Z][0-9]*+)++")
_ENTITY_NAMES = frozenset({"rarr", "harr", "larr", "rArr", "hArr", "nbsp"})
_CONSTANTS = {"T": "true", "V": "true", "F": "false"}
_USUAL_CAPITALS = (set("PQR"), set("ABC"), set("XYZ"))
_HYPHENATED = re.compile(r"\bnot?-\w", re.IGNORECASE)
_TIE = re.compile(r"(?:\\[a-zA-Z]++|,)~")
_DASHED_LINE = re.compile(r"^[ \t]*+[-–] ", re.MULTILINE)
_LONGEST_NAME, _MOST_WARNINGS = 30, 10


def doubtful_names(names: Iterable[str]) -> list[Message]:
    """A warning for each kind of name that is likely to be a slip."""
    variables = dict.fromkeys(names)
    spellings: dict[str, str] = {}
    scripts: dict[str, str] = {}
    found: dict[str, Message] = {}
    for name in paced(variables):
        other = spellings.setdefault(name.lower(), name)
        if other != name and "case" not in found:
            found["case"] = Message(
                "'{one}' and '{other}' are two different variables", one=other, other=name
            )
        twin = scripts.setdefault(in_latin(name), name)
        if twin != name and len(found) < _MOST_WARNINGS:
            found[f"script {name}"] = Message(
                "'{one}' and '{other}' look alike, but are letters of two alphabets, and so two"
                " different variables",
                one=twin,
                other=name,
            )
        if name in _CONSTANTS and "constant" not in found and _stands_out(variables):
            found["constant"] = Message(
                "'{name}' is read as a variable; for the constant, write '{constant}'",
                name=name,
                constant=_CONSTANTS[name],
            )
        if name in _ENTITY_NAMES and "entity" not in found:
            found["entity"] = Message(
                "'{name}' is read as a variable, but looks like a broken HTML entity", name=name
            )
        if len(name) == 1 or name[1:].isdigit():
            continue
        if _GLUED.fullmatch(name):
            glued = Message(
                "'{name}' is read as one variable; for a connective, put spaces around it",
                name=name,
            )
            found.setdefault("glued", glued)
        elif _DELTA.fullmatch(name):
            delta = Message(
                "'{name}' is read as one variable; for exclusive or, write 'xor'", name=name
            )
            found.setdefault("delta", delta)
        elif _is_made_of(name, variables):
            found.setdefault("product", _one_variable(name))
        elif "(" in name and "atom" not in found and _is_like_a_connective(name, variables):
            found["atom"] = Message(
                "'{name}' is read as one variable, which says nothing of its arguments; if it is a"
                " connective or a count, write it out with ~ & | -> <->",
                name=name,
            )
    return list(found.values())


def doubt_signs(draft: Draft, tokens: list[Token]) -> None:
    """Warn of signs that other tools and books use in another way."""
    texts = {token.text for token in paced(tokens)}
    kinds = {token.kind for token in paced(tokens)}
    if "^" in texts:
        if "^{" in draft.text and "\\" in draft.source.text:
            raise draft.error(draft.text.index("^{"), superscript())
        if not (
            kinds & {"IMPLIES", "IFF"} or any(t.kind == "OR" and t.text in "vV∨" for t in tokens)
        ):
            draft.doubt("^", Message("'^' is read as 'and'; for exclusive or, write 'xor'"))
    if "-" in texts and _HYPHENATED.search(draft.text):
        draft.warn(Message("'not-p' is read as 'not not p'; if the '-' is a hyphen, remove it"))
    if (
        "~" in texts
        and any(text[0] == "\\" and text[-1].isalpha() for text in texts)
        and _TIE.search(draft.text)
    ):
        draft.doubt("~", Message("'~' is read as 'not'; if it is a space in LaTeX, remove it"))
    if "<=" in texts:
        draft.warn(Message("'p <= q' is read as 'q -> p'; for 'at most', write 'p -> q'"))
    if "IF" in kinds and _has_comma_after_arrow(tokens):
        draft.warn(
            Message("a comma separates two formulas; for the rule 'p <- q, r', write 'p <- q & r'")
        )
    if "PRIME" in kinds and draft.known is None and texts & {"¬", "~", r"\neg", r"\lnot"}:
        draft.warn(Message("a prime is read as 'not'; for another variable, write p1 and not p'"))
    if texts & {"-", "–"} and _has_bullets(draft, tokens):
        draft.doubt("dash", doubtful_dash())
    elif draft.known is not None and _DASHED_LINE.search(draft.text):
        draft.doubts["dash"] = doubtful_dash()
    shows_algebra = "PRIME" in kinds or texts & {"+", "·", "*", r"\cdot", *BARS}
    if shows_algebra and not draft.is_algebra and draft.known is None:
        names = {token.text: None for token in tokens if token.kind == "NAME"}
        for name in paced(names):
            is_product = looks_like_product(name) or ("+" in texts and name[1::2] == "()")
            if is_product and not _is_made_of(name, names):  # doubtful_names tells of those
                draft.warn(_one_variable(name))


def doubtful_dash() -> Message:
    return Message("a '-' that begins a line is read as 'not'; if it is a bullet, remove it")


def _is_like_a_connective(atom: str, variables: Collection[str]) -> bool:
    head, *arguments = re.split("[(,)]", atom)
    is_counting = "counting_name" in roles_of(re.sub("[0-9_]", "", head))
    return is_counting or any(argument in variables for argument in arguments)


def _one_variable(name: str) -> Message:
    return Message(
        "'{name}' is read as one variable; for a product of letters, use --notation algebra",
        name=name,
    )


def _is_made_of(name: str, variables: Collection[str]) -> bool:
    letters = factors(name) if len(name) < _LONGEST_NAME else []
    return len(letters) > 1 and all(letter in variables for letter in letters)


def _stands_out(variables: Collection[str]) -> bool:
    """Whether T, F and V are unlike the other variables."""
    others = {name for name in variables if name not in _CONSTANTS}
    if not others:
        return True
    is_usual_run = any(others <= run for run in _USUAL_CAPITALS)
    return is_usual_run or all(name[0].islower() for name in others)


def _has_comma_after_arrow(tokens: list[Token]) -> bool:
    signs = [token.text if token.kind == "SEP" else token.kind for token in tokens]
    signs = [sign for sign in signs if sign in ("IF", ",", ";", "\n", ".")] + ["\n"]
    return any(
        signs[at : at + 2] == ["IF", ","] and signs[at + 2] != "IF"
        for at in paced(range(len(signs)))
    )


def _has_bullets(draft: Draft, tokens: list[Token]) -> bool:
    dashes = {token.start for token in tokens if token.text in ("-", "–")}
    lines = sum(line.end() - 2 in dashes for line in _DASHED_LINE.finditer(draft.text))
    other_negations = sum(token.kind == "NOT" for token in tokens) - lines
    is_odd_one = other_negations > draft.text.count("- ") - lines
    return lines > 1 or (lines == 1 and is_odd_one)
