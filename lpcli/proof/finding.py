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
    """What the check makes of an answer: its `ruling` on the status that the answer `claims`, and the evidence."""

    claims: Status | None = None
    ruling: Ruling = Ruling.NO
    point: Measured | None = None
    certificate: Certificate | None = None
    exact: Exact | None = None

    @property
    def basis(self) -> Codes | None:
        return None if self.point is None else self.point.basis

    @property
    def ray(self) -> Reals | None:
        return None if self.certificate is None else self.certificate.ray

    @property
    def verdict(self) -> Status | None:
        return self.claims if self.ruling == Ruling.YES else None


def examine(check: Check, answer: Answer) -> Finding:
    """Of an answer to the model itself."""
    match answer:
        case Solution():
            point = check.measure(answer)
            return Finding(Status.OPTIMAL, point.ruling, point)
        case Farkas(y):
            proof = certificates.infeasibility(check, y)
            return Finding(Status.INFEASIBLE, proof.ruling, certificate=Certificate(farkas=proof.vector))
        case Ray(x, direction):
            proof = certificates.unboundedness(check, direction)
            point = check.measure(Solution(x, reals(check.problem.A.rows)))
            ruling = min(proof.ruling, *(measure.ruling for measure in point.primal.measures))
            return Finding(Status.UNBOUNDED, ruling, point, Certificate(ray=proof.vector))
