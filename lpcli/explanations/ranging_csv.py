"""Prices and ranges as one table, with a line for each column and each row."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from lpcli.core.result import Result
from lpcli.explanations.explanation import Explanation
from lpcli.explanations.ranging import Ranging
from lpcli.explanations.telling.page import Page
from lpcli.formats.solution_csv import name_cell, number_cells
from lpcli.numeric.arrays import Reals

HEADER = (
    *("kind", "name", "value", "dual", "cost", "limit", "slack", "range_low", "range_high"),
    *("binding", "one_sided", "tied", "status"),
)

Fields = Mapping[str, Iterable[str]]  # by their names in the header, each with a cell for every line


def as_csv(explanation: Explanation, page: Page) -> str:
    """It has all the lines that the page asks for. Without a ranging, each has only its kind, name and status."""
    result, ranging = explanation.result, explanation.ranging
    text = io.StringIO()
    writer = csv.DictWriter(text, HEADER)
    writer.writeheader()
    for kind, is_shown, names, fields in (
        ("column", page.shows["column"], result.model.column_names, _of_columns(result, ranging) if ranging else {}),
        ("row", page.shows["row"], result.model.row_names, _of_rows(result, ranging) if ranging else {}),
    ):
        shared = {"kind": kind, "status": explanation.stopped or result.status}
        writer.writerows({**shared, **line} for line in compress(_lines(names, fields), is_shown.tolist()))
    return text.getvalue()


def _lines(names: Sequence[str], fields: Fields) -> Iterator[dict[str, str]]:
    for name, *cells in zip(names, *fields.values(), strict=True):
        yield {"name": name_cell(name), **dict(zip(fields, cells, strict=True))}


def _of_columns(result: Result, ranging: Ranging) -> Fields:
    model, (low, high) = result.model, ranging.costs.T
    numbers = _numbers(
        model.columns, value=result.x, dual=result.reduced_costs, cost=model.c, range_low=low, range_high=high
    )
    return {**numbers, "tied": _yes_or_no(ranging.tied[: model.columns])}


def _of_rows(result: Result, ranging: Ranging) -> Fields:
    model, activities, (low, high) = result.model, np.asarray(result.activities), ranging.rhs.T
    slack = np.where(ranging.binding, 0.0, np.abs(ranging.limits - activities))
    return {
        **_numbers(model.rows, value=activities, dual=result.duals, limit=ranging.limits, slack=slack),
        **_numbers(model.rows, range_low=low, range_high=high),
        "binding": _yes_or_no(ranging.binding),
        "one_sided": ranging.one_sided,
        "tied": _yes_or_no(ranging.tied[model.columns :]),
    }


def _numbers(size: int, **vectors: Reals | None) -> Fields:
    return {field: number_cells(vector, size) for field, vector in vectors.items()}


def _yes_or_no(mask: NDArray[np.bool_]) -> list[str]:
    return ["yes" if is_set else "no" for is_set in mask.tolist()]
