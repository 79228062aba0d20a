"""When to restart, and the primal weight from then on (Applegate and others 2021; Lu, Peng and Yang 2025)."""

import math

import numpy as np

from lpcli.linalg.vectors import dot
from lpcli.methods.first_order.form import FirstOrderForm
from lpcli.methods.first_order.kkt import KktResiduals

# Shares of the fixed-point error at the anchor. Both are those of PDLP.
SUFFICIENT = 0.2  # a fall to this ends the run from that anchor
NECESSARY = 0.8  # and so does a fall to this, once the error rises again
OVERDUE = 0.25  # of all iterations so far: no run is longer, so that a bad weight does not last
OVERDUE_WITH_DISPLACEMENT = 0.05  # a certificate gains nothing from long runs, as its iterates have no point to circle

SMOOTHING = 0.6  # of the way to the weight that the latest run suggests, in logarithms; all of it would swing
ERROR_POWER = 0.3  # the power of the errors' ratio that enters the weight
MOST_IMBALANCE = 1e4  # of that ratio, so that this part changes the weight by 16 times at most
WEIGHT_RANGE = 1e30  # either way from the first weight. Without an optimum it runs away, and must not overflow


def is_restart_due(
    first: KktResiduals,
    previous: KktResiduals,
    latest: KktResiduals,
    share_of_iterations: float,
    has_displacement: bool,
) -> bool:
    """Decide from three termination checks since the anchor was set, and the share of iterations made since then."""
    error, at_anchor = latest.fixed_point_error, first.fixed_point_error
    has_turned = previous.fixed_point_error < error <= NECESSARY * at_anchor
    is_overdue = share_of_iterations >= (OVERDUE_WITH_DISPLACEMENT if has_displacement else OVERDUE)
    return error <= SUFFICIENT * at_anchor or has_turned or is_overdue


class PrimalWeight:
    """ω divides the primal step and multiplies the dual one. The best `value` is ‖y − y*‖ / ‖x − x*‖."""

    def __init__(self, form: FirstOrderForm) -> None:
        """Start between ‖c‖/‖b‖, which a few huge numbers can decide, and the dual scale over the primal scale."""
        b = np.maximum(*(np.where(np.isinf(side), 0.0, np.abs(side)) for side in (form.row_lower, form.row_upper)))
        of_norms = (math.sqrt(dot(form.c, form.c)) or form.dual_scale) / (math.sqrt(dot(b, b)) or form.primal_scale)
        typical = form.dual_scale / form.primal_scale
        self._least, self._most = typical / WEIGHT_RANGE, typical * WEIGHT_RANGE
        self._set(math.sqrt(of_norms * typical) if math.isfinite(of_norms) else typical)

    def balance(self, kkt: KktResiduals) -> None:
        """Update the weight. The distances that x and y have come stand in for those that they have yet to go.

        Alone, that rule starves a side that has almost stopped moving. So the weight also moves towards the larger
        error: longer dual steps mend that of the rows, and longer primal steps that of the columns.
        """
        factor = 1.0
        if 0 < kkt.primal_distance < math.inf and 0 < kkt.dual_distance < math.inf:
            factor = (kkt.dual_distance / kkt.primal_distance / self.value) ** SMOOTHING
        of_rows = max(kkt.error_of_rows, kkt.error_of_columns / MOST_IMBALANCE)
        of_columns = max(kkt.error_of_columns, kkt.error_of_rows / MOST_IMBALANCE)
        self._set(self.value * factor * ((of_rows / of_columns) ** ERROR_POWER if of_columns > 0 else 1.0))

    def _set(self, value: float) -> None:
        self.value: float = min(max(value, self._least), self._most)
