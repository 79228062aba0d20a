"""The rows of a matrix that is stored by columns, a band at a time: its whole transpose is as large as an LP file."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lpcli.numeric.arrays import positions
from lpcli.numeric.sparse import SparseMatrix

BANDS = 12  # each costs a pass over the row indices, and takes so small a share of the memory


def row_bands(matrix: SparseMatrix, chosen: NDArray[np.bool_]) -> Iterator[SparseMatrix]:
    """The chosen rows in order, as the columns of several matrices. The bands hold about equally many entries."""
    shares = np.linspace(0, matrix.nonzeros, BANDS, endpoint=False)
    edges = np.searchsorted(matrix.row_lengths().cumsum(), shares).tolist()
    for first, end in pairwise([*edges, matrix.rows]):
        if chosen[first:end].any():
            yield _transposed_band(matrix, first, end).take_columns(positions(chosen[first:end]))


def _transposed_band(matrix: SparseMatrix, first: int, end: int) -> SparseMatrix:
    entries = np.flatnonzero((matrix.indices >= first) & (matrix.indices < end))
    starts = np.searchsorted(entries, matrix.indptr)
    return SparseMatrix(end - first, starts, matrix.indices[entries] - first, matrix.data[entries]).transpose()
