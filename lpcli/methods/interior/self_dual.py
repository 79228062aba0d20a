"""Predictor-corrector on the homogeneous self-dual embedding (Ye, Todd and Mizuno 1994; Andersen and Andersen 2000).

    Ax = bτ      Aᵀy + s = cτ      bᵀy − cᵀx = κ      x, s, τ, κ ≥ 0

In the limit either τ > 0, and the iterate over τ is optimal; or κ > 0, and y is a Farkas vector or x a ray.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from lpcli.core.answers import Answer, Farkas, Ray, Ruling
from lpcli.core.status import Failed
from lpcli.linalg.vectors import largest
from lpcli.methods.interior.method import Quantities
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.primal_dual import PrimalDualMethod
from lpcli.methods.interior.start import mehrotra_point
from lpcli.methods.ray_start import with_start
from lpcli.numeric.arrays import Reals, reals

LEAST_FRACTION = 0.9  # of the way to the boundary, after a predictor that achieved nothing
MOST_FRACTION = 0.9999  # and after a perfect one
LOSING = 1e-2  # once τ has fallen from 1 to this, each iterate is tried as a certificate
PROJECTIONS = 3  # each gains about as many digits as the iterate has
PROJECTION_ACCURACY = 1e-6  # of one of them


class SelfDual(PrimalDualMethod):
    """The equations are homogeneous, so `point` and `kappa` are kept divided by τ."""

    patience = 40

    def iterates(self) -> Iterator[Quantities]:
        self.point = point = mehrotra_point(self.form, self.solver)
        self.tau, self.kappa = 1.0, point.mu() or 1.0
        self.along_tau = Point(self.form)
        step = 0.0
        while True:
            self.measure(point)
            mu = self._mu_after(0.0, 0.0, 0.0)
            yield {
                "mu": mu * self.tau * self.tau,
                "primal_step": step,
                "dual_step": step,
                "tau": self.tau,
                "kappa": self.kappa * self.tau,
            }
            if not (mu > 0 and self.kappa > 0 and self.tau > 0):
                raise Failed("the iterate has reached the boundary")
            self._factor()

            self.newton.aim(0.0)
            d_tau, d_kappa = self._solve(1.0, -self.kappa)
            self.solver.end_predictor()
            sigma = min(self._mu_after(min(self._to_boundary(d_tau, d_kappa), 1.0), d_tau, d_kappa) / mu, 1.0) ** 3

            self.newton.aim(sigma * mu, self.direction)
            d_tau, d_kappa = self._solve(1 - sigma, sigma * mu - self.kappa - d_tau * d_kappa)
            step = min(min(max(1 - sigma, LEAST_FRACTION), MOST_FRACTION) * self._to_boundary(d_tau, d_kappa), 1.0)
            self._advance(step, d_tau, d_kappa)

    def certificates(self) -> Iterator[tuple[Answer, Ruling]]:
        if self.tau > LOSING:
            return
        x, _, s = self.point.arrays
        columns = len(self.form.c)
        grows = x[:columns] > s[:columns]  # the variables that stay positive as τ vanishes
        grows[: self.form.free], grows[columns - len(self.form.u) :] = True, False
        if self.residuals.dual_objective > 0:
            farkas = Farkas(self._limit_of_y(grows))
            yield farkas, self.task.ruling(farkas)
        if self.residuals.objective < 0:
            direction = self._limit_of_x(grows)
            yield Ray(direction, direction), self.task.acceptance.ruling_on_direction(direction)

    def _limit_of_y(self, grows: NDArray[np.bool_]) -> Reals:
        """y without the trace of τ: projected, in the iterate's own metric, so that aᵀy = 0 where x grows."""
        A, y = self.form.A, self.point.arrays[1].copy()
        for _ in range(PROJECTIONS):
            y += self._projection(-A.transposed_times(y) * grows, reals(A.rows))[1]
        return self.form.solution(self.point.arrays[0], y).y

    def _limit_of_x(self, grows: NDArray[np.bool_]) -> Reals:
        """Project the part of x that grows on Ax = 0, and return it as a direction in the problem's own variables."""
        A, x = self.form.A, self.point.arrays[0][: len(grows)] * grows
        for _ in range(PROJECTIONS):
            x += self._projection(reals(A.columns), -A.times(x))[0] * grows
        return self.form.displacement(x)

    def _projection(self, f: Reals, g: Reals) -> tuple[Reals, Reals]:
        x, y = reals(len(f)), reals(len(g))
        self.solver.solve(f, g, x, y, PROJECTION_ACCURACY * max(largest(f), largest(g)))
        return x, y

    def solve(self) -> Answer:
        answer = super().solve()
        return with_start(answer, SelfDual.run, self.problem, self.task) if isinstance(answer, Ray) else answer

    def _factor(self) -> None:
        """Also find how the direction depends on Δτ: the iterate itself solves those equations, but for its residuals
        and for products of 2Xs.
        """
        self.newton.unit = max(1.0, 1 / self.tau)
        self.newton.factor(self.residuals)
        self.newton.aim(0.0, self.point)
        self.newton.solve(self.along_tau)
        self.along_tau.advance(self.point, 1.0, 1.0)

    def _solve(self, weight: float, target: float) -> tuple[float, float]:
        """Fill `direction`, with the share `weight` of the residuals and κΔτ + Δκ = target. Returns Δτ and Δκ."""
        self.newton.solve(self.direction, weight)
        shortfall = weight * (self.kappa - self._gain(self.point)) - self._gain(self.direction) + target
        d_tau = shortfall / (self.kappa + max(self._gain(self.along_tau), 0.0))
        self.direction.advance(self.along_tau, d_tau, d_tau)
        return d_tau, target - self.kappa * d_tau

    def _gain(self, point: Point) -> float:
        """The dual objective less the primal one."""
        (x, y, s), form = point.arrays, self.form
        return float(np.sum(form.b * y) - np.sum(form.u * s[len(form.c) :]) - np.sum(form.c * x[: len(form.c)]))

    def _to_boundary(self, d_tau: float, d_kappa: float) -> float:
        own = [-value / change for value, change in ((1.0, d_tau), (self.kappa, d_kappa)) if change < 0]
        return min(*self.point.longest_steps(self.direction, np.inf), *own)

    def _mu_after(self, step: float, d_tau: float, d_kappa: float) -> float:
        products = self.point.pairs * self.point.mu_after(self.direction, step, step)
        return (products + (1 + step * d_tau) * (self.kappa + step * d_kappa)) / (self.point.pairs + 1)

    def _advance(self, step: float, d_tau: float, d_kappa: float) -> None:
        growth = 1 + step * d_tau
        self.point.advance(self.direction, step, step)
        for vector in self.point.arrays:
            vector /= growth
        self.tau, self.kappa = self.tau * growth, (self.kappa + step * d_kappa) / growth
