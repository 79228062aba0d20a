"""Rows and columns of the tableau in which a tiny entry is kept if it is real, and dropped if it is noise.

A product of small yields is real, however small. What cancellation has left over is not. To tell them apart, each
equation's residual is disturbed in the last digits of its terms, and solved for: that hardly changes a real entry.
"""

import cython

if not cython.compiled:
    from math import fabs

    from lpcli.linalg.lu.vector import NEGLIGIBLE, SparseVector
    from lpcli.methods.simplex.pivot_row import PivotRow
    from lpcli.methods.simplex.solves import MAGNIFICATION
    from lpcli.methods.simplex.state import State
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import real_view
    from lpcli.proof.twofold.noise import LONG_ERROR, scattered

AGREEMENT = 0.1  # a probe changes noise by more than its size, and a real entry by less than this share
STEPS = 7  # three probes, of which the last is the last step
UNMET = 1e-3  # of its terms: no solve leaves so much of an equation whose terms are real


class Rates:
    """`column` is B⁻¹a by position, and `row.alpha` a row of the tableau. Both are scaled, and magnified."""

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state, self.row = state, row
        self.by_rows: SparseMatrix = state.A.transpose()
        self.column, self.rho = SparseVector(state.rows), SparseVector(state.rows)
        self.errors, self.sums = SparseVector(state.rows), SparseVector(state.size)
        self.terms: Reals = real_view(state.size)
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

    def drop_noise_in_column(self, j: Index, step: Index) -> None:
        """After all `STEPS` none is left."""
        self.clear_sums()
        self.add_line(self.state.A, j, -MAGNIFICATION)
        for k in range(self.column.count):
            position = self.column.index[k]
            self.add_line(self.state.A, self.state.basic[position], self.column.value[position])
        self.errors.clear()
        for k in range(self.sums.count):
            self.errors.set(self.sums.index[k], self.residual(self.sums.index[k], step))
        self.state.factor.solve(self.errors, False)
        keep_real_entries(self.column, self.errors)

    def drop_noise_in_row(self, position: Index, step: Index) -> None:
        """The noise of ρ goes first. An entry of α = Aᵀρ is then noise if it is lost in the errors of its terms."""
        self.sum_rows()
        self.sums.add(self.state.basic[position], -MAGNIFICATION)
        self.errors.clear()
        for k in range(self.sums.count):
            j = self.sums.index[k]
            if self.state.position[j] >= 0:
                self.errors.set(self.state.position[j], self.residual(j, step))
        self.state.factor.solve_transposed(self.errors, False)
        keep_real_entries(self.rho, self.errors)
        self.sum_rows()
        self.sum_errors()
        for k in range(self.row.alpha.count):
            j = self.row.alpha.index[k]
            rate = self.sums.value[j]
            self.row.alpha.value[j] = rate if is_real(rate, self.terms[j]) else 0.0

    def sum_rows(self) -> None:
        self.clear_sums()
        for k in range(self.rho.count):
            self.add_line(self.by_rows, self.rho.index[k], self.rho.value[self.rho.index[k]])

    def sum_errors(self) -> None:
        """Turn the `terms` of each sum into the error that it may have, from its own rounding and from that of ρ."""
        for k in range(self.sums.count):
            self.terms[self.sums.index[k]] *= LONG_ERROR
        for k in range(self.rho.count):
            i = self.rho.index[k]
            for p in range(self.by_rows.start[i], self.by_rows.start[i + 1] if self.rho.value[i] else 0):
                self.terms[self.by_rows.index[p]] += fabs(self.by_rows.value[p] * self.errors.value[i])

    def clear_sums(self) -> None:
        for k in range(self.sums.count):
            self.terms[self.sums.index[k]] = 0.0
        self.sums.clear()

    def add_line(self, matrix: SparseMatrix, line: Index, weight: float) -> None:
        """Add a multiple of one of the matrix's columns to the sums."""
        for p in range(matrix.start[line], matrix.start[line + 1] if weight else 0):
            self.sums.add(matrix.index[p], matrix.value[p] * weight)
            self.terms[matrix.index[p]] += fabs(matrix.value[p] * weight)

    def residual(self, i: Index, step: Index) -> float:
        """Every third step is a probe. Its rounding can hide the noise of noise, whose equations are plainly unmet:
        the steps between take only those.
        """
        residual: float = self.sums.value[i]
        terms: float = self.terms[i]
        if step % 3 == 0:
            return residual + LONG_ERROR * terms * scattered(i, step)
        return residual if fabs(residual) > UNMET * terms else 0.0


def keep_real_entries(rates: SparseVector, errors: SparseVector) -> None:
    for k in range(rates.count):
        if not is_real(rates.value[rates.index[k]], errors.value[rates.index[k]]):
            rates.value[rates.index[k]] = 0.0


def is_real(rate: float, error: float) -> bool:
    """A sparse vector holds a trace in place of an entry that has cancelled exactly."""
    return fabs(rate) > NEGLIGIBLE and fabs(error) <= AGREEMENT * fabs(rate)
