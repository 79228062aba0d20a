import re

import numpy as np
import pytest
import scipy.sparse

from lpcli import Model, ModelError, read, solve, write

VALID = {"c": [1, 2], "A": [[1, 0], [3, 4]]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"c": [1, np.nan]}, "c[1] cannot be nan"),
        ({"c": [[1, 2]]}, "c must have one dimension"),
        ({"c": ["one", 2]}, "c is not an array of real numbers"),
        ({"c": [1j, 2]}, "complex"),
        ({"A": [1, 2]}, "A must have two dimensions"),
        ({"A": [[1, 2], [3]]}, "A is not an array of real numbers"),
        ({"A": [[1, 2, 3]]}, "A has 3 columns, but c has 2"),
        ({"A": [[1, 0], [0, np.inf]]}, "A[1, 1] cannot be inf"),
        ({"row_lower": [0, 0, 0]}, "row_lower must have 2 entries"),
        ({"row_upper": -np.inf}, "row_upper[0] cannot be -inf"),
        ({"column_lower": [0, 1e30]}, "column_lower[1] cannot be inf"),
        ({"column_upper": [np.nan, 1]}, "column_upper[0] cannot be nan"),
        ({"constant": np.inf}, "constant"),
        ({"column_lower": None}, "column_lower cannot be None"),
        ({"row_upper": [1, None]}, "row_upper[1] cannot be None"),
        ({"integer": [True, None]}, "integer[1] cannot be None"),
        ({"warnings": 3}, "warnings must be a sequence of strings"),
        ({"sense": "up"}, "sense must be 'min' or 'max'"),
        ({"row_names": ["a"]}, "1 row names for 2 rows"),
        ({"column_names": ["a", "a"]}, "'a' is used twice"),
    ],
)
def test_bad_arrays_are_refused_with_the_place(change, message):
    with pytest.raises(ModelError, match=re.escape(message)):
        Model(**VALID | change)


def test_repeated_entries_are_summed_and_zeros_dropped():
    model = Model([1, 1], scipy.sparse.coo_array(([1, 2, 5, -5], ([0, 0, 1, 1], [1, 1, 0, 0]))))
    assert (model.nonzeros, model.A.toarray().tolist()) == (1, [[0, 3], [0, 0]])


def test_huge_bounds_mean_no_bound():
    model = Model(**VALID, column_lower=-1e30, column_upper=[1e20, 1e19])
    assert (model.column_lower.tolist(), model.column_upper.tolist()) == ([-np.inf] * 2, [np.inf, 1e19])


def test_shares_no_array_with_the_caller():
    c, A = np.ones(2), scipy.sparse.csc_array(np.eye(2))
    model = Model(c, A)
    c[:] = A.data[:] = model.A.data[:] = 9
    assert (model.c.tolist(), model.A.data.tolist()) == ([1, 1], [1, 1])


def test_replace_makes_a_variant():
    model = Model(**VALID, constant=5, name="plan")
    variant = model.replace(sense="max")
    assert (model.sense, variant.sense, variant.name) == ("min", "max", "plan")
    assert (variant.minimisation().c.tolist(), variant.minimisation().constant) == ([-1, -2], -5)


def test_a_replaced_model_has_arrays_of_its_own():
    model = Model([1, 2])
    model.replace(sense="max").c[0] = 9
    assert model.c.tolist() == [1, 2]


@pytest.mark.parametrize(("word", "optimum"), [("minimize", 0), ("MIN", 0), ("maximize", 12), ("Maximise", 12)])
def test_an_assigned_sense_means_what_it_says(word, optimum):
    model = Model([3, 2], [[1, 1]], row_upper=4)
    model.sense = word
    assert (solve(model).objective, model.sense) == (optimum, word[:3].lower())


def test_an_assigned_sense_that_means_nothing_is_refused():
    model = Model([3, 2])
    with pytest.raises(ModelError, match="sense must be"):
        model.sense = "least"
    assert model.sense == "min"


@pytest.mark.parametrize(
    ("limits", "place"),
    [
        ({"row_upper": [4, 6.022e23]}, "6.022e+23 of row r1 is taken as infinite:"),
        ({"column_lower": -2e20}, "-2e+20 of column x0 is taken as infinite, and so are 1 more:"),
    ],
)
def test_a_real_amount_that_is_taken_as_infinite_gets_a_warning(limits, place):
    model = Model(**VALID, **limits)
    (warning,) = model.warnings
    assert place in warning
    assert solve(model).warnings == model.replace(name="other").warnings == (warning,)


@pytest.mark.parametrize("limit", [9e19, 1e20, 1e30, 1e100, 9.9e29, 9.999999e29, 3.4028235e38, np.finfo(float).max])
def test_the_usual_ways_to_write_infinity_get_no_warning(limit):
    assert Model(**VALID, row_lower=-limit, column_upper=limit).warnings == ()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("moles.lp", "Maximize; atoms; Subject To; mole: atoms <= 6.022e23; End"),
        ("moles.mps", "NAME; ROWS;  N obj;  L mole; COLUMNS;  atoms obj -1 mole 1; RHS;  b mole 6.022e23; ENDATA"),
    ],
)
def test_a_file_with_such_an_amount_gets_the_warning_too(tmp_path, name, text):
    (tmp_path / name).write_text(text.replace("; ", "\n") + "\n")
    assert "row mole is taken as infinite" in read(tmp_path / name).warnings[0]


@pytest.mark.parametrize(("given", "kept"), [(None, ""), (7, "7"), (b"plan", "plan")])
def test_any_name_can_be_written(tmp_path, given, kept):
    model = Model(**VALID, name=given, objective_name=given)
    write(model, tmp_path / "model.mps")
    assert (model.name, model.objective_name, read(tmp_path / "model.mps").name) == (kept, kept, kept)


def test_none_marks_no_column_as_integer_and_gives_no_warning():
    result = solve(Model(**VALID, integer=None, warnings=None))
    assert (result.model.integer_columns, result.warnings) == (0, ())


def test_a_single_warning_stays_whole():
    assert Model(**VALID, warnings="rounded").warnings == ("rounded",)
