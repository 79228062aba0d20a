import numpy as np
import pytest
from integer_programs import INF, knapsacks, program
from integer_search import search_log, solve, solve_with

from lpcli import OptionError

MODEL = knapsacks(0)


@pytest.fixture(scope="module")
def optimum():
    return solve(MODEL)


def test_a_whole_start_is_the_first_point(optimum):
    result = solve_with(MODEL, start=optimum.x + 1e-7, max_nodes=0)
    assert (result.x.tolist(), result.warnings) == (optimum.x.tolist(), ())


def test_a_poor_start_is_improved(optimum):
    result, records = search_log(solve, MODEL, start=np.zeros(MODEL.columns))
    assert (records[0]["found"], records[0].objective, result.objective) == ("start", 0, optimum.objective)


def test_a_partial_start_is_completed(optimum):
    start = dict(zip(MODEL.column_names[:15], optimum.x, strict=False))
    result = solve_with(MODEL, start=start, max_nodes=0)
    assert (result.objective, result.x[:15].tolist()) == (optimum.objective, optimum.x[:15].tolist())


@pytest.mark.parametrize(
    ("start", "fault"),
    [([0.5, 0], "is not a whole number"), ([2, 0], "is outside its bounds"), ([1, 1], "its values violate row")],
)
def test_an_infeasible_start_is_named_and_left_out(start, fault):
    model = program([-1, -2], [(-INF, [2, 2], 3)])
    result = solve(model, start=start)
    assert (result.status, result.objective) == ("optimal", -2)
    assert fault in result.warnings[0]
    with pytest.raises(OptionError, match=fault):
        solve(model, start=start, set={"debug": 1})
