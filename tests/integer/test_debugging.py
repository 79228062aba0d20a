"""The debugging mode fails at the step that loses the optimum."""

import pytest
from integer_programs import INF, program
from integer_search import solve, solve_with

from lpcli import OptionError
from lpcli.core.errors import LostOptimumError
from lpcli.integer import forest, root_node
from lpcli.integer.cuts import rounds
from lpcli.integer.presolve import presolver
from lpcli.integer.program import Program

MODEL, OPTIMUM = program([-8, -11, -6, -4], [(-INF, [5, 7, 4, 3], 14)]), [0, 1, 1, 1]
DEBUG = {"set": {"debug": 1}, "start": OPTIMUM}


def with_limit(limit):
    return Program.of(MODEL.replace(row_upper=[limit]))


def test_it_needs_a_whole_point():
    with pytest.raises(OptionError, match="debug needs an optimal point"):
        solve(MODEL, set={"debug": 1})


def test_the_point_is_not_a_start():
    assert solve_with(MODEL, max_nodes=0, **DEBUG).x is None


def test_an_unsound_presolve_rule(monkeypatch):
    monkeypatch.setitem(presolver.RULES, "dual_fixing", lambda bench: bench.tighten(1, 0.0, 0.0))
    with pytest.raises(LostOptimumError, match="presolve, by dual_fixing"):
        solve(MODEL, **DEBUG)


def test_an_unsound_cut(monkeypatch):
    point = rounds.LpPoint

    def of_another_program(_, domain, x):
        return point(with_limit(13.0), domain, x)

    monkeypatch.setattr(rounds, "LpPoint", of_another_program)
    with pytest.raises(LostOptimumError, match="a cut"):
        solve_with(MODEL, "mir_cuts", "cover_cuts", **DEBUG)


def test_an_unsound_bound(monkeypatch):
    def in_another_program(program, *arguments):
        return forest.plant(with_limit(12.0), *arguments)

    monkeypatch.setattr(root_node, "plant", in_another_program)
    with pytest.raises(LostOptimumError, match="bounding"):
        solve_with(MODEL, **DEBUG)


def test_an_unsound_propagation(monkeypatch):
    domain = root_node.Domain
    monkeypatch.setattr(root_node, "Domain", lambda _, witness: domain(with_limit(6.0), witness))
    with pytest.raises(LostOptimumError, match="propagation"):
        solve_with(MODEL, **DEBUG)
