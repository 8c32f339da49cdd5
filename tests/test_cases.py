"""The commands of fixtures/cases, each with its right result. They are model-labelled."""

import json

import pytest
from support import ROOT

CASES = json.loads((ROOT / "fixtures/cases/trust.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['kind']}: {case['args'][-1]}")
def test_nothing_is_guessed_in_silence(cli, case):
    outcome = cli(*case["args"], "--format", "json")
    assert outcome.code in (0, 1, 2), outcome.err
    if outcome.code == 2:
        assert case.get("or_review") or case["or_told"] in outcome.err
        return
    found = outcome.json
    if "or_told" not in case or case["or_told"] not in " ".join(found["warnings"]):
        assert (found["answer"], found.get("step")) == (
            case["answer"],
            case.get("step", found.get("step")),
        )
