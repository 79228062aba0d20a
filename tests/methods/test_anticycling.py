"""Bland's and the lexicographic rule visit no basis twice, and need no perturbation for that."""

from dataclasses import replace

import numpy as np
import pytest
from optimality import assert_optimal

from lpcli import Model, read
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.methods.simplex import rules
from lpcli.methods.simplex.anticycling import SafeTies
from lpcli.methods.simplex.primal_ratio import RatioTest
from lpcli.pipeline.flow import run
from lpcli.system.deadline import Deadline

RULES = ["bland", "lexicographic"]
CYCLING_SEEDS = [77, 78, 131]  # with these, both rules cycle if a tie goes to the largest pivot
AS_WRITTEN = {"presolve": False, "scale": False}


class Path(Observer):
    wants_pivots = True

    def __init__(self):
        self.bases, self.revisits, self.was_perturbed = set(), 0, False

    def pivot(self, pivot):
        if pivot.kind == "primal":
            basis = pivot.basis.tobytes()
            self.revisits += basis in self.bases
            self.bases.add(basis)

    def detail(self, text):
        self.was_perturbed |= "perturbed" in text


def follow(model, rule, **options):
    path = Path()
    result = run(model, Options(method="primal-simplex", pivot=rule, **options), path, Deadline(120))
    return result, path


def cone(seed, sign=1):
    """Twenty rows through the origin, and one that bounds the model. With sign −1 the rows are at lower bounds."""
    random = np.random.default_rng(seed)
    cost, rows = random.integers(-9, 10, 30), random.integers(-9, 10, (20, 30))
    A, limit = np.vstack((rows, np.ones(30))), np.append(np.zeros(20), 1)
    return Model(cost, A, row_upper=limit) if sign == 1 else Model(cost, -A, row_lower=-limit)


def break_ties_by(monkeypatch, rule, leaving):
    monkeypatch.setitem(rules.PIVOT_RULES, rule, replace(rules.PIVOT_RULES[rule], leaving=leaving))


def assert_solved_by_the_rule_alone(result, path):
    assert path.revisits == 0
    assert not path.was_perturbed
    assert_optimal(result)
    assert {stage.name for stage in result.stages if stage.iterations} - {"refine"} == {"primal-simplex"}


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("seed", CYCLING_SEEDS)
def test_no_basis_recurs_at_a_degenerate_vertex(seed, sign, rule):
    assert_solved_by_the_rule_alone(*follow(cone(seed, sign), rule, **AS_WRITTEN))


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", CYCLING_SEEDS)
def test_those_models_cycle_without_the_leaving_rule(monkeypatch, seed, rule):
    break_ties_by(monkeypatch, rule, RatioTest)
    monkeypatch.setattr(rules, "STALLED", 10**6)
    _, path = follow(cone(seed), rule, **AS_WRITTEN)
    assert path.revisits > 50


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("name", ["degen2", "scfxm2"])
def test_no_basis_recurs_on_a_degenerate_netlib_model(public_model, name, presolve, rule):
    assert_solved_by_the_rule_alone(*follow(read(public_model(name)), rule, presolve=presolve))


@pytest.mark.parametrize("rule", RULES)
def test_the_first_basis_that_does_recur_brings_a_perturbation(monkeypatch, rule):
    break_ties_by(monkeypatch, rule, SafeTies)  # claims to prevent cycles, but takes the largest pivot
    result, path = follow(cone(CYCLING_SEEDS[0]), rule, **AS_WRITTEN)
    assert_optimal(result)
    assert path.was_perturbed
    assert 0 < path.revisits < 10  # the perturbed path may retrace a few steps
