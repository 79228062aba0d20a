"""A binary heap of numbered items, any of which can be removed."""

import cython

from lpcli.numeric.arrays import indices, offsets, reals, resized

if not cython.compiled:
    from lpcli.numeric.arrays import Flag, Index, Indices, Offset, Offsets, Reals


class Heap:
    """The top is the item of least `key`, and among those the one of least `tie`."""

    def __init__(self) -> None:
        self.size: Index = 0
        self.item: Indices = indices(0)
        self.place: Indices = indices(0)
        self.key: Reals = reals(0)
        self.tie: Offsets = offsets(0)

    def resize(self, capacity: Index) -> None:
        """Make room for the items below this number."""
        self.item, self.place = resized(self.item, capacity), resized(self.place, capacity)
        self.key, self.tie = resized(self.key, capacity), resized(self.tie, capacity)

    def top(self) -> Index:
        item: Index = self.item[0]
        return item

    def push(self, item: Index, key: float, tie: Offset) -> None:
        self.key[item], self.tie[item] = key, tie
        self.size += 1
        self.settle(item, self.size - 1)

    def remove(self, item: Index) -> None:
        self.size -= 1
        if self.place[item] < self.size:
            self.settle(self.item[self.size], self.place[item])

    def precedes(self, item: Index, other: Index) -> Flag:
        is_first: Flag = self.key[item] < self.key[other]
        return is_first or (self.key[item] == self.key[other] and self.tie[item] < self.tie[other])

    def settle(self, item: Index, place: Index) -> None:
        """Put the item into this vacant place, or as far up or down from it as it belongs."""
        while place > 0 and self.precedes(item, self.item[(place - 1) // 2]):
            self.put(self.item[(place - 1) // 2], place)
            place = (place - 1) // 2
        while 2 * place + 1 < self.size:
            child: Index = 2 * place + 1
            child += child + 1 < self.size and self.precedes(self.item[child + 1], self.item[child])
            if not self.precedes(self.item[child], item):
                break
            self.put(self.item[child], place)
            place = child
        self.put(item, place)

    def put(self, item: Index, place: Index) -> None:
        self.item[place], self.place[item] = item, place
