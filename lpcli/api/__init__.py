"""The public functions and `Solver`. The command line, batches and the adapters enter here too."""

from lpcli.api.functions import solve, verify
from lpcli.api.questions import diff, explain, repair, sweep
from lpcli.api.request import KEYWORDS
from lpcli.pipeline.integer_parameters import INTEGER_PARAMETERS

__all__ = ["INTEGER_PARAMETERS", "KEYWORDS", "diff", "explain", "repair", "solve", "sweep", "verify"]
