"""Presolve keeps the exact optimum, and gains no point."""

import numpy as np
import pytest
from integer_programs import INF, anything, integer_truth, program
from integer_search import PARTS, parts_with

import lpcli
from lpcli.integer.presolve.presolver import RULES, IntegerPresolve
from lpcli.integer.presolve.workbench import Workbench
from lpcli.integer.program import Program
from lpcli.integer.reduced import Reduced
from lpcli.system.deadline import Deadline


def presolved(model, *names):
    presolve = IntegerPresolve(Reduced.whole(Program.of(model)), parts_with(*names), Deadline())
    return presolve.reduced if presolve.run() else None


def truth_of_program(left):
    problem = left.problem
    limits = problem.row_lower, problem.row_upper, problem.lower, problem.upper
    return integer_truth(lpcli.Model(problem.c, problem.A, *limits, constant=problem.constant, integer=left.is_integer))


@pytest.fixture(scope="module")
def solved():
    truths = ((model, integer_truth(model)) for model in map(anything, range(100, 150)))
    return [(model, truth) for model, truth in truths if truth.status == "optimal"]


@pytest.mark.parametrize("name", [*RULES, "probing", "cliques", "all"])
def test_what_is_left_has_the_same_optimum(solved, name):
    for model, truth in solved:
        reduced = presolved(model, *(PARTS if name == "all" else [name]))
        left = truth_of_program(reduced.program)
        assert float(left.objective) == pytest.approx(model.sign * truth.objective, rel=1e-12, abs=1e-12)
        x = reduced.restore(np.array(left.x, float))
        lower, upper = (np.where(model.integer, x, side) for side in (model.column_lower, model.column_upper))
        assert integer_truth(model.replace(column_lower=lower, column_upper=upper)).objective == truth.objective


def test_a_row_that_is_tight_in_decimals_is_redundant_or_forcing():
    assert presolved(program([-1, -1], [(-INF, [0.1, 0.2], 0.3)]), "redundant_rows").program.rows == 0
    assert presolved(program([1, 1], [(0.8, [0.1, 0.7], INF)]), "redundant_rows").fixed.tolist() == [1, 1]


def test_a_row_that_misses_by_one_in_its_last_digit_is_neither():
    big = 4e15
    assert presolved(program([-1, -1], [(-INF, [big, big], 2 * big - 1)]), "redundant_rows").program.rows == 1
    assert presolved(program([1, 1], [(2 * big + 1, [big, big], INF)]), "redundant_rows") is None


def test_a_divisor_rounds_the_limits_as_decimals():
    problem = presolved(program([-1, -1], [(0.25, [0.1, 0.2], 0.7)], 3), "divisibility").program.problem
    assert (problem.A.data.tolist(), problem.row_lower[0], problem.row_upper[0]) == ([1, 2], 3, 7)


@pytest.mark.parametrize(("entries", "left"), [([4, 5], 2), ([3, 7], 3)])
def test_a_substitution_that_would_round_is_not_made(entries, left):
    model = program([0, 0, 1], [(9, [*entries, 0], 9), (2, [1, 1, 1], INF)], 9, continuous=[0, 1])
    assert presolved(model, "substitution").program.columns == left


def test_a_substitution_whose_product_has_too_many_digits_is_not_made():
    long = 1.23456789
    rows = [(1, [1, long, 0], 1), (2, [long, 0, 1], INF), (-INF, [0, 1, 1], 5)]
    assert presolved(program([0, 0, 1], rows, 9, continuous=[0, 1]), "substitution").program.columns == 3


def test_an_integer_column_is_not_replaced_by_a_fraction_of_another():
    assert presolved(program([0, 0], [(40, [4, 5], 40)], 10), "substitution").program.columns == 2


def test_an_integer_column_does_not_stand_in_for_a_continuous_one():
    assert presolved(program([1, 1.5], [(0.5, [1, 1], INF)], INF, continuous=[1]), "dominance").program.columns == 2


def test_rows_that_are_only_nearly_parallel_stay():
    model = program([-1, -1], [(-INF, [1e14, 1e14], 3e14), (-INF, [1e14, 1e14 + 1], 3e14)], 3)
    assert presolved(model, "parallel_rows").program.rows == 2


def test_a_limit_that_is_rounded_carries_its_error():
    model = program([0, 1, 1], [(-INF, [1.23456789, 1, 1], 5)], [1.23456789, 3, 3], [1.23456789, 0, 0], continuous=[0])
    left = presolved(model).program
    assert 0 < left.rounding[0] <= left.allowance[0] < 1e-14


def test_substitution_does_not_walk_a_long_equation_for_each_of_its_columns():
    size = 2000
    bench = Workbench(Program.of(program([0] * size, [(size + 1, [2] * (size - 1) + [3], size + 1)])))
    RULES["substitution"](bench)
    assert size < bench.work < 10 * size
