"""From a `Result` to Pyomo's results."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
from pyomo.common.collections import ComponentMap
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import NoSolutionSolutionLoader, SolutionLoader
from pyomo.contrib.solver.common.util import NoDualsError, NoReducedCostsError, NoSolutionError
from pyomo.core import Suffix

from lpcli.adapters.bridge import has_feasible_answer
from lpcli.adapters.pyomo.translation import Translation
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.numeric.arrays import Reals

_CONDITIONS = {
    Status.OPTIMAL: TerminationCondition.convergenceCriteriaSatisfied,
    Status.INFEASIBLE: TerminationCondition.provenInfeasible,
    Status.UNBOUNDED: TerminationCondition.unbounded,
    Status.TIME_LIMIT: TerminationCondition.maxTimeLimit,
    Status.ITERATION_LIMIT: TerminationCondition.iterationLimit,
    Status.INTERRUPTED: TerminationCondition.interrupted,
    Status.NUMERICAL_FAILURE: TerminationCondition.error,
}


def results_of(result: Result, translation: Translation) -> Results:
    results = Results()
    results.termination_condition = _CONDITIONS[result.status]
    results.extra_info.iteration_count = result.iterations
    if result.nodes is not None:
        results.extra_info.mip_node_count = result.nodes
        results.objective_bound = result.bound if translation.has_objective else None
    if not has_feasible_answer(result):
        message = f"lpcli ended as {result.status}. {NoSolutionError.default_message}"
        results.solution_loader = _NoSolution(translation.block, message)
        return results
    is_optimal = result.status == Status.OPTIMAL
    results.solution_loader = _Loader(translation, result)
    results.solution_status = SolutionStatus.optimal if is_optimal else SolutionStatus.feasible
    if translation.has_objective:
        results.incumbent_objective = result.objective
        results.objective_bound = result.objective if is_optimal and result.nodes is None else result.bound
    return results


def imports(block: Any, name: str) -> bool:
    """Whether the model has a suffix of this name for a solver to fill."""
    suffix = block.component(name)
    return isinstance(suffix, Suffix) and suffix.import_enabled()


class _Loader(SolutionLoader):
    """It stays valid when the model is changed or solved again."""

    def __init__(self, translation: Translation, result: Result) -> None:
        self._pyomo_model, self._result = translation.block, result
        variables = list(translation.columns())
        self._variables, self._is_fixed = _Components(variables), [variable.fixed for variable in variables]
        self._constraints = _Components(list(translation.mirror.rows.positions))

    def get_number_of_solutions(self) -> int:
        return 1

    def get_vars(self, vars_to_load: Sequence[Any] | None = None) -> ComponentMap:
        return self._variables.values(self._result.x, vars_to_load)

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> ComponentMap:
        """To Pyomo a fixed variable is a constant, which has none."""
        costs = self._result.reduced_costs
        assert costs is not None
        return self._variables.values(np.where(self._is_fixed, 0.0, costs), vars_to_load)

    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> Mapping[Any, float]:
        return dict(self._constraints.values(self._result.duals, cons_to_load).items())

    def get_slacks(self, cons_to_load: Sequence[Any] | None = None) -> Mapping[Any, float]:
        """The nearer limit less the activity, as Pyomo's older solvers have it."""
        model, activities = self._result.model, self._result.activities
        assert activities is not None
        below, above = model.row_lower - activities, model.row_upper - activities
        return dict(self._constraints.values(np.where(-below < above, below, above), cons_to_load).items())

    def load_import_suffixes(self) -> None:
        super().load_import_suffixes()
        if imports(self._pyomo_model, "slack"):
            self._pyomo_model.slack.clear()
            self._pyomo_model.slack.update(self.get_slacks())


class _Components:
    """The variables or the constraints of a solve, in the order of its result's vectors."""

    def __init__(self, components: list[Any]) -> None:
        self._components = components

    def values(self, vector: Reals | None, wanted: Sequence[Any] | None) -> ComponentMap:
        """The entries of those that are wanted, or of all. Adding 0.0 clears the sign of −0."""
        assert vector is not None
        if wanted is None:
            return ComponentMap(zip(self._components, (vector + 0.0).tolist(), strict=True))
        places = self._positions
        return ComponentMap((item, vector.item(places[id(item)]) + 0.0) for item in wanted if id(item) in places)

    @cached_property
    def _positions(self) -> dict[int, int]:
        return {id(component): k for k, component in enumerate(self._components)}


class _NoDuals(NoDualsError, NoSolutionError):
    """Pyomo's standard error, which code that catches `NoSolutionError` catches too."""


class _NoReducedCosts(NoReducedCostsError, NoSolutionError):
    """Pyomo's standard error for reduced costs, which is a `NoSolutionError` too."""


class _NoSolution(NoSolutionSolutionLoader):
    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> NoReturn:
        raise _NoDuals

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> NoReturn:
        raise _NoReducedCosts
