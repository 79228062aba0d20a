"""Reading a result back: all of a JSON result, or the columns' values in any file that `-o` writes."""

import json
import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from lpcli.core.errors import ReadError
from lpcli.core.model import Model
from lpcli.core.result import SCHEMA
from lpcli.formats.basis_highs import as_fields
from lpcli.formats.solution_csv import name_cell
from lpcli.formats.spreadsheet import Notation, read_text, sheet_of
from lpcli.numeric.arrays import Reals


class NamedValue(NamedTuple):
    line: int | None
    name: str
    value: object


def parsed_result(path: str, content: str | bytes) -> dict[str, Any]:
    """The fields of a JSON result."""
    try:
        fields = json.loads(content)
    except json.JSONDecodeError as fault:
        raise ReadError(path, fault.lineno, f"not a JSON result: {fault.msg}") from None
    except (ValueError, RecursionError) as fault:
        raise ReadError(path, None, f"not a JSON result: {fault}") from None
    if not isinstance(fields, dict) or "status" not in fields:
        raise ReadError(path, None, "not a result: it has no status. 'lpcli solve -o result.json' writes one")
    if fields.get("schema", SCHEMA) != SCHEMA:
        raise ReadError(path, None, f"the result has schema {fields['schema']!r}, and this lpcli reads {SCHEMA}")
    return fields


def read_values(path: str, model: Model) -> Reals:
    """A value for each column, and NaN where the file gives none. The content shows the file's format."""
    return values_in(path, read_text(path), model)


def read_result(path: str) -> dict[str, Any]:
    return parsed_result(path, read_text(path))


def is_json(path: str, text: str) -> bool:
    return text.lstrip().startswith("{") or path.lower().endswith(".json")


def read_result_or_values(path: str, model: Model) -> dict[str, Any] | Reals:
    """All of a JSON result, or else the values that the file holds."""
    text = read_text(path)
    return parsed_result(path, text) if is_json(path, text) else values_in(path, text, model)


def values_in(path: str, text: str, model: Model) -> Reals:
    reader = _of_json if text.lstrip().startswith("{") else _of_sol if text.startswith("Model status") else _of_csv
    as_written = as_fields(model.column_names) if reader is _of_sol else map(name_cell, model.column_names)
    positions = {name: j for j, name in enumerate(as_written)} | model.names_of_columns.positions
    values = np.full(model.columns, np.nan)
    for line, name, value in reader(path, text):
        if (j := positions.get(name)) is None:
            raise ReadError(path, line, f"the model has no column named {name!r}")
        if not math.isnan(values[j]):
            raise ReadError(path, line, f"the column {name!r} is given twice")
        if not _is_finite_number(value):
            raise ReadError(path, line, f"the value of {name!r} must be a finite number, not {value!r:.40}")
        values[j] = value
    if model.columns and np.isnan(values).all():
        raise ReadError(path, None, "it gives no value for any column")
    return values


def _is_finite_number(value: object) -> bool:
    return isinstance(value, int | float) and abs(value) <= float(np.finfo(float).max)


def _of_json(path: str, text: str) -> Iterator[NamedValue]:
    values = parsed_result(path, text).get("values")
    if isinstance(values, Mapping):
        yield from (NamedValue(None, name, value) for name, value in values.items() if value is not None)


def _of_csv(path: str, text: str) -> Iterator[NamedValue]:
    """Lines of the kind `row` and those without a value are passed over."""
    sheet = sheet_of(path, text, ("name", "value"))
    if overfull := [line.number for line in sheet.lines if any(line.cells[len(sheet.header) :])]:
        raise ReadError(path, overfull[0], "the line has more cells than the header: write a decimal point")
    records = [(line.number, dict(zip(sheet.header, line.cells, strict=False))) for line in sheet.lines]
    records = [(line, cells) for line, cells in records if cells["value"] and cells.get("kind") != "row"]
    notation = Notation((cells["value"] for _, cells in records), sheet.delimiter)
    for line, cells in records:
        try:
            number = notation.number(cells["value"])
        except ValueError as fault:
            raise ReadError(path, line, str(fault)) from None
        yield NamedValue(line, cells["name"], cells["value"] if number is None else number)


def _of_sol(path: str, text: str) -> Iterator[NamedValue]:
    """The primal values of the columns come first, and end at the next heading."""
    in_columns = False
    for number, line in enumerate(text.splitlines(), 1):
        if line.startswith(("# Rows", "# Dual")):
            return
        if in_columns and line.strip():
            name, _, value = line.strip().rpartition(" ")
            yield NamedValue(number, name, _number_or_text(value))
        in_columns = in_columns or line.startswith("# Columns")


def _number_or_text(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text
