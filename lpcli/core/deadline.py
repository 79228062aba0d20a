"""The time limit and Ctrl-C.

A kernel never looks at the clock. It does a bounded slice of work and returns to Python, which calls
`Deadline.check`; that is also when the interpreter runs the signal handler.
"""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from lpcli.core.status import Status, Stopped

T = TypeVar("T")

POLL_SECONDS = 0.05  # how long a wait on foreign code goes without a check: prompt to a person, and free


class Deadline:
    def __init__(self, seconds: float | None = None) -> None:
        self.started = time.perf_counter()
        self._ends = math.inf if seconds is None else self.started + seconds
        self._interrupted = False
        self.work = 0.0

    def spend(self, work: float) -> None:
        """Count work, in about the nanoseconds that it takes: a clock that reads the same on every run."""
        self.work += work

    def expect(self, work: float) -> None:
        """Say how much more work the method is likely to need. Only a race listens."""

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def check(self) -> None:
        """Raise `Stopped` once the time is up or the user has pressed Ctrl-C."""
        if self._interrupted:
            raise Stopped(Status.INTERRUPTED, "interrupted")
        if time.perf_counter() >= self._ends:
            raise Stopped(Status.TIME_LIMIT, "the time limit was reached")

    def wait_for(self, task: Callable[[], T]) -> T:
        """Run foreign code that releases the GIL but cannot be sliced. If time runs out, it is left behind."""
        results: list[T] = []
        failures: list[Exception] = []

        def run() -> None:
            try:
                results.append(task())
            except Exception as failure:
                failures.append(failure)

        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        while thread.is_alive():
            thread.join(POLL_SECONDS)
            self.check()
        if failures:
            raise failures[0]
        return results[0]

    @contextmanager
    def catching_interrupts(self) -> Iterator[None]:
        """Let the first Ctrl-C stop the solve at its next check; a second one raises as usual.

        A program that has its own handler keeps it.
        """
        in_main_thread = threading.current_thread() is threading.main_thread()
        if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return
        signal.signal(signal.SIGINT, self._interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _interrupt(self, _number: int, _frame: object) -> None:
        if self._interrupted:
            raise KeyboardInterrupt
        self._interrupted = True
