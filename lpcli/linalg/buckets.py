"""Items filed under small whole-number keys, with insertion and removal in constant time."""

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices
    from lpcli.numeric.storage import index_view


class Buckets:
    """One doubly linked list per key: `first[key]`, then `following[item]`, until −1."""

    def __init__(self, items: Index, largest_key: Index) -> None:
        self.first: Indices = index_view(largest_key + 1, -1)
        self.following: Indices = index_view(items)
        self.preceding: Indices = index_view(items)
        self.key: Indices = index_view(items, -1)

    def insert(self, item: Index, key: Index) -> None:
        after = self.first[key]
        self.following[item] = after
        self.preceding[item] = -1
        if after >= 0:
            self.preceding[after] = item
        self.first[key] = item
        self.key[item] = key

    def remove(self, item: Index) -> None:
        """Take the item out, if it is in."""
        if self.key[item] < 0:
            return
        before, after = self.preceding[item], self.following[item]
        if before >= 0:
            self.following[before] = after
        else:
            self.first[self.key[item]] = after
        if after >= 0:
            self.preceding[after] = before
        self.key[item] = -1
