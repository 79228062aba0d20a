"""Holding the records of integer solves against a reference or a baseline."""

import pytest

from lpcli.batch.expectations import Expectations
from lpcli.batch.jobs import Job, fingerprint
from lpcli.batch.regression import Standard
from lpcli.batch.results import read_results
from lpcli.core.errors import ReadError
from lpcli.core.options import Options


def record(objective, bound, status="optimal", nodes=10, sense="min"):
    search = {"objective": objective, "bound": bound, "nodes": nodes, "model": {"sense": sense}}
    return {"file": "m.mps", "label": "auto", "status": status, "iterations": 5, "seconds": {"solve": 1}, **search}


def judged(now, gap=0.02, **standard):
    return Standard(**standard).assess({Job("m.mps", Options(integer=True, gap=gap)): now})[0]


def reference(objective, status="optimal"):
    return Expectations([{"file": "m.mps", "status": status, "objective": objective}])


@pytest.mark.parametrize(("sense", "sign"), [("min", 1), ("max", -1)])
@pytest.mark.parametrize(
    ("objective", "bound", "problem"),
    [(101, 99.5, ""), (100, 100.00001, ""), (101, 100.5, "the bound"), (99.5, 99, "objective"), (110, 99, "objective")],
)
def test_the_reference_lies_between_the_bound_and_a_point_within_the_gap(sense, sign, objective, bound, problem):
    outcome = judged(record(sign * objective, sign * bound, sense=sense), reference=reference(sign * 100))
    assert [text.startswith(problem) for text in outcome.problems] == [True] * bool(problem)


def test_a_stopped_search_is_told_where_it_stands_and_what_is_wrong():
    stopped = record(125, 100, "time_limit")
    assert judged(stopped, reference=reference(110)).problems == (
        "time_limit: no verdict; best point 125, bound 100, gap 20%",
    )
    assert judged(stopped, reference=reference(90)).problems[1] == "the bound 100 cuts off the reference's 90"
    assert "has infeasible" in judged(stopped, reference=reference(None, "infeasible")).problems[1]


def test_a_baseline_that_stopped_at_a_gap_allows_a_better_point():
    baseline = Expectations([record(101, 99.5)])
    assert not judged(record(100, 100), gap=0, baseline=baseline).problems
    assert judged(record(99, 99), gap=0, baseline=baseline).problems


def test_more_nodes_are_noted_and_fail_past_the_threshold():
    now, baseline = record(100, 100, nodes=20), Expectations([record(100, 100)])
    assert judged(now, baseline=baseline).notes == ("nodes grew from 10 to 20",)
    assert judged(now, baseline=baseline, max_iteration_growth=50).problems[0].startswith("nodes grew")


def test_the_fingerprint_follows_the_options_of_the_search():
    variants = Options(), Options(integer=True), Options(integer=True, gap=0.1), Options(integer=True, max_nodes=9)
    assert len({fingerprint("digest", options, None) for options in variants}) == 4


def test_a_stored_bound_must_be_a_number(tmp_path):
    line = '{"schema": 1, "file": "m", "label": "auto", "status": "optimal", "objective": 1, "iterations": 1, '
    (tmp_path / "results").write_text(line + '"seconds": {}, "bound": "low"}\n')
    with pytest.raises(ReadError, match="no valid 'bound'"):
        read_results(str(tmp_path / "results"))
