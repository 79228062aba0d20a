"""The facts about a model that can be had without solving it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lpcli.core.model import Model
from lpcli.forms.presolved import INFEASIBLE, presolve
from lpcli.numeric.arrays import Reals

WIDE_RANGE = 1e9  # beyond this ratio the smallest numbers are lost in the tolerance on the largest
TINY, HUGE = 1e-9, 1e9  # likewise, beside numbers near 1

PARTS = {"matrix": "matrix entries", "costs": "costs", "rhs": "right-hand sides", "bounds": "column bounds"}


def profile(model: Model) -> dict[str, Any]:
    """Plain data, ready for JSON."""
    numbers = (
        model.matrix.data,
        model.c,
        np.concatenate((model.row_lower, model.row_upper)),
        np.concatenate((model.column_lower, model.column_upper)),
    )
    ranges = dict(zip(PARTS, map(_magnitudes, numbers), strict=True))
    presolved = presolve(model)
    return {
        "model": {"name": model.name, "sense": model.sense, **_sizes(model), "integer_columns": model.integer_columns},
        "constant": model.constant,
        "rows": _kinds(model.row_lower, model.row_upper, equal="equality", two_sided="ranged"),
        "columns": _kinds(model.column_lower, model.column_upper, equal="fixed", two_sided="boxed"),
        "ranges": ranges,
        "presolve": {"removed": presolved.removed, **_sizes(presolved.model), "infeasible": presolved.infeasible},
        "warnings": [*model.warnings, *_scaling_warnings(ranges), *([INFEASIBLE] if presolved.infeasible else [])],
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


def _magnitudes(values: Reals) -> tuple[float, float] | None:
    """The least and the greatest that are finite and not zero."""
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    return (float(sizes.min()), float(sizes.max())) if len(sizes) else None


def _scaling_warnings(ranges: dict[str, tuple[float, float] | None]) -> Iterator[str]:
    for part, extremes in ranges.items():
        least, most = extremes or (1.0, 1.0)
        if most > WIDE_RANGE * least or least < TINY or most > HUGE:
            yield f"the {PARTS[part]} run from {least:.0e} to {most:.0e}: units that bring them nearer 1 help accuracy"
