"""A result as one table, with a line for each column and each row."""

import csv
import io
import math
from collections.abc import Iterator
from itertools import islice, repeat

from lpcli.core.basis import STATE_NAMES
from lpcli.core.result import Certificate, Result
from lpcli.core.wording import printable
from lpcli.formats.sink import LINES_PER_PIECE
from lpcli.formats.writers.blocks import elements
from lpcli.numeric.arrays import Reals

HEADER = ("kind", "name", "value", "dual", "lower", "upper", "certificate", "basis", "status")
FORMULA_STARTS = ("=", "+", "-", "@")  # a spreadsheet would evaluate a cell that starts so


def csv_pieces(result: Result) -> Iterator[str]:
    """The text in pieces of whole lines."""
    records = _records(result)
    while piece := list(islice(records, LINES_PER_PIECE)):
        text = io.StringIO()
        csv.writer(text).writerows(piece)
        yield text.getvalue()


def vectors_of(result: Result, kind: str) -> tuple[tuple[str, ...], tuple[Reals | None, ...]]:
    """The names of each "column" or of each "row", and their numbers in the order of the header."""
    model, proof = result.model, result.certificate or Certificate()
    if kind == "column":
        return model.column_names, (result.x, result.reduced_costs, model.column_lower, model.column_upper, proof.ray)
    return model.row_names, (result.activities, result.duals, model.row_lower, model.row_upper, proof.farkas)


def _records(result: Result) -> Iterator[tuple[str, ...]]:
    states = _states(result)
    yield HEADER
    for kind in ("column", "row"):
        names, vectors = vectors_of(result, kind)
        for name, *numbers in zip(names, *(number_cells(vector, len(names)) for vector in vectors), strict=True):
            yield kind, name_cell(name), *numbers, next(states), result.status


def _states(result: Result) -> Iterator[str]:
    """The state in the basis of each column, and then of each row. Without a basis it is empty."""
    if result.basis is None:
        return repeat("")
    return map(STATE_NAMES.__getitem__, elements(result.basis.codes_for(result.model)))


def number_cells(vector: Reals | None, size: int) -> Iterator[str]:
    """Empty where there is no finite number."""
    if vector is None:
        return repeat("", size)
    return (repr(number + 0.0) if math.isfinite(number) else "" for number in elements(vector))


def name_cell(name: str) -> str:
    """Harmless both on a terminal and in a spreadsheet. A second pass changes nothing."""
    text = printable(name)
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text
