"""The facts about a model that can be had without solving it."""

from typing import Any

import numpy as np

from lpcli.core.model import Model
from lpcli.forms.presolved import INFEASIBLE, presolve
from lpcli.numeric.arrays import Reals
from lpcli.views.magnitudes import magnitudes, scaling_warnings


def profile(model: Model) -> dict[str, Any]:
    """Plain data, ready for JSON."""
    parts = magnitudes(model)
    presolved = presolve(model)
    return {
        "model": {"name": model.name, "sense": model.sense, **_sizes(model), "integer_columns": model.integer_columns},
        "constant": model.constant,
        "rows": _kinds(model.row_lower, model.row_upper, equal="equality", two_sided="ranged"),
        "columns": _kinds(model.column_lower, model.column_upper, equal="fixed", two_sided="boxed"),
        "ranges": {part: numbers.extremes for part, numbers in parts.items()},
        "extremes": {part: numbers.worst() for part, numbers in parts.items()},
        "families": {part: numbers.by_family() for part, numbers in parts.items()},
        "presolve": {"removed": presolved.removed, **_sizes(presolved.model), "infeasible": presolved.infeasible},
        "warnings": [*model.warnings, *scaling_warnings(parts), *([INFEASIBLE] if presolved.infeasible else [])],
    }


def _sizes(model: Model) -> dict[str, int]:
    return {"rows": model.rows, "columns": model.columns, "nonzeros": model.nonzeros}


def _kinds(lower: Reals, upper: Reals, equal: str, two_sided: str) -> dict[str, int]:
    has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
    masks = {
        equal: lower == upper,
        "lower": has_lower & ~has_upper,
        "upper": ~has_lower & has_upper,
        two_sided: has_lower & has_upper & (lower < upper),
        "free": ~has_lower & ~has_upper,
        "crossed": lower > upper,
    }
    return {kind: int(mask.sum()) for kind, mask in masks.items()}
