"""For tests that raise a real SIGINT."""

import signal
from contextlib import contextmanager


@contextmanager
def usual_interrupt_handler():
    """A suite started in the background inherits an ignored SIGINT."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, inherited)
