"""`lpcli explain --csv`."""

import csv
import errno
import io
import os
from pathlib import Path

import pytest


def by_name(text):
    return {line["name"]: line for line in csv.DictReader(io.StringIO(text))}


def numbers(line, fields):
    return [float(line[field]) if line[field] else None for field in fields.split()]


def test_every_column_and_row_has_its_price_and_range(cli):
    outcome = cli("explain workshop.mps --top 1 --csv prices.csv")
    assert (outcome.code, outcome.err, "Binding constraints" in outcome.out) == (0, "", True)
    lines = by_name(Path("prices.csv").read_text())
    assert [(line["kind"], line["status"]) for line in lines.values()] == [
        (kind, "optimal") for kind in ["column"] * 3 + ["row"] * 3
    ]
    of_column, of_row = "value dual cost range_low range_high", "value dual limit slack range_low range_high"
    assert numbers(lines["tables"], of_column) == pytest.approx([40, 0, 70, 50, 120])
    assert numbers(lines["shelves"], of_column) == pytest.approx([0, -10, 25, None, 35])
    assert numbers(lines["labour"], of_row) == pytest.approx([280, 6.25, 280, 0, 200, 320])
    assert numbers(lines["paint"], of_row) == pytest.approx([120, 0, 130, 10, 120, None])
    assert [lines[name]["binding"] for name in ("labour", "paint", "tables")] == ["yes", "no", ""]


def test_degeneracy_and_ties_are_marked_as_in_the_json(cli):
    Path("flat.lp").write_text("Maximize\n x + 0 y\nSubject To\n a: x <= 1\n b: 2 x <= 2\n c: y <= 3\nEnd\n")
    ranging = cli("explain flat.lp --json --csv prices.csv").json["ranging"]
    lines = by_name(Path("prices.csv").read_text())
    assert [name for name, line in lines.items() if line["one_sided"]] == ranging["one_sided"] == ["a", "b"]
    tied = [name for name, line in lines.items() if line["tied"] == "yes"]
    assert tied == ranging["tied"]["columns"] + ranging["tied"]["rows"] != []


def test_standard_output_gets_the_csv_and_nothing_else(cli):
    cli("explain diet.lp --csv prices.csv")
    outcome = cli("explain diet.lp --csv -")
    assert (outcome.out.encode(), outcome.err) == (Path("prices.csv").read_bytes(), "")
    assert not Path("-").exists()


@pytest.mark.parametrize(
    ("arguments", "code", "status"),
    [
        ("infeasible.lp", 3, "infeasible"),
        ("unbounded.lp", 4, "unbounded"),
        ("diet.lp --method pc --max-iter 1", 5, "iteration_limit"),
    ],
)
def test_without_an_optimum_no_old_prices_are_left(cli, arguments, code, status):
    cli("explain diet.lp --csv prices.csv")
    outcome = cli(f"explain {arguments} --csv prices.csv")
    assert (outcome.code, f"no prices or ranges: the solve ended as {status}" in outcome.err) == (code, True)
    lines = by_name(Path("prices.csv").read_text()).values()
    assert {(line["dual"], line["range_low"], line["status"]) for line in lines} == {("", "", status)}


def test_a_conflict_goes_to_standard_error_beside_the_csv(cli):
    outcome = cli("explain infeasible.lp --csv -")
    assert (outcome.out[:10], "2 x + y <= 4" in outcome.err) == ("kind,name,", True)


@pytest.mark.parametrize("options", ["diet.lp", "absent/prices.csv", ".", "same.lp -o same.lp", "- --json"])
def test_a_bad_destination_is_refused_before_the_solve(cli, options):
    outcome = cli(f"explain diet.lp -v --csv {options}")
    assert (outcome.code, outcome.err[:6]) == (2, "error:")


def test_a_failed_write_keeps_the_old_file_and_still_explains(cli, monkeypatch):
    def fill_the_disk(_descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    Path("prices.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", fill_the_disk)
    outcome = cli("explain diet.lp --csv prices.csv")
    assert (outcome.code, Path("prices.csv").read_text()) == (2, "old")
    assert "prices.csv: cannot be written" in outcome.err
    assert "Binding constraints" in outcome.out


def test_names_are_neither_formulas_nor_control_sequences(cli):
    Path("odd.mps").write_text(Path("workshop.mps").read_text().replace("wood", "=w\x1b\a"))
    assert r"'=w\x1b\x07" in by_name(cli("explain odd.mps --csv -").out)
