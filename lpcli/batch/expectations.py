"""What a batch is held against: reference values, or the results of an earlier run."""

import math
import os
import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from lpcli.batch.jobs import ERROR, Record, model_name
from lpcli.batch.namesakes import Folder, pair_folders
from lpcli.batch.results import read_results
from lpcli.core.errors import ReadError
from lpcli.core.options import unknown
from lpcli.core.status import Status
from lpcli.formats.solution_csv import name_cell
from lpcli.formats.spreadsheet import Notation, Sheet, read_sheet

REFERENCE_COLUMNS = ("file", "status", "objective")
STATUSES = (*(status.value for status in Status), ERROR)
NUMBER_WITH_COMMA = r"[-+]?\d+,\d[\d.]*(?:[eE][-+]?\d+)?"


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
    sheet = read_sheet(path, REFERENCE_COLUMNS)
    places = [sheet.header.index(name) for name in REFERENCE_COLUMNS]
    notation = Notation((cells[places[-1]] for _, cells in sheet.lines), sheet.delimiter)
    records: dict[str, Record] = {}
    for number, cells in sheet.lines:
        file, status, objective = (cells[place] for place in places)
        if not (file or status or objective):
            continue
        try:
            _require_whole_objective(sheet, cells, places[-1])
            if records.setdefault(file, record := _reference(file, status, objective, notation)) != record:
                raise ValueError(f"{file} is listed twice, with different values")
        except ValueError as fault:
            raise ReadError(path, number, str(fault)) from None
    if not records:
        raise ReadError(path, None, "the reference lists no model")
    return Expectations(records.values())


def _require_whole_objective(sheet: Sheet, cells: list[str], place: int) -> None:
    """Refuse a number that its own comma has cut into two cells, of which the second would be ignored."""
    joined = ",".join(cells[place : place + 2])
    if sheet.delimiter == "," and len(cells) > len(sheet.header) and re.fullmatch(NUMBER_WITH_COMMA, joined):
        raise ValueError(f"the comma in {joined!r} ends the cell: write a decimal point, and no thousands separator")


def _reference(file: str, status: str, objective: str, notation: Notation) -> Record:
    """The objective counts only for an optimal model, and may be left empty."""
    status = status.lower()
    if not file:
        raise ValueError("the name of the file is missing")
    if status not in STATUSES:
        raise unknown("status", status, STATUSES)
    value = _finite(objective, notation) if objective and status == Status.OPTIMAL else None
    return {"file": file, "status": status, "objective": value}


def _finite(text: str, notation: Notation) -> float:
    number = notation.number(text)
    if number is None or not math.isfinite(number):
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
