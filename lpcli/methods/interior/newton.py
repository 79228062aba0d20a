"""The Newton system that all primal-dual methods share."""

from __future__ import annotations

import cython

from lpcli.linalg.saddle.regularised import Regularised
from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.saddle.solver import SaddleSolver
    from lpcli.linalg.vectors import largest, set_multiple
    from lpcli.methods.interior.point import Point
    from lpcli.methods.interior.residuals import Residuals
    from lpcli.numeric.arrays import Flag, Index, Reals
    from lpcli.system.thread_pool import Sweep, ThreadPool

FREE_REACH = 100.0  # a free variable is weighted as if its bound were this many times its own size away

ACCURACY = 3e-2  # the error of a solve, relative to the residuals, that does not slow the method
MU_SHARE = 1e-3  # residuals below this share of μ no longer matter, even after a very good step
ROUNDING = 1e-14  # no solve is asked to be better than this
LARGEST_SHARE = 1e-2  # of the largest variable, in place of the unit: its rows cannot be evaluated more exactly
HARMLESS = 1e-9  # and none has failed that is better than this


class NewtonSystem:
    """For the residuals r of a point, a weight η and a `target` h for the change of the products xⱼsⱼ:

        A Δx = η r_rows      Δx + Δt = η r_bounds      AᵀΔy + Δs − Δw = η r_costs      S Δx + X Δs = h

    Eliminating Δs, Δt and Δw leaves a `SaddleSolver`'s system, with Θ⁻¹ = S/X + W/T. A free variable has no such
    term, and gets a small one that vanishes with μ: a proximal step, which leaves the optimum where it is.
    """

    def __init__(self, form: StandardForm, solver: SaddleSolver, pool: ThreadPool) -> None:
        self.solver = Regularised(solver)
        self.columns: Index = form.A.columns
        self.boxed: Index = len(form.u)
        self.curvature: Reals = reals(self.columns)  # Θ⁻¹
        self.reciprocal: Reals = reals(self.columns + self.boxed)  # 1/x, and 0 for a free variable
        self.target: Reals = reals(self.columns + self.boxed)
        self.aiming = _Aiming(self.target, form.free, pool)
        self.elimination = _Elimination(form, self.target, self.reciprocal, pool)
        self.g: Reals = reals(form.A.rows)
        self.unit = 1.0  # the size of an ordinary variable

    def factor(self, residuals: Residuals) -> None:
        """Linearise at the point that the residuals were measured at."""
        point = residuals.point
        self.residuals, self.point = residuals, point
        for j in range(point.free, self.columns + self.boxed):
            self.reciprocal[j] = 1.0 / point.x[j]
        infeasibility, mu = largest(residuals.of_rows), min(1.0, residuals.mu)
        rounding = ROUNDING * max(self.unit, LARGEST_SHARE * largest(point.x))
        self.tolerance: float = max(ACCURACY * max(infeasibility, MU_SHARE * mu), rounding)
        self.harmful: float = max(infeasibility, mu, HARMLESS * self.unit, rounding / LARGEST_SHARE)
        for j in range(point.free):
            reach: float = FREE_REACH * max(self.unit, abs(point.x[j]))
            self.curvature[j] = residuals.mu / (reach * reach)
        with cython.nogil:
            for j in range(point.free, self.columns):
                self.curvature[j] = point.s[j] * self.reciprocal[j]
            for t in range(self.columns, self.columns + self.boxed):
                self.curvature[t - self.boxed] += point.s[t] * self.reciprocal[t]
        self.solver.factor(self.curvature)

    def aim(self, product: float, direction: Point | None = None) -> None:
        """h = product · e − Xs, less the second-order term ΔX Δs that a step along a given direction would leave."""
        self.aiming.point, self.aiming.product, self.aiming.direction = self.point, product, direction
        self.aiming.go()

    def solve(self, direction: Point, weight: float = 1.0, rough: Flag = False) -> None:
        """Fill the direction, for the present target and η = weight. A `rough` one is only a first guess."""
        set_multiple(weight, self.residuals.of_rows, self.g)
        self.elimination.eliminate(self.residuals, weight)
        # An error below the products that the step aims at will not block the next one.
        tolerance = self.harmful if rough else max(self.tolerance, ACCURACY * min(self.aiming.product, 1.0))
        self.solver.solve(self.elimination.f, self.g, direction.x, direction.y, tolerance, self.harmful)
        self.elimination.complete(direction)
        error = self.solver.solver.dual_residual()
        if error is not None:
            self.move_into_products(error, direction)

    def move_into_products(self, error: Reals, direction: Point) -> None:
        """Let Δs, or Δw at the nearer bound, take up an error of the dual equation. The step then lowers the dual
        residual exactly, and only misses its target for the products.
        """
        point, first_boxed = self.point, self.columns - self.boxed
        j: Index
        for j in range(point.free, self.columns):
            if j >= first_boxed and point.x[j + self.boxed] < point.x[j]:
                direction.s[j + self.boxed] -= error[j]
            else:
                direction.s[j] += error[j]


class _Aiming(Sweep):
    def __init__(self, target: Reals, free: Index, pool: ThreadPool) -> None:
        super().__init__(len(target) - free, pool)
        self.target = target
        self.point: Point
        self.direction: Point | None
        self.product = 0.0

    def over(self, block: Index, first: Index, end: Index) -> None:
        product, free = self.product, self.point.free
        for j in range(free + first, free + end):
            self.target[j] = product - self.point.x[j] * self.point.s[j]
        if self.direction is not None:
            for j in range(free + first, free + end):
                self.target[j] -= self.direction.x[j] * self.direction.s[j]


class _Elimination(Sweep):
    """Takes Δs, Δt and Δw out of the system, and later finds them from Δx. Column j's slack is entry j + `boxed`."""

    def __init__(self, form: StandardForm, target: Reals, reciprocal: Reals, pool: ThreadPool) -> None:
        super().__init__(form.A.columns, pool)
        self.target, self.reciprocal = target, reciprocal
        self.boxed: Index = len(form.u)
        self.f: Reals = reals(form.A.columns)

    def eliminate(self, residuals: Residuals, weight: float) -> None:
        self.residuals, self.point, self.weight, self.is_solved = residuals, residuals.point, weight, False
        self.go()

    def complete(self, direction: Point) -> None:
        self.direction, self.is_solved = direction, True
        self.go()

    def over(self, block: Index, first: Index, end: Index) -> None:
        if self.is_solved:
            self.find_the_rest(first, end)
        else:
            self.find_right_hand_side(first, end)

    def find_right_hand_side(self, first: Index, end: Index) -> None:
        weight, first_boxed = self.weight, self.length - self.boxed
        for j in range(first, end):
            self.f[j] = weight * self.residuals.of_costs[j] - self.target[j] * self.reciprocal[j]
        for j in range(max(first, first_boxed), end):
            t, residual = j + self.boxed, weight * self.residuals.of_bounds[j - first_boxed]
            self.f[j] += (self.target[t] - self.point.s[t] * residual) * self.reciprocal[t]

    def find_the_rest(self, first: Index, end: Index) -> None:
        first_boxed = self.length - self.boxed
        for j in range(first, end):
            self.direction.s[j] = (self.target[j] - self.point.s[j] * self.direction.x[j]) * self.reciprocal[j]
        for j in range(max(first, first_boxed), end):
            t = j + self.boxed
            self.direction.x[t] = self.weight * self.residuals.of_bounds[j - first_boxed] - self.direction.x[j]
            self.direction.s[t] = (self.target[t] - self.point.s[t] * self.direction.x[t]) * self.reciprocal[t]
