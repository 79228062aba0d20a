"""Arrays that only kernels use. A simplex method needs a hundred, which for a small model cost more than its pivots.

So the short ones are cut from a block of zeros. A block is freed with the last of its parts.
"""

import cython

from lpcli.numeric.arrays import codes, indices, reals

if not cython.compiled:
    from lpcli.numeric.arrays import Codes, Index, Indices, Reals

BLOCK = 8192  # entries: enough for all the arrays of a tiny model
SHORT = 1024  # a longer array is worth an allocation of its own


class Blocks:
    """What is left of the latest block of each type. No cut lets go of the GIL, so all threads can share them."""

    def __init__(self) -> None:
        self.reals: Reals = reals(0)
        self.indices: Indices = indices(0)
        self.codes: Codes = codes(0)


blocks = Blocks()


def real_view(size: Index, fill: float = 0.0) -> Reals:
    if size > SHORT:
        return reals(size, fill)
    if len(blocks.reals) <= size:
        blocks.reals = reals(BLOCK)
    part: Reals = blocks.reals[:size]
    blocks.reals = blocks.reals[size:]
    for k in range(size if fill else 0):
        part[k] = fill
    return part


def index_view(size: Index, fill: Index = 0) -> Indices:
    if size > SHORT:
        return indices(size, fill)
    if len(blocks.indices) <= size:
        blocks.indices = indices(BLOCK)
    part: Indices = blocks.indices[:size]
    blocks.indices = blocks.indices[size:]
    for k in range(size if fill else 0):
        part[k] = fill
    return part


def code_view(size: Index) -> Codes:
    if size > SHORT:
        return codes(size)
    if len(blocks.codes) <= size:
        blocks.codes = codes(BLOCK)
    part: Codes = blocks.codes[:size]
    blocks.codes = blocks.codes[size:]
    return part
