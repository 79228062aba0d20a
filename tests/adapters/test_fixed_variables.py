"""0.1 + 0.2 − 0.3 = 0 holds in the decimals as written, so no adapter may add fixed variables up as doubles."""

import cvxpy
import linopy
import numpy as np
import pulp
import pytest

import lpcli
from lpcli.adapters import cvxpy as for_cvxpy
from lpcli.adapters import linopy as for_linopy
from lpcli.adapters import optlang
from lpcli.adapters import pulp as for_pulp


def in_pulp(values):
    problem = pulp.LpProblem()
    a, b, c = (problem.add_variable(f"x{j}", value, value) for j, value in enumerate(values))
    problem += a
    problem += a + b - c == 0
    problem.solve(for_pulp.LPCLI(msg=False))
    return problem.solverModel.status


def in_cvxpy(values):
    x = cvxpy.Variable(3, bounds=[np.array(values)] * 2)
    problem = cvxpy.Problem(cvxpy.Minimize(x[0]), [x[0] + x[1] - x[2] == 0])
    problem.solve(solver=for_cvxpy.LPCLI())
    return problem.status


def in_linopy(values):
    model = linopy.Model()
    a, b, c = (model.add_variables(value, value, name=f"x{j}") for j, value in enumerate(values))
    model.add_constraints(a + b - c == 0)
    model.add_objective(1 * a)
    return for_linopy.solve(model, log_to_console=False)[1]


def in_optlang(values):
    a, b, c = (optlang.Variable(f"x{j}", lb=value, ub=value) for j, value in enumerate(values))
    return optlang.Model(constraints=[optlang.Constraint(a + b - c, lb=0, ub=0)]).optimize()


def in_scipy(values):
    return lpcli.linprog(
        [1, 0, 0], A_eq=[[1, 1, -1]], b_eq=[0], bounds=[(value, value) for value in values]
    ).lpcli.status


@pytest.mark.parametrize("status_of", [in_pulp, in_cvxpy, in_linopy, in_optlang, in_scipy])
@pytest.mark.parametrize(("total", "status"), [(0.3, "optimal"), (0.3000000001, "infeasible")])
def test_a_row_of_fixed_variables_is_summed_in_decimals(status_of, total, status):
    assert status_of([0.1, 0.2, total]) == status
