"""Share BLAS, whose number of threads and whose memory belong to the whole process."""

import math
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from ctypes import CDLL, c_void_p
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from lpcli.linalg.blas_library import BUFFER_BYTES, blas_routines
from lpcli.linalg.blas_threads import ThreadCount, count_of_caller, count_of_process
from lpcli.system import memory


def use_blas(threads: int, until: ExitStack, callers: int = 1) -> None:
    """Hold BLAS to this many threads, ready for so many `callers` at once. Raises `MemoryError` if it has no room."""
    libraries = _libraries()
    if memory.within_limits() < math.inf:
        threads = 1  # each further one would want a buffer
        _claim_buffers(callers)
    for count in filter(None, map(count_of_caller, libraries)):
        until.enter_context(_held_on_this_thread(count, threads))
    until.enter_context(_THREAD_LIMIT.held(list(map(count_of_process, libraries)), threads))


@contextmanager
def _held_on_this_thread(count: ThreadCount, threads: int) -> Iterator[None]:
    """A solve may end on another thread than one of its attempts ran on. That thread's own number is left alone."""
    usual, caller = count.get(), threading.current_thread()
    count.set(threads)
    try:
        yield
    finally:
        if threading.current_thread() is caller:
            count.set(usual)


class _ThreadLimit:
    """Solves on several threads end in any order. The least of their limits holds, and the last one out restores."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._limits: list[int] = []
        self._usual: list[int] = []

    @contextmanager
    def held(self, counts: list[ThreadCount], threads: int) -> Iterator[None]:
        with self._lock:
            if not self._limits:
                self._usual = [count.get() for count in counts]
            self._limits.append(threads)
            self._apply(counts)
        try:
            yield
        finally:
            with self._lock:
                self._limits.remove(threads)
                self._apply(counts)

    def _apply(self, counts: list[ThreadCount]) -> None:
        for count, usual in zip(counts, self._usual, strict=True):
            count.set(min(self._limits, default=usual))


_THREAD_LIMIT = _ThreadLimit()


@cache
def _libraries() -> list[Any]:
    """NumPy's and SciPy's, as threadpoolctl finds them."""
    blas_routines()  # the controller sees only the libraries that are loaded
    return list(import_module("threadpoolctl").ThreadpoolController().select(user_api="blas").lib_controllers)


@cache
def _claim_buffers(callers: int) -> None:
    """OpenBLAS takes a buffer for a caller when it first needs one, and keeps it. If it cannot have one, it tries for
    ever or ends the process. So have it take them now, when a lack of room can still be reported.
    """
    for library in _libraries():
        if hasattr(library.dynlib, "blas_memory_alloc"):
            _claim_from_allocator(library.dynlib, callers)
        elif library.internal_api == "openblas":  # NumPy's hides its allocator from 2.6 on, but any LU takes a buffer
            memory.require_within_limits(BUFFER_BYTES, "BLAS")
            np.linalg.inv(np.eye(2))


def _claim_from_allocator(library: CDLL, callers: int) -> None:
    library.blas_memory_alloc.restype = c_void_p
    with ExitStack() as claimed:
        for _ in range(callers):
            memory.require_within_limits(BUFFER_BYTES, "BLAS")
            claimed.callback(library.blas_memory_free, c_void_p(library.blas_memory_alloc(0)))
