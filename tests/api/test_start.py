"""The forms in which a first point may be given, and the faults that each may have."""

import json

import numpy as np
import pytest
from integer_models import OVERBOOKED, PLANTS

from lpcli import Model, OptionError, ReadError, solve
from lpcli.api.start import start_values
from lpcli.formats.solution_csv import csv_pieces
from lpcli.formats.solution_highs import sol_pieces

PARTIAL = [np.nan, 1, 10.5, np.nan]


@pytest.mark.parametrize(
    "start",
    [{"a": 10.5, "open_b": 1, "b": None}, {2: 10.5, 1: True}, [None, 1, 10.5, np.nan], np.array(PARTIAL)],
    ids=["names", "positions", "list", "array"],
)
def test_what_is_not_given_is_nan(start):
    np.testing.assert_array_equal(start_values(start, PLANTS), PARTIAL)


def test_a_result_goes_by_name():
    other = Model([1, 1], column_lower=[10.5, 1], column_names=["a", "open_b"])
    for start in (solve(other), solve(other).as_dict()):
        np.testing.assert_array_equal(start_values(start, PLANTS), PARTIAL)


def test_columns_may_be_named_like_the_keys_of_a_result():
    model = Model([1, 1], column_names=["status", "values"])
    assert start_values({"status": 1, "values": 2}, model).tolist() == [1, 2]


@pytest.mark.parametrize(
    ("start", "complaint"),
    [
        ({"open_c": 1}, "no column named 'open_c'"),
        ({"a": "much"}, "not an array of real numbers"),
        ({"a": np.inf}, "column 'a' cannot be inf"),
        ([1, 1], "must have 4 entries"),
        (1, "start must be"),
        (dict, "start must be"),
        (solve(OVERBOOKED), "without a point: it ended as infeasible"),
        (solve(OVERBOOKED).as_dict(), "without a point: it ended as infeasible"),
    ],
)
def test_a_start_that_does_not_fit_is_refused(start, complaint):
    with pytest.raises(OptionError, match=complaint):
        start_values(start, PLANTS)


@pytest.mark.parametrize("pieces", [csv_pieces, sol_pieces, lambda result: json.dumps(result.as_dict())])
def test_every_result_file_is_read_back_by_its_content(tmp_path, pieces):
    model = PLANTS.replace(column_names=["=open a", "open;b", "demand", "b\x1b"])
    result = solve(model)
    (tmp_path / "start").write_text("".join(pieces(result)))
    assert start_values(tmp_path / "start", model).tolist() == result.x.tolist()


def test_a_table_may_be_as_a_spreadsheet_saves_it(tmp_path):
    (tmp_path / "plan.csv").write_text("Plan\nName;Value\nopen_b;1\na;10,5\nb;\n;\n", "utf-16")
    np.testing.assert_array_equal(start_values(str(tmp_path / "plan.csv"), PLANTS), PARTIAL)


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("name,value\na,1\nc,2\n", ":3: the model has no column named 'c'"),
        ("name,value\na,1\na,2\n", ":3: the column 'a' is given twice"),
        ("name,value\na,yes\n", ":2: the value of 'a' must be a finite number, not 'yes'"),
        ("name,value\na,nan\n", ":2: the value of 'a' must be a finite number"),
        ("name,value\na,10,5\n", ":2: the line has more cells than the header"),
        ("a,1\n", ":1: the header lacks name, value"),
        ('{"status": "optimal", "values": {"a": [1]}}', "must be a finite number"),
        ('{"status": "infeasible", "values": null}', "gives no value"),
        ('{"status": ', "not a JSON result"),
        ("Model status\nOptimal\n# Columns 1\na one\n", ":4: the value of 'a'"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, content, complaint):
    (tmp_path / "start").write_text(content)
    with pytest.raises(ReadError, match=complaint):
        start_values(tmp_path / "start", PLANTS)


@pytest.mark.parametrize("path", ["no such file", "null\0"])
def test_a_file_that_is_not_there_is_refused(path):
    with pytest.raises(ReadError, match="cannot be read"):
        start_values(path, PLANTS)
