"""The result of a solve, by variable and constraint."""

import math
from collections.abc import Hashable, Iterable

from lpcli.adapters.bridge import has_feasible_answer
from lpcli.adapters.mirror import Mirror
from lpcli.api.solver import Optimum
from lpcli.core.result import Result


class Answer:
    """Where the solve found no feasible point, every number is NaN."""

    def __init__(self, found: Result | Optimum, mirror: Mirror) -> None:
        self._found, self._columns, self._rows = found, mirror.columns.positions, mirror.rows.positions

    @property
    def result(self) -> Result:
        if isinstance(self._found, Optimum):
            self._found = self._found.result()
        return self._found

    @property
    def objective(self) -> float:
        if isinstance(self._found, Optimum):
            return self._found.value
        value = self._found.objective
        return value + 0.0 if value is not None and has_feasible_answer(self._found) else math.nan

    def values(self, part: str, elements: Iterable[Hashable]) -> list[float | None]:
        """`part` is a vector of the `Result`. An element that was added after the solve has None."""
        if part in ("reduced_costs", "duals") and self.result.nodes is not None:
            raise ValueError("an integer program has no duals; model.result has those with the integers fixed")
        model, vector = self.result.model, getattr(self.result, part)
        places, count = (self._columns, model.columns) if part in ("x", "reduced_costs") else (self._rows, model.rows)
        positions = [places.get(element, count) for element in elements]
        if vector is None or not has_feasible_answer(self.result):
            return [math.nan if k < count else None for k in positions]
        return [vector.item(k) + 0.0 if k < count else None for k in positions]  # + 0.0 clears the sign of −0
