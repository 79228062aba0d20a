"""A range, or "binding", is as trustworthy as the optimum."""

import numpy as np
import pytest
from delicate_lps import census

from lpcli import Model, explain, read
from lpcli.core.decimals import Decimals
from lpcli.core.states import BASIC
from lpcli.proof.exact.problem import RationalProblem
from lpcli.proof.exact.vertex import Vertex
from lpcli.system.deadline import Deadline

INF = np.inf


def test_a_row_with_room_does_not_bind_however_large_its_limit():
    model = Model([1, 0], [[1, -1], [1, 0]], [60_000, -INF], [INF, 1_700_000_061_500], [0, 1_700_000_000_000])
    assert explain(model).ranging.binding.tolist() == [True, False]


@pytest.mark.parametrize(("cap", "binds"), [(0.3, True), (0.1 + 0.2, True), (0.300000001, False)])
def test_a_row_that_ties_binds(cap, binds):
    model = Model([1, 1], [[1, 1]], row_upper=cap, column_lower=[0.1, 0.2])
    assert explain(model).ranging.binding.tolist() == [binds]


def yields(rate, steps=3):
    """Each step yields this share of the last, and the last one's product is capped at that of 20 units."""
    return np.eye(steps + 1)[1:] - rate * np.eye(steps + 1)[:-1], 20 * rate**steps


@pytest.mark.parametrize("rate", [1e-5, 1e-9])
def test_a_tiny_rate_ends_the_range_of_a_limit(rate):
    """A column through all rows keeps the scaling from lifting the rates."""
    chain, cap = yields(rate)
    A = np.column_stack((np.vstack((np.eye(4)[0], chain)), np.ones(4)))
    model = Model([1, 0, 0, 0, 0], A, [10, 0, 0, 0], [INF, 0, 0, 0], 0, [INF, INF, INF, cap, 0])
    assert explain(model).ranging.rhs[0].tolist() == pytest.approx([0, 20], rel=1e-12)


@pytest.mark.parametrize("rate", [1e-5, 1e-9])
def test_and_that_of_a_cost(rate):
    """The first column has a reduced cost of its own cost, and feeds the last one at the rate's third power."""
    chain, cost = yields(rate)
    model = Model(
        [cost, 0, 0, 0, 0], np.column_stack((chain, np.ones(3))), 0, 0, [0, -INF, -INF, -INF, 0], [INF] * 4 + [0]
    )
    assert explain(model).ranging.costs[3].tolist() == pytest.approx([-20, INF], rel=1e-12)


@pytest.mark.parametrize("parts", [(0.1, 0.2, 0.3), (1 / 3, 1 / 7, 10 / 21)])
def test_a_rate_that_is_only_rounding_ends_none(parts):
    """Three columns follow the first, and a row that ties holds the sum of two of them to the third."""
    A = np.vstack((np.eye(4)[0], np.column_stack((parts, -np.eye(3))), [0, 1, 1, -1], [0, 1, 1, -1]))
    model = Model([1, 0, 0, 0], A, [10, 0, 0, 0, 0, -INF], [INF, 0, 0, 0, INF, 0], -INF)
    assert explain(model, presolve=False).ranging.rhs[0].tolist() == [-INF, INF]


def exact_steps_of_cost(vertex, j):
    rates = vertex.reduced_costs_for(vertex.unit(j))
    steps = (
        [abs(vertex.d[k] / rates[k]) for k in vertex.nonbasic if vertex.can_move(k, -s * rates[k])] for s in (-1, 1)
    )
    return [float(min(side, default=INF)) for side in steps]


def exact_steps_of_limit(vertex, k):
    moves = [(j, rate) for j, rate in enumerate(vertex.values_for(vertex.unit(k))) if rate and j != k]
    ends = ([(vertex.problem.bound(j, s * rate), j, rate) for j, rate in moves] for s in (-1, 1))
    steps = ([abs((bound - vertex.x[j]) / rate) for bound, j, rate in side if bound is not None] for side in ends)
    return [float(min(side, default=INF)) for side in steps]


@pytest.mark.parametrize("name", ["recipe", "scsd1", "lotfi", "scrs8"])
def test_the_ranges_of_a_degenerate_public_model_are_the_exact_ones(public_model, name):
    model = read(public_model(name))
    explanation = explain(model)
    ranging, basis = explanation.ranging, explanation.result.basis.codes_for(model)
    vertex = Vertex(RationalProblem.of(model, Decimals(), Deadline()), basis, lambda _digits: None)
    for j in np.flatnonzero(basis[: model.columns] == BASIC).tolist():
        assert np.abs(ranging.costs[j] - model.c[j]) == pytest.approx(exact_steps_of_cost(vertex, j), rel=1e-6), j
    for i in np.flatnonzero((basis[model.columns :] != BASIC) & (model.row_lower == model.row_upper)).tolist():
        steps = exact_steps_of_limit(vertex, model.columns + i)
        assert np.abs(ranging.rhs[i] - ranging.limits[i]) == pytest.approx(steps, rel=1e-6), i


def test_a_basis_beyond_floating_point_gets_no_false_ranges():
    explanation = explain(census(7))
    assert (explanation.result.status, explanation.ranging) == ("optimal", None)
    assert "too nearly singular" in explanation.message
