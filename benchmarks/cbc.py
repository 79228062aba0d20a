"""CBC with its defaults, as the program `cbc`."""

import shutil
from dataclasses import dataclass

from benchmarks.external import Log, run_program
from benchmarks.processes import timed
from benchmarks.solvers import Limits, Run
from lpcli import Model

MISSING = "CBC is not installed (Debian: coinor-cbc)"
STATUSES = {
    "optimal": "^Result - Optimal solution found",
    "infeasible": "^Result - .*infeasible|^Problem is infeasible|^Pre-processing says infeasible",
    "unbounded": "^Result - .*unbounded|^Problem is unbounded",
}
LOG = Log(STATUSES, r"^Objective value: +(\S+)", r"^Total iterations: +(\d+)")


@dataclass(frozen=True)
class Cbc:
    gap: float
    name = "CBC"

    @staticmethod
    def is_installed() -> bool:
        return shutil.which("cbc") is not None

    def run(self, model: Model, limits: Limits) -> Run:
        solve = ["-threads", str(limits.threads), "-ratioGap", str(self.gap), "-solve"]
        return run_program(["cbc"], ["-quit"], solve, LOG, model, limits)


def version() -> str:
    return timed(["cbc", "-quit"])[1].partition("Version:")[2].split()[0]
