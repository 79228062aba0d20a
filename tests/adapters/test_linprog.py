import inspect

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse

from lpcli import linprog

PLAN = {"c": [-3, -2], "A_ub": [[2, 1], [1, 1], [1, 0]], "b_ub": [10, 8, 4]}


def arguments(lp, matrix=np.array):
    A, equal = lp.A.toarray(), lp.row_lower == lp.row_upper
    above, below = np.isfinite(lp.row_upper) & ~equal, np.isfinite(lp.row_lower) & ~equal
    A_ub, b_ub = np.vstack([A[above], -A[below]]), np.concatenate([lp.row_upper[above], -lp.row_lower[below]])
    bounds = np.column_stack([lp.column_lower, lp.column_upper])
    return lp.sign * lp.c, matrix(A_ub), b_ub, matrix(A[equal]), lp.row_upper[equal], bounds


def test_the_signature_is_scipys():
    ours, theirs = (inspect.signature(f).parameters.values() for f in (linprog, scipy.optimize.linprog))
    assert [(p.name, p.default) for p in ours] == [(p.name, p.default) for p in theirs]


@pytest.mark.parametrize("matrix", [np.array, scipy.sparse.csr_array, scipy.sparse.lil_matrix])
@pytest.mark.parametrize("method", ["highs", "HiGHS-ds", "highs-ipm", "interior-point", "revised simplex", "simplex"])
def test_every_field_is_as_scipys(lp, method, matrix):
    ours, theirs = linprog(*arguments(lp, matrix), method=method), scipy.optimize.linprog(*arguments(lp))
    assert isinstance(ours, scipy.optimize.OptimizeResult)
    assert "marginals" in repr(ours)
    assert ours.message == "Optimization terminated successfully."
    for field in ("status", "success", "x", "fun", "slack", "con"):
        assert ours[field] == pytest.approx(theirs[field], abs=1e-5)
    for side in ("ineqlin", "eqlin", "lower", "upper"):
        assert ours[side].residual == pytest.approx(theirs[side].residual, abs=1e-5)
        assert ours[side].marginals == pytest.approx(theirs[side].marginals, abs=1e-5)


@pytest.mark.parametrize(
    "bounds",
    [
        *(None, [], [[]], (1, 3), [(1, 3)], [[1], [3]], (None, 3), (np.nan, 3), [(1, None), (-np.inf, 2)]),
        *((3, 1), (np.inf, None), [(0, 1), (None, -np.inf)], (None, None)),
    ],
)
def test_bounds_mean_what_they_mean_to_scipy(bounds):
    ours, theirs = (f([1, -1], [[0, 1]], 5, bounds=bounds) for f in (linprog, scipy.optimize.linprog))
    assert (ours.status, ours.fun) == (theirs.status, theirs.fun)
    assert (ours.x is None, ours.lower.marginals is None) == (not theirs.success, not theirs.success)


def test_bounds_may_be_an_object():
    assert linprog([1, -1], bounds=scipy.optimize.Bounds(1, [2, 3])).x == pytest.approx([1, 3])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"c": [1, np.nan]}, r"c\[1\] is nan"),
        ({"c": []}, "at least one entry"),
        ({"c": np.ones((2, 2))}, "c must be a vector"),
        ({"c": [1j, 1]}, "complex"),
        ({"b_ub": [1, np.inf, 1]}, r"b_ub\[1\] is inf"),
        ({"b_ub": None}, "3 rows, but b_ub has 0"),
        ({"A_eq": scipy.sparse.csr_array([[0, np.nan]]), "b_eq": 1}, r"A_eq\[0, 1\] is nan"),
        ({"A_eq": [1, 1], "b_eq": 1}, "A_eq must be a matrix of 2 columns"),
        ({"A_ub": [[1, 2], [3]]}, "A_ub is not an array"),
        ({"bounds": [(0, 1)] * 3}, "or 2 pairs"),
        ({"x0": [1]}, "x0 has 1 entries"),
        ({"integrality": [2, 0]}, "semi-continuous.*'relax': True"),
        ({"integrality": 4}, "0, 1, 2 or 3"),
        ({"method": "simplx"}, "did you mean 'simplex'"),
        ({"callback": 1}, "must be a function"),
        ({"options": {"dual_feasibility_tolerance": -1}}, "must be a positive number"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        linprog(**PLAN | change)


@pytest.mark.parametrize(
    ("options", "start"), [({"maxiter": 1.0}, "Iteration limit"), ({"time_limit": 0}, "Time limit")]
)
def test_a_limit_is_status_one(lp, options, start):
    result = linprog(*arguments(lp), options=options)
    assert (result.status, result.success, result.message.startswith(start)) == (1, False, True)


def test_options_carry_over(lp, capsys):
    def solve(**options):
        return linprog(*arguments(lp), method="pc", options=options)

    assert solve(primal_feasibility_tolerance=1e-2, dual_feasibility_tolerance=1e-2).nit < solve().nit
    assert solve(primal_feasibility_tolerance=1e-2).nit == solve().nit
    assert [stage.name for stage in solve(presolve=False, crossover=True).lpcli.stages] == ["pc", "crossover"]
    assert capsys.readouterr().out == ""
    solve(disp=True)
    assert "optimal" in capsys.readouterr().out


@pytest.mark.parametrize("unused", [{"options": {"spam": 1}}, {"options": {"rr": False}}, {"x0": [0, 0]}])
def test_what_is_ignored_gets_a_warning(unused):
    with pytest.warns(scipy.optimize.OptimizeWarning):
        assert linprog(**PLAN, **unused).fun == pytest.approx(-18)


def solve_integer(mip, **keywords):
    return linprog(mip.sign * mip.c, mip.A, mip.row_upper, bounds=(0, 1), integrality=mip.integer, **keywords)


def test_an_integer_program_has_its_optimum_and_scipys_fields(mip, optimum):
    result = solve_integer(mip)
    assert (result.status, result.x) == (0, pytest.approx(optimum[1]))
    assert (result.mip_dual_bound, result.mip_gap) == pytest.approx((result.fun, 0), rel=1e-6, abs=1e-6)
    assert result.mip_node_count > 1
    assert "mip_gap" not in solve_integer(mip, options={"relax": True})
    fixed = linprog([1], bounds=(2, 2), integrality=1)
    assert (fixed.mip_node_count, fixed.mip_dual_bound, fixed.mip_gap) == (0, 2, 0)


@pytest.mark.parametrize(
    ("options", "status"), [({"mip_rel_gap": 0.5}, 0), ({"mip_max_nodes": 1}, 1), ({"node_limit": 1}, 1)]
)
def test_a_search_starts_from_x0_and_stops_early(mip, optimum, options, status):
    result = solve_integer(mip, x0=optimum[1], options=options)
    assert (result.status, result.x) == (status, pytest.approx(optimum[1]))
    assert result.mip_gap == pytest.approx((result.fun - result.mip_dual_bound) / abs(result.fun))
    assert result.mip_gap > 1e-4


def test_the_relaxation_of_a_semi_continuous_variable_reaches_zero():
    assert linprog([1, 1], bounds=(1.5, 3), integrality=[1, 2], options={"relax": True}).x == pytest.approx([1.5, 0])


def test_the_callback_sees_each_iteration_and_then_the_answer(lp):
    states = []
    result = linprog(*arguments(lp), callback=states.append)
    assert len(states) > 2
    assert [state.complete for state in states] == [False] * (len(states) - 1) + [True]
    assert states[-1].x == pytest.approx(result.x)
