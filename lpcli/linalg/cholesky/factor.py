"""What a direct solver needs from a factorisation."""

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.sparse import SparseMatrix


class SymmetricFactor:
    """Factors quasi-definite matrices of one pattern, whose rows are already in their order of elimination."""

    spare: Index  # entries that a vector must have beyond those of the rows, for a solve to work in

    def factor(self, lower: SparseMatrix, scale: Reals) -> None:
        """`lower` is the lower triangle, each column's diagonal first. `scale[j]` has the sign that pivot j must
        have, and the size of the terms whose cancellation could spoil it.
        """
        raise NotImplementedError

    def solve(self, x: Reals) -> None:
        """x ← K⁻¹x"""
        raise NotImplementedError

    def quantities(self) -> dict[str, float | str]:
        """Its own figures for the iteration log."""
        return {}
