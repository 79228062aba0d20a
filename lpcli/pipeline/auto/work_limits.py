"""When the simplex method gives way to `pc`, and `pc` to it. All goes by counted work, and never by the clock.

Each method forecasts the work that it has yet to do, and stands back while the other's forecast is clearly less.
"""

import math
import time
from collections.abc import Callable

from lpcli.core.status import Abandoned
from lpcli.system.deadline import Deadline, SideDeadline

GRACE = 0.02  # of pc's forecast: until the simplex method has done that much work, its own forecasts mean little
MORE_TO_COME = 2.0  # times the work that it has done, at the least: the longer a run has lasted, the longer it will
SPARE_CORE = 2.0  # with a core of its own, it goes on until it expects this many times pc's work
CLEAR_LEAD = 0.35  # pc is not thought to finish within this share of its forecast
USUAL_END = 0.7  # but at about this share, and sooner if it has both cores for its second half
MOST_LEAD = 2.0  # nor is it kept waiting beyond so many times its first guess, as pdhg may get round a costly factor
PAUSE_SECONDS = 0.001  # between two readings of the other method's count


class WorkLimit(SideDeadline):
    """It adds a limit on work, `most_work`, to the solve's own deadline."""

    def __init__(self, outer: Deadline) -> None:
        super().__init__(outer)
        self.most_work, self.has_ended = math.inf, False

    @property
    def score(self) -> float:
        """The work that it stands for when two are compared."""
        return self.work

    def check(self) -> None:
        self.outer.check()
        if self.score > self.most_work:
            raise Abandoned("the other method has finished with less work")

    def call_off(self) -> None:
        self.most_work = -math.inf


class SimplexLimit(WorkLimit):
    """It ends the simplex method at a forecast that is too high."""

    wants_forecasts = True
    _forecast = 0.0

    def expect(self, work: float, is_rough: bool = False) -> None:
        self._forecast = work
        if self.is_outdone():
            raise Abandoned("pc expects to need less work")

    def is_outdone(self) -> bool:
        raise NotImplementedError

    @property
    def remaining(self) -> float:
        return max(self._forecast, MORE_TO_COME * self.work)

    def expects_over(self, other: float) -> bool:
        return self.work > GRACE * other and self.remaining > other


class ProbeLimit(SimplexLimit):
    """For a simplex method that goes first, on the same core. It is measured against a `guess` at pc's work, and
    only if it falls behind that does pc `plan` its factor, for a true forecast.
    """

    def __init__(self, outer: Deadline, guess: float, plan: Callable[[], float]) -> None:
        super().__init__(outer)
        self._guess, self._plan = guess, plan

    def spend(self, work: float) -> None:
        self.work += work
        self.outer.spend(work)

    def is_outdone(self) -> bool:
        return self.expects_over(self._guess) and self.expects_over(self._plan())


class RivalLimit(SimplexLimit):
    """For a simplex method that runs beside pc, whose limit is the `leader`."""

    def __init__(self, outer: Deadline, guess: float) -> None:
        super().__init__(outer)
        self.leader, self.is_waiting = LeaderLimit(outer, guess, self), False

    def is_outdone(self) -> bool:
        return self._trails(self.leader.guess) and self._trails(self._forecast_of_pc())

    def _trails(self, pc: float) -> bool:
        """Early forecasts are rough, and must be far behind. Later it goes on only if it expects to finish first."""
        is_late = self.work > CLEAR_LEAD * pc and self.work + self._forecast > USUAL_END * pc
        return is_late or self.expects_over(SPARE_CORE * pc)

    def _forecast_of_pc(self) -> float:
        """What pc expected when it had done as much work as the simplex method. That may take a wait."""
        leader, self.is_waiting = self.leader, True
        while not (leader.forecast or leader.work > self.work or leader.has_ended):
            time.sleep(PAUSE_SECONDS)
            self.check()
        self.is_waiting = False
        return leader.forecast[1] if leader.forecast and leader.forecast[0] <= self.work else math.inf


class LeaderLimit(WorkLimit):
    """For pc. `forecast` is its count of work at its first firm forecast, and the total that it then expected.

    A rival that finishes with less work than the `handicap` wins, whatever pc does. So pc rests while the rival expects
    to, and leaves it the cache and the interpreter. That changes when pc gets to a count, but never the winner.
    """

    def __init__(self, outer: Deadline, guess: float, rival: RivalLimit) -> None:
        super().__init__(outer)
        self.guess, self.handicap, self._rival = guess, CLEAR_LEAD * guess, rival
        self.forecast: tuple[float, float] | None = None

    @property
    def score(self) -> float:
        return max(self.work, self.handicap)

    def expect(self, work: float, is_rough: bool = False) -> None:
        if self.forecast is None:
            self.handicap = max(self.handicap, min(CLEAR_LEAD * (self.work + work), MOST_LEAD * self.guess))
            self.forecast = None if is_rough else (self.work, self.work + work)

    def check(self) -> None:
        rival = self._rival
        while not (rival.has_ended or rival.is_waiting) and rival.work + rival.remaining < self.handicap:
            super().check()
            time.sleep(PAUSE_SECONDS)
        super().check()
