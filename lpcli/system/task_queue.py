"""A task queue, which runs Python functions on the threads of a pool. Their kernels release the GIL."""

import threading
from collections.abc import Callable, Sequence

import cython

if not cython.compiled:
    from lpcli.numeric.arrays import Index
    from lpcli.system.thread_pool import BlockJob, ThreadPool


class TaskQueue(BlockJob):
    """Hands out numbered jobs in order. Each thread of the pool takes the next one until none is left."""

    def __init__(self, pool: ThreadPool) -> None:
        super().__init__(pool.size)
        self.pool, self.size = pool, pool.size

    def share(self, jobs: Sequence[int], work: Callable[[int, int], None]) -> None:
        """Call work(thread, job) for each job. Jobs are begun in order, and none after one has failed."""
        if self.size == 1:
            for job in jobs:
                work(0, job)
            return
        self.pool.start_workers()
        self.ended = {job: threading.Event() for job in jobs}
        self.waiting = iter(jobs)
        self.work: Callable[[int, int], None] | None = work
        self.faults: list[BaseException] = []
        with cython.nogil:
            self.pool.share(self)
        self.work = None  # it refers to the owner of this queue
        if self.faults:
            raise self.faults.pop(0)

    def wait_for(self, job: int) -> None:
        """Make the calling job wait until an earlier one has ended."""
        self.ended[job].wait()

    def run(self, thread: Index, block: Index) -> None:
        with cython.gil:
            self._serve(thread)

    def _serve(self, thread: int) -> None:
        assert self.work is not None
        for job in self.waiting:
            try:
                self.work(thread, job)
            except BaseException as fault:
                self.faults.append(fault)
                list(self.waiting)
            finally:
                self.ended[job].set()
