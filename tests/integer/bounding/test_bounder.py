"""A proof's bound against the optimum of the relaxation in fractions."""

from fractions import Fraction

import pytest
from integer_programs import INF, anything, enumerable, program

from benchmarks.awkward.oracle import truth_of
from lpcli.core.basis import slack_basis
from lpcli.core.options import Options
from lpcli.integer.bounding.bounder import Bounder
from lpcli.integer.bounding.node_lp import NodeLp
from lpcli.integer.bounding.perturbation import perturbed_simplex
from lpcli.integer.cutoff import Cutoff
from lpcli.integer.domain.domain import Domain
from lpcli.integer.lattice import Lattice
from lpcli.integer.program import Program
from lpcli.integer.reduced import Reduced
from lpcli.methods.task import Task
from lpcli.system.deadline import Deadline


def bounder_of(model):
    whole, task = Program.of(model), Task.unwatched(Deadline(), Options())
    domain, basis = Domain(whole), slack_basis(model.columns, model.rows)
    simplex = perturbed_simplex(whole.problem, Reduced.whole(whole).scale, domain, basis, task, 1e9)
    return Bounder(NodeLp(simplex, domain, whole.problem.c), whole, Cutoff(Lattice(0.0, 0.0), 0.0))


def assert_safe(model):
    """Returns by how much the proof falls short."""
    problem = Program.of(model).problem
    truth = truth_of(model.replace(column_lower=problem.lower, column_upper=problem.upper))
    if truth.status != "optimal":
        return 0
    bounder = bounder_of(model)
    assert not bounder.prunes(1000, True)
    shortfall = int(model.sign) * truth.objective - Fraction(bounder.bound)
    assert shortfall >= 0
    return shortfall / (1 + abs(truth.objective))


@pytest.mark.parametrize("family", [anything, enumerable])
def test_the_bound_is_just_below_the_exact_optimum(family):
    assert max(assert_safe(family(seed)) for seed in range(60)) < 1e-3


def test_the_bound_allows_for_the_rounding_of_a_constant():
    for tenths in range(1, 30):
        assert_safe(program([0.0, 1.0], [(-INF, [1, 1], 2)], constant=tenths / 10))


@pytest.mark.parametrize("far", [1e6, 1e12])
def test_the_bound_allows_for_reduced_costs_that_round_to_zero(far):
    """Along x = y the objective falls by what the doubles of the costs cannot show."""
    for k in range(1, 30):
        costs = [k / 10, (k + 1) / 10, -(2 * k + 1) / 10]
        assert_safe(program(costs, [(0, [1, 0, -1], 0), (0, [0, 1, -1], 0)], 2 * far, far, continuous=[0, 1]))


def test_an_empty_node_is_pruned_by_a_farkas_vector():
    rows = [(-INF, [1, -1, 0], 0), (-INF, [-1, 1, 1], 0.5)]
    bounder = bounder_of(program([0, 0, 1], rows, [INF, INF, 1], [-INF, -INF, 0], continuous=[0, 1]))
    assert not bounder.prunes(100, True)
    assert bounder.lp.domain.decide(4, 1.0)
    assert (bounder.prunes(100, True), bounder.bound) == (True, INF)
