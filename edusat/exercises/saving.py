"""Writing several files together: all of them, or none."""

import os
import re
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from pathlib import Path

from edusat import files
from edusat.errors import InputError
from edusat.messages import Message

_DEVICES = re.compile(r"(?:con|prn|aux|nul|com[0-9]|lpt[0-9])(?:\.|$)", re.I)  # on Windows


def check_targets(paths: Iterable[str | Path], inputs: list[str]) -> None:
    seen = set()
    for path in paths:
        files.require_writable(path)
        files.refuse_overwriting(path, inputs)
        if (real := os.path.normcase(os.path.realpath(path))) in seen:
            raise InputError(Message("two outputs would both be written to {path}", path=str(path)))
        seen.add(real)


def save_all(
    contents: list[tuple[str | Path, bytes]], inputs: list[str], folder: str | None = None
) -> None:
    """No file takes its place until all are written. `folder` is made if it is not there."""
    is_new = folder is not None and not os.path.isdir(folder)
    try:
        if folder is not None and is_new:
            _make_folder(folder)
        check_targets((path for path, _ in contents), inputs)
        with ExitStack() as drafts:
            for path, content in contents:
                # Closed at once: there may be more students than files can be open.
                with drafts.enter_context(files.replacing(path, inputs)) as stream:
                    stream.write(content)
    except BaseException:
        if folder is not None and is_new:
            with suppress(OSError):
                os.rmdir(folder)
        raise


def _make_folder(folder: str) -> None:
    try:
        os.mkdir(folder)
    except OSError as error:
        raise files.cannot_write(folder, error) from None


def file_names(students: Iterable[str]) -> list[str]:
    """A name for each that is safe on every system, and differs by more than letter case."""
    names: list[str] = []
    taken: set[str] = set()
    copies: dict[str, int] = {}
    for student in students:
        name = stem = re.sub(r"[^\w.@-]+", "_", student)[:50].strip("._-") or "student"
        if _DEVICES.match(stem):
            name = stem = "_" + stem
        while name.casefold() in taken:
            copies[stem] = copies.get(stem, 1) + 1
            name = f"{stem}-{copies[stem]}"
        taken.add(name.casefold())
        names.append(name)
    return names
