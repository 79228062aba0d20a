"""Importing a command, and with it NumPy and the kernels, which is most of a small run's time."""

import gc
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType


def import_undisturbed(name: str) -> ModuleType:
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
    if received:
        signal.raise_signal(signal.SIGINT)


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
