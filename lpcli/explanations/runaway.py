"""A direction in which the objective improves without end."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lpcli.core.model import Model
from lpcli.numeric.arrays import Reals


@dataclass(frozen=True, eq=False)
class Runaway:
    """From the result's point, each step along `direction`, whose largest entry is ±1, adds `gain` to the objective."""

    direction: Reals
    gain: float

    @classmethod
    def along(cls, ray: Reals, model: Model) -> "Runaway":
        direction = ray / np.abs(ray).max()
        return cls(direction, float(np.sum(model.c * direction)))

    def as_dict(self, model: Model) -> dict[str, Any]:
        moving = {model.column_names[j]: float(self.direction[j]) for j in np.flatnonzero(self.direction)}
        return {"direction": moving, "gain": self.gain}
