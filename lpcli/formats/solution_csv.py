"""A result as one table, with a line for each column and each row."""

import csv
import io
import math
from collections.abc import Iterator

from lpcli.core.result import Certificate, Result
from lpcli.core.wording import printable
from lpcli.numeric.arrays import Reals

HEADER = ("kind", "name", "value", "dual", "lower", "upper", "certificate", "basis", "status")
FORMULA_STARTS = ("=", "+", "-", "@")  # a spreadsheet would evaluate a cell that starts so


def as_csv(result: Result) -> str:
    model, basis, proof = result.model, result.basis, result.certificate or Certificate()
    of_columns = (result.x, result.reduced_costs, model.column_lower, model.column_upper, proof.ray)
    of_rows = (result.activities, result.duals, model.row_lower, model.row_upper, proof.farkas)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(HEADER)
    for kind, names, vectors, states in (
        ("column", model.column_names, of_columns, basis.columns if basis else {}),
        ("row", model.row_names, of_rows, basis.rows if basis else {}),
    ):
        for name, *numbers in zip(names, *(number_cells(vector, len(names)) for vector in vectors), strict=True):
            writer.writerow((kind, name_cell(name), *numbers, states.get(name, ""), result.status))
    return text.getvalue()


def number_cells(vector: Reals | None, size: int) -> Iterator[str]:
    """Empty where there is no finite number."""
    numbers = [math.nan] * size if vector is None else (vector + 0.0).tolist()
    return (repr(number) if math.isfinite(number) else "" for number in numbers)


def name_cell(name: str) -> str:
    """Harmless both on a terminal and in a spreadsheet. A second pass changes nothing."""
    text = printable(name)
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text
