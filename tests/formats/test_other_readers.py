"""The reader's models against HiGHS's and pysmps's, and against the known answers of the dialect cases."""

import csv
from pathlib import Path

import highspy
import numpy as np
import pytest
import scipy.sparse
from pysmps import smps_loader

from benchmarks.awkward.oracle import truth_of
from lpcli import solve
from lpcli.core.errors import ReadError
from lpcli.formats.reading import read

CASES = Path(__file__).parent / "cases"
EXPECTED = list(csv.DictReader((CASES / "expected.csv").read_text().splitlines()))
ORACLE_ROWS = 100  # the dense simplex method in fractions takes many minutes on a few hundred


def quiet_highs():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("small_matrix_value", 1e-12)
    return highs


def assert_same_as_highs(path):
    highs = quiet_highs()
    highs.readModel(str(path))
    lp, model = highs.getLp(), read(path)
    entries = (lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_)
    difference = model.A - scipy.sparse.csc_array(entries, shape=(lp.num_row_, lp.num_col_))
    assert np.abs(difference.data).max(initial=0) <= 1e-12  # HiGHS drops the smallest entries
    assert model.c.tolist() == list(lp.col_cost_)
    assert model.constant == lp.offset_
    assert (model.sense == "max") == (lp.sense_ == highspy.ObjSense.kMaximize)
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == (lp.row_lower_, lp.row_upper_)
    assert (model.column_lower.tolist(), model.column_upper.tolist()) == (lp.col_lower_, lp.col_upper_)
    assert (list(model.row_names), list(model.column_names)) == (lp.row_names_, lp.col_names_)
    integer = [j for j, kind in enumerate(lp.integrality_) if kind == highspy.HighsVarType.kInteger]
    assert np.flatnonzero(model.integer).tolist() == integer


@pytest.mark.parametrize("case", [case for case in EXPECTED if case["status"] != "error"], ids=lambda c: c["file"])
def test_a_case_means_the_expected_model_or_draws_its_warning(case):
    model = read(CASES / case["file"])
    if case["or_message"]:
        assert any(f"'{case['or_message']}'" in warning for warning in model.warnings)
        return
    truth = truth_of(model) if model.rows <= ORACLE_ROWS else solve(model, exact=True)
    assert truth.status == case["status"]
    if case["objective"]:
        assert float(truth.objective) == pytest.approx(float(case["objective"]))


@pytest.mark.parametrize("case", [case for case in EXPECTED if case["status"] == "error"], ids=lambda c: c["file"])
def test_a_bad_case_is_refused_at_its_line(case):
    with pytest.raises(ReadError, match=f"{case['file']}:{case['line'] or '[0-9]+'}: "):
        read(CASES / case["file"])


@pytest.mark.parametrize(
    "name", ["afiro", "boeing1", "e226", "forplan", "pilot-ja", "qap8", "seba", "standgub", "stocfor3", "truss"]
)
def test_a_public_model_is_read_as_highs_reads_it(name, plain_public_model):
    assert_same_as_highs(plain_public_model(name))


@pytest.mark.parametrize("name", ["osemosys-utopia", "osemosys-simplicity"])
def test_a_public_lp_file_is_read_as_highs_reads_it(name, plain_public_model):
    assert_same_as_highs(plain_public_model(name, "large"))


@pytest.mark.parametrize("file", ["random.mps", "random.lp"])
@pytest.mark.parametrize("seed", range(3))
def test_what_highs_writes_is_read_as_highs_reads_it(seed, file, tmp_path):
    random = np.random.default_rng(seed)
    rows, columns = 700, 1500  # enough for every table to grow
    matrix = scipy.sparse.random_array((rows, columns), density=0.01, format="csc", random_state=random)
    highs = quiet_highs()
    highs.addRows(rows, random.choice([-np.inf, -2.5, 3.0], rows), random.choice([3.0, 7.25], rows), 0, [], [], [])
    bounds = random.choice([-np.inf, -1.5, 0.0, 2.0], columns), random.choice([2.0, 9.0, np.inf], columns)
    highs.addCols(columns, random.normal(size=columns), *bounds, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)
    highs.writeModel(str(tmp_path / file))
    assert_same_as_highs(tmp_path / file)


@pytest.mark.filterwarnings("ignore:the matrix subclass:PendingDeprecationWarning")
@pytest.mark.parametrize("name", ["afiro", "adlittle", "sc50a", "share2b"])
def test_a_public_model_is_read_as_pysmps_reads_it(name, plain_public_model):
    path = plain_public_model(name)
    _, objective, rows, columns, _, kinds, c, matrix, side_names, sides, *_ = smps_loader.load_mps(str(path))
    model = read(path)
    assert (model.objective_name, model.row_names, model.column_names) == (objective, tuple(rows), tuple(columns))
    assert np.array_equal(model.c, c)
    assert np.array_equal(model.A.toarray(), matrix)
    assert np.array_equal(model.row_lower, np.where(np.array(kinds) == "L", -np.inf, sides[side_names[0]]))
    assert np.array_equal(model.row_upper, np.where(np.array(kinds) == "G", np.inf, sides[side_names[0]]))
