"""A rival that runs as a program.

Its own clock is coarse. So a solve's time is that of the whole process, less that of a process which only reads the
model.
"""

import re
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import lpcli
from benchmarks.processes import timed
from benchmarks.solvers import Limits, Run

READINGS = 2  # the faster is subtracted, since a busy machine only adds
RESOLUTION = 0.001  # seconds; the difference of two processes shows nothing shorter


class Log(NamedTuple):
    """Patterns of a program's output, in which the last match counts."""

    statuses: Mapping[str, str]
    objective: str
    iterations: str


def run_program(
    program: Sequence[str], read: Sequence[str], solve: Sequence[str], log: Log, model: lpcli.Model, limits: Limits
) -> Run:
    """The command is `program`, an MPS file, and the options that make it `read` or `solve` that."""
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "model.mps")
        lpcli.write(_plain(model), file)
        reading = min(timed([*program, str(file), *read])[0] for _ in range(READINGS))
        try:
            seconds, output = timed([*program, str(file), *solve], timeout=reading + limits.seconds)
        except subprocess.TimeoutExpired:
            return Run("time_limit", None, 0, limits.seconds)
        except ChildProcessError:
            return Run("crashed", None, 0, limits.seconds)
    status = next((status for status, pattern in log.statuses.items() if _last(pattern, output)), "failed")
    minimum = _last(log.objective, output)
    objective = None if minimum is None else model.sign * float(minimum) + model.constant
    return Run(status, objective, int(_last(log.iterations, output) or 0), max(RESOLUTION, seconds - reading))


def _plain(model: lpcli.Model) -> lpcli.Model:
    """Without what readers of MPS disagree on: the sense, the constant and long names."""
    bounds = (model.row_lower, model.row_upper, model.column_lower, model.column_upper)
    return lpcli.Model(model.sign * model.c, model.matrix, *bounds, integer=model.integer, name="model")


def _last(pattern: str, output: str) -> str | None:
    return next(reversed(re.findall(pattern, output, re.MULTILINE)), None)
