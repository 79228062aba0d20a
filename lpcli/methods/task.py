"""What a method is given beside its problem. None of it is replaced while the method runs."""

import math
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from lpcli.core.answers import Answer, Ruling, Solution
from lpcli.core.options import Options
from lpcli.core.records import LazyPoint, Observer, Waypoint
from lpcli.linalg.saddle.plans import Plan
from lpcli.methods.monitor import Monitor
from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.arrays import Codes, Reals
from lpcli.system.deadline import Deadline


class AcceptanceTest(Protocol):
    """It judges a method's candidates by the user's model, and records nothing."""

    def ruling(self, answer: Answer) -> Ruling:
        """Whether the answer passes the check."""

    def ruling_on_direction(self, direction: Reals) -> Ruling:
        """Whether the objective falls without end in this direction, should there be a point to start from."""

    def in_model(self, x: Reals) -> Reals:
        """The values of the model's own variables."""


class AcceptAll:
    """The test for a problem that is only a step on the way: whatever its method ends with will do."""

    def ruling(self, answer: Answer) -> Ruling:
        return Ruling.YES

    def ruling_on_direction(self, direction: Reals) -> Ruling:
        return Ruling.YES

    def in_model(self, x: Reals) -> Reals:
        return x


@dataclass(eq=False)
class Analysis:
    """What `auto` has worked out for `pc` in advance: the standard form, and the plan of its factor."""

    plan: Plan
    form: StandardForm | None

    def take_form(self) -> StandardForm | None:
        """Hand it over, so that its memory is free once the method has ended."""
        form, self.form = self.form, None
        return form


@dataclass(eq=False)
class Task:
    """`basis` is where the simplex method starts. Unless the `optimum_is_final`, it is not reported and needs no check:
    a crossover follows, or only a proof that there is no optimum is wanted.

    `pdhg` raises `Abandoned` rather than do more work than the `budget`.
    """

    options: Options
    monitor: Monitor
    acceptance: AcceptanceTest = field(default_factory=AcceptAll)
    basis: Codes | None = None
    optimum_is_final: bool = True
    analysis: Analysis | None = None
    budget: float = math.inf

    @classmethod
    def unwatched(cls, deadline: Deadline, options: Options) -> "Task":
        """A task on the side, with no log and no check."""
        return cls(options, Monitor(deadline, Observer(), ExitStack(), 1.0, None))

    def ruling(self, answer: Answer) -> Ruling:
        """With a yes the method is done. It may also return an answer in doubt, or one that is refused although it
        has converged by its own measure: these go on to iterative refinement.
        """
        is_exempt = isinstance(answer, Solution) and not self.optimum_is_final
        return Ruling.YES if is_exempt else self.acceptance.ruling(answer)

    def iterate(self, read: Callable[[], Reals]) -> LazyPoint | None:
        """For a record: the point that `read` gives, if the observer wants it and it leads back to the model."""
        is_shown = self.monitor.shows_iterates and not isinstance(self.acceptance, AcceptAll)
        return LazyPoint(read, self.acceptance.in_model) if is_shown else None

    def trace(self, x: Reals, axes: Reals | None = None, basis: Codes | None = None) -> None:
        """Tell an observer that `wants_path` where the method is."""
        if axes is not None:
            axes = self.acceptance.in_model(np.ones(len(x)))[:, None] * axes
        self.monitor.observer.waypoint(Waypoint(self.acceptance.in_model(x), axes, basis))

    def number(self, parameter: str) -> float:
        """The value of one of the method's numeric parameters."""
        return float(self.options.set[parameter])
