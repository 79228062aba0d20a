"""What every `--linsolve` must do. A solver added to the table is tested here with no new code."""

from contextlib import ExitStack

import numpy as np
import pytest
from matrices import sparse
from numpy.testing import assert_allclose
from random_lps import integer_matrix

from lpcli import read
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.linalg.saddle import plans
from lpcli.linalg.saddle.plans import Planner
from lpcli.methods.interior.linear_solvers import LINEAR_SOLVERS, choose_solver
from lpcli.methods.monitor import Monitor
from lpcli.methods.standard_form import StandardForm
from lpcli.pipeline.catalogue import resolve
from lpcli.system.deadline import Deadline


def matrices():
    rng = np.random.default_rng(0)
    plain = np.hstack((integer_matrix(rng, 30, 50, 0.1), np.eye(30)))
    thin, long = np.hstack((integer_matrix(rng, 200, 100, 0.01), np.eye(200))), rng.normal(size=(200, 4))
    return {
        "plain": plain,
        "no rows": np.zeros((0, 3)),
        "empty row and column": np.pad(plain, (0, 1)),
        "rank-deficient": np.vstack((plain, plain[:5] + plain[5:10])),
        "full": rng.normal(size=(200, 260)),
        "dense columns": np.hstack((thin, long)),
        "rows that only dense columns reach": np.hstack((np.pad(thin[2:], ((2, 0), (0, 0))), long)),
    }


MATRICES = matrices()
VARIANTS = {name: Options(linsolve=name) for name in LINEAR_SOLVERS}
VARIANTS["cg, greedy"] = Options(linsolve="cg", set={"basis": "greedy"})
VARIANTS["lu, on the diagonal"] = Options(linsolve="lu", set={"pivot_threshold": 0})
VARIANTS["lu, partial pivoting"] = Options(linsolve="lu", set={"pivot_threshold": 1})


@pytest.mark.parametrize("name", MATRICES)
@pytest.mark.parametrize("variant", VARIANTS)
def test_solves_the_saddle_system_for_one_theta_after_another(variant, name):
    A, rng = MATRICES[name], np.random.default_rng(1)
    rows, columns = A.shape
    with ExitStack() as resources:
        monitor = Monitor(Deadline(), Observer(), resources, 1.0, None)
        solver = choose_solver(sparse(A), resolve(VARIANTS[variant]), monitor).solver
        for decades in (0, 3, 1):
            theta = 10.0 ** rng.uniform(-decades, decades, columns)
            f, g = rng.normal(size=columns), A @ rng.normal(size=columns)
            x, y = np.full(columns, np.nan), np.full(rows, np.nan)
            solver.factor(theta)
            solver.solve(f, g, x, y, 1e-9)
            assert_allclose(A.T @ y - x / theta, f, rtol=0, atol=1e-8)
            assert_allclose(A @ x, g, rtol=0, atol=1e-8)


def test_keeps_out_exactly_the_dense_columns():
    assert Planner(sparse(MATRICES["dense columns"]), Deadline()).normal_equations().kept.tolist() == [*range(300, 304)]
    assert len(Planner(sparse(MATRICES["plain"]), Deadline()).normal_equations().kept) == 0


def test_a_very_tall_matrix_is_ordered_for_the_dual_alone(monkeypatch):
    monkeypatch.setattr(plans, "QUICKLY_ORDERED", 0)
    monkeypatch.setattr(Planner, "_dense_last", None)
    A = np.hstack((integer_matrix(np.random.default_rng(0), 400, 30, 0.1), np.eye(400)))
    plan = Planner(sparse(A), Deadline()).cheapest()
    assert (plan.kept.tolist(), plan.is_normal) == ([*range(30)], False)


@pytest.mark.parametrize("name", ["fit2p", "israel", "seba"])
def test_the_dense_columns_of_a_public_model_do_not_fill_the_factor(public_model, name):
    A = StandardForm(read(public_model(name)).minimisation()).A
    plan, lengths = Planner(A, Deadline()).normal_equations(), A.column_lengths()
    assert lengths.argmax() in plan.kept
    assert plan.tree.nonzeros < lengths.max() ** 2 / 2
