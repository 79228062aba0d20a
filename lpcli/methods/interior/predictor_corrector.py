"""Mehrotra's predictor-corrector method (1992), with Gondzio's centrality correctors (1996)."""

import math
from collections.abc import Iterator

from lpcli.core.options import Parameter
from lpcli.methods.interior.method import Quantities
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.primal_dual import PrimalDualMethod
from lpcli.methods.interior.start import mehrotra_point

LEAST_FRACTION = 0.9  # of the way to the boundary
MOST_FRACTION = 1 - 1e-6  # leaves a blocking variable enough digits to recover
BLOCKING_SHARE = 0.01  # of the coming μ, which the product of a blocking variable should keep

STRETCH = 0.2  # a corrector aims at steps this much longer
LEAST_GAIN = 0.1  # and another follows only if it gained this share of that
OUTLIER = 10.0  # a product this far from the target, either way, is pulled back
MOST_CORRECTORS = 6  # more rarely lengthen the step


class PredictorCorrector(PrimalDualMethod):
    parameters = (
        Parameter(
            "correctors", "auto", "Centrality correctors in each iteration; auto goes by their cost", 0, 50, True
        ),
    )

    def iterates(self) -> Iterator[Quantities]:
        newton, form = self.newton, self.form
        self.point = point = mehrotra_point(form, self.solver)
        self.trial = Point(form)
        steps, correctors = (0.0, 0.0), 0
        while True:
            mu = self.measure(point)
            yield {"mu": mu, "primal_step": steps[0], "dual_step": steps[1], "correctors": correctors}

            self.find_direction(sigma=0.0, rough=True)
            affine_mu = point.mu_after(self.direction, *point.longest_steps(self.direction))
            target = mu * min(affine_mu / mu, 1.0) ** 3 if mu > 0 else 0.0

            newton.aim(target)
            newton.allow_for(self.direction)
            newton.solve(self.direction)
            correctors = self._correct_centrality(target)

            steps = self._steps()
            point.advance(self.direction, *steps)

    def _correct_centrality(self, target: float) -> int:
        """Pull in the products that would block a longer step, while that pays. Returns how often it did."""
        primal, dual = self.point.longest_steps(self.direction)
        accepted = 0
        while accepted < self._allowed_correctors() and min(primal, dual) < LEAST_FRACTION:
            aims = min(primal + STRETCH, 1.0), min(dual + STRETCH, 1.0)
            self.newton.pull_outliers(self.direction, *aims, target / OUTLIER, target * OUTLIER)
            self.newton.solve(self.trial)
            new_primal, new_dual = self.point.longest_steps(self.trial)
            gain = new_primal + new_dual - primal - dual
            if not gain > 0 or min(new_primal, new_dual) < LEAST_FRACTION * min(primal, dual):
                break
            self.direction, self.trial, primal, dual = self.trial, self.direction, new_primal, new_dual
            accepted += 1
            if gain < LEAST_GAIN * STRETCH:
                break
        return accepted

    def _allowed_correctors(self) -> int:
        """One, and another for each doubling of a factorisation's cost beyond that of two solves."""
        if self.task.options.set["correctors"] != "auto":
            return int(self.task.number("correctors"))
        return min(1 + int(math.log2(max(self.solves_per_factor / 2, 1.0))), MOST_CORRECTORS)

    def _steps(self) -> tuple[float, float]:
        """Mehrotra's rule: go as near to the boundary as leaves the blocking product a share of the coming μ."""
        longest = self.point.longest_steps(self.direction, math.inf)
        full = min(longest[0], 1.0), min(longest[1], 1.0)
        wanted = BLOCKING_SHARE * self.point.mu_after(self.direction, *full)
        primal, dual = self.point.blocking_products(self.direction, *full)
        return min(longest[0] * _fraction(wanted, primal), 1.0), min(longest[1] * _fraction(wanted, dual), 1.0)


def _fraction(wanted: float, product: float) -> float:
    """The fraction of the way to the boundary after which `wanted` is left of a blocking product."""
    if wanted >= (1 - LEAST_FRACTION) * product:
        return LEAST_FRACTION
    return min(1 - wanted / product, MOST_FRACTION)
