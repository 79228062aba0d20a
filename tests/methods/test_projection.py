from contextlib import ExitStack

import numpy as np
import pytest
from matrices import sparse

from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.methods.interior.linear_solvers import choose_solver
from lpcli.methods.interior.projection import Projector
from lpcli.methods.monitor import Monitor
from lpcli.system.deadline import Deadline


@pytest.mark.parametrize("rho", [0.0, 0.1, 10.0])
def test_the_projection_is_orthogonal_whatever_the_regularisation(rho):
    """The curvatures 1/x² run from 0.01 to 100."""
    rng = np.random.default_rng(0)
    A, x, v = rng.normal(size=(20, 50)), 10 ** rng.uniform(-1, 1, 50), rng.normal(size=50)
    with ExitStack() as resources:
        solver = choose_solver(sparse(A), Options(), Monitor(Deadline(), Observer(), resources, 1.0, None)).solver
        projector = Projector(sparse(A), A @ x, solver, size=1.0)
        projector.solver.rho = rho
        projector.scale_by(x, mu=1.0)
        d, w = projector.project(v)
    true = v - np.linalg.pinv(A * x) @ (A * x) @ v
    assert np.abs(A @ (x * d)).max() < 1e-6
    assert np.linalg.norm(d - true) < 0.02 * np.linalg.norm(true)
    assert np.linalg.norm(v - x * (w @ A) - true) < 0.02 * np.linalg.norm(true)
