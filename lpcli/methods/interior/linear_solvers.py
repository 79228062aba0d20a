"""The table of `--linsolve` values."""

from collections.abc import Callable
from dataclasses import dataclass

from lpcli.core import memory
from lpcli.core.options import Parameter
from lpcli.core.sparse import SparseMatrix
from lpcli.linalg.blas_library import limit_threads
from lpcli.linalg.cholesky.factor import SymmetricFactor
from lpcli.linalg.cholesky.supernodal import SupernodalFactor
from lpcli.linalg.cholesky.supernodes import Supernodes
from lpcli.linalg.saddle.direct import DirectSolver
from lpcli.linalg.saddle.plans import Plan, Planner
from lpcli.linalg.saddle.reduced import ReducedMatrix
from lpcli.linalg.saddle.solver import SaddleSolver
from lpcli.linalg.team import Team
from lpcli.methods.task import Task

BLAS_PAYS = 2e6  # operations in one factorisation; below this, loading BLAS takes longer than it saves
THREADS_PAY = 4e7  # of a plan's work; below this, waking another thread takes longer than it saves
PLANNING_NANOSECONDS = 600.0  # for each nonzero of A, to order and analyse
SOLVE_WORK = 40.0  # a solve spends as long on an entry of the factor or of A as this many dense operations take

Choice = tuple[SaddleSolver, float]  # the solver, and how many of its solves cost as much as one factorisation


@dataclass(frozen=True)
class LinearSolver:
    summary: str
    build: Callable[[SparseMatrix, Task], Choice]
    parameters: tuple[Parameter, ...] = ()


def choose_solver(A: SparseMatrix, task: Task) -> Choice:
    task.linsolve = task.options.linsolve
    return LINEAR_SOLVERS[task.linsolve].build(A, task)


def _automatic(A: SparseMatrix, task: Task) -> Choice:
    task.deadline.spend(PLANNING_NANOSECONDS * A.nonzeros)
    plan = Planner(A, task.deadline).cheapest()
    task.linsolve = "ldl" if 0 < len(plan.kept) == A.columns else "chol"
    return _supernodal(A, plan, task)


def _cholesky(A: SparseMatrix, task: Task) -> Choice:
    return _supernodal(A, Planner(A, task.deadline).normal_equations(), task)


def _augmented(A: SparseMatrix, task: Task) -> Choice:
    return _supernodal(A, Planner(A, task.deadline).augmented_system(), task)


def _superlu(A: SparseMatrix, task: Task) -> Choice:
    from lpcli.linalg.cholesky.superlu import SuperLuFactor

    limit_threads(task.options.thread_count, task.resources)
    return _direct(A, Planner(A, task.deadline).normal_equations(), SuperLuFactor(task.deadline), Team(), task)


def _basis_preconditioned(A: SparseMatrix, task: Task) -> Choice:
    from lpcli.linalg.saddle.preconditioned import BasisPreconditionedSolver

    return BasisPreconditionedSolver(A, task.deadline, greedy=task.options.set["basis"] == "greedy"), 0.0


def _orthogonal(A: SparseMatrix, task: Task) -> Choice:
    from lpcli.linalg.saddle.orthogonal import OrthogonalSolver

    limit_threads(task.options.thread_count, task.resources)
    return OrthogonalSolver(A, task.deadline), 0.0


def _supernodal(A: SparseMatrix, plan: Plan, task: Task) -> Choice:
    memory.require(plan.size_in_bytes(), f"a factor with {plan.tree.nonzeros:,.0f} nonzeros")
    use_blas = plan.tree.work > BLAS_PAYS
    if use_blas:
        limit_threads(1, task.resources)  # the team's threads each call it
    team = Team(task.options.thread_count if plan.work > THREADS_PAY else 1, task.resources)
    return _direct(A, plan, SupernodalFactor(Supernodes(plan.tree), use_blas, team, task.deadline), team, task)


def _direct(A: SparseMatrix, plan: Plan, factor: SymmetricFactor, team: Team, task: Task) -> Choice:
    tree = plan.tree
    dense = f", {len(plan.kept):,} dense columns kept out" if 0 < len(plan.kept) < A.columns else ""
    task.observer.note(f"Factor ({task.linsolve}): {tree.nonzeros:,.0f} nonzeros, {tree.work:.1e} operations{dense}")
    matrix = ReducedMatrix(A, plan.kept, tree, team, task.deadline)
    solver = DirectSolver(A, matrix, factor, task.deadline, plan.nanoseconds(A))
    return solver, plan.work / (SOLVE_WORK * (tree.nonzeros + 2 * A.nonzeros) + 1)


LINEAR_SOLVERS = {
    "auto": LinearSolver("chol or ldl, whichever predicts less work", _automatic),
    "chol": LinearSolver("Supernodal Cholesky of the normal equations, dense columns kept out", _cholesky),
    "ldl": LinearSolver("Supernodal LDLᵀ of the regularised augmented system", _augmented),
    "lu": LinearSolver("SuperLU on the normal equations, ordered once", _superlu),
    "cg": LinearSolver(
        "Conjugate gradients, preconditioned by a maximum-weight basis",
        _basis_preconditioned,
        (Parameter("basis", "maintained", "Keep one basis, or build each anew", choices=("maintained", "greedy")),),
    ),
    "cg-ortho": LinearSolver("Conjugate gradients on orthonormalised rows; dense, for small models", _orthogonal),
}
