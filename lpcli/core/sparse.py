"""The name under which releases up to 0.2.0 pickled the matrix of a `Model`."""

from lpcli.numeric.sparse import SparseMatrix

__all__ = ["SparseMatrix"]
