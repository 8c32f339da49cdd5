"""Work that the page saved: the frozen examples, damaged answers, and sheets that have changed."""

import json
from contextlib import suppress
from random import Random

import pytest
from support import ROOT
from tapping import Student, call

import edusat
from edusat.engines.options import COURSE_OPTIONS
from edusat.exercises.answers.stored import keep, of_version_1, restore
from edusat.exercises.answers.tapped_text import spelled, taps_in
from edusat.exercises.checking import judge
from edusat.exercises.handed_in import read_answers
from edusat.exercises.kinds.catalogue import own_options
from edusat.exercises.records import record_of
from edusat.exercises.sheet_reading import read_sheet
from edusat.web.bridge import page_data

FROZEN = ROOT / "fixtures/homework/every-form"
SHEET = read_sheet(str(FROZEN / "sheet.toml"))[0]
ITEMS = {item.name: item for item in SHEET.items}
TYPED = ("count", "sentence")
LOST = {"argument": 0.5, "models": 0.66, "working": 0, "class": 0, "count": 0, "sentence": 0}
LOST |= {"dpll": 0.16, "cdcl": 0.87, "table": 0.75}
POINTS = {"007": dict.fromkeys(ITEMS, 1), "008": dict.fromkeys(ITEMS, 1) | LOST}
every_example = pytest.mark.parametrize(
    ("version", "student"), [(version, who) for version in (1, 2) for who in POINTS]
)


def frozen(version, student, what):
    return FROZEN / f"version-{version}" / f"{student}-{what}"


def marks_in(outcome):
    assert outcome.code == 0, outcome.err
    return outcome.json["students"][0]["marks"]


@every_example
@pytest.mark.parametrize("what", ["file.json", "pasted.txt"])
def test_frozen_work_keeps_its_marks(cli, version, student, what):
    path = frozen(version, student, what)
    marks = marks_in(cli("grade", FROZEN / "sheet.toml", path, "--format", "json"))
    assert {name: mark["points"] for name, mark in marks.items()} == POINTS[student]
    assert marks["working"]["step"] == (2 if student == "008" else None)


@every_example
@pytest.mark.parametrize("what", ["file.json", "pasted.txt", "storage.json"])
def test_frozen_work_can_be_tapped_on(version, student, what):
    feedback, text = student == "007", frozen(version, student, what).read_text("utf-8")
    sheet = page_data(SHEET, feedback=feedback, lang=None)["sheet"]
    key = call("enrol", group=sheet["class"], student=student)["key"]
    for item in sheet["items"]:
        name, spec = item["name"], item["spec"] or item["variants"][key]
        if what == "storage.json":  # the page must still look under the same key
            place = ["answer", sheet["title"], student, name, spec]
            place = json.dumps(place, ensure_ascii=False, separators=(",", ":"))
            kept = json.loads(json.loads(text)[f"edusat {place}"])
            answer = of_version_1(kept) if version == 1 else kept["answer"]
        else:
            opened = call("reopen", text=text, name="", digests=[[name, item["digest"]]])
            answer, record = opened["work"][0].values()
            assert record == (None if version == 1 else item["record"] or item["records"][key])
        assert isinstance(restore(answer, ITEMS[name].of(student)), str) == (name in TYPED)
        assert Student(spec, answer, feedback=feedback).shown["shape"] in ("run", "form"), name
        told = call("check", spec=spec, answer=answer, feedback=feedback)
        assert told["status"] in (("right",) if feedback else ("answered", "unfinished")), name


def answers(student="007"):
    text = frozen(2, student, "file.json").read_text("utf-8")
    for name, kept in read_answers(text).answers.items():
        if name not in TYPED:
            yield ITEMS[name].of(student), kept


@pytest.mark.parametrize("student", POINTS)
def test_a_value_is_kept_exactly_and_its_text_gives_the_buttons_back(student):
    for exercise, kept in answers(student):
        value = restore(kept, exercise)
        assert keep(value, exercise) == kept
        text = spelled(value, exercise)
        assert spelled(taps_in(text, exercise), exercise) == text


def spoiled(data, chance):
    """With one part replaced, dropped or added."""
    if not isinstance(data, dict | list) or not data or chance.random() < 0.15:
        junk = [None, True, -1, 0, 99, 1.5, "", "z", "~p", "?", "run", [], {}, [[]], [1], {"p": 1}]
        return chance.choice(junk)
    copy = data.copy()
    key = chance.choice(list(copy) if isinstance(copy, dict) else range(len(copy)))
    if chance.random() < 0.2:
        del copy[key]
    else:
        copy[key] = spoiled(copy[key], chance)
    return copy


def test_a_damaged_or_alien_answer_is_judged_or_refused_and_never_a_crash():
    chance, every = Random(1), list(answers())
    specs = page_data(SHEET, feedback=True, lang=None)["sheet"]["items"]
    specs = {id(ITEMS[each["name"]].exercise): each["spec"] for each in specs}
    for exercise, own in every:
        others = [kept for _, kept in every]
        for kept in [*others, *(json.dumps(spoiled(json.loads(own), chance)) for _ in range(60))]:
            with suppress(edusat.InputError):
                judge(exercise, restore(kept, exercise)).share()
            if spec := specs.get(id(exercise)):
                Student(spec, kept, feedback=chance.random() < 0.5)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ('{"type": "models", "models": [{"z": true}]}', "'z' is not a variable"),
        ('{"type": "models", "models": [{"p": "0"}]}', "damaged"),
        ('{"type": "models", "models": [{"p": true, "p": false}]}', "damaged"),
        ('{"type": "models", "models": [], "not": true}', "damaged"),
        ('{"type": "models", "models": [{"p": tr', "damaged"),
        ('{"type": "classes", "classes": ["tautology"]}', "another kind"),
    ],
)
def test_check_refuses_a_saved_answer_with_its_cause(cli, answer, cause):
    outcome = cli("check", "models", "p | q", "--answer", answer)
    assert outcome.code == 2 and cause in outcome.err


def test_check_judges_a_saved_answer_from_a_file(cli, tmp_path):
    saved = json.loads(frozen(2, "008", "file.json").read_text("utf-8"))["answers"]["working"]
    (tmp_path / "a.json").write_text(json.dumps(saved, indent=2, sort_keys=True))
    command = ["check", "cnf", "(p & q) -> r", "--format", "json"]
    assert cli(*command, "--answer", f"@{tmp_path / 'a.json'}").json["step"] == 2
    assert edusat.check("cnf", "(p & q) -> r", answer=saved).step == 2


def regraded(cli, tmp_path, old, new, path=None):
    text = (FROZEN / "sheet.toml").read_text("utf-8")
    assert old in text
    (tmp_path / "sheet.toml").write_text(text.replace(old, new, 1), encoding="utf-8")
    path = path or frozen(2, "007", "file.json")
    outcome = cli("grade", tmp_path / "sheet.toml", path, "--format", "json")
    marks = marks_in(outcome).items()
    return {name: mark["feedback"][0] for name, mark in marks if mark["status"] != "right"}, outcome


VARIANTS = (FROZEN / "sheet.toml").read_text("utf-8").partition('input = "p & q"\n')[2]


@pytest.mark.parametrize(
    ("old", "new", "name", "cause"),
    [
        (VARIANTS, "", "variant", "this sheet has none"),
        ('"p & ~q"', '"~p & ~q"', "variant", "another seed"),
        ('query = "cnf"', 'query = "cnf"\nminimal = true', "working", "'minimal' was added"),
        ('query = "cnf"', 'query = "dnf"', "working", "'query' is different"),
        ('engine = "dpll"', 'engine = "dpll"\norder = "q"', "dpll", "'order' was added"),
        ('engine = "cdcl"', 'engine = "cdcl"\nlearn = "first-uip"', "cdcl", "'learn' was added"),
        ("subformulas = true", "", "table", "'subformulas' was removed"),
        ('conclusion = "p"', 'conclusion = "p"\nask = "verdict"', "argument", "'ask'"),
        ('name = "class"', 'name = "class"\nnotation = "algebra"', "class", "'notation'"),
        ("r: it rains; w: I", "w: it rains; r: I", "sentence", "'meanings' is different"),
        ("only if it rains", "if it rains", "sentence", "another question"),
        ('"p, ~p"', '"p"', "no-models", "another question"),
    ],
)
def test_an_answer_to_another_exercise_goes_to_review(cli, tmp_path, old, new, name, cause):
    lost, outcome = regraded(cli, tmp_path, old, new)
    assert list(lost) == [name] and lost[name].startswith("Not marked") and cause in lost[name]
    assert any(name in each and "007" in each for each in outcome.json["warnings"])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('title = "Every form"', 'title = "Another"'),
        ('name = "dpll"', 'name = "dpll"\npoints = 3\ntext = "Think."'),
        ('"(p & q) -> r"', '"p∧q → r"'),
        ('conclusion = "p"', 'conclusion = "p"\nask = "answer"\nengine = "cdcl"'),
        ('"r: it rains; w: I get wet"', '{w = "I get wet", r = "it rains"}'),
        ('"w -> r"', '"~r -> ~w"'),
        ('"~p & q"', '"q"'),
    ],
)
def test_what_no_mark_depends_on_may_change(cli, tmp_path, old, new):
    assert regraded(cli, tmp_path, old, new)[0] == {}


def test_every_option_is_in_the_record(tmp_path):
    uses = {
        "order": 'order = "p"',
        "meanings": 'query = "formula"\ntext = "It rains."\nmeanings = "p: it rains"',
        "minimal": 'query = "dnf"\nminimal = true',
        "method": 'query = "cnf"\nmethod = "tseitin"',
        "subformulas": 'query = "table"\nsubformulas = true',
    }
    for option in (*COURSE_OPTIONS, *own_options()):
        value = json.dumps(True if option.type is bool else [*option.choices(), ""][0])
        keys = uses.get(option.name, f"{option.name} = {value}")
        (tmp_path / "sheet.toml").write_text(f'[[exercise]]\ninput = "p"\n{keys}')
        assert option.name in record_of(read_sheet(str(tmp_path / "sheet.toml"))[0].items[0])


@pytest.mark.parametrize("meanings", ["", 'meanings = "p: it rains; q: it snows; r: it hails"'])
def test_the_record_tells_nothing_of_a_key(tmp_path, meanings):
    def record(key):
        text = f'[[exercise]]\nquery = "formula"\ntext = "If…"\ninput = "{key}"\n{meanings}'
        (tmp_path / "sheet.toml").write_text(text, encoding="utf-8")
        return record_of(read_sheet(str(tmp_path / "sheet.toml"))[0].items[0])

    assert record("p -> q") == record("q xor r" if meanings else "q xor p")


def test_one_damaged_answer_leaves_the_others_of_its_file(cli, tmp_path):
    saved = json.loads(frozen(2, "007", "file.json").read_text("utf-8"))
    saved["answers"] |= {"models": [1], "class": {"classes": 3}, "dpll": saved["answers"]["table"]}
    (tmp_path / "a.json").write_text(json.dumps(saved))
    lost, _ = regraded(cli, tmp_path, "", "", tmp_path / "a.json")
    assert list(lost) == ["models", "class", "dpll"]


def test_the_text_to_paste_is_short():
    assert len(frozen(2, "007", "pasted.txt").read_text("utf-8")) < 2000


@pytest.mark.parametrize(
    ("name", "text"),
    [("sets", "eliminate p ∅"), ("all-models", "model\nunsat"), ("resolution", "Clauses: {p}")],
)
def test_the_rarer_texts_of_version_1_give_their_taps(name, text):
    assert not isinstance(restore(of_version_1(text), ITEMS[name].exercise), str)
