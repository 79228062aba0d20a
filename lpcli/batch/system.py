"""What a batch needs of the operating system. Any system can import this package, but only POSIX can run it."""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from lpcli.core.errors import OptionError

# Ctrl-C and a time-out send these to a whole process group. They are for the command, which then ends its workers.
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def require_posix() -> None:
    """Workers inherit descriptors and a signal mask, and the results file is locked."""
    if os.name != "posix" or find_spec("fcntl") is None or not hasattr(signal, "pthread_sigmask"):
        raise OptionError(
            "a batch needs a POSIX system, such as Linux or macOS: on Windows use WSL, or 'lpcli solve' for each model"
        )


@contextmanager
def stop_signals_blocked() -> Iterator[None]:
    """A process that is started in here has them blocked from its first instruction on."""
    usual = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, usual)
