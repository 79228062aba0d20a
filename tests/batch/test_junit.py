from xml.etree.ElementTree import fromstring

import pytest

from lpcli.batch.jobs import JobOutcome
from lpcli.batch.junit import as_junit


def outcome(model, status="optimal", seconds=0.25, problems=(), notes=()):
    record = {"status": status, "objective": None, "seconds": {"solve": seconds}}
    return JobOutcome(record, "pc", model, problems, notes)


def suite_of(*outcomes):
    return fromstring(as_junit(outcomes).encode()).find("testsuite")


def test_failures_and_errors_are_counted_apart_and_notes_fail_nothing():
    suite = suite_of(
        outcome("good.mps", notes=("more iterations",)),
        outcome("wrong.mps", problems=("objective 1, expected 2", "slower")),
        outcome("broken.mps", "error", None, ("no ROWS section",)),
    )
    good, wrong, broken = suite
    assert [suite.get(key) for key in ("tests", "failures", "errors", "time")] == ["3", "1", "1", "0.500"]
    assert good.attrib == {"classname": "pc", "name": "good.mps", "time": "0.250"}
    assert [(child.tag, child.text) for child in good] == [("system-out", "status: optimal\nmore iterations")]
    assert wrong.find("failure").text == "objective 1, expected 2\nslower"
    assert broken.find("error").get("message") == "no ROWS section"


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ('<a b="c">&amp;\']]>', '<a b="c">&amp;\']]>'),
        ("größe 𝛕", "größe 𝛕"),
        ("a\x00\x1b[0m\n\x9b\uffff", r"a\x00\x1b[0m\n\x9b\uffff"),
        ("a\a\u202e\u2028", r"a\x07\u202e\u2028"),
        ("latin\udce9", r"latin\udce9"),
    ],
)
def test_names_stay_text(name, shown):
    (case,) = suite_of(outcome(name, problems=(name,), notes=(name,)))
    assert case.get("name") == case.find("failure").get("message") == case.find("failure").text == shown
    assert case.find("system-out").text.endswith(shown)
