"""Long-step path following (Kojima, Mizuno and Yoshise 1989), from an infeasible start."""

from collections.abc import Iterator

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.options import Parameter
from lpcli.methods.interior.method import Quantities
from lpcli.methods.interior.point import Point
from lpcli.methods.interior.primal_dual import PrimalDualMethod, Products, centrality, pairs
from lpcli.methods.interior.start import mehrotra_point
from lpcli.methods.restarts import Restarts

SHORT_STEP = 1e-3  # at this pace, the residuals would take thousands of iterations
MOST_SHORT_STEPS = 8  # in a row: a method that is only going round a bend recovers sooner
RESTARTS = Restarts(most_starts=3)  # steps that still jam are more likely to be the fault of the model


class LongStep(PrimalDualMethod):
    parameters = (
        Parameter("gamma", 1e-3, "Every product stays above gamma times their mean", 0, 0.9),
        Parameter("sigma", "auto", "A fixed centring; auto goes by the last step", 1e-6, 0.999),
        Parameter("sigma_min", 0.02, "The least centring of sigma=auto", 1e-6, 0.999),
        Parameter("sigma_max", 0.5, "The most centring of sigma=auto", 1e-6, 0.999),
    )
    patience = 50

    def iterates(self) -> Iterator[Quantities]:
        gamma = self.task.number("gamma")
        reason = "The steps have jammed from too small a start; starting again {:g} times as far out".format
        for magnification in self.starts(RESTARTS, 1.0, reason):
            point = self._start(gamma, magnification)
            step, short_steps = 0.0, 0
            while short_steps < MOST_SHORT_STEPS:
                mu = self.measure(point)
                yield {"mu": mu, "primal_step": step, "dual_step": step, "centrality": centrality(point)}
                direction = self.find_direction(self._sigma(step))
                step = Products(point, direction).step_keeping_centrality(gamma)
                point.advance(direction, step, step)
                short_steps = short_steps + 1 if step < SHORT_STEP else 0

    def _sigma(self, last_step: float) -> float:
        """A short step shows a point near the edge of the neighbourhood, which more centring moves away from."""
        if self.task.options.set["sigma"] != "auto":
            return self.task.number("sigma")
        least, most = self.task.number("sigma_min"), self.task.number("sigma_max")
        if least > most:
            raise OptionError(f"sigma_min ({least:g}) must not exceed sigma_max ({most:g})")
        return min(max((1 - last_step) ** 2, least), most)

    def _start(self, gamma: float, magnification: float) -> Point:
        """Mehrotra's point, with the small products raised to γ/(1 − γ) times the mean, which is enough."""
        point = mehrotra_point(self.form, self.solver)
        x, s = pairs(point)
        lift = magnification * np.sqrt(np.maximum(gamma / (1 - gamma) * point.mu() / (x * s), 1.0))
        x *= lift
        s *= lift
        return point
