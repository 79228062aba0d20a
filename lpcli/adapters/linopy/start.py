"""A first point for an integer solve, from values by variable and coordinate."""

from collections.abc import Mapping
from typing import Any

import linopy
import numpy as np
import xarray as xr

from lpcli.core.errors import OptionError
from lpcli.core.options import unknown
from lpcli.numeric.arrays import Reals


def start_by_label(model: linopy.Model, start: Mapping[str, Any], labels: Any) -> Reals:
    """The values of the variables with these labels, scaled as in linopy's matrices. NaN stands where none is given."""
    spread = np.full(max((variable.range[1] for _, variable in model.variables.items()), default=0), np.nan)
    for name, values in start.items():
        if name not in model.variables:
            raise unknown("variable in the start", str(name), list(model.variables))
        variable = model.variables[name]
        spread[slice(*variable.range)] = (_shaped_like(variable, values) * variable.solver_scaling.values).ravel()
    chosen: Reals = spread[labels]
    return chosen


def _shaped_like(variable: linopy.Variable, values: Any) -> Reals:
    """An array of xarray or pandas is matched by its coordinates, and any other by position."""
    try:
        if hasattr(values, "axes") or isinstance(values, xr.DataArray):
            labels = variable.labels
            values = xr.DataArray(values).reindex_like(labels).broadcast_like(labels).transpose(*labels.dims)
        return np.broadcast_to(np.asarray(values, np.float64), variable.shape)
    except (TypeError, ValueError):
        raise OptionError(f"the start of {variable.name!r} must be numbers that fit {dict(variable.sizes)}") from None
