"""The rivals that are programs: CLP and GLPK, each with its defaults.

Their own clocks tick in 10 and 100 ms. So a solve's time is that of the whole process, less that of a process which
only reads the model.
"""

import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import lpcli
from benchmarks.processes import timed
from benchmarks.solvers import Limits, Run

READINGS = 2  # the faster is subtracted, since a busy machine only adds


@dataclass(frozen=True)
class Program:
    """`{}` in a command stands for the file. In the log, the last match of a pattern counts."""

    name: str
    reading: str
    solving: str
    statuses: dict[str, str]  # each with its pattern
    objective: str
    iterations: str

    def run(self, path: Path, limits: Limits) -> Run:
        model = lpcli.read(path)
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch, "model.mps")
            lpcli.write(_plain(model), file)
            reading = min(timed(_command(self.reading, file))[0] for _ in range(READINGS))
            try:
                seconds, log = timed(_command(self.solving, file), timeout=reading + limits.seconds)
            except subprocess.TimeoutExpired:
                return Run("time_limit", None, 0, limits.seconds)
            except ChildProcessError:
                return Run("crashed", None, 0, limits.seconds)
        status = next((status for status, pattern in self.statuses.items() if _last(pattern, log)), "failed")
        minimum = _last(self.objective, log)
        objective = None if minimum is None else model.sign * float(minimum) + model.constant
        return Run(status, objective, int(_last(self.iterations, log) or 0), max(0.0, seconds - reading))


def _plain(model: lpcli.Model) -> lpcli.Model:
    """Without what readers of MPS disagree on: the sense, the constant, long names and integer marks."""
    bounds = (model.row_lower, model.row_upper, model.column_lower, model.column_upper)
    return lpcli.Model(model.sign * model.c, model.matrix, *bounds, name="model")


def _command(template: str, file: Path) -> list[str]:
    return [word.format(file) for word in template.split()]


def _last(pattern: str, log: str) -> str | None:
    return next(reversed(re.findall(pattern, log, re.MULTILINE)), None)


PROGRAMS = {
    "clp": Program(
        "CLP",
        reading="clp -import {} -quit",
        solving="clp -import {} -solve -quit",
        statuses={
            "optimal": "^Optimal objective",
            "infeasible": "^PrimalInfeasible objective",
            "unbounded": "^DualInfeasible objective",
        },
        objective=r"^Optimal objective (\S+)",
        iterations=r"(\d+) iterations time",
    ),
    "glpk": Program(
        "GLPK",
        reading="glpsol --freemps {} --check",
        solving="glpsol --freemps {}",
        statuses={
            "optimal": "^OPTIMAL .*SOLUTION FOUND",
            "infeasible": "HAS NO PRIMAL FEASIBLE SOLUTION",
            "unbounded": "HAS UNBOUNDED .*SOLUTION|HAS NO DUAL FEASIBLE SOLUTION",
        },
        objective=r"(?:obj|^Objective value) = +(\S+)",
        iterations=r"(\d+): obj =",
    ),
}
