"""The changes of bounds since the root, in order, so that they can be undone and explained."""

import cython

from lpcli.numeric.arrays import resized

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.storage import index_view, real_view


class BoundTrail:
    """Change t raised the bound of `literal[t]` from `before[t]`, for `reason[t]`.

    `latest[k]` is the last change of literal k, and `previous[t]` the one before t of the same literal; or −1.
    """

    def __init__(self, literals: Index) -> None:
        self.size: Index = 0
        self.literal: Indices = index_view(literals + 1)
        self.reason: Indices = index_view(literals + 1)
        self.previous: Indices = index_view(literals + 1)
        self.before: Reals = real_view(literals + 1)
        self.latest: Indices = index_view(literals, -1)

    def push(self, literal: Index, before: float, reason: Index) -> None:
        t = self.size
        if t == len(self.literal):
            with cython.gil:
                self.grow()
        self.literal[t], self.before[t], self.reason[t] = literal, before, reason
        self.previous[t], self.latest[literal] = self.latest[literal], t
        self.size += 1

    def pop(self) -> Index:
        """Returns the change, which can be read until the next `push`."""
        self.size -= 1
        self.latest[self.literal[self.size]] = self.previous[self.size]
        return self.size

    def grow(self) -> None:
        size = 2 * self.size
        self.literal, self.reason = resized(self.literal, size), resized(self.reason, size)
        self.previous, self.before = resized(self.previous, size), resized(self.before, size)
