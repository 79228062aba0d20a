"""The steps between the model and the method: presolve, scaling, and the removal of dependent rows."""

from collections.abc import Iterator

from lpcli.core.answers import Answer, Farkas, Transformation
from lpcli.core.arrays import identity
from lpcli.core.deadline import Deadline
from lpcli.core.problem import Problem
from lpcli.core.wording import counted
from lpcli.presolve.dependent_rows import DependentRows
from lpcli.presolve.reduction import Reduction
from lpcli.presolve.scaling import Scaling


class Preparation:
    """`problem` is what the method gets. `farkas`, if set, is presolve's proof that it is infeasible.

    After `presolve`, `kept_rows` are those of `reduction.problem` that depend on no others.
    """

    def __init__(self, original: Problem) -> None:
        self.problem = original
        self.farkas: Farkas | None = None
        self._steps: list[Transformation] = []

    def restore(self, answer: Answer) -> Answer:
        for step in reversed(self._steps):
            answer = step.restore(answer)
        return answer

    def scale(self) -> Scaling:
        scaling = Scaling(self.problem)
        self._take(scaling)
        return scaling

    def presolve(self, deadline: Deadline, scale: bool = True) -> None:
        """Scaling comes in between: the rules then see the user's exact numbers, and the rank test balanced ones."""
        self.reduce(deadline, scale)
        self.remove_dependent_rows(deadline)

    def reduce(self, deadline: Deadline, scale: bool) -> None:
        self.reduction = reduction = Reduction(self.problem, deadline)
        self._take(reduction)
        self.removed, self.farkas = reduction.removed(), reduction.farkas
        self.kept_rows, self.gave_up = identity(self.problem.A.rows), False
        self._rounding_scales = reduction.rounding_scales * (self.scale().row if scale and not self.farkas else 1.0)

    def remove_dependent_rows(self, deadline: Deadline) -> None:
        if self.farkas is not None:
            return
        dependent = DependentRows(self.problem, self._rounding_scales, deadline)
        self._take(dependent)
        self.farkas, self.kept_rows, self.gave_up = dependent.farkas, dependent.rows, not dependent.complete
        if dependent.removed:
            self.removed["dependent rows"] = dependent.removed

    def notes(self) -> Iterator[str]:
        """What presolve did, for the log."""
        A = self.problem.A
        if self.gave_up:
            yield "Presolve gave up the search for dependent rows: the elimination fills in too much"
        yield f"Presolve removed {_listed(self.removed) or 'nothing'}"
        if self.removed:
            yield f"Presolve left {_listed({'rows': A.rows, 'columns': A.columns, 'nonzeros': A.nonzeros})}"

    def _take(self, step: Transformation) -> None:
        self._steps.append(step)
        self.problem = step.problem


def _listed(counts: dict[str, int]) -> str:
    return ", ".join(counted(count, plural.removesuffix("s")) for plural, count in counts.items())
