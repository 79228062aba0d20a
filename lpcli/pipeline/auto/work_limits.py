"""The deadlines of the two sides of a race. All that they decide depends on counted work, and none on the clock."""

import math
import time

from lpcli.system.deadline import Deadline

GRACE = 0.05  # of the leader's forecast: until a trial has done that much work, its own forecasts mean little
PAUSE_SECONDS = 0.002  # between two looks at a leader that lags


class Outrun(Exception):
    """The rival has finished with less work."""


class Hopeless(Exception):
    """The rival will most likely do so."""


class Lane(Deadline):
    """The solve's own deadline, and a limit on work."""

    def __init__(self, outer: Deadline) -> None:
        super().__init__()
        self.outer, self.started, self.most_work = outer, outer.started, math.inf
        self.has_ended = False

    def check(self) -> None:
        self.outer.check()
        if self.work > self.most_work:
            raise Outrun

    def call_off(self) -> None:
        self.most_work = -math.inf


class LeadingLane(Lane):
    """`forecast` is the count of work at its method's first forecast, and the total that it then expected."""

    forecast: tuple[float, float] | None = None

    def expect(self, work: float) -> None:
        self.forecast = self.forecast or (self.work, self.work + work)


class TrialLane(Lane):
    def __init__(self, outer: Deadline, leader: LeadingLane) -> None:
        super().__init__(outer)
        self._leader = leader

    def expect(self, work: float) -> None:
        total = self._leader_total()
        if self.work > GRACE * total and self.work + work > total:
            raise Hopeless

    def _leader_total(self) -> float:
        """What the leader expected when it had done as much work as this lane. That may take a wait."""
        leader = self._leader
        while not (leader.forecast or leader.work > self.work or leader.has_ended):
            time.sleep(PAUSE_SECONDS)
            self.check()
        return leader.forecast[1] if leader.forecast and leader.forecast[0] <= self.work else math.inf
