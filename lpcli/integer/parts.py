"""Which parts of branch and cut are switched on, and what each has found and cost."""

import time
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from lpcli.system import costs


@dataclass
class Tally:
    calls: int = 0
    found: int = 0
    seconds: float = 0.0


class Parts:
    """The seconds are only for the log. No choice rests on them."""

    def __init__(self, settings: Mapping[str, float | str]) -> None:
        self.settings = settings
        self.tallies: defaultdict[str, Tally] = defaultdict(Tally)

    def is_on(self, name: str) -> bool:
        return bool(self.settings[name])

    def without(self, *names: str) -> "Parts":
        """For a search on the side, with tallies of its own."""
        return Parts({**self.settings, **dict.fromkeys(names, 0)})

    @contextmanager
    def timed(self, name: str) -> Iterator[Tally]:
        tally, started = self.tallies[name], time.perf_counter()
        try:
            yield tally
        finally:
            tally.calls += 1
            tally.seconds += time.perf_counter() - started

    def count(self, name: str, calls: int, found: int, entries: float) -> None:
        """For a part inside a kernel, whose seconds are those that its work predicts."""
        tally = self.tallies[name]
        tally.calls, tally.found = tally.calls + calls, tally.found + found
        tally.seconds += 1e-9 * costs.SIMPLEX_KERNELS.of(entries=entries)

    def lines(self) -> Iterator[str]:
        for name, tally in self.tallies.items():
            yield f"{name:<18}{tally.calls:>10,} calls{tally.found:>10,} found{tally.seconds:>9.2f} s"
