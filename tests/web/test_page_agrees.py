"""The page and the command line give the same verdicts, traces and marks."""

import json
import re
import tomllib

import tomli_w
from browsing import follow, open_file, open_page, saved_file, settled
from tapping import Student, plain, solved, taps_of_run

import edusat
from edusat.engines.catalogue import course_engines
from edusat.exercises.kinds.catalogue import kind_names

SENTENCE = {"query": "formula", "input": "w -> r", "text": "I get wet only if it rains."}
STATUSES = {
    "right": "It is right",
    "partial": "Not right yet",
    "wrong": "It is wrong",
    "unreadable": "Cannot be read",
}


def generated(cli):
    requests = [["--query", kind] for kind in kind_names() if kind != "formula"]
    requests += [["--engine", engine] for engine in course_engines()]
    requests += [["--query", "models", "--engine", "cdcl"]]
    sheets = [
        cli("generate", *each, "--count", 1, "--seed", 5, "--format", "toml") for each in requests
    ]
    exercises = [*(tomllib.loads(sheet.out)["exercise"][0] for sheet in sheets), SENTENCE]
    return [each | {"name": f"e{place}", "points": 3} for place, each in enumerate(exercises)]


def arguments_of(exercise):
    return [exercise[key] for key in ("input", "conclusion", "second") if key in exercise]


def values(model):
    return ", ".join(f"{name}={int(value)}" for name, value in model.items())


def right_and_spoiled(exercise):
    query, text = exercise["query"], exercise["input"]
    if exercise.get("ask") == "steps":
        run = {key: value for key, value in exercise.items() if key != "clause_sets"}
        answer = Student(run).make(taps_of_run(run, is_guided=True)).text
        return answer, "\n".join(answer.splitlines()[:2])
    match query:
        case "models":
            models = list(map(values, edusat.models(text).models))
            return "; ".join(models), "; ".join(models[1:]) or "none"
        case "count":
            return str(edusat.models(text).count), "1000"
        case "cnf" | "dnf" | "nnf":
            return getattr(edusat, query)(text).formula, text
        case "classify":
            return edusat.classify(text).class_, "satisfiable"
        case "table":
            table = edusat.table(text).render("markdown")
            return table, "p q"
        case "formula":
            return "~r -> ~w", "r -> w"
    result = solved(exercise)
    return f"{result.answer}: {values(result.model)}" if result.model else result.answer, "yes"


def squeezed(text):
    return "".join(text.split())


def test_marks_verdicts_and_traces(tab, built, cli, tmp_path):
    exercises, sheet, folder = generated(cli), tmp_path / "sheet.toml", tmp_path / "handed-in"
    content = {"credit": {"not-converted": 0.125}, "exercise": exercises}
    sheet.write_text(tomli_w.dumps(content), encoding="utf-8")
    folder.mkdir()
    for student, answers in enumerate(zip(*map(right_and_spoiled, exercises), strict=True)):
        named = {each["name"]: answer for each, answer in zip(exercises, answers, strict=True)}
        fields = {
            "format": "edusat-answers",
            "version": 1,
            "student": f"s{student}",
            "answers": named,
        }
        (folder / f"s{student}.json").write_text(json.dumps(fields))
    open_page(tab, built(sheet))

    seen = set()
    for script in cli("grade", sheet, folder, "--format", "json").json["students"]:
        open_file(tab, folder / f"{script['student']}.json")
        tab.get_by_text(f"Student {script['student']}").wait_for()
        settled(tab)
        marks = list(script["marks"].values())
        assert tab.locator(".status").all_inner_texts() == [STATUSES[m["status"]] for m in marks]
        points = [
            re.match(r"Points: (\S+)|", each)[1]
            for each in tab.locator(".items small").all_inner_texts()
        ]
        assert [float(each or 0) for each in points] == [mark["points"] for mark in marks]
        seen |= {mark["status"] for mark in marks}
    assert seen == STATUSES.keys()

    for place, exercise in enumerate(exercises):
        query, lang = exercise["query"], ("en", "es")[place % 2]
        if not hasattr(edusat, query):
            continue
        link = {
            key: exercise[key]
            for key in ("query", "input", "conclusion", "second", "engine")
            if key in exercise
        }
        follow(tab, **link, lang=lang)
        flags = ["--trace"] * (query != "table")
        if query in ("sat", "entails", "tautology", "equiv", "models"):
            flags = ["--view", "all", "--engine", link.get("engine", "dpll")]
        command = [query, *arguments_of(exercise), *flags, "--lang", lang]
        printed = squeezed(plain(cli(*command, "--format", "html", "--fragment").out))
        verdict = tab.locator("[role=status]").locator(".blocks > *").all_text_contents()
        assert verdict and all(squeezed(each) in printed for each in verdict), link
        solution = squeezed(tab.locator(".solution").text_content())
        assert solution in printed and (solution or query == "table"), link
        if exercise.get("engine") == "cdcl":
            latex = saved_file(tab, re.compile("LaTeX"))[1]
            assert latex == cli(*command, "--format", "latex").out
