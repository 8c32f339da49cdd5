"""The signs that stand between whole formulas: the turnstile, and the links of a chain."""

from collections.abc import Iterator
from itertools import pairwise

from edusat.deadline import paced
from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.labels import STEP
from edusat.reading.spellings import DOUBLE_IFF, DOUBLE_IMPLIES, EQUIVALENCE_SIGNS
from edusat.reading.syntax_errors import missing_after
from edusat.reading.tokens import CLOSERS, CLOSING, Token

_BETWEEN_MARKS = ("TURNSTILE", "RULE", "SEP", "LABEL")

Span = tuple[int, int]


def without_borders(tokens: list[Token]) -> list[Token]:
    """A ruled line with no formula below it, or the first of several, is a table's border."""
    content = [at for at, token in enumerate(paced(tokens)) if token.kind not in _BETWEEN_MARKS]
    first, last = (content[0], content[-1]) if content else (0, 0)
    has_inner_mark = any(token.kind in ("RULE", "TURNSTILE") for token in tokens[first:last])
    return [
        token
        for at, token in enumerate(paced(tokens))
        if token.kind != "RULE" or not (at > last or (at < first and has_inner_mark))
    ]


def without_slashes(tokens: list[Token]) -> list[Token]:
    """In "p → q / p // q", one slash parts the premises and two mark the conclusion."""
    doubled = [
        at for at, pair in enumerate(pairwise(paced(tokens))) if pair[0].text == pair[1].text == "/"
    ]
    end = doubled[0] if doubled else 0
    return [
        token._replace(kind="SEP") if at < end and token.text == "/" else token
        for at, token in enumerate(paced(tokens))
    ]


def turnstiles(tokens: list[Token]) -> list[Span]:
    """Where the conclusion is marked. Marks in a row, as a ruled line and ∴, count as one."""
    spans: list[Span] = []
    is_in_row = False
    for at, token in enumerate(paced(tokens)):
        if token.kind in ("TURNSTILE", "RULE"):
            start = spans.pop()[0] if is_in_row else at
            spans.append((start, at + 1))
            is_in_row = True
        elif token.kind not in _BETWEEN_MARKS:
            is_in_row = False
    return spans


def look_alikes(tokens: list[Token]) -> list[Span]:
    """Where `|-` stands, which is a turnstile or "or not"."""
    return [
        (at, at + 2)
        for at, (bar, dash) in enumerate(pairwise(paced(tokens)))
        if bar.text == "|" and dash.text == "-" and bar.end == dash.start
    ]


def is_set_off(draft: Draft, tokens: list[Token], span: Span) -> bool:
    """Whether this `|-` is written as a turnstile is: outside brackets, with a space after it."""
    dash = tokens[span[0] + 1]
    is_apart = span[0] == 0 or draft.text[dash.end : dash.end + 1].isspace()
    return is_apart and span[0] in outside_brackets(tokens)


def negates_with_dash(tokens: list[Token]) -> bool:
    """Whether a dash is a negation somewhere else than in the one `|-`."""
    return sum(token.text == "-" for token in tokens) > 1


def doubt_disjunction(draft: Draft, tokens: list[Token]) -> None:
    """Warn if a `|-` that is read as "or not" may well be a turnstile."""
    spans = look_alikes(tokens)
    if not spans:
        return
    start, end = spans[-1]
    ends_a_list = any(token.kind == "SEP" for token in tokens[:start]) and not any(
        token.kind == "SEP" for token in tokens[end:-1]
    )
    is_likely = ends_a_list and not negates_with_dash(tokens) and start in outside_brackets(tokens)
    if is_likely or is_set_off(draft, tokens, spans[-1]):
        draft.warn(
            Message("'|-' is read as 'or not'; to ask whether a conclusion follows, use 'entails'")
        )


def chains(draft: Draft, tokens: list[Token]) -> list[list[list[Token]]]:
    """The members of each chain. A line begins another chain if it has a link of its own after a
    formula, or if its label announces a step."""
    links = _links(draft, tokens)
    is_link, breaks = set(links), set()
    start = None  # of the line at hand, until it has a link
    for at in outside_brackets(tokens):
        token = tokens[at]
        if token.kind == "SEP" and token.text in ("\n", ";", "."):
            start = at if token.text == "\n" or (links and at > links[0]) else start
        elif token.kind == "LABEL" and at and tokens[at - 1].kind == "SEP":
            is_titled = len(token.text) > 1 and token.text.isalpha() and links and at > links[0]
            if token.text == STEP or is_titled:
                breaks.add(at - 1)
        elif at in is_link:
            begins_line = "\n" in draft.gap(tokens[at - 1], token)
            if start is not None and not begins_line:
                breaks.add(start)
            start = None
    found: list[list[list[Token]]] = [[]]
    for before, end in pairwise([-1, *sorted({*links, *breaks}), len(tokens)]):
        if before in breaks and found[-1]:
            found.append([])
        # A sign may begin the chain, or end one line and begin the next.
        if has_content(member := tokens[before + 1 : end]):
            found[-1].append(member)
        elif end == len(tokens) and before in is_link:
            raise draft.error(tokens[before].end, missing_after(tokens[before]))
    return list(filter(None, found)) or [[tokens]]


def has_content(tokens: list[Token]) -> bool:
    return any(token.kind not in ("SEP", "LABEL") for token in tokens)


def _links(draft: Draft, tokens: list[Token]) -> list[int]:
    signs = {*EQUIVALENCE_SIGNS, *DOUBLE_IFF}
    outside = [
        at
        for at in outside_brackets(tokens)
        if tokens[at].kind == "EQUALS" or tokens[at].text in signs
    ]
    equals = [at for at in outside if tokens[at].kind == "EQUALS"]
    bars = [at for at in outside if tokens[at].text in EQUIVALENCE_SIGNS]
    arrows = [at for at in outside if tokens[at].text in DOUBLE_IFF]
    if len(equals) == 1 and len(bars) == 2 and bars[0] < equals[0] < bars[1]:
        return equals  # p ≡ q = q ≡ p
    leading = [at for at in arrows if at == 0 or "\n" in draft.gap(tokens[at - 1], tokens[at])]
    is_a_connective = any(token.text in DOUBLE_IMPLIES for token in tokens)
    if equals or bars or (leading and is_a_connective):
        return sorted({*equals, *bars, *leading})
    return arrows


def outside_brackets(tokens: list[Token]) -> Iterator[int]:
    depth = 0
    for at, token in enumerate(paced(tokens)):
        depth += (token.kind in CLOSING) - (token.kind in CLOSERS)
        if not depth:
            yield at
