"""Clique cuts: of binary literals that exclude each other, at most one is at its top (Padberg 1973)."""

import cython

if not cython.compiled:
    from lpcli.integer.cuts.cutter import Cutter
    from lpcli.integer.cuts.implied_bounds import knows_implications
    from lpcli.integer.cuts.point import AT_BOUND
    from lpcli.integer.domain.clique import Clique
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import code_view, real_view

VIOLATED = 1.01  # the weight of a clique that is worth a cut


def separate_cliques(cutter: Cutter) -> None:
    """From each fractional literal that no cut has yet."""
    clique, literals = Clique(cutter.implications), 2 * cutter.point.columns
    key: Reals = real_view(literals)
    is_covered: Codes = code_view(literals)
    for seed in range(len(key)):
        is_due = cutter.point.is_fractional(seed >> 1) and not is_covered[seed] and cutter.may_go_on()
        if is_due and knows_implications(cutter, seed) and grows_violated(cutter, clique, seed, key):
            add_cut(cutter, clique)
            for k in range(clique.size):
                is_covered[clique.member[k]] = True


def grows_violated(cutter: Cutter, clique: Clique, seed: Index, key: Reals) -> Flag:
    """Greedily, by weight at the point. Literals without weight join only a violated clique, to make it stronger."""
    point = cutter.point
    clique.clear()
    point.work += 12 * clique.admit(seed)
    for k in range(clique.candidates):
        key[k] = -point.gap(clique.candidate[k]) * (1.0 + 0.5 * cutter.random.uniform())
    sort_by_key(key, clique.candidate, clique.candidates)
    weight = point.gap(seed)
    for k in range(clique.candidates):
        literal = clique.candidate[k]
        if point.gap(literal) <= AT_BOUND and weight < VIOLATED:
            break
        if clique.fits(literal) and knows_implications(cutter, literal):
            point.work += 2 * clique.admit(literal)
            weight += point.gap(literal)
    return weight >= VIOLATED


def add_cut(cutter: Cutter, clique: Clique) -> None:
    cut = cutter.finisher.cut
    cut.clear()
    cut.limit = 1.0
    for k in range(clique.size):
        cut.add_literal(clique.member[k], 1.0)
        cut.limit += cutter.implications.domain.root_bound[clique.member[k]]
    cutter.finisher.adds_cut()
