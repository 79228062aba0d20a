"""The KKT residuals of an iterate, which each termination check measures."""

import math
from typing import NamedTuple

from lpcli.methods.first_order.form import FirstOrderForm


class KktSums(NamedTuple):
    """The sums over the columns, or over the rows, that measure the point z⁺ after a step from z. A multiplier is a
    reduced cost or a dual, and z₀ is the anchor.
    """

    objective: float  # cᵀx, over the columns
    bound: float  # each multiplier times its complementary bound
    gap: float  # each multiplier times the distance to that bound
    error: float  # squares of the violations, or of the reduced costs that have no such bound
    size: float  # ‖Aᵀy‖² or ‖Ax‖²
    change: float  # ‖z⁺ − z‖²
    distance: float  # ‖z⁺ − z₀‖²
    coupling: float  # ΔyᵀAΔx, over the rows


class KktResiduals:
    """How far an iterate is from optimal. The residuals are 2-norms, relative to those of Ax and Aᵀy. `gap` is relative
    to the objective, and sums the magnitudes of its terms as the check does, so that no errors cancel in it.
    """

    def __init__(self, form: FirstOrderForm, columns: KktSums, rows: KktSums, step: float, weight: float) -> None:
        self.objective = form.constant + columns.objective
        self.dual_objective = form.constant + columns.bound + rows.bound
        self.primal_residual = math.sqrt(rows.error) / (form.primal_scale + math.sqrt(rows.size))
        self.dual_residual = math.sqrt(columns.error) / (form.dual_scale + math.sqrt(columns.size))
        unit = max(abs(self.objective), min(1.0, form.primal_scale * form.dual_scale))
        self.gap = (columns.gap + rows.gap) / unit
        self.error_of_rows = max(self.primal_residual, rows.gap / unit)
        self.error_of_columns = max(self.dual_residual, columns.gap / unit)
        self.error = max(self.primal_residual, self.dual_residual, self.gap)
        self.is_finite = math.isfinite(self.primal_residual + self.dual_residual + self.gap)

        self.primal_distance, self.dual_distance = math.sqrt(columns.distance), math.sqrt(rows.distance)
        # ‖z − T(z)‖, in the norm in which no step T takes two points further apart.
        squared = weight * columns.change + rows.change / weight + 2 * step * rows.coupling
        self.fixed_point_error = math.sqrt(abs(squared))
        # |ΔyᵀAΔx| / ‖Δy‖‖Δx‖, which is at most ‖A‖.
        self.stretch = abs(rows.coupling) / (math.sqrt(columns.change * rows.change) or math.inf)
