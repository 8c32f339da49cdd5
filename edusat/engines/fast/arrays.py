"""Making and enlarging the flat arrays that hold all of the solver's data.

An array is a typed view of a block of memory, at first all zeros. It cannot change its length: to
grow, it is replaced by a longer copy.
"""

import mmap
import sys
from contextlib import suppress
from typing import TypeVar, cast

Array = TypeVar("Array", "memoryview[int]", "memoryview[float]")

# Indexes into the arrays are themselves stored as 32-bit integers.
LONGEST = 2**31 - 1

_LARGE_BLOCK = 2**20
_HUGE_PAGE = 2**21


def integers(length: int = 0) -> "memoryview[int]":
    return _block(length, 4).cast("i")


def small_integers(length: int = 0) -> "memoryview[int]":
    return _block(length, 1).cast("b")


def large_integers(length: int = 0) -> "memoryview[int]":
    return _block(length, 8).cast("q")


def reals(length: int = 0) -> "memoryview[float]":
    return _block(length, 8).cast("d")


def grown(old: Array, length: int) -> Array:
    """A copy of `old`, padded with zeros to at least `length` items.

    It is at least twice as long, so that growing item by item takes linear time in all.
    """
    view = memoryview(old)
    length = max(length, min(2 * len(view) + 16, LONGEST))
    new = _block(length, view.itemsize)
    new[: view.nbytes] = view.cast("B")
    return cast(Array, new.cast(view.format))  # type: ignore[call-overload]


def _block(length: int, item_size: int) -> memoryview:
    if length > LONGEST:
        raise MemoryError("the formula needs an array of more than 2**31 items")
    size = length * item_size
    if size < _LARGE_BLOCK:
        return memoryview(bytearray(size))
    # A page of mapped memory costs nothing until it is written to, so spare room is free.
    try:
        block = mmap.mmap(-1, size + -size % _HUGE_PAGE, access=mmap.ACCESS_COPY)
    except OSError as error:
        raise MemoryError(f"cannot get {size} bytes") from error
    # Propagation jumps all over these arrays, and the processor finds a huge page more quickly.
    if sys.platform == "linux":
        with suppress(AttributeError, OSError):
            block.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(block)[:size]
