"""A sparse matrix stored by columns. Importing SciPy's takes longer than most solves."""

from __future__ import annotations

import cython
import numpy as np

from lpcli.numeric.arrays import indices, reals

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Offset, Reals

INTEGER, DOUBLE = np.dtype(np.int32), np.dtype(np.float64)


class SparseMatrix:
    """Column j holds the entries `value[p]` in rows `index[p]`, for `start[j] <= p < start[j + 1]`.

    Those three names are the kernels' views. Python code sees the same arrays under SciPy's names: `indptr`,
    `indices` and `data`. The rows of a column need not be in order.
    """

    def __init__(self, rows: Index, indptr: object, row_indices: object, data: object) -> None:
        self.indptr = np.ascontiguousarray(indptr, INTEGER)
        self.indices = np.ascontiguousarray(row_indices, INTEGER)
        self.data = np.ascontiguousarray(data, DOUBLE)
        try:
            self.start, self.index, self.value = self.indptr, self.indices, self.data
        except ValueError:  # a view needs an array that can be written, and an unpickled one may be read-only
            self.indptr, self.indices, self.data = self.indptr.copy(), self.indices.copy(), self.data.copy()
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
            factor = column_factors[j]
            for p in range(self.start[j], self.start[j + 1]):
                result.value[p] = self.value[p] * row_factors[self.index[p]] * factor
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
        size = self.nonzeros + other.nonzeros
        result = SparseMatrix(self.rows + other.rows, self.indptr + other.indptr, *_unset(size))
        for j in range(self.columns):
            shift = other.start[j]
            for p in range(self.start[j], self.start[j + 1]):
                result.index[p + shift], result.value[p + shift] = self.index[p], self.value[p]
            for p in range(other.start[j], other.start[j + 1]):
                q = p + self.start[j + 1]
                result.index[q], result.value[q] = self.rows + other.index[p], other.value[p]
        return result

    def beside_negated_identity(self, columns: Index, rows: Index) -> SparseMatrix:
        """[A, −I], where A is first filled up with zeros to so many columns and rows."""
        size = self.nonzeros + rows
        result = SparseMatrix(rows, indices(columns + rows + 1), *_unset(size))
        result.nonzeros = size
        for j in range(columns + 1):
            result.start[j] = self.start[min(j, self.columns)]
        result.index[: self.nonzeros] = self.index[: self.nonzeros]
        result.value[: self.nonzeros] = self.value[: self.nonzeros]
        for i in range(rows):
            p = self.nonzeros + i
            result.start[columns + i + 1], result.index[p], result.value[p] = p + 1, i, -1.0
        return result

    def row_lengths(self) -> Indices:
        result = indices(self.rows)
        length: Indices = result
        for p in range(self.nonzeros):
            length[self.index[p]] += 1
        return result

    def is_well_formed(self) -> bool:
        """Whether the kernels can trust its positions, as they do without looking."""
        for j in range(self.columns):
            if self.start[j] > self.start[j + 1]:
                return False
        for p in range(len(self.index)):
            if not 0 <= self.index[p] < self.rows:
                return False
        return bool(self.columns >= 0 and self.start[0] == 0 and self.nonzeros == len(self.index) == len(self.value))

    def is_in_order(self) -> bool:
        """Whether the rows of each column rise, so that no place has two entries."""
        for j in range(self.columns):
            for p in range(self.start[j] + 1, self.start[j + 1]):
                if self.index[p - 1] >= self.index[p]:
                    return False
        return True

    def to_dense(self) -> Reals:
        dense = np.zeros((self.rows, self.columns))
        dense[self.indices, np.repeat(np.arange(self.columns), self.column_lengths())] = self.data
        return dense

    def equals(self, other: SparseMatrix) -> bool:
        parts = ("rows", "indptr", "indices", "data")
        return self is other or all(np.array_equal(getattr(self, part), getattr(other, part)) for part in parts)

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


def _unset(entries: Index) -> tuple[object, object]:
    """Room for the rows and values of so many entries."""
    return np.empty(entries, INTEGER), np.empty(entries)


def unit_columns(rows: Index, chosen: object, values: object) -> SparseMatrix:
    """The matrix whose column k holds `values[k]` in row `chosen[k]`, and nothing else."""
    return SparseMatrix(rows, np.arange(np.asarray(chosen).size + 1), chosen, values)


def from_entries(rows: Index, columns: Index, row_of: object, column_of: object, values: object) -> SparseMatrix:
    """The matrix with `values[k]` at (`row_of[k]`, `column_of[k]`). No place may be named twice."""
    by_column = unit_columns(columns, column_of, values).transpose()
    return SparseMatrix(rows, by_column.indptr, np.asarray(row_of)[by_column.indices], by_column.data)


def from_dense(array: object) -> SparseMatrix:
    dense = np.asarray(array, np.float64)
    rows: Index = dense.shape[0]
    size: Index = int(np.count_nonzero(dense))
    result = SparseMatrix(rows, indices(dense.shape[1] + 1), indices(size), reals(size))
    by_columns: Reals = dense.flatten("F")
    place: Offset = 0
    for j in range(result.columns):
        for i in range(rows):
            if by_columns[place] != 0.0:
                result.index[result.nonzeros], result.value[result.nonzeros] = i, by_columns[place]
                result.nonzeros += 1
            place += 1
        result.start[j + 1] = result.nonzeros
    return result
