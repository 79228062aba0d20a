"""One solver serves one thread at a time, and says so."""

import copy
from concurrent.futures import ThreadPoolExecutor

import pytest

from lpcli import BusyError, Model, Solver

CALLS = {
    "solve": lambda solver: solver.solve(),
    "set_costs": lambda solver: solver.set_costs(0, 9),
    "set_column_bounds": lambda solver: solver.set_column_bounds(0, 0, 1),
    "set_row_bounds": lambda solver: solver.set_row_bounds(0, 0, 1),
    "set_entries": lambda solver: solver.set_entries(0, 0, 9),
    "add_columns": lambda solver: solver.add_columns(1),
    "add_rows": lambda solver: solver.add_rows([1, 1], 0, 1),
    "delete_columns": lambda solver: solver.delete_columns(0),
    "delete_rows": lambda solver: solver.delete_rows(0),
    "model": lambda solver: setattr(solver, "model", Model([1])),
    "sense": lambda solver: setattr(solver, "sense", "min"),
    "constant": lambda solver: setattr(solver, "constant", 1),
    "copy": copy.copy,
}


@pytest.fixture
def solver():
    model = Model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=3, sense="max")
    return Solver(model, method="dual-simplex", presolve=False)


@pytest.mark.parametrize("name", CALLS)
def test_a_second_thread_is_refused_during_a_solve_and_welcome_after_it(solver, name):
    faults = []
    with ThreadPoolExecutor(1) as other:
        result = solver.solve(callback=lambda _: faults.append(other.submit(CALLS[name], solver).exception()))
        assert {type(fault) for fault in faults} == {BusyError}
        assert result.objective == solver.solve().objective == 11
        other.submit(CALLS[name], solver).result()


def test_a_second_thread_may_look_at_the_model_during_a_solve(solver):
    seen = []
    with ThreadPoolExecutor(1) as other:
        result = solver.solve(callback=lambda _: seen.append(other.submit(lambda: solver.model).result()))
    assert seen[0] is result.model


@pytest.mark.parametrize("name", ["solve", "model"])
def test_a_callback_cannot_take_over_the_solver(solver, name):
    with pytest.raises(BusyError, match="in the middle of a solve"):
        solver.solve(callback=lambda _: CALLS[name](solver))
    assert solver.solve().objective == 11


def test_the_changes_of_a_callback_wait_for_the_next_solve(solver):
    def change(_record):
        solver.set_entries(0, 0, 2)
        assert solver.model.A[0, 0] == 2

    assert solver.solve(callback=change).objective == 11
    assert solver.solve().objective == pytest.approx(7.4)
