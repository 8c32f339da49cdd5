"""Ask: how a question is read, its answer, and its worked solution."""

import json
from collections.abc import Callable
from functools import lru_cache
from inspect import signature
from itertools import dropwhile
from typing import Any

import edusat
from edusat.api.report import Report, write_report
from edusat.api.result import Result
from edusat.engines.catalogue import DEFAULT_PROCEDURE, ENGINES
from edusat.engines.engine import Engine
from edusat.engines.options import ALL_MODELS, ENGINE, ENGINE_OPTIONS, SEED, TRACE
from edusat.errors import InputError
from edusat.exercises.exercise import Ask
from edusat.exercises.kinds.kind import Kind
from edusat.exercises.setting import SHOW_CLAUSES
from edusat.messages import Message
from edusat.options import Option
from edusat.queries import question as questions
from edusat.queries.standard import SAT
from edusat.reading.arguments import NOTATION
from edusat.render import statement
from edusat.render.document import Block, Heading, Listing, Paragraph, Player
from edusat.render.formats.html import write_blocks
from edusat.render.output import Style
from edusat.render.results import result_document
from edusat.render.verdict import verdict
from edusat.web.bridge.specs import Spec, arguments_of, kind_of, typed_values
from edusat.web.bridge.texts import described, sentence

EXPLAIN = Option("explain", "", bool)
MOST_CLAUSES_BY_HAND = 100
_VIEW = "all"


def function_for(kind: Kind) -> Callable[..., Report] | None:
    """The public function that answers it. Some kinds are only ever exercises."""
    name = kind.query.name
    return getattr(edusat, name) if name in edusat.__all__ else None


def options_for(kind: Kind) -> list[Option]:
    """Those that do not depend on the engine."""
    function = function_for(kind)
    keywords = signature(function).parameters if function else {}
    return [*(each for each in (*kind.options, EXPLAIN) if each.name in keywords), NOTATION]


def has_trace(kind: Kind, engine: Engine) -> bool:
    return engine.honours(ALL_MODELS if kind.query.counts_models else TRACE)


def read(spec: Spec, lang: str) -> dict[str, Any]:
    """While the question is typed, a box that is still empty is no error."""
    query = kind_of(spec).query
    texts = [str(spec.get(argument.key, "")).strip() for argument in query.arguments]
    if not any(texts):
        return {"html": ""}
    try:
        question = questions.ask(query, *arguments_of(spec), notation=_notation(spec))
    except InputError as error:
        found = described(error, lang)
        if all(texts):
            keys = {argument.name.text(lang): argument.key for argument in query.arguments}
            return {"error": found, "key": keys.get(found.get("source", ""))}
        return _read_so_far(spec, texts, lang)
    return {"html": write_blocks([*statement.echo(question), *_doubts(question, lang)], lang)}


def _read_so_far(spec: Spec, texts: list[str], lang: str) -> dict[str, Any]:
    place, text = next((place, text) for place, text in enumerate(texts) if text)
    try:
        question = questions.ask(SAT, text, notation=_notation(spec))
    except InputError as error:
        return {"error": described(error, lang), "key": kind_of(spec).query.arguments[place].key}
    return {"html": write_blocks([*statement.echo(question), *_doubts(question, lang)], lang)}


def _doubts(question: questions.Question, lang: str) -> list[Block]:
    return [Paragraph(sentence(each, lang), "unknown") for each in question.warnings]


def _notation(spec: Spec) -> str | None:
    notation: str | None = NOTATION.read(spec.get(NOTATION.name) or None)
    return notation


def _report(spec: Spec, trace: bool = True) -> Report:
    return _answered(json.dumps(spec, sort_keys=True), trace)


@lru_cache(maxsize=2)
def _answered(text: str, trace: bool) -> Report:
    spec = json.loads(text)
    kind = kind_of(spec)
    function = function_for(kind)
    if function is None:
        raise InputError(Message("'{query}' can only be an exercise", query=kind.query.name))
    options = typed_values(options_for(kind), spec)
    if Ask.STEPS in kind.asks:
        options |= typed_values((ENGINE, *ENGINE_OPTIONS, SEED), spec)
        engine = ENGINES[options.get(ENGINE.name, DEFAULT_PROCEDURE)]
        options[TRACE.name] = has_trace(kind, engine)
    elif TRACE.name in signature(function).parameters:
        options[TRACE.name] = trace
    return function(*arguments_of(spec), **options)


def ask(spec: Spec, lang: str) -> dict[str, Any]:
    """The answer alone, which is quick to draw."""
    kind = kind_of(spec)
    report = _report(spec, trace=Ask.STEPS in kind.asks)
    echo: list[Block]
    if isinstance(report, Result):
        findings = report._findings
        echo, answer = statement.echo(findings.question), verdict(findings)
        has_player = bool(findings.settings.trace and findings.run and findings.run.steps)
        exercise = _run_to_practise(spec, report)
    else:
        blocks = report._document().blocks
        echo = [block for block in blocks[:1] if isinstance(block, Listing)]
        answer, has_player = blocks[len(echo) :], False
        exercise = {**spec, "query": kind.query.name}
    question = questions.ask(kind.query, *arguments_of(spec), notation=_notation(spec))
    echo += _doubts(question, lang)
    return {
        "query": kind.query.name,
        "title": kind.query.title.text(lang),
        "echo_html": write_blocks(echo, lang),
        "verdict_html": write_blocks(answer, lang),
        "has_player": has_player,
        "exercise": exercise,
    }


def _run_to_practise(spec: Spec, result: Result) -> dict[str, Any] | None:
    settings, query = result._findings.settings, result._findings.question.query
    problem = result._findings.problem
    is_small = problem is not None and len(problem.clauses) <= MOST_CLAUSES_BY_HAND
    if not (settings.record.procedure and settings.trace and is_small):
        return None
    run = {"query": query.name, "engine": settings.engine, "ask": str(Ask.STEPS)}
    return {**spec, **run, SHOW_CLAUSES.name: True}


def explain(spec: Spec, lang: str) -> dict[str, Any]:
    """The worked solution, without the question and the answer that the page already shows."""
    report = _report(spec)
    if isinstance(report, Result):
        blocks = result_document(report._findings, _VIEW).blocks
        headings = [place for place, each in enumerate(blocks) if isinstance(each, Heading)]
        blocks = blocks[headings[0] : headings[-1]] if headings else []
    else:
        blocks = list(
            dropwhile(lambda each: not isinstance(each, Heading), report._document().blocks)
        )
    return {"html": write_blocks(blocks, lang)}


def play(spec: Spec, lang: str) -> dict[str, Any]:
    report = _report(spec)
    assert isinstance(report, Result)
    blocks = result_document(report._findings, player=True).blocks
    return {"html": write_blocks([each for each in blocks if isinstance(each, Player)], lang)}


def latex(spec: Spec, lang: str) -> dict[str, Any]:
    return {"text": write_report(_report(spec), Style("latex", lang, view=_VIEW))}
