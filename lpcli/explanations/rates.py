"""Rows and columns of the tableau in which a tiny entry is kept if it is real, and dropped if it is noise.

A step of iterative refinement, on the numbers as written, tells them apart: it leaves a real entry nearly as it is.
"""

import cython
import numpy as np

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from math import fabs, isnan

    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.form import SimplexForm
    from lpcli.methods.simplex.pivot_row import PivotRow
    from lpcli.methods.simplex.solves import MAGNIFICATION
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.digits import tail_of
    from lpcli.numeric.error_free import product_error, sum_error
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.proof.twofold.noise import last_digit_error

AGREEMENT = 0.01  # refinement changes noise by all of its size, and a real entry by less than this share


class Rates:
    """`column` is B⁻¹a by position, and `row.alpha` a row of the tableau. Both are scaled, and magnified."""

    def __init__(self, form: SimplexForm, row: PivotRow) -> None:
        state = self.state = form.state
        self.row, self.tails = row, scaled_tails(form)
        self.by_rows: SparseMatrix = state.A.transpose()
        self.tails_by_rows: SparseMatrix = self.tails.transpose()
        self.column, self.rho, self.change = (
            SparseVector(state.rows),
            SparseVector(state.rows),
            SparseVector(state.rows),
        )
        self.sums = SparseVector(state.size)
        self.low: Reals = reals(state.size)
        row.synchronise()

    def find_column(self, j: Index) -> None:
        self.column.clear()
        self.column.add_column(self.state.A, j, MAGNIFICATION)
        self.state.factor.solve(self.column, False)

    def find_row(self, position: Index) -> None:
        self.rho.clear()
        self.rho.set(position, MAGNIFICATION)
        self.state.factor.solve_transposed(self.rho, False)
        self.row.compute(self.rho)

    def drop_noise_in_column(self, j: Index) -> None:
        self.clear_sums()
        self.add_line(self.state.A, self.tails, j, -MAGNIFICATION)
        for k in range(self.column.count):
            position = self.column.index[k]
            self.add_line(self.state.A, self.tails, self.state.basic[position], self.column.value[position])
        for k in range(self.sums.count):
            self.change.set(self.sums.index[k], self.total(self.sums.index[k]))
        self.state.factor.solve(self.change, False)
        for k in range(self.column.count):
            position = self.column.index[k]
            keep_if_real(self.column, position, self.column.value[position] - self.change.value[position])

    def drop_noise_in_row(self, position: Index) -> None:
        self.clear_sums()
        self.add_rows(self.rho, 1.0)
        for k in range(self.sums.count):
            j = self.sums.index[k]
            if self.state.position[j] >= 0:
                wanted = MAGNIFICATION * (self.state.position[j] == position)
                self.change.set(self.state.position[j], (self.sums.value[j] - wanted) + self.low[j])
        self.state.factor.solve_transposed(self.change, False)
        self.add_rows(self.change, -1.0)
        for k in range(self.row.alpha.count):
            keep_if_real(self.row.alpha, self.row.alpha.index[k], self.total(self.row.alpha.index[k]))

    def clear_sums(self) -> None:
        for k in range(self.sums.count):
            self.low[self.sums.index[k]] = 0.0
        self.sums.clear()
        self.change.clear()

    def add_rows(self, weights: SparseVector, sign: float) -> None:
        for k in range(weights.count):
            self.add_line(self.by_rows, self.tails_by_rows, weights.index[k], sign * weights.value[weights.index[k]])

    def add_line(self, matrix: SparseMatrix, tails: SparseMatrix, line: Index, weight: float) -> None:
        """Add a multiple of one of the matrix's columns to the sums, in twice the precision."""
        for p in range(matrix.start[line], matrix.start[line + 1]):
            i, product = matrix.index[p], matrix.value[p] * weight
            before = self.sums.value[i]
            self.sums.add(i, product)
            errors = product_error(matrix.value[p], weight, product) + sum_error(before, product, before + product)
            self.low[i] += errors + tails.value[p] * weight

    def total(self, i: Index) -> float:
        total: float = self.sums.value[i] + self.low[i]
        return total


def keep_if_real(rates: SparseVector, i: Index, refined: float) -> None:
    rates.value[i] = refined if fabs(refined - rates.value[i]) <= AGREEMENT * fabs(refined) else 0.0


def scaled_tails(form: SimplexForm) -> SparseMatrix:
    """What each entry of the state's matrix lacks of its decimal. A long one also gets an error that it could have."""
    written: SparseMatrix = form.problem.A
    result: SparseMatrix = form.state.A.with_values(np.zeros(form.state.A.nonzeros))
    for p in range(written.nonzeros):
        entry, tail = written.value[p], tail_of(written.value[p])
        error = (0.0 if isnan(tail) else tail) + last_digit_error(entry, 0)
        result.value[p] = error * (form.state.A.value[p] / entry)
    return result
