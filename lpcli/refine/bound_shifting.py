"""Bound shifting for a model that is infeasible only in its last digits, as when a printed optimum bounds it."""

import numpy as np

from lpcli.core.model import Model
from lpcli.numeric.arrays import Reals
from lpcli.numeric.precision import EPSILON
from lpcli.proof import certificates
from lpcli.proof.check import Check

ROOM = 2.0  # the rows give way by this many times the conflict, so that it is gone beyond doubt


def with_shifted_bounds(model: Model, check: Check, farkas: Reals, x: Reals) -> Model | None:
    """The model with the conflict spread over its rows, by their sizes at x; or None if that is more than rounding."""
    proof = certificates.infeasibility(check, farkas)
    if not proof.is_within_rounding:
        return None
    y, primal = proof.vector, check.primal(x)
    sizes = np.maximum(primal.terms, primal.by_row().nearest_bounds) + check.units.noise_in_rows(np.ones(len(x)))
    share = ROOM * max(proof.margin / float(np.sum(np.abs(y) * sizes)), EPSILON)
    return model.replace(
        row_lower=model.row_lower - share * sizes * (y > 0), row_upper=model.row_upper + share * sizes * (y < 0)
    )
