import pytest

from lpcli import read, solve
from lpcli.core.records import IterationRecord
from lpcli.views.iteration_table import IterationTable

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
        ({"method": "pdhg"}, ["restarts", "weight", "f.p.err"]),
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


@pytest.mark.parametrize(
    ("value", "shown"),
    [(-0.0, "0.0e+00"), (3e-100, "0.0e+00"), (-3e-97, "0.0e+00"), (3e-40, "3.0e-40"), (9.99e99, "1e+100")],
)
def test_a_zero_is_plain_and_no_exponent_breaks_the_alignment(value, shown):
    odd = record({"mu": value, "potential_drop": -1e-9}, objective=-abs(value))
    table = IterationTable(odd, None)
    assert table.row(odd).split()[-3:-1] == [shown, "0.000"]
    assert "-0.0" not in table.row(odd)
    assert len(table.row(odd)) == len(table.header())
