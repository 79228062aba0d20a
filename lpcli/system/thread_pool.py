"""Share the blocks of a job among threads, from inside a kernel.

To hand work over through the interpreter takes about 0.1 ms. A thread pool does it in under a microsecond, as its
workers spin. Nobody ever waits for a worker to begin: a late one finds its blocks done by the others.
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
    """A job is cut into `blocks` parts, which may be done in any order and at the same time."""

    def __init__(self, blocks: Index) -> None:
        self.blocks: Index = blocks

    def run(self, thread: Index, block: Index) -> None:
        """Do one block. A thread does one at a time, so it can have scratch space of its own."""


class Sweep(BlockJob):
    """A parallel loop over some vectors. Its blocks, and so its rounding, do not depend on the number of threads."""

    def __init__(self, length: Index, pool: ThreadPool) -> None:
        self.pool = pool
        self.cover(length)

    def cover(self, length: Index) -> None:
        self.length, self.blocks = length, (length + STRETCH - 1) // STRETCH

    def go(self) -> None:
        with cython.nogil:
            self.pool.share(self)

    def run(self, thread: Index, block: Index) -> None:
        self.over(block, block * STRETCH, min(block * STRETCH + STRETCH, self.length))

    def over(self, block: Index, first: Index, end: Index) -> None:
        """The body of the loop, for first ≤ j < end."""


class ThreadPool:
    """Runs block jobs on `size` threads, of which the caller of `share` is number 0. The other threads, its workers,
    exist inside a `with` block, as far as there are `cores` for them: a number that may grow when other work ends.

    Each thread begins with the same range of blocks every time, which keeps their data in its cache, and then helps
    with the others' ranges.
    """

    def __init__(self, size: Index = 1, cores: Callable[[], int] | None = None) -> None:
        self.size: Index = size
        self.cores = cores
        self.unclaimed: Indices = indices(SPACING * size)  # of each thread's range
        self.unfinished: Indices = indices(SPACING)
        self.is_closed: Indices = indices(SPACING, True)
        self.workers: list[threading.Thread] = []

    def __enter__(self) -> ThreadPool:
        store(at(self.is_closed[0]), False)
        self.start_workers()
        return self

    def start_workers(self) -> None:
        """Start a worker for each core that has become free."""
        wanted = 1 if self.is_closed[0] else min(self.size, self.cores()) if self.cores else self.size
        for thread in range(1 + len(self.workers), wanted):
            worker = threading.Thread(target=self._serve, args=(thread,), name="lpcli", daemon=True)
            try:
                worker.start()
            except RuntimeError:  # the system has no more threads to give, and the others can do without
                break
            self.workers.append(worker)

    def __exit__(self, *_: object) -> None:
        store(at(self.is_closed[0]), True)
        while self.workers:
            self.workers.pop().join()

    def share(self, job: BlockJob) -> None:
        """Run the job on all threads, and return when every block is done."""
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

    def _serve(self, thread: Index) -> None:
        waited: Index = 0
        with cython.nogil:
            while not load(at(self.is_closed[0])):
                waited = 0 if self.work(thread) else wait(waited)

    def work(self, thread: Index) -> Index:
        """Claim and do blocks until none is left. Returns how many."""
        done: Index = 0
        for turn in range(self.size):
            owner: Index = (thread + turn) % self.size
            while (left := self.claim(owner)) >= 0:
                self.run(thread, owner, left)
                done += 1
        if done:
            add(at(self.unfinished[0]), -done)
        return done

    def claim(self, owner: Index) -> Index:
        """Take the next block of the owner's range. Returns how many are left after it; −1 or less for none."""
        counter = at(self.unclaimed[SPACING * owner])
        return add(counter, -1) if load(counter) > 0 else -1

    def run(self, thread: Index, owner: Index, left: Index) -> None:
        """Do a claimed block. The job is read only now: until that block is finished, no other can take its place."""
        end = self.first(cython.cast(BlockJob, self.job).blocks, owner + 1)
        cython.cast(BlockJob, self.job).run(thread, end - 1 - left)

    def first(self, blocks: Index, owner: Index) -> Index:
        return blocks * owner // self.size


def wait(waited: Index) -> Index:
    """Spin at first, and later nap. Returns the count for the next call."""
    if waited < SPINS:
        spin()
        return waited + 1
    nap()
    return waited
