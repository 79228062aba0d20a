"""The public functions and `Solver`. The command line, batches and the adapters enter here too."""

from lpcli.api.functions import KEYWORDS, explain, solve, verify

__all__ = ["KEYWORDS", "explain", "solve", "verify"]
