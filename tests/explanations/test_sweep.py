from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from random_lps import FAMILIES, optimal_lp

import lpcli
from benchmarks.awkward.families import hostile_lp
from benchmarks.awkward.oracle import truth_of
from lpcli import Model, OptionError
from lpcli.api.request import Request
from lpcli.explanations.sweep.tracing import Tracing

EXAMPLES = Path(__file__).parents[2] / "examples"
WORKSHOP = lpcli.read(EXAMPLES / "workshop.mps")
VECTORS = ("c", "row_lower", "row_upper", "column_lower", "column_upper")


def swept(start, end, points=None, **options):
    return Request.of(options).sweep(start, end, points)


def between(start, end, share):
    def mixed(first, last):
        return np.where(
            first == last,
            first,
            np.nan_to_num(first, posinf=0, neginf=0) * (1 - share) + np.nan_to_num(last, posinf=0, neginf=0) * share,
        )

    return start.replace(**{name: mixed(getattr(start, name), getattr(end, name)) for name in VECTORS})


def moved(model, seed, of_costs, size=8):
    """Whole steps, so that ties and degenerate vertices are common. An equation stays one."""
    rng = np.random.default_rng(seed)
    if of_costs:
        return model.replace(c=model.c + rng.integers(-size, size + 1, model.columns))
    rows, columns = (
        rng.integers(-size, size + 1, count) * (rng.random(count) < 0.4) for count in (model.rows, model.columns)
    )
    rows[0] = size
    return model.replace(
        row_lower=model.row_lower + rows,
        row_upper=model.row_upper + rows,
        column_upper=model.column_upper + columns // 2,
    )


def assert_is_the_curve(curve, truth_at, segments=None):
    """An optimum on the chord between two optima proves the curve straight there, as it is convex or concave."""
    assert (curve.points[0].share, curve.points[-1].share, curve.deviation) == (0, 1, 0)
    pairs = list(pairwise(curve.points))
    for left, right in pairs[:: 1 if segments is None else max(1, len(pairs) // segments)]:
        if left.status == right.status == "optimal":
            truth = truth_at((left.share + right.share) / 2)
            assert truth.status == "optimal"
            assert float(truth.objective) == pytest.approx((left.objective + right.objective) / 2, rel=1e-9, abs=1e-9)
        elif left.status != right.status and right.share - left.share > 1e-6:
            edge, outside = (left, right) if left.status == "optimal" else (right, left)
            assert truth_at(edge.share + 1e-3 * (outside.share - edge.share)).status == outside.status
    slopes = [point.slope for point in curve.points if point.status == "optimal"][:-1]
    assert all(first != second for first, second in pairwise(slopes))


def test_the_kinks_of_a_limit_with_its_values_and_prices():
    curve = lpcli.sweep(WORKSHOP, rhs={"labour": 0})
    assert curve.quantity == ("labour", 280, 0)
    assert np.array([point[2:] for point in curve.points]) == pytest.approx(
        np.array([[4000, -1750, 280, 6.25], [3500, -4900, 200, 17.5], [0, -4900, 0, 17.5]])
    )


@pytest.mark.parametrize("of_costs", [False, True])
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(4))
def test_every_kink_and_edge_is_that_of_exact_arithmetic(family, seed, of_costs):
    start = optimal_lp(family, seed).model
    end = moved(start, seed, of_costs)
    for first, last in ((start, end), (end, start)):
        assert_is_the_curve(swept(first, last), lambda share: truth_of(between(first, last, share)))  # noqa: B023


@pytest.mark.parametrize("of_costs", [False, True])
@pytest.mark.parametrize("name", ["afiro", "sc50b", "adlittle", "blend", "scagr7", "degen2", "scsd1"])
def test_the_kinks_of_public_models_against_exact_solves(name, of_costs, public_model):
    start = lpcli.read(public_model(name))
    rng = np.random.default_rng(0)
    if of_costs:
        end = start.replace(c=start.c + np.abs(start.c).mean() * rng.integers(0, 3, start.columns))
    else:
        steps = (1 + np.abs(lpcli.solve(start).activities).mean()).round() * rng.integers(0, 9, start.rows)
        end = start.replace(row_lower=start.row_lower - steps, row_upper=start.row_upper + steps)
    curve = swept(start, end)
    assert len(curve.points) > 2
    assert_is_the_curve(curve, lambda share: lpcli.solve(between(start, end, share), exact=True), segments=6)


@pytest.fixture
def long_sweep(public_model):
    start = lpcli.read(public_model("adlittle"))
    return start, start.replace(c=start.c[::-1] + 4000)


@pytest.mark.parametrize("proposals", [lambda kinks: [], lambda kinks: [kink + 1e-4 for kink in kinks[:-1:2]]])
def test_wrong_proposals_cost_no_kink(long_sweep, proposals, monkeypatch):
    right, proposed = swept(*long_sweep), Tracing._proposed_kinks
    monkeypatch.setattr(Tracing, "_proposed_kinks", lambda *given: proposals(proposed(*given)))
    assert [point.share for point in swept(*long_sweep).points] == pytest.approx(
        [point.share for point in right.points]
    )


@pytest.mark.parametrize("changes", [{"cost": {"*": "+=3000"}}, {"rhs": {"*": "+=30"}}])
def test_the_parametric_simplex_alone_finds_every_kink(changes, public_model, monkeypatch):
    model = lpcli.read(public_model("adlittle"))
    right = lpcli.sweep(model, **changes)
    monkeypatch.setattr(Tracing, "_flatten_triangles", lambda _: None)
    assert len(right.points) > 5
    assert [point.share for point in lpcli.sweep(model, **changes).points] == pytest.approx(
        [point.share for point in right.points]
    )


def test_with_fewer_points_the_deviation_is_a_true_bound(long_sweep):
    whole, thinned = swept(*long_sweep), swept(*long_sweep, points=6)
    assert len(thinned.points) <= 6 < len(whole.points)
    shares, _, objectives, *_ = zip(*thinned.points, strict=True)
    worst = max(abs(np.interp(point.share, shares, objectives) - point.objective) for point in whole.points)
    assert 0 < worst <= thinned.deviation
    assert "more kinks" in str(thinned)


def test_a_model_that_is_feasible_only_in_the_middle():
    model = Model([1], [[1]], 6, np.inf, 0, 4, row_names=["need"])
    curve = lpcli.sweep(model, rhs={"need": 2}, lower={"x0": 8})
    assert [point.status for point in curve.points] == ["infeasible", "optimal", "infeasible"]
    assert curve.points[1].share == 0.5
    assert "Before 50% of the change, the model is infeasible. Beyond 50%" in str(curve).replace("\n", " ")


def test_costs_that_make_the_model_unbounded():
    curve = lpcli.sweep(Model([3], column_lower=1), cost={"x0": -1})
    assert [point[:3] for point in curve.points] == [(0, "optimal", 3), (0.75, "optimal", 0), (1, "unbounded", None)]


def test_a_model_that_stays_infeasible():
    curve = lpcli.sweep(lpcli.read(EXAMPLES / "infeasible.lp"), rhs={"demand": "+=1"})
    assert (curve.status, [point.share for point in curve.points]) == ("infeasible", [0, 1])


def test_a_bound_that_the_model_lacks_begins_at_the_plan():
    curve = lpcli.sweep(WORKSHOP, upper={"chairs": 0})
    assert (curve.quantity, curve.points[0].objective) == (("chairs", 40, 0), 4000)
    assert curve.points[-1].objective == lpcli.solve(WORKSHOP, upper={"chairs": 0}).objective


@pytest.mark.parametrize("options", [{"method": "pc"}, {"method": "primal-simplex"}, {"exact": True}])
def test_any_method_traces_the_same_curve(options):
    curve = lpcli.sweep(WORKSHOP, rhs={"labour": 0}, **options)
    assert [point.objective for point in curve.points] == pytest.approx([4000, 3500, 0])


def test_an_overruled_sense_holds_for_every_point():
    curve = lpcli.sweep(WORKSHOP, cost={"chairs": -30}, minimize=True)
    assert (curve.sense, [point.share for point in curve.points]) == ("min", [0, 0.5, 1])


def test_an_integer_program_gets_evenly_spaced_searches():
    model = lpcli.read(EXAMPLES / "knapsack.mps")
    curve = lpcli.sweep(model, rhs={"*": 0}, integer=True, points=5)
    assert ([point.share for point in curve.points], curve.deviation) == ([0, 0.25, 0.5, 0.75, 1], None)
    solved = [lpcli.solve(model, rhs={"*": f"{percent}%"}, integer=True).objective for percent in (100, 75, 50, 25, 0)]
    assert [point.objective for point in curve.points] == solved


def test_a_limit_leaves_the_points_so_far(long_sweep, monkeypatch):
    keep = Tracing._keep

    def interrupt_at_the_third(tracing, share, result):
        if len(tracing.samples) == 2:
            tracing._series.deadline.interrupt("interrupted")
        return keep(tracing, share, result)

    monkeypatch.setattr(Tracing, "_keep", interrupt_at_the_third)
    curve = swept(*long_sweep)
    assert (curve.status, len(curve.points), curve.deviation) == ("interrupted", 3, None)
    assert "incomplete" in str(curve)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({}, "nothing to sweep"),
        ({"rhs": {"labour": 0}, "cost": {"chairs": 0}}, "not both"),
        ({"rhs": {"labour": "inf"}}, "row labour cannot be swept to infinity"),
        ({"rhs": {"labour": 0}, "points": 1}, "2 or more"),
        ({"rhs": {"labour": 0}, "then": ["chairs"]}, "only for a solve"),
    ],
)
def test_what_cannot_be_swept(keywords, cause):
    with pytest.raises(OptionError, match=cause):
        lpcli.sweep(WORKSHOP, **keywords)


@pytest.mark.parametrize(
    ("family", "seed", "changes"),
    [
        ("budget_in_cents", 11, {"rhs": {"r0": "50%"}}),
        ("thin_margin", 10, {"rhs": {"r2": "-=50%"}}),
        ("thin_margin", 10, {"cost": {"x5": "-=300%"}}),
        ("reservoir", 9, {"cost": {"x18": "-=300%"}}),
    ],
)
def test_huge_terms_hide_no_kink(family, seed, changes):
    start = hostile_lp(family, seed).model
    curve, end = lpcli.sweep(start, **changes), lpcli.solve(start, **changes).model
    shares, _, objectives, *_ = zip(*(point for point in curve.points if point.status == "optimal"), strict=True)
    assert len(shares) > 2
    for share in np.linspace(0, shares[-1], 9)[1:-1]:
        error = np.interp(share, shares, objectives) - float(truth_of(between(start, end, share)).objective)
        assert abs(error) <= curve.deviation + 1e-6 * max(map(abs, objectives))
