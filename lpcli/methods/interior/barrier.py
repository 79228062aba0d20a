"""The primal logarithmic barrier method (Frisch 1955; Fiacco and McCormick 1968; Gill and others 1986)."""

from collections.abc import Iterator

import numpy as np

from lpcli.core.options import Parameter
from lpcli.methods.interior.line_search import line_search
from lpcli.methods.interior.primal_scaling import Augmented, Iterate, PrimalScalingMethod
from lpcli.methods.interior.projection import Projector, norm
from lpcli.numeric.arrays import reals


class Barrier(PrimalScalingMethod):
    """Damped Newton steps on cᵀx/μ − Σ ln xⱼ subject to Ax = b, and a smaller μ whenever x is centred.

    The Newton multipliers y give s = μX⁻¹(e + d), where −d is the scaled step. So at ‖d‖ < 1 they are dual feasible,
    and the gap is nμ to within ‖d‖√n μ.
    """

    parameters = (
        Parameter("reduction", 0.2, "The factor by which mu falls", 0.01, 0.99),
        Parameter("centred", 0.9, "The Newton decrement below which it does", 1e-6, 0.99),
    )

    def descend(self, problem: Augmented) -> Iterator[Iterate]:
        A, n = problem.A, problem.A.columns
        projector = Projector(A, problem.b, self.analyse(A), problem.size)
        x, y, mu, step = reals(n, 1.0), problem.first_duals(), problem.penalty, 0.0
        while True:
            projector.scale_by(x, mu)
            s = problem.c - A.transposed_times(y)  # on Ax = b as good as c, and free of its cancellation
            d, w = projector.project(x * s / mu - 1)
            decrement, y = norm(d), y + mu * w
            s = problem.c - A.transposed_times(y)
            mean_product = float(np.mean(x * s))
            yield Iterate(
                x, y, s, {"mu": mu, "decrement": decrement, "mean_product": mean_product, "primal_step": step}
            )

            if decrement < self.task.number("centred"):
                mu *= self.task.number("reduction")
                d, _ = projector.project(x * s / mu - 1)
            cost_rate = -float(np.sum(x * s * d)) / mu
            step = line_search(cost_rate, 0.0, -d)
            x = projector.back_onto_rows(x * (1 - step * d))
