"""What a solve reports while it runs."""

from dataclasses import dataclass, field

from lpcli.numeric.arrays import Codes, Reals

FULL_ITERATIONS = 100  # of a stage, each of which has its row in the log: the practical interior methods need no more
NEGLIGIBLE = 1e-80  # the sparse solves keep 1e-100 in place of a zero, and its multiples stay below this


def clean_zero(number: float) -> float:
    """The number, or a plain 0 for −0 and for what only stands in for zero."""
    return 0.0 if abs(number) < NEGLIGIBLE else number


@dataclass(frozen=True, slots=True)
class IterationRecord:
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
