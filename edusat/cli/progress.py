"""Signs of life during long work. They go to standard error, and only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from edusat.cli import console
from edusat.deadline import Deadline
from edusat.messages import Message
from edusat.render.document import Text

_QUIET_SECONDS, _SLOW_SECONDS = 0.5, 3.0


class Watch(Deadline):
    """A deadline that also reports on the search, each time that the engine checks it."""

    takes_interrupts = True

    def __init__(self, seconds: float | None, may_be_compiled: bool = False) -> None:
        super().__init__(seconds)
        self.describe: Callable[[], Text] = lambda: Message("Working")
        self._may_be_slow = may_be_compiled
        self._next_report = _QUIET_SECONDS
        self._display = ExitStack()
        self._line: Any = None

    def __enter__(self) -> "Watch":
        return self

    def __exit__(self, *_: object) -> None:
        self._display.close()

    def check(self) -> None:
        super().check()
        if (elapsed := self.elapsed()) < self._next_report:
            return
        self._next_report = elapsed + 0.2
        if self._may_be_slow and elapsed > _SLOW_SECONDS:
            self._may_be_slow = False
            _explain_slowness()
        if console.is_terminal(sys.stderr):
            from rich.live import Live
            from rich.text import Text as Plain

            if self._line is None:
                live = Live(console=_rich_console(), transient=True, auto_refresh=False)
                self._line = self._display.enter_context(live)
            text = console.lines_for(sys.stderr, [f"{elapsed:.0f} s  ", self.describe()])
            self._line.update(Plain(text.rstrip()), refresh=True)


def _explain_slowness() -> None:
    from edusat.engines.fast import COMPILED

    if not COMPILED:
        why = Message(
            "this is slow because the engine runs interpreted; install the wheel for your system,"
            " or reinstall edusat with a C compiler, and it will be many times faster"
        )
        console.warn([why])


def _rich_console() -> Any:
    from rich.console import Console

    return Console(file=sys.stderr)


@contextmanager
def progress_bar(label: Message, total: float | None) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the amount of work that was just done."""
    if not console.is_terminal(sys.stderr):
        yield lambda amount: None
        return
    from rich.progress import Progress

    # No refreshing thread: a command may start worker processes while the bar is shown.
    with Progress(console=_rich_console(), transient=True, auto_refresh=False) as bar:
        task = bar.add_task(console.lines_for(sys.stderr, label).rstrip(), total=total)
        drawn = time.monotonic()

        def advance(amount: float) -> None:
            nonlocal drawn
            bar.advance(task, amount)
            if time.monotonic() - drawn > 0.1:
                drawn = time.monotonic()
                bar.refresh()

        yield advance
