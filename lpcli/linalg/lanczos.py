"""The extreme eigenvalues of a symmetric operator, by the method of Lanczos (1950)."""

import numpy as np
from numpy.typing import NDArray

from lpcli.linalg.conjugate_gradients import Operator
from lpcli.system.deadline import Deadline

MOST_STEPS = 300  # all the vectors are kept, so this bounds the memory too
CHECK_EVERY = 10  # steps
SETTLED = 1e-2  # an estimate that has moved by less than this share since the last check has its two digits
BREAKDOWN = 1e-14  # a remainder below this share of the image is rounding: the Krylov space is complete


def extreme_eigenvalues(
    operator: Operator, rows: NDArray[np.bool_], deadline: Deadline, only_largest: bool = False
) -> tuple[float, float]:
    """The least and the largest, of the operator's part in these rows and columns. Both lie inside the true ones."""
    if not rows.any():
        return 1.0, 1.0
    vectors = np.zeros((min(MOST_STEPS, int(rows.sum())), len(rows)))
    projected = np.zeros((len(vectors), len(vectors)))  # tridiagonal, but for rounding
    remainder, earlier = np.random.default_rng(0).normal(size=len(rows)) * rows, np.zeros(2)
    for k in range(len(vectors)):
        deadline.check()
        vectors[k] = remainder / np.linalg.norm(remainder)
        image, known = operator(vectors[k]) * rows, vectors[: k + 1]
        projected[k, : k + 1] = known @ image
        remainder = image - projected[k, : k + 1] @ known
        remainder -= (known @ remainder) @ known  # twice is enough (Kahan)
        if not np.isfinite(remainder).all():
            return np.nan, np.nan
        is_complete = k + 1 == len(vectors) or np.linalg.norm(remainder) <= BREAKDOWN * np.linalg.norm(image)
        if is_complete or only_largest or (k + 1) % CHECK_EVERY == 0:
            ends = np.linalg.eigvalsh(projected[: k + 1, : k + 1])[[0, -1]]
            is_settled = np.abs(ends - earlier) <= SETTLED * np.abs(ends)
            if is_complete or (is_settled[1] and (only_largest or is_settled[0])):
                break
            earlier[:] = ends
    return float(ends[0]), float(ends[1])
