"""The layouts of the platforms, and the ways in which a mark could reach the wrong student."""

import json
from datetime import datetime

import pytest
from support import ROOT

from edusat.exercises.marking.times import moment

EXPORTS = ROOT / "fixtures/exports"
EXPECTED = json.loads((EXPORTS / "expected.json").read_text(encoding="utf-8"))
NAMES = "sat-1,sat-2,sat-3,sat-4"
ALL, NONE, FIVE = "yes,no,yes,no", "no,yes,no,yes", "yes,yes,yes,yes"


@pytest.fixture
def grade(cli, tmp_path):
    def call(lines, *options, sheet="sheet.toml"):
        (tmp_path / "answers.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        return cli("grade", EXPORTS / sheet, tmp_path / "answers.csv", "--format", "json", *options)

    return call


def totals(outcome):
    """None stands for a student whose answers all go to review."""
    assert outcome.code == 0, outcome.err
    return [
        (each["student"], None if statuses == {"unmarked"} else each["total"])
        for each in outcome.json["students"]
        for statuses in [{mark["status"] for mark in each["marks"].values()}]
    ]


@pytest.mark.parametrize("name", EXPECTED)
def test_each_sample_gives_its_marks(cli, name):
    case = EXPECTED[name]
    found = totals(cli("grade", EXPORTS / case["sheet"], EXPORTS / name, "--format", "json"))
    assert len(found) == len(case["students"])
    for student in case["students"]:
        own = [total for who, total in found if set(who.split()) & set(student["known_by"])]
        assert own == [student["total"]]


def test_an_ordinary_export_gives_no_warning(cli):
    for name in ("microsoft-anonymous", "moodle-question-text", "blackboard-long"):
        assert cli("grade", EXPORTS / "sheet.toml", EXPORTS / f"{name}.csv").err == ""


@pytest.mark.parametrize(
    ("columns", "first", "second", "expected"),
    [
        ("dni,email", "1,a@x.org", "1,b@x.org", [("1", None), ("1", None)]),
        ("dni,email", "1,a@x.org", "2,a@x.org", [("1", None), ("2", None)]),
        ("dni,email", "1,a@x.org", ",a@x.org", [("a@x.org", 5)]),
        ("dni,name", "1,Ana Gil", "1,Ana Ruiz", [("1", None), ("1", None)]),
        ("dni,name", "1,Ana Gil", '1,"GIL VIDAL, Ana"', [("1", 5)]),
        ("dni,name", "1,Ana Gil", "2,Ana Gil", [("1", 15), ("2", 5)]),
        ("dni,email", "1,anonyme", "2,anonyme", [("1", 15), ("2", 5)]),
        ("Id of the unit clause,email", "3,a@x", "3,b@x", [("a@x", 15), ("b@x", 5)]),
        ("Nombre", "Ana", "Ana", [("Ana", None), ("Ana", None)]),
        ("Grupo,Escribe tu DNI", "1,8", "1,9", [("8", 15), ("9", 5)]),
        ("id,attempt", "1,10", "1,9", [("1", 15)]),
        ("id,State", "1,Finished", "1,In progress", [("1", 15)]),
        ("id,Timestamp", "1,13/3/26 9:00", "1,4/3/26 9:00", [("1", 15)]),
        ("id,Timestamp", "1,3/4/26 9:00", "1,4/3/26 9:00", [("1", None), ("1", None)]),
        ("id,Marca temporal", "1,3/4/26 9:00", "1,4/3/26 9:00", [("1", 15)]),
    ],
)
def test_two_rows_are_attempts_or_students_or_in_doubt(grade, columns, first, second, expected):
    assert totals(grade([f"{columns},{NAMES}", f"{first},{ALL}", f"{second},{FIVE}"])) == expected


def test_two_spellings_of_a_number_are_one_student_of_the_sheet(grade):
    outcome = grade([f"id,{NAMES}", f"001,{ALL}", f"1,{FIVE}"], sheet="sheet-with-roster.toml")
    assert totals(outcome) == [("1", 5)]


def test_the_number_of_a_response_is_no_student_even_if_nothing_else_is(grade):
    lines = [f"ID,Start time,Email,{NAMES}", f"1,9:00,anonymous,{ALL}"]
    assert totals(grade(lines, sheet="sheet-with-roster.toml")) == [("row 2", None)]


def test_columns_that_disagree_about_the_class_need_the_teacher(grade):
    lines = [f"id,sis_id,{NAMES}", f"1,2,{ALL}", f"2,1,{NONE}"]
    assert "--id-column" in grade(lines, sheet="sheet-with-roster.toml").err
    chosen = grade(lines, "--id-column", "sis_id", sheet="sheet-with-roster.toml")
    assert totals(chosen) == [("2", 15), ("1", 0)]


def test_a_column_that_is_the_same_for_all_identifies_nobody(grade):
    outcome = grade([f"colour,{NAMES}", *[f"red,{ALL}"] * 3])
    assert (outcome.code, "--id-column" in outcome.err) == (2, True)


def test_a_row_is_shifted_even_if_its_last_cell_is_empty(grade):
    assert totals(grade([f"id,{NAMES}", "1,yes: p, q,no,yes,"])) == [("1", None)]


def test_the_rows_of_a_student_stay_together_however_the_name_is_spelled(grade):
    lines = ["Username,Last Name,Question,Answer", "u,León,sat-1,yes", "U,Leon,sat-2,no"]
    assert totals(grade(lines)) == [("u", 3)]


def test_shuffled_questions_that_name_no_exercise_are_refused(grade):
    header = "Username," + ",".join(f"Question {n},Answer {n}" for n in range(1, 5))
    outcome = grade([header, "u,A?,no,B?,no,C?,no,D?,no", "v,B?,no,A?,no,C?,no,D?,no"])
    assert (outcome.code, "different orders" in outcome.err) == (2, True)


def test_a_students_row_is_never_the_header(grade):
    rows = [f"{who},sat-1: Gilt es?,yes,sat-2: Gilt es?,no" for who in ("Ana", "Eva")]
    outcome = grade(["Vorname,Frage 1,Antwort 1,Frage 2,Antwort 2", *rows])
    assert (outcome.code, "no header" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    "cell",
    [
        "2026-03-04 13:05:00 UTC",
        "2026-03-04T14:05:00+01:00",
        "2026/03/04 10:05:00 a.\u00a0m. GMT-3",
        "2026/03/04 1:05:00 PM",
        "4/03/2026 13:05:00",
        "4 March 2026  1:05 PM",
        "March 4, 2026 1:05pm",
        "miércoles, 4 de marzo de 2026, 13:05",
    ],
)
def test_times_are_read_as_the_platforms_write_them(cell):
    assert moment(cell, day_first=True) == datetime(2026, 3, 4, 13, 5)
