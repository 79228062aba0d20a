"""HiGHS behind those methods of `lpcli.Solver` that the loops call, on one thread."""

import numpy as np
from scipy.sparse import csc_array, csr_array

from benchmarks.highs import Answer, holding, solved
from lpcli import Model
from lpcli.numeric.arrays import Indices, Reals


class HighsSolver:
    def __init__(self, model: Model, time_limit: float) -> None:
        self._highs, self._time_limit = holding(model, threads=1), time_limit

    def solve(self) -> Answer:
        # Its clock runs on from one solve to the next.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + self._time_limit)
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
