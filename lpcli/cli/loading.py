"""Importing a command, and with it NumPy and the kernels, which is most of a small run's time."""

import gc
import math
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

from lpcli.system import memory

NUMPY_BYTES = 100e6  # of address space, for NumPy with its BLAS on one thread and the kernels


def import_undisturbed(name: str) -> ModuleType:
    if "numpy" not in sys.modules and memory.within_limits() < math.inf:
        os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each thread reserves 40 MB as the library loads
        memory.require_within_limits(NUMPY_BYTES, "starting")  # short of that, the library would end the process
    with _interrupt_postponed(), _collector_paused():
        return import_module(name)


@contextmanager
def _interrupt_postponed() -> Iterator[None]:
    """An extension module that is interrupted while it loads may raise `ImportError`, or lose the interrupt."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    usual = signal.signal(signal.SIGINT, lambda number, frame: received.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
    if received and callable(usual):
        usual(signal.SIGINT, None)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Imports make many objects and next to no garbage."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
