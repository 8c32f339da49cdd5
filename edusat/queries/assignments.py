"""Finding and counting the assignments that make some formulas true."""

from collections.abc import Iterable, Mapping, Sequence

from edusat.deadline import Deadline
from edusat.logic.clausal import clausal_form
from edusat.logic.formula import (
    XOR,
    Formula,
    conjunction,
    evaluate_rows,
    negation,
    variable,
    variables_of,
)
from edusat.logic.names import natural_key
from edusat.logic.truth_table import table_columns
from edusat.queries.answering import find_model

Values = dict[str, bool]

# Up to here a whole truth table is one small integer, which is quicker than starting a solver.
_TABLE_VARIABLES = 12


class Assignments:
    """All the assignments to some variables."""

    def __init__(self, variables: Iterable[str], deadline: Deadline | None = None) -> None:
        self.names = sorted(set(variables), key=natural_key)
        self.deadline = deadline or Deadline()

    def example(self, *formulas: Formula) -> Values | None:
        """One that makes all the formulas true."""
        self.deadline.check()
        if len(self.names) > _TABLE_VARIABLES:
            return find_model(formulas, self.names, self.deadline)
        rows = self._rows(formulas)
        if not rows:
            return None
        first = rows & -rows
        return {name: bool(column & first) for name, column in self._columns().items()}

    def count(self, *formulas: Formula) -> int:
        if len(self.names) <= _TABLE_VARIABLES:
            return self._rows(formulas).bit_count()
        from edusat.engines.counting import count_models

        problem = clausal_form(formulas, self.names, self.deadline)
        return count_models(len(problem.names), problem.clauses, self.deadline.check)

    def _columns(self) -> dict[str, int]:
        return dict(zip(self.names, table_columns(len(self.names)), strict=True))

    def _rows(self, formulas: Sequence[Formula]) -> int:
        every_row = (1 << (1 << len(self.names))) - 1
        return evaluate_rows(conjunction(formulas), self._columns(), every_row)


def apart(one: Formula, other: Formula, deadline: Deadline) -> Values | None:
    """An assignment under which two formulas differ. There is none if they are equivalent."""
    return Assignments(variables_of([one, other]), deadline).example(Formula(XOR, [one, other]))


def literal(name: str, value: bool) -> Formula:
    return variable(name) if value else negation(variable(name))


def as_formula(values: Mapping[str, bool]) -> Formula:
    """The formula whose models are the completions of a partial assignment."""
    return conjunction([literal(name, value) for name, value in values.items()])
