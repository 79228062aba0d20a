"""Sifting, for a problem with far more columns than rows (Bixby, Gregory, Lustig, Marsten and Shanno 1992).

The simplex method solves a part with few columns, the others resting at a bound. Its duals price those, and those
with the largest dual infeasibilities join the next part.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from lpcli.methods.simplex.driver import Driver
from lpcli.methods.simplex.live import LiveSimplex
from lpcli.methods.task import AcceptAll, Task
from lpcli.numeric.arrays import Codes, Indices, Reals, codes, identity, positions, reals
from lpcli.system import costs

WIDE = 20  # columns for each row, from which pricing them all is most of a pivot's work
FEWEST_COLUMNS = 5_000  # below this, setting up the parts costs more than the pricing saves
JOINING = 1  # columns for each row that join in one round
KEPT = 2  # and nonbasic ones that stay, the nearest to dual infeasible
LEAST_JOINING = 200  # for a problem with few rows
MOST_ROUNDS = 200  # degenerate rounds can go in a circle; the whole problem then takes over
LEAST_INFEASIBILITY = 1e-7  # relative to the mean dual: the whole problem's last pivots see to anything smaller


def is_wide(problem: Problem) -> bool:
    return problem.A.columns >= max(FEWEST_COLUMNS, WIDE * problem.A.rows)


class Sifting:
    """`states` is a basis of the whole problem, and `x` its values."""

    def __init__(self, problem: Problem, task: Task) -> None:
        self.problem, self.task = problem, task
        self.rows, self.columns = problem.A.rows, problem.A.columns
        from_upper = np.abs(problem.upper) < np.abs(problem.lower)
        self.states = codes(self.columns + self.rows, BASIC)
        self.states[: self.columns] = np.select((from_upper, np.isinf(problem.lower)), (AT_UPPER, AT_ZERO), AT_LOWER)
        self.x, self.y = self._resting_values(), reals(self.rows)

    def run(self, solve: Callable[[Driver], Answer]) -> Codes:
        """A basis at which little or nothing is left to do."""
        self.task.monitor.follow(lambda: Solution(self.x, self.y))
        working, first_states = self._cheapest_of_each_row(), self.states.copy()
        for _ in range(MOST_ROUNDS):
            answer = self._solve_part(working, solve)
            flipped = np.count_nonzero((self.states != first_states)[working] & (self.states[working] != BASIC))
            if isinstance(answer, Ray) or flipped > self.rows:  # then the solution is not made of few columns
                break
            infeasibilities = self._dual_infeasibilities(answer)
            improving = np.setdiff1d(positions(infeasibilities > LEAST_INFEASIBILITY), working, assume_unique=True)
            joining = _greatest(infeasibilities, improving, self._quota(JOINING))
            if len(joining) == 0:
                break
            self.task.monitor.deadline.expect(0.0)  # nothing tells how many rounds will follow
            is_basic = self.states[working] == BASIC
            room = self._quota(KEPT) if isinstance(answer, Solution) else len(working)
            staying = _greatest(infeasibilities, working[~is_basic], room)
            working = np.unique(np.concatenate((working[is_basic], staying, joining)))
        return self.states

    def _quota(self, for_each_row: int) -> int:
        return for_each_row * max(self.rows, LEAST_JOINING)

    def _cheapest_of_each_row(self) -> Indices:
        """So that the first part is likely to be feasible."""
        A = self.problem.A
        cheap_first = np.argsort(self.problem.c / np.maximum(A.column_lengths(), 1), kind="stable").astype(np.int32)
        by_rows = A.take_columns(cheap_first).transpose()
        return np.unique(cheap_first[by_rows.indices[by_rows.indptr[:-1][by_rows.column_lengths() > 0]]])

    def _solve_part(self, working: Indices, solve: Callable[[Driver], Answer]) -> Answer:
        problem, outside = self.problem, self._resting_values()
        outside[working] = 0.0
        activity = problem.A.times(outside)
        part = Problem(
            problem.c[working],
            problem.constant + float(np.sum(problem.c * outside)),
            problem.A.take_columns(working),
            problem.row_lower - activity,
            problem.row_upper - activity,
            problem.lower[working],
            problem.upper[working],
        )
        variables = np.concatenate((working, self.columns + identity(self.rows)))
        simplex = LiveSimplex.of(part, replace(self.task, acceptance=AcceptAll()))
        simplex.start_from(self.states[variables])
        answer = solve(simplex.driver)
        self.states[variables] = simplex.form.basis()
        if isinstance(answer, Solution):
            outside[working] = answer.x
            self.x, self.y = outside, answer.y
        return answer

    def _resting_values(self) -> Reals:
        states = self.states[: self.columns]
        return np.where(states == AT_LOWER, self.problem.lower, np.where(states == AT_UPPER, self.problem.upper, 0.0))

    def _dual_infeasibilities(self, answer: Solution | Farkas) -> Reals:
        """How fast each column would lower the objective; or the infeasibility, if the part had no solution."""
        A, states = self.problem.A, self.states[: self.columns]
        cost = self.problem.c if isinstance(answer, Solution) else reals(self.columns)
        d = cost - A.transposed_times(answer.y)
        d /= np.abs(answer.y).sum() / max(self.rows, 1) or 1.0
        self.task.monitor.deadline.spend(costs.SIFTING_ROUND.of(nonzeros=A.nonzeros, columns=self.columns))
        d[self.problem.lower == self.problem.upper] = 0.0
        return np.where(states == AT_LOWER, -d, np.where(states == AT_UPPER, d, np.abs(d)))


def _greatest(merit: Reals, among: Indices, count: int) -> Indices:
    return among[np.argsort(-merit[among], kind="stable")[:count]]
