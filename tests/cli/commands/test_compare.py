from pathlib import Path

import pytest


def test_each_method_and_rule_has_its_own_result(cli):
    settings = "--method simplex --method pc --pivot dantzig --pivot bland"
    outcome = cli(f"compare klee-minty.lp {settings} --no-presolve --no-scale --json")
    results = outcome.json["results"]
    assert (outcome.code, list(results)) == (0, ["simplex:dantzig", "simplex:bland", "pc"])
    assert results["simplex:dantzig"]["iterations"] == 15 != results["simplex:bland"]["iterations"]


@pytest.mark.parametrize(("model", "has_plane"), [("polygon.lp", True), ("transport.mps", False)])
def test_one_plot_shows_every_method_and_the_paths_of_two_variables(cli, model, has_plane):
    assert cli(f"compare {model} --method karmarkar --method dual-simplex --plot p.svg").code == 0
    picture = Path("p.svg").read_text("utf-8")
    assert picture.count(">karmarkar<") == picture.count(">dual-simplex<") == 1 + has_plane
    assert ("feasible region" in picture) == has_plane


@pytest.mark.parametrize(("arguments", "code"), [("infeasible.lp", 3), ("polygon.lp --max-iter 0", 5)])
def test_a_solve_without_an_optimum_is_drawn_too(cli, arguments, code):
    assert cli(f"compare {arguments} --plot p.png").code == code
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


def test_a_rule_that_no_method_takes_is_refused(cli):
    outcome = cli("compare polygon.lp --method pc --pivot bland")
    assert (outcome.code, "not of pc" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    ("rules", "labels"),
    [("--pivot bland --pivot dantzig", ["auto:bland", "auto:dantzig"]), ("--pivot bland", ["auto"])],
)
def test_a_batch_compares_pivot_rules_too_and_keeps_the_label_of_a_single_one(cli, rules, labels):
    assert cli(f"batch diet.lp {rules} --csv t.csv").code == 0
    assert [line.split(",")[1] for line in Path("t.csv").read_text().splitlines()[1:]] == labels
