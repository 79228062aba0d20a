"""A batch as one JSON object."""

from collections.abc import Sequence
from typing import Any

from lpcli.batch.jobs import ERROR, JobOutcome, Record
from lpcli.batch.summary import Findings, counts_by_label
from lpcli.core.result import SCHEMA
from lpcli.core.status import Status
from lpcli.core.version import VERSION

COUNTS = ("solved", "failed", "disagreeing")


def as_object(findings: Findings, errors: Sequence[str] = ()) -> dict[str, Any]:
    """`errors` tell of the reports that could not be written."""
    status = Status.INTERRUPTED.value if findings.unfinished else "passed" if findings.passed else "failed"
    verdict = {"status": ERROR, "error": {"message": "; ".join(errors), "line": None}} if errors else {"status": status}
    return {
        "schema": SCHEMA,
        "version": VERSION,
        **verdict,
        "records": list(map(_assessed, findings.finished)),
        "unfinished": [{"file": each.record["file"], "label": each.label} for each in findings.unfinished],
        "skipped": [{"file": path, "reason": reason} for path, reason in findings.skipped],
        "summary": _summary(findings),
    }


def _assessed(outcome: JobOutcome) -> Record:
    return {**outcome.record, "passed": not outcome.problems, "problems": outcome.problems, "notes": outcome.notes}


def _summary(findings: Findings) -> dict[str, Any]:
    methods = [counts._asdict() for counts in counts_by_label(findings.finished)]
    return {
        "records": len(findings.finished),
        **{count: sum(method[count] for method in methods) for count in COUNTS},
        "unfinished": len(findings.unfinished),
        "skipped": len(findings.skipped),
        "methods": methods,
    }
