"""The time limit and Ctrl-C.

A kernel never looks at the clock. It does a bounded slice of work and returns to Python, which calls
`Deadline.check`; that is also when the interpreter runs the signal handler.
"""

import itertools
import math
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from lpcli.core.status import Status, Stopped

T = TypeVar("T")

POLL_SECONDS = 0.05  # how long a wait on foreign code goes without a check: prompt to a person, and free
SLICE_OF_WORK = 2e7  # nanoseconds of counted work between two checks, for the same reasons
ITEMS_PER_CHECK = 1000  # of a loop in Python, which takes microseconds for each
SIGINT = int(signal.SIGINT)
# The functions that `signal` wraps. Its own try to make an enum of each handler, for a sixth of a short solve.
_signals = getattr(signal, "_signal", signal)


class Deadline:
    wants_forecasts = False  # whether anyone listens to `expect`

    def __init__(self, seconds: float | None = None) -> None:
        self.started = time.perf_counter()
        self._ends = math.inf if seconds is None else self.started + seconds
        self._interruption = ""  # its cause, once there is one
        self.work = 0.0

    def spend(self, work: float) -> None:
        """Count work, in about the nanoseconds that it takes: a clock that reads the same on every run."""
        self.work += work

    def expect(self, work: float, is_rough: bool = False) -> None:
        """Say how much more work the method is likely to need, for `auto` to decide by. After a rough forecast, a
        better one will follow.
        """

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def check(self) -> None:
        """Raise `Stopped` once the time is up or the user has pressed Ctrl-C."""
        if self._interruption:
            raise Stopped(Status.INTERRUPTED, self._interruption)
        if time.perf_counter() >= self._ends:
            raise Stopped(Status.TIME_LIMIT, "the time limit was reached")

    def interrupt(self, cause: str) -> None:
        """Have the next check stop the solve, as Ctrl-C does."""
        self._interruption = cause

    def paced(self, items: Iterable[T]) -> Iterator[T]:
        """The items of a long loop in Python, with a `check` now and then."""
        rest = iter(items)
        while batch := list(itertools.islice(rest, ITEMS_PER_CHECK)):
            self.check()
            yield from batch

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

    def catching_interrupts(self) -> "_Catching":
        """Let the first Ctrl-C stop the solve at its next check; a second one raises as usual.

        A program that has its own handler keeps it.
        """
        return _Catching(self._on_ctrl_c)

    def _on_ctrl_c(self, _number: int, _frame: object) -> None:
        if self._interruption:
            raise KeyboardInterrupt
        self.interrupt("interrupted")


class SideDeadline(Deadline):
    """It ends with the `outer` one, and counts its own work: another thread's would differ from run to run."""

    def __init__(self, outer: Deadline) -> None:
        super().__init__()
        self.outer, self.started = outer, outer.started

    def check(self) -> None:
        self.outer.check()


class _Catching:
    def __init__(self, handler: Callable[[int, object], None]) -> None:
        self._handler, self._is_installed = handler, False

    def __enter__(self) -> None:
        in_main_thread = threading.get_ident() == threading.main_thread().ident
        if in_main_thread and _signals.getsignal(SIGINT) is signal.default_int_handler:
            _signals.signal(SIGINT, self._handler)
            self._is_installed = True

    def __exit__(self, *_: object) -> None:
        if self._is_installed:
            _signals.signal(SIGINT, signal.default_int_handler)
