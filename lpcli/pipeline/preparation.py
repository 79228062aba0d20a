"""The steps between the model and the method: presolve, scaling, and the removal of dependent rows."""

from lpcli.core.answers import Answer, Farkas, Transformation
from lpcli.core.problem import Problem
from lpcli.methods.task import Task
from lpcli.presolve.dependent_rows import DependentRows
from lpcli.presolve.reduction import Reduction
from lpcli.presolve.scaling import Scaling


class Preparation:
    """`problem` is what the method gets. `farkas`, if set, is presolve's proof that it is infeasible."""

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

    def presolve(self, task: Task) -> None:
        """Scaling comes in between: the rules then see the user's exact numbers, and the rank test balanced ones."""
        reduction = Reduction(self.problem, task.deadline)
        self._take(reduction)
        removed, self.farkas = reduction.removed(), reduction.farkas
        if self.farkas is None:
            rounding_scales = reduction.rounding_scales * (self.scale().row if task.options.scale else 1.0)
            dependent = DependentRows(self.problem, rounding_scales, task.deadline)
            self._take(dependent)
            self.farkas = dependent.farkas
            if dependent.removed:
                removed["dependent rows"] = dependent.removed
            if not dependent.complete:
                task.observer.note("Presolve gave up the search for dependent rows: the elimination fills in too much")
        A = self.problem.A
        task.observer.note(f"Presolve removed {_counted(removed) or 'nothing'}")
        if removed:
            task.observer.note(
                f"Presolve left {_counted({'rows': A.rows, 'columns': A.columns, 'nonzeros': A.nonzeros})}"
            )

    def _take(self, step: Transformation) -> None:
        self._steps.append(step)
        self.problem = step.problem


def _counted(counts: dict[str, int]) -> str:
    return ", ".join(
        f"{count:,} {plural.removesuffix('s') if count == 1 else plural}" for plural, count in counts.items()
    )
