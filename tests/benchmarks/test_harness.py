import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.__main__ import select
from benchmarks.instances import Instance
from benchmarks.scores import Score, shifted_geometric_mean, summary_table

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def folder(tmp_path):
    """Two examples, of which the second has a reference that is wrong."""
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
    rows = ["file,status,objective,rows", "blend.mps,optimal,24.25,3", "transport.mps,optimal,391,5", "bad.mps,error,,"]
    (tmp_path / "expected.csv").write_text("\n".join(rows))
    return tmp_path


def test_the_mean_is_shifted_by_ten_milliseconds():
    assert shifted_geometric_mean([0.0, 0.99]) == pytest.approx(0.09)


def test_an_answer_agrees_only_in_both_status_and_objective():
    instance = Instance(Path("a.b.mps.gz"), "optimal", 100.0, 1)
    assert instance.name == "a.b"
    assert instance.agrees("optimal", 100.00001)
    assert not instance.agrees("optimal", 100.001)
    assert not instance.agrees("time_limit", 100.0)


def test_the_summary_counts_iterations_only_where_solved():
    table = summary_table({"a": [Score(True, 10, 0.0), Score(False, 99, 0.99)], "b": [Score(True, 4, 0.03)] * 2})
    assert table.splitlines()[2:] == ["| a | 1 of 2 | 10.0 | 90.0 | 3.00 |", "| b | 2 of 2 | 4.0 | 30.0 | 1.00 |"]


def test_selection(folder):
    assert [instance.name for instance in select(folder, [], max_rows=4)] == ["blend"]
    with pytest.raises(ValueError, match="stranger"):
        select(folder, ["stranger"], max_rows=9)
    (folder / "blend.mps").unlink()
    with pytest.raises(FileNotFoundError, match="make netlib"):
        select(folder, [], max_rows=9)


def test_a_race_scores_each_solver_against_the_reference(folder):
    """In a process of its own, because HiGHS fixes its number of threads at its first solve."""
    script = f"import sys; sys.path.append({str(ROOT)!r}); from benchmarks.__main__ import main; main()"
    arguments = [str(folder), "--lpcli", "pc:chol", "pc:lu", "--highs", "ipx", "--each"]
    printed = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=True)
    assert printed.stdout.startswith("| Model")
    for name in ("lpcli pc:chol", "lpcli pc:lu", "HiGHS ipx"):
        assert f"| {name} | 1 of 2 |" in printed.stdout
    assert "| transport | not solved | not solved | not solved |" in printed.stdout
