"""Share the blocks of a job among threads, from inside a kernel.

To hand work over through the interpreter takes about 0.1 ms. A crew does it in under a microsecond, as its helpers wait
actively. Nobody ever waits for a helper to begin: one that is late finds its blocks done by the others.
"""

from __future__ import annotations

import threading
from collections.abc import Callable

import cython
from cython import address as at

from lpcli.numeric.arrays import indices

if not cython.compiled:
    from lpcli.numeric.arrays import Index, Indices
    from lpcli.system.atomic import add, load, nap, spin, store

SPACING = 32  # integers between two counters, so that they share no cache line
STRETCH = 8192  # entries in a block of a sweep: some microseconds of work, against 0.05 for claiming it
SPINS = 10_000  # before a waiting thread naps: some 0.2 ms, which is more than any block takes


class BlockJob:
    """Work in `blocks` parts, which may be done in any order and at the same time."""

    def __init__(self, blocks: Index) -> None:
        self.blocks: Index = blocks

    def run(self, member: Index, block: Index) -> None:
        """A member does one block at a time, so it can have scratch space of its own."""


class Sweep(BlockJob):
    """A loop over the entries of some vectors. Its blocks, and so its rounding, do not depend on the crew."""

    def __init__(self, length: Index, pool: ThreadPool) -> None:
        super().__init__((length + STRETCH - 1) // STRETCH)
        self.length, self.pool = length, pool

    def go(self) -> None:
        with cython.nogil:
            self.pool.share(self)

    def run(self, member: Index, block: Index) -> None:
        self.over(block, block * STRETCH, min(block * STRETCH + STRETCH, self.length))

    def over(self, block: Index, first: Index, end: Index) -> None:
        """The body of the loop, for first ≤ j < end."""


class ThreadPool:
    """The thread that calls `share` is member 0. The others are at hand inside a `with` block, as far as there are
    `cores` for them: a number that may grow, when some other work ends.

    Each member begins with the same range of blocks every time, which keeps their data in its cache, and then helps
    with the others' ranges.
    """

    def __init__(self, size: Index = 1, cores: Callable[[], int] | None = None) -> None:
        self.size: Index = size
        self.cores = cores
        self.unclaimed: Indices = indices(SPACING * size)  # of each member's range
        self.unfinished: Indices = indices(SPACING)
        self.is_dismissed: Indices = indices(SPACING, True)
        self.helpers: list[threading.Thread] = []

    def __enter__(self) -> ThreadPool:
        store(at(self.is_dismissed[0]), False)
        self.muster()
        return self

    def muster(self) -> None:
        """Start a helper for each core that has become free."""
        wanted = 1 if self.is_dismissed[0] else min(self.size, self.cores()) if self.cores else self.size
        for member in range(1 + len(self.helpers), wanted):
            helper = threading.Thread(target=self._serve, args=(member,), name="lpcli", daemon=True)
            try:
                helper.start()
            except RuntimeError:  # the system has no more threads to give, and the others can do without
                break
            self.helpers.append(helper)

    def __exit__(self, *_: object) -> None:
        store(at(self.is_dismissed[0]), True)
        while self.helpers:
            self.helpers.pop().join()

    def share(self, job: BlockJob) -> None:
        """Returns when every block is done."""
        self.job = cython.cast(cython.p_void, job)
        store(at(self.unfinished[0]), job.blocks)
        for owner in range(self.size):
            store(
                at(self.unclaimed[SPACING * owner]), self.first(job.blocks, owner + 1) - self.first(job.blocks, owner)
            )
        self.work(0)
        waited: Index = 0
        while load(at(self.unfinished[0])) > 0:
            waited = wait(waited)

    def _serve(self, member: Index) -> None:
        waited: Index = 0
        with cython.nogil:
            while not load(at(self.is_dismissed[0])):
                waited = 0 if self.work(member) else wait(waited)

    def work(self, member: Index) -> Index:
        """Claim and do blocks until none is left. Returns how many."""
        done: Index = 0
        for turn in range(self.size):
            owner: Index = (member + turn) % self.size
            while (left := self.claim(owner)) >= 0:
                self.run(member, owner, left)
                done += 1
        if done:
            add(at(self.unfinished[0]), -done)
        return done

    def claim(self, owner: Index) -> Index:
        """Take the next block of this member's range. Returns how many are left after it; −1 or less for none."""
        counter = at(self.unclaimed[SPACING * owner])
        return add(counter, -1) if load(counter) > 0 else -1

    def run(self, member: Index, owner: Index, left: Index) -> None:
        """The job is read only now: while a claimed block is unfinished, no other job can have taken its place."""
        end = self.first(cython.cast(BlockJob, self.job).blocks, owner + 1)
        cython.cast(BlockJob, self.job).run(member, end - 1 - left)

    def first(self, blocks: Index, owner: Index) -> Index:
        return blocks * owner // self.size


def wait(waited: Index) -> Index:
    """Spin at first, and later nap. Returns the count for the next call."""
    if waited < SPINS:
        spin()
        return waited + 1
    nap()
    return waited
