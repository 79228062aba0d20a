"""What the methods that scale by x alone have in common: a strictly feasible start, and restarts with more room."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lpcli.core.options import Parameter
from lpcli.core.status import Failed
from lpcli.methods.interior.method import LAST_DIGIT, InteriorMethod, Quantities
from lpcli.methods.interior.projection import ROUNDING
from lpcli.methods.interior.start import least_norm_point
from lpcli.methods.nonnegative_form import NonnegativeForm
from lpcli.methods.restarts import Restarts
from lpcli.numeric.arrays import Reals, reals
from lpcli.numeric.sparse import SparseMatrix, from_dense

STEPS = Parameter("steps", "search", "A line search, or the fixed steps of the proof", choices=("search", "theory"))

ROOM = 100.0  # the first `size` and `penalty` over those of the least-norm point, which an optimum usually far exceeds
RESTARTS = Restarts(enlargement=300.0, most_starts=5)  # smaller steps than usual, since M is the product of the two
SETTLED = 1e-4  # the relative gap of the augmented problem from which it is clear what binds
BINDING = 1e-3  # a slack that has fallen to this share of its fair part is going to zero

THEORY_PATIENCE = 5000  # iterations without progress, where each is proved to make only a very little


@dataclass(frozen=True)
class Augmented:
    """The problem in units of `size`, with an artificial column and a bounding row (Monteiro and Adler 1989):

        min size · cᵀx + M a,      size · Ax + (b − size · Ae) a = b,      eᵀx + a + slack = n + 2

    So x = e is feasible, and y = (0, −M) is strictly dual feasible if M = size · penalty and penalty > ‖c‖∞.
    """

    A: SparseMatrix
    b: Reals
    c: Reals
    size: float

    @classmethod
    def of(cls, form: NonnegativeForm, size: float, penalty: float) -> "Augmented":
        A, columns = form.A.with_values(size * form.A.data), form.A.columns
        artificial_and_slack = np.column_stack((form.b - A.times(reals(columns, 1.0)), reals(A.rows)))
        matrix = A.beside(from_dense(artificial_and_slack)).above(from_dense(np.ones((1, columns + 2))))
        return cls(matrix, np.append(form.b, columns + 2), size * np.append(form.c, [penalty, 0.0]), size)

    @property
    def penalty(self) -> float:
        """M"""
        return float(self.c[-2])

    def first_duals(self) -> Reals:
        return np.append(reals(self.A.rows - 1), -self.penalty)


@dataclass(frozen=True)
class Iterate:
    """A point of the augmented problem, with a dual feasible y, its slacks s, and the method's own figures."""

    x: Reals
    y: Reals
    s: Reals
    quantities: Quantities


class PrimalScalingMethod(InteriorMethod):
    """A subclass writes `descend`, which solves one augmented problem. It is started again while that binds."""

    form_type = NonnegativeForm
    form: NonnegativeForm
    patience = 300

    def descend(self, problem: Augmented) -> Iterator[Iterate]:
        raise NotImplementedError

    @property
    def follows_theory(self) -> bool:
        return self.task.options.set.get("steps") == "theory"

    def iterates(self) -> Iterator[Quantities]:
        if self.follows_theory:
            self.patience = THEORY_PATIENCE
        point = least_norm_point(self.form, self.analyse(self.form.A))
        x, y, s = point.arrays
        size = ROOM * float(np.abs(x).max(initial=1.0))
        penalty = ROOM * float(np.abs(np.concatenate((y, self.form.c))).max(initial=1.0))
        too_small = too_cheap = False

        def reason(_size: float) -> str:
            return f"The {'bounding row' if too_small else 'artificial column'} binds; starting again with more room"

        for _ in self.starts(RESTARTS, 1.0, reason):
            problem = Augmented.of(self.form, size, penalty)
            for iterate in self.descend(problem):
                x[:], y[:], s[:] = size * iterate.x[: len(x)], iterate.y[: len(y)], iterate.s[: len(s)] / size
                self.measure(point)
                yield iterate.quantities
                if self._unsettled and self._is_exhausted(problem, iterate):
                    raise Failed("the iterates gain no more digits")
                too_small, too_cheap = _binding(problem, iterate, len(x))
                if too_small or too_cheap:
                    break
            size, penalty = size * RESTARTS.enlargement**too_small, penalty * RESTARTS.enlargement**too_cheap

    def _is_exhausted(self, problem: Augmented, iterate: Iterate) -> bool:
        """Whether the gap has stopped falling, or is lost in the objective's rounding. From then on the steps follow
        rounding errors, and so would a test of what binds.
        """
        if self.has_stopped_gaining():
            return True
        objective = float(np.sum(problem.c * iterate.x[: len(problem.c)]))
        products = abs(float(np.sum(iterate.x * iterate.s)))
        return self._gap(self.form.objective(objective), self.form.objective(objective - products)) <= LAST_DIGIT


def _binding(problem: Augmented, iterate: Iterate, columns: int) -> tuple[bool, bool]:
    """Whether the bounding row binds, and whether the artificial variable stays."""
    objective = float(np.sum(problem.c * iterate.x[: columns + 2]))
    if (
        not 0 < np.sum(iterate.x * iterate.s) <= SETTLED * max(abs(objective), 1.0)
        or iterate.s.min() < -ROUNDING * problem.penalty
    ):
        return False, False
    return bool(iterate.x[columns + 1] < BINDING), bool(iterate.s[columns] < BINDING * problem.penalty / (columns + 2))


def resynchronised(s: Reals, computed: Reals) -> Reals:
    """The slacks computed from y, which shed the rounding of earlier steps; but not where their own is larger."""
    return np.where(np.abs(computed - s) <= s / 2, computed, s)
