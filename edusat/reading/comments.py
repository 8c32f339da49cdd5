"""Comments and notes, which their writer has set aside. They are shown, and seldom matter."""

import re

from edusat.messages import Message
from edusat.reading.draft import Draft
from edusat.reading.spellings import WORD_CONNECTIVES
from edusat.reading.tokens import BINARY, Token, split
from edusat.reading.vocabulary import roles_of

_COMMENT = r"(?<!\\)#[^\n]*+"
# In an answer, "#" may also head the numbers of a table's rows, or stand for "number".
_COMMENT_IN_ANSWER = r"(?<!\\)#(?!\t| *+[|,;&]|(?<![^\n]#)  | ?(?i:(?:of |de )?mod))[^\n]*+"
_LONGEST_VERDICT = 4
_LONGEST_LOOK = 400


def remove_comments(draft: Draft) -> None:
    def without(comment: re.Match[str]) -> str:
        if draft.known is not None and _is_a_verdict(comment[0][1:]) and _has_text_before(comment):
            return " " + comment[0][1:]  # to be judged
        leave_out_comment(draft, comment)
        return ""

    pattern = _COMMENT if draft.known is None else _COMMENT_IN_ANSWER
    if r"\providecommand" in draft.text:  # whose arguments are #1 and #2
        pattern = "(?!#[1-9])" + pattern
    draft.rewrite(pattern, without)


def leave_out_comment(draft: Draft, comment: re.Match[str]) -> None:
    """It matters if it takes back what was said, or may be the rest of the formula before it."""
    tokens = split(comment[0][1:_LONGEST_LOOK])
    follows = draft.text[max(comment.start() - 2, 0) : comment.start()].rstrip(" ")[-1:]
    goes_on = bool(follows and follows != "\n" and tokens) and _goes_on(tokens)
    if goes_on and draft.known is None and comment[0][0] == "#":
        draft.warn(Message("'#' starts a comment, so the rest of its line is not read"))
        goes_on = False
    draft.leave_out(*comment.span(), goes_on or takes_back(tokens, draft.known is not None))


def takes_back(tokens: list[Token], is_answer: bool = True) -> bool:
    return any(
        token.kind in ("CROSS", "STRUCK") or (is_answer and "doubt" in roles_of(token.text))
        for token in tokens
    )


def _goes_on(tokens: list[Token]) -> bool:
    """As "q", "∧ ¬q" and "but not both" do. "no unit clauses" does not."""
    if "but" in roles_of(tokens[0].text):
        return True
    signs = (*BINARY, "NOT", "LPAR")
    start = next((at for at, each in enumerate(tokens) if each.kind not in signs), len(tokens))
    start += not start and tokens[0].text in WORD_CONNECTIVES and len(tokens) > 1
    operand, *rest = tokens[start:] or [Token("NAME", "", 0, 0)]
    is_operand = not operand.text[:2].isalpha() or len(operand.text) == 1
    is_operand &= operand.kind == "NAME" or (start > 0 and operand.text.isdigit())
    return is_operand and (not rest or rest[0].kind in (*BINARY, "RPAR") or rest[0].text == "#")


def _is_a_verdict(text: str) -> bool:
    words = [roles_of(token.text) for token in split(text[:_LONGEST_LOOK])]
    is_short = len(words) <= _LONGEST_VERDICT and all(words)
    return is_short and any(roles & {"class", "verdict"} for roles in words)


def _has_text_before(comment: re.Match[str]) -> bool:
    """Or else it is a title."""
    return bool(comment.string[max(comment.start() - _LONGEST_LOOK, 0) : comment.start()].strip())
