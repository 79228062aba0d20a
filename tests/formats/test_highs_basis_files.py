import re
from pathlib import Path

import pytest

import lpcli

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
CASES = Path(__file__).parent / "cases"
WORKSHOP = lpcli.read(EXAMPLES / "workshop.mps")
V2 = "HiGHS_basis_file v2\nValid\n# Columns 3\ntables 1\nchairs 1\nshelves 0\n# Rows 3\nwood 2\nlabour 2\npaint 1\n"
V1 = "HiGHS v1\nValid\n# Columns 3\n1 1 0 \n# Rows 3\n2 2 1 \n"
OLDEST = "HiGHS Version 1\n3 3\n1 1 0 \n2 2 1 \n\n"
UNLABELLED = "Minimize\n x + 2 y\nSubject To\n x + y >= 1\n c1: x - y <= 0\n x <= 4\nEnd\n"


@pytest.fixture
def basis_file(tmp_path):
    return tmp_path / "x.bas"


@pytest.fixture(
    params=[
        *(EXAMPLES / name for name in ("workshop.mps", "blend.mps", "line-fit.lp")),
        *(CASES / f"mps-{name}.mps" for name in ("long-names", "ranges-inequality", "mi")),
        *("afiro", "boeing2", "capri", "recipe"),
    ],
    ids=lambda model: Path(model).stem,
)
def model_file(request, public_model):
    return request.param if isinstance(request.param, Path) else public_model(request.param)


@pytest.fixture
def highs():
    solver = pytest.importorskip("highspy").Highs()
    solver.silent()
    return solver


def restart(highs, basis_file):
    assert highs.readBasis(str(basis_file)).name == "kOk"
    highs.setOptionValue("presolve", "off")
    highs.run()
    return highs.getInfo().simplex_iteration_count, highs.getInfo().objective_function_value


def test_highs_restarts_from_our_basis_without_a_pivot(highs, model_file, basis_file):
    result = lpcli.solve(lpcli.read(model_file), write_basis=basis_file, basis_format="highs")
    highs.readModel(str(model_file))
    assert restart(highs, basis_file) == (0, pytest.approx(result.objective))


def assert_we_restart_from_highs(highs, model_file, basis_file):
    highs.readModel(str(model_file))
    highs.run()
    highs.writeBasis(str(basis_file))
    result = lpcli.solve(lpcli.read(model_file), read_basis=basis_file)
    assert (result.status, result.iterations) == ("optimal", 0)


def test_we_restart_from_the_basis_of_highs_without_a_pivot(highs, model_file, basis_file):
    assert_we_restart_from_highs(highs, model_file, basis_file)


@pytest.mark.parametrize("case", ["mps-spaces-in-names.mps", "mps-latin1.mps"])
def test_names_are_known_as_highs_spells_them(highs, basis_file, case):
    assert_we_restart_from_highs(highs, CASES / case, basis_file)


def test_the_names_that_highs_gives_to_unlabelled_rows_stand_for_their_positions(highs, tmp_path, basis_file):
    (tmp_path / "model.lp").write_text(UNLABELLED)
    assert_we_restart_from_highs(highs, tmp_path / "model.lp", basis_file)


def test_awkward_names_are_written_harmlessly_and_read_back(basis_file):
    model = lpcli.Model([-1, 1, 1, -1], column_upper=1, column_names=["a b", "a_b", "bell\a", "two\nlines"])
    basis = lpcli.solve(model, write_basis=basis_file, basis_format="highs").basis
    assert basis_file.read_text().replace("\n", "").isprintable()
    assert lpcli.read_basis(basis_file, model).columns == basis.columns


def test_a_model_of_arrays_exchanges_its_basis_both_ways(highs, basis_file):
    model = lpcli.Model([-3, -2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=3)
    highs.addCols(2, model.c, model.column_lower, model.column_upper, 0, [], [], [])
    highs.addRows(2, model.row_lower, model.row_upper, 4, [0, 2], [0, 1, 0, 1], [1, 1, 1, 3])
    lpcli.write_basis(lpcli.solve(model).basis, model, basis_file, format="highs")
    assert restart(highs, basis_file) == (0, -11)
    highs.writeBasis(str(basis_file))
    assert lpcli.solve(model, read_basis=basis_file).iterations == 0


def test_the_file_is_written_as_highs_writes_it(basis_file):
    lpcli.solve(WORKSHOP, write_basis=basis_file, basis_format="highs")
    assert basis_file.read_text() == V2


@pytest.mark.parametrize(
    "text",
    [
        *(V2, V1, OLDEST, V1.replace("HiGHS", "HiGHS_basis_file")),
        "\n" + V2.replace("\n", "\r\n"),
        V2.replace("chairs 1\nshelves 0", "shelves 0\nchairs 1"),
        V1.replace("1 1 0 \n", "1\n1 4\n").replace("2 2", "4 4"),
    ],
    ids=["v2", "v1", "oldest", "long v1 heading", "crlf", "reordered", "no side"],
)
def test_every_version_is_read(basis_file, text):
    basis_file.write_bytes(text.encode())
    basis = lpcli.read_basis(basis_file, WORKSHOP)
    assert basis.columns == {"tables": "basic", "chairs": "basic", "shelves": "lower"}
    assert basis.rows == {"wood": "upper", "labour": "upper", "paint": "basic"}


def test_real_names_that_look_invented_go_by_name(basis_file):
    model = lpcli.Model([1, 1], [[1, 1]], row_lower=1, column_names=["c1", "c0"])
    basis_file.write_text("HiGHS_basis_file v2\nValid\n# Columns 2\nc0 1\nc1 0\n# Rows 1\nr0 0\n")
    assert lpcli.read_basis(basis_file, model).columns == {"c1": "lower", "c0": "basic"}


@pytest.mark.parametrize("names", [None, ["a"]])
def test_a_model_without_rows_reads_its_own_file(basis_file, names):
    model = lpcli.Model([-1], column_upper=2, column_names=names)
    lpcli.solve(model, write_basis=basis_file, basis_format="highs")
    assert list(lpcli.read_basis(basis_file, model).columns.values()) == ["upper"]


@pytest.mark.parametrize(
    ("text", "old", "new", "message"),
    [
        (V2, "v2", "v3", ":1: lpcli reads the basis files of HiGHS up to v2"),
        (V2, "Valid", "None", ":2: HiGHS had no basis to write"),
        (V2, "Valid", "Fine", ":2: expected 'Valid', not 'Fine'"),
        (V2, "Columns 3", "Columns 4", ":3: the model has 3 columns, not '4'"),
        (V2, "chairs", "stools", ":5: the model has no column 'stools'"),
        (V2, "chairs", "tables", ":5: the column 'tables' already has its state from line 4"),
        (V2, "chairs 1", "chairs", ":5: expected a column and its state"),
        (V2, "chairs 1\n", "", ":6: expected a column and its state, not '# Rows 3'"),
        (V2, "chairs 1", "chairs 7", ":5: a state is a digit from 0 to 4, not '7'"),
        (V2, "# Rows 3\n", "", ":7: expected '# Rows 3', not 'wood 2'"),
        (V2, "paint 1\n", "", ":9: the basis file is cut off"),
        (V2, "paint 1", "paint 0", ": the basis has 2 basic variables, but the model has 3 rows"),
        (V1, "1 1 0", "1 1 0 0", ":4: there are 4 states for 3 columns"),
        (OLDEST, "3 3", "3", ":2: expected the numbers of columns and rows"),
        (OLDEST, "3 3", "3 2", ":2: the model has 3 rows, not '2'"),
    ],
)
def test_a_file_that_does_not_fit_says_where_and_why(basis_file, text, old, new, message):
    basis_file.write_text(text.replace(old, new))
    with pytest.raises(lpcli.ReadError, match=re.escape(f"x.bas{message}")):
        lpcli.read_basis(basis_file, WORKSHOP)


def test_an_unknown_format_is_refused_before_the_solve(basis_file):
    with pytest.raises(lpcli.OptionError, match="did you mean 'highs'"):
        lpcli.solve(WORKSHOP, write_basis=basis_file, basis_format="high", callback=lambda _: pytest.fail("it solved"))
    with pytest.raises(lpcli.OptionError, match="unknown basis format"):
        lpcli.write_basis(lpcli.solve(WORKSHOP).basis, WORKSHOP, basis_file, format=["mps"])
    assert not basis_file.exists()
