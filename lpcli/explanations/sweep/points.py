"""A point of a sweep, as its user gets it."""

from typing import Any, NamedTuple

from lpcli.core.status import Status


class CurvePoint(NamedTuple):
    """The checked verdict at this `share` of the change. `slope` is the objective's rate per whole change.

    If only one limit or cost moves, `value` is where it stands, and `price` the objective's rate per unit of it.
    """

    share: float
    status: Status
    objective: float | None
    slope: float | None
    value: float | None
    price: float | None

    def as_dict(self) -> dict[str, Any]:
        return self._asdict() | {"status": str(self.status)}
