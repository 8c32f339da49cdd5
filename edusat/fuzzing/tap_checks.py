"""Random taps on the page. However the answer then arrives, it must get one mark."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

import edusat
from edusat.engines.catalogue import course_engines
from edusat.errors import InputError
from edusat.exercises import handed_in
from edusat.exercises.exercise import Ask
from edusat.exercises.kinds.catalogue import RUN, TASKS
from edusat.exercises.marking.from_page import SheetMatcher
from edusat.exercises.marking.grading import Mark, grade
from edusat.exercises.marking.submissions import Submission, Submissions
from edusat.exercises.sheet import Item, Sheet, number
from edusat.fuzzing.cases import Check, Failure, FormulaCase, Outcome
from edusat.logic.formula import conjunction, has_more_nodes, variables_of
from edusat.logic.notation import show
from edusat.messages import Message
from edusat.web import bridge
from edusat.web.bridge import homework, runs, specs
from edusat.web.bridge.working import SECONDS_AN_ANSWER

Fields = dict[str, Any]

LEVELS = (
    {"feedback": True, "guided": True},
    {"feedback": True, "guided": False},
    {"feedback": False, "guided": False},
)
_FORMS = ("sat", "tautology", "models", "classify", "table", "count", "cnf", "dnf", "nnf")
_MOST_VARIABLES, _MOST_SIGNS = 5, 40
_SHARE_OF_CASES = 0.2  # so that the engines keep most of a campaign's time
_TAPS = 30
_POINTS = 100
# All that can be wrong with a run whose steps were each accepted.
_UNFINISHED = (None, "stopped-early", "missing-verdict", "missed-model")


def tap_checks(case: FormulaCase) -> Iterator[Check]:
    chance, names = case.chance("taps"), variables_of(case.formulas)
    is_small = 0 < len(names) <= _MOST_VARIABLES and not has_more_nodes(case.formulas, _MOST_SIGNS)
    if chance.random() > _SHARE_OF_CASES or not is_small:
        return
    spec: Fields = {"query": chance.choice(_FORMS)}
    if chance.random() < 0.7:
        spec = {"query": "sat", "engine": chance.choice(course_engines()), "show_clauses": True}
    level = chance.choice(LEVELS)
    options = " ".join(f"{key}={value}" for key, value in (spec | level).items())
    spec["input"] = str(show(conjunction(case.formulas)))
    yield Check("taps", partial(tap_at_random, spec, level, chance), options)


def tap_at_random(
    spec: Fields,
    level: Mapping[str, bool],
    chance: Random,
    taps: int = _TAPS,
    watch: Callable[[str, Mark], None] = lambda answer, mark: None,
) -> Outcome:
    """`watch` is shown each answer that the taps make, with its mark."""
    sheet = Sheet([Item("one", specs.posed(spec).exercise, Fraction(_POINTS))])
    (item,) = homework.for_the_page(sheet, level["feedback"])["items"]
    draw = partial(_call, "work", spec=item["spec"], **level)
    shown, marked = draw(answer=""), {""}
    for _ in range(taps):
        answer = shown["answer"]
        if typed := _typed(shown, spec, chance):
            shown = draw(answer=typed)
        else:
            shown = draw(answer=answer, tap=_tap(shown, chance))
        if shown["shape"] == "typed":
            raise _failure(Message("the buttons cannot show what they made"), shown["answer"])
        if shown["answer"] not in marked:
            marked.add(shown["answer"])
            watch(shown["answer"], _one_mark(sheet, item, level, shown))
    return "right"


def _call(name: str, /, **arguments: object) -> Fields:
    reply: Fields = json.loads(bridge.call(name, json.dumps({**arguments, "lang": "en"})))
    if "error" in reply:
        raise Failure("crash", Message("the page says: {error}", error=reply["error"]["text"]))
    return reply


def _tap(shown: Fields, chance: Random) -> Fields:
    if shown["shape"] == "form":
        rows = [row for part in shown["parts"] for row in (part, *part.get("rows", ()))]
        groups = [row.get("buttons", []) if isinstance(row, dict) else row for row in rows]
    elif shown["is_over"] or chance.random() < 0.03:
        return {"undo": True}
    else:
        groups = [shown["choices"]] * 8 + [shown["rules"]] * 2 + [shown["finish"]]
        groups += [shown["clauses"]] * (12 if shown["wants_clauses"] else 1)
        groups += [[each for each in shown["choices"] if each["main"]]] * 4
    taps = [[each["tap"] for each in group if "tap" in each] for group in groups]
    return chance.choice(chance.choice(list(filter(None, taps)) or [[{}]]))


def _typed(shown: Fields, spec: Fields, chance: Random) -> str | None:
    """What the page keeps after some typing, for a form that has boxes and no buttons."""
    if not shown.get("is_typed_anyway"):
        return None
    if shown["parts"][0]["part"] == "number":
        return str(chance.randrange(9))
    right = [spec["input"], *(form(spec["input"]).formula for form in (edusat.nnf, edusat.dnf))]
    texts = chance.choices([*right, f"¬({spec['input']})", "", "("], k=chance.randint(1, 3))
    if shown["parts"][0]["part"] == "text" or not any(texts):
        return texts[0] or right[0]
    return json.dumps({"type": "boxes", "texts": texts})


def _one_mark(sheet: Sheet, item: Fields, level: Mapping[str, bool], shown: Fields) -> Mark:
    answer, feedback = shown["answer"], level["feedback"]
    work = [{"name": "one", "answer": answer, "record": item["record"]}]
    saved = _call("hand_in", student="s", work=work, fingerprint=item["digest"], title="")
    mark = _graded(sheet, saved["file"])
    runs.forget()
    (reopened,) = _call("reopen", text=saved["file"], name="", digests=[["one", ""]])["work"]
    again = _call("work", spec=item["spec"], answer=reopened["answer"], **level)
    told = _call("check", spec=item["spec"], answer=answer, feedback=feedback, points=str(_POINTS))
    stored = json.loads(saved["file"])["answers"]["one"]
    checked = _checked(item["spec"], stored if isinstance(stored, str) else json.dumps(stored))
    comparisons = [
        (Message("the pasted text"), _graded(sheet, saved["text"]).points == mark.points),
        (Message("the page after a reload"), _state(again) == _state(shown)),
        (Message("the page"), _tells(told, mark, feedback)),
        ("check", checked == (None if mark.needs_review else (mark.mistake, mark.step))),
    ]
    for way, agrees in comparisons:
        if not agrees:
            raise _failure(Message("{way} disagrees with grade", way=way), answer)
    was_accepted = feedback and shown["shape"] == "run" and mark.mistake != "wrong-clauses"
    if was_accepted and mark.mistake not in ([None] if shown["is_over"] else _UNFINISHED):
        raise _failure(Message("each step was accepted, but the run is wrong"), answer)
    return mark


def _tells(told: Fields, mark: Mark, feedback: bool) -> bool:
    is_refused = told["status"] in ("unreadable", "unmarked")
    if mark.needs_review:  # without feedback a text is only read, and its judge may yet refuse it
        return is_refused or not feedback
    if is_refused or not feedback:
        return not is_refused
    return told["status"] in (mark.status, "unfinished") and told["points"] == number(mark.points)


def _state(shown: Fields) -> object:
    """All that is drawn of the answer, and nothing of a step that is only begun."""
    clauses = [(each["number"], each["html"]) for each in shown.get("clauses", ())]
    return shown["shape"], shown.get("parts"), shown.get("is_over"), clauses


def _graded(sheet: Sheet, text: str) -> Mark:
    work = SheetMatcher(sheet).work_in(handed_in.read_answers(text))
    submission = Submission("s", 1, work.answers, False, work.doubt, work.changed, work.records)
    return grade(sheet, Submissions([submission]), SECONDS_AN_ANSWER).scripts[0].marks["one"]


def _checked(spec: Fields, answer: str) -> tuple[str | None, int | None] | None:
    kind = RUN if spec["ask"] == Ask.STEPS else spec["query"]
    given = spec | {"verdict_only": spec["ask"] == Ask.VERDICT}
    options = {x.name: given[x.name] for x in TASKS[kind].options_of_check() if x.name in given}
    with suppress(InputError):
        result = edusat.check(kind, *specs.arguments_of(spec), answer=answer, **options)
        return result.mistake, result.step
    return None


def _failure(what: Message, answer: str) -> Failure:
    return Failure(
        "wrong-verdict", Message("{what}, for the answer {text}", what=what, text=answer)
    )
