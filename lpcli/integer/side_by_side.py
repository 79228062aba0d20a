"""Jobs that run at the same time, each on a thread. They share nothing that changes, so their results repeat."""

import threading
from collections.abc import Callable, Sequence

import numpy as np

from lpcli.methods.monitor import Monitor
from lpcli.system.deadline import POLL_SECONDS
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
        ended = [threading.Event() for _ in jobs]
        self._queue.share(range(len(jobs) + self.threads), lambda _, k: _run_or_wait(jobs, ended, k))


def _run_or_wait(jobs: Sequence[SideJob], ended: list[threading.Event], k: int) -> None:
    """A thread that finds no job left waits in the interpreter, since only there can the main one handle Ctrl-C."""
    if k >= len(jobs):
        for event in ended:
            while not event.wait(POLL_SECONDS):
                pass
        return
    try:
        with np.errstate(all="ignore"):  # which belongs to a thread
            jobs[k]()
    finally:
        ended[k].set()
