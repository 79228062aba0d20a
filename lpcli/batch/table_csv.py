"""A batch as one table, with a line for each model and label."""

import csv
import io
from collections.abc import Sequence

from lpcli.batch.jobs import OF_A_SEARCH, JobOutcome
from lpcli.formats.solution_csv import name_cell

HEADER = ("file", "label", "status", "objective", "iterations", "seconds", "passed", "problems", "notes")


def as_csv(outcomes: Sequence[JobOutcome]) -> str:
    """The table of a run with one label can serve as the reference of the next. A search adds three columns."""
    added = OF_A_SEARCH if any(outcome.is_integer for outcome in outcomes) else ()
    rows = ((*_row(outcome), *map(outcome.record.get, added)) for outcome in outcomes)
    text = io.StringIO()
    csv.writer(text).writerows(((*HEADER, *added), *rows))
    return text.getvalue()


def _row(outcome: JobOutcome) -> tuple[object, ...]:
    record = outcome.record
    numbers = (record["objective"], record["iterations"], outcome.seconds)
    remarks = (name_cell("; ".join(lines)) for lines in (outcome.problems, outcome.notes))
    passed = "no" if outcome.problems else "yes"
    return (name_cell(record["file"]), outcome.label, name_cell(outcome.status), *numbers, passed, *remarks)
