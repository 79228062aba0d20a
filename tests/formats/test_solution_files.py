import csv
import io
from pathlib import Path

import pytest
from solution_texts import as_csv, as_sol

import lpcli
from lpcli.formats.solution_highs import STATUS_NAMES

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def read_by_highs(model_file, tmp_path, **options):
    highspy = pytest.importorskip("highspy")
    result = lpcli.solve(lpcli.read(model_file), **options)
    (tmp_path / "x.sol").write_text(as_sol(result))
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(model_file))
    assert highs.readSolution(str(tmp_path / "x.sol"), 0) != highspy.HighsStatus.kError
    return result, highs


@pytest.mark.parametrize("name", ["workshop", "blend", "transport"])
def test_highs_reads_values_duals_and_basis(tmp_path, name):
    result, highs = read_by_highs(EXAMPLES / f"{name}.mps", tmp_path)
    assert highs.getSolution().col_value == result.x.tolist()
    assert highs.getSolution().row_dual == result.duals.tolist()
    states = [state.name[1:].lower() for state in highs.getBasis().row_status]
    assert states == list(result.basis.rows.values())


@pytest.mark.parametrize(
    ("name", "options", "status"),
    [
        ("overbooked", {}, "infeasible"),
        ("arbitrage", {}, "unbounded"),
        ("blend", {"max_iter": 1}, "iteration_limit"),
        ("blend", {"time_limit": 0}, "time_limit"),
        ("blend", {"method": "pc"}, "optimal"),
    ],
)
def test_highs_accepts_a_result_without_a_basis(tmp_path, name, options, status):
    result, _ = read_by_highs(EXAMPLES / f"{name}.mps", tmp_path, **options)
    assert result.status == status


def test_spaces_in_names_become_underscores_as_in_the_files_of_highs():
    result = lpcli.solve(lpcli.Model([-1], column_upper=2, column_names=["oat meal"]))
    assert "oat_meal 2.0" in as_sol(result).splitlines()


def test_every_status_has_a_name():
    assert set(STATUS_NAMES) == set(lpcli.Status)


def test_csv_has_columns_and_rows_and_no_formula():
    model = lpcli.Model([-1], [[2]], row_upper=3, column_names=['=SUM(1,"2")'], row_names=["@cap"])
    assert list(csv.reader(io.StringIO(as_csv(lpcli.solve(model)))))[1:] == [
        ["column", '\'=SUM(1,"2")', "1.5", "0.0", "0.0", "", "", "basic", "optimal"],
        ["row", "'@cap", "3.0", "-0.5", "", "3.0", "", "upper", "optimal"],
    ]


@pytest.mark.parametrize("as_text", [as_csv, as_sol])
def test_control_characters_in_names_become_escapes(as_text):
    model = lpcli.Model([-1], [[2]], row_upper=3, column_names=["é\x1b[2J"], row_names=["bell\a"])
    text = as_text(lpcli.solve(model))
    assert all(line.isprintable() for line in text.splitlines())
    assert r"é\x1b[2J" in text
    assert r"bell\x07" in text


def test_an_escaped_name_stays_apart_from_its_likeness_in_a_sol_file():
    result = lpcli.solve(lpcli.Model([-1, -1], column_upper=[1, 2], column_names=["a\a", r"a\x07"]))
    assert {r"a\x07~2 1.0", r"a\x07 2.0"} <= set(as_sol(result).splitlines())
