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

    if not cython.compiled:  # each kernel inlines these, so their bodies are in `buckets.pxd`

        def insert(self, item: Index, key: Index) -> None:
            raise NotImplementedError

        def remove(self, item: Index) -> None:
            """Take the item out, if it is in."""
            raise NotImplementedError
