"""The connected components of a matrix's rows and columns, by a union-find forest (Tarjan 1975)."""

import cython

from lpcli.numeric.arrays import identity

if not cython.compiled:
    from lpcli.numeric.arrays import Codes, Index, Indices
    from lpcli.numeric.sparse import SparseMatrix


def components(matrix: SparseMatrix, is_member: Codes) -> Indices:
    """For each row and then each column, the first of its component. An entry joins the two if both are members."""
    result = identity(matrix.rows + matrix.columns)
    parent: Indices = result
    for j in range(matrix.columns):
        for p in range(matrix.start[j], matrix.start[j + 1] if is_member[matrix.rows + j] else 0):
            if is_member[matrix.index[p]]:
                first, second = root_of(parent, matrix.index[p]), root_of(parent, matrix.rows + j)
                parent[max(first, second)] = min(first, second)
    for k in range(len(parent)):
        parent[k] = parent[parent[k]]
    return result


def root_of(parent: Indices, k: Index) -> Index:
    """It halves the path on its way."""
    while parent[k] != k:
        parent[k] = parent[parent[k]]
        k = parent[k]
    return k
