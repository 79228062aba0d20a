import json
from pathlib import Path

import pytest
from delicate_lps import census

from lpcli import write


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
    monkeypatch.setattr("lpcli.refine.second_opinion.SECONDS", 0.0)
    write(census(7), "census.lp")
    assert cli("solve census.lp -o result.json").code == 0
    outcome = cli("verify census.lp result.json")
    assert (outcome.code, outcome.out[:11], "--exact" in outcome.out) == (1, "cannot tell", True)
    cli("solve census.lp --exact -o result.json")
    assert cli("verify census.lp result.json").code == 0


@pytest.mark.parametrize("exact", ["", "--exact"])
def test_verify_warns_that_it_checked_a_relaxation(cli, exact):
    cli(f"solve knapsack.mps {exact} -o result.json")
    outcome = cli(f"verify knapsack.mps result.json {exact}")
    assert (outcome.code, outcome.out[:5]) == (0, "holds")
    assert "only the linear relaxation" in outcome.err
    (warning,) = cli(f"verify knapsack.mps result.json {exact} --json").json["warnings"]
    assert outcome.err == f"warning: {warning}\n"


@pytest.mark.parametrize("arguments", ["knapsack.mps --relax", "diet.lp"])
def test_verify_does_not_warn_of_a_relaxation_that_is_accepted_or_absent(cli, arguments):
    cli(f"solve {arguments} -o result.json")
    outcome = cli(f"verify {arguments} result.json --json")
    assert (outcome.code, outcome.err, outcome.json["warnings"]) == (0, "", [])


def test_verify_passes_on_the_warnings_of_the_reader(cli):
    Path("old.lp").write_bytes(b"Minimize\n caf\xe9\nSubject To\n caf\xe9 >= 1\nEnd\n")
    cli("solve old.lp -o result.json")
    assert "code page" in cli("verify old.lp result.json --relax").err
