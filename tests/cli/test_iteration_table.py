import json
import math
from pathlib import Path

import pytest

from lpcli import read, solve
from lpcli.cli.display.iteration_table import IterationTable
from lpcli.cli.display.json_output import IterationLog
from lpcli.cli.display.progress import Progress, Verbosity
from lpcli.core.records import IterationRecord

PC = {"mu": 1e-3, "primal_step": 0.5, "dual_step": 1.0, "correctors": 2}


def record(quantities, iteration=7, objective=-1234.5):
    return IterationRecord("pc", iteration, 0.25, objective, -1300.0, 1e-3, 1e-4, 1e-2, quantities)


@pytest.mark.parametrize("width", [60, 72, 80, 100, 120])
def test_rows_line_up_with_the_header_within_the_width(width):
    table = IterationTable(record(PC), width)
    assert len(table.row(record(PC))) == len(table.header()) <= width


@pytest.mark.parametrize("width", [80, 120])
@pytest.mark.parametrize(
    ("options", "titles"),
    [
        ({"method": "potential"}, ["potential", "kind"]),
        ({"method": "karmarkar"}, ["drop", "lower bound"]),
        ({"method": "hsd"}, ["tau", "kappa"]),
        ({"method": "path-wide"}, ["theta", "centrality"]),
        ({"method": "path-narrow", "linsolve": "cg"}, ["theta", "proximity", "cg"]),
        ({"method": "barrier"}, ["mu", "decrement", "mean_product"]),
        ({"method": "ellipsoid"}, ["log volume", "cut"]),
    ],
)
def test_a_methods_own_figures_outlive_the_generic_ones(options, titles, width):
    records = []
    solve(read("workshop.mps"), max_iter=5, callback=records.append, **options)
    table = IterationTable(records[0], width)
    assert all(title in table.header() for title in ["objective", "gap", *titles])
    assert max(len(table.row(each)) for each in records) == len(table.header()) <= width


def test_a_cell_that_outgrows_its_column_takes_up_the_padding():
    table = IterationTable(record(PC), 80)
    assert len(table.row(record(PC, iteration=123456, objective=1.0))) <= 80


def test_without_a_width_nothing_is_cut():
    pivot = record({"entering": "a_name_much_longer_than_its_column", "flips": 12, "step": 0.5})
    table = IterationTable(pivot, None)
    assert table.header().split()[-4:] == ["entering", "flips", "step", "time"]
    assert table.row(pivot).split()[-4:] == ["a_name_much_longer_than_its_column", "12", "5.0e-01", "0.25"]


def test_a_new_stage_or_a_new_quantity_begins_a_new_table(capsys):
    progress = Progress(Verbosity.NORMAL, None)
    for quantities in ({"mu": 1.0}, {}, PC, PC):
        progress.iteration(record(quantities))
    progress.stage("next")
    progress.iteration(record(PC))
    assert capsys.readouterr().err.count("p.resid") == 3


def test_numbers_that_are_not_finite_are_shown_and_logged_as_null(capsys):
    progress = Progress(Verbosity.NORMAL, IterationLog("run.jsonl"))
    progress.begin("title")
    progress.iteration(record({"correctors": math.nan}, objective=math.inf))
    progress.close()
    logged = json.loads(Path("run.jsonl").read_text())
    assert (logged["objective"], logged["correctors"], logged["iteration"]) == (None, None, 7)
    assert {"inf", "nan"} <= set(capsys.readouterr().err.split())


@pytest.mark.parametrize(("verbosity", "counts"), [(Verbosity.NORMAL, range(120, 160)), (Verbosity.VERBOSE, [5000])])
def test_a_long_run_shows_ever_fewer_rows_but_ends_with_its_last(capsys, verbosity, counts):
    progress = Progress(verbosity, None)
    for iteration in range(5000):
        progress.iteration(record(PC, iteration))
    progress.close()
    shown = [int(line.split()[0]) for line in capsys.readouterr().err.splitlines()[2:]]
    assert len(shown) in counts
    assert (shown[:101], shown[-1]) == ([*range(101)], 4999)
