"""What a solver keeps from one solve to the next, on real models."""

import copy
import gc
import importlib
import pickle
import signal
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from random_lps import optimal_lp

from benchmarks.awkward import FAMILIES, fault, hostile_lp
from lpcli import Basis, BasisError, Model, Solver, read, solve, verify
from lpcli.methods.simplex.driver import Driver
from lpcli.methods.simplex.runner import Runner
from lpcli.system import costs

INF = np.inf
DISPENSABLE = "1DRTL"


def stages(result):
    return [stage.name for stage in result.stages]


def assert_resumed(solver, most_pivots):
    result = solver.solve()
    assert (result.status, stages(result)) == ("optimal", ["simplex"])
    assert result.iterations <= most_pivots
    assert result.objective == pytest.approx(solve(solver.model).objective, rel=1e-9)
    assert verify(solver.model, result).holds
    return result


def calls_of(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: calls.append(name) or original(*given))
    return calls


@pytest.fixture
def plan(public_model):
    """A solver that has solved twice, and so has factors; its result; and a column that it uses but can do without."""
    solver = Solver(read(public_model("scfxm1")))
    solver.solve()
    result = solver.solve()
    return solver, result, result.model.column_names.index(DISPENSABLE)


def test_each_kind_of_change_takes_few_pivots(plan):
    solver, first, j = plan
    model, few = first.model, 30
    assert solve(model, method="dual-simplex").iterations > 5 * few
    solver.set_column_bounds(j, 0, 0.99 * first.x[j])
    assert_resumed(solver, few)
    solver.set_costs(j, model.c[j] + 0.1)
    assert_resumed(solver, few)
    solver.add_rows(np.eye(model.columns)[j], -INF, 0.98 * first.x[j])
    assert_resumed(solver, few)
    solver.add_columns(model.c[j], solver.model.A[:, [j]], 0, 1)
    assert_resumed(solver, few)
    solver.delete_rows(model.rows)
    assert_resumed(solver, few)
    solver.delete_columns(model.columns)
    assert_resumed(solver, few)


def test_another_model_with_other_entries_does_not_get_the_old_factors(plan, monkeypatch):
    solver, first, _ = plan
    A, reuses = first.model.A, calls_of(monkeypatch, Runner, "take_on")
    solver.model = first.model.replace(c=first.model.c * 2)
    assert_resumed(solver, 0)
    assert len(reuses) == 1
    solver.model = first.model.replace(A=A.multiply(np.random.default_rng(0).uniform(0.999, 1.001, A.shape)))
    assert assert_resumed(solver, 30).objective != pytest.approx(first.objective, rel=1e-6)
    assert len(reuses) == 1


def test_the_factors_outlive_new_bounds_costs_rows_and_columns(plan, monkeypatch):
    solver, first, j = plan
    model = first.model
    solver.add_columns(0)
    solver.add_rows(None)
    solver.solve()  # which makes room for more
    factorings = calls_of(monkeypatch, Runner, "refactor")
    changes = [
        (solver.add_rows, (np.eye(model.columns + 1)[j], -INF, 0.99 * first.x[j])),
        (solver.set_column_bounds, (j, 0, 0.98 * first.x[j])),
        (solver.add_columns, (model.c[j], np.append(model.A[:, [j]].toarray(), [0, 0]))),
        (solver.set_costs, (j, model.c[j] + 1)),
    ]
    results = []
    for change, arguments in changes:
        change(*arguments)
        results.append(solver.solve())
    assert factorings == []
    for result in results:
        assert (stages(result), result.iterations > 0) == (["simplex"], True)
        assert result.objective == pytest.approx(solve(result.model).objective, rel=1e-9)


def test_the_pricing_weights_outlive_a_new_row(plan):
    solver, first, j = plan
    solver.set_column_bounds(j, 0, 0.9 * first.x[j])
    solver.solve()
    before = solver._simplex.runner.dual_weights()
    solver.add_rows(np.ones(first.model.columns))
    assert solver.solve().iterations == 0
    assert np.any(before != 1)
    assert solver._simplex.runner.dual_weights().tolist() == [*before, 1]


def test_an_answer_that_is_wrong_for_the_changed_model_is_not_believed(plan, monkeypatch):
    """The live method is never told of the new bound."""
    solver, first, j = plan
    take_on = Runner.take_on
    monkeypatch.setattr(Runner, "take_on", lambda self, _problem, *rest: take_on(self, self.form.problem, *rest))
    solver.set_column_bounds(j, 0, 0.9 * first.x[j])
    result = solver.solve()
    assert result.objective == pytest.approx(solve(solver.model).objective, rel=1e-9)
    assert result.objective != pytest.approx(first.objective)


def test_the_basis_outlives_an_infeasible_solve(plan):
    solver, first, _ = plan
    solver.add_rows(first.model.c, -INF, first.objective - first.model.constant - 1, names=["cheaper"])
    assert solver.solve().status == "infeasible"
    solver.set_row_bounds("cheaper", -INF, INF)
    assert_resumed(solver, 30)


def test_a_first_solve_that_is_infeasible_leaves_a_basis(public_model):
    model = read(public_model("scfxm1"))
    solver = Solver(model)
    solver.add_rows(model.c, -INF, solve(model).objective - model.constant - 1)
    assert solver.solve().status == "infeasible"
    solver.delete_rows(model.rows)
    assert_resumed(solver, 100)


@pytest.mark.parametrize("options", [{}, {"method": "dual-simplex"}, {"method": "primal-simplex"}], ids=str)
def test_solves_that_a_limit_stops_add_up_to_an_answer(public_model, options):
    solver = Solver(read(public_model("adlittle")), max_iter=15, **options)
    statuses = [solver.solve().status for _ in range(20)]
    assert (statuses[1], statuses[-1]) == ("iteration_limit", "optimal")


@pytest.mark.parametrize("ending", ["Ctrl-C", "exception", "time"])
def test_a_solve_that_is_cut_short_leaves_a_usable_basis(plan, ending):
    solver, first, _ = plan
    used = np.flatnonzero(first.x > 1)[::4]
    solver.set_costs(used, first.model.c[used] + 5)
    if ending == "exception":
        with pytest.raises(ZeroDivisionError):
            solver.solve(callback=lambda record: 1 / (record.iteration - 2))
    elif ending == "time":
        assert solver.solve(time_limit=0).status == "time_limit"
    else:
        stopped = solver.solve(callback=lambda record: record.iteration == 2 and signal.raise_signal(signal.SIGINT))
        assert stopped.status == "interrupted"
    assert assert_resumed(solver, solver.model.rows // 2).iterations > 0


def test_a_solve_that_is_stopped_in_phase_one_does_not_leave_the_next_there(plan):
    solver, first, _ = plan
    solver.set_costs(range(first.model.columns), np.roll(first.model.c, 1))
    records = []
    solver.solve(method="dual-simplex", max_iter=2, callback=records.append)
    solver.set_costs(range(first.model.columns), first.model.c)
    assert records.pop()["phase"] == 1
    records.clear()
    solver.solve(callback=records.append)
    assert {record["phase"] for record in records if record["kind"] == "dual"} == {2}


def test_a_new_entry_in_a_basic_column_renews_the_factors(plan, monkeypatch):
    solver, first, j = plan
    column = first.model.A[:, [j]]
    solver.set_entries(column.indices, j, 3 * column.data)
    second_tries = calls_of(monkeypatch, Driver, "go_on")
    assert_resumed(solver, 30)
    assert second_tries == []


def test_after_a_large_change_auto_starts_afresh(public_model, monkeypatch):
    monkeypatch.setitem(costs.UNCOUNTED_IN_COLD_SOLVE.rates, "solves", 0)
    monkeypatch.setitem(costs.UNCOUNTED_IN_COLD_SOLVE.rates, "nonzeros", 0)
    model = read(public_model("scfxm1"))
    solver = Solver(model.replace(c=np.zeros(model.columns), row_lower=-INF, row_upper=INF))
    solver.solve()
    solver.set_costs(range(model.columns), model.c)
    solver.set_row_bounds(range(model.rows), model.row_lower, model.row_upper)
    result = solver.solve()
    assert stages(result)[:2] == ["simplex", "presolve"]
    assert result.objective == pytest.approx(solve(model).objective, rel=1e-9)
    assert_resumed(solver, 0)


def test_a_named_interior_method_does_its_own_work_each_time(plan):
    solver, first, _ = plan
    assert stages(solver.solve(method="pc")) == ["presolve", "pc"]
    assert assert_resumed(solver, 0).objective == first.objective


def test_keywords_hold_for_one_solve():
    solver = Solver(Model([1, -1], column_upper=2), maximize=True)
    assert solver.solve(maximize=False).x.tolist() == [0, 2]
    assert solver.solve(exact=True).exact.x == (2, 0)
    assert (solver.solve().x.tolist(), solver.solve().exact, solver.sense) == ([2, 0], None, "min")


def test_a_basis_for_the_constructor_is_only_the_first_start(plan):
    _, first, j = plan
    solver = Solver(first.model, basis=first.basis)
    assert_resumed(solver, 0)
    solver.set_column_bounds(j, 0, 0.9 * first.x[j])
    assert assert_resumed(solver, 50).iterations > 0
    assert_resumed(solver, 0)
    assert solver.solve(basis=first.basis).iterations > 0


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda solver: pickle.loads(pickle.dumps(solver))])
def test_a_copy_has_the_basis_and_goes_its_own_way(plan, clone):
    solver, first, j = plan
    other = clone(solver)
    assert_resumed(other, 0)
    other.delete_columns(j)
    other.solve()
    assert assert_resumed(solver, 0).objective == first.objective


def sweep(solver, columns):
    objectives = []
    for j in columns:
        solver.set_costs(j, solver.model.c[j] + 1)
        objectives.append(solver.solve().objective)
    return objectives


def test_separate_solvers_work_on_separate_threads(plan):
    solver, first, _ = plan
    parts = np.array_split(np.flatnonzero(first.x), 4)
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(sweep, [copy.copy(solver) for _ in parts], parts))
    assert together == [sweep(copy.copy(solver), part) for part in parts]


def test_flux_ranges_at_a_printed_optimum(public_model):
    """Growth is held a hair above what it can be, as it is when a solver's own optimum is given back to it."""
    solver = Solver(read(public_model("ecoli-core", "metabolic")))
    first, growth = solver.solve(), int(np.flatnonzero(solver.model.c)[0])
    solver.set_column_bounds(growth, first.x[growth] * (1 + 2e-13), INF)
    solver.set_costs(growth, 0)
    for j in range(solver.model.columns):
        solver.set_costs(j, 1)
        least = solver.solve()
        solver.set_costs(j, -1)
        most = solver.solve()
        solver.set_costs(j, 0)
        assert (least.status, most.status) == ("optimal", "optimal")
        assert stages(least) + stages(most) == ["simplex", "simplex"] or j == 0  # only the first meets the conflict
        assert least.x[j] - 1e-8 <= first.x[j] <= most.x[j] + 1e-8


def test_rows_give_way_only_in_their_last_digits_and_only_while_they_conflict():
    solver = Solver(Model([1, 0, 0], [[1, 1, 0], [0, 1000, -1]], [1, 0], [1, 0], [0, -INF, 0]))
    solver.solve()
    solver.set_column_bounds(0, 1 + 2e-13, INF)
    assert (stages(result := solver.solve()), result.status) == (["simplex", "refine"], "optimal")
    solver.set_column_bounds(0, 0.5, INF)
    assert solver.solve().x.tolist() == [0.5, 0.5, 500]
    solver.set_column_bounds(0, 1 + 1e-9, INF)
    assert solver.solve().status == "infeasible"


def test_a_change_that_ctrl_c_cuts_in_two_costs_only_the_basis(plan):
    solver, first, j = plan
    longer = Solver(first.model)
    longer.add_columns(first.model.c[j], first.model.A[:, [j]])
    solver._model = longer.model
    result = solver.solve()
    assert (stages(result)[0], result.objective) == ("presolve", pytest.approx(first.objective))
    assert_resumed(solver, 0)


@pytest.mark.parametrize("family", FAMILIES)
def test_awkward_models_keep_the_promise_from_the_basis_of_other_costs(family):
    for seed in range(4):
        lp = hostile_lp(family, seed)
        model = lp.model
        solver = Solver(model.replace(c=np.roll(model.c, 1)))
        solver.solve()
        solver.set_costs(range(model.columns), model.c)
        result = solver.solve()
        assert result.status.is_verdict
        assert fault(lp, result) is None


def test_a_stand_in_for_infinity_holds_once_the_answer_needs_it():
    solver = Solver(Model([1, 0], [[1, 1]], 1, INF, column_lower=[0, -1e12], column_upper=1e12))
    assert solver.solve().x.tolist() == [0, 1]
    solver.set_costs(1, -1)
    assert solver.solve().x.tolist() == [0, 1e12]
    solver.set_costs(1, 0.5)
    assert solver.solve().x.tolist() == [0, 1]


def test_memory_does_not_grow_over_100_000_solves():
    model = optimal_lp("boxed", 0).model
    solver, rng = Solver(model), np.random.default_rng(0)
    clear_caches = getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache

    def play(rounds):
        for k in range(rounds):
            solver.set_costs(k % model.columns, rng.normal())
            if k % 50 == 0:
                new_row = solver.add_rows(rng.normal(size=model.columns), -1, 1)
                solver.solve()
                solver.delete_rows(new_row)
            solver.solve()
        gc.collect()
        clear_caches()  # the interpreter's cache of attributes holds some hundreds of names
        return sys.getallocatedblocks()

    for rarely_needed in ("escalation", "start"):  # or its first use would count as growth
        importlib.import_module(f"lpcli.refine.{rarely_needed}")
    before = play(2_000)
    assert play(100_000) < before + 200
    tracemalloc.start()  # which also sees arrays that grow, but is too slow for the whole run
    try:
        sizes = [play(1_000) and tracemalloc.get_traced_memory()[0] for _ in range(6)]
    finally:
        tracemalloc.stop()
    assert min(sizes[3:]) < min(sizes[:3]) + 20_000  # the least of three, since blocks of storage come and go


@pytest.mark.parametrize("kind", ["rows", "columns"])
def test_solve_takes_a_basis_that_names_what_is_gone(plan, kind):
    solver, first, _ = plan
    if kind == "rows":
        solver.delete_rows(np.flatnonzero((first.duals != 0) & (first.model.row_lower < first.model.row_upper))[:1])
    else:
        solver.delete_columns(DISPENSABLE)
    warm, cold = solve(solver.model, basis=first.basis), solve(solver.model, method="dual-simplex")
    assert (warm.status, warm.warnings) == ("optimal", ())
    assert warm.objective == pytest.approx(cold.objective, rel=1e-9)
    assert warm.iterations < cold.iterations / 4


def test_a_basis_of_which_nothing_is_left_is_refused():
    with pytest.raises(BasisError, match="names the column 'a', which the model does not have"):
        solve(Model([1], [[1]]), basis=Basis({"a": "basic"}, {"b": "lower"}))


def test_another_model_starts_from_the_basis_as_far_as_the_names_agree(public_model):
    model = read(public_model("25fv47"))
    solver = Solver(model, method="dual-simplex")
    cold = solver.solve()
    spare = int(np.flatnonzero(cold.duals == 0)[0])
    shorter = Solver(model)
    shorter.delete_rows(spare)
    others = [
        model.replace(c=model.c * 2),
        model.replace(A=model.A * (1 + 2**-10)),
        shorter.model,
    ]
    for solver.model in others:
        warm = solver.solve()
        assert warm.objective == pytest.approx(solve(solver.model).objective, rel=1e-8)
        assert (stages(warm), warm.iterations < cold.iterations / 10) == (["dual-simplex"], True)
    solver.model = read(public_model("afiro"))
    assert stages(solver.solve())[0] == "presolve"
