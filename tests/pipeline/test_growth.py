"""Work grows with the job. It is counted, never timed."""

import numpy as np
import pytest
import scipy.sparse
from gmpy2 import mpq

from benchmarks.growth.shapes import SHAPES
from lpcli import Model, solve
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.linalg.exact.system import ExactSystem
from lpcli.pipeline import flow
from lpcli.pipeline.catalogue import resolve
from lpcli.presolve.reduction import Reduction
from lpcli.system.deadline import Deadline

MOST_GROWTH = 15  # of the work, for ten times the size


class Counting(Deadline):
    checks = 0

    def check(self):
        self.checks += 1


def solved(model, **settings):
    """The result, and the work that its methods have counted."""
    deadline = Deadline()
    result = flow.run(model, resolve(Options(threads=1, **settings)), Observer(), deadline)
    return result, deadline.work


def growth(shape, size, **settings):
    (small, little), (large, much) = (solved(shape(n), **settings) for n in (size, 10 * size))
    assert small.status == large.status == "optimal"
    return much / little


def nearly_forced_chain(n):
    """Presolve fixes one column in each round, and must then recount the long row, which is a hair from forcing."""
    A = scipy.sparse.vstack([scipy.sparse.eye_array(n) - scipy.sparse.eye_array(n, k=1), np.ones((1, n))])
    return Model(1 + np.arange(n) / n, A, np.r_[np.zeros(n - 1), 1, n * (1 - 1e-9)], column_upper=1)


@pytest.mark.parametrize("name", SHAPES)
def test_presolve_takes_linear_work_and_finishes(name):
    small, large = (Reduction(SHAPES[name](n).minimisation(), Deadline()) for n in (1000, 10_000))
    assert large.is_complete
    assert large.work <= MOST_GROWTH * small.work


@pytest.mark.parametrize(
    ("name", "objective"), [("rising_peak", 1.999), ("equal_shares", -1.001), ("peak_of_a_chain", 1000)]
)
def test_a_long_column_takes_the_tightest_of_its_bounds(name, objective):
    result = solve(SHAPES[name](1000))
    assert (result.objective, result.iterations) == (pytest.approx(objective), 0)


def test_a_row_is_not_recounted_until_it_changes():
    model = SHAPES["all_but_one"](10_000)
    assert Reduction(model.minimisation(), Deadline()).work < 30 * model.nonzeros


def test_a_row_that_looks_forcing_is_judged_by_the_latest_bounds():
    """x ≤ 1 comes first, and is not yet in the range of x + y ≥ 3, which then seems to force x = 2 and y = 1."""
    A = np.vstack([[1, 0], [1, 1], np.tile([1, -1], (200, 1))])
    model = Model([1, 1], A, np.r_[-np.inf, 3, np.full(200, -np.inf)], np.r_[1, np.inf, np.full(200, 1.5)], 0, [2, 1])
    assert Reduction(model.minimisation(), Deadline()).farkas is not None


def test_presolve_stops_at_its_limit_of_work_and_the_answer_is_right():
    model = nearly_forced_chain(5000)
    reduction = Reduction(model.minimisation(), Deadline())
    assert not reduction.is_complete
    assert 0 < reduction.problem.A.columns < model.columns
    assert solve(model).objective == pytest.approx(model.c.sum())


def test_presolve_checks_the_deadline_by_its_work():
    deadline = Counting()
    reduction = Reduction(nearly_forced_chain(20_000).minimisation(), deadline)
    assert reduction.work / 2e6 < deadline.checks < reduction.work / 1e5


def test_a_chain_of_substitutions_does_not_recount_a_growing_row():
    """It is the search for the conflict of `overfull_chain`."""

    def work(n):
        steps = scipy.sparse.eye_array(n) - scipy.sparse.eye_array(n, k=1)
        A = scipy.sparse.vstack(
            [scipy.sparse.hstack([steps, scipy.sparse.eye_array(n)]).tocsr()[:-1], np.ones((1, 2 * n))]
        )
        totals = np.r_[np.zeros(n - 1), 1]
        reduction = Reduction(Model(np.r_[-np.ones(n), np.zeros(n)], A, totals, totals).minimisation(), Deadline())
        assert reduction.is_complete
        return reduction.work

    assert work(10_000) <= MOST_GROWTH * work(1000)


@pytest.mark.parametrize("name", ["knapsack", "three_budgets", "free_fillers", "peak_of_a_chain"])
def test_one_dual_pivot_takes_nearly_linear_work(name):
    assert growth(SHAPES[name], 4000, method="dual-simplex", presolve=False) <= 2 * MOST_GROWTH


def test_a_tall_model_stays_with_the_dual_simplex_as_it_grows():
    assert growth(SHAPES["tangents"], 5000) <= 2 * MOST_GROWTH


def test_a_knapsack_is_filled_by_the_best_ratios_in_one_long_step():
    model = SHAPES["knapsack"](5000)
    weights = model.A.toarray()[0]
    order = np.argsort(-model.c / weights)
    room = model.row_upper[0] - np.cumsum(weights[order]) + weights[order]
    result = solve(model, method="dual-simplex", presolve=False)
    assert result.objective == pytest.approx(model.c[order] @ np.clip(room / weights[order], 0, 1), rel=1e-12)
    assert result.iterations <= 3


@pytest.mark.parametrize("name", ["linked_workshops", "equal_scenarios"])
def test_the_crossover_of_equal_blocks_takes_linear_work_and_leaves_nothing_to_mend(name):
    (_, little), (result, much) = (solved(SHAPES[name](n)) for n in (20_000, 100_000))
    assert much < 10 * little
    assert [stage.name for stage in result.stages] == ["presolve", "dual-simplex", "crossover"]
    assert result.objective == pytest.approx(25_000 * 11_000 / 3, rel=1e-12)
    assert result.stages[-1].iterations < 25_100


def test_blocks_are_found_in_any_order_of_the_columns():
    def shuffled(n):
        model, order = SHAPES["linked_workshops"](n), np.random.default_rng(0).permutation(n)
        return model.replace(c=model.c[order], A=model.A[:, order])

    assert solved(shuffled(100_000))[1] < 10 * solved(shuffled(20_000))[1]


def test_a_lexicographic_tie_of_all_rows_takes_linear_work():
    def all_tied(n):
        return Model([1], -np.ones((n, 1)), row_lower=-1, sense="max")

    assert growth(all_tied, 1000, pivot="lexicographic", presolve=False) <= MOST_GROWTH


def test_exact_arithmetic_checks_the_deadline_while_it_sets_up_a_system():
    deadline = Counting()
    ExactSystem([[(k, mpq(1))] for k in range(20_000)], deadline)
    assert deadline.checks > 100
