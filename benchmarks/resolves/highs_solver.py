"""HiGHS behind those methods of `lpcli.Solver` that the loops call, on one thread."""

import numpy as np
from scipy.sparse import csc_array, csr_array

from benchmarks.highs import Answer, holding, solved
from lpcli import Model
from lpcli.numeric.arrays import Indices, Reals


class HighsSolver:
    def __init__(self, model: Model) -> None:
        self._highs = holding(model, threads=1)

    def solve(self) -> Answer:
        return solved(self._highs)

    def set_costs(self, columns: Indices, costs: Reals) -> None:
        self._highs.changeColsCost(len(columns), columns, costs)

    def set_column_bounds(self, columns: Indices, lower: Reals, upper: Reals) -> None:
        self._highs.changeColsBounds(len(columns), columns, lower, upper)

    def add_columns(self, c: Reals, A: "csc_array[np.float64]", lower: Reals, upper: Reals) -> None:
        self._highs.addCols(len(c), c, lower, upper, A.nnz, A.indptr[:-1], A.indices, A.data)

    def add_rows(self, A: "csr_array[np.float64]", lower: Reals, upper: Reals) -> None:
        self._highs.addRows(len(lower), lower, upper, A.nnz, A.indptr[:-1], A.indices, A.data)

    def delete_rows(self, rows: Indices) -> None:
        self._highs.deleteRows(len(rows), rows)
