"""Holds what the check has accepted so far, and turns it into the result's fields."""

from typing import Any

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.arrays import reals
from lpcli.core.basis import Basis
from lpcli.core.model import Model
from lpcli.core.records import Observer
from lpcli.core.result import Certificate
from lpcli.core.status import Status
from lpcli.proof.check import Check, Measured


class Judge:
    """`verdict` is that of the last accepted answer, and `point` the best point that has been measured."""

    def __init__(self, model: Model, tolerance: float, observer: Observer) -> None:
        self.model, self.observer = model, observer
        self.check = Check(model.minimisation(), tolerance)
        self.verdict: Status | None = None
        self.point: Measured | None = None
        self.certificate: Certificate | None = None

    def finds_crossed_bounds(self) -> bool:
        if crossed := self.check.crossed_bounds():
            names = self.model.column_names + self.model.row_names
            self._award(Status.INFEASIBLE, None, Certificate(crossed_bounds=tuple(names[k] for k in crossed)))
        return bool(crossed)

    def accepts(self, answer: Answer) -> bool:
        match answer:
            case Solution():
                point = self.check.measure(answer)
                self.observer.detail(f"Check: {point.quality}")
                if self.check.is_optimal(point):
                    return self._award(Status.OPTIMAL, point, None)
                self.remember(point)
            case Farkas():
                if farkas := self.check.proof_of_infeasibility(answer):
                    return self._award(Status.INFEASIBLE, None, Certificate(farkas=farkas.y))
            case Ray():
                if ray := self.check.proof_of_unboundedness(answer):
                    point = self.check.measure(Solution(ray.x, reals(self.model.rows)))
                    return self._award(Status.UNBOUNDED, point, Certificate(ray=ray.direction))
        return False

    def remember(self, point: Measured) -> None:
        if self.point is None or point.quality.worst < self.point.quality.worst:
            self.point = point

    def adopt(self, other: "Judge") -> None:
        if other.verdict is not None:
            self._award(other.verdict, other.point, other.certificate)
        elif other.point is not None:
            self.remember(other.point)

    def fields(self, status: Status) -> dict[str, Any]:
        """An unbounded model has a point but no objective or duals; only an optimum has a basis."""
        point, sign = self.point, self.model.sign
        fields: dict[str, Any] = {"certificate": self.certificate}
        if point is not None:
            fields |= {"x": point.x, "activities": point.activities}
        if point is not None and status != Status.UNBOUNDED:
            fields |= {"objective": sign * point.objective + 0.0, "quality": point.quality}
            fields |= {"reduced_costs": sign * point.z, "duals": sign * point.y}
        if point is not None and point.basis is not None and status == Status.OPTIMAL:
            fields["basis"] = Basis.from_codes(self.model, point.basis)
        return fields

    def _award(self, verdict: Status, point: Measured | None, certificate: Certificate | None) -> bool:
        self.verdict, self.point, self.certificate = verdict, point, certificate
        return True
