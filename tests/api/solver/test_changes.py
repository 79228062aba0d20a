"""What each change accepts, and what it refuses."""

import numpy as np
import pytest
import scipy.sparse

from lpcli import Model, ModelError, OptionError, Solver

INF, NAN = np.inf, np.nan


@pytest.fixture
def solver():
    names = {"row_names": ["wood", "hours"], "column_names": ["chairs", "tables"]}
    return Solver(Model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=3, sense="max", **names))


@pytest.mark.parametrize(
    "second", [1, "tables", [1], ("tables",), np.int64(1), np.array([1], np.uint8), range(1, 2), [False, True], {1}]
)
def test_a_column_is_given_by_position_name_or_mask(solver, second):
    solver.set_costs(second, 7)
    assert solver.model.c.tolist() == [3, 7]


def test_one_number_stands_for_all_and_the_last_of_two_holds(solver):
    solver.set_row_bounds(["hours", 0], -1e30, 5)
    solver.set_costs([0, 0], [8, 9])
    solver.set_entries("wood", [0, 1, 0], [5, 0, 6])
    model = solver.model
    assert (model.row_lower.tolist(), model.row_upper.tolist(), model.c.tolist()) == ([-INF] * 2, [5, 5], [9, 2])
    assert (model.A.toarray().tolist(), model.nonzeros) == ([[6, 0], [1, 3]], 3)


def test_a_model_is_built_from_nothing():
    solver = Solver()
    assert (solver.solve().status, solver.solve().objective) == ("optimal", 0)
    assert solver.add_columns([1, 2]).tolist() == [0, 1]
    assert solver.add_rows([1, 1], 3, INF).tolist() == [0]
    assert solver.add_rows(None, [0, 1], 5).tolist() == [1, 2]
    assert solver.add_columns(4, [0, 0, 1], names="spare").tolist() == [2]
    assert (solver.solve().x.tolist(), solver.model.column_names) == ([3, 0, 1], ("x0", "x1", "spare"))


def test_names_stay_after_a_deletion_and_new_ones_are_free():
    solver = Solver(Model([1, 2, 3]))
    assert solver.model.column_names == ("x0", "x1", "x2")
    solver.delete_columns(0)
    solver.add_columns([4, 5])
    assert solver.model.column_names == ("x1", "x2", "x3", "x4")
    solver.set_costs("x2", 9)
    assert solver.model.c.tolist() == [2, 9, 4, 5]


def test_entries_that_a_sparse_matrix_repeats_are_added_up(solver):
    solver.add_rows(scipy.sparse.csr_array(([1.0, 2.0, 0.0], [1, 1, 0], [0, 3]), shape=(1, 2)), 0, 1)
    assert (solver.model.A.toarray()[2].tolist(), solver.model.nonzeros) == ([0, 3], 5)


def test_the_solver_keeps_no_array_of_the_callers(solver):
    column, cost = scipy.sparse.csc_array([[1.0], [2.0]]), np.array([5.0])
    solver.add_columns(cost, column)
    column.data[:], column.indices[:], cost[:] = 9, 0, 9
    assert (solver.model.A.toarray()[:, 2].tolist(), solver.model.c[2]) == ([1, 2], 5)


def outside_its_shape():
    column = scipy.sparse.csc_array([[1.0], [2.0]])
    column.indices[1] = 7
    return column


@pytest.mark.parametrize(
    ("change", "arguments", "message"),
    [
        ("set_costs", (2, 1), "no column at position 2: the model has 2"),
        ("set_costs", (-1, 1), "no column at position -1"),
        ("set_costs", (np.arange(40), 1), "no column at position 39"),
        ("set_costs", (np.array([2**32]), 1), "no column at position 4294967296"),
        ("set_costs", ("wood", 1), "no column named 'wood'"),
        ("set_costs", (0.5, 1), "position or its name, not by 0.5"),
        ("set_costs", (None, 1), "not by None"),
        ("set_costs", (True, 1), "mask of the columns must have 2 entries"),
        ("set_costs", ([0, 1], [1, INF]), r"costs\[1\] cannot be inf"),
        ("set_costs", ([0, 1], [1, 2, 3]), "costs must have 2 entries"),
        ("set_column_bounds", (0, 1, NAN), r"upper\[0\] cannot be nan"),
        ("set_row_bounds", (0, INF, INF), r"lower\[0\] cannot be inf"),
        ("set_row_bounds", (0, 0, "many"), "upper is not an array of real numbers"),
        ("set_entries", ([0, 1], [0, 1, 1], 1), "2 rows and 3 columns"),
        ("set_entries", (0, 0, NAN), r"values\[0\] cannot be nan"),
        ("add_columns", (1, [1, 2, 3]), "A has 3 rows, but the model has 2"),
        ("add_columns", ([1, 2], [1, 2]), "c must have 1 entries"),
        ("add_columns", (1, [1, 2], 0, 1, ["chairs"]), "'chairs' is used twice"),
        ("add_columns", (1, [1, 2], 0, 1, ["a", "b"]), "2 column names for 1 column"),
        ("add_columns", (1, [1, 2], 0, 1, 5), "names must be a sequence"),
        ("add_columns", (1, outside_its_shape()), "which is outside 0 to 1"),
        ("add_rows", ([[1, NAN]], 0, 1), r"A\[0, 1\] cannot be nan"),
        ("add_rows", ([[1, 2, 3]], 0, 1), "A has 3 columns, but the model has 2"),
        ("add_rows", (5, 0, 1), "two dimensions"),
        ("delete_rows", ([0, 5],), "no row at position 5"),
        ("delete_columns", (["chairs", "beds"],), "no column named 'beds'"),
        ("__setattr__", ("sense", "most"), "'min' or 'max'"),
        ("__setattr__", ("constant", NAN), "cannot be nan"),
    ],
)
def test_a_refused_change_changes_nothing(solver, change, arguments, message):
    before = solver.solve()
    with pytest.raises(ModelError, match=message):
        getattr(solver, change)(*arguments)
    after = solver.solve()
    assert after.model is before.model
    assert (after.objective, after.iterations) == (11, 0)


def test_bad_options_are_refused_at_once(solver):
    with pytest.raises(OptionError, match="did you mean 'threads'"):
        Solver(thread=1)
    with pytest.raises(OptionError, match="unknown method"):
        solver.solve(method="magic")
    with pytest.raises(ModelError, match="a Model is needed"):
        Solver("afiro.mps")


def test_a_side_that_is_left_out_stays():
    solver = Solver(Model([1], [[1]], 2, 8, 1, 9))
    solver.set_row_bounds("r0", upper=7)
    solver.set_column_bounds(0, lower=3)
    assert (solver.model.lower.tolist(), solver.model.upper.tolist()) == ([3, 2], [9, 7])
    with pytest.raises(ModelError, match="lower, upper or both"):
        solver.set_row_bounds(0)


def test_a_keyword_that_is_changed_in_place_counts_at_the_next_solve():
    solver, parameters = Solver(Model([1, 2], [[1, 1]], 1)), {"correctors": 0}
    assert solver.solve(method="pc", set=parameters).status == "optimal"
    parameters["correctors"] = "many"
    with pytest.raises(ValueError, match="correctors"):
        solver.solve(method="pc", set=parameters)
