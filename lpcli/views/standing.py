"""Where an integer search stands, in a few words."""

import math

from lpcli.core.result import relative_gap
from lpcli.core.wording import percent


def standing(objective: float | None, bound: float | None) -> str:
    """The best point's objective, the bound and the gap, as far as they are known."""
    parts = ["no integer point" if objective is None else f"best point {objective + 0.0:.10g}"]
    if bound is not None and math.isfinite(bound):
        parts.append(f"bound {bound + 0.0:.10g}")
        if objective is not None and math.isfinite(gap := relative_gap(objective, bound)):
            parts.append(f"gap {percent(gap)}")
    return ", ".join(parts)
