"""Asking, the forms and the homework, without a browser."""

import json
import re
from pathlib import Path

import pytest
from tapping import Student, call, plain

import edusat
from edusat.engines.catalogue import ENGINES
from edusat.exercises.kinds.catalogue import kind_names
from edusat.exercises.marking.class_list import ClassList
from edusat.exercises.sheet_reading import read_sheet
from edusat.web.bridge import page_data
from edusat.web.bridge.words import WORDS

DATA = page_data(None, feedback=True, lang=None)
OFFERS = DATA["offers"]["en"]
HEADLINE = {"query": "entails", "input": "p->q, q->(p&q), p->r", "conclusion": "q->r"}


def sheet_data(tmp_path, text, feedback=True):
    path = tmp_path / "sheet.toml"
    path.write_text(text, encoding="utf-8")
    return page_data(read_sheet(str(path))[0], feedback=feedback, lang=None)["sheet"]


def status(student):
    return call("check", spec=student.spec, answer=student.answer)["status"]


def test_the_page_offers_all_of_the_catalogues_under_labels():
    assert [each["name"] for each in OFFERS["kinds"]] == kind_names()
    assert [each["name"] for each in OFFERS["engines"]] == list(ENGINES)
    for name, option in DATA["offers"]["es"]["options"].items():
        assert option["label"].lower() != name


def test_the_modules_use_every_word_and_no_other():
    page = Path(edusat.__file__).parent / "web" / "page"
    source = "".join(path.read_text("utf-8") for path in page.glob("*.js"))
    assert set(re.findall(r'\b(?:t|tool)\("(\w+)"', source)) <= WORDS.keys()
    built = re.compile(r"status_\w+|\w*guided_about")
    assert [
        key for key in WORDS if not re.search(rf'["\.]{key}\b', source) and not built.fullmatch(key)
    ] == []


@pytest.mark.parametrize("example", DATA["examples"]["en"], ids=lambda each: each["title"])
def test_the_examples_are_answered_and_can_be_practised(example):
    reply = call("ask", spec=example["spec"])
    assert plain(reply["verdict_html"])
    assert plain(call("explain", spec=example["spec"])["html"])
    assert r"\begin{document}" in call("latex", spec=example["spec"])["text"]
    assert Student(reply["exercise"]).shown["shape"] in ("run", "form")
    assert plain(call("solve", spec=reply["exercise"])["html"])
    if reply["has_player"]:
        assert "<template>" in call("play", spec=example["spec"])["html"]


@pytest.mark.parametrize(
    "kind",
    [each for each in OFFERS["kinds"] if each["can_be_asked"]],
    ids=lambda each: each["name"],
)
def test_every_option_that_is_offered_works(kind):
    question = {
        "query": kind["name"],
        **{field["key"]: field["example"] for field in kind["fields"]},
    }
    engines = [each for each in OFFERS["engines"] if each["name"] in kind["engines"]]
    for engine in engines or [{"name": "", "options": []}]:
        for name in [*engine["options"], *kind["options"]]:
            option = OFFERS["options"][name]
            typed = "true" if option["is_flag"] else "p" if name == "order" else "1"
            for value in [each["name"] for each in option["choices"]] or [typed]:
                spec = question | {"engine": engine["name"], name: value}
                if "max_flips" in engine["options"]:
                    spec["max_flips"] = "20"
                assert "error" not in call("ask", spec=spec), spec
        assert "html" in call("explain", spec=spec)


@pytest.mark.parametrize(
    ("link", "verdict"),
    [
        (HEADLINE, "Yes: the conclusion follows"),
        ({"input": "p -> q, q", "conclusion": "p"}, "No: the conclusion does not follow"),
        ({"input": "p -> q, p |= q"}, "Yes: the conclusion follows"),
        ({"query": "entails", "input": "", "conclusion": "p | ~p"}, "Yes: the conclusion follows"),
        ({"input": "p", "second": "~~p"}, "Yes: the formulas are equivalent"),
        ({"query": "consistent", "input": "p, ~p", "engine": "dp"}, "No: the set is inconsistent"),
        ({"input": "p, ~p", "engine": "walksat", "max_flips": "5"}, "Unknown"),
    ],
)
def test_a_link_has_the_keys_of_a_sheet(link, verdict):
    assert plain(call("ask", spec=link)["verdict_html"]).startswith(verdict)


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ({"query": "nope", "input": "p"}, "nope"),
        ({"query": "formula", "input": "p"}, "exercise"),
        ({"input": "p", "engine": "walksat", "seed": "x"}, "seed"),
        ({"input": "p", "engine": "resolution", "heuristic": "moms"}, "heuristic"),
        ({"query": "entails", "input": ""}, "empty"),
    ],
)
def test_a_bad_link_names_the_cause(link, cause):
    assert cause in call("ask", spec=link)["error"]["text"]


def test_a_question_never_reads_a_file(tmp_path):
    (tmp_path / "f.txt").write_text("p")
    assert "error" in call("ask", spec={"query": "sat", "input": f"@{tmp_path / 'f.txt'}"})


def test_an_error_is_marked_at_its_place():
    reply = call("read", spec=HEADLINE | {"conclusion": "q & ) r"}, lang="es")
    assert (reply["key"], reply["error"]["before"], reply["error"]["after"]) == (
        "conclusion",
        "q & ",
        ") r",
    )
    assert reply["error"]["text"].startswith("Falta una fórmula")


def test_a_box_that_is_still_empty_is_no_error():
    assert "p → q" in plain(call("read", spec={"query": "entails", "input": "p->q"})["html"])
    assert call("read", spec={"query": "entails", "input": "p->"})["key"] == "input"
    assert call("read", spec={"query": "entails", "input": ""}) == {"html": ""}


@pytest.mark.parametrize(
    "kind", [each for each in OFFERS["kinds"] if each["can_be_made"]], ids=lambda each: each["name"]
)
def test_every_practice_that_is_offered_can_be_made(kind):
    wishes = [{}, *({name: True} for name in kind["practice_options"])]
    wishes += [{"engine": name, "ask": "steps"} for name in kind["runs"]]
    for each in wishes:
        spec = call("generate", wishes=each | {"query": kind["name"], "variables": "3", "seed": 1})[
            "spec"
        ]
        assert Student(spec).shown["shape"] == ("run" if "ask" in each else "form")
        assert plain(call("solve", spec=spec)["html"])


def test_a_verdict_with_its_countermodel():
    student = Student({"query": "entails", "input": "p -> q, q", "conclusion": "p"})
    student.press("Yes")
    assert (len(student.shown["parts"]), status(student)) == (1, "wrong")
    student.press("No")
    assert status(student) == "partial"
    for name in ("p = 1", "q = 1", "p = 0"):
        student.press(name)
    assert (student.text, status(student)) == ("no: p=0, q=1", "right")


def test_a_list_of_models():
    student = Student({"query": "models", "input": "p | q"})
    student.press("p = 1", 1)
    assert status(student) == "partial"
    student.press("p = 0", 2)
    student.press("q = 1", 2)
    assert (student.text, status(student)) == ("p=1; p=0, q=1", "right")
    student = Student({"query": "models", "input": "p, ~p"})
    student.press("There is no model")
    assert status(student) == "right"


def test_a_truth_table():
    student = Student({"query": "table", "input": "~p | q", "subformulas": True})
    for formula, column in {"¬p": "0011", "¬p ∨ q": "1011"}.items():
        for row, value in enumerate(column, 1):
            assert status(student) in ("blank", "unfinished")
            for _ in range(1 if value == "1" else 2):
                student.press(f"Row {row}, {formula}:")
    assert status(student) == "right"


def test_a_class():
    student = Student({"query": "classify", "input": "p -> q"})
    student.press("Tautology")
    assert status(student) == "wrong"
    student.press("Contingent")
    assert status(student) == "right"


def test_the_lines_of_a_normal_form_are_checked_one_by_one():
    spec = {"query": "nnf", "input": "~(p -> q)"}

    def join(texts):
        return json.dumps({"type": "boxes", "texts": texts})

    assert Student(spec, join(["p", "", "q"])).shown["parts"][0]["texts"] == ["p", "", "q"]
    assert call("check", spec=spec, answer=join(["¬(¬p ∨ q)", "p ∧ ¬q"]))["status"] == "right"
    assert call("check", spec=spec, answer=join(["¬(p ∨ q)", "p ∧ ¬q"]))["status"] != "right"


def test_with_no_feedback_only_reading_is_told():
    def told(answer):
        return call(
            "check", spec={"query": "cnf", "input": "p -> q"}, answer=answer, feedback=False
        )

    assert told("~p | q") == told("p & q") == told("p -> q")
    assert told("p &")["status"] == "unreadable"


VARIANTS = """
[[exercise]]
name = "one"
input = "{{p, q}}"
answer = "yes, it is consistent"
""" + "".join(
    f'[[exercise.variant]]\nstudent = "{student}"\ninput = "{{{{x{place}}}}}"\n'
    for place, student in enumerate(["Ana Gil", "00712345", "0812345", "00812345"])
)


def test_the_page_holds_no_identifier_and_no_answer(tmp_path):
    data = sheet_data(tmp_path, VARIANTS)
    assert not re.search("ana gil|712345|812345|it is consistent", json.dumps(data), re.I)
    assert set(data["class"]["students"]).isdisjoint(
        sheet_data(tmp_path, VARIANTS)["class"]["students"]
    )


@pytest.mark.parametrize(
    "written", [" ANA  gil", "712345", "000712345", "0812345", "00812345", "812345", "Ana", "", "0"]
)
def test_a_student_is_found_as_grade_finds_them(tmp_path, written):
    data, students = sheet_data(tmp_path, VARIANTS), ["Ana Gil", "00712345", "0812345", "00812345"]
    reply, owner = (
        call("enrol", group=data["class"], student=written),
        ClassList(students).find(written),
    )
    if owner is None:
        assert "error" in reply
    else:
        assert reply["owner"] == owner.lower()
        assert (
            data["items"][0]["variants"][reply["key"]]["input"]
            == f"{{{{x{students.index(owner)}}}}}"
        )


@pytest.mark.parametrize(
    "meanings", ["", 'meanings = "wet: I get wet; rain: it rains; sun: it shines"']
)
def test_with_no_feedback_the_page_does_not_depend_on_the_key(tmp_path, meanings):
    def item(key, feedback=False):
        text = f'[[exercise]]\nquery = "formula"\ntext = "If…"\ninput = "{key}"\n{meanings}'
        return sheet_data(tmp_path, text, feedback)["items"][0]

    assert item("rain -> wet") == item("wet xor rain")
    spec = item("rain -> wet")["spec"]
    assert call("pose", spec=spec) == call("pose", spec=item("rain -> wet", True)["spec"])
    assert call("check", spec=spec, answer="wet | rain", feedback=False)["status"] == "answered"
    assert call("check", spec=spec, answer="wet |", feedback=False)["status"] == "unreadable"


def test_a_saved_file_is_opened_again():
    work = [{"name": name, "answer": "yes", "record": {"question": name}} for name in "az"]
    saved = call("hand_in", student="../7", work=work, fingerprint="f", title="Hoja 1")
    assert saved["name"] == "Hoja-1-7.json"
    for text in (saved["file"], saved["text"]):
        opened = call("reopen", text=text, name="x", digests=[["b", "f"], ["a", "g"]])
        assert opened == {
            "student": "../7",
            "work": [
                {"answer": "", "record": None},
                {"answer": "yes", "record": {"question": "a"}},
            ],
            "is_of_another_sheet": True,
        }
    cut = call("reopen", text=saved["file"][:60], name="x.json", digests=[])
    assert cut["error"]["text"] == "'x.json' cannot be opened: it is damaged or cut off"
