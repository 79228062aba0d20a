"""Remove the equality rows that are combinations of others (Andersen 1995)."""

from dataclasses import replace

import numpy as np

from lpcli.core.answers import Answer, Farkas, Ray, Solution
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.linalg.lu.dependence import Dependence
from lpcli.numeric.arrays import Reals, codes, identity, positions, reals
from lpcli.system.deadline import Deadline

CONSISTENT = 1e-9  # the relative mismatch of a right-hand side that the elimination's rounding can explain
# The elimination may visit this many entries, and as many more for each nonzero. Past that it costs more than the
# solve, whose factorisation copes with a dependent row too.
BASE_WORK = 3e7
WORK_PER_NONZERO = 300


class DependentRows:
    """`problem` lacks the dependent rows, save any that contradicts the others: then `farkas` proves it infeasible.

    The problem should be scaled. `rounding_scales` are the sizes of the terms behind each right-hand side.
    """

    def __init__(self, original: Problem, rounding_scales: Reals, deadline: Deadline) -> None:
        deadline.check()
        A = original.A
        equalities = positions(original.row_lower == original.row_upper)
        search = Dependence(A.transpose().take_columns(equalities), deadline, BASE_WORK + WORK_PER_NONZERO * A.nonzeros)
        b = original.row_lower[equalities]
        mismatch = search.mismatch(b, np.abs(b) + rounding_scales[equalities] + np.finfo(float).tiny)
        consistent = np.abs(mismatch) <= CONSISTENT

        self.complete = search.complete
        self.removed = int(consistent.sum())
        self.rows = np.delete(identity(A.rows), equalities[search.dependent[consistent]])
        self.problem = original
        if self.removed:
            lower, upper = original.row_lower[self.rows], original.row_upper[self.rows]
            self.problem = replace(original, A=A.take_rows(self.rows), row_lower=lower, row_upper=upper)
        self.farkas = None
        if not consistent.all():
            worst = int(np.abs(mismatch).argmax())
            y = reals(A.rows)
            y[equalities] = np.sign(mismatch[worst]) * search.null_vector(search.dependent[worst])
            self.farkas = Farkas(y[self.rows])

    def restore(self, answer: Answer) -> Answer:
        """A removed row is basic, with no dual."""
        if isinstance(answer, Ray) or not self.removed:
            return answer
        y = reals(len(self.rows) + self.removed)
        y[self.rows] = answer.y
        if isinstance(answer, Farkas):
            return Farkas(y)
        if answer.basis is None:
            return Solution(answer.x, y)
        columns = len(answer.x)
        row_states = codes(len(y), BASIC)
        row_states[self.rows] = answer.basis[columns:]
        return Solution(answer.x, y, np.concatenate((answer.basis[:columns], row_states)))
