"""Every word of an answer is accounted for, and one text has one mark."""

import pytest

import edusat
from edusat.fuzzing import answer_checks as checks
from edusat.fuzzing.cases import FormulaCase
from edusat.reading.parser import parse
from edusat.web.bridge.specs import posed

FORMULAS = ["p -> q", "(p | q) & ~r", "p & ~p", "p | ~p", "~(a <-> b) & (a | c)"]
ANSWERS = [
    pytest.param(spec, text, id=f"{spec['query']} {text}")
    for seed, formula in enumerate(FORMULAS)
    for spec, text in checks.right_answers(FormulaCase("formulas", seed, parse(formula).formulas))
]


@pytest.mark.parametrize(("spec", "right"), ANSWERS)
def test_a_word_a_negation_or_a_cross_never_vanishes(spec, right):
    exercise = posed(spec).exercise
    for place in checks.places(right):
        for piece in checks.WORDS + checks.NEGATIONS + checks.CROSSES:
            checks.require_noticed(exercise, right, place, piece)


@pytest.mark.parametrize(("spec", "right"), ANSWERS[:20])
def test_one_text_has_one_mark(spec, right):
    for markup in checks.MARKUP:
        checks.require_one_mark(spec, markup.format(right))


def test_a_bar_is_a_negation_whichever_way_it_arrives():
    text = 'p &amp; <span style="text-decoration: overline">q</span>'
    assert edusat.check("formula", "p & ~q", answer=text)
    checks.require_one_mark({"query": "formula", "input": "p & ~q"}, text)
