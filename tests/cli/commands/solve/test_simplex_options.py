from pathlib import Path

import pytest

from lpcli.cli.commands.solve import tableaux
from lpcli.cli.display import summary
from lpcli.pipeline.catalogue import PIVOT_RULES


def words(text):
    return [line.split() for line in text.splitlines()]


@pytest.mark.parametrize("rule", PIVOT_RULES)
def test_each_pivot_rule_is_listed_and_runs(cli, rule):
    assert rule in cli("methods").out
    assert cli(f"solve workshop.mps -q --pivot {rule}").out == "optimal 4000\n"


def test_the_summary_names_the_stages(cli):
    assert "crossover" in cli("solve blend.mps --method pc --crossover").out
    assert "crossover" not in cli("solve blend.mps --method pc").out


def test_a_basis_file_can_be_read_and_replaced_in_one_run(cli):
    cli("solve blend.mps --write-basis x.bas")
    assert cli("solve blend.mps --json --read-basis x.bas --write-basis x.bas").json["iterations"] == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--method pc --write-basis x.bas", "add --crossover"),
        ("--no-crossover --write-basis x.bas", "add --crossover"),
        ("--write-basis blend.mps", "already reads"),
        ("--read-basis x.bas --log x.bas", "already reads"),
        ("--read-basis x.bas --method pc", "cannot start from a basis"),
        ("--read-basis x.bas", "x.bas: no such file"),
        ("--tableau --method pc", "pc makes none"),
    ],
)
def test_what_cannot_work_is_refused_before_the_solve(cli, options, cause):
    outcome = cli(f"solve blend.mps {options}")
    assert (outcome.code, outcome.out) == (2, "")
    assert cause in outcome.err


def test_without_a_basis_the_old_file_stays(cli):
    Path("x.bas").write_text("old")
    outcome = cli("solve overbooked.mps -q --write-basis x.bas")
    assert (outcome.code, Path("x.bas").read_text()) == (3, "old")
    assert "x.bas was not written" in outcome.err


@pytest.mark.parametrize(("extension", "start"), [("csv", "kind,name,"), ("sol", "Model status\n")])
@pytest.mark.parametrize("limit", ["", "--time-limit 0"])
def test_the_extension_chooses_the_format(cli, extension, start, limit):
    cli(f"solve blend.mps -o x.{extension} {limit}")
    assert Path(f"x.{extension}").read_text().startswith(start)


def test_the_summary_shows_the_proof(cli, monkeypatch):
    assert ["Row", "Multiplier"] in words(cli("solve overbooked.mps").out)
    assert ["Column", "Direction"] in words(cli("solve arbitrage.mps").out)
    monkeypatch.setattr(summary, "SMALL_MODEL", 2)
    monkeypatch.setattr(summary, "LARGEST_ENTRIES", 1)
    assert "The 1 largest of 3 entries" in cli("solve overbooked.mps").out


def test_tableaux_are_those_of_the_textbook(cli):
    out = cli("solve workshop.mps --tableau --pivot dantzig").out
    assert "Tableau 1, primal phase 2: tables enters, wood leaves" in out
    assert ["wood", "(out)", "[8]", "2", "4", "1", "0", "0", "400"] in words(out)
    assert ["profit", "0", "0", "10", "45/8", "25/4", "0", "4000"] in words(out.partition("Final tableau")[2])


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("knapsack.mps", "moves to its other bound"),
        ("overbooked.mps", "(infeasibility)"),
        ("workshop.mps --method dual-simplex", "artificial bounds"),
        ("arbitrage.mps", "Final tableau: unbounded"),
    ],
)
def test_tableaux_stay_off_standard_output_with_json(cli, line, shown):
    outcome = cli(f"solve {line} --tableau --json")
    assert shown in outcome.err
    assert "presolve" not in [stage["name"] for stage in outcome.json["stages"]]


def test_tableaux_are_limited_in_number_and_size(cli, monkeypatch):
    monkeypatch.setattr(tableaux, "MOST_PIVOTS", 1)
    out = cli("solve transport.mps --tableau").out
    assert ("are not shown" in out, "Tableau 2" in out, "Final tableau" in out) == (True, False, True)
    monkeypatch.setattr(tableaux, "LARGEST_MODEL", 5)
    assert "this model has 6" in cli("solve workshop.mps --tableau").err


@pytest.mark.parametrize(
    ("option", "start"), [("", "NAME"), ("--basis-format mps", "NAME"), ("--basis-format highs", "HiGHS")]
)
def test_a_basis_is_written_in_the_chosen_layout_and_read_by_its_content(cli, option, start):
    cli(f"solve blend.mps --write-basis x.bas {option}")
    assert Path("x.bas").read_text().startswith(start)
    assert cli("solve blend.mps --json --read-basis x.bas").json["iterations"] == 0
