"""Line searches on barrier and potential functions, from the point e along a direction d."""

import cython

if not cython.compiled:
    from math import inf, log1p

    from lpcli.linalg.vectors import largest
    from lpcli.numeric.arrays import Reals

INSIDE = 0.95  # no step goes a larger share of the way to the boundary: x alone could not tell how to come back
BISECTIONS = 20  # six digits of the step


def to_boundary(d: Reals) -> float:
    """The step at which e + αd stops being positive."""
    fastest: float = 0.0
    for j in range(len(d)):
        fastest = min(fastest, d[j])
    return -1.0 / fastest if fastest < 0 else inf


def line_search(slope: float, gap_rate: float, d: Reals) -> float:
    """The α that minimises F(α) − Σ ln(1 + αdⱼ), where F′ = slope/(1 + α · gap_rate)."""
    low: float = 0.0
    high: float = INSIDE * min(to_boundary(d), -1.0 / gap_rate if gap_rate < 0 else inf)
    if high == inf:
        high = 1.0 / largest(d) if largest(d) > 0 else 0.0  # nothing falls: at most double the largest
    for _ in range(BISECTIONS):
        middle = (low + high) / 2
        derivative = slope / (1.0 + middle * gap_rate)
        for j in range(len(d)):
            derivative -= d[j] / (1.0 + middle * d[j])
        if derivative < 0:
            low = middle
        else:
            high = middle
    return low


def search_potential(q: float, gap_rate: float, d: Reals) -> tuple[float, float]:
    """The α that minimises q ln(1 + α · gap_rate) − Σ ln(1 + αdⱼ), and by how much that then has fallen."""
    step = line_search(q * gap_rate, gap_rate, d)
    fall: float = -q * log1p(step * gap_rate)
    for j in range(len(d)):
        fall += log1p(step * d[j])
    return step, fall
