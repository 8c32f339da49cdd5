"""The handed-in format, and `grade` on folders, zips and forms that hold it."""

import csv
import io
import json
import os
import tracemalloc
import zipfile
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edusat.errors import InputError
from edusat.exercises import handed_in
from edusat.exercises.handed_in import HandedIn, read_answers, sheet_fingerprint
from edusat.exercises.sheet_reading import read_sheet

FIXTURES = Path(__file__).parents[1] / "fixtures" / "homework"
SHEET = """
[[exercise]]
name = "a"
input = "p & ~q"
[[exercise]]
name = "b"
input = "p & ~p"
points = 2
"""
RIGHT = {"a": "sat: p, ¬q", "b": "unsat"}
HALF = {"a": "unsat", "b": "unsat"}


def file_of(student, answers=RIGHT, **more):
    fields = {"format": "edusat-answers", "version": 1, "student": student, "answers": answers}
    return json.dumps(fields | more, ensure_ascii=False).encode()


def write_answers(*work):
    return handed_in.write_answers(HandedIn(*work))


def text_to_paste(*work):
    return handed_in.text_to_paste(HandedIn(*work))


def zipped(contents, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return stream.getvalue()


def fingerprint_of(text, folder):
    (folder / "other.toml").write_text(text, encoding="utf-8")
    return sheet_fingerprint(read_sheet(str(folder / "other.toml"))[0])


def totals(report):
    return [(each["student"], each["total"]) for each in report["students"]]


def statuses(report):
    return [[mark["status"] for mark in each["marks"].values()] for each in report["students"]]


def unread(report):
    return {each["file"]: each["reason"] for each in report["unread_files"]}


@pytest.fixture
def sheet(tmp_path):
    (tmp_path / "sheet.toml").write_text(SHEET)
    return tmp_path / "sheet.toml"


@pytest.fixture
def marked(cli, sheet):
    def grade(path, *options):
        outcome = cli("grade", sheet, path, "--format", "json", *options)
        assert outcome.code == 0, outcome.err
        return json.loads(outcome.out)

    return grade


@pytest.fixture(params=["folder", "zip"])
def handed(request, tmp_path):
    def save(contents):
        if request.param == "zip":
            (tmp_path / "class.zip").write_bytes(zipped(contents))
            return tmp_path / "class.zip"
        for name, content in contents.items():
            (tmp_path / "class" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "class" / name).write_bytes(content)
        return tmp_path / "class"

    return save


def test_the_frozen_files_of_version_1_are_still_marked(cli):
    arguments = (FIXTURES / "sheet.toml", FIXTURES / "handed-in", "--format", "json")
    report = json.loads(cli("grade", *arguments).out)
    assert totals(report) == [("007", 1), ("008", 1)]
    assert not report["warnings"]  # so each exercise still has the digest that the files hold


@given(st.text(min_size=1, max_size=20).filter(str.strip), st.dictionaries(st.text(), st.text()))
def test_what_is_written_is_read_back(student, answers):
    for write in (write_answers, text_to_paste):
        assert read_answers(write(student, answers, "x")) == HandedIn(student.strip(), answers, "x")


def test_a_pasted_text_survives_wrapping_and_never_a_cut():
    text = text_to_paste("007", RIGHT)
    start, rest = text[:20], text[20:]
    for joint in ("\r\n", "<br>", "\n> ", "</p><p>", "\u200b"):
        wrapped = start + joint.join(rest[i : i + 30] for i in range(0, len(rest), 30))
        assert read_answers(f"Here: {wrapped} Thanks").answers == RIGHT
    for end in range(len(text) - len(":end")):
        with pytest.raises(InputError):
            read_answers(text[:end])


def test_the_fingerprint_ignores_what_does_not_change_the_questions(sheet, tmp_path):
    read = read_sheet(str(sheet))[0]
    items = [replace(item, points=Fraction(7), text="Think.") for item in reversed(read.items)]
    assert sheet_fingerprint(replace(read, title="New", items=items)) == sheet_fingerprint(read)
    assert fingerprint_of(SHEET.replace("p & ~q", "p∧¬q"), tmp_path) == sheet_fingerprint(read)
    assert fingerprint_of(SHEET.replace("~q", "q"), tmp_path) != sheet_fingerprint(read)


def test_the_fingerprint_tells_nothing_of_a_key(tmp_path):
    sheet = '[[exercise]]\nquery = "formula"\ntext = "{}"\ninput = "{}"'
    first = fingerprint_of(sheet.format("If p then q.", "p -> q"), tmp_path)
    assert fingerprint_of(sheet.format("If p, then q.", "q -> p"), tmp_path) == first
    assert fingerprint_of(sheet.format("If q then p.", "p -> q"), tmp_path) != first


def test_files_are_found_at_any_depth_and_others_are_passed_over(marked, handed):
    report = marked(
        handed(
            {
                "x/y/z/answers.json": file_of("007"),
                "renamed.json.txt": file_of("008", HALF),
                "own.zip": zipped({"in/a.json": file_of("009", {})}),
                "notes.txt": b'Hand in your "edusat-answers" file.',
                "photo.jpg": os.urandom(500_000),
                "other.json": b"[1, 2]",
                "__MACOSX/x/._answers.json": b"\0\5\x16\7",
            }
        )
    )
    assert totals(report) == [("007", 3), ("008", 2), ("009", 0)]
    assert report["warnings"] == ["3 other files were passed over"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_file_is_read_as_people_save_it(marked, tmp_path, encoding):
    text = write_answers("Iñaki", RIGHT).replace("\n", "\r\n")
    (tmp_path / "a.json").write_bytes(text.encode(encoding))
    assert totals(marked(tmp_path / "a.json")) == [("Iñaki", 3)]


@pytest.mark.parametrize("text", ["```json\n{}\n```", "// My homework\n{}"])
def test_a_file_that_went_through_an_editor_or_a_chat(marked, tmp_path, text):
    for version in (1.0, "1"):
        (tmp_path / "a.json").write_text(text.format(file_of("7", version=version).decode()))
        assert totals(marked(tmp_path / "a.json")) == [("7", 3)]


def test_a_bad_file_is_named_and_the_rest_is_marked(marked, handed, cli, sheet):
    bad = {
        "cut.json": (file_of("1")[:-9], "damaged"),
        "cut.txt": (file_of("1")[:-9], "damaged"),
        "empty.json": (b"", "damaged"),
        "deep.json": (b'{"format": "edusat-answers", "a": ' + b"[" * 200_000, "damaged"),
        "huge.json": (file_of("2", {"a": "p" * 5_000_000}), "larger than the limit"),
        "newer.json": (file_of("3", ["new"], version=3), "version 3"),
        "nobody.json": (file_of(" "), "who the student is"),
        "list.json": (file_of("4", {"a": [1]}), "not a text"),
        "twice.json": (file_of("5")[:-1] + b', "student": "6"}', "twice"),
        "broken.zip": (b"PK\3\4 and no more", "damaged"),
    }
    path = handed({"good.json": file_of("007")} | {name: bad[name][0] for name in bad})
    report = marked(path)
    assert totals(report) == [("007", 3)]
    assert set(unread(report)) == set(bad)
    shown = cli("grade", sheet, path)
    for name, (_, reason) in bad.items():
        assert reason in unread(report)[name]
        assert name in shown.out and name in shown.err


def test_two_files_of_one_student_go_to_review_unless_they_are_copies(marked, handed):
    contents = {"a.json": file_of("Ana"), "b.json": file_of("ana", HALF)}
    path = handed(contents | {"c.json": file_of("Bo"), "c (1).json": file_of("Bo")})
    report = marked(path)
    assert statuses(report) == [["unmarked"] * 2, ["unmarked"] * 2, ["right"] * 2]
    assert [each["files"] for each in report["duplicates"]] == [
        ["a.json", "b.json"],
        ["c (1).json", "c.json"],
    ]
    assert totals(marked(path, "--keep", "all")) == [("Ana", 3), ("ana", 2), ("Bo", 3)]


def test_only_what_the_student_saw_is_marked(marked, handed, tmp_path):
    sheets = [SHEET, SHEET.replace("~q", "q"), SHEET.replace("p &", "r &")]
    contents = {
        f"{n}.json": file_of(str(n), sheet=fingerprint_of(text, tmp_path))
        for n, text in enumerate(sheets)
    }
    report = marked(handed(contents | {"3.json": file_of("3", {"z": "sat"})}))
    assert statuses(report) == [["right"] * 2, ["unmarked", "right"], *[["unmarked"] * 2] * 2]
    assert "2.json is not marked: the answers were made from another sheet" in report["warnings"]


def test_moodles_layouts(marked, handed):
    text = f"<!DOCTYPE html><html><body><p>{text_to_paste('3', HALF)}</p></body></html>"
    report = marked(
        handed(
            {
                "Ana Ñu_11_assignsubmission_file/answers.json": file_of("1"),
                "Bo_12_assignsubmission_file_answers.json": file_of("2"),
                "Cy_13_assignsubmission_onlinetext/onlinetext.html": text.encode(),
                "Di_14_assignsubmission_file/homework.pdf": b"%PDF",
                "Ed_15_assignsubmission_file/answers.json": file_of("5"),
                "Flo_16_assignsubmission_file/answers.json": file_of("5"),
            }
        )
    )
    assert totals(report) == [("1", 3), ("2", 3), ("3", 2), ("5", 0), ("5", 0)]
    assert unread(report) == {"Di_14": "none of their files holds answers"}


def test_a_zip_is_read_in_little_memory_and_never_unpacked(marked, tmp_path):
    path = tmp_path / "class.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("../good.json", file_of("007"))
        for name in ("bomb.json", "bomb.zip", "film.mp4"):
            with archive.open(name, "w") as member:
                for _ in range(100):
                    member.write(b" " * 2**20)
        archive.writestr("deep.zip", zipped({"deeper.zip": zipped({"a.json": file_of("1")})}))
        archive.writestr("bzip.json", file_of("2"), zipfile.ZIP_BZIP2)
        archive.writestr("locked.json", file_of("3"))
        archive.getinfo("locked.json").flag_bits |= 1
    marked(path)  # so that loading the modules is not counted
    tracemalloc.start()
    report = marked(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30 * 2**20
    assert totals(report) == [("007", 3)]
    named = ["bomb.json", "bomb.zip", "bzip.json", "deep.zip/deeper.zip", "locked.json"]
    assert list(unread(report)) == named
    assert sorted(os.listdir(tmp_path)) == ["class.zip", "sheet.toml"]


def test_nothing_to_mark_is_an_error_that_says_why(cli, sheet, handed, tmp_path):
    outcome = cli("grade", sheet, handed({"a.json": b"{"}))
    assert outcome.code == 2 and "a.json is not marked: it is damaged" in outcome.err
    (tmp_path / "cut.zip").write_bytes(zipped({"a.json": file_of("1")})[:-30])
    outcome = cli("grade", sheet, tmp_path / "cut.zip")
    assert outcome.code == 2 and "cut.zip: it is damaged or cut off" in outcome.err


def test_the_marks_never_replace_a_handed_in_file(cli, sheet, tmp_path):
    (tmp_path / "a.json").write_bytes(file_of("1"))
    assert cli("grade", sheet, tmp_path, "-o", tmp_path / "a.json").code == 2
    assert (tmp_path / "a.json").read_bytes() == file_of("1")


def form(path, rows, delimiter=","):
    with open(path, "w", newline="", encoding="utf-8") as stream:
        csv.writer(stream, delimiter=delimiter).writerows(rows)
    return path


@pytest.mark.parametrize("delimiter", ",;\t")
def test_texts_pasted_in_a_form(marked, tmp_path, delimiter):
    rows = [
        ["Timestamp", "Email address", "Paste the text from the page, please"],
        ["2026-03-04 10:00", "a@example.org", text_to_paste("007", HALF)],
        ["2026-03-04 11:00", "a@example.org", text_to_paste("007", RIGHT)],
        ["2026-03-04 11:00", "b@example.org", write_answers("008", HALF)],
        ["2026-03-04 11:00", "c@example.org", text_to_paste("009", RIGHT)[:-40]],
        ["2026-03-04 11:00", "d@example.org", "I could not copy it"],
        ["2026-03-04 11:00", "e@example.org", text_to_paste("011", RIGHT)],
        ["2026-03-04 11:00", "f@example.org", text_to_paste("011", RIGHT)],
    ]
    report = marked(form(tmp_path / "form.csv", rows, delimiter))
    assert totals(report)[:3] == [("007", 3), ("008", 2), ("c@example.org", 0)]
    assert statuses(report)[2:] == [["unmarked"] * 2] * 4


def test_a_text_pasted_in_a_moodle_quiz_or_beside_typed_answers(marked, tmp_path):
    text = text_to_paste("007", RIGHT)
    quiz = [["Surname", "Question 1", "Response 1"], ["Gil", "Paste it.", f"<p>{text}</p>"]]
    assert totals(marked(form(tmp_path / "quiz.csv", quiz))) == [("007", 3)]
    mixed = [["student", "a", "b"], ["007", text, ""], ["008", *HALF.values()]]
    assert totals(marked(form(tmp_path / "mixed.csv", mixed))) == [("007", 3), ("008", 2)]
