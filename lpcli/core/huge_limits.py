"""The warning about a limit that is taken as infinite, although it looks like a real amount."""

import re
from collections.abc import Iterable

import numpy as np

from lpcli.core.inputs import INFINITE_BOUND
from lpcli.core.names import Names
from lpcli.numeric.arrays import Reals
from lpcli.numeric.magnitudes import largest_finite

# How programs write "no limit", to six digits: a power of ten, a run of nines, or the largest double or float.
STANDS_FOR_INFINITY = re.compile(r"1\.0+e|9\.9+0*e|1\.79769e\+308|3\.40282e\+38")


def huge_limit_warnings(limits: Iterable[tuple[Names, Reals]]) -> tuple[str, ...]:
    """From the limits of rows or columns, as they were given."""
    meant = [
        (names, k, values[k])
        for names, values in limits
        if largest_finite(values) >= INFINITE_BOUND
        for k in np.flatnonzero(np.isin(values, _real_amounts(values))).tolist()
    ]
    if not meant:
        return ()
    names, k, value = meant[0]
    others = f", and so are {len(meant) - 1:,} more" if len(meant) > 1 else ""
    return (
        f"the limit {value:g} of {names.kind} {names.all[k]} is taken as infinite{others}: "
        f"count in a larger unit, so that it stays below {INFINITE_BOUND:g}",
    )


def _real_amounts(values: Reals) -> list[float]:
    huge = np.unique(values[np.isfinite(values) & (np.abs(values) >= INFINITE_BOUND)]).tolist()
    return [value for value in huge if not STANDS_FOR_INFINITY.match(f"{abs(value):.5e}")]
