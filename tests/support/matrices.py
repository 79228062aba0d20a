"""Between dense arrays and the kernels' types."""

import numpy as np
import scipy.sparse

from lpcli.linalg.ordering.graph import Graph
from lpcli.numeric.sparse import SparseMatrix


def sparse(array):
    by_columns = scipy.sparse.csc_array(array)
    return SparseMatrix(by_columns.shape[0], by_columns.indptr, by_columns.indices, by_columns.data)


def dense(matrix):
    return scipy.sparse.csc_array((matrix.data, matrix.indices, matrix.indptr), (matrix.rows, matrix.columns)).toarray()


def graph_of(pattern):
    edges = sparse((pattern != 0) & ~np.eye(len(pattern), dtype=bool))
    return Graph(edges.indptr, edges.indices)


def random_pattern(seed, size, density):
    half = np.random.default_rng(seed).random((size, size)) < density / 2
    return half | half.T


def grid_pattern(side):
    path = np.eye(side, k=1) + np.eye(side, k=-1)
    return np.kron(path, np.eye(side)) + np.kron(np.eye(side), path) != 0
