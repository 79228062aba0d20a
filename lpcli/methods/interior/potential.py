"""Potential reduction (Ye 1991; Freund 1991): lower G = q ln xᵀs − Σ ln xⱼsⱼ, by a primal or a dual step."""

import math
from collections.abc import Iterator

import numpy as np

from lpcli.core.options import Parameter
from lpcli.methods.interior.line_search import search_potential
from lpcli.methods.interior.primal_scaling import STEPS, Augmented, Iterate, PrimalScalingMethod, resynchronised
from lpcli.methods.interior.projection import Projector, norm
from lpcli.numeric.arrays import Reals, reals

LONG_GRADIENT = 0.22  # from this length of d on, the proof takes a primal step
PRIMAL_STEP = 0.25  # of this length


class PotentialReduction(PrimalScalingMethod):
    parameters = (
        STEPS,
        Parameter("q", 3.0, "The weight of the gap in the potential, over n; theory has n + √n", 1.001, 1000),
    )

    def descend(self, problem: Augmented) -> Iterator[Iterate]:
        A, n = problem.A, problem.A.columns
        projector = Projector(A, problem.b, self.analyse(A), problem.size)
        q = n + math.sqrt(n) if self.follows_theory else self.task.number("q") * n
        x, y = reals(n, 1.0), problem.first_duals()
        s, kind = problem.c - A.transposed_times(y), "start"
        while True:
            gap = float(np.sum(x * s))
            yield Iterate(x, y, s, {"potential": float(q * np.log(gap) - np.log(x * s).sum()), "kind": kind})

            if kind != "dual":
                projector.scale_by(x, gap / n)
            d, w = projector.project(q * x * s / gap - 1)  # the gradient of G where x = e, projected
            dy = gap / q * w
            ds = -A.transposed_times(dy)  # a full step gives Xs = (gap/q)(e + d)

            kind, step = _proved_step(d) if self.follows_theory else _searched_step(q, x * s / gap, -d, ds / s)
            if kind == "primal":
                x = projector.back_onto_rows(x * (1 - step * d))
            else:
                y = y + step * dy
                s = resynchronised(s + step * ds, problem.c - A.transposed_times(y))


def _proved_step(d: Reals) -> tuple[str, float]:
    """G falls by at least 1/120 on the primal step, and 1/3 on the dual one."""
    return ("primal", PRIMAL_STEP / norm(d)) if norm(d) >= LONG_GRADIENT else ("dual", 1.0)


def _searched_step(q: float, shares: Reals, x_rates: Reals, s_rates: Reals) -> tuple[str, float]:
    """The step that lowers G more, from each product's share of the gap and the relative changes of x and of s."""
    primal_step, primal_fall = search_potential(q, float(np.sum(shares * x_rates)), x_rates)
    dual_step, dual_fall = search_potential(q, float(np.sum(shares * s_rates)), s_rates)
    return ("primal", primal_step) if primal_fall > dual_fall else ("dual", dual_step)
