"""lpcli for linopy and PyPSA: under its name after `register()`, or through `solve` and `optimize`."""

from lpcli.adapters.linopy.conflicts import Conflict, Member
from lpcli.adapters.linopy.networks import optimize
from lpcli.adapters.linopy.registration import register
from lpcli.adapters.linopy.solving import Termination, solve

__all__ = ["Conflict", "Member", "Termination", "optimize", "register", "solve"]
