"""What a batch is held against: reference values, or the results of an earlier run."""

import csv
import io
import math
import os
from collections.abc import Collection, Iterable
from typing import NamedTuple

from lpcli.batch.jobs import ERROR, Record, model_name
from lpcli.batch.namesakes import Folder, pair_folders
from lpcli.batch.results import read_results
from lpcli.core.errors import ReadError
from lpcli.core.options import unknown
from lpcli.core.status import Status
from lpcli.formats.solution_csv import name_cell
from lpcli.system.files import read_bytes

REFERENCE_COLUMNS = ("file", "status", "objective")
STATUSES = (*(status.value for status in Status), ERROR)


class Match(NamedTuple):
    expected: dict[str, Record]  # by the path of each file that is listed
    unmet: list[str]  # the listed files that are not there


class Expectations:
    """Records, found by the name of their file, compressed or not. One without a label holds for every label."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._records = list(records)

    def match(self, files: Iterable[str], label: str) -> Match:
        """Among files of one name, the folders decide."""
        records = {record["file"]: record for record in self._records if record.get("label", label) == label}
        present, unmet = _by_name_and_folder(files), []
        expected: dict[str, Record] = {}
        for name, listed in _by_name_and_folder(records).items():
            pairs = pair_folders(present.get(name, {}), listed)
            for folder, counterpart in pairs.items():
                expected |= {file: records[_closest(file, listed[counterpart])] for file in present[name][folder]}
            met = set(pairs.values())
            unmet += [paths[0] for folder, paths in listed.items() if folder not in met]
        # A results file that was resumed after its models had moved lists each of them in both places.
        checked = {(model_name(file), record.get("fingerprint") or "none") for file, record in expected.items()}
        unmet = [file for file in unmet if (model_name(file), records[file].get("fingerprint")) not in checked]
        return Match(expected, unmet)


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


def _by_name_and_folder(paths: Iterable[str]) -> dict[str, dict[Folder, list[str]]]:
    """Names are spelt as in the table of `--csv`, so that it can serve as a reference."""
    grouped: dict[str, dict[Folder, list[str]]] = {}
    for path in paths:
        folder = tuple(name_cell(part) for part in os.path.dirname(path).split(os.sep) if part)
        grouped.setdefault(name_cell(model_name(path)), {}).setdefault(folder, []).append(path)
    return grouped


def _closest(file: str, namesakes: list[str]) -> str:
    """The one that is compressed as the file is, or else the first."""
    return max(namesakes, key=lambda other: name_cell(os.path.basename(other)) == name_cell(os.path.basename(file)))
