"""Making and enlarging the flat arrays that hold all of the solver's data.

Compiled code sees an array as a typed memory view, which cannot change its length. To grow, it is
replaced by a longer copy.
"""

from array import array
from typing import Any, TypeVar

Item = TypeVar("Item", int, float)

# Indexes into the arrays are themselves stored as 32-bit integers.
LONGEST = 2**31 - 1


def integers(length: int = 0) -> "array[int]":
    return array("i", [0]) * _checked(length)


def small_integers(length: int = 0) -> "array[int]":
    return array("b", [0]) * _checked(length)


def large_integers(length: int = 0) -> "array[int]":
    return array("q", [0]) * _checked(length)


def reals(length: int = 0) -> "array[float]":
    return array("d", [0.0]) * _checked(length)


def grown(old: "array[Item]", length: int) -> "array[Item]":
    """A copy of `old`, padded with zeros to at least `length` items.

    It is at least half as long again, so that growing item by item takes linear time in all.
    """
    view = memoryview(old)
    length = max(_checked(length), min(len(view) * 3 // 2 + 16, LONGEST))
    new: array[Any] = array(view.format, [0]) * length
    memoryview(new)[: len(view)] = view
    return new


def _checked(length: int) -> int:
    if length > LONGEST:
        raise MemoryError("the formula needs an array of more than 2**31 items")
    return length
