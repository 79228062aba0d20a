"""The steps between the model and the method: presolve, scaling, folding, and the removal of dependent rows."""

from collections.abc import Callable, Iterator

from lpcli.core.answers import Answer, Farkas, Solution, Transformation
from lpcli.core.problem import Problem
from lpcli.core.states import BASIC
from lpcli.core.wording import counted
from lpcli.methods.scaling import Scaling
from lpcli.numeric.arrays import Reals, codes, identity, reals
from lpcli.presolve.dependent_rows import DependentRows
from lpcli.presolve.folding import Folding
from lpcli.presolve.reduction import Reduction
from lpcli.system.deadline import Deadline

GAVE_UP = "Presolve gave up the search for dependent rows: the elimination fills in too much"


class Preparation:
    """`problem` is what the method gets. `farkas`, if set, is presolve's proof that it is infeasible.

    After `presolve`, `kept_rows` are those of `reduction.problem` that depend on no others. If `fold` finds the problem
    symmetric, `folded` is a preparation that goes on from this one: it folds, and presolves what that gives.
    """

    def __init__(self, original: Problem, earlier_steps: list[Transformation] | None = None) -> None:
        self.problem, self._earlier_steps = original, earlier_steps or []
        self.folded: Preparation | None = None
        self.farkas: Farkas | None = None
        self._steps: list[Transformation] = []
        self._rounding_scales: Reals | None = None  # from the rules until the search for dependent rows

    def restore(self, answer: Answer) -> Answer:
        """The answer to the model."""
        return _restored(answer, self._earlier_steps + self._steps)

    def undo(self, answer: Answer) -> Answer:
        """The answer to the problem that this preparation began with."""
        return _restored(answer, self._steps)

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
        if self.farkas is not None or self._rounding_scales is None:
            return
        dependent, self._rounding_scales = DependentRows(self.problem, self._rounding_scales, deadline), None
        self._take(dependent)
        self.farkas, self.kept_rows, self.gave_up = dependent.farkas, dependent.rows, not dependent.complete
        if dependent.removed:
            self.removed["dependent rows"] = dependent.removed

    def with_independent_rows(self, deadline: Deadline, note: Callable[[str], None]) -> "Preparation":
        """A preparation that goes on from this one, if the search for dependent rows has been put off."""
        if self.folded or self._rounding_scales is None:
            return self
        further = Preparation(self.problem, self._earlier_steps + self._steps)
        further.removed, further._rounding_scales = {}, self._rounding_scales
        further.remove_dependent_rows(deadline)
        if further.gave_up or further.removed:
            note(GAVE_UP if further.gave_up else f"Presolve also removed {_listed(further.removed)}")
        return further

    def fold(self, deadline: Deadline, scale: bool) -> None:
        if self.farkas is None and (folding := Folding.of(self.problem, deadline)):
            self.folded = Preparation(self.problem, self._earlier_steps + self._steps)
            self.folded._take(folding)
            self.folded.presolve(deadline, scale)

    def own_answer(self, with_basis: bool) -> Answer | None:
        """What presolve has found by itself, if it leaves nothing for a method to do."""
        A = self.problem.A
        if self.farkas is not None or A.columns > 0:
            return self.farkas
        return Solution(reals(0), reals(A.rows), codes(A.rows, BASIC) if with_basis else None)

    def size(self) -> str:
        A = self.problem.A
        return _listed({"rows": A.rows, "columns": A.columns, "nonzeros": A.nonzeros})

    def notes(self) -> Iterator[str]:
        """What presolve did, for the log."""
        if not self.reduction.is_complete:
            yield "Presolve stopped early: its reductions cost more than they could save"
        if self.gave_up:
            yield GAVE_UP
        yield f"Presolve removed {_listed(self.removed) or 'nothing'}"
        if self.removed:
            yield f"Presolve left {self.size()}"
        if self.folded:
            yield f"The problem is symmetric. Folding it left {self.folded.size()}"

    def _take(self, step: Transformation) -> None:
        self._steps.append(step)
        self.problem = step.problem


def _restored(answer: Answer, steps: list[Transformation]) -> Answer:
    for step in reversed(steps):
        answer = step.restore(answer)
    return answer


def _listed(counts: dict[str, int]) -> str:
    return ", ".join(counted(count, plural.removesuffix("s")) for plural, count in counts.items())
