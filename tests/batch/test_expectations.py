"""Which listed model a file is held against."""

import pytest

from lpcli.batch.expectations import Expectations
from lpcli.batch.jobs import Job
from lpcli.batch.regression import Standard
from lpcli.core.options import Options


@pytest.mark.parametrize(
    ("listed", "present", "counterparts", "unmet"),
    [
        ("old/m.lp", "new/deep/m.lp.gz", "old/m.lp", ""),
        ("m.lp", "a/m.lp b/m.lp", "m.lp m.lp", ""),
        ("m.lp m.lp.gz", "a/m.lp.gz a/m.lp.xz", "m.lp.gz m.lp", ""),
        ("m.lp a/m.lp", "x/m.lp x/a/m.lp x/b/m.lp", "m.lp a/m.lp -", ""),
        ("x/a/m.lp", "x/a/m.lp x/b/m.lp", "x/a/m.lp -", ""),
        ("x/a/m.lp x/b/m.lp", "x/b/m.lp", "x/b/m.lp", "x/a/m.lp"),
        ("x/a/m.lp x/b/m.lp", "x/a/m.lp x/c/m.lp", "x/a/m.lp -", "x/b/m.lp"),
        ("./m.lp ./a/m.lp", "./a/m.lp ./b/m.lp", "./a/m.lp -", "./m.lp"),
        ("./m.lp ./a/m.lp", "/x/y/m.lp /x/y/a/m.lp", "./m.lp ./a/m.lp", ""),
        ("old/m.lp old/a/m.lp", "new/m.lp new/b/m.lp", "old/m.lp -", "old/a/m.lp"),
        ("one/a/m.lp two/b/m.lp", "x/b/m.lp x/a/m.lp", "two/b/m.lp one/a/m.lp", ""),
        ("a/m.lp b/m.lp", "c/m.lp", "-", "a/m.lp b/m.lp"),
        (r"'=a/m\x1b.lp '=n.lp", "x/=a/m\x1b.lp x/=n.lp", r"'=a/m\x1b.lp '=n.lp", ""),
    ],
)
def test_files_of_one_name_are_told_apart_by_their_folders(listed, present, counterparts, unmet):
    match = Expectations({"file": file} for file in listed.split()).match(present.split(), "auto")
    assert [match.expected.get(file, {"file": "-"})["file"] for file in present.split()] == counterparts.split()
    assert match.unmet == unmet.split()


@pytest.mark.parametrize(
    ("earlier", "now", "unmet"), [("a", "a", []), ("a", "b", ["old/m.lp"]), ("", "", ["old/m.lp"])]
)
def test_a_model_that_was_recorded_before_and_after_a_move_is_not_missing(earlier, now, unmet):
    records = [{"file": "old/m.lp", "fingerprint": earlier}, {"file": "new/m.lp", "fingerprint": now}]
    assert Expectations(records).match(["new/m.lp"], "auto").unmet == unmet


def test_each_missing_namesake_fails_under_its_path():
    standard = Standard(Expectations({"file": file} for file in ("a/m.lp", "b/m.lp", "c/m.lp", "c/n.lp")))
    assert [outcome.model for outcome in standard.missing([Job("a/m.lp", Options())])] == ["b/m.lp", "c/m.lp", "n.lp"]
