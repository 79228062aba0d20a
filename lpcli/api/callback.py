"""A user's function as the observer of a solve."""

from collections.abc import Callable

from lpcli.core.records import IterateStore, IterationRecord, Observer
from lpcli.core.status import STOPPED_BY_CALLBACK, Stop
from lpcli.system.deadline import Deadline


class CallbackObserver(Observer):
    """`Stop` acts as Ctrl-C does, on all threads of the solve. The function is not called again after it."""

    wants_every_iteration = wants_iterates = True

    def __init__(self, callback: Callable[[IterationRecord], object], deadline: Deadline) -> None:
        self._callback, self._deadline, self._store, self._has_stopped = callback, deadline, IterateStore(), False

    def iteration(self, record: IterationRecord) -> None:
        if self._has_stopped:
            return
        try:
            self._callback(record)
        except Stop:
            self._has_stopped = True
            self._deadline.interrupt(STOPPED_BY_CALLBACK)
        self._store.keep(record)
