"""Each rule alone, and all together: an answer to what is left must restore to an answer to the original."""

import os
from dataclasses import replace

import numpy as np
import pytest
from verdicts import assert_proven, assert_vertex

from lpcli import Model, Result, solve
from lpcli.core.answers import Farkas, Ray, Ruling, Solution
from lpcli.pipeline.outcome import Outcome
from lpcli.presolve import reduction
from lpcli.presolve.reduction import COLUMN_RULES, ROW_RULES, SWEEPS, Reduction
from lpcli.proof.check import Check
from lpcli.proof.finding import examine
from lpcli.refine.confirming import confirmed
from lpcli.system.deadline import Deadline

TABLES = {"ROW_RULES": ROW_RULES, "COLUMN_RULES": COLUMN_RULES, "SWEEPS": SWEEPS}
RULES = [rule for table in TABLES.values() for rule in table]
RULE_SETS = {rule.__name__: {rule} for rule in RULES} | {"all": set(RULES)}
MODELS = int(os.environ.get("LPCLI_PRESOLVE_MODELS", 250))


def reducible_lp(seed):
    """Small, sparse and whole, with repeated rows and columns: every rule fits often, and every verdict occurs."""
    rng = np.random.default_rng(seed)
    rows, columns = rng.integers(1, 7), rng.integers(2, 8)
    A = rng.integers(-3, 4, (rows, columns)) * (rng.random((rows, columns)) < 0.55)
    c = rng.integers(-3, 4, columns) * (rng.random(columns) < 0.7)
    if rng.random() < 0.5:
        A[-1] = rng.choice([-2, 1]) * A[0]
    if rng.random() < 0.5:
        ratio = rng.choice([-1, 2])
        A[:, -1], c[-1] = ratio * A[:, 0], ratio * c[0] + rng.choice([0, 0, 1, -1])
    x = rng.integers(-2, 3, columns)
    activities = A @ x + rng.integers(-9, 10, rows) * (rng.random(rows) < 0.15)

    def gaps(size):
        return rng.choice([0, 0, 1, 3, np.inf], size)

    return Model(c, A, activities - gaps(rows), activities + gaps(rows), x - gaps(columns), x + gaps(columns))


@pytest.mark.parametrize("name", RULE_SETS)
def test_every_kind_of_answer_is_restored(name, monkeypatch):
    """Values and duals of a vertex and of an interior point, the basis, a Farkas vector and a ray."""
    for table, rules in TABLES.items():
        monkeypatch.setattr(reduction, table, [rule for rule in rules if rule in RULE_SETS[name]])
    applied, verdicts = set(), set()
    for seed in range(MODELS):
        model = reducible_lp(seed)
        reduced = Reduction(model.minimisation(), Deadline())
        if not reduced.removed() and reduced.farkas is None:
            continue
        applied |= reduced.removed().keys()
        for answer in answers_to(reduced):
            finding = examine(Check(model.minimisation(), 1e-7), reduced.restore(answer))
            is_zero = finding.point and abs(finding.point.objective) < 1e-9  # which only a vertex can show beyond doubt
            assert finding.ruling >= (Ruling.IN_DOUBT if is_zero else Ruling.YES), seed
            outcome = Outcome(replace(finding, ruling=Ruling.YES, unconfirmed=None))  # as it is, with nothing mended
            result = Result(model, method="", linsolve=None, stages=(), seconds=0.0, **outcome.fields(model))
            assert_proven(result)
            if result.basis:
                assert_vertex(result)
            verdicts.add(result.status)
    assert applied == {rule.label for rule in RULE_SETS[name]}
    assert verdicts == {"optimal", "infeasible", "unbounded"}


def answers_to(reduced):
    if reduced.farkas:
        return [reduced.farkas]
    left = reduced.problem
    model = Model(left.c, left.A, left.row_lower, left.row_upper, left.lower, left.upper, constant=left.constant)
    vertex = solve(model, method="simplex", presolve=False)
    if vertex.status == "infeasible":
        return [Farkas(vertex.certificate.farkas)]
    if vertex.status == "unbounded":
        return [Ray(vertex.x, vertex.certificate.ray)]
    interior = solve(model, method="pc", presolve=False, tol=1e-10)
    return [Solution(vertex.x, vertex.duals, vertex.basis.codes_for(model)), Solution(interior.x, interior.duals)]


def test_a_chain_of_reductions_restores_a_vertex():
    problem = Model([1, 2, -1], [[2, 0, 0], [1, -1, 0], [0, 1, 1]], [4, -1, 0], [4, -1, 8]).minimisation()
    reduced = Reduction(problem, Deadline())
    restored = reduced.restore(Solution(np.zeros(0), np.zeros(0), np.zeros(0, np.int8)))
    assert restored.x.tolist() == [2, 3, 5]
    assert Check(problem, 1e-12).measure(restored).quality.worst == 0


@pytest.mark.parametrize(
    "model",
    [
        Model([1], [[0]], 1, 2),
        Model([1], [[0]], -2, -1),
        Model([1], [[-2]], 1),
        Model([1], [[1], [2]], [3, 0], [9, 4]),
        Model([1, 1], [[2, 0], [1, 1]], [4, 0], [4, 1]),
    ],
)
def test_a_contradiction_restores_to_a_proof(model):
    reduced = Reduction(model.minimisation(), Deadline())
    assert (
        confirmed(Check(model.minimisation(), 1e-8), reduced.restore(reduced.farkas), Deadline()).verdict
        == "infeasible"
    )


def test_rounding_is_no_contradiction():
    model = Model([1, 1], [[1, 1]], 0.3, 0.3, [0.1, 0.2], [0.1, 0.2])
    assert Reduction(model.minimisation(), Deadline()).farkas is None


def test_a_ray_does_not_move_a_fixed_column(monkeypatch):
    monkeypatch.setattr(reduction, "ROW_RULES", ())
    monkeypatch.setattr(reduction, "SWEEPS", ())
    model = Model([-1, 0, 1], [[1, -1, 1]], 2, 2, [0, 0, 2], [np.inf, np.inf, 2])
    ray = Reduction(model.minimisation(), Deadline()).restore(Ray(np.zeros(2), np.ones(2)))
    assert (ray.x.tolist(), ray.direction.tolist()) == ([0, 0, 2], [1, 1, 0])


@pytest.mark.parametrize(
    "model",
    [
        pytest.param(Model([1], [[1]], 1.7e9 + 1, column_upper=1.7e9), id="singleton row"),
        pytest.param(Model([1, 1], [[1, -1]], 61, np.inf, [0, 1.7e9], [1.7e9 + 60, np.inf]), id="forcing row"),
    ],
)
def test_a_visible_conflict_between_large_numbers_is_not_swallowed(model):
    assert Reduction(model.minimisation(), Deadline()).farkas is not None
