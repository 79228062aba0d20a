"""What it costs to keep the integer columns whole."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lpcli.core.result import Result
from lpcli.core.status import Failed, Status
from lpcli.numeric.arrays import Indices, positions

NEARLY_WHOLE = 1e-9  # a relaxed value that is this near to a whole number is not worth pointing at


@dataclass(frozen=True, eq=False)
class Integrality:
    """`relaxed` is the result of the linear relaxation, and `cost` how much worse the integer point's objective is.

    The cost is None without such a point, or without an optimum of the relaxation.
    """

    relaxed: Result
    cost: float | None

    @property
    def fractional(self) -> Indices:
        """The integer columns that the relaxation leaves fractional."""
        x = np.zeros(self.relaxed.model.columns) if self.relaxed.x is None else self.relaxed.x
        return positions(self.relaxed.model.integer & (np.abs(x - x.round()) > NEARLY_WHOLE))

    def as_dict(self) -> dict[str, Any]:
        relaxed, x = self.relaxed, np.asarray(self.relaxed.x)
        return {
            "relaxed_status": str(relaxed.status),
            "relaxed_objective": relaxed.objective,
            "cost": self.cost,
            "fractional": {relaxed.model.column_names[j]: float(x[j]) for j in self.fractional},
        }


def integrality(result: Result, relaxed: Result) -> Integrality:
    """Set the result of an integer solve beside that of its relaxation."""
    if not relaxed.status.is_verdict:
        raise Failed(f"the linear relaxation has no verdict: {relaxed.message}")
    if result.objective is None or relaxed.objective is None or relaxed.status != Status.OPTIMAL:
        return Integrality(relaxed, None)
    return Integrality(relaxed, max(0.0, result.model.sign * (result.objective - relaxed.objective)))
