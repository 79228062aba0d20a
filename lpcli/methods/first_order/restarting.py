"""When to restart, and the primal weight from then on (Applegate and others 2021; Lu, Peng and Yang 2025)."""

import math

import numpy as np

from lpcli.linalg.vectors import dot
from lpcli.methods.first_order.form import FirstOrderForm
from lpcli.methods.first_order.look import Look

# Shares of the fixed-point error at the anchor. Both are those of PDLP.
SUFFICIENT = 0.2  # a fall to this ends the run from that anchor
NECESSARY = 0.8  # and so does a fall to this, once the error rises again
OVERDUE = 0.25  # of all iterations so far: no run is longer, so that a bad weight does not last
OVERDUE_IN_DRIFT = 0.05  # a certificate gains nothing from long runs, as its iterates have no point to circle

SMOOTHING = 0.6  # of the way to the weight that the latest run suggests, in logarithms; all of it would swing
LEANING = 0.3  # the power of the errors' ratio that enters the weight
MOST_IMBALANCE = 1e4  # of that ratio, so that this part changes the weight by 16 times at most
WEIGHT_RANGE = 1e30  # either way from the first weight. Without an optimum it drifts, and must not overflow


def is_restart_due(first: Look, previous: Look, latest: Look, share_of_iterations: float, drifts: bool) -> bool:
    """From three looks since the anchor was set, and the share of all iterations that have been made since then."""
    error, at_anchor = latest.fixed_point_error, first.fixed_point_error
    has_turned = previous.fixed_point_error < error <= NECESSARY * at_anchor
    is_overdue = share_of_iterations >= (OVERDUE_IN_DRIFT if drifts else OVERDUE)
    return error <= SUFFICIENT * at_anchor or has_turned or is_overdue


class PrimalWeight:
    """ω divides the primal step and multiplies the dual one. The best `value` is ‖y − y*‖ / ‖x − x*‖."""

    def __init__(self, form: FirstOrderForm) -> None:
        """Between ‖c‖/‖b‖, which a few huge numbers can decide, and the ratio of the typical ones."""
        b = np.maximum(*(np.where(np.isinf(side), 0.0, np.abs(side)) for side in (form.row_lower, form.row_upper)))
        of_norms = (math.sqrt(dot(form.c, form.c)) or form.price) / (math.sqrt(dot(b, b)) or form.amount)
        typical = form.price / form.amount
        self._least, self._most = typical / WEIGHT_RANGE, typical * WEIGHT_RANGE
        self._set(math.sqrt(of_norms * typical) if math.isfinite(of_norms) else typical)

    def balance(self, look: Look) -> None:
        """The distances that x and y have come stand in for those that they have yet to go.

        Alone, that rule starves a side that has almost stopped moving. So the weight also leans towards the larger
        error: longer dual steps mend that of the rows, and longer primal steps that of the columns.
        """
        factor = 1.0
        if 0 < look.primal_distance < math.inf and 0 < look.dual_distance < math.inf:
            factor = (look.dual_distance / look.primal_distance / self.value) ** SMOOTHING
        of_rows = max(look.error_of_rows, look.error_of_columns / MOST_IMBALANCE)
        of_columns = max(look.error_of_columns, look.error_of_rows / MOST_IMBALANCE)
        self._set(self.value * factor * ((of_rows / of_columns) ** LEANING if of_columns > 0 else 1.0))

    def _set(self, value: float) -> None:
        self.value: float = min(max(value, self._least), self._most)
