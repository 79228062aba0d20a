"""The LU factors against dense NumPy. Python reaches their solves and updates through the simplex method's state."""

import numpy as np
import pytest
from matrices import dense, sparse
from numpy.testing import assert_allclose
from random_lps import integer_matrix, optimal_lp

from lpcli import Model
from lpcli.core.options import Options
from lpcli.linalg.lu.basis import BasisFactor
from lpcli.linalg.lu.markowitz import Elimination
from lpcli.methods.simplex.dual import DualSimplex
from lpcli.methods.simplex.form import SimplexForm
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.pivot_row import PivotRow
from lpcli.methods.task import Task
from lpcli.numeric.arrays import identity
from lpcli.system.deadline import Deadline

each_density = pytest.mark.parametrize("density", [0.03, 0.1, 0.6])


def of_rank_at_most(rank, rows, columns, density):
    rng = np.random.default_rng(rank)
    independent = integer_matrix(rng, rows, rank, density)
    return rng.permutation(np.hstack((independent, independent @ integer_matrix(rng, rank, columns - rank, 0.1))), 1)


def assert_solves_like_numpy(state):
    A, basic, cost = dense(state.A), np.asarray(state.basic), np.asarray(state.cost)
    state.compute_values()
    state.compute_duals()
    resting = np.where(np.asarray(state.position) < 0, state.x, 0.0)
    x, y = np.linalg.solve(A[:, basic], -A @ resting), np.linalg.solve(A[:, basic].T, cost[basic])
    assert_allclose(state.basic_x, x, atol=1e-8 * (1 + abs(x).max()))
    assert_allclose(state.y, y, atol=1e-8 * (1 + abs(y).max()))


@each_density
@pytest.mark.parametrize(("rank", "rows", "columns"), [(30, 30, 30), (20, 30, 30), (15, 40, 25), (18, 20, 45)])
def test_the_elimination_finds_a_largest_regular_submatrix(rank, rows, columns, density):
    A = of_rank_at_most(rank, rows, columns, density)
    elimination = Elimination(rows, columns, 0.1, 1e-9)
    assert elimination.run(sparse(A), identity(columns), Deadline(None), np.inf)
    column_of = np.asarray(elimination.factors.column_of)
    pivoted = A[column_of >= 0][:, column_of[column_of >= 0]]
    assert elimination.factors.rank == len(pivoted) == np.linalg.matrix_rank(pivoted) == np.linalg.matrix_rank(A)


@each_density
@pytest.mark.parametrize("rank", [1, 20, 30])
def test_a_singular_basis_gets_as_few_unit_columns_as_it_needs(rank, density):
    B = of_rank_at_most(rank, 30, 30, density)
    A, basic = np.hstack((B, -np.eye(30))), identity(30)
    factor = BasisFactor(sparse(A))
    factor.factor(basic, Deadline(None))
    assert factor.repairs == np.count_nonzero(basic >= 30) == 30 - np.linalg.matrix_rank(B)
    assert np.linalg.matrix_rank(A[:, basic]) == 30


@pytest.mark.parametrize("family", ["plain", "mixed", "ranged"])
def test_the_solves_stay_exact_through_updates_and_fresh_factors(family):
    model = optimal_lp(family, seed=0, rows=60, columns=90).model
    boxed = model.replace(column_lower=np.maximum(model.column_lower, -50), column_upper=50)
    state = SimplexForm(boxed.minimisation(), normalise=False, seed=0).state
    state.primal_tolerance = state.dual_tolerance = 1e-7
    dual, updates = DualSimplex(state, PivotRow(state)), []
    for _ in range(4):
        state.refactor(Deadline(None))
        assert_solves_like_numpy(state)
        dual.refresh()
        dual.run(100, np.inf)
        assert_solves_like_numpy(state)
        updates.append(state.factor.updates)
    assert max(updates) >= 15


@pytest.mark.parametrize(("rows", "columns", "density"), [(400, 60, 0.03), (400, 30, 0.5), (60, 90, 0.1)])
def test_the_solves_and_pricing_weights_stay_exact_among_many_slack_rows(rows, columns, density):
    """The weights need their solve only at some of those rows, which it takes by rows or by columns."""
    rng = np.random.default_rng(0)
    A = rng.uniform(0.5, 2, (rows, columns)) * (rng.random((rows, columns)) < density)
    model = Model(rng.uniform(1, 2, columns), A, row_lower=A.sum(axis=1) * rng.random(rows))
    simplex = LiveSimplex.of(model.minimisation(), Task.unwatched(Deadline(), Options()))
    state, dual = simplex.form.state, simplex.runner.dual()
    for _ in range(3):
        simplex.runner.refactor()
        dual.refresh()
        dual.run(7, np.inf)
        assert dual.pivots == 7
        assert_solves_like_numpy(state)
        basic = np.asarray(state.basic)
        lengths = np.square(np.linalg.inv(dense(state.A)[:, basic])).sum(axis=1)
        assert_allclose(simplex.runner.dual_weights()[basic], lengths, rtol=1e-8)


def with_long_columns(size, long, seed=0):
    """A cyclic band, which has no singleton, whose first columns are full."""
    rng = np.random.default_rng(seed)
    B = sum(np.roll(np.diag(rng.uniform(1, 2, size)), shift, axis=1) for shift in (0, 1, 2)) + 3 * np.eye(size)
    B[:, :long] = rng.normal(size=(size, long))
    return B


@pytest.mark.parametrize(("size", "long"), [(300, 1), (300, 12), (150, 150)])
def test_solves_are_exact_with_long_columns(size, long):
    rng = np.random.default_rng(1)
    model = Model(rng.normal(size=size), with_long_columns(size, long), rng.normal(size=size))
    state = SimplexForm(model.minimisation(), normalise=False, seed=0).state
    state.adopt(identity(size), np.zeros(2 * size))
    state.refactor(Deadline(None))
    assert state.factor.repairs == 0
    assert_solves_like_numpy(state)


def test_a_long_column_that_depends_on_others_is_found():
    B = with_long_columns(300, 4)
    B[:, 2] = B[:, 0] - 2 * B[:, 1] + B[:, 100]
    elimination = Elimination(300, 300, 0.1, 1e-9)
    assert elimination.run(sparse(B), identity(300), Deadline(None), np.inf)
    assert elimination.factors.rank == 299


def test_a_long_column_adds_work_in_proportion_to_its_length():
    work = []
    for size in (500, 2000):
        elimination = Elimination(size, size, 0.1, 1e-9)
        elimination.run(sparse(with_long_columns(size, 3)), identity(size), Deadline(None), np.inf)
        work.append(elimination.work)
    assert work[1] < 5 * work[0]
