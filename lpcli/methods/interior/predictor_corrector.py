"""Mehrotra's predictor-corrector method (1992), with Gondzio's centrality correctors (1996), each weighted."""

import itertools
import math
from collections.abc import Iterator

from lpcli.core.answers import Answer, Farkas, Ray, Ruling
from lpcli.core.options import Parameter
from lpcli.core.status import Failed
from lpcli.methods.interior.correctors import OutlierPull, WeightSearch
from lpcli.methods.interior.method import Quantities
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.primal_dual import PrimalDualMethod
from lpcli.methods.interior.start import mehrotra_point
from lpcli.methods.ray_start import with_start

LEAST_FRACTION = 0.9  # of the way to the boundary
MOST_FRACTION = 1 - 1e-6  # leaves a blocking variable enough digits to recover
BLOCKING_SHARE = 0.01  # of the coming μ, which the product of a blocking variable should keep

STRETCH, LEAST_STRETCH = 1.5, 0.1  # a corrector aims at steps this many times as long, and this much longer again
LEAST_GAIN = 0.02  # another follows only if it has lengthened them by this share
OUTLIER = 10.0  # a product this far from the target, either way, is pulled back
MOST_CORRECTORS = 6  # more rarely lengthen the step

SHORT_STEP = 0.3  # after a shorter one, the residuals may be what holds the method back
SETTLING = 3  # iterations, in which steps are short however good the start is
RESIDUAL_MARGIN = 100.0  # μ should stay this many times the residuals' part in the gap, for each product
MOST_RISE = 10.0  # of μ in one iteration; Newton's method cannot reach further
MOST_RISES = 8  # if these have not helped, the iterates only move along a ray of the optimal face
RUNAWAY = 1e4  # times the other objective: a gap that wide is seldom seen on the way to an optimum
LONGEST_RUNAWAY = 20  # iterations; a proof that is coming takes about half as many

Steps = tuple[float, float]  # primal, dual


class PredictorCorrector(PrimalDualMethod):
    parameters = (
        Parameter(
            "correctors", "auto", "Centrality correctors in each iteration; auto goes by their cost", 0, 50, True
        ),
    )

    correction: Point
    _rises: int
    _runaways = 0

    def iterates(self) -> Iterator[Quantities]:
        newton, point = self.newton, self._start()
        steps, correctors = (0.0, 0.0), 0
        for iteration in itertools.count():
            mu = self.measure(point)
            yield {"mu": mu, "primal_step": steps[0], "dual_step": steps[1], "correctors": correctors}

            self.find_direction(sigma=0.0, rough=True)
            self.solver.end_predictor()
            affine = point.longest_steps(self.direction)
            target = mu * min(point.mu_after(self.direction, *affine) / mu, 1.0) ** 3 if mu > 0 else 0.0
            if min(steps) < SHORT_STEP and iteration >= SETTLING and self._rises < MOST_RISES:
                target = max(target, self._room_for_residuals())

            newton.aim(target, self.direction)
            newton.solve(self.correction)
            self.correction.advance(self.direction, -1.0, -1.0)
            corrected, weights = self._weigh_correction(least_weight=affine[0] * affine[1])
            self.direction.advance(self.correction, *weights)
            correctors = self._correct_centrality(corrected, target)

            steps = self._steps()
            point.advance(self.direction, *steps)

    def solve(self) -> Answer:
        answer = super().solve()
        return with_start(answer, self.run, self.problem, self.task) if isinstance(answer, Ray) else answer

    def certificates(self) -> Iterator[tuple[Answer, Ruling]]:
        """Without a feasible point the dual objective runs away, and y turns into a Farkas vector. Likewise x turns
        into a ray. If neither passes the check soon, `auto` has better ways.
        """
        primal, dual = self.residuals.objective, self.residuals.dual_objective
        if dual > RUNAWAY * (1 + abs(primal)):
            proof: Answer = Farkas(self._solution(self.point).y)
            ruling = self.task.ruling(proof)
        elif -primal > RUNAWAY * (1 + abs(dual)):
            direction = self.form.displacement(self.point.arrays[0])
            proof, ruling = Ray(direction, direction), self.task.acceptance.ruling_on_direction(direction)
        else:
            self._runaways = 0
            return
        if ruling == Ruling.YES:
            yield proof, ruling
        self._runaways += 1
        if self._runaways > LONGEST_RUNAWAY and self.task.options.method == "auto":
            raise Failed("the iterates diverge")

    def _start(self) -> Point:
        self.point = point = mehrotra_point(self.form, self.solver, self.pool)
        self.correction = Point(self.form, self.pool)
        self._pull = OutlierPull(point, self.newton.target, self.pool)
        self._search = WeightSearch(point.free, point.pairs, self.pool)
        self._rises = 0
        return point

    def _room_for_residuals(self) -> float:
        """The least μ to aim at. If the start was much smaller than the optimum, μ falls too early: the residuals then
        make up much of the gap, and variables that must grow can only creep along the boundary. A rise of μ frees them.
        """
        room = RESIDUAL_MARGIN * self.residuals.part_in_gap() / max(self.point.pairs, 1)
        self._rises += room > self.residuals.mu
        return min(room, MOST_RISE * self.residuals.mu)

    def _weigh_correction(self, least_weight: float = 0.0) -> tuple[Steps, Steps]:
        """The longest steps that a share of the `correction` allows, and those shares."""
        (x, _, s), old, change = self.point.arrays, self.direction.arrays, self.correction.arrays
        primal, primal_weight = self._search.best(x, old[0], change[0], least_weight)
        dual, dual_weight = self._search.best(s, old[2], change[2], least_weight)
        return (primal, dual), (primal_weight, dual_weight)

    def _correct_centrality(self, steps: Steps, target: float) -> int:
        """Pull in the products that would block a longer step, while that pays. Returns how often it did.

        Each solve is for the correction alone. That is small, and so is its error, which then needs less refinement.
        """
        accepted = 0
        while accepted < self._allowed_correctors() and min(steps) < LEAST_FRACTION:
            primal_aim, dual_aim = (min(STRETCH * step + LEAST_STRETCH, 1.0) for step in steps)
            self._pull.aim(self.direction, primal_aim, dual_aim, target / OUTLIER, target * OUTLIER)
            self.newton.solve(self.correction, weight=0.0)
            longer, weights = self._weigh_correction()
            gain = sum(longer) - sum(steps)
            if not gain > 0 or min(longer) < LEAST_FRACTION * min(steps):
                break
            self.direction.advance(self.correction, *weights)
            steps, accepted = longer, accepted + 1
            if gain < LEAST_GAIN * sum(steps):
                break
        return accepted

    def _allowed_correctors(self) -> int:
        """Two, and another for each doubling of a factorisation's cost beyond that of a solve."""
        if self.task.options.set["correctors"] != "auto":
            return int(self.task.number("correctors"))
        if self.solves_per_factor == 0:  # an iterative solver, to which each solve costs in full
            return 1
        return min(2 + int(math.log2(max(self.solves_per_factor, 1.0))), MOST_CORRECTORS)

    def _steps(self) -> Steps:
        """Mehrotra's rule: go as near to the boundary as leaves the blocking product a share of the coming μ."""
        longest, products = self.point.boundary(self.direction)
        coming_mu = self.point.mu_after(self.direction, min(longest[0], 1.0), min(longest[1], 1.0))
        wanted = BLOCKING_SHARE * max(coming_mu, 0.0)  # where all products vanish, rounding can leave less than zero
        primal, dual = (_fraction(wanted, product) for product in products)
        return min(longest[0] * primal, 1.0), min(longest[1] * dual, 1.0)


def _fraction(wanted: float, product: float) -> float:
    """The fraction of the way to the boundary after which `wanted` is left of a blocking product."""
    if wanted >= (1 - LEAST_FRACTION) * product:
        return LEAST_FRACTION
    return min(1 - wanted / product, MOST_FRACTION)
