"""The table of `--linsolve` values."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from lpcli.core.options import Options, Parameter
from lpcli.linalg.blas_library import suits_kernels
from lpcli.linalg.blas_sharing import use_blas
from lpcli.linalg.cholesky.factor import SymmetricFactor
from lpcli.linalg.cholesky.supernodal import SupernodalFactor
from lpcli.linalg.cholesky.supernodes import Supernodes
from lpcli.linalg.saddle.direct import DirectSolver
from lpcli.linalg.saddle.plans import Plan, Planner
from lpcli.linalg.saddle.reduced import ReducedMatrix
from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.methods.monitor import Monitor
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system import costs, memory
from lpcli.system.deadline import Deadline
from lpcli.system.task_queue import TaskQueue
from lpcli.system.thread_pool import ThreadPool

BLAS_PAYS = 2e6  # operations in one factorisation; below this, loading BLAS takes longer than it saves
THREADS_PAY = 2e6  # nanoseconds of an iteration; below this, waking another thread takes longer than it saves
ROOM_FOR_BLAS = 120e6  # bytes, for loading it and for each thread; with less it could crowd out the solve itself
SOLVE_WORK = 40.0  # a solve spends as long on an entry of the factor or of A as this many dense operations take

CONDITION = Parameter("condition", "off", "Log estimates of the condition numbers", choices=("off", "on"))
CG_TOLERANCE = Parameter("cg_tol", "auto", "The relative tolerance of CG; auto follows the residuals", 1e-15, 0.5)


class Choice(NamedTuple):
    solver: SaddleSolver
    solves_per_factor: float  # how many of its solves cost as much as one factorisation
    pool: ThreadPool  # the threads that it works with


@dataclass(frozen=True)
class LinearSolver:
    summary: str
    build: Callable[[SparseMatrix, Options, Monitor], Choice]
    parameters: tuple[Parameter, ...] = ()


def choose_solver(A: SparseMatrix, options: Options, monitor: Monitor, plan: Plan | None = None) -> Choice:
    """`plan` is the `cheapest_plan`, if that has been found already."""
    monitor.linsolve = options.linsolve
    build = LINEAR_SOLVERS[options.linsolve].build if plan is None else partial(_automatic, plan=plan)
    choice = build(A, options, monitor)
    if options.set.get(CONDITION.name) != "on":
        return choice
    from lpcli.linalg.saddle.conditioning import ConditionLogger

    use_blas(1, monitor.resources)
    return choice._replace(solver=ConditionLogger(choice.solver, A, monitor.deadline))


def cheapest_plan(A: SparseMatrix, deadline: Deadline) -> Plan:
    deadline.spend(costs.NEWTON_SET_UP.of(nonzeros=A.nonzeros))
    return Planner(A, deadline).cheapest()


def _automatic(A: SparseMatrix, options: Options, monitor: Monitor, plan: Plan | None = None) -> Choice:
    plan = plan or cheapest_plan(A, monitor.deadline)
    monitor.linsolve = "chol" if plan.is_normal else "ldl"
    return _supernodal(A, plan, options, monitor)


def _cholesky(A: SparseMatrix, options: Options, monitor: Monitor) -> Choice:
    return _supernodal(A, Planner(A, monitor.deadline).normal_equations(), options, monitor)


def _augmented(A: SparseMatrix, options: Options, monitor: Monitor) -> Choice:
    return _supernodal(A, Planner(A, monitor.deadline).augmented_system(), options, monitor)


def _superlu(A: SparseMatrix, options: Options, monitor: Monitor) -> Choice:
    use_blas(options.thread_count, monitor.resources)  # first, as importing SuperLU would load it unchecked
    from lpcli.linalg.cholesky.superlu import SuperLuFactor

    plan = Planner(A, monitor.deadline).normal_equations()
    factor = SuperLuFactor(monitor.deadline, float(options.set["pivot_threshold"]))
    return _direct(A, plan, factor, TaskQueue(ThreadPool()), monitor)


def _basis_preconditioned(A: SparseMatrix, options: Options, monitor: Monitor) -> Choice:
    from lpcli.linalg.saddle.preconditioned import BasisPreconditionedSolver

    is_greedy = options.set["basis"] == "greedy"
    return Choice(
        BasisPreconditionedSolver(A, monitor.deadline, is_greedy, _fixed_tolerance(options)), 0.0, ThreadPool()
    )


def _orthogonal(A: SparseMatrix, options: Options, monitor: Monitor) -> Choice:
    from lpcli.linalg.saddle.orthogonal import OrthogonalSolver

    use_blas(options.thread_count, monitor.resources)
    is_plain = options.set["directions"] == "plain"
    return Choice(OrthogonalSolver(A, monitor.deadline, is_plain, _fixed_tolerance(options)), 0.0, ThreadPool())


def _fixed_tolerance(options: Options) -> float | None:
    given = options.set[CG_TOLERANCE.name]
    return None if given == "auto" else float(given)


def _supernodal(A: SparseMatrix, plan: Plan, options: Options, monitor: Monitor) -> Choice:
    monitor.deadline.check()
    memory.require(plan.size_in_bytes(), f"a factor with {plan.tree.nonzeros:,.0f} nonzeros")
    queue = TaskQueue(monitor.pool(options.thread_count if plan.nanoseconds(A) > THREADS_PAY else 1))
    with_blas = plan.tree.work > BLAS_PAYS and _gets_blas(plan, queue, monitor)
    return _direct(A, plan, SupernodalFactor(Supernodes(plan.tree), with_blas, queue, monitor.deadline), queue, monitor)


def _gets_blas(plan: Plan, queue: TaskQueue, monitor: Monitor) -> bool:
    """Without it, the factor is computed by plain loops."""
    try:
        memory.require_within_limits(2 * plan.size_in_bytes() + ROOM_FOR_BLAS * (1 + queue.size), "a solve with BLAS")
        if suits_kernels():
            use_blas(1, monitor.resources, callers=queue.size)
            return True
        reason = "this build of SciPy does not take 32-bit integers"
    except MemoryError as lack:
        reason = str(lack) or "there is no room for it"
    monitor.observer.note(f"Factoring without BLAS, which is slower: {reason}")
    return False


def _direct(A: SparseMatrix, plan: Plan, factor: SymmetricFactor, queue: TaskQueue, monitor: Monitor) -> Choice:
    tree = plan.tree
    dense = f", {len(plan.kept):,} dense columns kept out" if len(plan.kept) and monitor.linsolve != "ldl" else ""
    monitor.observer.note(
        f"Factor ({monitor.linsolve}): {tree.nonzeros:,.0f} nonzeros, {tree.work:.1e} operations{dense}"
    )
    monitor.deadline.check()
    matrix = ReducedMatrix(A, plan.kept, tree, queue, monitor.deadline)
    monitor.deadline.check()
    solver = DirectSolver(A, matrix, factor, monitor.deadline, plan.nanoseconds(A))
    return Choice(solver, plan.work / (SOLVE_WORK * (tree.nonzeros + 2 * A.nonzeros) + 1), queue.pool)


LINEAR_SOLVERS = {
    "auto": LinearSolver("chol or ldl, whichever predicts less work", _automatic),
    "chol": LinearSolver("Supernodal Cholesky of the normal equations, dense columns kept out", _cholesky),
    "ldl": LinearSolver("Supernodal LDLᵀ of the regularised augmented system", _augmented),
    "lu": LinearSolver(
        "SuperLU with threshold pivoting on the normal equations, ordered once",
        _superlu,
        (Parameter("pivot_threshold", 0.1, "0 keeps to the diagonal, and 1 is partial pivoting", 0, 1),),
    ),
    "cg": LinearSolver(
        "Conjugate gradients, preconditioned by a maximum-weight basis",
        _basis_preconditioned,
        (
            Parameter("basis", "maintained", "Keep one basis, or build each anew", choices=("maintained", "greedy")),
            CG_TOLERANCE,
        ),
    ),
    "cg-ortho": LinearSolver(
        "Conjugate gradients on orthonormalised rows; dense, for small models",
        _orthogonal,
        (
            Parameter(
                "directions",
                "reconjugated",
                "Conjugate each to all before it, or plain CG",
                choices=("reconjugated", "plain"),
            ),
            CG_TOLERANCE,
        ),
    ),
}
