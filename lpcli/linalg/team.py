"""Share a list of jobs among threads. The jobs are kernels, which release the GIL."""

import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack


class Team:
    """The calling thread is member 0. The others live until `resources` is closed."""

    def __init__(self, size: int = 1, resources: ExitStack | None = None) -> None:
        self.size = size
        if size > 1:
            from concurrent.futures import ThreadPoolExecutor

            self._pool = (resources or ExitStack()).enter_context(ThreadPoolExecutor(size - 1, "lpcli"))

    def share(self, jobs: Sequence[int], work: Callable[[int, int], None]) -> None:
        """Call work(member, job) for each job. Jobs are begun in order, and none after one has failed."""
        if self.size == 1:
            for job in jobs:
                work(0, job)
            return
        self._ended = {job: threading.Event() for job in jobs}
        waiting = iter(jobs)

        def serve(member: int) -> None:
            try:
                for job in waiting:
                    try:
                        work(member, job)
                    finally:
                        self._ended[job].set()
            except BaseException:
                list(waiting)
                raise

        others = [self._pool.submit(serve, member) for member in range(1, self.size)]
        serve(0)
        for other in others:
            other.result()

    def wait_for(self, job: int) -> None:
        """From within a job: wait until an earlier one has ended."""
        self._ended[job].wait()
