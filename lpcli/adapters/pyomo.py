"""`SolverFactory("lpcli")` for Pyomo. Importing this module registers the name, with both of Pyomo's factories."""

import datetime
import io
import re
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.solver.common.base import Availability, SolverBase
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import NoSolutionSolutionLoader, SolutionLoader
from pyomo.contrib.solver.common.util import IncompatibleModelError, NoFeasibleSolutionError, NoOptimalSolutionError
from pyomo.core import Block, Constraint, Objective, Suffix, maximize
from pyomo.core.base.block import BlockData
from pyomo.core.base.component import ActiveComponent
from pyomo.core.expr import identify_variables
from pyomo.core.staleflag import StaleFlagManager
from pyomo.repn import generate_standard_repn

from lpcli.adapters.bridge import Bridge, given, has_feasible_answer
from lpcli.adapters.builder import Builder, Terms
from lpcli.core.arrays import Reals
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.version import VERSION

__all__ = ["LPCLI"]

_BRIDGE = Bridge(IncompatibleModelError, "options={'relax': True}")
_CONDITIONS = {
    Status.OPTIMAL: TerminationCondition.convergenceCriteriaSatisfied,
    Status.INFEASIBLE: TerminationCondition.provenInfeasible,
    Status.UNBOUNDED: TerminationCondition.unbounded,
    Status.TIME_LIMIT: TerminationCondition.maxTimeLimit,
    Status.ITERATION_LIMIT: TerminationCondition.iterationLimit,
    Status.NUMERICAL_FAILURE: TerminationCondition.error,
}


class LPCLI(SolverBase):
    """The solver options are the keywords of `lpcli.solve`."""

    def available(self) -> Availability:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return tuple(map(int, re.findall(r"\d+", VERSION)[:3]))

    def solve(self, model: BlockData, **keywords: Any) -> Results:
        started, clock = datetime.datetime.now(datetime.UTC), time.perf_counter()
        config = self.config(value=keywords, preserve_implicit=True)
        options = given(time_limit=config.time_limit, threads=config.threads) | config.solver_options.value()
        timer, log = config.timer or HierarchicalTimer(), io.StringIO()
        StaleFlagManager.mark_all_as_stale()
        with _timed(timer, "translate"):
            translation = _Translation(model)
        with _timed(timer, "solve"):
            result = _BRIDGE.solve(translation.model, options, [log, *config.tee])
        results = _results(translation, result, has_feasible_answer(result))
        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, log.getvalue()
        results.timing_info.start_timestamp, results.timing_info.timer = started, timer
        results.timing_info.wall_time = time.perf_counter() - clock
        if config.raise_exception_on_nonoptimal_result and result.status != Status.OPTIMAL:
            raise NoOptimalSolutionError(f"lpcli ended as {result.status}. {NoOptimalSolutionError.default_message}")
        if config.load_solutions:
            if results.solution_status == SolutionStatus.noSolution:
                raise NoFeasibleSolutionError(
                    f"lpcli ended as {result.status}, with no solution to load. "
                    "Pass load_solutions=False to get the termination condition in place of this error"
                )
            results.solution_loader.load_solution()
        return results


class _Translation:
    """The active part of a Pyomo model. Its columns are the variables that this part mentions."""

    def __init__(self, block: BlockData) -> None:
        _refuse_other_components(block)
        self.block, self.builder = block, Builder()
        self.constraints = list(block.component_data_objects(Constraint, active=True))
        for constraint in self.constraints:
            lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
            terms, constant = self._linear(body, constraint)
            self.builder.add_row(terms, lower, upper, constant)
        match list(block.component_data_objects(Objective, active=True)):
            case []:
                self.model = self.builder.model((), 0.0, "min")
            case [objective]:
                terms, constant = self._linear(objective.expr, objective)
                self.model = self.builder.model(terms, constant, "max" if objective.sense == maximize else "min")
            case several:
                raise IncompatibleModelError(f"lpcli takes one objective, but {len(several)} are active")

    def _linear(self, expression: Any, owner: Any) -> tuple[Terms, float]:
        form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise IncompatibleModelError(f"{owner.name} is not linear, and lpcli solves only linear programs")
        for variable in identify_variables(expression):  # the form omits those that are fixed or multiplied by zero
            if variable in self.builder:
                continue
            if variable.fixed:
                self.builder.add_column(variable, variable.value, variable.value, integer=False)
            else:
                self.builder.add_column(variable, variable.lb, variable.ub, not variable.is_continuous())
        return zip(form.linear_vars, form.linear_coefs, strict=True), form.constant


class _Loader(SolutionLoader):
    def __init__(self, translation: _Translation, result: Result) -> None:
        self._pyomo_model = translation.block
        self._variables, self._constraints = translation.builder.variables, translation.constraints
        self._result = result

    def get_number_of_solutions(self) -> int:
        return 1

    def get_vars(self, vars_to_load: Sequence[Any] | None = None) -> ComponentMap:
        return _by_component(self._variables, self._result.x, vars_to_load)

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> ComponentMap:
        return _by_component(self._variables, self._result.reduced_costs, vars_to_load)

    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> dict[Any, float]:
        return dict(_by_component(self._constraints, self._result.duals, cons_to_load).items())


@contextmanager
def _timed(timer: HierarchicalTimer, name: str) -> Iterator[None]:
    timer.start(name)
    try:
        yield
    finally:
        timer.stop(name)


def _refuse_other_components(block: object) -> None:
    """Special ordered sets, disjunctions and logical constraints must not be dropped in silence."""
    if not isinstance(block, BlockData):
        raise IncompatibleModelError(f"lpcli takes a ConcreteModel or a Block, not {type(block).__name__}")
    if not block.parent_component().is_constructed():
        raise IncompatibleModelError("the model is abstract: solve what its create_instance() returns")
    for kind in block.collect_ctypes(active=True) - {Block, Constraint, Objective, Suffix}:
        if issubclass(kind, ActiveComponent):
            raise IncompatibleModelError(f"the model has an active {kind.__name__}; lpcli solves only linear programs")


def _results(translation: _Translation, result: Result, found: bool) -> Results:
    results = Results()
    results.termination_condition = _CONDITIONS[result.status]
    results.extra_info.iteration_count = result.iterations
    if not found:
        results.solution_loader = NoSolutionSolutionLoader(translation.block, f"lpcli ended as {result.status}")
        return results
    optimal = result.status == Status.OPTIMAL
    results.solution_loader = _Loader(translation, result)
    results.solution_status = SolutionStatus.optimal if optimal else SolutionStatus.feasible
    results.incumbent_objective = result.objective
    results.objective_bound = result.objective if optimal else None
    return results


def _by_component(components: list[Any], vector: Reals | None, wanted: Sequence[Any] | None) -> ComponentMap:
    assert vector is not None
    every = ComponentMap(zip(components, (vector + 0.0).tolist(), strict=True))  # + 0.0 clears the sign of −0
    return every if wanted is None else ComponentMap((item, every[item]) for item in wanted if item in every)


SolverFactory.register("lpcli", doc="The lpcli solver for linear programs")(LPCLI)
