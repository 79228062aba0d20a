"""The deadlines of the two methods in a concurrent solve. They decide by counted work, and never by the clock."""

import math
import time

from lpcli.core.status import Abandoned
from lpcli.system.deadline import Deadline, SideDeadline

GRACE = 0.05  # of the leader's forecast: until the rival has done that much work, its own forecasts mean little
PAUSE_SECONDS = 0.002  # between two readings of a leader that lags


class WorkLimit(SideDeadline):
    """It adds a limit on work, `most_work`, to the solve's own deadline."""

    wants_forecasts = True

    def __init__(self, outer: Deadline) -> None:
        super().__init__(outer)
        self.most_work, self.has_ended = math.inf, False

    def check(self) -> None:
        self.outer.check()
        if self.work > self.most_work:
            raise Abandoned("the other method has finished with less work")

    def call_off(self) -> None:
        self.most_work = -math.inf


class LeaderLimit(WorkLimit):
    """`forecast` is the count of work at its method's first forecast, and the total that it then expected."""

    forecast: tuple[float, float] | None = None

    def expect(self, work: float) -> None:
        self.forecast = self.forecast or (self.work, self.work + work)


class RivalLimit(WorkLimit):
    """It also ends its method once that expects to need more work than the leader."""

    def __init__(self, outer: Deadline, leader: LeaderLimit) -> None:
        super().__init__(outer)
        self._leader = leader

    def expect(self, work: float) -> None:
        total = self._leader_total()
        if self.work > GRACE * total and self.work + work > total:
            raise Abandoned("the other method expects to need less work")

    def _leader_total(self) -> float:
        """What the leader expected when it had done as much work as the rival. That may take a wait."""
        leader = self._leader
        while not (leader.forecast or leader.work > self.work or leader.has_ended):
            time.sleep(PAUSE_SECONDS)
            self.check()
        return leader.forecast[1] if leader.forecast and leader.forecast[0] <= self.work else math.inf
