from dataclasses import replace

import numpy as np
import pytest

import lpcli
from benchmarks import __main__ as bench
from benchmarks.awkward import FAMILIES, tally
from benchmarks.highs import Answer
from benchmarks.resolves import loops, replay
from benchmarks.resolves.network import metabolic_network

SMALL_LOOPS = [
    loops.cutting_stock(kinds=20),
    loops.cutting_planes(size=5, purge_every=4),
    loops.restrictions("Knockouts", metabolic_network(70), share=0.0),
    loops.flux_ranges("Flux ranges", metabolic_network(70)),
]


@pytest.fixture
def bench_on(monkeypatch, capsys):
    """Run the command with every public set in one folder, and give the rows of the headline table."""

    def run(folder, *arguments):
        for name, collection in bench.COLLECTIONS.items():
            monkeypatch.setitem(bench.COLLECTIONS, name, replace(collection, folder=folder))
        bench.main(arguments)
        headlines = capsys.readouterr().out.partition("## Headline figures")[2]
        return [line.strip("| ").split(" | ") for line in headlines.splitlines() if line.startswith("|")][2:]

    return run


def test_without_a_set_all_headlines_are_printed(bench_on, folder, monkeypatch):
    monkeypatch.setattr(loops, "all_loops", lambda _: SMALL_LOOPS)
    rows = bench_on(folder, "--rounds", "2", "--seeds", "1")
    assert [models.split(",")[0] for models, _, _ in rows] == [
        *("2 hard ones", "2 large ones", "Netlib's 2", "2 integer programs"),
        *(replay.PHRASE.split(",")[0], f"{len(FAMILIES)} small"),
    ]
    assert [wrong for _, _, wrong in rows] == ["1", "1", "1", "1", "0", "0"]


def test_a_set_that_is_not_fetched_gets_no_figure_but_the_command_that_fetches_it(bench_on, folder):
    (folder / "blend.mps").unlink()
    assert bench_on(folder, "large") == [["Large", "not measured: run `make large`", "-"]]


@pytest.mark.parametrize("arguments", [["easy"], ["--only", "afiro"], ["--time-limit", "0"], ["--seeds", "0"]])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(SystemExit, match="2"):
        bench.main(arguments)


@pytest.mark.parametrize("loop", SMALL_LOOPS, ids=lambda loop: loop.name)
def test_a_loop_moves_the_optimum_and_both_solvers_follow(loop):
    script = replay.record(loop, 10)
    answers = replay.replay(lpcli.Solver(loop.model), script).answers
    assert len({round(answer.objective, 6) for answer in answers}) > 2
    assert replay.time_loop(loop, 10).differing == 0


def test_a_solver_that_ignores_the_changes_is_caught(monkeypatch):
    monkeypatch.setattr(lpcli.Solver, "set_costs", lambda *_: None)
    assert replay.time_loop(SMALL_LOOPS[-1], 5).differing == 5


def test_rounds_that_reach_the_limit_are_declared_and_not_called_wrong(monkeypatch):
    monkeypatch.setattr(lpcli.Solver, "solve", lambda _: Answer("time_limit", 0.0))
    headline, (table, limit, _) = replay.report([replay.time_loop(SMALL_LOOPS[-1], 4)])
    assert headline.models.endswith("lpcli leaves 4 rounds unfinished")
    assert table.endswith("| 0 | 4 | 0 |")
    assert limit.endswith("4 of lpcli's, and 0 of HiGHS's.")


def test_the_figure_of_the_loops_is_the_geometric_mean_of_their_ratios():
    timings = [replay.Timing("a", 1, 1.0, 8.0, 2, 0, 0), replay.Timing("b", 1, 2.0, 1.0, 1, 0, 0)]
    assert replay.report(timings).headline[1:] == ("**0.50**", "3")


def test_wrong_answers_are_counted_apart_from_those_without_a_verdict(monkeypatch):
    monkeypatch.setitem(tally.SOLVERS, "lpcli", lambda model: Answer("optimal", np.pi, np.zeros(model.columns)))
    monkeypatch.setitem(tally.SOLVERS, "HiGHS", lambda model: Answer("unknown"))
    headline, (table, *_) = tally.report(tally.grade_families(seeds=1))
    count = len(FAMILIES)
    assert table.endswith(f"| All | {count} | {count} | 0 | 0 | {count} |")
    assert headline.models.endswith("HiGHS gets 0 wrong")
    assert headline.wrong == str(count)
