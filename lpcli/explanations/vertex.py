"""The optimal vertex of a result, with its ties, and the face of all optima that they span."""

from dataclasses import replace

import numpy as np

from lpcli.core.answers import Solution
from lpcli.core.model import Model
from lpcli.core.options import DEFAULT_TOLERANCE
from lpcli.core.result import Result
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO
from lpcli.core.status import Failed
from lpcli.proof.check import Check
from lpcli.proof.confirmation import ConfirmedVertex
from lpcli.refine.confirming import factored, solves_of
from lpcli.system.deadline import Deadline


class OptimalVertex:
    """What ties and what does not is decided as the confirmation of a vertex does, with no tolerance.

    `reduced_costs` are those of a minimisation, for the columns and then the rows, and `rooms` their distances from the
    lower and from the upper limits. Both have 0 for a tie.
    """

    def __init__(self, result: Result, deadline: Deadline) -> None:
        if result.basis is None or result.x is None or result.duals is None:
            raise Failed("the crossover found no basis to take ranges from; try --method auto")
        self.model = model = result.model
        self.basis = basis = result.basis.codes_for(model)
        problem, at_zero = model.minimisation(), basis[: model.columns] == AT_ZERO  # these have no bound to be put at
        lower, upper = np.where(at_zero, -np.inf, problem.lower), np.where(at_zero, np.inf, problem.upper)
        check = Check(replace(problem, lower=lower, upper=upper), DEFAULT_TOLERANCE)
        self.simplex = simplex = factored(check.problem, basis, deadline)
        vertex = ConfirmedVertex(check, Solution(result.x, model.sign * result.duals, basis), solves_of(simplex))
        if simplex.form.state.factor.repairs or not vertex.has_converged:
            raise Failed("the optimal basis is too nearly singular for floating point to find its ranges")
        vertex.find_all_ties()
        self.rooms, self.reduced_costs = vertex.values.rooms(True), vertex.reduced_costs(True)

    def face(self) -> Model:
        """The model whose feasible points are just the optima. By complementary slackness, these are the points that
        leave each variable with a reduced cost at its limit.
        """
        lower, upper, is_held = self.model.lower, self.model.upper, self.reduced_costs != 0
        at_lower, at_upper = is_held & (self.basis == AT_LOWER), is_held & (self.basis == AT_UPPER)
        return self.model.with_limits(np.where(at_upper, upper, lower), np.where(at_lower, lower, upper))
