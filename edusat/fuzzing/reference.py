"""The right answers, from PySAT and truth tables. No engine or converter has a part in them."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, reduce

from edusat.errors import SelfCheckError
from edusat.fuzzing.cases import ClauseCase, Failure, Outcome
from edusat.logic.formula import Formula, variables_of
from edusat.messages import Message
from edusat.verify import oracle

TABLE_VARIABLES = 18
LISTED_MODELS = 40  # PySAT counts by listing, which is slow


class Rows:
    """A truth table. A set of its rows is an integer, with a bit for each row."""

    def __init__(self, variables: int) -> None:
        self.variables = variables
        self.every = 1
        self.where: dict[int, int] = {}  # the rows in which each literal is true
        for variable in range(1, variables + 1):
            height = self.every.bit_length()
            self.where = {known: rows | rows << height for known, rows in self.where.items()}
            self.where |= {-variable: self.every, variable: self.every << height}
            self.every |= self.every << height

    def of_literals(self, literals: Iterable[int]) -> int:
        return reduce(operator.and_, map(self.where.__getitem__, literals), self.every)

    def of_clauses(self, clauses: Iterable[Sequence[int]]) -> int:
        false = (self.of_literals(-literal for literal in clause) for clause in clauses)
        return self.every & ~reduce(operator.or_, false, 0)

    def of_formula(self, formula: Formula, numbers: Mapping[str, int]) -> int:
        if formula.name:
            return self.where[numbers[formula.name]]
        match formula.kind, [self.of_formula(each, numbers) for each in formula.operands]:
            case "¬", [a]:
                return self.every & ~a
            case "→", [a, b]:
                return self.every & (~a | b)
            case "↔", [a, b]:
                return self.every & (a & b | ~a & ~b)
            case "∧" | "⊤", inner:
                return reduce(operator.and_, inner, self.every)
            case "∨" | "⊥", inner:
                return reduce(operator.or_, inner, 0)
            case _, inner:
                return reduce(operator.xor, inner)

    def excluding(self, rows: int) -> list[list[int]]:
        """For each of these rows, the clause that is false in it alone."""
        return [
            [-v if self.where[v] >> row & 1 else v for v in range(1, self.variables + 1)]
            for row in range(rows.bit_length())
            if rows >> row & 1
        ]


rows_of = cache(Rows)


class Truth:
    """The rows in which each of some formulas is true, and those in which all are."""

    def __init__(self, formulas: list[Formula]) -> None:
        self.names = variables_of(formulas)
        self.numbers = {name: number for number, name in enumerate(self.names, 1)}
        self.table = rows_of(len(self.names))
        self.rows = [self.table.of_formula(each, self.numbers) for each in formulas]
        self.models = self.where_all(self.rows)

    def where_all(self, rows: Iterable[int]) -> int:
        return reduce(operator.and_, rows, self.table.every)

    def rows_with(self, values: Mapping[str, bool]) -> int:
        return self.table.of_literals(
            self.numbers[name] * (1 if value else -1) for name, value in values.items()
        )


def satisfiable(clauses: oracle.Clauses) -> bool:
    return _agreed({oracle.is_satisfiable(clauses, name) for name in oracle.ORACLES}) == 1


def listed_count(clauses: oracle.Clauses, variables: int, most: int) -> int:
    return _agreed({oracle.count_models(clauses, variables, name, most) for name in oracle.ORACLES})


def model_count(case: ClauseCase) -> int | None:
    """None if there are too many variables for a table, and too many models to list."""
    listed = listed_count(case.clauses, case.variables, LISTED_MODELS)
    if case.variables > TABLE_VARIABLES:
        return listed if listed < LISTED_MODELS else None
    count = rows_of(case.variables).of_clauses(case.clauses).bit_count()
    _agreed({listed, min(count, LISTED_MODELS)})
    return count


def _agreed(answers: set[int]) -> int:
    if len(answers) > 1:
        raise SelfCheckError(Message("the references disagree with each other"))
    return answers.pop()


def judge(
    case: ClauseCase, expected: bool, verdict: bool | None, model: Sequence[int] | None
) -> Outcome:
    """Raise Failure unless the verdict is the expected one and the model, if any, is one."""
    if verdict is None:
        return "unknown"
    if verdict != expected:
        raise Failure(
            "wrong-verdict",
            Message("it answers unsatisfiable, but Minisat and Glucose find a model")
            if expected
            else Message("it answers satisfiable, but Minisat and Glucose find no model"),
        )
    if not verdict:
        return "right"
    if model is None:
        return "no-model"
    if objection := _objection_to(model, case):
        shown = " ".join(map(str, model[:40])) + " …" * (len(model) > 40)
        raise Failure(
            "wrong-model", Message("its model [{model}] {fault}", model=shown, fault=objection)
        )
    return "right"


def _objection_to(model: Sequence[int], case: ClauseCase) -> Message | None:
    """A partial model is right if all its completions are."""
    true = set(model)
    for literal in model:
        if not 0 < abs(literal) <= case.variables:
            return Message("has {literal}, which is no literal of the input", literal=literal)
        if -literal in true:
            return Message("gives variable {variable} both values", variable=abs(literal))
    for clause in case.clauses:
        if true.isdisjoint(clause) and not any(-literal in clause for literal in clause):
            shown = " ".join(map(str, [*clause, 0]))
            return Message("does not satisfy the clause “{clause}”", clause=shown)
    return None


def require_count(found: int | None, expected: int) -> None:
    if found != expected:
        raise Failure(
            "wrong-count",
            Message(
                "its count of models is {found}, not {expected}", found=found, expected=expected
            ),
        )


def require_minimal(chosen: list[int], premises: list[int], always: int) -> None:
    """Premises are sets of rows, numbered from 1. Those chosen must leave no row of `always`."""

    def is_enough(numbers: Iterable[int]) -> bool:
        return not reduce(operator.and_, (premises[number - 1] for number in numbers), always)

    if not is_enough(chosen) or any(is_enough(set(chosen) - {each}) for each in chosen):
        raise Failure(
            "wrong-core",
            Message("the formulas {numbers} are not a minimal set", numbers=str(chosen)),
        )
