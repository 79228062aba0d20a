"""What a search works with, beside its program."""

from typing import NamedTuple

from lpcli.core.options import Options
from lpcli.integer.incumbent import Incumbent
from lpcli.integer.parts import Parts
from lpcli.integer.progress import SearchLog
from lpcli.methods.monitor import Monitor
from lpcli.methods.task import Task
from lpcli.system import costs
from lpcli.system.deadline import Deadline

NANOSECONDS_PER_ENTRY = costs.SIMPLEX_KERNELS.of(entries=1)
ENDLESS = 2**50  # nodes or iterations: a limit that is never reached, and that a double holds exactly
SET_UP_WORK = 2e6  # what a search costs in the interpreter, however small its program


class Setting(NamedTuple):
    """A search on the side has no `log`, and gives the points that it finds under the name of its `source`."""

    options: Options
    monitor: Monitor
    incumbent: Incumbent
    parts: Parts
    log: SearchLog | None = None
    source: str | None = None

    @property
    def deadline(self) -> Deadline:
        return self.monitor.deadline

    @property
    def work(self) -> float:
        """So far, in entries visited."""
        return self.deadline.work / NANOSECONDS_PER_ENTRY

    @property
    def most_nodes(self) -> float:
        return ENDLESS if self.options.max_nodes is None else min(self.options.max_nodes, ENDLESS)

    def spend(self, entries: float) -> None:
        self.deadline.spend(NANOSECONDS_PER_ENTRY * entries)

    def simplex_task(self) -> Task:
        """Unchecked and unlogged."""
        return Task.unwatched(self.deadline, Options(seed=self.options.seed))
