"""The two solvers as `pyomo.environ.SolverFactory` gives them."""

from typing import Any

from pyomo.contrib.solver.common.base import LegacySolverWrapper
from pyomo.core.base.block import BlockData

from lpcli.adapters.pyomo.direct import LPCLI
from lpcli.adapters.pyomo.persistent import LPCLIPersistent


class _WithWarmStart(LegacySolverWrapper):
    """Adds the keyword `warmstart` of Pyomo's older solvers, which its own wrapper lacks."""

    def warm_start_capable(self) -> bool:
        return True

    def solve(self, model: BlockData, *arguments: Any, warmstart: bool = False, **keywords: Any) -> Any:
        setting = self.config.warmstart_discrete_vars
        self.config.warmstart_discrete_vars = warmstart or setting
        try:
            return super().solve(model, *arguments, **keywords)
        finally:
            self.config.warmstart_discrete_vars = setting


class LegacyLPCLI(_WithWarmStart, LPCLI):
    """What `SolverFactory("lpcli")` returns."""


class LegacyLPCLIPersistent(_WithWarmStart, LPCLIPersistent):
    """What `SolverFactory("lpcli_persistent")` returns."""
