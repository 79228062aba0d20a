"""The live simplex as branching, cuts and sweeps use it: saved bases, a cutoff, a budget, and the tableau."""

from itertools import islice

import numpy as np
import pytest
from matrices import dense
from random_lps import optimal_lp

from lpcli import Model, read, solve
from lpcli.core.answers import Farkas, Solution
from lpcli.core.options import Options
from lpcli.core.states import BASIC
from lpcli.core.status import Abandoned
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.simplex.runner import CutOff, Runner
from lpcli.methods.task import Task
from lpcli.system.deadline import Deadline


class Tree:
    """A solved model, and children of it in which some of the columns that it uses must shrink."""

    def __init__(self, model):
        self.model, self.problem = model, model.minimisation()
        self.simplex, self.task = LiveSimplex(model.columns, model.rows), Task.unwatched(Deadline(), Options())
        self.simplex.load(self.problem, self.task)
        self.root = self.simplex.reoptimise()

    def child_bounds(self, seed, count=12):
        used = np.flatnonzero(self.root.x > self.problem.lower + 1e-3)
        upper, chosen = self.problem.upper.copy(), np.random.default_rng(seed).choice(used, count)
        upper[chosen] = 0.7 * self.root.x[chosen] + 0.3 * np.maximum(self.problem.lower, self.root.x - 9)[chosen]
        return self.problem.lower, upper

    def branch(self, seed, **limits):
        """The child's answer, and the pivots that it took."""
        before = self.pivots
        self.simplex.set_bounds(*self.child_bounds(seed))
        return self.simplex.reoptimise(**limits), self.pivots - before

    @property
    def pivots(self):
        return self.task.monitor.iterations

    def value(self, answer):
        return self.problem.c @ answer.x + self.problem.constant

    def reference(self, seed):
        return solve(self.model.replace(column_upper=self.child_bounds(seed)[1]), method="pc")


def planted():
    """Its numbers span many powers of ten, so that nothing is right unless the scaling is undone."""
    return optimal_lp("badly-scaled", 1, rows=40, columns=70).model


def covering(seed=0, rows=60, columns=150):
    """The relaxation of a set covering problem, all of whose children are feasible."""
    rng = np.random.default_rng(seed)
    A = rng.random((rows, columns)) < 0.08
    return Model(rng.uniform(1e4, 5e4, columns), A * 1.0, row_lower=1, column_upper=1, constant=7)


@pytest.fixture(params=["covering", "scsd6", "fit1d", "sctap1"])
def tree(request, public_model):
    return Tree(covering() if request.param == "covering" else read(public_model(request.param)))


def feasible_seeds(tree, count=3):
    seeds = list(islice((seed for seed in range(40) if tree.reference(seed).status == "optimal"), count))
    assert seeds
    return seeds


def test_children_get_their_true_optimum_or_a_proof_that_there_is_none(tree):
    for seed in range(6):
        answer, reference = tree.branch(seed)[0], tree.reference(seed)
        if reference.status == "infeasible":
            assert isinstance(answer, Farkas)
        else:
            assert tree.value(answer) == pytest.approx(reference.objective, rel=1e-7)


def test_new_costs_are_reoptimised(tree):
    c = tree.problem.c * np.random.default_rng(0).uniform(0.5, 1.5, tree.model.columns)
    tree.simplex.set_costs(c)
    optimum = c @ tree.simplex.reoptimise().x + tree.problem.constant
    assert optimum == pytest.approx(solve(tree.model.replace(c=c), method="pc").objective, rel=1e-7)


def test_a_restored_basis_has_its_factors_and_weights(tree, monkeypatch):
    simplex = tree.simplex
    tree.branch(feasible_seeds(tree)[0])  # so that the factors have updates, and the weights are not all 1
    saved, bounds, basis = simplex.save(), (simplex.form.problem.lower, simplex.form.problem.upper), simplex.basis()
    variables = np.flatnonzero(basis == BASIC)
    rows, weights = [simplex.tableau_row(k) for k in variables], simplex.runner.dual_weights()
    for _ in range(2):
        assert sum(tree.branch(seed)[1] for seed in range(50, 55)) > 0
        simplex.runner.refactor()
        assert not np.array_equal(simplex.runner.dual_weights(), weights)
        with monkeypatch.context() as patch:
            patch.setattr(Runner, "refactor", lambda _: pytest.fail("the basis was factored again"))
            simplex.set_bounds(*bounds)
            simplex.restore(saved)
            assert np.array_equal([simplex.tableau_row(k) for k in variables], rows)
            assert np.array_equal(simplex.runner.dual_weights(), weights)
            before = tree.pivots
            assert isinstance(simplex.reoptimise(), Solution)
            assert tree.pivots == before


def test_updates_go_on_from_restored_factors(tree):
    saved = tree.simplex.save()
    for seed in feasible_seeds(tree):
        tree.simplex.restore(saved)
        assert tree.value(tree.branch(seed)[0]) == pytest.approx(tree.reference(seed).objective, rel=1e-7)


def test_saved_factors_are_refused_for_another_matrix():
    tree = Tree(covering())
    saved = tree.simplex.save()
    tree.simplex.overwrite_entries()
    tree.simplex.load(covering(seed=1).minimisation(), tree.task)
    with pytest.raises(AssertionError, match="another matrix"):
        tree.simplex.restore(saved)


def test_a_cutoff_below_the_optimum_saves_pivots_and_is_true():
    tree = Tree(covering())
    saved, root, whole, cut = tree.simplex.save(), tree.value(tree.root), 0, 0
    for seed in range(8):
        tree.simplex.restore(saved)
        answer, pivots = tree.branch(seed)
        optimum, whole, before = tree.value(answer), whole + pivots, tree.pivots
        cutoff = 0.5 * (root + optimum)
        tree.simplex.restore(saved)
        with pytest.raises(CutOff):
            tree.branch(seed, cutoff=cutoff)
        cut += tree.pivots - before
        assert cutoff < tree.simplex.form.dual_bound() <= optimum * (1 + 1e-12)
    assert cut < whole / 2


def test_a_cutoff_above_the_optimum_cuts_nothing_off(tree):
    """It is nearer to the optimum than the perturbation of the costs would leave the dual simplex."""
    saved = tree.simplex.save()
    for seed in feasible_seeds(tree):
        optimum = tree.value(tree.branch(seed)[0])
        tree.simplex.restore(saved)
        assert tree.value(tree.branch(seed, cutoff=optimum + 1e-10 * abs(optimum))[0]) == pytest.approx(optimum)


def test_a_cutoff_is_not_believed_on_the_word_of_the_kernel(monkeypatch):
    tree = Tree(covering())
    optimum, headroom = tree.reference(0).objective, Runner._headroom
    monkeypatch.setattr(Runner, "_headroom", lambda self: -1.0 if headroom(self) < np.inf else np.inf)
    assert tree.value(tree.branch(0, cutoff=optimum + 1)[0]) == pytest.approx(optimum)


def test_a_budget_stops_the_pivots_and_later_calls_finish():
    tree = Tree(covering())
    deadline, saved = tree.task.monitor.deadline, tree.simplex.save()
    before = deadline.work
    answer, pivots = tree.branch(0)
    budget, before = (deadline.work - before) / 10, tree.pivots
    tree.simplex.restore(saved)
    with pytest.raises(Abandoned):
        tree.branch(0, budget=budget)
    assert 0 < tree.pivots - before < pivots / 5
    assert tree.value(tree.root) < tree.simplex.form.dual_bound() < tree.value(answer)
    assert tree.value(tree.simplex.reoptimise()) == pytest.approx(tree.value(answer), rel=1e-12)


def test_bounds_that_a_stopped_run_has_left_are_put_back():
    tree = Tree(covering())
    tree.simplex.runner.dual().begin_phase_one()
    assert tree.value(tree.simplex.reoptimise()) == pytest.approx(tree.value(tree.root), rel=1e-12)


def with_spare_room(tree):
    """A simplex whose matrix has grown, so that the state numbers its variables otherwise than the problem."""
    simplex, model = tree.simplex, tree.model
    A = np.block([[dense(tree.problem.A), np.full((model.rows, 1), 300.0)], [np.full(model.columns + 1, 1e-3)]])
    rows = np.append(model.row_lower, -np.inf), np.append(model.row_upper, np.inf)
    columns = np.append(model.column_lower, 0), np.append(model.column_upper, 0)
    grown = Model(np.append(tree.problem.c, 0), A, *rows, *columns).minimisation()
    simplex.add_columns(1)
    simplex.add_rows(1)
    simplex.load(grown, tree.task)
    assert simplex.form.width > grown.A.columns
    return grown


@pytest.mark.parametrize("grows", [False, True])
def test_the_tableau_is_that_of_the_problem_as_it_was_given(grows):
    tree = Tree(planted())
    problem = with_spare_room(tree) if grows else tree.problem
    A, basic = dense(problem.with_activities()[0]), np.flatnonzero(tree.simplex.basis() == BASIC)
    rows = np.array([tree.simplex.tableau_row(k) for k in basic])
    columns = np.array([tree.simplex.tableau_column(j) for j in range(A.shape[1])]).T
    B, terms = A[:, basic], np.abs(A[:, basic]) @ np.abs(rows).max(axis=1, keepdims=True)
    assert np.all(np.abs(B @ rows - A) <= 1e-9 * terms)
    assert np.all(np.abs(B @ columns[basic] - A) <= 1e-9 * terms)
    assert not np.delete(columns, basic, axis=0).any()


def test_an_answer_is_in_the_units_of_the_problem():
    model = planted()
    tree, reference = Tree(model), solve(model, method="pc")
    assert model.sign * tree.value(tree.root) == pytest.approx(reference.objective, rel=1e-7)
    assert tree.simplex.form.dual_bound() == pytest.approx(tree.value(tree.root), rel=1e-7)
    d = tree.problem.c - tree.problem.A.transposed_times(tree.root.y)
    terms = np.abs(tree.problem.c) + np.abs(tree.root.y) @ np.abs(dense(tree.problem.A))
    assert np.all((np.abs(d) <= 1e-9 * terms)[tree.root.basis[: model.columns] == BASIC])
