"""The simplex method in fractions that other tests take for the truth."""

from fractions import Fraction
from math import inf

import pytest
from highs_models import solved_by_highs, status_of
from random_lps import FAMILIES, infeasible_lp, optimal_lp, unbounded_lp, unplanted_lp

from benchmarks.awkward.oracle import Truth, dot, solve_exactly, truth_of
from lpcli import Model

POSITIVE, FREE = (0, inf), (-inf, inf)


def test_an_optimum_is_a_fraction():
    truth = solve_exactly([1, 1], [[3, 1], [1, 5]], [(1, inf)] * 2, [POSITIVE] * 2, constant=2)
    assert truth == Truth("optimal", Fraction(17, 7), (Fraction(2, 7), Fraction(1, 7)))


@pytest.mark.parametrize(("sense", "objective", "x"), [("min", -1, (5, -3)), ("max", 13, (-3, 8))])
def test_either_end_of_a_range_or_a_box_can_bind(sense, objective, x):
    assert solve_exactly([1, 2], [[1, 1]], [(2, 5)], [FREE, (-3, 8)], sense) == Truth("optimal", objective, x)


def test_beales_example_does_not_cycle():
    c = [Fraction(-3, 4), 150, Fraction(-1, 50), 6]
    A = [[Fraction(1, 4), -60, Fraction(-1, 25), 9], [Fraction(1, 2), -90, Fraction(-1, 50), 3], [0, 0, 1, 0]]
    assert solve_exactly(c, A, [(-inf, 0), (-inf, 0), (-inf, 1)], [POSITIVE] * 4).objective == Fraction(-1, 20)


def test_no_miss_and_no_gain_is_too_small():
    tiny = Fraction(1, 10**40)
    assert solve_exactly([0], [[1]], [(1 + tiny, inf)], [(0, 1)]).status == "infeasible"
    assert solve_exactly([1, -1 - tiny], [[1, -1]], [(0, 0)], [POSITIVE] * 2).status == "unbounded"


def test_crossed_bounds_are_infeasible():
    assert solve_exactly([1], [], [], [(2, 1)]).status == "infeasible"
    assert solve_exactly([1], [[1]], [(2, 1)], [FREE]).status == "infeasible"


def test_a_double_means_its_shortest_decimal():
    model = Model([1, 1], [[1, 1]], -inf, 0.3, [0.1, 0.2])
    assert truth_of(model).objective == Fraction(3, 10)
    assert truth_of(model, Fraction).status == "infeasible"


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(2))
def test_a_planted_answer_is_found(family, seed):
    planted = optimal_lp(family, seed)
    assert truth_of(planted.model, Fraction).objective == planted.objective
    assert truth_of(infeasible_lp(family, seed), Fraction).status == "infeasible"
    assert truth_of(unbounded_lp(family, seed), Fraction).status == "unbounded"


def test_highs_agrees_on_tame_models():
    verdicts = set()
    for seed in range(150):
        model = unplanted_lp(seed, rows=1 + seed % 5, columns=1 + seed % 7)
        truth, highs = truth_of(model), solved_by_highs(model, presolve="off")
        verdicts.add(truth.status)
        assert truth.status in status_of(highs).split(), seed
        if truth.status == "optimal":
            assert float(truth.objective) == pytest.approx(highs.getObjectiveValue()), seed
        if truth.status != "infeasible":
            values = [*truth.x, *(dot(map(Fraction, row), truth.x) for row in model.A.toarray())]
            lower, upper = [*model.column_lower, *model.row_lower], [*model.column_upper, *model.row_upper]
            assert all(low <= value <= high for low, value, high in zip(lower, values, upper, strict=True)), seed
    assert verdicts == {"optimal", "infeasible", "unbounded"}
