from fractions import Fraction

import numpy as np
import pytest

import lpcli
from lpcli import Model, OptionError
from lpcli.core.what_if import changed, what_ifs_among

INF = np.inf
MODEL = Model(
    [3, -2],
    [[1, 1], [1, 2], [2, 1], [1, 3], [0, 1]],
    [-INF, 0.1, 5, 2, -INF],
    [280, INF, 5, 8, INF],
    [0, 4],
    [INF, 4],
    row_names=["cap", "floor", "equation", "band", "free"],
    column_names=["x", "fixed"],
)


def after(**changes):
    return changed(MODEL, what_ifs_among(changes))


@pytest.mark.parametrize(
    ("changes", "name", "limits"),
    [
        ({"rhs": {"cap": 288}}, "cap", (-INF, 288)),
        ({"rhs": {"cap": "98%"}}, "cap", (-INF, 274.4)),
        ({"rhs": {"cap": "0%"}}, "cap", (-INF, 0)),
        ({"rhs": {"cap": "-=5%"}}, "cap", (-INF, 266)),
        ({"rhs": {"cap": "inf"}}, "cap", (-INF, INF)),
        ({"rhs": {"floor": "+=0.2"}}, "floor", (0.3, INF)),
        ({"rhs": {"equation": -1}}, "equation", (-1, -1)),
        ({"rhs": {"band": "-=1"}}, "band", (1, 7)),
        ({"rhs": {"*": "200%"}}, "free", (-INF, INF)),
        ({"upper": {"band": 9}}, "band", (2, 9)),
        ({"lower": {"x": "-inf"}}, "x", (-INF, INF)),
        ({"fix": {"x": 7}}, "x", (7, 7)),
        ({"fix": {"fixed": "50%"}}, "fixed", (2, 2)),
        ({"upper": [("x", 10), ("x", "+=1"), ("x", "50%")]}, "x", (0, 5.5)),
    ],
)
def test_limits_change_as_if_they_were_typed(changes, name, limits):
    model = after(**changes)
    k = (model.column_names + model.row_names).index(name)
    assert (model.lower[k], model.upper[k]) == limits


def test_costs_change_and_the_model_itself_stays():
    assert after(cost={"*": "50%"}).c.tolist() == [1.5, -1]
    assert MODEL.c.tolist() == [3, -2]


def test_dropping_rows_and_columns():
    model = after(drop=["f*", "x"])
    assert (model.row_names, model.column_names) == (("cap", "equation", "band"), ("fixed",))
    assert model.A.toarray().ravel().tolist() == [1, 1, 3]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"rhs": {"band": 3}}, "'band' has two limits"),
        ({"rhs": {"free": 3}}, "'free' has no limit"),
        ({"upper": {"x": "90%"}}, "'x' has no upper limit"),
        ({"fix": {"x": "+=1"}}, "'x' is not fixed"),
        ({"fix": {"x": "inf"}}, "fix x inf"),
        ({"cost": {"x": "inf"}}, "cost x inf"),
        ({"rhs": {"cap": "nan"}}, "expected a value"),
        ({"rhs": {"cap": "1e999999999%"}}, "expected a value"),
        ({"rhs": {"cap": None}}, "expected a value"),
        ({"rhs": {3: 1}}, "a name or a pattern"),
        ({"rhs": "cap"}, "takes a mapping"),
        ({"drop": 3}, "a pattern or a list"),
    ],
)
def test_a_change_that_means_nothing_is_refused(changes, cause):
    with pytest.raises(OptionError, match=cause):
        after(**changes)


def test_an_exact_solve_proves_the_changed_model_with_the_digits_of_its_file(tmp_path):
    (path := tmp_path / "long.lp").write_text(
        "Minimize\n x + y\nSubject To\n a: x >= 0.1000000000000000000001\n b: y >= 1\nEnd"
    )
    result = lpcli.solve(lpcli.read(path, exact=True), exact=True, rhs={"b": "30%"})
    assert result.exact.objective == Fraction("0.4000000000000000000001")
