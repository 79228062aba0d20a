from dataclasses import dataclass, field, replace
from pathlib import Path

import pytest

from benchmarks import hindsight, pdlp
from benchmarks.hindsight import Collection, Match
from benchmarks.instances import Instance, load_instances, select
from benchmarks.scores import Score
from benchmarks.solvers import Limits, Run

ROOT = Path(__file__).resolve().parents[2]
BLEND = 24.25


@dataclass
class Scripted:
    """A solver that claims this objective after so many seconds, and notes the limits that it is given."""

    name: str
    seconds: float
    objective: float = BLEND
    limits: list = field(default_factory=list)

    def run(self, model, limits):
        self.limits.append(limits.seconds)
        if self.seconds > limits.seconds:
            return Run("time_limit", None, 0, limits.seconds)
        return Run("optimal", self.objective, 1, self.seconds)


@pytest.fixture
def play(folder):
    def against(*rivals, on_record="", seconds=60, every_rival=False):
        instances = [replace(instance, rival=on_record) for instance in select(folder, ["blend"])]
        [match] = hindsight.play(Scripted("lpcli", 1), rivals, instances, Limits(seconds, 1), every_rival)
        return match.rival, match.rival_seconds, match.rivals_run

    return against


def test_the_rival_is_the_fastest_that_is_right(play):
    assert play(Scripted("slow", 9), Scripted("wrong", 1, objective=25), Scripted("fast", 3)) == ("fast", 3, 3)


def test_a_rival_that_is_far_behind_is_stopped_early(play):
    slow = Scripted("slow", 50)
    play(Scripted("fast", 2), slow)
    assert slow.limits == [pytest.approx(2.5)]


def test_where_all_fail_the_limit_counts(play):
    assert play(Scripted("slow", 61), Scripted("wrong", 1, objective=25)) == (None, 60, 2)


def test_only_the_rival_on_record_runs_unless_all_are_asked_for_or_it_is_missing(play):
    rivals = Scripted("a", 2), Scripted("b", 3)
    assert play(*rivals, on_record="b") == ("b", 3, 1)
    assert play(*rivals, on_record="b", every_rival=True) == ("a", 2, 2)
    assert play(*rivals, on_record="not installed") == ("a", 2, 2)


def test_a_record_that_none_finishes_does_not_hold_for_a_longer_limit(play):
    assert play(Scripted("a", 70), on_record="none") == (None, 60, 0)
    assert play(Scripted("a", 70), on_record="none", seconds=100) == ("a", 70, 1)


def test_the_report_names_the_rivals_at_the_limit_and_the_references_of_lpcli():
    def match(name, reference, ours, *rival):
        return Match(Instance(Path(f"{name}.mps"), "optimal", 0.0, 1, reference=reference), ours, *rival)

    matches = [
        match("a", "HiGHS", Score(True, 1, 0.99), "CLP", 7.99, 4),
        match("b", "lpcli", Score(True, 1, 0.99), None, 7.99, 0),
        match("c", "HiGHS", Score(False, 1, 7.99, "optimal"), None, 7.99, 1),
    ]
    headline, (models, summary, limit, references) = hindsight.report(Collection("Hard", Path(), "{} hard"), matches)
    assert headline == ("3 hard, of which no rival finishes 2", "**0.25**", "1")
    assert models.splitlines()[2:] == [
        "| a | 0.99 | CLP | 7.99 | 0.12 |",
        "| b | 0.99 | None | over 7.99 | under 0.12 |",
        "| c | Wrong | None | over 7.99 | 1.00 |",
    ]
    assert summary.endswith("| Hard | 3 | 1.99 | 7.99 | 0.25 | 1.0 | 0 | 1 | 2 |")
    assert limit.startswith("The fastest rival is counted at the limit on 2 of 3: b, c. No rival was run on b,")
    assert references == "Reference objectives: 2 from HiGHS, 1 from lpcli. lpcli's own: b."


@pytest.mark.parametrize("listed", ["netlib", "benchmarks/models/large", "benchmarks/models/hard"])
def test_each_public_model_names_its_reference_and_no_unknown_rival(listed):
    instances = load_instances(ROOT / listed)
    assert {instance.reference for instance in instances} <= {"SoPlex", "HiGHS", "CLP", "lpcli"}
    rivals = {"", hindsight.NO_RIVAL, "CLP", *(rival.name for rival in hindsight.installed_rivals())}
    assert {instance.rival for instance in instances} <= rivals


def test_first_order_solvers_may_miss_an_objective_by_more(folder, capsys):
    (folder / "expected.csv").write_text("file,status,objective\nblend.mps,optimal,24.251\ntransport.mps,optimal,391")
    pdlp.main([str(folder), "--time-limit", "1"])
    blend, transport = capsys.readouterr().out.splitlines()[2:4]
    assert "pdlp" in blend
    assert "Wrong" not in blend
    assert transport.startswith("| transport | Wrong | None |")
