"""What the check makes of an answer of any kind: an optimum, a Farkas vector or a ray."""

from dataclasses import dataclass

from lpcli.core.answers import Answer, Farkas, Ray, Ruling, Solution
from lpcli.core.exact import Exact
from lpcli.core.result import Certificate
from lpcli.core.status import Status
from lpcli.numeric.arrays import Codes, Reals, reals
from lpcli.proof import certificates
from lpcli.proof.check import Check, Measured


@dataclass(eq=False)
class Finding:
    """What the check makes of an answer: its `ruling` on the status that the answer `claims`, and the evidence.

    A vertex or a certificate has no verdict while it is `unconfirmed`. Its confirmation adds the `remainder` that the
    objective leaves over as a double, or the `margin` by which the Farkas vector proves its conflict. A verdict
    `gives_way` if it holds only once long numbers are changed in their last digits.
    """

    claims: Status | None = None
    ruling: Ruling = Ruling.NO
    point: Measured | None = None
    certificate: Certificate | None = None
    exact: Exact | None = None
    unconfirmed: Answer | None = None
    remainder: float = 0.0
    margin: float = 0.0
    gives_way: bool = False

    @property
    def basis(self) -> Codes | None:
        return None if self.point is None else self.point.basis

    @property
    def farkas(self) -> Reals | None:
        return None if self.certificate is None else self.certificate.farkas

    @property
    def ray(self) -> Reals | None:
        return None if self.certificate is None else self.certificate.ray

    @property
    def verdict(self) -> Status | None:
        return self.claims if self.ruling == Ruling.YES and self.unconfirmed is None else None


def examine(check: Check, answer: Answer) -> Finding:
    """Of an answer to the model itself, in floating point. Only an interior point can get its verdict here."""
    match answer:
        case Solution():
            point = check.measure(answer)
            return Finding(Status.OPTIMAL, point.ruling, point, unconfirmed=None if answer.basis is None else answer)
        case Farkas(y):
            ruling, y = certificates.infeasibility(check, y)
            return Finding(Status.INFEASIBLE, ruling, None, Certificate(farkas=y), unconfirmed=Farkas(y))
        case Ray(x, direction):
            ruling, direction = certificates.unboundedness(check, direction)
            point = check.measure(Solution(x, reals(check.problem.A.rows)))
            ruling = ruling if check.keeps_rows(point.x) else Ruling.NO
            return Finding(Status.UNBOUNDED, ruling, point, Certificate(ray=direction), None, Ray(point.x, direction))
