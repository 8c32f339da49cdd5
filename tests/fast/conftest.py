import sys

import pytest


@pytest.fixture(autouse=True)
def nothing_is_swallowed(monkeypatch):
    """A `noexcept` method cannot raise: in the bounds-checked build it only reports the error."""
    swallowed = []
    monkeypatch.setattr(sys, "unraisablehook", swallowed.append)
    yield
    assert not [(report.object, report.exc_value) for report in swallowed]
