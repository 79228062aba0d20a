import pytest

from lpcli.batch.expectations import Expectations, read_reference
from lpcli.batch.jobs import Job
from lpcli.batch.regression import Standard
from lpcli.core.errors import ReadError
from lpcli.core.options import Options


def record(file="m.mps", status="optimal", objective=10.0, iterations=100, seconds=1.0, label="auto"):
    effort = {"iterations": iterations, "seconds": {"solve": seconds}}
    return {"file": file, "label": label, "status": status, "objective": objective, **effort}


def judged(now, *earlier, **thresholds):
    standard = Standard(baseline=Expectations(earlier), **thresholds)
    return standard.assess({Job(now["file"], Options()): now})[0]


@pytest.mark.parametrize("change", [{"objective": 10.001}, {"status": "infeasible"}, {"status": "time_limit"}])
def test_a_changed_verdict_or_objective_fails(change):
    assert judged(record("new/m.mps.xz", **change), record("old/m.mps.gz")).problems


def test_rounding_and_a_first_verdict_do_not_fail():
    assert not judged(record(objective=10.000001), record()).problems
    assert not judged(record(), record(status="time_limit", objective=3.0)).problems


@pytest.mark.parametrize(
    ("change", "threshold"), [({"iterations": 150}, "max_iteration_growth"), ({"seconds": 1.5}, "max_time_growth")]
)
def test_growth_is_reported_and_fails_only_past_its_threshold(change, threshold):
    for allowed, counts in ((None, (0, 1)), (50, (0, 1)), (49, (1, 0))):
        outcome = judged(record(**change), record(), **{threshold: allowed})
        assert (len(outcome.problems), len(outcome.notes)) == counts


def test_the_noise_of_a_short_solve_is_not_growth():
    assert not judged(record(seconds=0.01), record(seconds=0.001), max_time_growth=0).problems


def test_label_and_folder_choose_among_namesakes():
    earlier = (record("a/m.mps", objective=1.0), record("b/m.mps", objective=2.0, label="pc"), record("b/m.mps"))
    assert not judged(record("/data/b/m.mps"), *earlier).problems
    assert judged(record("/data/a/m.mps"), *earlier).problems


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", ":1: the header lacks file"),
        ("file,status,objective\n", "lists no model"),
        ("file,status,objective\na,optimal,nan\n", ":2: the objective must be a finite number"),
        ("file,status,objective\na,optimum,1\n", ":2: unknown status"),
        ("file,status,objective\na,optimal,1\na,optimal,2\n", ":3: a is listed twice"),
    ],
)
def test_a_bad_reference_is_refused_with_its_line(tmp_path, text, message):
    (tmp_path / "r.csv").write_text(text)
    with pytest.raises(ReadError, match=message):
        read_reference(str(tmp_path / "r.csv"))
