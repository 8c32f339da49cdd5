"""Homework in a real browser, from the teacher's sheet to the marks."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from browsing import (
    enrol,
    follow,
    hidden_parts,
    make,
    open_file,
    open_item,
    open_page,
    press,
    saved_file,
    settled,
)
from tapping import solved, taps_of_run

FIXTURES = Path(__file__).parents[2] / "fixtures"
COURSE = FIXTURES / "course-sheet.toml"
EVERY_KIND = FIXTURES / "every-kind.toml"
EVERY_FORM = FIXTURES / "homework" / "every-form"
in_chromium = pytest.mark.parametrize("browser", ["chromium"], indirect=True)


def answer_by_tapping(tab, exercise):
    if exercise.get("ask") != "answer":
        make(tab, taps_of_run(exercise, is_guided=False))
        return
    result = solved(exercise)
    press(tab, re.compile("^Yes" if result else "^No"))
    for name, value in (result.model or {}).items():
        press(tab, f"{name} = {int(value)}")


def test_the_round_trip(tab, build_tools, cli, tmp_path):
    page = tmp_path / "homework.html"
    assert cli("web", COURSE, "-o", page, "--no-feedback").code == 0
    open_page(tab, page, query="sat", input="p")
    assert tab.get_by_role("button", name="Ask").count() == tab.locator(".verdict").count() == 0
    enrol(tab, "007")
    exercises = tomllib.loads(COURSE.read_text("utf-8"))["exercise"]
    open_item(tab, exercises[0]["name"])
    for exercise in exercises:
        if exercise["name"] == "cdcl-2":
            assert hidden_parts(tab, ".clause, .summary > div, .dock button") == []
        answer_by_tapping(tab, exercise)
        assert tab.locator(".said :is(.yes, .no), .is-satisfied, .is-unit").count() == 0
        press(tab, re.compile("^(Next|Hand in)$"))
    assert set(tab.locator(".status").all_inner_texts()) == {"Answered"}
    name, text = saved_file(tab, "Save the file")

    folder = tmp_path / "handed-in"
    folder.mkdir()
    (folder / name).write_text(text, encoding="utf-8")
    report = cli("grade", COURSE, folder, "--format", "json").json
    assert [(each["student"], each["total"]) for each in report["students"]] == [("007", 14)]
    assert report["maximum"] == 14


@in_chromium
def test_work_survives_a_reload_and_a_file_does_not_replace_it_unasked(tab, built, tmp_path, axe):
    open_page(tab, built(EVERY_KIND))
    enrol(tab, "007")
    open_item(tab, "sentence")
    tab.get_by_label("Your answer").fill("w → r")
    press(tab, "Go back")
    press(tab, "Save or hand in")
    (tmp_path / "saved.json").write_text(saved_file(tab, "Save the file")[1], encoding="utf-8")
    open_item(tab, "sentence")
    tab.get_by_label("Your answer").fill("r → (")
    tab.reload()
    assert tab.get_by_label("Your answer").input_value() == "r → ("

    press(tab, "Go back")
    for choice, status in [("Cancel", "Cannot be read"), ("Open it", "It is right")]:
        open_file(tab, tmp_path / "saved.json")
        assert "sentence" in tab.get_by_role("dialog").inner_text()
        assert axe(tab) == []
        press(tab, choice)
        tab.locator(".items li", has_text="sentence").get_by_text(status).wait_for()

    (tmp_path / "cut.json").write_text('{"format": "edusat-answers", "ver')
    open_file(tab, tmp_path / "cut.json")
    assert "'cut.json' cannot be opened" in tab.locator(".problem").inner_text()
    press(tab, "Change")
    enrol(tab, "008")
    assert set(tab.locator(".status").all_inner_texts()) == {"Not started"}


@in_chromium
@pytest.mark.parametrize("version", [1, 2])
def test_work_that_an_earlier_page_stored_is_still_there(tab, built, cli, tmp_path, version):
    stored = (EVERY_FORM / f"version-{version}" / "007-storage.json").read_text("utf-8")
    tab.add_init_script(f"Object.assign(localStorage, {stored})")
    open_page(tab, built(EVERY_FORM / "sheet.toml"))
    assert set(tab.locator(".status").all_inner_texts()) == {"It is right"}
    open_item(tab, "working")
    assert tab.get_by_label("Line 2").input_value() == "(¬p ∨ ¬q) ∨ r"
    press(tab, "Go back")
    open_item(tab, "argument")
    press(tab, "Type the answer instead")
    tab.get_by_label("Your answer").fill("no: p=0")
    press(tab, "Answer with buttons instead")
    press(tab, "q = 1")
    press(tab, "Go back")
    press(tab, "Save or hand in")
    (tmp_path / "saved.json").write_text(saved_file(tab, "Save the file")[1], encoding="utf-8")
    report = cli("grade", EVERY_FORM / "sheet.toml", tmp_path / "saved.json", "--format", "json")
    assert report.json["students"][0]["total"] == report.json["maximum"]


@in_chromium
@pytest.mark.parametrize("version", [1, 2])
def test_an_answer_to_a_changed_exercise_stays_old(tab, built, cli, tmp_path, axe, version):
    def statuses():
        press(tab, "Save or hand in")
        (tmp_path / "saved.json").write_text(saved_file(tab, "Save the file")[1], encoding="utf-8")
        report = cli("grade", sheet, tmp_path / "saved.json", "--format", "json").json
        press(tab, "Go back")
        return {n: mark["status"] for n, mark in report["students"][0]["marks"].items()}

    sheet, text = tmp_path / "sheet.toml", (EVERY_FORM / "sheet.toml").read_text("utf-8")
    sheet.write_text(text.replace("p -> (p & q)", "p -> (p | q)"), encoding="utf-8")
    open_page(tab, built(sheet))
    open_file(tab, EVERY_FORM / f"version-{version}" / "007-file.json")
    assert "since you answered them: class." in tab.get_by_role("dialog").inner_text()
    press(tab, "Open it")
    open_item(tab, "class")
    assert tab.get_by_text("has changed since").is_visible() and axe(tab) == []
    press(tab, "Go back")
    assert tab.get_by_text("Answer it again").count() == 1
    before = statuses()
    assert (before.pop("class"), set(before.values())) == ("unmarked", {"right"})
    open_item(tab, "class")
    press(tab, "Tautology")
    assert not tab.get_by_text("has changed since").is_visible()
    press(tab, "Go back")
    assert set(statuses().values()) == {"right"}


BLOCKED = """Object.defineProperty(window, "localStorage", {
    get() { throw new DOMException("", "SecurityError"); } })"""
FILL_UP = """() => {
    for (let size = 2 ** 22, key = 0; size >= 1; )
        try { localStorage.setItem(key++, "x".repeat(size)); } catch { size /= 2; }
}"""


@in_chromium
@pytest.mark.parametrize("storage", ["blocked", "full"])
def test_without_storage_the_student_is_told_and_loses_nothing(tab, built, storage, axe):
    if storage == "blocked":
        tab.add_init_script(BLOCKED)
    open_page(tab, built(EVERY_KIND))
    enrol(tab, "007")
    if storage == "full":
        assert tab.get_by_role("alert").inner_text() == ""
        tab.evaluate(FILL_UP)
    open_item(tab, "count")
    tab.get_by_label("Number of models").fill("4")
    assert "Save it to a file" in tab.get_by_role("alert").inner_text()
    assert axe(tab) == []
    press(tab, "Next")
    press(tab, "Go back")
    press(tab, "Save or hand in")
    assert json.loads(saved_file(tab, "Save the file")[1])["answers"]["count"] == "4"


HOSTILE = "</script></textarea><img src=x onerror=alert(1)><b id=planted>"
HOSTILE_SHEET = f"""
title = "{HOSTILE}"
instructions = "{HOSTILE}"
[[exercise]]
name = "{HOSTILE}"
text = "{HOSTILE}"
query = "formula"
meanings = "p: {HOSTILE}"
input = "p"
[[exercise]]
name = "__proto__"
input = "{{{{p}}}}"
engine = "dpll"
[[exercise.variant]]
student = "{HOSTILE}"
input = "{{{{its_own}}}}"
"""


def test_text_stays_text(tab, built, tmp_path):
    def shows_it(selector):
        settled(tab)
        assert tab.locator("#planted, img").count() == 0
        return "<b id=planted>" in tab.locator(selector).first.inner_text()

    (tmp_path / "sheet.toml").write_text(HOSTILE_SHEET, encoding="utf-8")
    answers = {HOSTILE: HOSTILE, "__proto__": HOSTILE}
    saved = {"format": "edusat-answers", "version": 1, "student": HOSTILE, "answers": answers}
    (tmp_path / "saved.json").write_text(json.dumps(saved))
    open_page(tab, built(tmp_path / "sheet.toml"))
    assert shows_it("h1") and shows_it(".teacher")
    enrol(tab, "someone else")
    assert "not in the class list" in tab.locator(".problem").inner_text()
    open_file(tab, tmp_path / "saved.json")
    tab.locator(".student").wait_for()
    assert shows_it(".student") and shows_it(".items")
    tab.locator(".items button").first.click()
    press(tab, "Check my answer")
    assert shows_it("h1") and shows_it(".teacher") and shows_it(".statement .listing")
    press(tab, "Next")
    assert tab.get_by_label("Your answer").input_value() == HOSTILE
    assert "its_own" in tab.locator(".statement").inner_text()

    follow(tab, query="sat", input="p & ) <b id=planted>")
    assert not shows_it("h1") and "p & )" in tab.locator(".verdict").inner_text()
    for key in ("query", "engine", "order", "notation"):
        follow(tab, **{"input": "p", key: HOSTILE})
        assert shows_it(".verdict") or tab.locator(".verdict .problem").count() == 1
