"""Runs that are made by tapping, without a browser."""

import json
from random import Random

import pytest
from tapping import Student, call, plain, solved, taps_of_run

import edusat
from edusat.engines.catalogue import course_engines

LEVELS = {
    "guided": {"guided": True},
    "unguided": {"guided": False},
    "no feedback": {"guided": False, "feedback": False},
}
RUNS = [("sat", engine) for engine in course_engines()]
RUNS += [("models", "dpll"), ("models", "cdcl"), ("entails", "cdcl"), ("tautology", "resolution")]
CONFLICTS = "{{p, q}, {q, r}, {~p, ~s, t}, {~p, s, u}, {~p, ~t, u}, {~p, s, ~u}, {~p, ~t, ~u}}"


def run_of(text, engine="dpll", **more):
    return {"query": "sat", "input": text, "engine": engine, "ask": "steps", **more}


def generated(query, engine, seed):
    return call(
        "generate", wishes={"query": query, "engine": engine, "ask": "steps", "seed": seed}
    )["spec"]


def checked(spec, answer):
    arguments = [spec[key] for key in ("input", "conclusion") if key in spec]
    options = {key: spec[key] for key in ("query", "engine", "clause_sets") if key in spec}
    return edusat.check("steps", *arguments, answer=answer, **options)


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize(("query", "engine"), RUNS)
def test_every_run_can_be_tapped(query, engine, level):
    for seed in range(2):
        spec = generated(query, engine, seed)
        student = Student(spec, **LEVELS[level]).make(taps_of_run(spec, level == "guided"))
        assert student.shown["is_over"], (student.answer, student.said)
        assert checked(spec, student.answer)
        for view in student.shown["views"]:
            student.send(None, view=view["name"], lang="es")
            assert (student.shown["view"], student.shown["is_over"]) == (view["name"], True)


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("engine", ["dpll", "resolution"])
def test_the_student_gives_the_clauses_that_the_sheet_hides(engine, level):
    spec = run_of("p -> q, q -> r, p", engine, query="entails", conclusion="r")
    student = Student(spec, **LEVELS[level])
    assert student.shown["clauses"] == []
    assert "{" not in call("pose", spec=spec)["short_html"]
    student.make(taps_of_run(spec, level == "guided"))
    assert student.text.startswith("Clauses: {¬p, q}, {¬q, r}, {p}, {¬r}\n")
    assert checked(spec, student.answer)


def test_wrong_clauses_can_be_mended():
    student = Student(run_of("p -> q", query="entails", conclusion="q"))
    student.make([("choice", "p"), ("choice", "q"), ("main", ""), ("main", "")])
    assert "The clausal form is wrong" in student.said
    assert student.shown["rules"] == []
    student.make([("clause", 1), ("choice", "Remove {p, q}")])
    assert student.answer == ""


def test_a_wrong_step_is_refused_with_the_reason():
    student = Student(run_of("{{p, q}, {~p}}")).make([("rule", "Decide"), ("choice", "q")])
    practice = edusat.practice("{{p, q}, {~p}}")
    assert not practice.step("decide q")
    assert (student.answer, student.said) == ("", " ".join(practice.feedback))


def test_hints_and_undo_are_those_of_the_prompt():
    student, practice = Student(run_of("{{p, q}, {~p}}")), edusat.practice("{{p, q}, {~p}}")
    for times in (1, 2):
        student.send({"hint": times})
        assert student.said == practice.hint()
    student.make([("clause", 2), ("rule", "Unit")])
    assert student.text == "unit ¬p (2)"
    student.send({"undo": True})
    assert student.answer == ""


def test_the_states_of_the_clauses_are_marked_only_for_the_guided():
    spec = run_of("{{p, q}, {~p, q}, {~p}, {q, r}}")
    answer = Student(spec).make([("clause", 3), ("rule", "Unit")]).answer
    words = [each["word"] for each in Student(spec, answer).shown["clauses"]]
    assert words == ["Unit", "Satisfied", "Satisfied", ""]
    for level in ("unguided", "no feedback"):
        shown = Student(spec, answer, **LEVELS[level]).shown
        assert {(each["word"], each["state"]) for each in shown["clauses"]} == {("", "open")}
        assert not {"<s>", "<strong>"} & {
            tag for tag in ("<s>", "<strong>") if tag in json.dumps(shown)
        }
        assert [view["name"] for view in shown["views"]] == ["steps"]


def test_with_no_feedback_a_wrong_step_is_taken_like_a_right_one():
    student = Student(run_of("{{p, q}, {~p}, {q, r}}"), feedback=False)
    student.make(
        [("clause", 1), ("rule", "Unit"), ("choice", "p"), ("rule", "Decide"), ("choice", "¬r")]
    )
    assert student.text == "unit p (1)\ndecide ¬r"
    assert [plain(each["html"]) for each in student.shown["summary"]] == ["p", "¬r"]
    assert student.said == ""
    student.send({"hint": 2})
    assert student.said == ""
    student.make([("rule", "Finish"), ("choice", "inconsistent")])
    told = call("check", spec=student.spec, answer=student.answer, feedback=False)
    assert told == call(
        "check", spec=student.spec, answer="unit ¬p (2)\nunit q (1)\nsat", feedback=False
    )
    assert checked(student.spec, student.answer).step == 1


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize(("query", "engine"), RUNS)
def test_any_taps_leave_an_answer_that_can_be_read_and_tapped_on(query, engine, level):
    random = Random(f"{query} {engine} {level}")
    wishes = {"query": query, "engine": engine, "ask": "steps", "seed": 1}
    spec = call("generate", wishes=wishes, guided=level == "guided")["spec"]
    student = Student(spec | {"show_clauses": level != "unguided"}, **LEVELS[level])
    for _ in range(60):
        shown = student.shown
        groups = [shown["choices"]] * 4 + [shown["rules"] + shown["finish"], shown["clauses"]]
        taps = [[each["tap"] for each in group] for group in groups if group]
        undo = shown["is_over"] or random.random() < 0.03
        student.send({"undo": True} if undo else random.choice(random.choice(taps)))
        assert student.shown["shape"] == "run", student.answer
        if student.answer != shown["answer"] and student.answer:
            judged = checked(spec, student.answer)  # it raises if it cannot read
            if level != "no feedback":
                assert judged.mistake in (
                    None,
                    "stopped-early",
                    "missing-verdict",
                    "missed-model",
                    "wrong-clauses",
                )


def test_the_clauses_that_an_elimination_leaves_are_built():
    spec = run_of("{{p, q}, {~p, r}, {~r}}", "davis-putnam", clause_sets=True)
    student = Student(spec).make([("choice", "p"), ("clause", 3), ("main", "")])
    assert "the resolvent {q, r} of clauses 1 and 2 is missing" in student.said
    student.make([("choice", "q"), ("choice", "r"), ("choice", "Add {q, r}"), ("main", "")])
    assert student.text == "eliminate p {{¬r}, {q, r}}"
    student.make([("choice", "q"), ("clause", 3), ("main", ""), ("choice", "r"), ("main", "")])
    student.make([("rule", "Finish"), ("choice", "consistent")])
    assert checked(spec, student.answer)


def test_the_graph_does_not_show_what_leads_to_the_conflict():
    spec = run_of(CONFLICTS, "cdcl")
    taps = taps_of_run(spec, True)
    student = Student(spec).make(taps[: taps.index(("rule", "Learn")) + 1])
    assert [plain(node["html"]) for node in student.shown["nodes"]] == list("pqstu")
    assert student.shown["view"] == "graph"
    assert "faint" not in student.shown["view_html"]


def test_the_table_grows_into_that_of_the_worked_solution():
    spec = run_of(CONFLICTS, "cdcl")
    student = Student(spec, view="table").make(taps_of_run(spec, True))
    assert "<table" in student.shown["view_html"]
    assert student.shown["view_html"].strip() in solved(spec).render("html")


@pytest.mark.parametrize(
    "answer", ["decide p; unit q; sat", "p=1", "unit p (9)", "sat\nsat", "<b>"]
)
@pytest.mark.parametrize("level", LEVELS)
def test_a_typed_run_is_left_as_it_is(answer, level):
    shown = Student(run_of("{{p, q}, {~p, q}}"), answer, **LEVELS[level]).shown
    assert (shown["shape"], shown["answer"]) == ("typed", answer)


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("engine", course_engines())
def test_variables_may_have_the_names_of_words(engine, level):
    spec = run_of("{{a, y}, {~a, unit}, {~y, ~unit}, {level, c1}, {~level, sat}}", engine)
    student = Student(spec, **LEVELS[level]).make(taps_of_run(spec, level == "guided"))
    assert checked(spec, student.answer)
