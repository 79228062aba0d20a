"""GLPK with its defaults, as the program `glpsol`."""

from benchmarks.external import Log, run_program
from benchmarks.solvers import Limits, Run
from lpcli import Model

STATUSES = {
    "optimal": "^OPTIMAL .*SOLUTION FOUND",
    "infeasible": "HAS NO PRIMAL FEASIBLE SOLUTION",
    "unbounded": "HAS UNBOUNDED .*SOLUTION|HAS NO DUAL FEASIBLE SOLUTION",
}
OBJECTIVE = r"(?:obj|^Objective value) = +(\S+)"
ITERATIONS = r"(\d+): obj ="


class Glpk:
    name = "GLPK"

    def run(self, model: Model, limits: Limits) -> Run:
        relaxation, log = model.replace(integer=False), Log(STATUSES, OBJECTIVE, ITERATIONS)
        return run_program(["glpsol", "--freemps"], ["--check"], [], log, relaxation, limits)
