"""A batch as one table, with a line for each model and label."""

import csv
import io
from collections.abc import Iterable

from lpcli.batch.jobs import JobOutcome
from lpcli.formats.solution_csv import name_cell

HEADER = ("file", "label", "status", "objective", "iterations", "seconds", "passed", "problems", "notes")


def as_csv(outcomes: Iterable[JobOutcome]) -> str:
    """The table of a run with one label can serve as the reference of the next."""
    text = io.StringIO()
    csv.writer(text).writerows((HEADER, *map(_row, outcomes)))
    return text.getvalue()


def _row(outcome: JobOutcome) -> tuple[object, ...]:
    record = outcome.record
    numbers = (record["objective"], record["iterations"], outcome.seconds)
    remarks = (name_cell("; ".join(lines)) for lines in (outcome.problems, outcome.notes))
    passed = "no" if outcome.problems else "yes"
    return (name_cell(record["file"]), outcome.label, name_cell(outcome.status), *numbers, passed, *remarks)
