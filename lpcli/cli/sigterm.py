"""SIGTERM, which time-outs and containers send, acts as Ctrl-C."""

import signal
from types import FrameType
from typing import Self


class SigtermHandler:
    """Within this context, the first SIGTERM goes to whatever handles Ctrl-C at that moment.

    Later ones do nothing: `timeout` sends two at once, and a second Ctrl-C would give up the result.
    """

    has_come = False

    def __enter__(self) -> Self:
        if signal.getsignal(signal.SIGTERM) != signal.SIG_IGN:
            _block_ignored_interrupts()
            signal.signal(signal.SIGTERM, self._pass_on)
        return self

    def __exit__(self, *_fault: object) -> None:
        """The program is about to end anyway, with the exit code of its result."""
        signal.signal(signal.SIGTERM, signal.SIG_IGN)

    def _pass_on(self, _number: int, frame: FrameType | None) -> None:
        if self.has_come:
            return
        self.has_come = True
        handler = signal.getsignal(signal.SIGINT)
        (handler if callable(handler) else signal.default_int_handler)(signal.SIGINT, frame)


def _block_ignored_interrupts() -> None:
    """A shell script starts a background job with Ctrl-C ignored. Blocked, it stays unheard but can have a handler."""
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN and hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        signal.signal(signal.SIGINT, signal.default_int_handler)
