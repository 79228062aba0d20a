"""What the primal-dual methods have in common: the Newton system, and how far a step may go."""

import numpy as np

from lpcli.core.problem import Problem
from lpcli.methods.interior.method import InteriorMethod
from lpcli.methods.interior.newton import NewtonSystem
from lpcli.methods.interior.point import Point
from lpcli.methods.task import Task
from lpcli.numeric.arrays import Reals

INSIDE = 0.9995  # no step goes a larger share of the way to the boundary, whatever a neighbourhood allows


class PrimalDualMethod(InteriorMethod):
    def __init__(self, problem: Problem, task: Task) -> None:
        super().__init__(problem, task)
        solver = self.analyse(self.form.A)
        self.newton = NewtonSystem(self.form, solver, self.pool)
        self.direction = Point(self.form, self.pool)

    def find_direction(self, sigma: float, weight: float = 1.0, rough: bool = False) -> Point:
        """Find the Newton direction towards products of σμ, and residuals of (1 − weight) times the measured ones."""
        self.newton.factor(self.residuals)
        self.newton.aim(sigma * self.residuals.mu)
        self.newton.solve(self.direction, weight, rough)
        return self.direction


class Products:
    """The products xⱼsⱼ along a direction. `each` holds their coefficients of 1, α and α², and `mu` those of μ."""

    def __init__(self, point: Point, direction: Point) -> None:
        (x, s), (dx, ds) = pairs(point), pairs(direction)
        self.each = np.array([x * s, x * ds + s * dx, dx * ds])
        self.mu: Reals = self.each.sum(axis=1) / max(point.pairs, 1)
        self.to_boundary = min(INSIDE * min(point.longest_steps(direction, np.inf)), 1.0)

    def step_keeping_centrality(self, least: float) -> float:
        """The longest step along which every xⱼsⱼ ≥ least · μ."""
        return min(self.to_boundary, first_zero(self.each - least * self.mu[:, None]))

    def step_keeping_proximity(self, most: float) -> float:
        """The longest step along which ‖Xs − μe‖₂ ≤ most · μ: the first root of a quartic."""
        deviations = (self.each - self.mu[:, None]) / self.mu[0]
        terms = np.einsum("ik,jk->ij", deviations, deviations) - most**2 * np.outer(self.mu, self.mu) / self.mu[0] ** 2
        quartic = np.array([np.fliplr(terms).trace(k) for k in range(-2, 3)])
        roots = np.roots(quartic) if np.isfinite(quartic).all() else np.zeros(1)
        return float(roots.real[(roots.imag == 0) & (roots.real >= 0)].min(initial=self.to_boundary))


def pairs(point: Point) -> tuple[Reals, Reals]:
    """The parts of x and s that must stay positive, as views."""
    x, _, s = point.arrays
    return x[point.free :], s[point.free :]


def centrality(point: Point) -> float:
    """min xⱼsⱼ/μ"""
    x, s = pairs(point)
    return float((x * s).min() / point.mu()) if point.pairs else 1.0


def proximity(point: Point) -> float:
    """‖Xs − μe‖₂/μ"""
    x, s = pairs(point)
    return float(np.sqrt(np.square(x * s / point.mu() - 1).sum()))


def first_zero(coefficients: Reals) -> float:
    """The least α > 0 at which one of the quadratics c + bα + aα², nonnegative at 0, turns negative.

    One that rounding has left a little below zero is taken as it is if it rises above, so that no such error is kept.
    """
    c, b, a = coefficients
    c = np.where((b > 0) & (b * b > 4 * a * c), c, np.maximum(c, 0.0))
    root = np.sqrt(b * b - 4 * a * c)
    zeros = np.where(b < 0, 2 * c / (root - b), np.where(a < 0, (b + root) / (-2 * a), np.inf))  # without cancellation
    return float(np.min(zeros, where=~np.isnan(zeros), initial=np.inf))
