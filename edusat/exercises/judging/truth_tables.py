"""Judging a truth table, cell by cell."""

from collections.abc import Iterator
from fractions import Fraction

from edusat.errors import InputError
from edusat.exercises.answers.values import Table
from edusat.exercises.judging.judgement import Judgement
from edusat.logic.formula import (
    AND,
    IFF,
    OR,
    XOR,
    Formula,
    conjunction,
    evaluate,
    evaluate_rows,
    fold,
    is_literal,
)
from edusat.logic.normal_forms import regrouped
from edusat.logic.notation import Math, show
from edusat.logic.truth_table import TruthTable
from edusat.messages import Message, listed, plural
from edusat.mistakes import Mistake
from edusat.queries.question import Question
from edusat.render.document import clipped
from edusat.render.statement import shortened
from edusat.render.values import shown

WRONG_VALUE = Mistake("wrong-value", Message("a cell of the table is blank or has the wrong value"))
MISSING_ROW = Mistake("missing-row", Message("a row of the table is missing"))
MISSING_COLUMN = Mistake("missing-column", Message("a column of the table is missing"))
MISTAKES = WRONG_VALUE, MISSING_ROW, MISSING_COLUMN

Cell = tuple[int, int]  # the places of its row and its column


def judge_table(written: Table, question: Question, subformulas: bool) -> Judgement:
    table, variables = TruthTable(question.given), _variables(written)
    for name in table.names:
        if name not in variables:
            problem = Message("the header has no column for the variable {name}", name=name)
            raise InputError(problem)
    # A row that leaves a variable blank is no row of the table.
    rows: dict[int, int] = {}
    for place, cells in enumerate(written.rows):
        if all(cells[at] is not None for at in variables.values()):
            bits = (not cells[variables[name]] for name in reversed(table.names))
            rows[place] = sum(bit << n for n, bit in enumerate(bits))
    present, faulty = set(rows.values()), faulty_cells(written)
    spoiled = {rows[place] for place, at in faulty if written.rows[place][at] is not None}
    unfinished = {rows[place] for place, _ in faulty if place in rows} - spoiled

    given = [
        column
        for at, column in enumerate(written.columns)
        if at not in variables.values() or column in question.formulas
    ]
    values = set(map(table.column, given))
    results = [each for each in question.formulas if table.column(each) not in values]
    if table.column(conjunction(question.formulas)) in values:
        results = []
    asked = [each for each in table.subformulas() if not is_literal(each)] if subformulas else []
    shapes = set(map(_shape, given))
    lacking = [*results, *(each for each in asked if _shape(each) not in shapes)]

    # A guess is right in half the rows, so a wrong row takes away what a right one earns.
    share = Fraction(max(len(present) - 2 * len(spoiled) - len(unfinished), 0), table.height)
    share *= 0 if results else Fraction(1, 2) if lacking else 1
    judgement = Judgement([], credit=lambda: share)
    if faulty:
        judgement.mistake, judgement.step = WRONG_VALUE, faulty[0][0] + 1
        judgement.feedback += about_cells(written, faulty)
    if len(present) < table.height:
        judgement.mistake = judgement.mistake or MISSING_ROW
        missing = next(each for n, (each, _) in enumerate(table.rows([])) if n not in present)
        notice = Message(
            "The table has {count} of the {total} rows. The row for {values} is missing.",
            count=len(present),
            total=table.height,
            values=shown(missing),
        )
        judgement.feedback.append(notice)
    if lacking:
        judgement.mistake = judgement.mistake or MISSING_COLUMN
        notice = Message("The table has no column for {formula}.", formula=_text(lacking[0]))
        judgement.feedback.append(notice)
    if judgement.is_right:
        judgement.feedback = [Message("Right: every row is there, and every cell is right.")]
    return judgement


def _variables(written: Table) -> dict[str, int]:
    """The first column of each. Another is the writer's value for a formula that is a variable."""
    found: dict[str, int] = {}
    for at, column in enumerate(written.columns):
        if column.name:
            found.setdefault(column.name, at)
    return found


def _shape(formula: Formula) -> str:
    """The same for p ∧ q and q ∧ p, but not for two formulas that only have the same values."""

    def combine(node: Formula, inner: list[str]) -> str:
        inner = sorted(inner) if node.kind in (AND, OR, XOR, IFF) else inner
        return node.name or f"{node.kind}({','.join(inner)})"

    return fold(regrouped(formula), combine)


def faulty_cells(written: Table) -> list[Cell]:
    """Those that are blank, or do not follow from the values of the variables in their row."""
    rows, variables = written.rows, _variables(written)
    bits = {
        name: int("0" + "".join("1" if row[at] else "0" for row in reversed(rows)), 2)
        for name, at in variables.items()
    }
    every_row = (1 << len(rows)) - 1
    right = [
        f"{evaluate_rows(column, bits, every_row):0{len(rows)}b}"[::-1]
        for column in written.columns
    ]
    found: list[Cell] = []
    for place, row in enumerate(rows):
        is_named = all(row[at] is not None for at in variables.values())
        found += [
            (place, at)
            for at, cell in enumerate(row)
            if cell is None or (is_named and cell != (right[at][place] == "1"))
        ]
    return found


def about_cells(written: Table, faulty: list[Cell]) -> Iterator[Message]:
    blank = [(place, at) for place, at in faulty if written.rows[place][at] is None]
    wrong = [(place, at) for place, at in faulty if written.rows[place][at] is not None]
    groups = [_about_wrong_cells(written, wrong), _about_blank_cells(written, blank)]
    for group in reversed(groups) if faulty[:1] == blank[:1] else groups:
        yield from group


def _about_blank_cells(written: Table, blank: list[Cell]) -> Iterator[Message]:
    for place, at in blank[:1]:
        formula = _text(written.columns[at])
        yield Message("Row {row} is blank in the column {formula}.", row=place + 1, formula=formula)
    if len(blank) > 1:
        yield plural("One more cell is blank.", "{count} more cells are blank.", len(blank) - 1)


def _about_wrong_cells(written: Table, wrong: list[Cell]) -> Iterator[Message]:
    if not wrong:
        return
    place, at = wrong[0]
    formula, cells = written.columns[at], list(map(bool, written.rows[place]))
    values = {name: cells[column] for name, column in _variables(written).items()}
    yield Message(
        "Row {row} is wrong in the column {formula}: under {values} it is {right}, not {yours}.",
        row=place + 1,
        formula=_text(formula),
        values=shown(values),
        right=int(not cells[at]),
        yours=int(cells[at]),
    )
    if formula.depth > 1:
        parts = (
            Message("{formula} is {value}", formula=_text(each), value=int(evaluate(each, values)))
            for each in formula.operands
        )
        yield Message("In that row, {parts}.", parts=listed(clipped(parts, 6)))
    if len(wrong) > 1:
        yield plural("One more cell is wrong.", "{count} more cells are wrong.", len(wrong) - 1)


def _text(formula: Formula) -> Math:
    return shortened(show(formula))
