"""Typed answers. Nothing in one vanishes, and it has one mark whichever way it arrives."""

import csv
import json
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import edusat
from edusat.deadline import Deadline
from edusat.engines.catalogue import course_engines
from edusat.errors import InputError
from edusat.exercises import handed_in
from edusat.exercises.checking import judge
from edusat.exercises.exercise import Exercise
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.marking.collecting import collect
from edusat.exercises.marking.grading import Mark, grade
from edusat.exercises.marking.submissions import Submissions, read_submissions
from edusat.exercises.sheet import Item, Sheet
from edusat.fuzzing import reference
from edusat.fuzzing.cases import Check, Failure, FormulaCase, Outcome
from edusat.logic.formula import conjunction, has_more_nodes, variables_of
from edusat.logic.notation import show
from edusat.messages import Message
from edusat.render.document import Paragraph, written
from edusat.web import bridge
from edusat.web.bridge import specs

Spec = dict[str, Any]

WORDS = ("banana", "ayer", "(see page two)")
NEGATIONS = ("not", "¬", "(negated)")
CROSSES = ("❌", "✗")
_PIECE = re.compile(r"\w+(?:\([\w,]+\))?|<->|->|\S")
_OPERAND = re.compile(r"\s*[¬~({]*\s*(\w+|[⊤⊥])")
MARKUP = (
    "{}",
    " {}\r\n",
    "<p>{}</p>",
    "<p><b>{}</b></p><p><br></p>",
    '<span style="text-decoration: overline">{}</span>',
    "<s>{}</s>",
    "{}<sup>2</sup>",
    "**{}**",
    "${}$",
    "{}&nbsp;# a note",
)
_MOST_VARIABLES, _MOST_SIGNS = 4, 25
_INSERTIONS = 6
_SHARE_OF_CASES = 0.5  # so that the engines keep most of a campaign's time


def answer_checks(case: FormulaCase) -> Iterator[Check]:
    chance, names = case.chance("answers"), variables_of(case.formulas)
    is_small = 0 < len(names) <= _MOST_VARIABLES and not has_more_nodes(case.formulas, _MOST_SIGNS)
    if is_small and chance.random() < _SHARE_OF_CASES:
        yield Check("insertion", partial(_insertions, case))
        yield Check("one-mark", partial(_arrivals, case))


def right_answers(case: FormulaCase) -> Iterator[tuple[Spec, str]]:
    """One of each kind. All but the normal forms and the run come from the truth table."""
    truth, chance = reference.Truth(case.formulas), case.chance("right")
    formula = str(show(conjunction(case.formulas)))
    rows = [
        dict(zip(truth.names, row, strict=True))
        for row in product((True, False), repeat=len(truth.names))
    ]
    values = [bool(truth.rows_with(row) & truth.models) for row in rows]
    texts = [", ".join(f"{name}={int(x)}" for name, x in row.items()) for row in rows]
    models = [text for text, value in zip(texts, values, strict=True) if value]
    others = [text for text in texts if text not in models]
    table = [[*truth.names, formula]]
    table += [
        [str(int(x)) for x in (*row.values(), y)] for row, y in zip(rows, values, strict=True)
    ]
    nnf, dnf = (form(formula).formula for form in (edusat.nnf, edusat.dnf))
    answers = {
        "sat": [f"yes: {models[0]}", f"Es consistente: {models[-1]}"]
        if models
        else ["inconsistent"],
        "tautology": [f"no: {others[0]}"] if others else ["It is a tautology", "sí"],
        "models": ["; ".join(models), "\n".join(models)] if models else ["none"],
        "count": [str(len(models)), f"There are {len(models)} models"],
        "classify": [
            "contingent" if models and others else "tautology" if models else "contradiction"
        ],
        "table": ["\n".join(map("\t".join, table))],
        "formula": [formula, f"Formula: {formula}"],
        "nnf": [nnf, f"The NNF is {nnf}"],
        "dnf": [f"{formula}\n≡ {nnf}   (De Morgan)\n≡ {dnf}   (distribution)", f"DNF: {dnf}"],
    }
    for query, choices in answers.items():
        yield {"query": query, "input": formula}, chance.choice(choices)
    spec = {"query": "sat", "input": formula, "engine": chance.choice(course_engines())}
    exercise = specs.posed(spec | {"show_clauses": True}).exercise
    run = exercise.task.solution(exercise, Deadline())[-1]
    if isinstance(run, Paragraph) and isinstance(run.text, Message) and "steps" in run.text.values:
        yield spec | {"show_clauses": True}, written(run.text.values["steps"], "en")


def places(text: str) -> list[int]:
    return [*(piece.start() for piece in _PIECE.finditer(text)), len(text)]


def require_noticed(exercise: Exercise, right: str, place: int, piece: str) -> None:
    """The piece is refused, shown or judged. A negation before an operand is a part of the formula,
    which may happen to be right still."""
    text = f"{right[:place]} {piece} {right[place:]}"
    try:
        judgement = judge(exercise, text)
    except InputError:
        return
    is_shown = piece.strip("()") in " ".join(judgement.left_out)
    operand = _OPERAND.match(right, place)
    is_used = (
        piece in NEGATIONS[:2]
        and operand
        and operand[1] in ("⊤", "⊥", "true", "false", *exercise.question.variables)
    )
    is_used = is_used or _echo(judgement) != _echo(judge(exercise, right))
    if judgement.is_right and not (is_shown or is_used):
        problem = Message("“{piece}” vanishes from the answer “{typed}”", piece=piece, typed=text)
        raise Failure("wrong-reading", problem)


def _echo(judgement: Judgement) -> str:
    return written(judgement.read_as, "en")


def _insertions(case: FormulaCase) -> Outcome:
    chance = case.chance("insertion")
    for spec, right in right_answers(case):
        exercise = specs.posed(spec).exercise
        if not judge(exercise, right).is_right:
            raise Failure(
                "wrong-verdict", Message("it misjudges the answer “{typed}”", typed=right)
            )
        for _ in range(_INSERTIONS):
            place = chance.choice([0, len(right), *chance.choices(places(right), k=3)])
            require_noticed(exercise, right, place, chance.choice(WORDS + NEGATIONS + CROSSES))
    return "right"


def _arrivals(case: FormulaCase) -> Outcome:
    chance = case.chance("arrival")
    for spec, right in chance.sample(list(right_answers(case)), 3):
        require_one_mark(spec, _as_sent(right, chance))
    return "right"


def _as_sent(text: str, chance: Random) -> str:
    """With markup around all of it or around one piece, and perhaps without another piece."""
    piece = chance.choice(list(_PIECE.finditer(text)))
    start, end = chance.choice([piece.span(), (0, len(text))])
    text = text[:start] + chance.choice(MARKUP).format(text[start:end]) + text[end:]
    lost = chance.randrange(3 * len(text))
    return text[:lost] + text[lost + 1 :] if len(text) > 20 else text


def require_one_mark(spec: Spec, text: str) -> None:
    exercise = specs.posed(spec).exercise
    try:
        judgement = judge(exercise, text)
        expected: object = judgement.mistake, judgement.step, judgement.left_out
        status = "right" if judgement.is_right else "partial" if judgement.share() else "wrong"
    except InputError:
        expected, status = None, "unreadable"
    marks = _marks(Sheet([Item("one", exercise, Fraction(1_000))]), text)
    for way, mark in marks.items():
        found = None if mark.needs_review else (mark.mistake, mark.step, list(mark.left_out))
        if found != expected:
            raise _two_marks(way, text)
    asked = {"spec": spec, "answer": text, "feedback": True, "points": "1000", "lang": "en"}
    if json.loads(bridge.call("check", json.dumps(asked)))["status"] not in (status, "unfinished"):
        raise _two_marks(Message("the page"), text)


def _marks(sheet: Sheet, text: str) -> dict[str, Mark]:
    """By the names of the files that bring the text to `grade`."""
    work = handed_in.HandedIn("s1", {"one": text})
    first_version = {"format": handed_in.FORMAT, "version": 1, "student": "s1"}
    with TemporaryDirectory() as folder:
        for name, cell in ("cell.csv", text), ("pasted.csv", handed_in.text_to_paste(work)):
            with Path(folder, name).open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([["student", "one"], ["s1", cell]])
        files = {
            "version-1.json": json.dumps(first_version | {"answers": {"one": text}}),
            "version-2.json": handed_in.write_answers(work),
        }
        for name, content in files.items():
            Path(folder, name).write_text(content, encoding="utf-8")
        readers: dict[str, Callable[[str, Sheet], Submissions]] = {
            ".csv": read_submissions,
            ".json": collect,
        }
        handed = {
            path.name: readers[path.suffix](str(path), sheet) for path in Path(folder).iterdir()
        }
    return {name: grade(sheet, handed[name]).scripts[0].marks["one"] for name in sorted(handed)}


def _two_marks(way: object, text: str) -> Failure:
    problem = Message("{way} and check give two marks to “{typed}”", way=way, typed=text)
    return Failure("wrong-verdict", problem)
