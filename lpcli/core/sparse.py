"""A sparse matrix stored by columns. Importing SciPy's takes longer than most solves."""

from __future__ import annotations

import cython
import numpy as np

from lpcli.core.arrays import indices, reals

if not cython.compiled:
    from lpcli.core.arrays import Index, Indices, Reals


class SparseMatrix:
    """Column j holds the entries `value[p]` in rows `index[p]`, for `start[j] <= p < start[j + 1]`.

    Those three names are the kernels' views. Python code sees the same arrays under SciPy's names: `indptr`,
    `indices` and `data`. The rows of a column need not be in order.
    """

    def __init__(self, rows: Index, indptr: object, row_indices: object, data: object) -> None:
        self.indptr = np.ascontiguousarray(indptr, np.int32)
        self.indices = np.ascontiguousarray(row_indices, np.int32)
        self.data = np.ascontiguousarray(data, np.float64)
        self.start, self.index, self.value = self.indptr, self.indices, self.data
        self.rows = rows
        self.columns = len(self.start) - 1
        self.nonzeros: Index = self.start[self.columns]

    def __reduce__(self) -> tuple[object, ...]:
        return SparseMatrix, (self.rows, self.indptr, self.indices, self.data)

    def add_product(self, factor: float, x: Reals, y: Reals) -> None:
        """y += factor · A x"""
        for j in range(self.columns):
            weight = factor * x[j]
            for p in range(self.start[j], self.start[j + 1]):
                y[self.index[p]] += weight * self.value[p]

    def add_transposed_product(self, factor: float, y: Reals, x: Reals) -> None:
        """x += factor · Aᵀ y"""
        for j in range(self.columns):
            total = 0.0
            for p in range(self.start[j], self.start[j + 1]):
                total += self.value[p] * y[self.index[p]]
            x[j] += factor * total

    def times(self, x: Reals) -> Reals:
        product = reals(self.rows)
        self.add_product(1.0, x, product)
        return product

    def transposed_times(self, y: Reals) -> Reals:
        product = reals(self.columns)
        self.add_transposed_product(1.0, y, product)
        return product

    def column_lengths(self) -> Indices:
        return self.indptr[1:] - self.indptr[: self.columns]

    def with_values(self, data: object) -> SparseMatrix:
        """The same pattern with other entries."""
        return SparseMatrix(self.rows, self.indptr, self.indices, data)

    def magnitudes(self) -> SparseMatrix:
        """|A|"""
        return self.with_values(np.abs(self.data))

    def scaled(self, row_factors: Reals, column_factors: Reals) -> SparseMatrix:
        """diag(row_factors) · A · diag(column_factors)"""
        result: SparseMatrix = self.with_values(np.empty(self.nonzeros))
        for j in range(self.columns):
            for p in range(self.start[j], self.start[j + 1]):
                result.value[p] = self.value[p] * row_factors[self.index[p]] * column_factors[j]
        return result

    def transpose(self) -> SparseMatrix:
        """Aᵀ, which is A stored by rows. Its columns come out in order."""
        result = SparseMatrix(self.columns, indices(self.rows + 1), indices(self.nonzeros), reals(self.nonzeros))
        result.nonzeros = self.nonzeros
        with cython.nogil:
            for p in range(self.nonzeros):
                result.start[self.index[p] + 1] += 1
            for i in range(self.rows):
                result.start[i + 1] += result.start[i]
        cursor: Indices = result.indptr.copy()
        with cython.nogil:
            for j in range(self.columns):
                for p in range(self.start[j], self.start[j + 1]):
                    q = cursor[self.index[p]]
                    cursor[self.index[p]] += 1
                    result.index[q] = j
                    result.value[q] = self.value[p]
        return result

    def take_columns(self, chosen: Indices) -> SparseMatrix:
        """A[:, chosen]"""
        indptr = indices(len(chosen) + 1)
        start: Indices = indptr
        for k in range(len(chosen)):
            start[k + 1] = start[k] + self.start[chosen[k] + 1] - self.start[chosen[k]]
        size = start[len(chosen)]
        result = SparseMatrix(self.rows, indptr, indices(size), reals(size))
        for k in range(len(chosen)):
            shift = start[k] - self.start[chosen[k]]
            for p in range(self.start[chosen[k]], self.start[chosen[k] + 1]):
                result.index[p + shift] = self.index[p]
                result.value[p + shift] = self.value[p]
        return result

    def take_rows(self, chosen: Indices) -> SparseMatrix:
        """A[chosen, :], with each column in order."""
        return self.transpose().take_columns(chosen).transpose()

    def beside(self, other: SparseMatrix) -> SparseMatrix:
        """[A, other]"""
        return SparseMatrix(
            self.rows,
            np.concatenate((self.indptr, other.indptr[1:] + self.nonzeros)),
            np.concatenate((self.indices, other.indices)),
            np.concatenate((self.data, other.data)),
        )

    def above(self, other: SparseMatrix) -> SparseMatrix:
        """[A; other]"""
        return self.transpose().beside(other.transpose()).transpose()

    def to_dense(self) -> Reals:
        dense = np.zeros((self.rows, self.columns))
        dense[self.indices, np.repeat(np.arange(self.columns), self.column_lengths())] = self.data
        return dense

    def largest_in_columns(self) -> Reals:
        """The largest magnitude in each column, 0 for an empty one."""
        result = reals(self.columns)
        largest: Reals = result
        for j in range(self.columns):
            for p in range(self.start[j], self.start[j + 1]):
                largest[j] = max(largest[j], abs(self.value[p]))
        return result

    def largest_in_rows(self) -> Reals:
        """The largest magnitude in each row, 0 for an empty one."""
        result = reals(self.rows)
        largest: Reals = result
        for p in range(self.nonzeros):
            largest[self.index[p]] = max(largest[self.index[p]], abs(self.value[p]))
        return result


def unit_columns(rows: Index, chosen: object, values: object) -> SparseMatrix:
    """The matrix whose column k holds `values[k]` in row `chosen[k]`, and nothing else."""
    return SparseMatrix(rows, np.arange(np.asarray(chosen).size + 1), chosen, values)


def from_entries(rows: Index, columns: Index, row_of: object, column_of: object, values: object) -> SparseMatrix:
    """The matrix with `values[k]` at (`row_of[k]`, `column_of[k]`). No place may be named twice."""
    by_column = unit_columns(columns, column_of, values).transpose()
    return SparseMatrix(rows, by_column.indptr, np.asarray(row_of)[by_column.indices], by_column.data)


def from_dense(array: object) -> SparseMatrix:
    dense = np.asarray(array)
    columns, rows = dense.T.nonzero()
    return SparseMatrix(
        dense.shape[0], np.searchsorted(columns, np.arange(dense.shape[1] + 1)), rows, dense[rows, columns]
    )
