"""The clause-to-variable ratios that an experiment visits."""

import math

from edusat.errors import InputError
from edusat.messages import Message

MOST_RATIOS = 1_000
MOST_CLAUSES = 1_000_000


def usual_ratios(width: int) -> str:
    """A range around the threshold, which about doubles with each further literal."""
    step = 0.2 * 2 ** (width - 3)
    return "0.5:3:0.1" if width == 2 else f"{10 * step}:{35 * step}:{step}"


def clause_counts(ratios: str, variables: int) -> list[int]:
    """For "3:6:0.5" (from, to, step), "4,4.3,5", or both with commas between; without repeats."""
    try:
        values = [ratio for part in ratios.split(",") for ratio in _expanded(part)]
    except ValueError:
        raise InputError(
            Message(
                "--ratios cannot be '{value}'; write from:to:step, as in 3:6:0.25, or a list, as in"
                " 4,4.3,5",
                value=ratios,
            )
        ) from None
    if len(values) > MOST_RATIOS:
        raise InputError(Message("--ratios is past the limit of {limit} ratios", limit=MOST_RATIOS))
    if max(values) * variables > MOST_CLAUSES:
        raise InputError(
            Message("a problem would be past the limit of {limit} clauses", limit=MOST_CLAUSES)
        )
    return sorted({round(ratio * variables) for ratio in values})


def _expanded(part: str) -> list[float]:
    numbers = list(map(float, part.split(":")))
    if not all(0 <= number < math.inf for number in numbers):
        raise ValueError(part)
    if len(numbers) == 1:
        return numbers
    first, last, step = numbers
    if last < first or not step:
        raise ValueError(part)
    # The margin keeps the last ratio, which rounding may put a hair past the end.
    steps = int(min((last - first) / step + 1e-9, MOST_RATIOS))
    return [first + place * step for place in range(steps + 1)]
