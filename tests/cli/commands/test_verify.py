import json
from pathlib import Path

import pytest


def test_an_exact_result_is_shown_stored_and_verified(cli):
    solved = cli("solve workshop.mps --exact -o result.json")
    assert "proved in rational arithmetic" in solved.out
    assert cli("verify workshop.mps result.json").out.startswith("holds: optimal")
    assert json.loads(cli("verify workshop.mps result.json --exact --json").out)["holds"] is True


def test_verify_names_what_was_changed(cli):
    fields = json.loads(cli("solve diet.lp --json").out)
    name = next(iter(fields["values"]))
    fields["values"][name] = -1
    Path("result.json").write_text(json.dumps(fields))
    outcome = cli("verify diet.lp result.json")
    assert outcome.code == 1
    assert f"column {name} is outside its bounds" in outcome.out
    assert cli("verify workshop.mps result.json").code == 1


def test_verify_needs_the_sense_that_was_solved(cli):
    cli("solve workshop.mps --minimize -o result.json")
    assert cli("verify workshop.mps result.json").code == 1
    assert cli("verify workshop.mps result.json --minimize").code == 0


@pytest.mark.parametrize(
    "content", [None, b"", b"[1]", b"{\n,", b"\xff\xfe\xfd", b"[" * 10**5, b'{"status": 1, "schema": 9}'], ids=range(7)
)
def test_verify_refuses_what_is_no_result(content, cli):
    if content is not None:
        Path("result.json").write_bytes(content)
    outcome = cli("verify diet.lp result.json")
    assert (outcome.code, outcome.err[:12]) == (2, "result.json:")


def test_verify_says_when_it_cannot_tell(cli, monkeypatch):
    monkeypatch.setattr("lpcli.pipeline.ladder.second_opinion.SECONDS", 0.0)
    Path("late.lp").write_text("Minimize\n b - a\nSubject To\n b - a >= 0.5\nBounds\n a >= 1e12\nEnd\n")
    assert cli("solve late.lp -o result.json").code == 0
    outcome = cli("verify late.lp result.json")
    assert (outcome.code, outcome.out[:11], "--exact" in outcome.out) == (1, "cannot tell", True)
    cli("solve late.lp --exact -o result.json")
    assert cli("verify late.lp result.json").code == 0
