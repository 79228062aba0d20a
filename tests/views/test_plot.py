"""The path and the geometry behind a plot."""

import numpy as np
import pytest

from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import IterationRecord, Observer
from lpcli.pipeline.catalogue import METHODS
from lpcli.pipeline.flow import run
from lpcli.system.deadline import Deadline
from lpcli.views.plot.region import HalfPlanes, is_flat, window_for
from lpcli.views.plot.trace import StageTrace, Trace

UNITS = np.array([1000.0, 0.01])  # so that scaling has much to undo
CORNERS = np.array([[0, 0], [2.5, 0], [3, 2], [9 / 7, 16 / 7], [0, 1]]) * UNITS
POLYGON = Model(1 / UNITS, np.array([[-1, 1], [1, 6], [4, -1]]) / UNITS, row_upper=[1, 15, 10], sense="max")


def traced(**options):
    trace = Trace(POLYGON)
    result = run(POLYGON, trace.suited(Options(**options)), trace, Deadline())
    return result, [point for stage in trace.stages for point in stage.path]


@pytest.mark.parametrize("method", METHODS)
def test_the_path_ends_at_the_optimum_in_the_users_units_and_changes_nothing(method):
    result, path = traced(method=method)
    assert path[-1].x == pytest.approx(CORNERS[2], rel=1e-4)
    unwatched = run(POLYGON, Options(method=method, presolve=False, threads=1), Observer(), Deadline())
    assert (result.iterations, list(result.x)) == (unwatched.iterations, list(unwatched.x))


def test_the_primal_simplex_walks_along_corners():
    _, path = traced(pivot="dantzig")
    assert len(path) >= 3
    assert all(np.isclose(point.x, CORNERS).all(axis=1).any() for point in path)


def test_phase_one_of_the_dual_simplex_is_shown_at_the_true_bounds():
    planes = HalfPlanes.of(POLYGON)
    for point in traced(method="dual-simplex")[1]:
        assert np.isclose(planes.normals @ point.x, planes.offsets).sum() >= 2


def test_each_ellipsoid_holds_the_optimum():
    for point in traced(method="ellipsoid")[1][:40]:
        assert np.linalg.norm(np.linalg.solve(point.axes, CORNERS[2] - point.x)) <= 1 + 1e-6


def test_the_outline_has_the_corners_in_order():
    x, y = (HalfPlanes.of(POLYGON).outline() / UNITS).T
    area = (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    assert area == pytest.approx(2.5 + 15 / 7 + 9 / 14)


@pytest.mark.parametrize(
    ("rows", "lower", "upper", "shape"),
    [
        ([[1, 2]], 4, 4, "flat"),
        ([[1, 2], [3, -1]], [4, 1], [4, 1], "flat"),
        ([[1, -1]], -2, 1, "endless"),
        ([[1, 1], [1, 1]], [3, 0], [9, 2], "empty"),
    ],
)
def test_regions_of_every_shape(rows, lower, upper, shape):
    planes = HalfPlanes.of(Model([1, 1], rows, lower, upper))
    edges = planes.edges()
    window = window_for([end for edge in edges for end in edge.ends()], edges, [])
    corners = (planes & HalfPlanes.around(window)).outline()
    assert (len(corners) == 0) == (shape == "empty")
    assert any(edge.is_endless for edge in edges) == (shape == "endless")
    assert shape == "empty" or is_flat(corners, window) == (shape == "flat")


def test_a_stay_in_phase_one_lasts_until_the_next_record_of_phase_two():
    phases = enumerate([1, 1, 2, 2, 1, 2, 1, 1])
    records = [IterationRecord("simplex", k, *[0.0] * 6, {"phase": phase}) for k, phase in phases]
    assert StageTrace("simplex", records).phase_one_spans() == [(0, 2), (4, 5), (6, 7)]
