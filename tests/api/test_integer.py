"""Integer solves through `lpcli.solve` and `Solver`."""

import pickle

import pytest
from integer_models import LOTS, PLANTS, market_split

from lpcli import ModelError, OptionError, Solver, explain, solve


@pytest.fixture
def starts(monkeypatch):
    """The first point that each integer solve hands to the engine."""
    from lpcli.integer import flow

    seen, run = [], flow.run

    def noting(*arguments):
        seen.append(None if arguments[-1] is None else [None if value != value else value for value in arguments[-1]])
        return run(*arguments)

    monkeypatch.setattr(flow, "run", noting)
    return seen


def test_only_the_option_keeps_the_columns_whole():
    whole, relaxed = solve(LOTS, integer=True), solve(LOTS)
    assert (whole.objective, whole.x.tolist(), whole.warnings) == (20, [4, 0], ())
    assert (relaxed.objective, relaxed.nodes) == (21, None)
    assert relaxed.warnings[0].index("--integer") < relaxed.warnings[0].index("--relax")


@pytest.mark.parametrize("call", [solve, explain, Solver])
@pytest.mark.parametrize("option", [{"gap": 0.1}, {"max_nodes": 5}, {"start": [0, 0]}])
def test_the_options_of_a_search_need_one(call, option):
    with pytest.raises(OptionError, match=f"{next(iter(option))} is for an integer solve"):
        call(LOTS, **option)


@pytest.mark.parametrize("call", [solve, explain])
def test_the_start_reaches_the_engine(starts, call):
    call(PLANTS, integer=True, start={"open_b": 1})
    assert starts == [[None, 1, None, None]]


def test_the_log_ends_with_the_nodes_the_bound_and_the_gap():
    lines = []
    model = market_split()
    result = solve(model, integer=True, max_nodes=3, start=[0] * 40 + [None] * 10, log=lines.append)
    assert any(line.split()[:5] == ["nodes", "open", "best", "bound", "gap"] for line in lines)
    assert f"{result.nodes} nodes: best point {result.objective:.10g}, bound 1, gap " in lines[-2]


def test_a_solver_marks_and_unmarks_its_columns():
    solver = Solver(LOTS.replace(integer=False), integer=True)
    before = solver.solve()
    solver.set_integer(["x0", "x1"], [False, True])
    assert solver.solve().objective == pytest.approx(62 / 3)
    solver.set_integer(0)
    assert solver.solve().objective == 20
    assert (before.objective, before.model.integer_columns) == (21, 0)


def test_the_marks_follow_their_columns():
    solver = Solver(PLANTS)
    solver.add_columns(1, integer=True)
    solver.add_columns(1, integer=[False, True])
    solver.add_columns(1)
    solver.delete_columns("open_a")
    solver.set_integer("b", True)
    assert solver.model.integer.tolist() == [True, False, True, True, False, True, False]


def test_refused_marks_change_nothing():
    solver = Solver(PLANTS)
    with pytest.raises(ModelError, match="flags must have 2 entries"):
        solver.set_integer(["a", "b"], [True] * 3)
    with pytest.raises(ModelError, match="integer must have 2 entries"):
        solver.add_columns([1, 2], integer=[True] * 3)
    assert solver.model.integer.tolist() == PLANTS.integer.tolist()


def test_the_constructors_start_serves_once_and_by_name(starts):
    solver = Solver(PLANTS, integer=True, start=[1, 1, 10, 60])
    solver.delete_columns("open_a")
    solver.add_columns(1)
    solver.solve()
    solver.solve()
    solver.solve(start={"b": 5})
    assert starts == [[1, 10, 60, None], None, [None, None, 5, None]]


def test_linear_and_integer_solves_take_turns_in_a_copy():
    solver = pickle.loads(pickle.dumps(Solver(LOTS, integer=True, gap=0.001, max_nodes=100)))
    assert [solver.solve(integer=False).objective, solver.solve().objective] == [21, 20]
    solver.add_columns(10, [24, 0], integer=True)
    solver.set_costs("x1", 6)
    assert [solver.solve().objective, solver.solve(integer=False).objective] == [22, 24]
