import dataclasses
import pickle
from pathlib import Path

import numpy as np
import pytest
from integer_programs import knapsacks

import lpcli
from lpcli.core import records

WORKSHOP = lpcli.read(Path(__file__).parents[2] / "examples" / "workshop.mps")


@pytest.mark.parametrize("method", ["pc", "dual-simplex", "pdhg", "auto"])
def test_stop_ends_the_solve_with_its_best_point(method, public_model):
    seen = []

    def stop_at_the_third(record):
        seen.append(record.iteration)
        if len(seen) == 3:
            raise lpcli.Stop

    model = lpcli.read(public_model("adlittle"))
    result = lpcli.solve(model, method=method, callback=stop_at_the_third)
    assert (result.status, len(seen), result.x.shape) == ("interrupted", 3, (model.columns,))
    assert result.iterations < lpcli.solve(model, method=method).iterations


def test_stop_ends_a_search_at_its_first_point_and_a_solver_goes_on():
    def stop_at_a_point(record):
        if record.x is not None:
            points.append(record)
            raise lpcli.Stop

    points, solver = [], lpcli.Solver(knapsacks(1, items=40), integer=True)
    result = solver.solve(callback=stop_at_a_point)
    assert (result.status, points[0].stage) == ("interrupted", "search")
    assert solver.model.c @ points[0].x == pytest.approx(points[0].objective)
    assert solver.solve().status == "optimal"


def test_stop_is_no_keyboard_interrupt_in_an_adapter():
    def stop_early(state):
        if not state.complete:
            raise lpcli.Stop

    answer = lpcli.linprog([-1, -2], [[1, 3], [2, 1]], [4, 3], method="pc", callback=stop_early)
    assert (answer.status, answer.success) == (1, False)


@pytest.mark.parametrize("method", ["pc", "primal-simplex", "dual-simplex", "pdhg", "potential", "ellipsoid"])
def test_the_iterate_is_in_the_models_own_variables_then_and_later(method, public_model):
    model, kept, at_once = lpcli.read(public_model("afiro")), [], []
    result = lpcli.solve(model, method=method, callback=kept.append, tol=1e-6)
    lpcli.solve(model, method=method, callback=lambda record: at_once.append(record.x), tol=1e-6)
    kept, at_once = zip(
        *((record, x) for record, x in zip(kept, at_once, strict=True) if record.stage == method), strict=True
    )
    assert all(np.array_equal(record.x, x) for record, x in zip(kept[:50], at_once, strict=False))
    assert not np.array_equal(kept[0].x, kept[-1].x)
    assert model.c @ kept[-1].x == pytest.approx(result.objective, rel=1e-4)


def test_the_iterates_that_are_kept_take_bounded_memory(monkeypatch):
    monkeypatch.setattr(records, "STORED_BYTES", 1)
    kept, at_once = [], []
    lpcli.solve(WORKSHOP, method="pc", callback=kept.append)
    lpcli.solve(WORKSHOP, method="pc", callback=lambda record: at_once.append(record.x))
    assert [record.x is None for record in kept[:3]] == [False, True, True]
    assert all(x is not None for x in at_once)


def test_a_record_is_still_plain_data():
    kept = []
    lpcli.solve(WORKSHOP, method="pc", callback=kept.append)
    assert pickle.loads(pickle.dumps(kept[1])) == kept[1]
    assert list(dataclasses.asdict(kept[1]))[-1] == "quantities"
