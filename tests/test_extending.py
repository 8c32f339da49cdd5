"""A new procedure or kind needs its own code and a line in a catalogue, and nothing else.

These two follow the steps of docs/architecture.md.
"""

from itertools import product

import pytest

import edusat
from edusat.engines.catalogue import ENGINES
from edusat.engines.course.procedure import Procedure, Step
from edusat.engines.course.rule import A_LITERAL, Rule, Value
from edusat.engines.engine import Engine
from edusat.engines.options import TRACE
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.kinds.catalogue import TASKS
from edusat.exercises.kinds.kind import Kind
from edusat.exercises.making.random_formulas import FormulaWriter
from edusat.messages import Message
from edusat.mistakes import Mistake
from edusat.options import Option
from edusat.queries.query import Query
from edusat.queries.question import question_of
from edusat.queries.standard import FORMULAS
from edusat.render.document import Paragraph
from edusat.render.narration.scene import Narrator, Scene

RASH = Mistake("rash-trial", Message("tries out of turn"))
TRY = Rule(
    "try",
    "try",
    "try, probar",
    Message("Try the next variable."),
    fields=("literal",),
    argument=A_LITERAL,
    mistake=RASH,
    counts_as="decisions",
    gives=Value.CHOSEN,
)
RETRY = Rule("retry", "retry", "retry", Message("Start again."), may_be_bare=True)


class Trial(Procedure):
    """Tries the rows of the truth table, one value at a time."""

    rules = (TRY, RETRY)

    def __init__(self, problem, settings, deadline):
        super().__init__(problem, settings, deadline)
        self.rows = list(product(*((x, -x) for x in range(1, len(problem.names) + 1))))
        self.true = []

    @property
    def verdict(self):
        if all(set(clause) & set(self.true) for clause in self.problem.clauses):
            return True
        return None if self.rows else False

    def moves(self):
        if self.verdict is None:
            rest = self.rows[0][len(self.true) :]
            yield Step("try", rest[0]) if rest else Step("retry")

    def apply(self, move):
        if move.rule == "try":
            self.true.append(move.literal)
        else:
            self.rows, self.true = self.rows[1:], []

    def model(self):
        return self.true

    def why_not(self, attempt):
        return Message("the rows are tried in order")


class TrialNarrator(Narrator):
    engines = ("trial",)
    header = ("Rule", "Value")
    searches = False

    def opening(self, following):
        self.grow(None, "", "start", "")
        return Scene("No row is tried yet.", [])

    def tell(self, step, following):
        self.number += 1
        value = self.values([step.literal] if step.literal else [])
        return Scene(["We ", step.rule, " ", value], [[step.rule, value]])

    def state(self):
        return []


MISCOUNTED = Mistake("miscounted", Message("miscounts the variables"))


class Width(Kind):
    query = Query("width", Message("How many variables?"), FORMULAS)
    help = "Check a count of variables."
    example = 'edusat check width "p & q" --answer 2'
    options = (Option("doubled", "Count each variable twice.", bool),)

    def width(self, exercise):
        return len(exercise.question.variables) * (2 if exercise.options.get("doubled") else 1)

    def mistakes(self):
        return [MISCOUNTED]

    def instructions(self, exercise):
        return "Count the variables."

    def how_to_answer(self, exercise):
        return Message("A width is a number.")

    def read(self, exercise, draft, deadline):
        return draft.text.strip()

    def judge(self, exercise, answer, deadline):
        if answer == str(self.width(exercise)):
            return Judgement([Message("Right.")])
        return Judgement([Message("Count again.")], MISCOUNTED)

    def solution(self, exercise, deadline):
        return [Paragraph(f"The width is {self.width(exercise)}.")]

    def draw(self, request, consistent, random):
        return question_of(self.query, [FormulaWriter(request.variables, random).formula(4)], [])


@pytest.fixture(autouse=True)
def registered():
    ENGINES.add("trial", Engine((TRACE,), Trial, can_show=("retry",)))
    TASKS.add("width", Width())
    yield
    ENGINES.remove("trial")
    TASKS.remove("width")


def test_a_new_procedure_solves_and_has_a_trace(cli):
    assert not edusat.sat("p, ~p", engine="trial")
    result = cli("sat", "p, ~q", "--engine", "trial", "--trace", "--format", "json").json
    assert result["model"] == {"p": True, "q": False}
    assert [step["rule"] for step in result["steps"]] == ["try", "try", "retry", "try", "try"]
    assert result["statistics"]["decisions"] == 4
    for format in ("text", "markdown", "latex", "html"):
        shown = cli("sat", "p, ~q", "--engine", "trial", "--view", "all", "--format", format)
        assert "We retry" in shown.out
    assert "trial" in cli("compare", "p").out


def test_a_new_procedure_is_checked_and_practised(cli):
    run = ["check", "steps", "~p", "--engine", "trial", "--format", "json", "--answer"]
    assert cli(*run, "probar p; retry; p=0; sat").json["answer"] == "yes"
    wrong = cli(*run, "try p; try ~p").json
    assert (wrong["mistake"], wrong["step"]) == ("rash-trial", 2)
    shown = cli(
        "practice", "~p", "--engine", "trial", stdin="hint\ntry p\nretry\ntry ~p\nsat\n"
    ).out
    assert "Try the next variable." in shown
    assert "Well done. Steps: 3." in shown


def test_a_new_procedure_is_generated_and_graded(cli, tmp_path):
    sheet, key, table = (tmp_path / name for name in ("sheet.toml", "key.txt", "class.csv"))
    wishes = ["--want", "retry", "--variables", 2, "--answer", "yes", "--count", 1, "--seed", 1]
    assert cli("generate", *wishes, "-o", sheet, "--solutions", key).code == 0
    steps = " ".join(key.read_text(encoding="utf-8").partition("As an answer:")[2].split())
    assert "retry" in steps
    table.write_text(f"student,1\na,{steps}\nb,try ~p\n", encoding="utf-8")
    marks = [
        each["marks"]["1"]
        for each in cli("grade", sheet, table, "--format", "json").json["students"]
    ]
    assert [mark["mistake"] for mark in marks] == [None, "rash-trial"]


def test_a_new_kind_is_checked(cli):
    assert cli("check", "width", "p & q", "--answer", "2").code == 0
    assert cli("check", "width", "p & q", "--answer", "4", "--doubled").code == 0
    assert edusat.check("width", "p & q", answer=3).mistake == "miscounted"
    assert "Check a count of variables." in cli("check", "--help").out


def test_a_new_kind_is_generated_and_graded(cli, tmp_path):
    sheet, key, table = (tmp_path / name for name in ("sheet.toml", "key.txt", "class.csv"))
    made = cli("generate", "--query", "width", "--count", 1, "-o", sheet, "--solutions", key)
    assert made.code == 0
    assert "The width is 4." in key.read_text(encoding="utf-8")
    text = sheet.read_text(encoding="utf-8")
    sheet.write_text(text + "doubled = true\n[credit]\nmiscounted = 0.5\n", encoding="utf-8")
    table.write_text("student,1\na,8\nb,4\n", encoding="utf-8")
    students = cli("grade", sheet, table, "--format", "json").json["students"]
    assert [student["total"] for student in students] == [1, 0.5]
    assert "miscounts the variables" in cli("grade", sheet, table).out
