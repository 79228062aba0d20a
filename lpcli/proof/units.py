"""The units of a model: its primal scale and its dual scale, as far as its own numbers tell them."""

import cython

from lpcli.core.problem import FAR

if not cython.compiled:
    from math import exp2, fabs, inf

    from lpcli.core.view import ProblemView
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.magnitudes import GeometricMean
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import real_view

SMALL_SHARE = 0.01  # a model whose primal scale is below this is taken to be in small units


class Units:
    """The sizes that errors are measured against. They come from the model, so no candidate can raise them."""

    def __init__(self, problem: ProblemView) -> None:
        self.problem = problem
        self.A: SparseMatrix = self.problem.A
        self.primal_scale, self.dual_scale = primal_scale_of(self.problem), dual_scale_of(self.problem)
        self.of_objective = min(1.0, self.primal_scale * self.dual_scale)
        self.of_columns = min(1.0, self.primal_scale / SMALL_SHARE)
        self.largest_in_row: Reals = self.A.largest_in_rows()

    def of_row(self, i: Index) -> float:
        largest: float = self.largest_in_row[i]
        return self.of_columns * (largest if 0 < largest < 1 else 1.0)

    def for_objective(self, objective: float) -> float:
        """What an error in the objective is measured against: the objective itself, unless that is about zero."""
        return max(fabs(objective), self.of_objective)

    def noise_in_rows(self, x: Reals) -> Reals:
        """The size of a row whose terms should all be zero. A column with a large entry is measured more finely."""
        noise: Reals = real_view(self.A.rows)
        for j in range(self.A.columns):
            if x[j] != 0.0:
                largest: float = 1.0
                for p in range(self.A.start[j], self.A.start[j + 1]):
                    largest = max(largest, fabs(self.A.value[p]))
                in_value = min(1.0, self.primal_scale) / largest
                for p in range(self.A.start[j], self.A.start[j + 1]):
                    noise[self.A.index[p]] += in_value * fabs(self.A.value[p])
        return noise

    def noise_in_column(self, j: Index, y: Reals) -> float:
        """The size of a reduced cost whose terms should all be zero."""
        noise: float = 0.0
        for p in range(self.A.start[j], self.A.start[j + 1]):
            i = self.A.index[p]
            if y[i] != 0.0:
                noise += fabs(self.A.value[p]) * (min(1.0, self.dual_scale) / max(self.largest_in_row[i], 1.0))
        return noise


def primal_scale_of(problem: ProblemView) -> float:
    """The geometric mean of the bounds' nonzero magnitudes; of those below `FAR`, if there are any; and else 1."""
    mean = GeometricMean()
    for below in (FAR, inf):
        if mean.count == 0:
            mean.add(problem.row_lower, below)
            mean.add(problem.row_upper, below)
            mean.add(problem.lower, below)
            mean.add(problem.upper, below)
    return exp2(mean.exponent())


def dual_scale_of(problem: ProblemView) -> float:
    """The geometric mean of the costs' nonzero magnitudes, chosen as the bounds are for the primal scale."""
    mean = GeometricMean()
    for below in (FAR, inf):
        if mean.count == 0:
            mean.add(problem.c, below)
    return exp2(mean.exponent())
