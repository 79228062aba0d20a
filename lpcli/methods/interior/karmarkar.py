"""Karmarkar's projective method (1984), with Todd and Burrell's lower bound for an unknown optimum (1986).

It solves min cᵀx, Ax = 0, eᵀx = n, x ≥ 0, where Ae = 0, by lowering f = n ln((c − ze)ᵀx) − Σ ln xⱼ.
"""

from collections.abc import Iterator

import numpy as np

from lpcli.methods.interior.line_search import search_potential
from lpcli.methods.interior.primal_scaling import STEPS, Augmented, Iterate, PrimalScalingMethod, resynchronised
from lpcli.methods.interior.projection import Projector, norm
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import from_dense

PROVED_STEP = 1 / 3  # lowers f by at least 1/5


class Karmarkar(PrimalScalingMethod):
    """One more variable, with the column −b, makes the augmented problem homogeneous; eᵀx = n then holds it at 1.

    s = c − Aᵀy − ze ≥ 0 proves the lower bound nz. On Ax = 0 it is as good as c − ze, and free of its cancellation.
    Since AXe = 0, the projection of Xs less its mean is that of Xs − μe, whose terms are far smaller near the centre.
    """

    parameters = (STEPS,)

    def descend(self, problem: Augmented) -> Iterator[Iterate]:
        A, c = problem.A.beside(from_dense(-problem.b[:, None])), np.append(problem.c, 0.0)
        n = A.columns
        projector = Projector(A, reals(A.rows), self.analyse(A), problem.size)
        x, drop = reals(n, 1.0), 0.0
        projector.scale_by(x, problem.penalty)
        reduced, y = projector.project(c)
        z = float(reduced.min())
        s = reduced - z
        while True:
            yield Iterate(
                x, y, s, {"potential_drop": drop, "lower_bound": self.monitor.sign * self.form.objective(n * z)}
            )

            mu = float(np.mean(x * s))
            projector.scale_by(x, mu)
            u, y_of_u = projector.project(x * s / mu - 1)
            _, y_of_v = projector.project(x)
            u_over_x, v_over_x = s / mu - A.transposed_times(y_of_u), 1 - A.transposed_times(y_of_v)
            if rise := _rise_of_bound(u_over_x, v_over_x):
                z, y = z + mu * rise, y + mu * (y_of_u - rise * y_of_v)
                s = resynchronised(mu * (u_over_x - rise * v_over_x), c - A.transposed_times(y) - z)
                u, _ = projector.project(x * s / np.mean(x * s) - 1)

            d = -u / norm(u)
            gap_rate = float(np.sum(x * s * d) / np.sum(x * s))
            step = PROVED_STEP if self.follows_theory else search_potential(n, gap_rate, d)[0]
            moved = projector.back_onto_rows(x * (1 + step * d))
            moved *= n / moved.sum()
            x, drop = moved, _potential(x, s) - _potential(moved, s)


def _rise_of_bound(u: Reals, v: Reals) -> float:
    """The largest δ > 0 with u − δv ≥ 0, or 0 if there is none."""
    rise = float(np.min(u / v, where=v > 0, initial=np.inf))
    return rise if 0 < rise < np.inf and np.all((u - rise * v)[v <= 0] >= 0) else 0.0


def _potential(x: Reals, s: Reals) -> float:
    return float(len(x) * np.log(np.sum(x * s)) - np.log(x).sum())
