"""Infeasible path following with a proof of convergence, in a wide and in a narrow neighbourhood."""

from collections.abc import Iterator

import numpy as np

from lpcli.core.options import Parameter
from lpcli.methods.interior.method import Quantities
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.primal_dual import PrimalDualMethod, Products, centrality, first_zero, pairs, proximity
from lpcli.methods.interior.start import least_norm_point
from lpcli.methods.nonnegative_form import NonnegativeForm
from lpcli.methods.restarts import Restarts

ROOM = 100.0  # ρ over the least value that theory allows: an optimum is usually far larger than the least-norm point

PREDICTED_PROXIMITY = 0.5  # from here, one centring step is sure to come back within 1/4

SHARED_PARAMETERS = (
    Parameter("gamma0", 1.0, "The start is gamma0 · rho in every variable", 1e-3, 1),
    Parameter("gamma2", 0.99, "A step of length a must lower the gap by the share a(1 − gamma2)", 0.5, 0.9999),
    Parameter("rho", "auto", "A guess at the largest variable of the optimum, in scaled units", 0, 1e15),
)


class PathFollowing(PrimalDualMethod):
    """The residuals are θ times the first ones. A subclass says how to `step`, and what to `describe`."""

    form_type = NonnegativeForm
    patience = 100

    def step(self, point: Point) -> float:
        raise NotImplementedError

    def describe(self, point: Point) -> Quantities:
        raise NotImplementedError

    def iterates(self) -> Iterator[Quantities]:
        gamma0 = self.task.number("gamma0")
        reason = "No optimum lies within ρ; starting again with ρ = {:.1e}".format
        for rho in self.starts(Restarts(), self._first_rho(), reason):
            point = Point(self.form)
            x, s = pairs(point)
            x[:] = s[:] = gamma0 * rho
            self.theta, self.first_mu, step = 1.0, point.mu(), 0.0
            # While this holds, an optimum with ‖(x, s)‖∞ ≤ ρ is possible.
            while not gamma0**2 * self.theta * rho * (x.sum() + s.sum()) > (1 + gamma0) * (1 + 1e-9) * np.sum(x * s):
                mu = self.measure(point)
                yield {"mu": mu, "primal_step": step, "dual_step": step, "theta": self.theta} | self.describe(point)
                step = self.step(point)
                self.theta *= 1 - step

    def step_keeping_pace(self, products: Products) -> float:
        """The longest step along which μ falls no faster than the residuals, yet by at least α(1 − γ₂) of itself."""
        mu, floor = products.mu, self.theta * self.first_mu
        not_too_fast = mu - [floor, -floor, 0.0]
        fast_enough = np.array([mu[0], -(1 - self.task.number("gamma2")) * mu[0], 0.0]) - mu
        return first_zero(np.column_stack((not_too_fast, fast_enough)))

    def _first_rho(self) -> float:
        """At least ‖(Aᵀ(AAᵀ)⁻¹b, c)‖∞."""
        x = least_norm_point(self.form, self.solver).arrays[0]
        least = float(np.abs(np.concatenate((x, self.form.c))).max(initial=1.0))
        return ROOM * least if self.task.options.set["rho"] == "auto" else max(least, self.task.number("rho"))


class WidePathFollowing(PathFollowing):
    """Kojima, Megiddo and Mizuno (1993): one step, as long as keeps every xⱼsⱼ ≥ (1 − β)μ."""

    parameters = (
        Parameter("beta", 0.99, "Every product stays above (1 − beta) times their mean", 0.01, 0.999999),
        Parameter("gamma1", 0.15, "The centring", 1e-6, 0.49),
        *SHARED_PARAMETERS,
    )

    def step(self, point: Point) -> float:
        direction = self.find_direction(sigma=self.task.number("gamma1"))
        products = Products(point, direction)
        step = min(products.step_keeping_centrality(1 - self.task.number("beta")), self.step_keeping_pace(products))
        point.advance(direction, step, step)
        return step

    def describe(self, point: Point) -> Quantities:
        return {"centrality": centrality(point)}


class NarrowPathFollowing(PathFollowing):
    """Mizuno, Todd and Ye (1993): predict as far as ‖Xs − μe‖₂ ≤ μ/2 allows, then centre with a full step."""

    parameters = (Parameter("gamma1", 0.01, "The predictor's centring", 1e-6, 0.49), *SHARED_PARAMETERS)

    def step(self, point: Point) -> float:
        predictor = self.find_direction(sigma=self.task.number("gamma1"))
        products = Products(point, predictor)
        step = min(products.step_keeping_proximity(PREDICTED_PROXIMITY), self.step_keeping_pace(products))
        point.advance(predictor, step, step)
        self.solver.end_predictor()

        self.measure(point)
        corrector = self.find_direction(sigma=1.0, weight=0.0)
        full = Products(point, corrector).to_boundary  # 1, unless rounding has spoilt the direction
        point.advance(corrector, full, full)
        return step

    def describe(self, point: Point) -> Quantities:
        return {"proximity": proximity(point)}
