import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests.solver_test_helpers import StandardTestLPs

from lpcli.adapters.cvxpy import LPCLI


def build(lp):
    x, shift = cp.Variable(lp.columns, bounds=[lp.column_lower, lp.column_upper]), cp.Parameter(value=0.0)
    A, equal = lp.A.toarray(), lp.row_lower == lp.row_upper
    above, below = np.isfinite(lp.row_upper) & ~equal, np.isfinite(lp.row_lower) & ~equal
    rows = [A[above] @ x <= lp.row_upper[above], A[equal] @ x == lp.row_upper[equal] + shift]
    sense = cp.Maximize if lp.sense == "max" else cp.Minimize
    return cp.Problem(sense(lp.c @ x + lp.constant), [*rows, A[below] @ x >= lp.row_lower[below]])


def answer(problem, solver):
    value = problem.solve(solver=solver)
    assert problem.status == cp.OPTIMAL
    duals = [row.dual_value for row in problem.constraints]
    return np.hstack([value, problem.solution.opt_val, problem.variables()[0].value, *duals])


def test_the_answer_is_that_of_highs_before_and_after_a_change(lp):
    ours, theirs, solver = build(lp), build(lp), LPCLI()
    for shift in (0.0, 0.25):
        ours.parameters()[0].value = theirs.parameters()[0].value = shift
        assert answer(ours, solver) == pytest.approx(answer(theirs, cp.HIGHS), abs=1e-7)


def test_an_infeasible_problem_has_its_proof_in_the_duals():
    x = cp.Variable()
    problem = cp.Problem(cp.Minimize(0), [x >= 2, x <= 1])
    assert (problem.solve(solver=LPCLI()), problem.status) == (np.inf, cp.INFEASIBLE)
    first, second = (row.dual_value for row in problem.constraints)
    assert first == pytest.approx(second)
    assert first > 0


def test_a_problem_needs_no_constraints():
    problem = cp.Problem(cp.Maximize(cp.Variable()))
    assert (problem.solve(solver=LPCLI()), problem.status) == (np.inf, cp.UNBOUNDED)
    assert cp.Problem(cp.Maximize(cp.Variable(bounds=[0, 2]))).solve(solver=LPCLI()) == 2


@pytest.mark.parametrize("limit", [{"time_limit": 0}, {"max_iter": 1}])
def test_a_limit_is_the_users(lp, limit):
    problem = build(lp)
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=LPCLI(), **limit)
    assert problem.status == cp.USER_LIMIT


def test_options_carry_over(lp, capsys):
    problem = build(lp)
    problem.solve(solver=LPCLI(method="hsd"), threads=1, use_quad_obj=False)
    assert (problem.solver_stats.extra_stats.method, capsys.readouterr().out) == ("hsd", "")
    problem.solve(solver=LPCLI(), solver_verbose=True)
    assert "optimal" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ({"boolean": True}, [0.5, 1]),
        ({"integer": True}, [0.5, 2.5]),
        ({"integer": True, "nonneg": True}, [0.5, 2.5]),
        ({"integer": True, "bounds": [0, 2]}, [0.5, 2]),
    ],
)
def test_integers_are_whole_unless_relaxed(kind, expected):
    x = cp.Variable(2, **kind)
    problem = cp.Problem(cp.Maximize(cp.sum(x)), [x <= [0.5, 2.5]])
    problem.solve(solver=LPCLI(), relax=True)
    assert x.value == pytest.approx(expected)
    problem.solve(solver=LPCLI())
    assert x.value.tolist() == np.floor(expected).tolist()


def knapsack(mip, **kind):
    chosen, rest = cp.Variable((2, 7), **kind), cp.Variable(1, bounds=[0, 1])
    x, sense = cp.hstack([cp.vec(chosen, order="C"), rest]), cp.Maximize if mip.sense == "max" else cp.Minimize
    return cp.Problem(sense(mip.c @ x + mip.constant), [mip.A.toarray() @ x <= mip.row_upper]), chosen


@pytest.mark.parametrize("kind", [{"boolean": True}, {"integer": True, "bounds": [0, 1]}])
def test_a_search_starts_from_the_variables_values(mip, optimum, kind):
    problem, chosen = knapsack(mip, **kind)
    chosen.value = np.reshape(optimum[1][:14], (2, 7))
    with pytest.warns(UserWarning, match="inaccurate"):
        assert problem.solve(solver=LPCLI(), mip_max_nodes=0) == pytest.approx(optimum[0])
    assert problem.status == cp.USER_LIMIT
    with pytest.warns(UserWarning, match="inaccurate"):
        assert np.isnan(problem.solve(solver=LPCLI(), warm_start=False, time_limit=0))
    assert problem.solve(solver=LPCLI()) == pytest.approx(optimum[0])


def test_the_gap_is_a_share_of_the_objective_with_its_constant(mip, optimum):
    problem, _ = knapsack(mip.replace(constant=mip.constant - optimum[0] + 0.01), boolean=True)
    assert problem.solve(solver=LPCLI(), mip_rel_gap=0.5) == pytest.approx(0.01)
    assert abs(problem.solver_stats.extra_stats.bound) == pytest.approx(0.01, rel=0.5)


@pytest.mark.parametrize("name", [f"test_mi_lp_{k}" for k in range(6)])
def test_cvxpys_own_integer_programs(name):
    """Each compares the objective and the point with the known ones."""
    assert getattr(StandardTestLPs, name)(LPCLI()).prob.solver_stats.solver_name == "LPCLI"


@pytest.mark.parametrize("kind", ["boolean", "integer"])
@pytest.mark.parametrize("beside", [{}, {"nonneg": True}])
def test_a_relaxation_is_not_rounded_and_leaves_the_variable_integer(kind, beside):
    x, y = cp.Variable(**{kind: True}), cp.Variable(**beside)
    problem = cp.Problem(cp.Maximize(x - y), [4 * x <= 3, y >= 0])
    for _ in range(2):
        assert problem.solve(solver=LPCLI(), relax=True) == pytest.approx(0.75)
        assert x.value == pytest.approx(0.75)
        assert x.project(0.75) == 1


def test_only_what_reduces_to_a_linear_program_is_taken():
    x = cp.Variable(2)
    assert cp.Problem(cp.Minimize(cp.norm1(x - 1)), [cp.sum(x) == 0]).solve(solver=LPCLI()) == pytest.approx(2)
    with pytest.raises(cp.SolverError, match="cannot solve"):
        cp.Problem(cp.Minimize(cp.sum_squares(x))).solve(solver=LPCLI())


def test_a_changed_parameter_is_solved_from_the_last_basis(larger_lp):
    x, demand, weight = cp.Variable(larger_lp.columns, nonneg=True), cp.Parameter(), cp.Parameter()
    A, rest = larger_lp.A.toarray(), larger_lp.row_lower
    problem = cp.Problem(cp.Minimize(larger_lp.c @ x), [A @ x + weight * x[0] >= rest + demand])
    demand.value, weight.value = 0, 0
    problem.solve(solver=LPCLI())
    for demand.value, weight.value in [(2, 0), (2, 0.125)]:
        warm, pivots = problem.solve(solver=LPCLI(), warm_start=True), problem.solver_stats.num_iters
        assert warm == pytest.approx(problem.solve(solver=LPCLI(), warm_start=False))
        assert pivots < problem.solver_stats.num_iters / 2
    problem.solve(solver=LPCLI(method="pc"))
    assert problem.solver_stats.extra_stats.method == "pc"
