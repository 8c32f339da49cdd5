"""A tapped answer as a text, for a report or for a student who wants to go on by typing.

Version 1 of the page saved only this text. `taps_in` undoes that, and guesses nothing: it takes a
text only if its value is spelled in exactly that way.

    a verdict    no: p=0, q=1
    models       p=1; p=0, q=1       or: none
    a class      contingent
    a table      a line of titles and a line for each row, with tabs, and ? for a blank cell
    a working    its boxes, with a line break and ≡ between them
    a run        Clauses: {p}, {¬p}  if they are the student's; a line for each step; the verdict
"""

import re
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any

from edusat.engines.course.procedure import Procedure, Step
from edusat.errors import InputError
from edusat.exercises.answers.steps import step_text
from edusat.exercises.answers.values import Answer, Boxes, Claim, Classes, Count, Models, Run, Table
from edusat.exercises.exercise import Exercise
from edusat.logic.clauses import Clause, merged
from edusat.logic.formula import Formula, variable
from edusat.logic.names import natural_key
from edusat.logic.notation import show
from edusat.logic.truth_table import TruthTable
from edusat.queries.assignments import Values
from edusat.queries.classifying import CLASSES
from edusat.reading.parser import parse_chain
from edusat.render.document import written

SIGNS = {True: "1", False: "0", None: "?"}
CELLS = {sign: cell for cell, sign in SIGNS.items()}

_LINK = "\n≡ "
_OWN = "Clauses: "
# A word that is also the name of a variable would be read as that variable.
_VERDICTS = {
    True: ("sat", "consistent", "satisfiable"),
    False: ("unsat", "inconsistent", "unsatisfiable"),
}
_CLAUSE = re.compile(r"\{([^{}]*+)\}|□")


def spelled(answer: Answer, exercise: Exercise) -> str:
    match answer:
        case str():
            return answer
        case Claim(consistent, witnesses):
            word = exercise.question.answer_if(consistent)
            return f"{word}: {'; '.join(map(_pairs, witnesses))}" if witnesses else word
        case Models(listed):
            return "; ".join(map(_pairs, listed)) if listed else "none"
        case Count(number):
            return str(Decimal(number))
        case Classes(possible):
            return " or ".join(sorted(possible))
        case Table(columns, rows):
            titles = [each.name or str(show(each)) for each in columns]
            return "\n".join(map("\t".join, [titles, *([SIGNS[x] for x in row] for row in rows)]))
        case Boxes(texts):
            return _LINK.join(filter(str.strip, texts))
    assert isinstance(answer, Run), "a working is tapped as its boxes"
    procedure = exercise.start()
    lines = [step_line(step, procedure) for step in answer.steps]
    if answer.clauses:
        shown = (str(exercise.problem.show_clause(x)) if x else "{}" for x in answer.clauses)
        lines.insert(0, _OWN + ", ".join(shown))
    if answer.verdict is not None:
        lines.append(verdict_line(answer.verdict, procedure))
    return "\n".join(lines)


def _pairs(values: Values) -> str:
    names = sorted(values, key=natural_key)
    return ", ".join(f"{name}={SIGNS[values[name]]}" for name in names) or "{}"


def step_line(step: Step, procedure: Procedure) -> str:
    rule = procedure.rule(step.rule)
    if rule and rule.may_be_bare and not step.literals:
        step = replace(step, literals=None)
    return written(step_text(step, procedure), "en")


def verdict_line(verdict: bool, procedure: Procedure) -> str:
    words, names = _VERDICTS[verdict], {name.lower() for name in procedure.problem.names}
    return next((word for word in words if word not in names), words[0])


def columns_of(exercise: Exercise) -> dict[str, Formula]:
    """Those that a tapped table can have, by their titles."""
    question = exercise.question
    columns = [*map(variable, question.variables), *question.formulas]
    with suppress(InputError):  # with too many, the exercise cannot ask for them
        columns += TruthTable(question.given).subformulas()
    return {str(show(x)): x for x in columns} | {x.name: x for x in columns if x.name}


def is_whole(table: Table, exercise: Exercise) -> bool:
    """Whether each row has all its cells, and says which assignment it is about."""
    names = [each.name for each in table.columns]
    if not set(exercise.question.variables) <= set(names):
        return False
    places = list(map(names.index, exercise.question.variables))
    return all(
        len(row) == len(names) and None not in [row[n] for n in places] for row in table.rows
    )


def taps_in(text: str, exercise: Exercise) -> Answer | None:
    try:
        answer = _likeliest(text, exercise)
    except (KeyError, ValueError):
        return None
    return answer if answer and spelled(answer, exercise) == text else None


def _likeliest(text: str, exercise: Exercise) -> Answer | None:
    takes, question = exercise.task.takes, exercise.question
    pairs = {f"{name}={SIGNS[x]}": (name, x) for name in question.variables for x in (True, False)}

    def assignments(part: str) -> list[Values]:
        return [dict(pairs[pair] for pair in each.split(", ")) for each in part.split("; ")]

    if Claim in takes:
        word, _, values = text.partition(": ")
        return Claim(word == question.answer_if(True), assignments(values) if values else [])
    if Models in takes:
        return Models([] if text == "none" else assignments(text))
    if Classes in takes and text in CLASSES:
        return Classes(frozenset([text]))
    if Table in takes:
        titles, *rows = (line.split("\t") for line in text.split("\n"))
        known = columns_of(exercise)
        table = Table([known[x] for x in titles], [[CELLS[x] for x in row] for row in rows])
        return table if rows and is_whole(table, exercise) else None
    if Run in takes:
        return _RunText(exercise.start()).run(text.split("\n"))
    # A sentence put into logic has one box, in which ≡ is a connective.
    is_a_working = Boxes in takes and not exercise.kind.is_set_in_words
    if not is_a_working or _LINK not in text:
        return None
    for box in text.split(_LINK):  # one that cannot be read alone may be a part of a typed text
        parse_chain(box, notation=question.notation, known=question.variables)
    return Boxes(text.split(_LINK))


class _RunText:
    def __init__(self, procedure: Procedure) -> None:
        self.procedure = procedure
        self.rules = {written(rule.word, "en"): rule for rule in procedure.rules}
        problem = procedure.problem
        numbers = range(1, len(problem.names) + 1)
        self.literals = {str(problem.show(x)): x for n in numbers for x in (n, -n)}

    def run(self, lines: list[str]) -> Run:
        run = Run([])
        if lines[0].startswith(_OWN):
            run.clauses = self._clauses(lines.pop(0))
        for verdict in (True, False):
            if run.verdict is None and lines[-1:] == [verdict_line(verdict, self.procedure)]:
                run.verdict = verdict
                lines.pop()
        run.steps = list(map(self._step, lines))
        return run

    def _clauses(self, text: str) -> list[Clause]:
        return [
            merged(self.literals[each] for each in inner.split(", ")) if inner else ()
            for inner in _CLAUSE.findall(text)
        ]

    def _step(self, line: str) -> Step:
        """Its word, then any parents, a literal or a number, and its clause or clauses."""
        head, *sets = re.split(" (?=[{□∅])", line, maxsplit=1)
        word, *words = head.split(" ")
        rule, fields = self.rules[word], dict[str, Any]()
        if "parents" in rule.fields:
            fields["parents"], words = tuple(map(_whole_number, words)), []
        if words and words[0] in self.literals:
            key = "variable" if "variable" in rule.fields else "literal"
            fields[key] = self.literals[words.pop(0)]
        if words:
            key = "clause" if "clause" in rule.fields else "level"
            fields[key] = _whole_number(words[0].strip("()"))
        if sets and "remaining" in rule.fields:
            fields["remaining"] = tuple(self._clauses(sets[0][1:-1]))
        elif sets:
            (fields["literals"],) = self._clauses(sets[0])
        if not fields.keys() <= set(rule.fields) or fields.get("variable", 1) < 0:
            raise ValueError(line)
        return Step(rule.name, **fields)


def _whole_number(digits: str) -> int:
    if not digits.isdigit():
        raise ValueError(digits)
    return int(digits)
