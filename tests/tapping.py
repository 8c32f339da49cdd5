"""A student who knows the answer, and gives it with the buttons that the bridge describes.

The answers come from the public API, and a button is found by what it says.
"""

import html
import json
import re

import edusat
from edusat.web import bridge


def call(name, /, lang="en", **arguments):
    return json.loads(bridge.call(name, json.dumps({**arguments, "lang": lang})))


def plain(markup):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


def signs(literal):
    return literal.replace("~", "¬")


def complement(literal):
    return literal[1:] if literal.startswith("~") else "~" + literal


def solved(spec):
    """The result of edusat's own run."""
    arguments = [spec[key] for key in ("input", "conclusion", "second") if key in spec]
    keys = ("engine", "heuristic", "learn", "order", "phase", "priority")
    options = {key: spec[key] for key in keys if key in spec}
    return getattr(edusat, spec["query"])(*arguments, trace=True, **options)


def taps_of_step(step, is_guided):
    """Each tap is ("rule", text), ("clause", number) or ("choice", how its text ends)."""
    rule, literal = step["rule"], signs(step.get("literal", ""))
    first, clause = ("rule", rule.capitalize()), ("clause", step.get("clause"))
    match rule:
        case "decide" | "pure" | "split":
            return [first, ("choice", literal)]
        case "unit":
            return [clause, first, *[("choice", literal)] * (not is_guided)]
        case "red":
            return [first, clause, *[("choice", literal)] * (not is_guided)]
        case "conflict" | "elim":
            return [first, clause]
        case "backtrack":
            return [first, ("choice", f": {literal}")]
        case "backjump":
            return [first, ("choice", f"level {step['level']}")]
        case "learn":
            nodes = [("choice", signs(complement(each))) for each in step["literals"]]
            return [first, *nodes, ("main", "")]
        case "eliminate":
            return [("choice", step["variable"])]
        case "resolve":
            literals = [*(("choice", signs(each)) for each in step["literals"]), ("main", "")]
            return [*(("clause", n) for n in step["parents"]), *literals * (not is_guided)]
    return [first]


def taps_of_run(spec, is_guided):
    result = solved(spec)
    taps = []
    if not spec["input"].startswith("{{") and not spec.get("show_clauses"):
        for clause in result.clauses:
            taps += [*(("choice", signs(each)) for each in clause), ("main", "")]
        taps.append(("main", ""))
    for step in result.steps:
        taps += taps_of_step(step, is_guided)
    is_consistent = bool(result.count if spec["query"] == "models" else result.model is not None)
    return [
        *taps,
        ("rule", "Finish"),
        ("choice", "consistent" if is_consistent else "inconsistent"),
    ]


def says(text, wanted):
    return text == wanted or (wanted.startswith(":") and text.endswith(wanted))


class Student:
    def __init__(self, spec, answer="", **settings):
        self.spec, self.settings = spec, settings
        self.shown = {"answer": answer}
        self.send(None)

    @property
    def answer(self):
        return self.shown["answer"]

    @property
    def text(self):
        """The answer as the page offers it for typing on."""
        return call("work", spec=self.spec, answer=self.answer, typed=True)["parts"][0]["text"]

    @property
    def said(self):
        return plain(self.shown["said_html"])

    def send(self, tap, **more):
        self.shown = call(
            "work", spec=self.spec, answer=self.answer, tap=tap, **self.settings | more
        )
        assert "error" not in self.shown, self.shown

    def tap(self, what, which):
        shown = self.shown
        if what == "clause":
            found = [each for each in shown["clauses"] if each["number"] == which]
        elif what == "main":
            found = [each for each in shown["choices"] if each["main"]]
        else:
            buttons = shown["rules"] + shown["finish"] if what == "rule" else shown["choices"]
            found = [each for each in buttons if says(plain(each["html"]), which)]
        assert len(found) == 1, (what, which, self.answer, self.said)
        self.send(found[0]["tap"])

    def make(self, taps):
        for what, which in taps:
            if not self.shown["is_over"]:  # with feedback, □ and "success" end a run themselves
                self.tap(what, which)
        return self

    def press(self, name, part=-1):
        """A button of a form, by its name for a screen reader or by how its text begins."""
        drawn = self.shown["parts"][part]
        rows = [row["buttons"] if isinstance(row, dict) else row for row in drawn.get("rows", [])]
        buttons = [
            each for row in [drawn.get("buttons", []), *rows] for each in row if "tap" in each
        ]
        (found,) = [
            each for each in buttons if (each["name"] or plain(each["html"])).startswith(name)
        ]
        self.send(found["tap"])
