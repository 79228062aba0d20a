"""The two solvers as `pyomo.environ.SolverFactory` gives them."""

import sys
from collections.abc import Iterable
from typing import Any

from pyomo.contrib.solver.common.base import LegacySolverWrapper
from pyomo.core.base.block import BlockData

from lpcli.adapters.bridge import log_streams
from lpcli.adapters.pyomo.direct import LPCLI
from lpcli.adapters.pyomo.persistent import LPCLIPersistent
from lpcli.adapters.pyomo.results import imports
from lpcli.core.options import unknown

SUFFIXES = ("dual", "rc", "slack")


class _AsOlderSolvers(LegacySolverWrapper):
    """Adds the keywords of Pyomo's older solvers, which its own wrapper lacks or refuses, and frameworks pass."""

    advice = "Pass load_solutions=False to solve(), and check results.solver.termination_condition."

    def __init__(self, solver_io: str | None = None, **keywords: Any) -> None:
        """`solver_io` has no effect, as the model passes through memory."""
        super().__init__(**keywords)

    def warm_start_capable(self) -> bool:
        return True

    def solve(
        self,
        model: BlockData,
        tee: Any = False,
        load_solutions: bool | None = None,
        logfile: str | None = None,
        *arguments: Any,
        warmstart: bool = False,
        solver_io: str | None = None,
        suffixes: Iterable[str] | None = None,
        **keywords: Any,
    ) -> Any:
        """As with any solver, a suffix is loaded if the model declares it. `suffixes` can only confirm that."""
        if strangers := [name for name in suffixes or () if name not in SUFFIXES]:
            raise unknown("suffix", strangers[0], SUFFIXES)
        config = self.config
        settings = config.warmstart_discrete_vars, config.load_solutions
        config.warmstart_discrete_vars = warmstart or settings[0]
        loads = settings[1] if load_solutions is None else load_solutions
        try:
            with log_streams(sys.stdout if tee else None, logfile) as logs:
                return super().solve(model, tee if logfile is None else logs, loads, None, *arguments, **keywords)
        finally:
            config.warmstart_discrete_vars, config.load_solutions = settings

    def _solution_handler(
        self, load_solutions: bool, model: BlockData, results: Any, legacy: Any, solution: Any
    ) -> Any:
        """Results that are to be loaded later carry the slacks along."""
        legacy = super()._solution_handler(load_solutions, model, results, legacy, solution)
        if not load_solutions and len(legacy.solution) and imports(model, "slack"):
            for constraint, slack in results.solution_loader.get_slacks().items():
                solution.constraint.setdefault(solution.symbol_map.getSymbol(constraint), {})["Slack"] = slack
        return legacy


class LegacyLPCLI(_AsOlderSolvers, LPCLI):
    """What `SolverFactory("lpcli")` returns."""


class LegacyLPCLIPersistent(_AsOlderSolvers, LPCLIPersistent):
    """What `SolverFactory("lpcli_persistent")` returns."""
