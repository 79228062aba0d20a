"""A batch as JUnit XML, which CI systems display: one test case for each model and label, and each skipped path."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from lpcli.batch.folders import Skipped
from lpcli.batch.jobs import ERROR, OF_A_SEARCH, JobOutcome
from lpcli.core.status import Status
from lpcli.core.wording import printable

WITHOUT_RESULT = (ERROR, Status.INTERRUPTED)


def as_junit(outcomes: Sequence[JobOutcome], skipped: Sequence[Skipped] = ()) -> str:
    """The document, to be stored as UTF-8. A problem is an `error` if the job gave no result, and else a `failure`."""
    cases = [*map(_case, outcomes), *map(_skipped_case, skipped)]
    totals = {
        "name": "lpcli batch",
        "tests": str(len(cases)),
        "failures": str(sum(case.find("failure") is not None for case in cases)),
        "errors": str(sum(case.find("error") is not None for case in cases)),
        "time": _duration(sum(outcome.seconds or 0.0 for outcome in outcomes)),
    }
    root = Element("testsuites", totals)
    SubElement(root, "testsuite", totals, skipped=str(len(skipped))).extend(cases)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _case(outcome: JobOutcome) -> Element:
    case = Element(
        "testcase",
        classname=printable(outcome.label),
        name=printable(outcome.model),
        time=_duration(outcome.seconds or 0.0),
    )
    if outcome.problems:
        kind = "error" if outcome.status in WITHOUT_RESULT else "failure"
        fault = SubElement(case, kind, type=printable(outcome.status), message=printable("; ".join(outcome.problems)))
        fault.text = _lines(outcome.problems)
    keys = ("status", "objective", *(OF_A_SEARCH if outcome.is_integer else ()))
    facts = [f"{key}: {value}" for key in keys if (value := outcome.record.get(key)) is not None]
    SubElement(case, "system-out").text = _lines([*facts, *outcome.notes])
    return case


def _skipped_case(entry: Skipped) -> Element:
    case = Element("testcase", classname="skipped", name=printable(entry.path), time=_duration(0.0))
    SubElement(case, "skipped", message=printable(entry.reason))
    return case


def _duration(seconds: float) -> str:
    """Three decimals are the most that the JUnit schema of Jenkins allows."""
    return f"{seconds:.3f}"


def _lines(lines: Sequence[str]) -> str:
    return "\n".join(map(printable, lines))
