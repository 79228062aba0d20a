"""Numerically awkward models, against exact arithmetic. `LPCLI_HOSTILE_MODELS` sets how many of each family."""

import csv
import json
import os
from fractions import Fraction
from functools import cache
from types import SimpleNamespace

import pytest
from model_files import CASES

from benchmarks.awkward import FAMILIES, FREE, OBJECTIVE_ERROR, Lp, fault, hostile_lp
from benchmarks.awkward.oracle import truth_of
from lpcli import read, solve, verify
from lpcli.pipeline.catalogue import METHODS

MODELS = int(os.environ.get("LPCLI_HOSTILE_MODELS", "12"))
SEEDS, FEW_SEEDS = range(MODELS), range(max(1, MODELS // 10))
DECISIVE, INTERIOR = ("auto", "simplex", "primal-simplex"), ("pc", "hsd")
OTHERS = [method for method in METHODS if method not in DECISIVE + INTERIOR]
GUARD = {"threads": 1, "time_limit": 10}  # a solve takes milliseconds, unless it goes round for ever
# How many models a method must decide: of the first twelve in each family, 180 in all, for a main interior method, and
# of the first in each, 15 in all, for the others. Each floor is a little below what the method does.
FLOORS = {
    "pc": 174,
    "hsd": 139,
    "dual-simplex": 15,
    "pdhg": 8,
    "potential": 10,
    "karmarkar": 11,
    "path-wide": 12,
    "path-narrow": 12,
    "long-step": 12,
    "affine": 14,
    "barrier": 11,
    "ellipsoid": 8,
}
SOLVE_CASES = [
    case
    for case in csv.DictReader((CASES / "expected.csv").read_text().splitlines())
    if case["file"].startswith("solve-")
]

each_family = pytest.mark.parametrize("family", FAMILIES)


@cache
def solved(family, seed, method):
    return solve(hostile_lp(family, seed).model, method=method, max_iter=iteration_limit(method), **GUARD)


def iteration_limit(method):
    if method not in OTHERS:
        return None
    return 20_000 if METHODS[method].family in ("ellipsoid", "first-order") else 300


def assert_no_fault(family, results):
    """`results` is by seed."""
    faults = {seed: fault(hostile_lp(family, seed), result) for seed, result in results.items()}
    lines = [f"hostile_lp({family!r}, {seed}): {words}" for seed, words in faults.items() if words]
    assert not lines, "\n".join(lines)


def verdicts_among(results):
    return {seed: result for seed, result in results.items() if result.status.is_verdict}


# The solver


@each_family
@pytest.mark.parametrize("method", DECISIVE)
def test_every_model_gets_the_right_verdict(method, family):
    assert_no_fault(family, {seed: solved(family, seed, method) for seed in SEEDS})


@each_family
@pytest.mark.parametrize("method", INTERIOR)
def test_a_main_interior_method_is_never_wrong(method, family):
    assert_no_fault(family, verdicts_among({seed: solved(family, seed, method) for seed in SEEDS}))


@each_family
@pytest.mark.parametrize("method", OTHERS)
def test_no_other_method_is_wrong(method, family):
    assert_no_fault(family, verdicts_among({seed: solved(family, seed, method) for seed in FEW_SEEDS}))


@pytest.mark.parametrize("method", [*INTERIOR, *OTHERS])
def test_a_method_decides_no_fewer_models_than_its_floor(method):
    """The models are the same whatever `LPCLI_HOSTILE_MODELS` says, so that the floor can be close."""
    models = [(family, seed) for family in FAMILIES for seed in range(12 if method in INTERIOR else 1)]
    undecided = [model for model in models if not solved(*model, method).status.is_verdict]
    assert len(models) - len(undecided) >= FLOORS[method], undecided


@pytest.mark.parametrize("seed", [31, 50, 87])
@pytest.mark.parametrize("method", DECISIVE)
def test_a_line_with_a_huge_intercept_is_not_ruled_out_by_rounding(method, seed):
    assert_no_fault("interpolation", {seed: solved("interpolation", seed, method)})


def test_rows_that_only_seem_to_conflict_are_not_widened():
    assert_no_fault("moments", {23: solved("moments", 23, "auto")})


@pytest.mark.parametrize(("family", "seed"), [("interpolation", 30), ("moments", 56)])
def test_a_self_dual_iterate_on_the_boundary_ends_without_an_exception(family, seed):
    assert_no_fault(family, verdicts_among({seed: solved(family, seed, "hsd")}))


@each_family
def test_verify_upholds_each_optimum(family):
    results = {seed: solved(family, seed, "auto") for seed in SEEDS}
    optima = {seed: result for seed, result in results.items() if result.status == "optimal"}
    assert [seed for seed, result in optima.items() if not verify(result.model, result)] == []


@pytest.mark.parametrize("case", SOLVE_CASES, ids=lambda case: case["file"])
@pytest.mark.parametrize("method", DECISIVE + INTERIOR)
def test_a_stored_case_gets_its_answer(method, case):
    result = solve(read(CASES / case["file"]), method=method, **GUARD)
    assert result.status == case["status"] or (method in INTERIOR and not result.status.is_verdict)
    if result.status == "optimal":
        assert result.objective == pytest.approx(float(case["objective"]), rel=1e-6)


def test_verify_rejects_a_point_that_hides_far_from_the_origin():
    assert not verify(read(CASES / "solve-forged.lp"), json.loads((CASES / "solve-forged.json").read_text()))


# The models are fair


@each_family
def test_the_exact_solve_agrees_with_the_oracle_and_passes_the_grading(family):
    for seed in SEEDS[::3]:
        lp = hostile_lp(family, seed)
        result = solve(lp.model, exact=True, **GUARD)
        assert (result.status, result.exact.objective) == (lp.truth.status, lp.truth.objective), seed
        if not (lp.meant and result.status == "infeasible"):  # an exact solve forgives no rounding
            assert fault(lp, result) is None, seed


@each_family
def test_rounding_a_model_to_doubles_does_not_change_its_answer(family):
    for seed in SEEDS[::3]:
        lp = hostile_lp(family, seed)
        truth, in_doubles = (lp.meant or lp).truth, truth_of(lp.model, Fraction)
        assert in_doubles.status == truth.status or lp.meant, seed
        if in_doubles.status == "optimal":
            error = abs(in_doubles.objective - truth.objective)
            assert error <= OBJECTIVE_ERROR / 2 * max(abs(truth.objective), lp.unit), seed


def test_the_models_have_every_verdict():
    verdicts = {hostile_lp(family, seed).truth.status for family in FAMILIES for seed in range(12)}
    assert verdicts == {"optimal", "infeasible", "unbounded"}


# The grading


def answer(status, objective=None, x=None):
    return SimpleNamespace(status=status, objective=objective, x=x)


def job(window, unit=1):
    """The least time from start to finish, which must be at least 60 units and at most the window."""
    lp = Lp(unit=unit)
    start, finish = lp.add_column(-1, unit=unit), lp.add_column(1, **FREE, unit=unit)
    lp.add_row({finish: 1, start: -1}, lower=60 * unit, unit=unit)
    lp.add_row({finish: 1, start: -1}, upper=window * unit, unit=unit)
    return lp


@pytest.mark.parametrize("unit", [1, Fraction("1e-9"), 10**9], ids=float)
@pytest.mark.parametrize(
    ("objective", "x", "words"),
    [
        (60, [0, 60], None),
        (60.00001, [1.7e9, 1.7e9 + 60], None),
        (60.001, [0, 60], "the objective is"),
        (59.999, [0, 60], "the objective is"),
        (60, [0, 61], "the point is worth"),
        (60, [1.7e9, 1.7e9 + 59.999], "row 0 is violated"),
        (60, [0, 71], "row 1 is violated"),
        (60, [-0.001, 59.999], "column 0 is violated"),
    ],
)
def test_the_grading_rejects_a_spoilt_optimum_in_any_unit(objective, x, words, unit):
    found = fault(job(70, unit), answer("optimal", objective * unit, [value * unit for value in x]))
    assert found is None if words is None else words in found


def test_the_grading_rejects_a_wrong_verdict_and_a_missing_one():
    assert fault(job(59), answer("infeasible")) is None
    assert fault(job(70), answer("infeasible")).startswith("wrong verdict")
    assert fault(job(70), answer("unbounded", x=[0, 60])).startswith("wrong verdict")
    assert fault(job(70), answer("numerical_failure")).startswith("undecided")


def test_the_grading_rejects_a_ray_from_an_infeasible_point():
    lp = job(70)
    lp.add_column(-1)
    assert fault(lp, answer("unbounded", x=[0, 60, 0])) is None
    assert "row 0 is violated" in fault(lp, answer("unbounded", x=[0, 59, 0]))


def test_an_infeasible_model_may_be_optimal_only_if_nothing_shows():
    assert fault(job(Fraction("59.99999")), answer("optimal", 60, [0, 60])) is None
    assert "row 1 is violated" in fault(job(59), answer("optimal", 60, [0, 60]))
    assert "row 1 is violated" in fault(job(59), answer("optimal", 60, [1e15, 1e15 + 60]))


def test_a_model_that_rounding_made_infeasible_is_graded_as_meant():
    lp = job(Fraction("59.9999999999999"))
    lp.meant = job(60)
    assert fault(lp, answer("optimal", 60, [0, 60])) is None
    assert "the objective is" in fault(lp, answer("optimal", 61, [0, 60]))
    assert fault(lp, answer("infeasible")).startswith("wrong verdict")
