"""What a batch is held against: reference values, or the results of an earlier run."""

import csv
import io
import math
import os
from collections.abc import Collection, Iterable
from itertools import takewhile
from pathlib import PurePath

from lpcli.batch.jobs import ERROR, Record, model_name
from lpcli.batch.results import read_bytes, read_results
from lpcli.core.errors import ReadError
from lpcli.core.options import unknown
from lpcli.core.status import Status

REFERENCE_COLUMNS = ("file", "status", "objective")
STATUSES = (*(status.value for status in Status), ERROR)


class Expectations:
    """Records, found by the name of their file, compressed or not. One without a label holds for every label."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._by_name: dict[str, list[Record]] = {}
        for record in records:
            self._by_name.setdefault(model_name(record["file"]), []).append(record)

    def find(self, file: str, label: str) -> Record | None:
        """Among files of one name, the folders decide."""
        namesakes = (record for record in self._by_name.get(model_name(file), ()) if _holds_for(record, label))
        return max(namesakes, key=lambda record: _likeness(file, record["file"]), default=None)

    def unmet(self, files: Iterable[str], label: str) -> list[str]:
        """The files that are expected under this label, and whose names are not among `files`."""
        present = set(map(model_name, files))
        absent = (records for name, records in self._by_name.items() if name not in present)
        return [record["file"] for records in absent for record in records if _holds_for(record, label)]


def read_baseline(path: str, labels: Collection[str]) -> Expectations:
    records = read_results(path)
    known = sorted({record["label"] for record in records})
    if set(known).isdisjoint(labels):
        found = f"only for {', '.join(known)}" if known else "nor any other"
        raise ReadError(path, None, f"the baseline has no result for {', '.join(labels)}, {found}")
    return Expectations(records)


def read_reference(path: str) -> Expectations:
    text = read_bytes(path).decode("utf-8-sig", errors="surrogateescape")
    rows = csv.DictReader(io.StringIO(text, newline=""), restval="")
    records: dict[str, Record] = {}
    try:
        rows.fieldnames = [name.strip().lower() for name in rows.fieldnames or ()]
        if absent := [name for name in REFERENCE_COLUMNS if name not in rows.fieldnames]:
            raise ValueError(f"the header lacks {', '.join(absent)}: it must name {','.join(REFERENCE_COLUMNS)}")
        for row in rows:
            cells = [row[name].strip() for name in REFERENCE_COLUMNS]
            if any(cells) and records.setdefault(cells[0], record := _reference(*cells)) != record:
                raise ValueError(f"{cells[0]} is listed twice, with different values")
    except (ValueError, csv.Error) as fault:
        raise ReadError(path, max(rows.line_num, 1), str(fault)) from None
    if not records:
        raise ReadError(path, None, "the reference lists no model")
    return Expectations(records.values())


def _reference(file: str, status: str, objective: str) -> Record:
    """The objective counts only for an optimal model, and may be left empty."""
    status = status.lower()
    if not file:
        raise ValueError("the name of the file is missing")
    if status not in STATUSES:
        raise unknown("status", status, STATUSES)
    value = _finite(objective) if objective and status == Status.OPTIMAL else None
    return {"file": file, "status": status, "objective": value}


def _finite(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(f"the objective must be a finite number, not {text!r}")
    return number


def _holds_for(record: Record, label: str) -> bool:
    return bool(record.get("label", label) == label)


def _likeness(first: str, second: str) -> tuple[int, bool]:
    """How many innermost folders two paths share, and whether they are compressed alike."""
    folders = zip(*(reversed(PurePath(path).parent.parts) for path in (first, second)), strict=False)
    shared = sum(takewhile(bool, (one == other for one, other in folders)))
    return shared, os.path.basename(first) == os.path.basename(second)
