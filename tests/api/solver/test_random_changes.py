"""Random changes of every kind. Each answer is compared with that of the simplex method in fractions."""

import os
from collections import Counter

import numpy as np
import pytest
from changing_lps import Twin
from verdicts import assert_proven, assert_vertex

from benchmarks.awkward.oracle import truth_of

RUNS = int(os.environ.get("LPCLI_SOLVER_RUNS", "8"))
SOLVES = 60
OPTIONS = [
    {},
    {"method": "dual-simplex"},
    {"method": "primal-simplex"},
    {"pivot": "bland"},
    {"scale": False, "presolve": False},
    {"method": "pc", "crossover": True},
]


def assert_same_model(model, expected):
    for name in ("c", "row_lower", "row_upper", "column_lower", "column_upper", "row_names", "column_names"):
        assert np.array_equal(getattr(model, name), getattr(expected, name)), name
    assert np.array_equal(model.A.toarray(), expected.A.toarray())
    assert (model.sense, model.constant, model.nonzeros) == (expected.sense, expected.constant, expected.nonzeros)


def play(seed, options):
    twin, history = Twin(seed, **options), []
    for _ in range(SOLVES):
        for _ in range(twin.rng.integers(1, 4)):
            twin.change()
        history.append((twin.solver.solve(), twin.model()))
    return history


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_every_answer_is_the_exact_one_and_outlives_later_changes(options):
    verdicts = Counter()
    for seed in range(RUNS if options else 4 * RUNS):
        for result, expected in play(seed, options):
            assert_same_model(result.model, expected)
            truth = truth_of(expected)
            assert_proven(result, truth.status)
            verdicts[truth.status] += 1
            if truth.status == "optimal":
                assert result.objective == pytest.approx(float(truth.objective), rel=1e-9, abs=1e-9)
                assert_vertex(result)
    assert min(verdicts[status] for status in ("optimal", "infeasible", "unbounded")) > verdicts.total() / 20


def test_nearly_every_answer_comes_from_the_last_basis_alone():
    """A fault in what is kept would not make an answer wrong. It would only send the solve back to the start."""
    stages = Counter(
        tuple(stage.name for stage in result.stages) for seed in range(RUNS) for result, _ in play(seed, {})[5:]
    )
    assert stages["simplex",] >= 0.97 * stages.total()
