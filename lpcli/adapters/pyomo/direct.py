"""The solver that translates its model anew for each solve."""

import datetime
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from typing import Any

from pyomo.common.config import Bool, ConfigValue
from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.solver.common.base import Availability, SolverBase
from pyomo.contrib.solver.common.config import BranchAndBoundConfig, SolverConfig
from pyomo.contrib.solver.common.results import Results, SolutionStatus
from pyomo.contrib.solver.common.util import IncompatibleModelError, NoFeasibleSolutionError, NoOptimalSolutionError
from pyomo.core.base.block import BlockData
from pyomo.core.staleflag import StaleFlagManager

from lpcli.adapters.bridge import Bridge, given
from lpcli.adapters.pyomo.results import results_of
from lpcli.adapters.pyomo.translation import Translation, require_linear_program
from lpcli.adapters.search import asks_for_relaxation, with_start_by_position
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.core.version import VERSION
from lpcli.views.text_log import heading, summary

_BRIDGE = Bridge(IncompatibleModelError, "options={'relax': True}")


def new_config() -> BranchAndBoundConfig:
    config = BranchAndBoundConfig()
    summary = "If True, an integer search starts from the present values of the integer variables."
    config.declare("warmstart_discrete_vars", ConfigValue(default=False, domain=Bool, description=summary))
    return config


class LPCLI(SolverBase):
    """The solver options are the keywords of `lpcli.solve`."""

    CONFIG = new_config()
    advice = "Pass load_solutions=False to solve(), and check results.termination_condition."

    def available(self) -> Availability:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return tuple(map(int, re.findall(r"\d+", VERSION)[:3]))

    def solve(self, model: BlockData, **keywords: Any) -> Results:
        started, clock = datetime.datetime.now(datetime.UTC), time.perf_counter()
        config = self.config(value=keywords, preserve_implicit=True)
        timer, log = config.timer or HierarchicalTimer(), StringIO()
        StaleFlagManager.mark_all_as_stale()
        with _timed(timer, "translate"):
            require_linear_program(model)
            translation = self._translate(model, config)
            solver = translation.mirror.solver()
            options = _options(config, translation)
        with _timed(timer, "solve"):
            result = _BRIDGE.solve(solver, options, [log, *config.tee] if config.tee else [])
        results = results_of(result, translation)
        results.solver_name, results.solver_version, results.solver_config = self.name, self.version(), config
        results.solver_log = log.getvalue() or "\n".join([heading(result.model), *summary(result), ""])
        results.timing_info.start_timestamp, results.timing_info.timer = started, timer
        results.timing_info.wall_time = time.perf_counter() - clock
        _load_or_raise(result, results, config, self.advice)
        return results

    def _translate(self, model: BlockData, config: SolverConfig) -> Translation:
        return Translation.of(model)


def _options(config: BranchAndBoundConfig, translation: Translation) -> dict[str, Any]:
    options = given(time_limit=config.time_limit, threads=config.threads, rel_gap=config.rel_gap)
    options |= config.solver_options.value()
    if translation.with_gaps and not asks_for_relaxation(options):
        variable = next(iter(translation.with_gaps.values()))
        _BRIDGE.refuse(f"the domain of {variable.name} is neither an interval nor the whole numbers in one")
    if config.warmstart_discrete_vars:
        options.setdefault("start", translation.integer_values())
    return with_start_by_position(options, (variable.name for variable in translation.columns()))


def _load_or_raise(result: Result, results: Results, config: SolverConfig, advice: str) -> None:
    if config.raise_exception_on_nonoptimal_result and result.status != Status.OPTIMAL:
        raise NoOptimalSolutionError(f"lpcli ended as {result.status}. {NoOptimalSolutionError.default_message}")
    if not config.load_solutions:
        return
    if results.solution_status == SolutionStatus.noSolution:
        raise NoFeasibleSolutionError(f"lpcli ended as {result.status}, with no solution to load. {advice}")
    results.solution_loader.load_solution()


@contextmanager
def _timed(timer: HierarchicalTimer, name: str) -> Iterator[None]:
    timer.start(name)
    try:
        yield
    finally:
        timer.stop(name)
