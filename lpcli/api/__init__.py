"""The public functions and `Solver`. The command line, batches and the adapters enter here too."""

from lpcli.api.functions import explain, solve, verify
from lpcli.api.request import KEYWORDS
from lpcli.pipeline.integer_parameters import INTEGER_PARAMETERS

__all__ = ["INTEGER_PARAMETERS", "KEYWORDS", "explain", "solve", "verify"]
