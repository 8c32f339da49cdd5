"""Reading and writing DIMACS CNF. docs/dimacs.md lists the layouts that are read."""

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from edusat import limits
from edusat.errors import InputError
from edusat.files import read_bytes
from edusat.messages import Message
from edusat.reading.dimacs_scanner import Scanner, first_false_clause
from edusat.reading.dimacs_text import error_at, line_at, plain_text, word_at

_HEADER_START = rb"(?i)p[ \t\xa0]++cnf\b"
_SHOWN_COUNT = rb"[ \t]++([0-9]{1,9})(?=[ \t]*+[\r\n])"
_SHOWN = rb"(?i)(?<![^\r\n])c[ \t]++(?:p[ \t]++show|ind)[ \t]([ \t0-9]++)"
_HEADER_COUNT = rb"[ \t\xa0]++(\d++)(?![^\s\xa0\x1a])"
_LOOK_AHEAD = 2**16
_LONGEST_COUNT = 18  # digits; more would not fit the scanner's integers


class Dimacs:
    """A clause set as one flat array, in which a 0 ends each clause."""

    __slots__ = ("clause_count", "literals", "variable_count", "warnings")

    def __init__(
        self,
        variable_count: int,
        clause_count: int,
        literals: "array[int]",
        warnings: list[Message],
    ) -> None:
        self.variable_count = variable_count
        self.clause_count = clause_count
        self.literals = literals
        self.warnings = warnings

    def clauses(self) -> Iterator[tuple[int, ...]]:
        """The clauses as they were written, with any repeated literals and tautologies."""
        clause: list[int] = []
        for literal in self.literals:
            if literal:
                clause.append(literal)
            else:
                yield tuple(clause)
                clause.clear()

    def first_false_clause(self, model: list[int]) -> int | None:
        """The number, from 1, of the first clause that the model does not satisfy."""
        return first_false_clause(self.literals, model)


def read_dimacs(path: str | Path, relaxed: bool = False) -> Dimacs:
    """Read a file, which may be compressed, or standard input for "-"."""
    name = "<stdin>" if str(path) == "-" else str(path)
    return parse_dimacs(read_bytes(path, limits.DIMACS_BYTES), name, relaxed)


def parse_dimacs(data: bytes, name: str, relaxed: bool = False) -> Dimacs:
    """Read unpacked DIMACS. With `relaxed`, having fewer clauses than declared is no error."""
    if len(data) > limits.DIMACS_BYTES:
        raise InputError(
            Message(
                "{path} is larger than the limit of {size} MiB",
                path=name,
                size=f"{limits.DIMACS_BYTES / 2**20:g}",
            )
        )
    return _Reader(plain_text(data), name, relaxed).read()


def looks_like_dimacs(data: bytes) -> bool:
    """Whether the text begins as only DIMACS does. "c", "1" and "-1" are formulas too."""
    data = plain_text(data)
    scanner = Scanner(data, limits.VARIABLES)
    scanner.skip_comments()
    start = data[scanner.position : scanner.position + _LOOK_AHEAD]
    if re.match(_HEADER_START, start):
        return True
    numbers: list[bytes] = []
    side_by_side = False
    for line in start.splitlines():
        words = re.split(rb"(?i)(?<!\S)c", line, maxsplit=1)[0].split()
        if not all(re.fullmatch(rb"[-+]?\d+", word) for word in words):
            break
        numbers += words
        side_by_side |= len(words) > 1
        if b"0" in words and (side_by_side or set(numbers[-2:]) - {b"0", b"1", b"-0", b"-1"}):
            return True
    return side_by_side and len(numbers) > 100  # a first clause too long to see its end


def format_dimacs(
    variable_count: int, clauses: Iterable[Sequence[int]], comments: Iterable[str] = ()
) -> str:
    """DIMACS text with a clause a line. Each line of a comment gets its own "c"."""
    remarks = [
        "c " + "".join(character if character.isprintable() else " " for character in line)
        for comment in comments
        for line in comment.splitlines() or [""]
    ]
    body = [" ".join(map(str, (*clause, 0))) for clause in clauses]
    header = f"p cnf {variable_count} {len(body)}"
    return "\n".join([*map(str.rstrip, remarks), header, *body, ""])


class _Reader:
    """Everything around the numbers: the header, the end, and what does not add up."""

    def __init__(self, data: bytes, name: str, relaxed: bool) -> None:
        self.data = data
        self.name = name
        self.relaxed = relaxed
        self.scanner = Scanner(data, limits.VARIABLES)
        self.literals = array("i")
        self.warnings: list[Message] = []
        self.has_header = False
        self.declared_variables = 0

    def read(self) -> Dimacs:
        scanner = self.scanner
        scanner.skip_comments()
        if self.data.startswith((b"p", b"P"), scanner.position):
            self.read_header()
        while batch := scanner.next_batch():
            self.literals.extend(batch)
        end = scanner.position
        if self.data.startswith(b"%", end):
            self.read_end_mark()
        elif end < len(self.data):
            raise self.error(end, self.problem_at(end))
        if scanner.open_clause_start >= 0:
            self.close_last_clause(end)
        if self.has_header:
            self.drop_stray_zero()
            self.compare_with_header()
        else:
            self.do_without_header()
        if scanner.undeclared_empty_clauses:
            self.warn(Message("a lone 0 was read as the empty clause, which nothing satisfies"))
        variable_count = max(self.declared_variables, scanner.highest_variable)
        return Dimacs(variable_count, scanner.clause_count, self.literals, self.warnings)

    def read_header(self) -> None:
        self.match_in_header(_HEADER_START)
        variables = self.match_in_header(_HEADER_COUNT)
        clauses = self.match_in_header(_HEADER_COUNT)
        self.pass_shown_count()
        # Other numbers after the counts could be weights or clauses, so they are not guessed at.
        self.match_in_header(rb"[ \t\xa0]*+(?=[cC\r\n\x1a]|\Z)")
        declared_variables, declared_clauses = _count_of(variables), _count_of(clauses)
        if declared_variables is None or declared_variables > limits.VARIABLES:
            raise self.error(
                variables.start(1),
                Message(
                    "the header declares {count} variables, and the limit is {limit}",
                    count=word_at(self.data, variables.start(1)),
                    limit=limits.VARIABLES,
                ),
            )
        if declared_clauses is None:
            raise self.error(
                clauses.start(1),
                Message(
                    "the header declares {count} clauses, more than any file holds; correct it",
                    count=word_at(self.data, clauses.start(1)),
                ),
            )
        self.has_header = True
        self.declared_variables = declared_variables
        self.scanner.declared_clauses = declared_clauses

    def pass_shown_count(self) -> None:
        """The counting competitions add the number of variables that "c p show" lists."""
        count = re.compile(_SHOWN_COUNT).match(self.data, self.scanner.position)
        lists = re.findall(_SHOWN, self.data) if count else []
        if count and lists:
            self.scanner.position = count.end()
            shown = {word.lstrip(b"0") for line in lists for word in line.split()} - {b""}
            if len(shown) != int(count[1]):
                problem = Message(
                    "the header gives {declared} as the number of shown variables, but the"
                    " comments list {found}",
                    declared=int(count[1]),
                    found=len(shown),
                )
                self.warn(problem)

    def match_in_header(self, pattern: bytes) -> re.Match[bytes]:
        position = self.scanner.position
        match = re.compile(pattern).match(self.data, position)
        if not match:
            ahead = self.data[position : position + 80]
            raise self.error(
                position + len(ahead) - len(ahead.lstrip(b" \t")),
                Message(
                    "the header must be “p cnf”, the number of variables and the number of "
                    "clauses, alone on a line, as in “p cnf 3 2”"
                ),
            )
        self.scanner.position = match.end()
        return match

    def problem_at(self, position: int) -> Message:
        """What is wrong with the word that stopped the scanner, and how to mend it."""
        word = word_at(self.data, position)
        if word in ("p", "P"):
            return Message("a file has one header, before its clauses; move or remove this one")
        if re.fullmatch(r"[-+]?0*[1-9][0-9]*…?", word):
            return Message(
                "variable {variable} is past the limit of {limit} variables; "
                "number the variables from 1 without gaps",
                variable=word.lstrip("-+"),
                limit=limits.VARIABLES,
            )
        if re.compile(rb"(?<![^\r\n])x[ \t]*+-?[0-9]++[ \t]").match(self.data, position):
            return Message("this is an xor line, which edusat does not read; write it as clauses")
        if re.fullmatch(r"[-+]0+", word):
            mend = Message("variables are numbered from 1, and a plain 0 ends a clause")
        elif re.match(r"-$|[~!¬]", word):
            mend = Message("negate with a minus sign right before the number, as in -3")
        elif re.match(r"#|//|/\*|;", word):
            mend = Message("begin a comment with “c”")
        elif re.match(r"-?[0-9]+[-,;]", word):
            mend = Message("separate the numbers with spaces only")
        elif re.search(rb"^\S*?[\0-\x08\x0e-\x1f]", self.data[position : position + 24]):
            mend = Message("it holds control codes, so save the file as plain text without colours")
        else:
            mend = Message("write each clause as whole numbers ended by 0, as in “1 -2 0”")
        return Message("“{word}” is not a DIMACS literal; {mend}", word=word, mend=mend)

    def read_end_mark(self) -> None:
        """SATLIB's files end in "%" and "0". Anything more may be clauses that would be lost."""
        mark = self.scanner.position
        rest = Scanner(self.data, limits.VARIABLES)
        rest.position = mark + 1
        if not any(rest.next_batch()) and rest.position == len(self.data):
            return
        complete = self.has_header and self.scanner.clause_count >= self.scanner.declared_clauses
        if not complete and not self.relaxed:
            raise self.error(
                mark,
                Message("“%” ends the input, but more follows; remove it, or write “c” to comment"),
            )
        line = line_at(self.data, mark)
        self.warn(Message("what follows the “%” on line {line} was ignored", line=line))

    def close_last_clause(self, end: int) -> None:
        start = self.scanner.open_clause_start
        text = self.data[start : min(end, start + _LOOK_AHEAD)]
        # With no count to go by, lines that all lack their 0 would pass for one long clause.
        unsure = not self.has_header and not self.relaxed
        if unsure and re.search(rb"[\r\n][ \t]*+[-+\d]", text):
            raise self.error(start, Message("this clause never ends; end each clause with 0"))
        self.literals.append(0)
        self.scanner.clause_count += 1
        self.warn(Message("the last clause lacks its final 0; check that the file is complete"))

    def drop_stray_zero(self) -> None:
        if self.scanner.undeclared_empty_clauses and not any(self.literals[-2:]):
            self.literals.pop()
            self.scanner.clause_count -= 1
            self.scanner.undeclared_empty_clauses -= 1
            self.warn(Message("a stray 0 after the last clause was ignored"))

    def compare_with_header(self) -> None:
        declared, found = self.scanner.declared_clauses, self.scanner.clause_count
        counts = Message(
            "the header gives {declared} as the number of clauses, but the file has {found}",
            declared=declared,
            found=found,
        )
        if found < declared and not self.relaxed:
            raise InputError(
                Message(
                    "{name}: {counts}; it may be cut off, or some clauses may lack their final 0 "
                    "(--relaxed reads it anyway)",
                    name=self.name,
                    counts=counts,
                )
            )
        if found != declared:
            self.warn(Message("{counts}; all of them were read", counts=counts))
        if self.scanner.highest_variable > self.declared_variables:
            self.warn(
                Message(
                    "the header gives {declared} as the number of variables, "
                    "but variable {found} occurs; all of them were read",
                    declared=self.declared_variables,
                    found=self.scanner.highest_variable,
                )
            )

    def do_without_header(self) -> None:
        if not self.literals:
            raise InputError(
                Message(
                    "{name} has no header and no clauses; the empty clause set is “p cnf 0 0”",
                    name=self.name,
                )
            )
        self.warn(
            Message(
                "there is no header, so it was read as “p cnf {variables} {clauses}”",
                variables=self.scanner.highest_variable,
                clauses=self.scanner.clause_count,
            )
        )

    def warn(self, problem: Message) -> None:
        self.warnings.append(Message("{name}: {problem}", name=self.name, problem=problem))

    def error(self, position: int, problem: Message) -> InputError:
        return error_at(self.data, self.name, position, problem)


def _count_of(match: re.Match[bytes]) -> int | None:
    digits = match[1].lstrip(b"0") or b"0"
    return int(digits) if len(digits) <= _LONGEST_COUNT else None
