"""What a solve reports while it runs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from lpcli.numeric.arrays import Codes, Reals

FULL_ITERATIONS = 100  # of a stage, each of which has its row in the log: the practical interior methods need no more
STORED_BYTES = 1 << 25  # thousands of iterates of a model to study by, and little beside the memory of a large one
NEGLIGIBLE = 1e-80  # the sparse solves keep 1e-100 in place of a zero, and its multiples stay below this


def clean_zero(number: float) -> float:
    """The number, or a plain 0 for −0 and for what only stands in for zero."""
    return 0.0 if abs(number) < NEGLIGIBLE else number


class LazyPoint:
    """The point of an iteration. `read` gives it in the method's variables, and `in_model` carries that back."""

    def __init__(self, read: Callable[[], Reals], in_model: Callable[[Reals], Reals]) -> None:
        self._source: tuple[Callable[[], Reals], Callable[[Reals], Reals]] | None = read, in_model
        self._values: Reals | None = None

    def values(self) -> Reals | None:
        if self._source is not None:
            read, in_model = self._source
            self._values, self._source = np.array(in_model(read())), None
        return self._values

    def outlast(self, has_room: bool) -> int:
        """Before the method moves on: keep a copy of its point, or else forget it. Returns the bytes taken."""
        if self._source is None or not has_room:
            self._source = None
            return 0
        copy = np.array(self._source[0]())
        self._source = (lambda: copy), self._source[1]
        return copy.nbytes


class _WithIterate:
    """The iterate is no field of a record, so that a record can be compared, pickled and listed without it."""

    __slots__ = ("_iterate",)

    @property
    def iterate(self) -> LazyPoint | None:
        return getattr(self, "_iterate", None)

    @property
    def x(self) -> Reals | None:
        """The iterate in the model's own variables, worked out on demand; or None if the stage has none to show."""
        return self.iterate.values() if self.iterate else None

    def showing(self, iterate: LazyPoint | None) -> Self:
        object.__setattr__(self, "_iterate", iterate)
        return self


@dataclass(frozen=True, slots=True)
class IterationRecord(_WithIterate):
    """One iteration. Objectives are in the model's own sense and units; residuals and gap are relative.

    `quantities` holds the method's own figures, such as `mu`, and reads as `record["mu"]`.
    """

    stage: str
    iteration: int
    seconds: float
    objective: float
    dual_objective: float
    primal_residual: float
    dual_residual: float
    gap: float
    quantities: dict[str, float | str] = field(default_factory=dict)

    def as_dict(self) -> dict[str, float | str]:
        """The line that `--log` writes."""
        return {
            "stage": self.stage,
            "iteration": self.iteration,
            "seconds": self.seconds,
            "objective": self.objective,
            "dual_objective": self.dual_objective,
            "primal_residual": self.primal_residual,
            "dual_residual": self.dual_residual,
            "gap": self.gap,
            **self.quantities,
        }

    def __getitem__(self, key: str) -> float | str:
        return self.as_dict()[key]


class IterateStore:
    """Lets the first records of a solve show their iterates later too, until these take `STORED_BYTES`."""

    def __init__(self) -> None:
        self._bytes = 0

    def keep(self, record: IterationRecord) -> None:
        if record.iterate:
            self._bytes += record.iterate.outlast(self._bytes < STORED_BYTES)


@dataclass(frozen=True, eq=False)
class Pivot:
    """A simplex iteration, for a tableau: the basis before it (`states.py`), and the variables that enter and leave.

    Variables are numbered columns first, then rows. `kind` is "primal" or "dual"; or "final", with no variables.
    """

    kind: str
    phase: int
    basis: Codes
    entering: int | None
    leaving: int | None


@dataclass(frozen=True, eq=False)
class Waypoint:
    """Where a method is, in the model's own variables. The ellipsoid method adds {x + axes · ξ : ‖ξ‖ ≤ 1}.

    Phase 1 of the dual simplex adds its `basis`, since its x obeys artificial bounds.
    """

    x: Reals
    axes: Reals | None = None
    basis: Codes | None = None


class Observer:
    """Follows a solve. This one ignores everything; a display overrides what it shows."""

    wants_every_iteration = False  # otherwise a method with very cheap iterations reports the first, then only some
    wants_iterates = False  # with each record; it then passes each record to an `IterateStore`
    wants_pivots = False
    wants_path = False

    @property
    def listens(self) -> bool:
        """Whether iteration records are worth computing."""
        return type(self).iteration is not Observer.iteration

    @property
    def wants_details(self) -> bool:
        return type(self).detail is not Observer.detail

    def stage(self, name: str) -> None:
        """A stage begins."""

    def note(self, text: str) -> None:
        """A sentence that belongs in the ordinary log, such as what presolve removed."""

    def detail(self, text: str) -> None:
        """A sentence for the verbose log."""

    def warning(self, text: str) -> None:
        """Something the user must not miss. It is also in the result's `warnings`."""

    def iteration(self, record: IterationRecord) -> None:
        """An iteration has ended. Iteration 0 is the starting point."""

    def pivot(self, pivot: Pivot) -> None:
        """Only if `wants_pivots`, and with presolve off, since it numbers the variables of the method's problem."""

    def waypoint(self, waypoint: Waypoint) -> None:
        """Only if `wants_path`, which needs presolve off: a point of the reduced problem has other variables."""
