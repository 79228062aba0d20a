"""The public functions and `Solver`. The command line, batches and the adapters enter here too."""

from lpcli.api.functions import explain, solve, verify
from lpcli.api.request import KEYWORDS

__all__ = ["KEYWORDS", "explain", "solve", "verify"]
