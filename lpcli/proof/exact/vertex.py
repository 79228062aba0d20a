"""The values and duals of a basis, in fractions."""

from collections.abc import Callable, Sequence
from functools import cached_property

from gmpy2 import mpq

from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.linalg.exact.matrix import ZERO, Line, Vector, products, transposed
from lpcli.linalg.exact.system import ExactSystem
from lpcli.numeric.arrays import Codes, positions
from lpcli.proof.exact.problem import RationalProblem


class Vertex:
    """The basic activities drop out, which leaves a square system: the other rows, in the basic columns.

    If that is singular, activities take the places of its dependent columns.
    """

    def __init__(self, problem: RationalProblem, states: Codes, progress: Callable[[int], None]) -> None:
        self.problem, self.states, self.progress = problem, states.copy(), progress
        self._columns = columns = problem.model.columns
        while True:
            self._basic, self._tight = (
                positions(self.states[:columns] == BASIC),
                positions(self.states[columns:] != BASIC),
            )
            self._system = ExactSystem(self._square_rows(), problem.deadline)
            if len(self._system.dependent) == 0:
                break
            self.states[self._basic[self._system.dependent]] = AT_LOWER
            self.states[columns + self._tight[self._system.uncovered]] = BASIC
        self.nonbasic: list[int] = positions(self.states != BASIC).tolist()
        for k in problem.deadline.paced(self.nonbasic):
            self.states[k] = self._possible_state(k)

    @cached_property
    def x(self) -> Vector:
        """The values of all variables."""
        resting = [ZERO] * len(self.states)
        for k in self.problem.deadline.paced(self.nonbasic):
            if self.states[k] != AT_ZERO:
                resting[k] = self.problem.bound(k, 1 if self.states[k] == AT_UPPER else -1)
        return self.values_for(resting)

    @cached_property
    def d(self) -> Vector:
        """The reduced costs of all variables."""
        return self.reduced_costs_for(self.problem.cost)

    @cached_property
    def violations(self) -> dict[int, mpq]:
        """The variables that are out of bounds, in order, with their excesses."""
        values = self.problem.deadline.paced(self.x)
        return {k: excess for k, value in enumerate(values) if (excess := self.problem.excess(k, value))}

    @cached_property
    def dual_infeasibilities(self) -> dict[int, mpq]:
        """The variables that would lower the objective, in order, with their reduced costs."""
        return {k: self.d[k] for k in self.problem.deadline.paced(self.nonbasic) if self.can_move(k, -self.d[k])}

    def can_move(self, k: int, direction: mpq) -> bool:
        """Whether a nonbasic variable has room to move in that direction."""
        return bool(direction) and bool(self.problem.bound(k, direction) != self.x[k])

    def values_for(self, nonbasic_values: Sequence[mpq]) -> Vector:
        """All variables, given a vector that is zero at the basic ones."""
        problem, x, tight = self.problem, list(nonbasic_values[: self._columns]), self._tight.tolist()
        so_far = products((problem.by_row[i] for i in tight), x, problem.deadline)
        missing = [nonbasic_values[self._columns + i] - part for i, part in zip(tight, so_far, strict=True)]
        for j, value in zip(self._basic.tolist(), self._system.solve(missing, self.progress), strict=True):
            x[j] = value
        return problem.with_activities(x)

    def reduced_costs_for(self, cost: Sequence[mpq]) -> Vector:
        """The reduced costs for other costs. A cost of 1 on a basic variable gives the rates at which it changes."""
        problem, columns, basic = self.problem, self._columns, self._basic.tolist()
        states = self.states[columns:].tolist()
        y = [-own if state == BASIC else ZERO for own, state in zip(cost[columns:], states, strict=True)]
        so_far = products((problem.by_column[j] for j in basic), y, problem.deadline)
        missing = [cost[j] - part for j, part in zip(basic, so_far, strict=True)]
        for i, dual in zip(self._tight.tolist(), self._transposed_system.solve(missing, self.progress), strict=True):
            y[i] = dual
        return problem.reduced_costs(cost, y)

    def unit(self, k: int) -> Vector:
        return [mpq(other == k) for other in range(len(self.states))]

    @cached_property
    def _transposed_system(self) -> ExactSystem:
        deadline = self.problem.deadline
        return ExactSystem(transposed(deadline.paced(self._square_rows()), len(self._basic)), deadline)

    def _square_rows(self) -> list[Line]:
        place = {j: k for k, j in enumerate(self._basic.tolist())}
        tight = self.problem.deadline.paced(self._tight.tolist())
        return [[(place[j], value) for j, value in self.problem.by_row[i] if j in place] for i in tight]

    def _possible_state(self, k: int) -> int:
        """A nonbasic variable cannot rest at a bound that it does not have."""
        lower, upper = self.problem.lower[k], self.problem.upper[k]
        if self.states[k] == AT_ZERO and (lower is None or lower < 0) and (upper is None or upper > 0):
            return AT_ZERO
        if upper is not None and (self.states[k] == AT_UPPER or lower is None):
            return AT_UPPER
        return AT_ZERO if lower is None else AT_LOWER
