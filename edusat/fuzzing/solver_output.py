"""Reading a solver's answer: the competition's format, or MiniSat's."""

import re
from typing import NamedTuple

from edusat.fuzzing.cases import Failure
from edusat.messages import Message

_VERDICTS = {
    "SATISFIABLE": True,
    "SAT": True,
    "UNSATISFIABLE": False,
    "UNSAT": False,
    "UNKNOWN": None,
    "INDETERMINATE": None,
    "INDET": None,
}
_EXIT_CODES = {10: True, 20: False}
_NUMBER = re.compile(r"[-+]?[0-9]{1,18}")


class Answer(NamedTuple):
    verdict: bool | None
    model: list[int] | None


def read_answer(output: str, exit_code: int) -> Answer:
    """Raise Failure if there is no one answer. Other lines, such as statistics, are passed over."""
    verdicts: set[bool | None] = {_EXIT_CODES[exit_code]} if exit_code in _EXIT_CODES else set()
    model: list[int] | None = None
    previous = ""
    for line in output.split("\n"):
        match line.split():
            case ["s", word] | [word] if word in _VERDICTS:
                verdicts.add(_VERDICTS[word])
            case ["s", *_]:
                raise _unreadable(Message("“{line}” is no verdict", line=line[:80]))
            case ["v", *words]:
                model = (model or []) + _numbers(words, line)
            case [*words, "0"] if previous == "SAT":  # MiniSat's result file
                model = _numbers(words, line)
        previous = line.strip()
    if len(verdicts) > 1:
        raise _unreadable(Message("its verdicts, or its verdict and its exit code, disagree"))
    if not verdicts:
        last = output.strip().split("\n")[-1][:80]
        raise _unreadable(
            Message(
                "there is no line “s SATISFIABLE” or “s UNSATISFIABLE”, and no exit code 10 or 20;"
                " {printed}",
                printed=Message("its last line is “{line}”", line=last)
                if last
                else Message("it prints nothing"),
            )
        )
    if model and model[-1] == 0:
        model.pop()
    if model and 0 in model:
        raise _unreadable(Message("its “v” lines go on after the 0 that ends the model"))
    return Answer(verdicts.pop(), model)


def _numbers(words: list[str], line: str) -> list[int]:
    if not all(map(_NUMBER.fullmatch, words)):
        raise _unreadable(Message("“{line}” is not a list of literals", line=line[:80]))
    return list(map(int, words))


def _unreadable(detail: Message) -> Failure:
    return Failure("unreadable-output", detail)
