"""Pivots with long numbers leave the exact ones nothing to do."""

import pytest
from delicate_lps import census
from random_lps import FAMILIES, infeasible_lp, optimal_lp, unbounded_lp

from lpcli.core.basis import slack_basis
from lpcli.core.decimals import Decimals
from lpcli.proof.exact import check
from lpcli.proof.exact.problem import RationalProblem
from lpcli.proof.exact.vertex import Vertex
from lpcli.refine.exact.boosting import boosted_basis
from lpcli.refine.exact.pivots import ExactFarkas, ExactRay, exact_pivots
from lpcli.system.deadline import Deadline


def exact_steps(model, is_boosted=True):
    """The problem, its vertex at the basis where the exact pivots begin, and what they yield."""
    problem, states = RationalProblem.of(model, Decimals(), Deadline()), slack_basis(model.columns, model.rows)
    states, witness = boosted_basis(problem, states, lambda: None) if is_boosted else (states, None)
    vertex = Vertex(problem, states, lambda _digits: None)
    return problem, vertex, list(exact_pivots(vertex, witness))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("family", ["plain", "degenerate"])
def test_it_reaches_the_exact_optimum_from_the_slack_basis(family, seed):
    assert family in FAMILIES
    _, vertex, steps = exact_steps(optimal_lp(family, seed).model)
    assert (vertex.violations, vertex.dual_infeasibilities, steps) == ({}, {}, [])


def test_so_it_does_where_doubles_find_the_basis_singular():
    assert exact_steps(census(7))[2] == []


@pytest.mark.parametrize("is_boosted", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_the_last_basis_gives_the_certificate(seed, is_boosted):
    problem, _, (*earlier, conflict) = exact_steps(infeasible_lp("plain", seed), is_boosted)
    assert isinstance(conflict, ExactFarkas)
    assert not list(check.farkas_violations(problem, conflict.farkas))
    problem, _, (*also_earlier, ray) = exact_steps(unbounded_lp("plain", seed), is_boosted)
    assert isinstance(ray, ExactRay)
    assert not list(check.ray_violations(problem, ray.x, ray.ray))
    assert not (is_boosted and earlier + also_earlier)
