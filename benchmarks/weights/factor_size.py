"""The bytes of the factor of `pc`, and of the matrix that is factored."""

from benchmarks.weights.fitting import Experiment, Sample
from lpcli import Model
from lpcli.linalg.cholesky.supernodes import Supernodes
from lpcli.linalg.saddle import plans
from lpcli.linalg.saddle.reduced import ReducedMatrix
from lpcli.methods.standard_form import StandardForm
from lpcli.presolve.preparation import Preparation
from lpcli.system.deadline import Deadline
from lpcli.system.task_queue import TaskQueue
from lpcli.system.thread_pool import ThreadPool

DOUBLE_BYTES = 8


def allocated(model: Model, _seconds: float) -> Sample | None:
    """These are counted, not timed, so they need no limit."""
    preparation = Preparation(model.minimisation())
    preparation.presolve(Deadline())
    A = StandardForm(preparation.problem).A
    if A.nonzeros == 0:
        return None
    plan = plans.Planner(A, Deadline()).cheapest()
    nodes = Supernodes(plan.tree)
    lower = ReducedMatrix(A, plan.kept, plan.tree, TaskQueue(ThreadPool()), Deadline()).lower
    size = DOUBLE_BYTES * nodes.panel_start[nodes.count] + lower.data.nbytes + lower.indices.nbytes
    return Sample({"FACTOR_ENTRY_BYTES": plan.tree.nonzeros, "NEIGHBOUR_BYTES": len(plan.tree.graph.indices)}, size)


_CURRENT = {"FACTOR_ENTRY_BYTES": plans.FACTOR_ENTRY_BYTES, "NEIGHBOUR_BYTES": plans.NEIGHBOUR_BYTES}
EXPERIMENTS = (Experiment("Bytes of the factor", _CURRENT, allocated),)
