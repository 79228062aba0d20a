import json
from pathlib import Path

import pytest

import lpcli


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


def test_explain_an_optimum(cli):
    model, outcome = lpcli.read("diet.lp"), cli("explain diet.lp")
    assert (outcome.code, outcome.err) == (0, "")
    assert all(name in outcome.out for name in model.row_names + model.column_names)
    assert "The first 1 of" in cli("explain diet.lp --top 1").out
    assert "The first" not in cli("explain diet.lp --top 1 --all").out
    ranging = json.loads(cli("explain diet.lp --json").out)["ranging"]
    assert (tuple(ranging["costs"]), tuple(ranging["rhs"])) == (model.column_names, model.row_names)


def test_explain_a_conflict_and_write_it(cli):
    assert "lpcli explain infeasible.lp" in cli("solve infeasible.lp").out
    outcome = cli("explain infeasible.lp -o conflict.lp")
    assert outcome.code == 3
    assert "2 x + y <= 4" in outcome.out
    assert "0.3333333 in all" in outcome.out.replace("\n", " ")
    assert lpcli.solve(lpcli.read("conflict.lp")).status == "infeasible"
    conflict = json.loads(cli("explain infeasible.lp --json").out)["conflict"]
    assert (conflict["rows"], conflict["bounds"]) == (["first", "second", "demand"], [])


def test_explain_a_runaway(cli):
    assert "lpcli explain unbounded.lp" in cli("solve unbounded.lp").out
    outcome = cli("explain unbounded.lp -o conflict.lp")
    assert outcome.code == 4
    assert "rises by 2" in outcome.out.replace("\n", " ")
    assert "not written" in outcome.err
    assert not Path("conflict.lp").exists()


@pytest.mark.parametrize("output", ["infeasible.lp", "conflict.txt", "absent/conflict.lp"])
def test_explain_refuses_a_bad_output_before_it_solves(output, cli):
    outcome = cli(f"explain infeasible.lp -o {output}")
    assert (outcome.code, outcome.out) == (2, "")


def test_explain_at_a_limit(cli):
    assert cli("explain diet.lp --method pc --max-iter 1").code == 5
    assert cli("explain diet.lp --time-limit 0 --json").code == 5
