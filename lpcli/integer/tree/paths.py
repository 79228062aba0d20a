"""The decisions that lead to each node, as a tree of steps in which nodes share what their paths have in common."""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, reals, resized

if not cython.compiled:
    from lpcli.integer.domain.domain import Domain
    from lpcli.numeric.arrays import Flag, Index, Indices, Reals

FIRST_CAPACITY = 256


class Paths:
    """Step s raises the bound of `literal[s]` to `value[s]`, after `parent[s]`. Step 0 is the root.

    A step lives while it has `holders`: later steps, open nodes, or the domain, which stands `here`. The domain has
    taken the first `applied` steps of the `route`, and `mark[k]` is the size of its trail before step k of those.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.parent: Indices = indices(1)
        self.literal: Indices = indices(1)
        self.depth: Indices = indices(1)
        self.holders: Indices = indices(1, 2)
        self.route: Indices = indices(1)
        self.mark: Indices = indices(1)
        self.value: Reals = reals(1)
        self.here: Index = 0
        self.applied: Index = 0
        self.has_failed: Flag = False  # whether the next step has been begun, and has left no point
        self.vacant: Index = 0  # the vacant steps are a list through `parent`, which ends at 0

    def extend(self, parent: Index, literal: Index, value: float) -> Index:
        """A new step, which the caller holds."""
        if self.vacant == 0:
            with cython.gil:
                self.grow()
        step = self.vacant
        self.vacant = self.parent[step]
        self.parent[step], self.literal[step], self.value[step] = parent, literal, value
        self.depth[step], self.holders[step] = self.depth[parent] + 1, 1
        self.hold(parent)
        return step

    def hold(self, step: Index) -> None:
        self.holders[step] += 1

    def release(self, step: Index) -> None:
        self.holders[step] -= 1
        while self.holders[step] == 0:
            parent = self.parent[step]
            self.parent[step], self.vacant = self.vacant, step
            step = parent
            self.holders[step] -= 1

    def go_to(self, step: Index) -> Flag:
        """Undo the domain to where the two paths part, and go down the new one. Returns False if it has no point."""
        common = step
        while self.depth[common] > self.applied or (common != 0 and self.route[self.depth[common] - 1] != common):
            self.route[self.depth[common] - 1] = common
            common = self.parent[common]
        self.back_to(self.depth[common])
        self.hold(step)
        self.release(self.here)
        self.here = step
        while self.applied < self.depth[step]:
            self.mark[self.applied] = self.domain.trail.size
            if not self.domain.decide(self.literal[self.route[self.applied]], self.value[self.route[self.applied]]):
                self.has_failed = True
                return False
            self.applied += 1
        return True

    def go_on(self, literal: Index, value: float) -> Flag:
        """Take one more step from here."""
        step = self.extend(self.here, literal, value)
        has_points = self.go_to(step)
        self.release(step)
        return has_points

    def back_to(self, depth: Index) -> None:
        if depth < self.applied or self.has_failed:
            self.domain.undo(self.mark[depth])
            self.applied, self.has_failed = depth, False

    def decisions(self, step: Index) -> list[tuple[int, float]]:
        """Each literal with its bound, from the root down."""
        steps = []
        while step != 0:
            steps.append((self.literal[step], self.value[step]))
            step = self.parent[step]
        return steps[::-1]

    def grow(self) -> None:
        first = len(self.parent)
        size = max(2 * first, FIRST_CAPACITY)
        self.parent = np.concatenate((self.parent, np.arange(first + 1, size + 1) % size)).astype(np.int32)
        self.literal, self.value = resized(self.literal, size), resized(self.value, size)
        self.depth, self.holders = resized(self.depth, size), resized(self.holders, size)
        self.route, self.mark = resized(self.route, size), resized(self.mark, size)
        self.vacant = first
