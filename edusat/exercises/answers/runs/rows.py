"""What the rows of a table say: a step, and the state after it. A cell is read by its column.

level   = number [mark]
numbers = {number | "," | "none"}                        (an underlined one is used next)
scores  = {literal ":" number | "f(" literal ")" "=" number | literal "(" sum "=" number ")"}

A cell that its row has no use for, such as a note, is a remark.
"""

from dataclasses import replace

from edusat.engines.course.procedure import Step
from edusat.engines.course.rule import ASSIGN, CHOOSE, IMPLY, UNNAMED
from edusat.exercises.answers.runs import entries as said
from edusat.exercises.answers.runs.clauses import clauses_left, read_set
from edusat.exercises.answers.runs.entries import Entry, Fact
from edusat.exercises.answers.runs.grid import CLAUSE_COLUMNS, UNSURE, Row
from edusat.exercises.answers.runs.layouts import read_goal, read_model, read_piece
from edusat.exercises.answers.runs.page import Page
from edusat.exercises.answers.runs.step import learned, read_step
from edusat.exercises.answers.runs.terms import CLOSING, OPENING, Terms
from edusat.exercises.answers.values import Claim
from edusat.messages import Message

_AROUND_NUMBERS = (*OPENING, *CLOSING, ",", ";", ".", "∅", "□", "→")
_IN_SCORES = (*OPENING, *CLOSING, ",", ";", ".", ":", "=", "→", "+", "∧", "×", "*", "/", "f", "✓")
_OF_DECISIONS = ("level", "decision", "literal")
_OF_STEPS = ("rule", "assignment", "clauses", "decision", "literal", "model", "learned")


class RowReader:
    def __init__(self, page: Page, rows: list[Row]) -> None:
        self.page = page
        # In such a table, a row that has no level and no decision is a consequence.
        self.shows_decisions = any(row.cell(role) for row in rows for role in _OF_DECISIONS)
        self.assigned = {x for row in rows for x in self._literals_of(row)}
        self.used: dict[str, int] = {}  # the underlined clause, by column

    def _literals_of(self, row: Row) -> list[int]:
        cell = row.cell("assignment") or row.cell("literal") or row.cell("decision")
        cell = cell or row.cell("variable") or row.cell("rule")[-2:]
        found = (part.assignment_at(int(part[:1].has("{"))) for part in cell.parted(","))
        return [each[0] for each in found if each]

    def read(self, row: Row) -> list[Entry]:
        row = self._with_bare_value(Row(row.terms, [each for each in row.cells if each[1]]))
        if row.cell("variable") or row.cell("left"):
            return [self._elimination(row)]
        typed = self.page.typed(row.terms[len(row.cell("number")) :] or row.terms)
        entries = self._steps(row) or [Entry(typed, None)]
        last = entries[-1]
        last.facts = [*last.facts, *self._facts(row, last)]
        if cell := row.cell("model"):
            entries.append(replace(read_model(self.page, cell, 0), shares_a_row=bool(last.content)))
        if cell := row.cell("learned"):
            entries += self._learning(cell, bool(last.content))
        return [replace(entry, typed=typed) for entry in entries]

    def backward_model(self, rows: list[Row]) -> Entry:
        """The values of Davis-Putnam's backward search, which are one model."""
        literals = set()
        for row in rows:
            for part in row.cell("values").parted(",", ";"):
                found = self.page.literal(part, 0, True)
                if not found or found[1] < len(part) or -found[0] in literals:
                    raise self.page.error(part, Message("this is not a new value of a variable"))
                literals.add(found[0])
            for role, cell in row.cells:
                if role in ("variable", "clauses", "removed") and read_set(self.page, cell):
                    self.page.leave_out(cell)
                elif role != "values":
                    self._pass_over(role, cell, row)
        model = self.page.exercise.problem.values(literals)
        return Entry(self.page.typed(rows[0].terms), Claim(True, [model]))

    def _pass_over(self, role: str, cell: Terms, row: Row) -> None:
        is_a_mark = all(t.is_number or t.means("step") for t in cell.without("-", ".", "(", ")"))
        if role != "number" or not is_a_mark:
            self.page.remark(cell, self.assigned, [0, *self._literals_of(row)][-1])

    def _with_bare_value(self, row: Row) -> Row:
        """A 0 or a 1 alone is the value of the variable that the row names."""
        value = row.cell("assignment")
        if len(value) != 1 or value[0].variable or value[0].text == "□" or value[0].value is None:
            return row
        role = "literal" if row.cell("literal") else "decision"
        literal = row.cell(role)
        if not literal and value[0].alike:
            return row
        if not literal:
            raise self.page.error(value, Message("say which variable gets this value"))
        if self._literal(literal) > 0 and not value[0].value:
            literal = Terms([literal[0].as_sign("¬"), *literal])
        others = [cell for cell in row.cells if cell[0] not in (role, "assignment")]
        return Row(row.terms, [(role, literal), *others])

    def _steps(self, row: Row) -> list[Entry]:
        decision, literal = row.cell("decision"), row.cell("literal")
        chosen = decision or literal
        if decision and literal and decision.texts != literal.texts:
            chosen = Terms([*decision, literal[0].as_sign(","), *literal])
        values = row.cell("assignment") or chosen
        values = Terms() if values.texts == ["∅"] else values.unbracketed()
        terms = Terms([*row.cell("rule"), *values, *row.cell("clauses")])
        if not terms:
            return []
        is_implied = self.shows_decisions and not chosen and not row.cell("level")
        entries = read_piece(self.page, terms, IMPLY if is_implied else ASSIGN)
        entries = entries or read_step(self.page, terms)
        content = entries[0].content
        if isinstance(content, said.Assignments):
            step = content.steps[-1]
            if decision and step.rule in UNNAMED and self._literal(decision) == step.literal:
                step = replace(step, rule=CHOOSE)
            if step.clause is None and "unit" in self.used and "contradicted" not in self.used:
                step = replace(step, clause=self.used["unit"])
            content.steps[-1] = step
        elif content == Step("conflict"):
            named = [n for r in ("contradicted", UNSURE) for n in self._numbers(row.cell(r))]
            clause = named[0] if len(named) == 1 else self.used.get("contradicted")
            entries[0].content = Step("conflict", clause=clause)
        elif content == Step("backjump") and row.cell("level"):
            entries[0].content = Step("backjump", level=self._level(row.cell("level")).level)
        return entries

    def _facts(self, row: Row, entry: Entry) -> list[Fact]:
        facts: list[Fact] = []
        unsure: list[set[int]] = []
        step = entry.content
        conflict = step.clause if isinstance(step, Step) and step.rule == "conflict" else None
        if step or not row.cell("learned"):
            self.used = {}
        for role, cell in row.cells:
            if role == "level":
                facts.append(self._level(cell))
            elif role in ("decision", "literal") and row.cell("assignment"):
                facts.append(said.Decision(self._literal(cell)))
            elif role in ("contradicted", UNSURE) and self._numbers(cell) == [conflict]:
                continue  # it is the clause of the step
            elif role == UNSURE:
                unsure.append(set(self._numbers(cell)))
            elif role in CLAUSE_COLUMNS:
                facts.append(said.Numbers(role, [set(self._numbers(cell))]))
                if underlined := [term.number for term in cell if term.kind == "USED"]:
                    self.used[role] = underlined[0]
            elif role == "scores":
                facts.append(self._scores(cell))
            elif role == "goal":
                facts.append(read_goal(self.page, cell))
            elif role == "waiting":
                goals = enumerate(cell.parted(";"), 1)
                facts += [read_goal(self.page, goal, place) for place, goal in goals]
            elif role == "notes" and cell.after("no conflict") == len(cell.without(".")):
                facts.append(said.Numbers("contradicted", [set()]))
            elif role not in _OF_STEPS:
                self._pass_over(role, cell, row)
        return [*facts, said.Numbers(None, unsure)] if unsure else facts

    def _learning(self, cell: Terms, shares_a_row: bool) -> list[Entry]:
        steps = [learned(self.page, cell, 0)]
        if "contradicted" in self.used:
            steps.insert(0, Step("conflict", clause=self.used["contradicted"]))
        self.used = {}
        return [Entry("", step, shares_a_row=shares_a_row or n > 0) for n, step in enumerate(steps)]

    def _level(self, cell: Terms) -> said.Level:
        rest = [t for t in cell.without(*OPENING, *CLOSING, "=", ".", ":") if not t.means("level")]
        numbers = [term.number for term in rest if term.is_number]
        marks = [term for term in rest if term.spells("marked")]
        is_crossed, has_marks = cell.has("✗"), "backtrack" in self.page.rules
        if len(numbers) != 1 or len(rest) > 1 + len(marks) or (is_crossed and not has_marks):
            raise self.page.error(cell, Message("a level is a number, with ✓ if it is marked"))
        if is_crossed:
            self.page.draft.warn(Message("a cross beside a level is read as its mark"))
        return said.Level(numbers[0], bool(marks))

    def _literal(self, cell: Terms) -> int:
        found = self.page.literal(cell, 0)
        if not found or found[1] < len(cell):
            raise self.page.error(cell, Message("this cell should hold one literal"))
        return found[0]

    def _numbers(self, cell: Terms) -> list[int]:
        for place, term in enumerate(cell):
            is_beside = term.text in _AROUND_NUMBERS or term.spells("beside numbers", "then")
            if term.clause_number is None and not is_beside:
                problem = Message("this cell should hold the numbers of clauses")
                raise self.page.error(cell[place:], problem)
        return [number for term in cell if (number := term.clause_number) is not None]

    def _scores(self, cell: Terms) -> said.Scores:
        groups: list[tuple[int, Terms]] = [(0, Terms())]
        place = 0
        while place < len(cell):
            is_function = cell[place : place + 2].texts == ["f", "("] and cell.literal_at(place + 2)
            if found := None if is_function else self.page.literal(cell, place):
                groups.append((found[0], Terms()))
            else:
                groups[-1][1].append(cell[place])
            place = found[1] if found else place + 1
        scores = []
        problem = Message("write each score after its literal, with ':'")
        for literal, rest in groups:
            numbers = [term.number for term in rest if term.is_number]
            self.page.remark(Terms(t for t in rest.without(*_IN_SCORES) if not t.is_number))
            if len(numbers) == 1 or (numbers and rest[1:].has("=")):
                scores.append((literal, numbers[-1]))
            elif len(numbers) in (2, 3) and literal > 0:
                scores += zip((literal, -literal, literal), numbers, strict=False)
            elif literal or numbers:
                raise self.page.error(cell, problem)
        if not scores:
            raise self.page.error(cell, problem)
        return said.Scores(scores)

    def _elimination(self, row: Row) -> Entry:
        variable = self._literal(row.cell("variable")) if row.cell("variable") else 0
        if variable < 0:
            raise self.page.wrong_form(row.cell("variable"), "eliminate")
        left = clauses_left(self.page, row.cell("left")) if row.cell("left") else None
        changes: list[Fact] = []
        for role, cell in row.cells:
            if role in ("removed", "new") and variable:
                if (items := read_set(self.page, cell)) is None:
                    raise self.page.error(cell, Message("this is not a set of clauses"))
                changes.append(said.Changed(variable, items, role == "new"))
            elif role not in ("variable", "left"):
                self._pass_over(role, cell, row)
        typed = self.page.typed(row.terms)
        if left and not variable:
            return Entry(typed, None, [left])
        return Entry(typed, said.Elimination(variable, left.items if left else None), changes)
