"""What a check can find wrong with an answer."""

from dataclasses import dataclass

import numpy as np

from lpcli.core.arrays import Reals
from lpcli.core.model import Model
from lpcli.core.result import finite_or_none


@dataclass(frozen=True)
class Violation:
    """Reads as a sentence: `where`, then `what`. `size` is relative in floating point, and absolute in fractions."""

    where: str
    what: str
    size: float | None = None

    def __str__(self) -> str:
        return f"{self.where} {self.what}" + ("" if self.size is None else f" ({self.size:.2g})")

    def as_dict(self) -> dict[str, str | float | None]:
        return {"where": self.where, "what": self.what, "size": finite_or_none(self.size)}


def beyond(errors: Reals, tolerance: float) -> list[int]:
    """Where the errors exceed the tolerance, or are no numbers."""
    places: list[int] = np.flatnonzero(~(errors <= tolerance)).tolist()
    return places


def variable_name(model: Model, k: int) -> str:
    """Variables are numbered columns first, then rows."""
    return f"column {model.column_names[k]}" if k < model.columns else f"row {model.row_names[k - model.columns]}"
