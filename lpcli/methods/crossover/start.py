"""Where the pushes begin: a basis among the variables without a reduced cost."""

import numpy as np

from lpcli.linalg.lu.markowitz import Elimination
from lpcli.methods.simplex.codes import EITHER
from lpcli.methods.simplex.runner import Runner
from lpcli.numeric.arrays import Indices, Reals, positions
from lpcli.numeric.sparse import SparseMatrix
from lpcli.system.deadline import Deadline

PUSH_TOLERANCE = 1e-9  # as tight as the answer must be, so that the pushes leave little to mend
THRESHOLD = 0.1  # of the elimination that picks the first basis: the usual balance of sparsity and stability
INDEPENDENT = 1e-5  # a column that shrinks to less in it is left for a push, which finds a better pivot
WORK_PER_NONZERO = 2000  # where that elimination stops, and slacks fill the rest


def start_pushes(runner: Runner, x: Reals, candidates: Indices) -> Indices:
    """Give all variables these values, with a basis among the candidates.

    Returns the loose variables: those inside their bounds that are not basic.
    """
    state = runner.state
    state.adopt(_first_basis(state.A, candidates, runner.monitor.deadline), x)
    runner.refactor()
    loose = positions((np.asarray(state.position) < 0) & (state.lower < x) & (x < state.upper))
    np.asarray(state.x)[loose], np.asarray(state.move)[loose] = x[loose], EITHER
    runner.set_tolerance(PUSH_TOLERANCE)
    return loose


def _first_basis(A: SparseMatrix, candidates: Indices, deadline: Deadline) -> Indices:
    """As many independent columns as there are among the candidates, and slacks for the rest."""
    elimination = Elimination(A.rows, len(candidates), THRESHOLD, INDEPENDENT)
    elimination.run(A, candidates, deadline, WORK_PER_NONZERO * A.nonzeros)
    column_of = np.asarray(elimination.factors.column_of)
    basic = np.arange(A.columns - A.rows, A.columns, dtype=np.int32)
    basic[column_of >= 0] = candidates[column_of[column_of >= 0]]
    return basic
