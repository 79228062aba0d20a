"""The interface of a Newton-system solver."""

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Reals


class SaddleSolver:
    """Solves, for one A and changing positive diagonal Θ,

        −Θ⁻¹x + Aᵀy = f
           A x      = g

    The constructor analyses A, once. `factor` takes a new Θ, and `solve` a new right-hand side.
    """

    def factor(self, theta: Reals) -> None:
        raise NotImplementedError

    def solve(self, f: Reals, g: Reals, x: Reals, y: Reals, tolerance: float) -> float:
        """Fill x, which may be longer than f, and y. Returns the largest residual, ideally below `tolerance`."""
        raise NotImplementedError

    def dual_residual(self) -> Reals | None:
        """f + Θ⁻¹x − Aᵀy after the latest solve; or None, if the solver leaves only rounding in that equation."""
        return None

    def end_predictor(self) -> None:
        """Note for the log that the remaining solves of this iteration are correctors."""

    def quantities(self) -> dict[str, float | str]:
        """The solver's own figures for the iteration log."""
        return {}
