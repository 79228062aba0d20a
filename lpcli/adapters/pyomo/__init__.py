"""lpcli for Pyomo. Importing this package registers "lpcli" and "lpcli_persistent" with both of Pyomo's factories."""

from pyomo.contrib.solver.common.factory import SolverFactory

from lpcli.adapters.pyomo.direct import LPCLI
from lpcli.adapters.pyomo.legacy import LegacyLPCLI, LegacyLPCLIPersistent
from lpcli.adapters.pyomo.persistent import LPCLIPersistent

__all__ = ["LPCLI", "LPCLIPersistent"]

SolverFactory.register("lpcli", doc="The lpcli solver for linear and integer programs")(LPCLI, LegacyLPCLI)
SolverFactory.register("lpcli_persistent", doc="lpcli, going on from the last basis")(
    LPCLIPersistent, LegacyLPCLIPersistent
)
