"""GLPK with its defaults, as the program `glpsol`.

Its own clock ticks in 100 ms. So a solve's time is that of the whole process, less that of a process which only reads
the model.
"""

import re
import subprocess
import tempfile
from pathlib import Path

import lpcli
from benchmarks.processes import timed
from benchmarks.solvers import Limits, Run

READINGS = 2  # the faster is subtracted, since a busy machine only adds
RESOLUTION = 0.001  # seconds; the difference of two processes shows nothing shorter

# Patterns of the log, in which the last match counts.
STATUSES = {
    "optimal": "^OPTIMAL .*SOLUTION FOUND",
    "infeasible": "HAS NO PRIMAL FEASIBLE SOLUTION",
    "unbounded": "HAS UNBOUNDED .*SOLUTION|HAS NO DUAL FEASIBLE SOLUTION",
}
OBJECTIVE = r"(?:obj|^Objective value) = +(\S+)"
ITERATIONS = r"(\d+): obj ="


class Glpk:
    name = "GLPK"

    def run(self, model: lpcli.Model, limits: Limits) -> Run:
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch, "model.mps")
            lpcli.write(_plain(model), file)
            command = ["glpsol", "--freemps", str(file)]
            reading = min(timed([*command, "--check"])[0] for _ in range(READINGS))
            try:
                seconds, log = timed(command, timeout=reading + limits.seconds)
            except subprocess.TimeoutExpired:
                return Run("time_limit", None, 0, limits.seconds)
            except ChildProcessError:
                return Run("crashed", None, 0, limits.seconds)
        status = next((status for status, pattern in STATUSES.items() if _last(pattern, log)), "failed")
        minimum = _last(OBJECTIVE, log)
        objective = None if minimum is None else model.sign * float(minimum) + model.constant
        return Run(status, objective, int(_last(ITERATIONS, log) or 0), max(RESOLUTION, seconds - reading))


def _plain(model: lpcli.Model) -> lpcli.Model:
    """Without what readers of MPS disagree on: the sense, the constant, long names and integer marks."""
    bounds = (model.row_lower, model.row_upper, model.column_lower, model.column_upper)
    return lpcli.Model(model.sign * model.c, model.matrix, *bounds, name="model")


def _last(pattern: str, log: str) -> str | None:
    return next(reversed(re.findall(pattern, log, re.MULTILINE)), None)
