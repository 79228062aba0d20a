"""Starting again with more room, for the methods whose start is a guess at the size of the optimum."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from lpcli.core.records import Observer


@dataclass(frozen=True)
class Restarts:
    """Each start is `enlargement` times larger than the last. After `most_starts` the guess is so large that rounding
    would hide the optimum, and the model itself is the likelier cause.
    """

    enlargement: float = 1000.0
    most_starts: int = 4

    def sizes(self, first: float, observer: Observer, reason: Callable[[float], str]) -> Iterator[float]:
        """The size of each start. Asking for another one logs the `reason` for that size."""
        size = first
        yield size
        for _ in range(self.most_starts - 1):
            size *= self.enlargement
            observer.note(reason(size))
            yield size
