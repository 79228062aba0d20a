"""The item of greatest merit, when few merits change between two questions."""

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view

BLOCK_BITS = 7  # blocks of 128: about the square root of the sizes at which a full scan would begin to show


class Ranking:
    """Each block of items has a bound on its merits. It is attained unless the block's `leader` has since fallen."""

    def __init__(self, size: Index) -> None:
        self.size = size
        self.merit: Reals = real_view(size + 1)
        self.block_bound: Reals = real_view((size >> BLOCK_BITS) + 1)
        self.leader: Indices = index_view((size >> BLOCK_BITS) + 1)

    def set(self, item: Index, merit: float) -> None:
        self.merit[item] = merit
        block = item >> BLOCK_BITS
        if merit > self.block_bound[block]:
            self.block_bound[block], self.leader[block] = merit, item

    def best(self) -> Index:
        """The item of greatest positive merit, or −1."""
        best: Index = -1
        greatest: float = 0.0
        for block in range(len(self.block_bound)):
            if self.block_bound[block] > greatest:
                if self.merit[self.leader[block]] != self.block_bound[block]:
                    self.rescan(block)
                if self.block_bound[block] > greatest:
                    best, greatest = self.leader[block], self.block_bound[block]
        return best

    def rescan(self, block: Index) -> None:
        leader: Index = block << BLOCK_BITS
        greatest: float = 0.0
        for item in range(leader, min(leader + (1 << BLOCK_BITS), self.size)):
            if self.merit[item] > greatest:
                leader, greatest = item, self.merit[item]
        self.block_bound[block], self.leader[block] = greatest, leader
