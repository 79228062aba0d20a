"""‖A‖₂, by the power iteration. The step of PDHG may be as long as its reciprocal, and no longer."""

import math
from collections.abc import Callable

import numpy as np

from lpcli.linalg.vectors import dot
from lpcli.numeric.arrays import Reals

MOST_ITERATIONS = 100  # by then even a crowded spectrum leaves the estimate within `MARGIN`, from almost every start
SETTLED = 1e-4  # a relative rise of the estimate in one iteration that no longer matters
MARGIN = 1.02  # the estimate approaches the norm from below
GOLDEN = (math.sqrt(5) - 1) / 2
LONGEST_PERIOD = 1_000_003  # beyond this, k²φ would have no digits left after the point


def estimated_norm(gram: Callable[[Reals], Reals], size: int) -> float:
    """`gram` multiplies a vector of this `size` by AᵀA. A is scaled so that its norm is at most 1."""
    vector, estimate = _irregular(size), 0.0
    length = math.sqrt(dot(vector, vector))
    for _ in range(MOST_ITERATIONS):
        vector = gram(vector / length)
        length = math.sqrt(dot(vector, vector))
        previous, estimate = estimate, math.sqrt(length)
        if MARGIN * estimate >= 1 or estimate <= (1 + SETTLED) * previous:
            break
    return min(MARGIN * estimate, 1.0) or 1.0


def _irregular(size: int) -> Reals:
    """Weyl's sequence k²φ mod 1, centred: it has a part along every singular vector, as a random one would."""
    k: Reals = np.arange(1.0, size + 1) % LONGEST_PERIOD
    return k * k * GOLDEN % 1.0 - 0.5
