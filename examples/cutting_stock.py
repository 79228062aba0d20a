"""Cutting stock by column generation (Gilmore and Gomory 1961).

Rolls of one width are cut into the pieces that customers have ordered. The linear program has a column for each way
to cut a roll, and there are far too many to list. So it starts with a few, and its duals, which are the prices of the
pieces, say which pattern to add next: the most valuable one, for as long as that is worth more than the roll.
"""

import numpy as np

import lpcli

ROLL = 100
WIDTHS = np.array([45, 36, 31, 14])
ORDERS = np.array([97, 610, 395, 211])


def most_valuable_pattern(prices):
    """A knapsack problem. `best[room]` has how many pieces of each width to cut from so much of a roll."""
    best = np.zeros((ROLL + 1, len(WIDTHS)))
    for room in range(1, ROLL + 1):
        options = [best[room - width] + (width == WIDTHS) for width in WIDTHS if width <= room]
        best[room] = max([best[room - 1], *options], key=lambda pattern: pattern @ prices)
    return best[ROLL]


one_width_each = np.diag(ROLL // WIDTHS)
solver = lpcli.Solver(lpcli.Model(np.ones(len(WIDTHS)), one_width_each, row_lower=ORDERS))
while True:
    result = solver.solve()
    pattern = most_valuable_pattern(result.duals)
    print(f"{result.objective:8.2f} rolls after {result.iterations} pivots")
    if pattern @ result.duals <= 1 + 1e-9:
        break
    solver.add_columns(1, pattern)

for rolls, pattern in zip(result.x, solver.model.A.toarray().T, strict=True):
    if rolls > 0:
        print(f"cut {rolls:6.2f} rolls into {np.repeat(WIDTHS, pattern.astype(int)).tolist()}")
print(f"rolls in all: {result.objective:g}")
