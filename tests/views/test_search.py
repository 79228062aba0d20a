"""The log and the plot of an integer search."""

from math import inf

import pytest

from lpcli.core.records import IterationRecord
from lpcli.core.result import relative_gap
from lpcli.views.iteration_rows import IterationRows


def record(nodes, best, bound, found=""):
    quantities = {"nodes": nodes, "open": 3, "found": found}
    return IterationRecord("search", 10_000 + nodes, 0.5, best, bound, 0.0, 0.0, relative_gap(best, bound), quantities)


RECORDS = [record(0, inf, -inf), record(1, inf, 70), record(2, 100, 75, "rounding"), record(3, 80, 75, "diving")]


def logged(records, width=None):
    lines = []
    rows = IterationRows(lambda _kind, line: lines.append(line), lambda: width)
    for each in records:
        rows.add(each)
    return lines[1:]


def test_every_new_point_has_its_line_at_once():
    assert [line.split() for line in logged(RECORDS)] == [
        ["nodes", "open", "best", "bound", "gap", "iter", "time", "found", "by"],
        ["0", "3", "-", "-", "-", "10000", "0.50"],
        ["2", "3", "100", "75", "25%", "10002", "0.50", "rounding"],
        ["3", "3", "80", "75", "6.25%", "10003", "0.50", "diving"],
    ]


@pytest.mark.parametrize(("best", "shown"), [(1 + 6.26e-9, "6e-07%"), (1.0001234, "0.0123%"), (0.0625, "1500%")])
def test_a_gap_of_any_size_fits_its_column(best, shown):
    assert logged([record(1, best, 1)])[1].split()[4] == shown


@pytest.mark.parametrize("width", [80, 60])
def test_the_table_fits_a_terminal(width):
    header, row = logged([record(1_234_567, -1.23456789e-11, -9.87654321e11, "feasibility")], width)
    assert len(row) <= width
    assert header.index("found by") == row.index("feasibility")


def test_the_plot_marks_the_new_points_and_leaves_out_what_is_infinite():
    pytest.importorskip("matplotlib")
    from matplotlib.figure import Figure

    from lpcli.views.plot.search import draw_search

    top, bottom = Figure().subplots(2)
    draw_search(top, bottom, RECORDS)
    assert top.lines[0].get_markevery() == [2, 3]
    assert top.lines[1].get_ydata()[1:].tolist() == [70, 75, 75]
    assert bottom.lines[0].get_ydata() == pytest.approx([float("nan")] * 2 + [0.25, 0.0625], nan_ok=True)
