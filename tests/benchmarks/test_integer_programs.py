from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import lpcli
from benchmarks import __main__ as bench
from benchmarks import lost_optima, memory, parts
from benchmarks.cbc import Cbc
from benchmarks.instances import Instance
from benchmarks.integer import race
from benchmarks.integer.answers import fault
from benchmarks.integer.attempts import Attempt, solve
from benchmarks.processes import footprint
from benchmarks.scores import Score
from benchmarks.solvers import Limits
from lpcli.core.errors import LostOptimumError
from lpcli.pipeline.integer_parameters import INTEGER_PARAMETERS

LIMITS = Limits(60, threads=1)
# The optimum is 27, at (1, 2, 0). The relaxation has 28.2.
KNAPSACK = lpcli.Model([5, 6, 7], [[3, 4, 5]], row_upper=11, sense="max", constant=10, integer=True)
PARITY = lpcli.Model([1, 1], [[2, 2]], row_lower=3, row_upper=3, integer=True)
NEEDS_CBC = pytest.mark.skipif(not Cbc.is_installed(), reason="CBC is not installed")


@pytest.fixture
def programs(tmp_path):
    """`misfiled` has a reference that is wrong."""
    for name, model in {"knapsack": KNAPSACK, "parity": PARITY, "misfiled": KNAPSACK}.items():
        lpcli.write(model, tmp_path / f"{name}.mps")
    rows = ["file,status,objective", "knapsack.mps,optimal,27", "parity.mps,infeasible,", "misfiled.mps,optimal,28"]
    (tmp_path / "expected.csv").write_text("\n".join(rows))
    return tmp_path


def outcome(name, seconds, nodes=0, solved=True):
    return Attempt(Instance(Path(f"{name}.mps"), "optimal", 0.0, 1), Score(solved, 0, seconds, "time_limit"), nodes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"status": lpcli.Status("infeasible")}, "and not optimal"),
        ({"objective": 26.0}, "and not at 27"),
        ({"status": lpcli.Status("time_limit"), "bound": 26.0}, "cuts off"),
        ({"bound": 28.0}, "with the bound"),
        ({"feasible": False}, "without a feasible point"),
        ({"x": np.array([1, 2 - 1e-12, 0])}, "not whole"),
        ({"x": np.array([-1.0, 0, 0])}, "outside its bounds"),
        ({"x": np.array([4.0, 0, 0])}, "outside its limits"),
        ({"x": np.zeros(3)}, "not that of the point"),
    ],
)
def test_each_kind_of_wrong_answer_is_caught(changes, words):
    instance, result = Instance(Path("a.mps"), "optimal", 27.0, 1), solve(KNAPSACK, LIMITS, {})
    assert not fault(instance, KNAPSACK, result)
    assert words in fault(instance, KNAPSACK, replace(result, **changes))


@pytest.mark.parametrize("rival", [race.HIGHS, pytest.param(race.CBC, marks=NEEDS_CBC)], ids=["highs", "cbc"])
def test_a_rival_keeps_integers_whole(rival):
    run = rival.run(KNAPSACK, LIMITS)
    assert (run.status, run.objective) == ("optimal", pytest.approx(27))
    assert rival.run(PARITY, LIMITS).status == "infeasible"


def test_the_race_names_a_wrong_answer_and_a_missing_rival(programs, monkeypatch, capsys):
    monkeypatch.setitem(bench.COLLECTIONS, "integer", replace(bench.COLLECTIONS["integer"], folder=programs))
    monkeypatch.setattr(Cbc, "is_installed", staticmethod(lambda: False))
    bench.main(["integer"])
    printed = capsys.readouterr().out
    for words in ("**WRONG** on misfiled", "| lpcli | 2 of 3 | 1 |", "CBC is not", "3 integer programs, against HiGHS"):
        assert words in printed


def test_the_headline_is_against_highs_and_losses_are_by_shifted_times():
    rivals = {"HiGHS": Score(True, 0, 0.3), "CBC": Score(True, 0, 0.9)}
    heats = [race.Heat(outcome("a", 0.0), rivals), race.Heat(outcome("b", 0.8), rivals)]
    headline, paragraphs = race.report("{}", heats)
    assert headline == ("2", "**0.67**", "0")
    assert paragraphs[-2:] == [
        "lpcli is slower than HiGHS on 1 of 2, by these factors: b (2.25).",
        "lpcli is slower than CBC on 0 of 2.",
    ]


def test_every_switch_is_a_part_and_groups_hold_their_kind():
    variants = parts.variants()
    names = {each.name for each in INTEGER_PARAMETERS} - {"node_memory", "debug"}
    assert variants.keys() == {f"`{name}`" for name in names} | set(parts.GROUPS.values())
    assert {"rins", "diving"} < set(variants["All heuristics"])
    assert "probing" in variants["All presolve"]
    assert "mir_cuts" in variants["All cuts"]


def test_nodes_are_compared_only_where_both_runs_solve():
    on, off = [outcome("a", 0.1, 10), outcome("b", 0.1, 10)], [outcome("a", 0.1, 50), outcome("b", 3.1, 9, False)]
    assert parts.table(on, {"x": off}).endswith("| x | 1 of 2 | 7.00 | 3.00 | b | over 16.0 |")


def test_parts_drops_unsolved_programs_but_reports_their_wrong_answers(programs, capsys):
    assert parts.main([str(programs), "--max-seconds", "60"]) == 1
    printed = capsys.readouterr().out
    assert printed.count("| 2 of 2 |") == 1 + len(parts.variants())
    assert "**WRONG** on misfiled" in printed


def test_a_part_is_really_switched_off(programs, monkeypatch):
    settings, real = [], lpcli.solve
    monkeypatch.setattr(
        lpcli, "solve", lambda model, **given: settings.append(given.get("set")) or real(model, **given)
    )
    assert parts.main([str(programs), "--only", "knapsack"]) == 0
    assert {"probing": 0} in settings


def test_no_optimum_is_lost_in_two_processes(programs, capsys):
    assert lost_optima.main([str(programs), "--only", "knapsack", "parity", "--jobs", "2"]) == 0
    assert capsys.readouterr().out.endswith("\n2 solved, 0 lost optima\n")


def test_a_lost_optimum_fails_the_run(programs, monkeypatch, capsys):
    def losing(model, limits, settings, start=None):
        if settings == {"debug": 1} and start is not None:
            raise LostOptimumError("a cut")
        return solve(model, limits, settings)

    monkeypatch.setattr(lost_optima, "solve", losing)
    assert lost_optima.main([str(programs), "--only", "knapsack"]) == 1
    line, last = capsys.readouterr().out.splitlines()
    assert ("a cut" in line, last) == (True, "1 solved, 1 lost optima")


def test_memory_solves_named_integer_programs_within_one_limit(programs, monkeypatch, capsys):
    commands = []
    monkeypatch.setattr(memory, "footprint", lambda command: commands.append(" ".join(command)) or footprint(command))
    memory.main([str(programs), "--integer", "--only", "parity", "--time-limit", "70"])
    ours, theirs = commands
    assert "| parity | 0 | infeasible |" in capsys.readouterr().out
    assert "--time-limit 70" in ours
    assert "('time_limit', 70.0)" in theirs
    assert "relaxation" not in theirs
