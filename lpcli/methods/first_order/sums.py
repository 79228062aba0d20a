"""The sums over the columns, or over the rows, that measure the point z⁺ after a step from z."""

from typing import NamedTuple


class Sums(NamedTuple):
    """A multiplier is a reduced cost or a dual, and z₀ is the anchor."""

    objective: float  # cᵀx
    bound: float  # each multiplier times the bound that it leans on
    gap: float  # each multiplier times the distance to that bound
    error: float  # squares of the violations, or of the reduced costs that lean on no bound
    size: float  # ‖Aᵀy‖² or ‖Ax‖²
    change: float  # ‖z⁺ − z‖²
    distance: float  # ‖z⁺ − z₀‖²
    coupling: float  # ΔyᵀAΔx, over the rows
