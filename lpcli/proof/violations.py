"""What a check can find wrong with an answer."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from lpcli.core.answers import Ruling
from lpcli.core.model import Model
from lpcli.core.result import finite_or_none
from lpcli.numeric.arrays import Reals
from lpcli.proof.measures import Measure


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


def violations_of(model: Model, measures: Iterable[Measure], ruling: Ruling) -> Iterator[Violation]:
    """What the measures with this ruling object to; of each, the worst first."""
    for measure in (measure for measure in measures if measure.ruling == ruling):
        for k in sorted(np.flatnonzero(measure.is_over()).tolist(), key=lambda k: -measure.errors[k]):
            where = "the objective" if measure.first is None else variable_name(model, measure.first + k)
            yield Violation(where, measure.fault.format(measure.amounts[k]), float(measure.errors[k]))


def beyond(errors: Reals, tolerance: float) -> list[int]:
    """Where the errors exceed the tolerance, or are no numbers."""
    places: list[int] = np.flatnonzero(~(errors <= tolerance)).tolist()
    return places


def variable_name(model: Model, k: int) -> str:
    """Variables are numbered columns first, then rows."""
    return f"column {model.column_names[k]}" if k < model.columns else f"row {model.row_names[k - model.columns]}"
