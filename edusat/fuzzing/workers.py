"""Worker processes that can be stopped at any moment, each with all that it has started.

The standard pools cannot stop one task, or say which task killed a worker. A worker here is a
fresh interpreter in a process group of its own, so Ctrl-C reaches the main process alone.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar

from edusat.errors import EdusatError, SelfCheckError
from edusat.messages import Message

T = TypeVar("T")

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_TASKS_AHEAD = 200  # for each worker, while the result that is due keeps the others waiting
_SECONDS_BETWEEN_LOOKS = 0.05

_to_main: IO[bytes] | None = None


@dataclass
class Stopped:
    """In place of a result: the worker ran out of time or, if there is an exit code, died."""

    note: Any  # what the task had last announced
    exit_code: int | None


def announce(note: object) -> None:
    """Say what a task is about to do, and start the clock for it. Only a worker is listened to."""
    if _to_main:
        _send(_to_main, ("note", note))


class Workers:
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, int] = {}  # with the place of its task
        self._events: SimpleQueue[tuple[_Worker, str, Any]] = SimpleQueue()

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        for worker in [*self._idle, *self._busy]:
            worker.stop()

    def run(
        self, tasks: Iterable[Callable[[], T]], timeout: float | None = None
    ) -> Iterator[T | Stopped]:
        """The result of each task, in the order of the tasks. They must be picklable."""
        while self._busy:  # with tasks of an earlier call, whose results nobody wants
            self._busy.popitem()[0].stop()
        waiting = enumerate(tasks)
        results: dict[int, T | Stopped] = {}
        due = 0
        while True:
            while len(self._busy) < self._jobs and len(results) < _TASKS_AHEAD * self._jobs:
                if (numbered := next(waiting, None)) is None:
                    break
                worker = self._idle.pop() if self._idle else _Worker(self._events)
                self._busy[worker] = numbered[0]
                worker.begin(numbered[1])
            if due in results:
                yield results.pop(due)
                due += 1
            elif self._busy:
                results.update(self._finished(timeout))
            else:
                return

    def _finished(self, timeout: float | None) -> Iterator[tuple[int, Any]]:
        with suppress(Empty):
            worker, event, content = self._events.get(timeout=_SECONDS_BETWEEN_LOOKS)
            if worker not in self._busy:
                return
            if event == "note":
                worker.note, worker.announced = content, time.monotonic()
            elif event == "result":
                self._idle.append(worker)
                yield self._busy.pop(worker), content
            elif event == "error":
                raise content
            else:
                yield self._busy.pop(worker), Stopped(worker.note, worker.stop(grace=1))
        if timeout is not None and self._events.empty():
            for worker in list(self._busy):
                if worker.note is not None and time.monotonic() - worker.announced > timeout:
                    worker.stop()
                    yield self._busy.pop(worker), Stopped(worker.note, None)


class _Worker:
    def __init__(self, events: "SimpleQueue[tuple[_Worker, str, Any]]") -> None:
        self.note: object = None
        self.announced = 0.0
        own_group: dict[str, Any] = {"process_group": 0}
        if sys.platform == "win32":
            own_group = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            **own_group,
        )
        threading.Thread(target=self._listen, args=[events], daemon=True).start()

    def _listen(self, events: "SimpleQueue[tuple[_Worker, str, Any]]") -> None:
        assert self._process.stdout
        with self._process.stdout as stream:
            for event, content in _received(stream):
                events.put((self, event, content))
        events.put((self, "end", None))

    def begin(self, task: object) -> None:
        assert self._process.stdin
        self.note = None
        with suppress(OSError):  # if it has died, the listener says so
            _send(self._process.stdin, task)

    def stop(self, grace: float = 0) -> int:
        assert self._process.stdin
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(grace)
        _kill_with_children(self._process.pid)
        self._process.kill()
        with suppress(OSError):
            self._process.stdin.close()
        return self._process.wait()


def _kill_with_children(worker: int) -> None:
    with suppress(OSError):
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(worker)], capture_output=True)
        else:
            os.killpg(worker, signal.SIGKILL)


def _send(stream: IO[bytes], content: object) -> None:
    stream.write(pickle.dumps(content))
    stream.flush()


def _received(stream: IO[bytes]) -> Iterator[Any]:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(stream)


def serve() -> None:
    """The life of a worker."""
    global _to_main
    _to_main = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # a stray print would garble the results
    tasks: SimpleQueue[Callable[[], object]] = SimpleQueue()

    def listen() -> None:
        try:
            for task in _received(os.fdopen(os.dup(0), "rb")):
                tasks.put(task)
        finally:  # the main process was killed, and cannot clear up
            _kill_with_children(os.getpid())
            os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            _send(_to_main, _outcome(tasks.get()))
    os._exit(1)


def _outcome(task: Callable[[], object]) -> tuple[str, object]:
    try:
        return "result", task()
    except EdusatError as error:
        return "error", error
    except Exception as error:
        return "error", SelfCheckError(Message("a worker failed with {error}", error=repr(error)))
