"""A user's program, written against release 0.1.0. If it fails, mend lpcli and leave the program as it is."""

from fractions import Fraction

import cvxpy as cp
import numpy as np
import pulp
import pyomo.environ as pyo
import pytest
from numpy.testing import assert_allclose

import lpcli
import lpcli.adapters.pyomo
from lpcli.adapters.cvxpy import LPCLI as ForCvxpy
from lpcli.adapters.pulp import LPCLI as ForPulp


@pytest.fixture
def release():
    return "0.1.0"


@pytest.fixture
def model():
    return lpcli.Model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=3, sense="max")


def test_a_solve_with_every_option(model):
    records = []
    algorithm = {"method": "pc", "linsolve": "chol", "set": {"correctors": 0}, "crossover": True, "seed": 3}
    limits = {"tol": 1e-8, "time_limit": 60, "max_iter": 500, "threads": 1}
    result = lpcli.solve(model, **algorithm, **limits, presolve=False, scale=True, relax=True, callback=records.append)
    assert result.status == "optimal"
    assert result.status.is_verdict
    assert records[0]["mu"] > 0
    assert records[0].stage == "pc"
    numbers = [result.objective, *result.x, *result.duals, *result.reduced_costs]
    assert_allclose(numbers, [11, 3, 1, 2, 0, 1, 0], atol=1e-7)
    assert result.basis.columns == {"x0": "upper", "x1": "basic"}
    assert result.as_dict()["schema"] == 1
    assert lpcli.solve(model.replace(row_upper=[5, 9]), basis=result.basis).objective == 13


def test_a_model_and_its_other_sense(model):
    assert (model.rows, model.columns, model.nonzeros, list(model.row_names)) == (2, 2, 4, ["r0", "r1"])
    assert lpcli.solve(model, minimize=True, pivot="bland").objective == 0


def test_a_proof(model):
    proved = lpcli.solve(model, exact=True)
    assert proved.exact.objective == Fraction(11)
    assert lpcli.verify(model, proved, exact=True).holds


def test_the_reasons_for_each_verdict(model):
    assert_allclose(lpcli.explain(model).ranging.costs, [[2, np.inf], [0, 3]])
    assert lpcli.explain(lpcli.read("models/infeasible.lp")).conflict.irreducible
    assert lpcli.solve(lpcli.read("models/unbounded.lp")).certificate.ray is not None


def test_a_model_and_its_basis_through_files(model):
    lpcli.write(model, "copy.lp")
    lpcli.write_basis(lpcli.solve(model, method="pc", crossover=True).basis, model, "copy.bas")
    assert lpcli.solve(lpcli.read("copy.lp"), basis=lpcli.read_basis("copy.bas", model)).iterations == 0


def test_a_missing_file():
    with pytest.raises(lpcli.ReadError) as caught:
        lpcli.read("absent.mps")
    assert isinstance(caught.value, ValueError)
    assert caught.value.cause


def test_an_oracle():
    def cut(x):
        return (np.sign(x), 1) if np.abs(x).sum() > 1 else None

    assert_allclose(lpcli.minimize_with_oracle([1, -3, 2], cut, radius=10).objective, -3, atol=1e-5)


def test_linprog():
    fitted = lpcli.linprog([-3, -2], A_ub=[[1, 1], [1, 3]], b_ub=[4, 9], bounds=(0, 3), options={"time_limit": 60})
    assert_allclose([fitted.fun, *fitted.ineqlin.marginals, fitted.lpcli.objective], [-11, -2, 0, -11], atol=1e-7)


def test_pulp():
    plan = pulp.LpProblem("plan", pulp.LpMaximize)
    x, y = plan.add_variable("x", 0, 3), plan.add_variable("y", 0, 3)
    plan += 3 * x + 2 * y
    plan += x + y <= 4, "wood"
    plan.solve(ForPulp(msg=False, timeLimit=60))
    price = plan.get_constraint_by_name("wood").pi
    assert_allclose([x.value(), x.dj, price, plan.solverModel.objective], [3, 1, 2, 11])


def test_pyomo():
    shop = pyo.ConcreteModel()
    shop.x, shop.y = pyo.Var(bounds=(0, 3)), pyo.Var(bounds=(0, 3))
    shop.profit = pyo.Objective(expr=3 * shop.x + 2 * shop.y, sense=pyo.maximize)
    shop.wood = pyo.Constraint(expr=shop.x + shop.y <= 4)
    shop.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    pyo.SolverFactory("lpcli").solve(shop, timelimit=60, options={"threads": 1})
    assert_allclose([shop.profit(), shop.dual[shop.wood]], [11, 2])


def test_cvxpy():
    v = cp.Variable(2, bounds=[0, 3])
    wood = cp.sum(v) <= 4
    problem = cp.Problem(cp.Maximize(3 * v[0] + 2 * v[1]), [wood])
    problem.solve(solver=ForCvxpy(method="simplex"), time_limit=60)
    assert_allclose([problem.value, wood.dual_value], [11, 2])
    assert problem.solver_stats.extra_stats.status == "optimal"


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("models/diet.lp", 0),
        ("absent.mps", 2),
        ("models/infeasible.lp", 3),
        ("models/unbounded.lp", 4),
        ("models/blend.mps --method pc --max-iter 1 --no-presolve", 5),
    ],
)
def test_an_exit_code(shell, arguments, code):
    assert shell(f"solve {arguments}").returncode == code
