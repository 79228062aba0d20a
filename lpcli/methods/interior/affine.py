"""Primal-dual affine scaling (Monteiro, Adler and Resende 1990): Newton's method with no centring at all.

It is the baseline that shows why centring is needed: the `centrality` falls, and the steps with it.
"""

from collections.abc import Iterator

from lpcli.core.answers import Answer
from lpcli.core.options import Parameter
from lpcli.core.problem import Problem
from lpcli.methods.interior.dikin import DualAffineScaling, PrimalAffineScaling
from lpcli.methods.interior.method import InteriorMethod, Quantities
from lpcli.methods.interior.primal_dual import PrimalDualMethod, centrality
from lpcli.methods.interior.start import mehrotra_point
from lpcli.methods.task import Task


class AffineScaling(PrimalDualMethod):
    parameters = (
        Parameter("damping", 0.7, "Share of the way to the boundary that a step goes", 0.01, 0.9999),
        Parameter(
            "variant", "primal-dual", "Or Dikin's method, or its dual", choices=("primal-dual", "primal", "dual")
        ),
    )
    patience = 50

    @classmethod
    def run(cls, problem: Problem, task: Task) -> Answer:
        variants: dict[str, type[InteriorMethod]] = {
            "primal-dual": cls,
            "primal": PrimalAffineScaling,
            "dual": DualAffineScaling,
        }
        return variants[str(task.options.set["variant"])](problem, task).solve()

    def iterates(self) -> Iterator[Quantities]:
        damping = self.task.number("damping")
        point = mehrotra_point(self.form, self.solver)
        primal = dual = 0.0
        while True:
            mu = self.measure(point)
            yield {"mu": mu, "primal_step": primal, "dual_step": dual, "centrality": centrality(point)}
            direction = self.find_direction(sigma=0.0)
            primal, dual = (damping * step for step in point.longest_steps(direction, 1 / damping))
            point.advance(direction, primal, dual)
