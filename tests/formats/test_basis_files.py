import re
import shutil
import subprocess
from pathlib import Path

import pytest

import lpcli

BLEND = Path(__file__).resolve().parents[2] / "examples" / "blend.mps"

needs_clp = pytest.mark.skipif(shutil.which("clp") is None, reason="clp is not installed (Debian: coinor-clp)")

VARIANTS = {
    "plain": {},
    "spaces": {"maize": "ma ze", "protein": "pro ein", "bran": "b an"},
    "long names": {"maize": "yellow_maize_meal", "protein": "digestible_protein", "bran": "coarse_wheat_bran"},
    "range at its top": {
        "   2\n": " 0.2\n",
        "   5\n": " 5.2\n",
    },
}


@pytest.fixture(params=[*VARIANTS, "afiro", "boeing2", "capri", "recipe"])
def model_file(request, tmp_path, public_model):
    if request.param not in VARIANTS:
        return public_model(request.param)
    text = BLEND.read_text()
    for old, new in VARIANTS[request.param].items():
        text = text.replace(old, new)
    (tmp_path / "model.mps").write_text(text)
    return tmp_path / "model.mps"


def clp(model_file, *commands):
    line = ["clp", model_file, "-presolve", "off", *commands]
    return subprocess.run(line, capture_output=True, text=True, check=True, timeout=60).stdout


def test_a_model_restarts_from_its_own_file_without_a_pivot(model_file, tmp_path):
    model = lpcli.read(model_file)
    first = lpcli.solve(model, write_basis=tmp_path / "x.bas")
    again = lpcli.solve(model, read_basis=tmp_path / "x.bas")
    assert (again.iterations, again.objective) == (0, pytest.approx(first.objective))
    assert lpcli.read_basis(tmp_path / "x.bas", model).rows == first.basis.rows


@needs_clp
def test_clp_restarts_from_our_basis_without_a_pivot(model_file, tmp_path):
    result = lpcli.solve(lpcli.read(model_file), write_basis=tmp_path / "x.bas")
    log = clp(model_file, "-basisIn", tmp_path / "x.bas", "-primalSimplex")
    objective, pivots = re.search(r"Optimal objective (\S+) - (\d+) iterations", log).groups()
    assert (float(objective), pivots) == (pytest.approx(result.objective), "0")


@needs_clp
@pytest.mark.parametrize("layout", ["1", "2"], ids=["names", "values"])
def test_we_restart_from_clps_basis_without_a_pivot(model_file, tmp_path, layout):
    clp(model_file, "-outputFormat", layout, "-dualSimplex", "-basisOut", tmp_path / "x.bas")
    result = lpcli.solve(lpcli.read(model_file), read_basis=tmp_path / "x.bas")
    assert (result.status, result.iterations) == ("optimal", 0)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (" XU rice weight\nENDATA", "x.bas:2: the model has no column 'rice'"),
        (" XU maize water\nENDATA", "x.bas:2: the model has no row 'water'"),
        (" UL weight\nENDATA", "x.bas:2: the model has no column 'weight': that is a row"),
        (" XU maize\nENDATA", "x.bas:2: XU takes a column and a row"),
        (" XU maize fibre\n XL soy fibre\nENDATA", "x.bas:3: the row 'fibre' already has its state from line 2"),
        ("ROWS", "x.bas:2: a line of a basis file starts with XU, XL, UL or LL, not 'ROWS'"),
        (" XU maize fibre", "x.bas: there is no ENDATA"),
    ],
)
def test_a_file_that_does_not_fit_says_where_and_why(tmp_path, lines, message):
    (tmp_path / "x.bas").write_text(f"NAME\n{lines}\n")
    with pytest.raises(lpcli.ReadError, match=re.escape(message)):
        lpcli.read_basis(tmp_path / "x.bas", lpcli.read(BLEND))


def test_xu_and_xl_name_the_side_of_the_activity_unless_it_is_infinite(tmp_path):
    (tmp_path / "x.bas").write_text("NAME\n XU maize fibre\n XU soy protein\nENDATA\n")
    rows = lpcli.read_basis(tmp_path / "x.bas", lpcli.read(BLEND)).rows
    assert rows == {"weight": "basic", "protein": "lower", "fibre": "upper"}


@pytest.mark.parametrize("name", ["two\nlines", "half\ud800"], ids=["line break", "lone surrogate"])
def test_a_name_that_the_format_cannot_hold_is_refused(tmp_path, name):
    model = lpcli.Model([-1], column_upper=1, column_names=[name])
    with pytest.raises(lpcli.BasisError, match="cannot hold"):
        lpcli.write_basis(lpcli.solve(model).basis, model, tmp_path / "x.bas")


def test_a_model_whose_name_is_not_utf_8_has_its_basis_written(tmp_path):
    model = lpcli.Model([-1], column_upper=1, name="caf\udce9", column_names=["x"])
    lpcli.solve(model, write_basis=tmp_path / "x.bas")
    assert lpcli.read_basis(tmp_path / "x.bas", model).columns == {"x": "upper"}


def test_a_solve_without_a_basis_warns_and_writes_nothing(tmp_path):
    result = lpcli.solve(lpcli.Model([-1]), write_basis=tmp_path / "x.bas")
    assert "was not written" in result.warnings[-1]
    assert not (tmp_path / "x.bas").exists()


def test_names_that_differ_only_in_spaces_stay_apart(tmp_path):
    model = lpcli.Model([-1, 1], [[1, 1]], row_upper=1, column_names=["a b", "ab"], row_names=["1"])
    basis = lpcli.solve(model, write_basis=tmp_path / "x.bas").basis
    assert lpcli.read_basis(tmp_path / "x.bas", model).columns == basis.columns == {"a b": "basic", "ab": "lower"}
