"""A generated metabolic network for flux balance analysis: maximise growth, with every metabolite in balance.

The first metabolites are nutrients. Each later one is made from an earlier one, so growth is possible, and further
reactions join them across these pathways. A reaction conserves carbon, and may use or yield one of a few cofactors,
whose rows are therefore long. Burning a nutrient renews those.
"""

import numpy as np
import scipy.sparse

from lpcli import Model

NUTRIENTS, COFACTORS = 3, 4
UPTAKE, OPEN = 10.0, 1000.0  # the bounds of a nutrient's import, and of any other flux
NEARBY = 12  # a reaction mostly joins metabolites whose numbers differ by no more
CROSS_LINKS, EXPORTS, PRECURSORS = 0.3, 0.12, 0.05  # for each metabolite
REVERSIBLE, CONDENSING, COUPLED = 0.35, 0.25, 0.4  # shares of the reactions


def metabolic_network(metabolites: int, seed: int = 0) -> Model:
    """The last column is growth."""
    random = np.random.default_rng(seed)
    carbon = random.integers(1, 7, metabolites)
    reactions: list[tuple[dict[int, float], float, float]] = []  # the coefficients by row, and the bounds

    def some(share: float) -> list[int]:
        later = np.arange(NUTRIENTS, metabolites)
        return [int(i) for i in random.choice(later, max(round(share * metabolites), 2), replace=False)]

    def synthesise(product: int, reach: int) -> None:
        earlier = np.arange(max(product - reach, 0), product)
        sources = random.choice(earlier, 2 if random.random() < CONDENSING else 1, replace=False)
        terms = {int(source): -1.0 for source in sources} | {product: carbon[sources].sum() / carbon[product]}
        if random.random() < COUPLED:
            terms[metabolites + int(random.integers(COFACTORS))] = random.choice((-1.0, -1.0, 1.0))
        reactions.append((terms, -OPEN if random.random() < REVERSIBLE else 0.0, OPEN))

    for nutrient in range(NUTRIENTS):
        reactions.append(({nutrient: 1.0}, 0.0, UPTAKE))
    for cofactor in range(metabolites, metabolites + COFACTORS):
        reactions.append(({cofactor % NUTRIENTS: -1.0, cofactor: 12.0}, 0.0, OPEN))
        reactions.append(({cofactor: -1.0}, 0.0, OPEN))
    for product in range(NUTRIENTS, metabolites):
        synthesise(product, NEARBY)
    for product in some(CROSS_LINKS):
        synthesise(product, metabolites)
    reactions += [({waste: -1.0}, 0.0, OPEN) for waste in some(EXPORTS)]
    reactions.append(({precursor: -(10 ** random.uniform(-3, 0)) for precursor in some(PRECURSORS)}, 0.0, OPEN))

    columns, lower, upper = zip(*reactions, strict=True)
    rows, places, values = zip(*((i, j, a) for j, terms in enumerate(columns) for i, a in terms.items()), strict=True)
    S = scipy.sparse.csc_array((values, (rows, places)), shape=(metabolites + COFACTORS, len(columns)))
    c = np.zeros(len(columns))
    c[-1] = 1.0
    return Model(c, S, 0.0, 0.0, lower, upper, sense="max")
