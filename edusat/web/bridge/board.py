"""What the page draws of a tapped run: the clauses, the buttons, and the table, tree or graph."""

from itertools import pairwise
from typing import Any

from edusat.engines.course.assignment import OPEN
from edusat.engines.run import Run
from edusat.exercises.answers.steps import step_text
from edusat.exercises.limits import RUN_STEPS
from edusat.logic.notation import Math
from edusat.messages import Message
from edusat.render.document import (
    Block,
    Heading,
    Line,
    Listing,
    Paragraph,
    Styled,
    Table,
    Text,
    Tree,
)
from edusat.render.formats.html import inline, write_blocks
from edusat.render.narration.scene import braced
from edusat.render.narration.search import STATES
from edusat.render.trace import run_blocks
from edusat.web.bridge.buttons import Button, drawn
from edusat.web.bridge.desks.desk import Draft, toggled
from edusat.web.bridge.own_clauses import ADD_CLAUSES
from edusat.web.bridge.runs import TappedRun
from edusat.web.bridge.texts import sentence

FINISH = "finish"  # in a draft, in the place of a rule
_TITLES = {
    "graph": Message("Graph"),
    "table": Message("Table"),
    "tree": Message("Tree"),
    "steps": Message("Steps"),
}


def board(run: TappedRun, view: str | None, lang: str) -> dict[str, Any]:
    prompt, views = run.prompt, _views(run)
    nodes = prompt.nodes if prompt else []
    if nodes:
        view = "graph"
    elif view not in views:
        view = "table" if run.is_over and "table" in views else views[0]
    text, choices = _question(run)
    return {
        "shape": "run",
        "is_over": run.is_over,
        "has_draft": bool(run.draft.rule),
        "said_html": write_blocks(run.said, lang),
        "summary": [
            {"label_html": inline(line.label, lang), "html": inline(line.body, lang)}
            for line in ([] if run.draft.rule == ADD_CLAUSES else run.desk.summary())
        ],
        "clauses": [_clause(run, number, lang) for number in run.desk.clauses],
        "wants_clauses": bool(prompt and prompt.wants_clauses),
        "can_cross_out": run.desk.has_states and not run.is_guided,
        "prompt_html": inline(text, lang),
        "choices": drawn(choices, lang),
        "rules": drawn(_rules(run, lang), lang),
        "finish": drawn(_finish(run), lang),
        "nodes": drawn(nodes, lang),
        "views": [{"name": name, "title": _TITLES[name].text(lang)} for name in views],
        "view": view,
        "view_html": write_blocks(_view(run, view), lang),
    }


def _question(run: TappedRun) -> tuple[Text, list[Button]]:
    if run.draft.rule == FINISH:
        buttons = [Button(_verdict(each), {"verdict": each}) for each in (True, False)]
        return Message("What does the run show about the clauses?"), buttons
    if run.prompt:
        return run.prompt.text, run.prompt.buttons
    if run.verdict is not None:
        return Message("Your verdict: {verdict}.", verdict=_verdict(run.verdict)), []
    if run.draft.clauses:
        return Message("Choose the rule for clause {number}.", number=run.draft.clauses[0]), []
    return Message("Choose a rule for the next step."), []


def _verdict(consistent: bool) -> Message:
    return Message("consistent") if consistent else Message("inconsistent")


def _rules(run: TappedRun, lang: str) -> list[Button]:
    """A clause that was tapped first goes with the rule."""
    if run.is_over or run.draft.rule == ADD_CLAUSES:
        return []
    draft, buttons = run.draft, []
    chosen = [] if draft.rule else draft.clauses
    if run.can_add_clauses:
        buttons.append(Button(Message("Add a clause"), Draft(ADD_CLAUSES).tap(), False))
    rules = run.desk.procedure.rules
    for rule in rules if len(rules) > 1 else ():
        tap = Draft(rule.name, chosen if "clause" in rule.fields else []).tap()
        is_on = draft.rule == rule.name
        buttons.append(Button(sentence(rule.word, lang), Draft().tap() if is_on else tap, is_on))
    return buttons


def _finish(run: TappedRun) -> list[Button]:
    if run.is_over or run.draft.rule == ADD_CLAUSES:
        return []
    is_on = run.draft.rule == FINISH
    return [Button(Message("Finish"), Draft("" if is_on else FINISH).tap(), is_on)]


def _clause(run: TappedRun, number: int, lang: str) -> dict[str, Any]:
    desk, draft = run.desk, run.draft
    is_on = number in draft.clauses
    if run.prompt and run.prompt.wants_clauses:
        tap = draft.tap(clauses=toggled(draft.clauses, number))
    else:
        tap = Draft(clauses=[] if is_on else [number]).tap()
    shows_state = desk.has_states and (run.is_guided or (run.is_over and bool(run.session)))
    state = desk.state(number) if shows_state else OPEN
    true = set(desk.true_literals() if shows_state else ())

    def shown(literal: int) -> Text:
        if literal in true:
            return Styled("strong", desk.problem.show(literal))
        is_false = -literal in true
        return (
            Styled("struck", desk.problem.show(literal)) if is_false else desk.problem.show(literal)
        )

    clause = desk.clauses[number]
    word: Text = desk.remark(number) if state == OPEN else STATES[state]
    if number == desk.conflict:
        word, state = Message("conflict"), "contradicted"
    button = Button(braced(map(shown, clause)) if clause else Math("□"), tap, is_on)
    width = len(str(desk.problem.show_clause(clause)))
    about = {"number": number, "state": state, "word": sentence(word, lang), "width": width}
    return button.drawn(lang) | about


def _views(run: TappedRun) -> list[str]:
    """The course's table and tree tell the states of the clauses, so they are help."""
    is_told = run.session is not None and (run.is_guided or run.is_over)
    names = ["graph"] if run.desk.graph() else []
    return [*names, "table", "tree", "steps"] if is_told else [*names, "steps"]


def _view(run: TappedRun, name: str) -> list[Block]:
    nothing: list[Block] = [Paragraph(Message("It will grow with your steps."), "note")]
    if name == "graph":
        graph = run.desk.graph()
        return [graph] if graph and graph.vertices else nothing
    if name == "steps" or not run.session:
        texts = [step_text(step, run.desk.procedure) for step in run.steps]
        texts += [] if run.verdict is None else [_verdict(run.verdict)]
        return [Listing([Line(*each) for each in enumerate(texts, 1)])] if texts else nothing
    moves = run.session.replay.moves
    so_far = Run(run.exercise.problem, run.exercise.settings, steps=moves, step_count=len(moves))
    blocks = run_blocks(so_far, name, RUN_STEPS)
    drawings: list[Block] = []
    for before, block in pairwise(blocks):
        if isinstance(block, Table | Tree):
            if drawings and isinstance(before, Heading):
                drawings.append(Paragraph(before.text, "note"))
            drawings.append(block)
    return drawings or nothing
