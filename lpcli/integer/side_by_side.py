"""Jobs that run at the same time, each on a thread. They share nothing that changes, so their results repeat."""

from collections.abc import Callable, Sequence

import numpy as np

from lpcli.methods.monitor import Monitor
from lpcli.system.task_queue import TaskQueue

MOST_THREADS = 8  # more trees would wait for each other at their meetings

SideJob = Callable[[], object]


class SideBySide:
    """Its threads begin with the first jobs that need them, and end with the monitor's stage."""

    def __init__(self, monitor: Monitor, threads: int) -> None:
        self.threads, self._monitor = min(threads, MOST_THREADS), monitor
        self._queue: TaskQueue | None = None

    def run(self, jobs: Sequence[SideJob]) -> None:
        if len(jobs) == 1:
            jobs[0]()
            return
        self._queue = self._queue or TaskQueue(self._monitor.pool(self.threads))
        self._queue.share(range(len(jobs)), lambda _, k: _quietly(jobs[k]))


def _quietly(job: SideJob) -> None:
    """NumPy's error state belongs to a thread."""
    with np.errstate(all="ignore"):
        job()
