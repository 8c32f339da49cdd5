"""Errors in a typed formula: where they are, and how to mend them."""

import re
import unicodedata
from dataclasses import dataclass

from edusat.errors import InputError
from edusat.messages import Message
from edusat.reading.spellings import KINDS
from edusat.reading.tokens import BINARY, CLOSERS, CLOSING, ENDS_FORMULA, STARTS_FORMULA, Token
from edusat.reading.vocabulary import roles_of

_CONTEXT = 34
_START_OF_A_FILE = 20_000
_WORD = r"[^\W\d_][a-zà-ÿ]{2,}|[aeiou][b-z]|[b-z][aeiou]"
_WORDS = r"[^\W\d_]++(?: [^\W\d_]++){0,7}"
_OTHER_FORMATS = {
    "SMT-LIB": (r"\((?:set-(?:logic|info)|declare-(?:fun|const)|check-sat|assert [(\w])"),
    "TPTP": (r"\b(?:fof|cnf|tff|thf)\( ?\w++ ?,\s*+(?:axiom|hypothesis|\w*conjecture)\b"),
}
_CLOSERS = {"LPAR": ")", "LSQB": "]", "LBRACE": "}", "GROUP": "}"}
_QUANTIFIERS = ("∀", "∃", "∄", r"\forall", r"\exists", r"\exist", r"\nexists")
_DENIALS = (
    "≠",
    "≢",
    "⊭",
    "⊬",
    "!=",
    "=/=",
    "|/=",
    r"\neq",
    r"\nvDash",
    r"\nvdash",
    "\\not\\",
    r"\not=",
)
_ELLIPSES = ("..", "…", "⋯", r"\dots", r"\ldots", r"\cdots", r"\vdots")


@dataclass(frozen=True)
class Source:
    """A text, and what to call it in an error: a file's name or an argument's."""

    text: str
    name: Message | str

    def error(self, position: int, problem: Message) -> InputError:
        line_start = self.text.rfind("\n", 0, position) + 1
        before = self.text[max(line_start, position - _CONTEXT) : position]
        after = self.text[position : position + _CONTEXT].partition("\n")[0]
        if position - line_start > _CONTEXT:
            before = "..." + before
        excerpt = "".join(c if c.isprintable() else " " for c in before + after)
        return InputError(
            Message(
                "{source}, line {line}, column {column}: {problem}{place}",
                source=self.name,
                line=self.text.count("\n", 0, position) + 1,
                column=position - line_start + 1,
                problem=problem,
                place=f"\n  {excerpt}\n  {' ' * _width(before)}^",
            )
        )


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )


def diagnose(
    text: str, found: Token, previous: Token | None, unclosed: list[Token]
) -> tuple[int, Message]:
    """The place and the cause, for a token that the grammar does not allow after the previous."""
    typed = text[found.start : found.end][:_CONTEXT]
    if foreign := _foreign(text, found, previous):
        return foreign
    if found.kind in ("CROSS", "STRUCK"):
        return found.start, crossed_out()
    if found.kind in ("UNKNOWN", "COLON", "DEFINES", "BULLET", "DOT", "TICK"):
        return found.start, _unknown(typed)
    if found.kind == "PRIME" and previous is None:
        return found.start, _unknown(typed)
    if previous and previous.kind in (*BINARY, "NOT") and found.kind not in ("BOX", "EMPTY"):
        return found.start if found.kind != "END" else previous.end, missing_after(previous)
    closes = found.kind in CLOSERS
    if closes and not unclosed:
        problem = Message("'{sign}' closes nothing; remove it, or add its opening one", sign=typed)
        return found.start, problem
    if unclosed and (found.kind == "END" or (closes and found.kind != CLOSING[unclosed[-1].kind])):
        return never_closed(unclosed[-1])
    if previous and (prose := _prose(text, found, previous)):
        return prose
    return found.start, _misplaced(found, typed, previous, unclosed)


def _prose(text: str, found: Token, previous: Token) -> tuple[int, Message] | None:
    """Two operands side by side, of which one is a word."""
    words = [
        each for each in (previous, found) if each.kind == "NAME" and re.fullmatch(_WORD, each.text)
    ]
    if not words or previous.kind not in ENDS_FORMULA or found.kind not in STARTS_FORMULA:
        return None
    sentence = re.compile(_WORDS).match(text, words[0].start)
    return words[0].start, not_a_formula(sentence[0] if sentence else words[0].text)


def not_a_formula(words: str) -> Message:
    return Message(
        "these words are not part of a formula: '{text}'; remove them, unless a connective is"
        " missing",
        text=words[:_CONTEXT],
    )


def refuse_other_formats(source: Source) -> None:
    start = source.text[:_START_OF_A_FILE]
    for name, pattern in _OTHER_FORMATS.items() if re.search(r"[a-z]{3}", start) else ():
        if found := re.search(pattern, start):
            problem = Message("this is {format}, which edusat does not read", format=name)
            raise source.error(found.start(), problem)


def missing_after(sign: Token) -> Message:
    return Message(
        "a formula is missing after '{sign}'; write one, or remove the sign", sign=sign.text
    )


def never_closed(opener: Token) -> tuple[int, Message]:
    return opener.start, Message(
        "this '{opening}' is never closed; add '{closing}'",
        opening=opener.text,
        closing=_CLOSERS[opener.kind],
    )


def crossed_out() -> Message:
    return Message("something is crossed out here; delete what should not count")


def superscript() -> Message:
    return Message("a superscript is not read; write it as an index")


def connective_in_front() -> Message:
    return Message("write a connective between its formulas, as in 'p <-> q'")


def not_a_clause_set() -> Message:
    return Message(
        "a clause set holds clauses, and a clause holds literals with commas between them;"
        " write it like {example}",
        example="{{p, ~q}, {r}}",
    )


def _foreign(text: str, found: Token, previous: Token | None) -> tuple[int, Message] | None:
    """Notation that is right in its own field, and has no meaning here."""
    after_word = previous is not None and "quantifier" in roles_of(previous.text)
    if found.text in _QUANTIFIERS or (after_word and found.kind == "NAME"):
        return found.start, Message(
            "quantifiers are not part of propositional logic; write one formula for each case"
        )
    if text.startswith(_DENIALS, found.start):
        return found.start, Message(
            "a denied relation is not a formula; ask whether the relation holds, or write 'xor'"
            " for two values that differ"
        )
    if text.startswith(_ELLIPSES, found.start):
        return found.start, Message("the dots stand for something left out; write it in full")
    if found.text == r"\textsuperscript":
        return found.start, superscript()
    is_call = found.text.isalpha() and text.startswith("(", found.end)
    if found.kind in BINARY and is_call:
        return found.start, connective_in_front()
    if text.startswith(":-", found.start):
        return found.start, Message("write the rule 'p :- q, r' as 'q & r -> p'")
    return None


def _misplaced(found: Token, typed: str, previous: Token | None, unclosed: list[Token]) -> Message:
    if found.kind in ("TURNSTILE", "RULE"):
        return Message(
            "'{sign}' belongs only between the premises and the conclusion, when 'entails' gets"
            " both in one argument",
            sign=typed,
        )
    if found.kind in BINARY or found.kind == "PRIME":
        return Message(
            "a formula is missing before '{sign}'; write one, or remove the sign", sign=typed
        )
    if found.kind == "SEP" and unclosed:
        if unclosed[-1].kind == "LBRACE":
            return not_a_clause_set()
        return Message(
            "'{sign}' separates whole formulas; close the '{opening}' first, or use a connective",
            sign=typed,
            opening=unclosed[-1].text,
        )
    if found.kind in ("BOX", "EMPTY"):
        return Message("the empty clause belongs in a clause set; in a formula write 'false'")
    if found.kind == "INDEX":
        return Message("this index belongs to no variable; write it right after one")
    if previous and previous.kind in ENDS_FORMULA:
        return Message(
            "a connective is missing before '{text}'; write &, |, -> or <->, or a comma between"
            " two formulas; for products such as a(b + c), use --notation algebra",
            text=typed,
        )
    return Message("these brackets are empty; write a formula in them, or remove them")


def _unknown(typed: str) -> Message:
    if typed[0].isdigit():
        return Message(
            "'{text}' is not a variable; begin it with a letter, as in 'x{text}'", text=typed
        )
    if typed in "'’´\"“”‘":
        return Message("remove the quotation mark {mark}", mark=typed)
    if typed == "\ufffc":
        return Message("an image cannot be read; type the text")
    if typed == ".":
        return Message("this dot may end a formula or mean 'and'; write a comma or &")
    if typed in "?\ufffd" or "\ud800" <= typed[0] <= "\udfff":
        return Message(
            "a sign may have been lost here to the encoding; save as UTF-8, or use ~ & | -> <->"
        )
    if typed.startswith("\\") and len(typed) > 1:
        if meant := _mistyped_command(typed):
            return Message(
                "unknown sign '{text}'; did you mean '{meant}'?", text=typed, meant=meant
            )
        return Message(
            "'{text}' is not a LaTeX command for propositional logic; if it is a macro of your own,"
            " write what it stands for",
            text=typed,
        )
    shown = typed if typed.isprintable() else f"U+{ord(typed[0]):04X}"
    return Message("unknown sign '{text}'; the connectives are ~ & | xor -> <->", text=shown)


def _mistyped_command(typed: str) -> str | None:
    r"""The one command that this is with a letter left out, or with two letters swapped.

    A looser likeness would offer \lor for \nor, which means something else.
    """
    found = set()
    for command in KINDS:
        for at in range(2, len(command)):
            swapped = command[: at - 1] + command[at] + command[at - 1] + command[at + 1 :]
            if typed in (command[:at] + command[at + 1 :], swapped):
                found.add(command)
    return found.pop() if len(found) == 1 and len(typed) > 3 else None
