"""Checking a DRAT proof that some clauses have no model. It shares no code with the solver."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from edusat.deadline import Deadline
from edusat.errors import InputError
from edusat.messages import Message
from edusat.verify.drat_checker import Checker, TooLarge
from edusat.verify.drat_reader import ProofReader

_SHOWN_LITERALS = 12


class ProofVerdict(NamedTuple):
    """Whether a proof holds. One that does not says nothing about the clauses."""

    verified: bool
    reason: Message | None  # why it is not verified
    line: int | None  # where the wrong lemma begins; in a binary proof, the number of its step
    lemmas: int  # how many were checked and found right

    def __bool__(self) -> bool:
        return self.verified


def check_proof(
    clauses: Iterable[Sequence[int]],
    proof: bytes,
    name: str = "proof",
    poll: Callable[[], None] | None = None,
) -> ProofVerdict:
    """Check each lemma in turn, until unit propagation refutes the clauses and the lemmas."""
    # Compiled code notices Ctrl-C only when it calls interpreted code, such as this.
    poll = poll or Deadline().check
    try:
        reader = ProofReader(proof, name, poll)
        # Reading is cheap beside checking, so a damaged file is reported before the long wait.
        while reader.next_step() is not None:
            pass
        reader.rewind()
        checker = Checker(poll)
        for clause in clauses:
            checker.add(list(clause))
        return _replay(reader, checker)
    except (TooLarge, MemoryError) as error:
        cause = error.args[0] if isinstance(error, TooLarge) else Message("memory ran out")
        raise InputError(
            Message("{name} is too large to check: {cause}", name=name, cause=cause)
        ) from None


def _replay(reader: ProofReader, checker: Checker) -> ProofVerdict:
    lemmas = 0
    while (clause := reader.next_step()) is not None:
        if reader.deletion:
            checker.delete(clause)
        elif checker.refuted:
            return ProofVerdict(True, None, None, lemmas + (not clause))
        elif checker.add_if_redundant(clause):
            lemmas += 1
        else:
            line = reader.line()
            return ProofVerdict(False, _rejection(clause, line, reader.binary), line, lemmas)
    if checker.refuted:
        return ProofVerdict(True, None, None, lemmas)
    return ProofVerdict(False, Message("the proof ends before the empty clause"), None, lemmas)


def _rejection(lemma: list[int], line: int, binary: bool) -> Message:
    place = Message("at step {step}", step=line) if binary else Message("on line {line}", line=line)
    if not lemma:
        return Message(
            "the empty clause is claimed {place}, but unit propagation finds no conflict",
            place=place,
        )
    shown = [*map(str, lemma[:_SHOWN_LITERALS]), "…" if len(lemma) > _SHOWN_LITERALS else "0"]
    return Message(
        "the lemma “{lemma}” {place} neither follows by unit propagation (RUP) "
        "nor is redundant on its first literal (RAT)",
        lemma=" ".join(shown),
        place=place,
    )
