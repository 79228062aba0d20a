import gzip
import sys

import pytest

import lpcli
from benchmarks import first_order, memory, presolve, scale, small, startup
from benchmarks.growth.__main__ import main as growth
from benchmarks.planning import planning_model
from benchmarks.processes import footprint


def cells(capsys):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in capsys.readouterr().out.splitlines()[2:]]


def test_a_peak_is_the_process_own():
    ballast = b"x" * 100_000_000
    little, large = (footprint([sys.executable, "-c", f"b'x' * {size}"]).peak for size in (1, len(ballast)))
    assert little < len(ballast) < large


def test_start_up_takes_a_compressed_file(folder, capsys):
    (folder / "packed.mps.gz").write_bytes(gzip.compress((folder / "blend.mps").read_bytes()))
    startup.main([str(folder / "packed.mps.gz"), "--repeats", "1"])
    [[name, ours, theirs, ratio]] = cells(capsys)
    assert (name, float(ratio)) == ("packed.mps", pytest.approx(float(ours) / float(theirs), abs=0.02))


def test_small_problems_are_timed_only_if_the_optima_agree(monkeypatch, capsys):
    monkeypatch.setattr(small, "SIZES", ((3, 2),))
    small.main(["--repeats", "1"])
    assert [row[0] for row in cells(capsys)] == ["3 × 2, packing", "3 × 2, mixed"]
    monkeypatch.setattr(small, "linprog", lambda c, **rest: lpcli.linprog(2 * c, **rest))
    with pytest.raises(SystemExit, match="the optima differ"):
        small.main(["--repeats", "1"])


def test_growth_has_a_row_for_a_shape_and_for_a_change(capsys):
    growth(["--size", "50", "--only", "knapsack", "add_both"])
    [[shape, *times], [change, *_, stopped]] = cells(capsys)
    assert (shape, change, stopped) == ("knapsack", "add_both", "-")
    assert float(times[2]) == pytest.approx(float(times[1]) / float(times[0]), rel=0.05)


def test_a_process_that_fails_is_not_measured(folder):
    with pytest.raises(SystemExit, match=r"code 2.*absent\.mps"):
        startup.main([str(folder / "absent.mps")])


def test_memory_takes_the_largest_models_and_passes_options_on(folder, capsys):
    memory.main([str(folder), "--largest", "1", "--", "--method", "pc", "--max-iter", "1"])
    assert [row[:3] for row in cells(capsys)] == [["blend", "12", "iteration_limit"]]


def test_memory_gives_highs_its_solver_and_limit(folder, monkeypatch):
    commands = []
    monkeypatch.setattr(memory, "footprint", lambda command: commands.append(command) or footprint(command))
    memory.main([str(folder), "--largest", "1", "--highs", "hipo", "--highs-limit", "7"])
    assert "('solver', 'hipo')" in commands[1][-1]
    assert "('time_limit', 7.0)" in commands[1][-1]


def test_a_plan_has_the_size_asked_for_and_carries_stock():
    model = planning_model(20_000)
    assert model.nonzeros == pytest.approx(20_000, rel=0.05)
    assert (model.c == planning_model(20_000).c).all()
    result = lpcli.solve(model)
    assert result.status == "optimal"
    assert result.x.reshape(-1, 320)[:, 100:200].max() > 1


def test_scale_reports_the_growth_from_one_size_to_the_next(capsys):
    scale.main(["--nonzeros", "1000", "3000", "--methods", "pc"])
    small, large = cells(capsys)
    assert small[2] == large[2] == "optimal"
    assert float(large[6]) == pytest.approx(float(large[5]) / float(small[5]), rel=0.02, abs=0.01)


def test_presolve_counts_what_is_left_of_the_relaxation(tmp_path, capsys):
    """The third row is a bound. As an integer program, the model would vanish."""
    model = lpcli.Model([-1, -1], [[2, 1], [1, 2], [1, 0]], row_upper=[2, 2, 0.9], integer=True)
    lpcli.write(model, tmp_path / "model.mps")
    (tmp_path / "expected.csv").write_text("file,status,objective\nmodel.mps,optimal,")
    presolve.main([str(tmp_path), "--each"])
    rows = cells(capsys)
    assert rows[0] == ["model", "3 / 2 / 5", "2 / 2 / 4", "2 / 2 / 4"]
    assert rows[-1] == ["HiGHS", "2", "2", "4", "75.0%", "100.0%", "83.3%"]


def test_the_memory_of_the_first_order_method_grows_with_the_model(capsys):
    first_order.main(["--nonzeros", "20000", "80000", "--iterations", "5"])
    assert 3 < float(cells(capsys)[1][-1]) < 5
