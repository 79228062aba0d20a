import json
from pathlib import Path

import pytest

import lpcli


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


def test_explain_an_unbounded_direction(cli):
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
