"""From text to syntax trees: a set of formulas, a clause set, a sequent, or a chain.

A text loses its markup and is split into tokens. layout.py tells the formulas from the labels and
remarks around them, which the draft keeps, and grammar.py parses the formulas.
"""

from collections.abc import Collection

from edusat.errors import InputError
from edusat.logic.formula import FALSE
from edusat.logic.given import Formulas
from edusat.messages import Message
from edusat.reading import relations
from edusat.reading.atoms import with_atoms, without_idle_braces
from edusat.reading.doubts import doubt_signs
from edusat.reading.draft import Draft
from edusat.reading.layout import arranged
from edusat.reading.markup import draft_of
from edusat.reading.products import with_products
from edusat.reading.prose import with_plain_connectives
from edusat.reading.sets import read_set
from edusat.reading.syntax_errors import refuse_other_formats
from edusat.reading.tokens import Token, split

NOTATIONS = ("standard", "algebra")


def parse(
    text: str,
    name: Message | str | None = None,
    *,
    notation: str | None = None,
    known: Collection[str] | None = None,
) -> Formulas:
    """Read a set of formulas or a clause set. `name` is what errors call the text.

    `known` holds the variables of the exercise that the text answers.
    """
    draft = _draft(text, name, notation, known)
    tokens = formula_tokens(draft)
    if "|-" in draft.text:
        relations.doubt_disjunction(draft, tokens)
    return _with_warnings(draft, [read_set(draft, tokens)])[0]


def parse_chain(
    text: str,
    name: Message | str | None = None,
    *,
    notation: str | None = None,
    known: Collection[str] | None = None,
) -> list[Formulas]:
    """Read the members of "A ≡ B ≡ C". A text without such a sign has one member."""
    draft = _draft(text, name, notation, known)
    members: list[Formulas] = []
    for chain in relations.chains(draft, formula_tokens(draft, is_chain=True)):
        more = [read_set(draft, member) for member in chain]
        ends = [each.formulas for each in members[:1] + members[-1:]]
        if ends != [each.formulas for each in more]:  # or else the line only sums up
            members += more[bool(ends) and more[0].formulas == ends[-1] :]
    return _with_warnings(draft, members)


def parse_sequent(
    text: str, name: Message | str | None = None, *, notation: str | None = None
) -> tuple[Formulas, Formulas]:
    """Read "premises ⊨ conclusion"."""
    draft = _draft(text, name, notation, None)
    tokens = relations.without_slashes(formula_tokens(draft))
    marked = relations.turnstiles(tokens)
    spans = marked or relations.look_alikes(tokens)
    if not spans:
        if any(token.kind == "UNKNOWN" for token in tokens):
            read_set(draft, tokens)  # the unknown sign may be what marks the conclusion
        raise InputError(
            Message(
                "the conclusion is missing; give it as a second argument, or after '|=' as in"
                ' "p->q, p |= q"'
            )
        )
    if len(spans) > 1:
        raise draft.error(
            tokens[spans[1][0]].start,
            Message("this is a second turnstile; write '|=' once, before the conclusion"),
        )
    start, end = spans[0]
    if start and tokens[start - 1].text == r"\not":
        read_set(draft, tokens)  # \not\models is refused as a whole
    if not marked and start and relations.negates_with_dash(tokens):
        draft.warn(Message("'|-' is read as a turnstile; for 'or not', write '| -'"))
    premises = read_set(draft, tokens[:start], are_premises=True)
    conclusion = read_set(draft, tokens[end:])
    if not conclusion.formulas and any(each.kind in ("LBRACE", "EMPTY") for each in tokens[end:]):
        conclusion = Formulas([FALSE], [])  # "⊢ { }" derives the empty clause
    _with_warnings(draft, [premises, conclusion])
    return premises, conclusion


def has_turnstile(text: str) -> bool:
    """Whether the text marks a conclusion. `|-` counts in "p |- q", but not in "p|-q"."""
    try:
        draft = _draft(text, None, None, None)
        tokens = formula_tokens(draft)
    except InputError:
        return False  # whoever reads the text reports this, with the text's name
    if relations.turnstiles(tokens):
        return True
    spans = relations.look_alikes(tokens)
    return len(spans) == 1 and relations.is_set_off(draft, tokens, spans[0])


def _draft(
    text: str, name: Message | str | None, notation: str | None, known: Collection[str] | None
) -> Draft:
    name = name or Message("the input")
    if notation is not None and notation not in NOTATIONS:
        raise InputError(
            Message("there is no notation '{name}'; use 'standard' or 'algebra'", name=notation)
        )
    draft = draft_of(text, name, notation == "algebra", known)
    refuse_other_formats(draft.source)
    if not draft.text.strip() and "<" in text and not draft.left_out:
        raise InputError(Message("there are only HTML tags here, and no formula"))
    return draft


def formula_tokens(draft: Draft, is_chain: bool = False) -> list[Token]:
    """Those of the formulas, with separators, links and turnstiles between them."""
    tokens = with_atoms(draft, with_plain_connectives(split(draft.text), draft.known is not None))
    if "{" in draft.text:
        tokens = without_idle_braces(tokens)
    tokens = arranged(draft, tokens, is_chain)
    if draft.other_reading == "~":
        tokens = [each for each in tokens if each.text != "~"]
    if draft.other_reading == "^":
        tokens = [each._replace(kind="XOR") if each.text == "^" else each for each in tokens]
    if r"\hline" in draft.text:
        tokens = relations.without_borders(tokens)
    tokens = with_products(draft, tokens)
    doubt_signs(draft, tokens)
    return tokens


def _with_warnings(draft: Draft, parts: list[Formulas]) -> list[Formulas]:
    """The last part carries the warnings of the whole text."""
    parts[-1].warnings += draft.warnings.values()
    parts[-1].left_out += draft.left_out
    return parts
