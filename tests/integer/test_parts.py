"""For each part, a program that fares clearly worse without it. All other parts are off, unless it builds on them."""

import pytest
from integer_programs import INF, independent_set, knapsacks, lot_sizing, network_design, partitioning, program
from integer_search import PARTS, parts_with, search_log, solve_with

from lpcli.integer.presolve.presolver import IntegerPresolve
from lpcli.integer.program import Program
from lpcli.integer.reduced import Reduced
from lpcli.system.deadline import Deadline

TRIANGLE = program([-1, -1, -1], [(-INF, [1, 1, 0], 1), (-INF, [0, 1, 1], 1), (-INF, [1, 0, 1], 1)])
BUDGET = program([-69, -64, -52, -114, -49, -96, -64], [(-INF, [53, 36, 32, 86, 27, 87, 37], 179)])
LOTS = program([-1, -1], [(-INF, [4, 6], 15)], 9)


def rows(left):
    return left.rows


def columns(left):
    return left.columns


def continuous_columns(left):
    return left.columns - left.is_integer.sum()


def largest_entry(left):
    return abs(left.problem.A.data).max()


# The program, what is measured of it after presolve, and that measure without the part and with it.
REDUCTIONS = {
    "redundant_rows": (program([-1, -1], [(-INF, [1, 1], 2), (-INF, [2, 3], 4)]), rows, 2, 1),
    "divisibility": (LOTS, largest_entry, 6, 3),
    "tightening": (program([-1, 5], [(-INF, [1, -1e6], 0)], [10, 1], continuous=[0]), largest_entry, 1e6, 10),
    "dual_fixing": (program([1, -1, -1], [(-INF, [1, 2, 2], 3)]), columns, 3, 2),
    "parallel_rows": (program([-1, -1], [(-INF, [1, 2], 9), (-3, [-0.5, -1], INF)], 3), rows, 2, 1),
    "substitution": (program([1, 1, 1], [(0, [1, -1, 0], 0), (3, [1, 1, 2], INF)], 5), columns, 3, 2),
    "dominance": (program([1, 2], [(7, [3, 2], INF)], INF), columns, 2, 1),
    "implied_integers": (program([1, 1, 1], [(9, [1, 2, 3], 9)], 9, continuous=[0]), continuous_columns, 1, 0),
    "probing": (program([-1, 1], [(-INF, [1, 1], 1), (-INF, [1, -1], 0)]), columns, 2, 1),
    "cliques": (TRIANGLE, rows, 3, 1),
}
# The program, its optimum, and the parts that make the cuts' raw material.
CUTS = {
    "implied_bound_cuts": (program([-1, 6], [(-INF, [1, -1000], 0)], [10.5, 1], continuous=[0]), -4.5, ()),
    "clique_cuts": (TRIANGLE.replace(c=[-10, -10, -11]), -11, ()),
    "mir_cuts": (program([1, 10], [(25, [1, 20], INF)], INF, continuous=[0]), 15, ()),
    "gomory_cuts": (TRIANGLE.replace(c=[-10, -10, -11]), -11, ()),
    "zero_half_cuts": (TRIANGLE.replace(c=[-10, -10, -11]), -11, ()),
    "cover_cuts": (BUDGET, -249, ("mir_cuts",)),
}
# The program, and the parts that give the heuristic something to begin with.
HEURISTICS = {
    "feasibility_jump": (independent_set, ()),
    "rounding": (independent_set, ()),
    "diving": (lot_sizing, ()),
    "rens": (knapsacks, ()),
    "rins": (network_design, ("feasibility_jump",)),
}
SHORTCUTS = {"reliability": partitioning, "learning": network_design}


def test_every_part_has_a_test():
    assert {*REDUCTIONS, *CUTS, *HEURISTICS, *SHORTCUTS, "restarts", "node_cuts"} == set(PARTS)


@pytest.mark.parametrize("name", REDUCTIONS)
def test_presolve_leaves_less(name):
    model, measure, *expected = REDUCTIONS[name]

    def left(*names):
        others = ["probing"] if name == "cliques" else []  # which finds the conflicts
        presolve = IntegerPresolve(Reduced.whole(Program.of(model)), parts_with(*others, *names), Deadline())
        assert presolve.run()
        return measure(presolve.reduced.program)

    assert [left(), left(name)] == expected


@pytest.mark.parametrize("name", CUTS)
def test_cuts_close_most_of_the_gap_at_the_root(name):
    model, optimum, others = CUTS[name]
    without, with_it = (solve_with(model, *others, *names, max_nodes=1).bound for names in ((), (name,)))
    assert 0 <= optimum - with_it < 0.5 * (optimum - without)


@pytest.mark.parametrize("name", HEURISTICS)
def test_a_heuristic_finds_a_point(name):
    family, others = HEURISTICS[name]

    def sources(*names):
        logs = (search_log(solve_with, family(seed), *others, *names, max_nodes=1000)[1] for seed in range(3))
        return {record["found"].replace(" ", "_") for records in logs for record in records}

    assert name in sources(name) - sources()


@pytest.mark.parametrize("name", SHORTCUTS)
def test_the_search_takes_fewer_nodes(name):
    models = [SHORTCUTS[name](seed) for seed in range(3)]
    without, with_it = (sum(solve_with(model, *names).nodes for model in models) for names in ((), (name,)))
    assert with_it < 0.8 * without


def test_a_restart_lets_presolve_use_what_the_root_has_fixed():
    """With a point in hand the dear columns go, and then the row's divisor shows that the point is optimal."""
    model = program([-2] * 12 + [50] * 12, [(-INF, [2] * 12 + [1] * 12, 13)])
    model = model.replace(c=model.c - [0.001 * k for k in range(24)])
    without, with_it = (
        solve_with(model, "rounding", "divisibility", *names, presolve=True) for names in ((), ("restarts",))
    )
    assert with_it.objective == without.objective
    assert 10 * with_it.nodes < without.nodes


@pytest.mark.parametrize("debug", [0, 1])
def test_cuts_at_nodes_shrink_the_tree(monkeypatch, debug):
    """The root gets a single round, so that the nodes have cuts to find."""
    monkeypatch.setattr("lpcli.integer.root_node.CUT_ROUNDS", 1)
    monkeypatch.setattr("lpcli.integer.search.NODE_CUTS_WORK", 0)
    monkeypatch.setattr("lpcli.integer.search.TREE_BEFORE_NODE_CUTS", 0)
    model, others = lot_sizing(1, products=4, periods=7), ("mir_cuts", "implied_bound_cuts", "rounding", "diving")
    without = solve_with(model, *others)
    with_it = solve_with(model, *others, "node_cuts", set={"debug": debug}, start=without if debug else None)
    assert with_it.objective == pytest.approx(without.objective)
    assert with_it.nodes < 0.5 * without.nodes
