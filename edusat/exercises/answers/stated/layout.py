"""What is known by its lines, before any sentence is read: echoes, marks and tables.

    echo      "-"? label number? gap formula ("is true" | "is false")?     as edusat prints it
    mark      "1." | "1)" | "(1)" | "a)" | "step 1:" | bullet              it is decoration
    options   (("☐" | "☑") words)+                                         the ticked ones are read

tables.py has the grammar of a table.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from edusat.exercises.answers.stated.lexicon import role_of
from edusat.exercises.answers.stated.passage import PLACED, VERDICTS, Passage, Word, spelled
from edusat.exercises.answers.stated.tables import with_tables
from edusat.logic.formula import Formula
from edusat.reading.doubts import doubtful_dash
from edusat.reading.lines import Tokens
from edusat.reading.tokens import Token
from edusat.reading.vocabulary import NOUNS_OF_CLAIMS, VALUES

_LETTERS = (*"abcdeghjk", "i", "ii", "iii", "iv")  # f and v may be values
_OPTION = VERDICTS - {"implies"} | {"not", "value"}
_BOX, _EMPTY_BOX = re.compile(r"[\[(]([ xX✓✔])[\])]"), re.compile(r"[\[(] [\])] ?\w\w")
_CONCLUSION = NOUNS_OF_CLAIMS["conclusion"].spellings()


def arranged(passage: Passage, tokens: Tokens) -> Tokens:
    lines: list[Tokens] = [[]]
    for token in _ticked(passage, tokens):
        if token.kind == "NEWLINE":
            lines[-1].append(token)
            lines.append([])
        elif token.kind != "RULE":
            lines[-1].append(token)
    lines = with_tables(passage, list(_without_echoes(passage, lines)))
    # Before a list of models, a lone "3:" is their number.
    numbers = [a.text for a, b in pairwise(tokens) if a.text.isdigit() and b.kind == "COLON"]
    has_count = passage.asks("models") and numbers == [tokens[0].text] != ["1"] if tokens else False
    if not passage.asks("count") and not has_count:
        # Nobody writes "- ¬p" for p, so there the dashes are bullets.
        if any(_has_dash(line) and line[1].kind == "NOT" for line in lines):
            lines = [line[_has_dash(line) :] for line in lines]
        lines = [list(_without_marks(passage, line)) for line in lines]
    return [token for line in lines for token in line if token.kind != "TAB"]


def _ticked(passage: Passage, tokens: Tokens) -> Tokens:
    """Without the options whose box is empty. Elsewhere a box is the empty clause."""
    tokens = list(_with_boxes(passage, tokens))
    marks = [at for at, token in enumerate(tokens) if token.kind in ("BOX", "TICK", "CROSS")]
    roles = [role_of(token.text) for token in tokens] if marks else []
    options = [at for at in marks if not _OPTION.isdisjoint(roles[max(at - 1, 0) : at + 2])]
    empty = [tokens[at] for at in options if tokens[at].kind == "BOX"]
    if not empty or (len(options) == 1 and empty[0].text != "☐"):
        return tokens
    kinds = {tokens[at].kind for at in marks}
    is_last = all(token.kind == "NEWLINE" for token in tokens[marks[-1] + 1 :])
    if kinds != {"BOX", "TICK"} or is_last or not VERDICTS.isdisjoint(roles[: marks[0]]):
        raise passage.may_matter(empty[0].start, tokens[-1].end)
    kept = tokens[: marks[0]]
    for start, end in pairwise([*marks, len(tokens)]):
        part = tokens[start:end]
        size = next((n for n, token in enumerate(part) if token.kind == "NEWLINE"), len(part))
        if part[0].kind == "BOX" and any(token.text in passage.variables for token in part[:size]):
            raise passage.may_matter(part[0].start, part[size - 1].end)
        if part[0].kind == "BOX":
            passage.asides.add((part[0].start, part[size - 1].end))
        kept += [part[0]._replace("NEWLINE", "\n"), *part[size if part[0].kind == "BOX" else 1 :]]
    return kept


def _with_boxes(passage: Passage, tokens: Tokens) -> Iterator[Token]:
    """If there is a "[ ]" or a "( )" before a word, it is an empty box, and "[x]" a ticked one."""
    text, done = passage.draft.text, 0
    has_empty = bool(tokens) and _EMPTY_BOX.search(text, tokens[0].start, tokens[-1].end)
    for token in tokens:
        if has_empty and (box := _BOX.match(text, token.start)):
            done = box.end()
            yield Token(
                "BOX" if box[1] == " " else "TICK", "☐" if box[1] == " " else "☑", *box.span()
            )
        elif token.start >= done:
            yield token


def _has_dash(line: Tokens) -> bool:
    return len(_seen(line)) > 1 and line[0].text in ("-", "–") and line[0].end < line[1].start


def _seen(line: Tokens) -> Tokens:
    return [token for token in line if token.kind not in ("TAB", "NEWLINE")]


def _without_echoes(passage: Passage, lines: list[Tokens]) -> Iterator[Tokens]:
    """The value that an echo gives to a formula stays, to be judged."""
    is_echo = False
    for line in lines:
        seen = _seen(line)
        label = _label(passage, seen)
        goes_on = is_echo and seen and passage.draft.text.endswith(" " * 5, 0, seen[0].start)
        end = len(seen) - (bool(seen) and seen[-1].kind == "RPAR")
        has_value = end > label + 2 and spelled(seen[end - 2]) in PLACED["singular"]
        has_value = has_value and spelled(seen[end - 1]) in VALUES
        body = seen[label : end - 2 - (end < len(seen))] if has_value else seen[label:]
        is_echo = bool(body and (label or goes_on)) and _is_a_formula(passage, body)
        if _is_a_rule(passage, seen):
            continue
        if not is_echo:
            yield line
            continue
        passage.asides.add((seen[0].start, body[-1].end))
        if has_value and (formula := _labelled(passage, seen[:label])):
            word = Word("formula", "", seen[0].start, body[-1].end, formula=formula)
            yield [passage.token_for(word), *seen[end - 2 : end], *line[len(line) - 1 :]]
        elif has_value:
            passage.asides.add((seen[0].start, seen[-1].end))


def _is_a_rule(passage: Passage, line: Tokens) -> bool:
    """One that is too short to be known for markup. In a list of models, "- -" is a row."""
    text = passage.draft.text[line[0].start : line[-1].end] if line else "|"
    is_short = text in ("-", "─") or "--" in text or (passage.asks("table") and "-" in text)
    return is_short and not text.strip("-─|:+ \t")


def _is_a_formula(passage: Passage, body: Tokens) -> bool:
    """ "Conclusion  false" and "Conclusion  no" are no echoes, but what the writer concludes."""
    words = [each for each in body if each.text.isalpha() or each.kind == "NAME"]
    kinds = {each.kind for each in words if each.text not in passage.variables}
    is_a_value = len(body) == 1 and bool(kinds) and bool(passage.variables)
    has_more = any(each.kind in ("CROSS", "EQUALS") for each in body)
    return kinds.isdisjoint(("NAME", "NOT")) and not is_a_value and not has_more


def _label(passage: Passage, line: Tokens) -> int:
    """How many tokens the label of an echo has, or 0."""
    is_item = bool(line) and line[0].text == "-"
    for end in range(is_item + 1, min(len(line), is_item + 4)):
        words = [spelled(token) for token in line[is_item:end]]
        name = " ".join(words[:-1] if words[-1].isdigit() else words)
        is_key = words[0] == "[" and words[-1] == "]" and "".join(words[1:-1]).isdigit()
        gap = passage.draft.gap(line[end - 1], line[end])
        if is_key or name in PLACED["given"] or name in _CONCLUSION:
            if is_item and line[end].kind == "COLON":
                return end + 1
            if "  " in gap or "\t" in gap:
                return end
    return 0


def _labelled(passage: Passage, label: Tokens) -> Formula | None:
    question = passage.question
    numbers = [int(token.text[:9]) for token in label if token.text.isdecimal()]
    formulas = question.given.formulas if numbers and question.query.given else question.claims
    place = numbers[0] - 1 if numbers else 0
    return formulas[place] if 0 <= place < len(formulas) else None


def _without_marks(passage: Passage, line: Tokens) -> Iterator[Token]:
    place = 0
    while place < len(line):
        if not place or line[place - 1].text == ";" or line[place - 1].kind == "TAB":
            place += _mark(passage, line[place : place + 5], not place)
        yield line[place]
        place += 1


def _mark(passage: Passage, ahead: Tokens, starts_line: bool) -> int:
    """How many tokens the mark of a list's item has. Something must follow it."""
    texts = [spelled(token) for token in ahead if token.kind != "NEWLINE"]
    first = int(texts[:1] == ["("] or (bool(texts) and texts[0] in PLACED["row"] - {"no"}))
    if len(texts) > 1 and (texts[0] in ("•", "*") or ahead[0].kind == "BULLET"):
        return 1
    if _has_dash(ahead):
        if starts_line and ahead[1].text in passage.variables:
            passage.draft.doubts["dash"] = doubtful_dash()
            return int(passage.draft.other_reading == "dash")
        return int(len(texts[1]) > 1 and texts[1].isalpha())
    if len(texts) < first + 3 or ahead[0].text in passage.variables - set("abcdefgh"):
        return 0
    is_lettered = texts[0] in _LETTERS and starts_line and ahead[0].text not in passage.variables
    if (texts[0] in (*_LETTERS, "f") and texts[1] == ")") or (is_lettered and texts[1] == "."):
        return 2
    if not texts[first].isdigit() or (texts[0] == "(" and texts[2] != ")"):
        return 0
    if texts[first + 1] in tuple(".):"):
        return first + 2
    is_set_off = starts_line and not first and passage.draft.gap(*ahead[:2]) != " "
    return int(is_set_off and ahead[1].text in passage.variables and texts[2] == "=")
