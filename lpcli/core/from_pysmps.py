"""What `pysmps.smps_loader.load_mps` returns, as the arguments of a `Model`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lpcli.core.errors import ModelError

CAUTION = (
    "pysmps overlooks RANGES, OBJSENSE and all bounds but LO, UP, FX and FR: "
    "if the file has any, read it with lpcli.read"
)


def model_arguments(loaded: Sequence[Any]) -> dict[str, Any]:
    """The arguments of `Model`. Of several sets of right-hand sides or of bounds, the first is used."""
    try:
        name, objective, rows, columns, column_kinds, row_kinds, c, A, side_sets, sides, bound_sets, bounds = loaded
        kinds = np.array(row_kinds, dtype=str)
        side = sides[side_sets[0]] if side_sets else 0.0
        box = bounds[bound_sets[0]] if bound_sets else {"LO": 0.0, "UP": np.inf}
        if strange := set(row_kinds) - {"E", "L", "G"}:
            raise ValueError(f"a row has the type {strange.pop()!r}")
        return {
            "c": c,
            "A": np.asarray(A).reshape(len(rows), len(columns)),
            "row_lower": np.where(kinds == "L", -np.inf, side),
            "row_upper": np.where(kinds == "G", np.inf, side),
            "column_lower": box["LO"],
            "column_upper": box["UP"],
            "name": name or "",
            "objective_name": objective or "",
            "row_names": rows,
            "column_names": columns,
            "integer": [kind == "integral" for kind in column_kinds],
            "warnings": [CAUTION],
        }
    except (TypeError, ValueError, LookupError) as fault:
        raise ModelError(f"from_pysmps takes the 12 values that pysmps's load_mps returns: {fault}") from None
