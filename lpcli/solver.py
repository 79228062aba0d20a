"""The name under which release 0.2.0 pickled a `Solver`."""

from lpcli.api.solver import Solver

__all__ = ["Solver"]
