"""A linear program with 2²⁵ − 1 constraints, solved without listing them. Try: python examples/scheduling_oracle.py

One machine runs 25 jobs, and the weighted sum of their finishing times C is to be least. Every set S of jobs gives a
constraint on C (Queyranne 1993), where p holds the durations:

    Σ pⱼCⱼ ≥ ((Σ pⱼ)² + Σ pⱼ²) / 2,    with each sum over S

If any is violated, then so is one whose S is the first few jobs to finish. So the oracle only has to sort.
"""

import numpy as np

import lpcli

JOBS = 25
durations, weights = np.random.default_rng(0).uniform(1, 10, (2, JOBS))


def violated_constraint(finish):
    """None if there is none, or else (a, beta) for the constraint a @ finish <= beta."""
    order = np.argsort(finish)
    p = durations[order]
    least = (np.cumsum(p) ** 2 + np.cumsum(p**2)) / 2
    shortfall = least - np.cumsum(p * finish[order])
    last = shortfall.argmax()
    if shortfall[last] <= 0:
        return None
    a = np.zeros(JOBS)
    a[order[: last + 1]] = -p[: last + 1]
    return a, -least[last]


result = lpcli.minimize_with_oracle(weights, violated_constraint, radius=JOBS * durations.sum(), tol=1e-7)
print(f"{result.status} after {result.iterations:,} cuts, of {2**JOBS - 1:,} constraints")
print("order of the jobs:", *np.argsort(result.x))
print(f"by the ellipsoid method: {result.objective:.4f}")

smith = np.argsort(durations / weights)  # this order is known to be the best
print(f"by Smith's rule:         {weights[smith] @ np.cumsum(durations[smith]):.4f}")
