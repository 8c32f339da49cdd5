import io
import os
import signal
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from support import Outcome

import edusat as package

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def benchmarks():
    """The folder of public DIMACS files, which is not part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "benchmarks"
    if not folder.is_dir():
        pytest.skip("the public DIMACS files are not in ../shared/benchmarks")
    return folder


def pytest_sessionstart(session):
    """The tests expect English, and must not run a compiled module older than its source."""
    for name in ("LC_ALL", "LC_MESSAGES", "LANGUAGE"):
        os.environ.pop(name, None)
    os.environ.update(LANG="C.UTF-8", EDUSAT_DEBUG="1")
    # A shell makes a background job ignore Ctrl-C, and the commands under test would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    folder = Path(package.__file__).parent
    if (folder.parent / "setup.py").exists():
        for built in [*folder.rglob("*.so"), *folder.rglob("*.pyd")]:
            source = built.with_name(built.name.split(".")[0] + ".py")
            if source.exists() and source.stat().st_mtime > built.stat().st_mtime:
                session.config.issue_config_time_warning(
                    UserWarning(f"{built.name} is stale: python setup.py build_ext --inplace"), 2
                )


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command in this process."""
    from edusat.cli.main import run

    def call(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"))
        code = run(list(map(str, arguments)))
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture(autouse=True)
def nothing_is_swallowed(monkeypatch):
    """A `noexcept` method cannot raise: in the bounds-checked build it only reports the error."""
    swallowed = []
    monkeypatch.setattr(sys, "unraisablehook", swallowed.append)
    yield
    assert not [(report.object, report.exc_value) for report in swallowed]
