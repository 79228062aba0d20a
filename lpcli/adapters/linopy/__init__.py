"""`solve(model)` for linopy and `optimize(network)` for PyPSA, since linopy has no registry of solvers."""

from lpcli.adapters.linopy.conflicts import Conflict, Member
from lpcli.adapters.linopy.networks import optimize
from lpcli.adapters.linopy.solving import Termination, solve

__all__ = ["Conflict", "Member", "Termination", "optimize", "solve"]
