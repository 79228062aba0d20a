from pathlib import Path

import pytest

from benchmarks.compare import main
from benchmarks.instances import Instance, select
from benchmarks.scores import Score, loss_table, summary_table
from lpcli.batch.times import shifted_geometric_mean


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
    assert table.splitlines()[2:] == [
        "| a | 1 of 2 | 0 | 1 | 0 | 0 | 10.0 | 90.0 | 3.00 |",
        "| b | 2 of 2 | 0 | 0 | 0 | 0 | 4.0 | 30.0 | 1.00 |",
    ]


def test_the_summary_tells_time_outs_from_failures_refusals_and_wrong_answers():
    statuses = ["time_limit", "time limit reached", *["numerical_failure"] * 3, "refused", *["optimal"] * 4]
    assert "| 0 of 10 | 2 | 3 | 1 | 4 |" in summary_table({"a": [Score(False, 0, 1.0, status) for status in statuses]})


def test_selection(folder):
    assert [instance.name for instance in select(folder, [], max_rows=4)] == ["blend"]
    with pytest.raises(ValueError, match="stranger"):
        select(folder, ["stranger"], max_rows=9)
    (folder / "blend.mps").unlink()
    with pytest.raises(FileNotFoundError, match="make netlib"):
        select(folder, [], max_rows=9)


def test_a_comparison_scores_each_solver_against_the_reference(folder, capsys):
    main([str(folder), "--lpcli", "pc:chol", "pc:lu,correctors=0", "--highs", "ipx", "--each"])
    printed = capsys.readouterr().out
    assert printed.startswith("| Model")
    for name in ("lpcli pc:chol", "lpcli pc:lu,correctors=0", "HiGHS ipx"):
        assert f"| {name} | 1 of 2 | 0 | 0 | 0 | 1 |" in printed
    assert "| transport | not solved | not solved | not solved |" in printed


def test_losses_are_to_the_fastest_rival_that_solved():
    instances = [Instance(Path(f"{name}.mps"), "optimal", 0.0, 1) for name in "abc"]
    scores = {
        "lpcli pc": [Score(True, 1, 0.03), Score(True, 1, 0.09), Score(True, 1, 0.01)],
        "lpcli auto": [Score(True, 1, 0.0)] * 3,
        "CLP": [Score(True, 2, 0.01), Score(False, 0, 0.0), Score(True, 2, 0.02)],
        "GLPK": [Score(True, 3, 0.02), Score(True, 3, 0.01), Score(True, 3, 0.02)],
    }
    rows = loss_table(instances, scores, "lpcli pc").splitlines()[2:]
    assert rows == ["| b | 90.0 (1) | GLPK | 10.0 (3) | 5.00 |", "| a | 30.0 (1) | CLP | 10.0 (2) | 2.00 |"]


def test_separate_runs_merge_only_under_the_same_conditions(folder, capsys):
    common = [str(folder), "--highs", "--repeats", "1", "--times", str(folder / "times.json")]
    main([*common, "--lpcli", "pc"])
    main([*common, "--lpcli", "auto"])
    capsys.readouterr()
    main([*common, "--lpcli", "--profile", str(folder / "profile.svg")])
    assert [row.split(" | ")[0] for row in capsys.readouterr().out.splitlines()[2:]] == ["| lpcli pc", "| lpcli auto"]
    assert "lpcli auto (1 of 2 solved)" in (folder / "profile.svg").read_text()
    with pytest.raises(SystemExit, match="was measured with"):
        main([*common, "--time-limit", "1"])
