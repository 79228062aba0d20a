"""The Newton system that all primal-dual methods share."""

import cython

from lpcli.core.arrays import reals
from lpcli.linalg.saddle.regularised import Regularised
from lpcli.methods.standard_form import StandardForm

if not cython.compiled:
    from lpcli.core.arrays import Flag, Index, Reals
    from lpcli.linalg.saddle.solver import SaddleSolver
    from lpcli.linalg.vectors import largest, set_multiple
    from lpcli.methods.interior.point import Point
    from lpcli.methods.interior.residuals import Residuals

FREE_REACH = 100.0  # a free variable is weighted as if its bound were this many times its own size away

ACCURACY = 3e-2  # the error of a solve, relative to the residuals, that does not slow the method
MU_SHARE = 1e-3  # residuals below this share of μ no longer matter to its progress
ROUNDING = 1e-14  # no solve is asked to be better than this
HARMLESS = 1e-9  # and none has failed that is better than this


class NewtonSystem:
    """For the residuals r of a point, a weight η and a `target` h for the change of the products xⱼsⱼ:

        A Δx = η r_rows      Δx + Δt = η r_bounds      AᵀΔy + Δs − Δw = η r_costs      S Δx + X Δs = h

    Eliminating Δs, Δt and Δw leaves a `SaddleSolver`'s system, with Θ⁻¹ = S/X + W/T. A free variable has no such
    term, and gets a small one that vanishes with μ: a proximal step, which leaves the optimum where it is.
    """

    def __init__(self, form: StandardForm, solver: SaddleSolver) -> None:
        self.solver = Regularised(solver)
        self.columns: Index = form.A.columns
        self.boxed: Index = len(form.u)
        self.curvature: Reals = reals(self.columns)  # Θ⁻¹
        self.reciprocal: Reals = reals(self.columns + self.boxed)  # 1/x, and 0 for a free variable
        self.target: Reals = reals(self.columns + self.boxed)
        self.f: Reals = reals(self.columns)
        self.g: Reals = reals(form.A.rows)
        self.unit = 1.0  # the size of an ordinary variable

    def factor(self, residuals: Residuals) -> None:
        """Linearise at the point that the residuals were measured at."""
        point = residuals.point
        self.residuals, self.point = residuals, point
        for j in range(point.free, self.columns + self.boxed):
            self.reciprocal[j] = 1.0 / point.x[j]
        infeasibility = max(largest(residuals.of_rows), MU_SHARE * min(1.0, residuals.mu))
        self.tolerance: float = max(ACCURACY * infeasibility, ROUNDING * self.unit)
        self.harmful: float = max(infeasibility, HARMLESS * self.unit)
        for j in range(point.free):
            reach: float = FREE_REACH * max(self.unit, abs(point.x[j]))
            self.curvature[j] = residuals.mu / (reach * reach)
        for j in range(point.free, self.columns):
            self.curvature[j] = point.s[j] * self.reciprocal[j]
        for t in range(self.columns, self.columns + self.boxed):
            self.curvature[t - self.boxed] += point.s[t] * self.reciprocal[t]
        self.solver.factor(self.curvature)

    def aim(self, product: float) -> None:
        """h = product · e − Xs"""
        for j in range(self.point.free, len(self.target)):
            self.target[j] = product - self.point.x[j] * self.point.s[j]

    def allow_for(self, direction: Point, weight: float = 1.0) -> None:
        """h −= weight · ΔX Δs: the second-order term that a step along the direction would leave."""
        for j in range(self.point.free, len(self.target)):
            self.target[j] -= weight * direction.x[j] * direction.s[j]

    def pull_outliers(self, direction: Point, primal_step: float, dual_step: float, low: float, high: float) -> None:
        """Add to h what would bring the products after these steps into [low, high], lowering none by over `high`."""
        point = self.point
        for j in range(point.free, len(self.target)):
            product = (point.x[j] + primal_step * direction.x[j]) * (point.s[j] + dual_step * direction.s[j])
            self.target[j] += max(min(max(product, low), high) - product, -high)

    def solve(self, direction: Point, weight: float = 1.0, rough: Flag = False) -> None:
        """Fill the direction, for the present target and η = weight. A `rough` one will not be stepped along."""
        point, residuals, first_boxed = self.point, self.residuals, self.columns - self.boxed
        set_multiple(weight, residuals.of_rows, self.g)
        for j in range(self.columns):
            self.f[j] = weight * residuals.of_costs[j] - self.target[j] * self.reciprocal[j]
        for k in range(self.boxed):
            t = self.columns + k
            self.f[first_boxed + k] += (
                self.target[t] - weight * point.s[t] * residuals.of_bounds[k]
            ) * self.reciprocal[t]
        tolerance = self.harmful if rough else self.tolerance
        self.solver.solve(self.f, self.g, direction.x, direction.y, tolerance, self.harmful)
        for k in range(self.boxed):
            direction.x[self.columns + k] = weight * residuals.of_bounds[k] - direction.x[first_boxed + k]
        for j in range(self.columns + self.boxed):
            direction.s[j] = (self.target[j] - point.s[j] * direction.x[j]) * self.reciprocal[j]
