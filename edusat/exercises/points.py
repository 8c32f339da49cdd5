"""From a judgement to points, in the same way for the page and for `grade`."""

from collections.abc import Mapping
from fractions import Fraction
from math import floor

from edusat.exercises.judging.judgement import Judgement


def points_for(
    judgement: Judgement, most: Fraction, credit: Mapping[str, Fraction]
) -> tuple[str, Fraction]:
    """The status, and the points. `credit` has the shares that the sheet gives to mistakes."""
    if judgement.mistake is None:
        return "right", most
    share = credit[judgement.mistake] if judgement.mistake in credit else judgement.credit()
    # Rounded down, so that a wrong answer never reaches the full mark by rounding.
    points = Fraction(floor(share * most * 100), 100)
    return "partial" if points else "wrong", points
