import pytest

from lpcli import Basis, BasisError, Model, solve
from lpcli.core.basis import slack_basis
from lpcli.core.states import AT_LOWER, AT_UPPER, BASIC

MODEL = Model([1, 2, 3], [[1, 1, 1], [1, -1, 0]], 1, 5, column_upper=4)


def test_states_are_matched_by_name_in_any_order():
    basis = Basis({"x2": "upper", "x0": "basic", "x1": "lower"}, {"r1": "basic", "r0": "upper"})
    assert basis.codes_for(MODEL).tolist() == [BASIC, AT_LOWER, AT_UPPER, AT_UPPER, BASIC]
    named_again = Basis.from_codes(MODEL, basis.codes_for(MODEL))
    assert (named_again.columns, named_again.rows) == (basis.columns, basis.rows)


def test_a_new_column_rests_and_a_new_row_is_basic():
    codes = Basis({"x1": "basic"}, {"r0": "lower"}).codes_for(MODEL)
    assert codes.tolist() == [AT_LOWER, BASIC, AT_LOWER, AT_LOWER, BASIC]


@pytest.mark.parametrize(
    ("columns", "rows", "message"),
    [
        ({"x0": "inside"}, {}, "'x0' is 'inside'"),
        ({"y": "lower"}, {}, "column 'y'"),
        ({}, {"x0": "basic"}, "row 'x0'"),
        ({"x0": "basic"}, {}, "3 basic variables, but the model has 2 rows"),
        ({}, {"r0": "lower"}, "1 basic"),
    ],
)
def test_a_basis_that_does_not_fit_is_refused(columns, rows, message):
    with pytest.raises(BasisError, match=message):
        solve(MODEL, basis=Basis(columns, rows))


def test_a_model_and_a_basis_open_as_the_first_release_pickled_them():
    model, basis, codes = Model.__new__(Model), Basis.__new__(Basis), slack_basis(MODEL.columns, MODEL.rows)
    names = {"row_names": MODEL.row_names, "column_names": MODEL.column_names}
    model.__setstate__({key: value for key, value in vars(MODEL).items() if not key.startswith("names_of")} | names)
    basis.__setstate__({"_codes": codes} | {f"_{key}": value for key, value in names.items()})
    assert basis.codes_for(model).tolist() == codes.tolist()
    assert tuple(basis.rows) == model.replace(constant=1).row_names == MODEL.row_names
