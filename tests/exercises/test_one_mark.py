"""One text gets one mark however it arrives, and one answer never stops the class."""

import csv
import json

import pytest
import sympy
from support import ROOT
from tapping import call, plain

import edusat
from edusat.errors import SelfCheckError
from edusat.exercises.handed_in import HandedIn, text_to_paste, write_answers
from edusat.exercises.judging.judgement import Judgement
from edusat.exercises.marking import grading
from edusat.messages import Message
from edusat.mistakes import Mistake

TEXTS = [
    ("cnf", "q -> p", '<p>p | <span style="text-decoration: overline">q</span></p>'),
    ("cnf", "q -> p", "<p>p | <s>~</s>q</p>"),
    ("cnf", "p -> q", "<p>~p&nbsp;| q</p>\n<p># by the definition</p>"),
    ("cnf", "p -> q", "<style>.x {text-decoration: overline}</style><p>p | q</p>"),
    ("cnf", "p -> q", "\\pİ"),
    ("cnf", "p -> q", "~p | q" + " " * 60_000 + "| q"),
    ("cnf", "p -> q", "~p | q" + " | q" * 70_000),
    ("cnf", "p <-> q", "p &lt;-&gt; q"),
    ("cnf", "x1 -> q", "<p>~x<sub>1</sub> | q</p>"),
    ("sat", "p & ~q", "  <div><b>Yes</b>:<br>p=1, q=0</div>\n"),
    ("sat", "p & ~q", '<p>yes <img src="model.png"></p>'),
    ("sat", "p & ~q", '{"type": "verdict", "verdict": "yes", "witnesses": [{"p": true}]}'),
    ("count", "p | q", "<p>2<sup>2</sup></p>"),
    ("table", "~p", "\tp\t~p\n1\t1\t0\n2\t0\t1"),
    ("table", "~p", "p\t~p\n1\t0\n0\t"),
    ("table", "~p", "<table><tr><th>p<th>~p<tr><td>1<td>0<tr><td>0<td>1</table>"),
]


def sheet_of(tmp_path, query, formula):
    text = f'[[exercise]]\nname = "one"\nquery = "{query}"\ninput = "{formula}"'
    (tmp_path / "sheet.toml").write_text(text, encoding="utf-8")
    return tmp_path / "sheet.toml"


def table_of(tmp_path, rows):
    with open(tmp_path / "class.csv", "w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(rows)
    return tmp_path / "class.csv"


@pytest.mark.parametrize(("query", "formula", "text"), TEXTS, ids=range(len(TEXTS)))
def test_one_text_gets_one_mark(cli, tmp_path, query, formula, text):
    sheet = sheet_of(tmp_path, query, formula)

    def graded(path):
        outcome = cli("grade", sheet, path, "--format", "json", "--timeout", 60)
        return outcome.json["students"][0]["marks"]["one"]

    work = HandedIn("ana", {"one": text})
    first = {"format": "edusat-answers", "version": 1, "student": "ana", "answers": work.answers}
    mark = graded(table_of(tmp_path, [["student", "one"], ["ana", text]]))
    quiz = [["student", "Question 1", "Response 1"], ["ana", "one: Answer it.", text]]
    assert graded(table_of(tmp_path, quiz)) == mark
    for content in (write_answers(work), text_to_paste(work), json.dumps(first)):
        (tmp_path / "ana.json").write_text(content, encoding="utf-8")
        assert graded(tmp_path / "ana.json") == mark
    told = call("check", spec={"query": query, "input": formula}, answer=text)
    assert told["status"] in (mark["status"], "unfinished")
    assert told.get("points", 0) == mark["points"]
    checked = cli("check", query, formula, "--answer", text, "--format", "json")
    assert (checked.code == 2) == (mark["status"] == "unreadable")
    for key in ("mistake", "step", "feedback", "left_out") if checked.code != 2 else ():
        assert checked.json[key] == mark[key]


def test_what_moodle_makes_of_rich_text_is_right(cli):
    stem = ROOT / "fixtures/exports/moodle-flattened"
    report = cli("grade", f"{stem}.toml", f"{stem}.csv", "--format", "json").json
    marks = [mark for each in report["students"] for mark in each["marks"].values()]
    assert {mark["status"] for mark in marks} - {"blank"} == {"right"}


def test_what_is_left_out_reaches_the_teacher_and_the_student(cli, tmp_path):
    sheet, text = sheet_of(tmp_path, "cnf", "p -> q"), "~p | q # my remark"
    answers = table_of(tmp_path, [["student", "one"], ["ana", text]])
    mark = cli("grade", sheet, answers, "--format", "json").json["students"][0]["marks"]["one"]
    assert mark["status"] == "right" and "my remark" in mark["left_out"][0]
    assert "my remark" in cli("grade", sheet, answers, "--feedback", tmp_path / "all.txt").out
    assert "Left out" in (tmp_path / "all.txt").read_text("utf-8")
    spec = {"query": "cnf", "input": "p -> q # a title"}
    for feedback in (True, False):
        assert "my remark" in plain(
            call("check", spec=spec, answer=text, feedback=feedback)["html"]
        )
    for query in ("cnf", "sat", "table", "classify", "models"):
        assert "a title" in plain(call("ask", spec=spec | {"query": query})["echo_html"])
    left_out = edusat.check("cnf", spec["input"], answer=text).left_out
    assert len(left_out) == 2 and "a title" in left_out[0] and "my remark" in left_out[1]


def test_without_feedback_no_note_tells_that_an_answer_is_right():
    def told(formula):
        spec = {"query": "sat", "input": formula}
        return call("check", spec=spec, answer="yes: {p}", feedback=False)

    assert told("p & ~q") == told("p & (q | ~q)")


def failing(error):
    def fail(*_):
        raise error

    return fail


class Unprintable:
    __format__ = __str__ = failing(TypeError())


WRONG = Mistake("not-equivalent", Message("wrong"))


@pytest.mark.parametrize(
    "fault",
    [
        *map(failing, [KeyError(1), RecursionError(), MemoryError(), AssertionError()]),
        failing(SelfCheckError(Message("wrong"))),
        lambda: Judgement([Message("wrong")], WRONG, credit=failing(ZeroDivisionError())),
        lambda: Judgement([Message("{what}", what=Unprintable())], WRONG),
    ],
)
def test_a_fault_in_one_answer_leaves_the_class_marked(cli, tmp_path, monkeypatch, fault):
    judge = grading.judge
    monkeypatch.setattr(grading, "judge", lambda x, a, d: fault() if a == "p" else judge(x, a, d))
    rows = [["student", "one"], ["ana", "p"], ["bo", "~p | q"], ["cy", "p"]]
    command = ["grade", sheet_of(tmp_path, "cnf", "p -> q"), table_of(tmp_path, rows)]
    outcome = cli(*command, "--format", "json", "--feedback", tmp_path / "feedback")
    assert outcome.code == 0
    statuses = [each["marks"]["one"]["status"] for each in outcome.json["students"]]
    assert statuses == ["unmarked", "right", "unmarked"]
    for student, warning in zip(["ana", "cy"], outcome.json["warnings"], strict=True):
        assert warning.startswith(f"exercise one is not marked for {student}: ")


@pytest.mark.parametrize("names", ["p q", "yes no", "T y", "sat none", "o v"])
def test_an_object_is_never_read_as_a_text(names):
    (a, b), (x, y) = names.split(), sympy.symbols(names)
    formula = x | ~y
    right = [
        ("sat", {a: True, b: False}),
        ("sat", {x: 1}),
        ("sat", x & y),
        ("tautology", False, {"verdict_only": True}),
        ("tautology", edusat.tautology(formula).model),
        ("tautology", edusat.classify(formula)),
        ("models", edusat.models(formula).models),
        ("count", 3),
        ("classify", edusat.classify(formula)),
        ("table", edusat.table(formula)),
        ("table", edusat.table(formula, subformulas=True), {"subformulas": True}),
        ("cnf", edusat.cnf(formula)),
        ("cnf", [[x, ~y]]),
        ("cnf", edusat.cnf(formula, method="tseitin"), {"method": "tseitin"}),
        ("formula", y >> x),
    ]
    for kind, answer, *options in right:
        assert edusat.check(kind, formula, answer=answer, **dict(*options)), (kind, answer)
    for kind, answer in [("sat", False), ("sat", {a: 0, b: 1}), ("models", []), ("nnf", x)]:
        assert not edusat.check(kind, formula, answer=answer)
    with pytest.raises(edusat.InputError, match="stranger"):
        edusat.check("sat", formula, answer={"stranger": True})
