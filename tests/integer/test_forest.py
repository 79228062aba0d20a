import time
from functools import partial

import pytest
from integer_programs import market_split, network_design
from integer_search import search_log, solve, solve_with

from lpcli.integer import forest, side_by_side
from lpcli.system.task_queue import TaskQueue


def story(result, records):
    points = [(record.objective, record["found"], record["nodes"]) for record in records if record["found"]]
    return result.x.tobytes(), result.bound, result.nodes, result.iterations, points


class UnevenQueue:
    """One of its jobs starts late."""

    def __init__(self, late, pool):
        self.late, self.queue = late, TaskQueue(pool)

    def share(self, jobs, work):
        self.queue.share(jobs, lambda thread, job: (time.sleep(0.005 * (job == self.late)), work(thread, job)))


@pytest.fixture
def meetings(monkeypatch):
    """For each, the nodes of each tree, and how many are open."""
    grow, seen = forest.Forest.grow, []

    def noting(self, *arguments):
        grow(self, *arguments)
        seen.append(([tree.nodes for tree in self.trees], self.open_nodes))

    monkeypatch.setattr(forest.Forest, "grow", noting)
    return seen


@pytest.mark.parametrize("seed", range(2))
def test_two_trees_repeat_their_run_whichever_is_faster(monkeypatch, meetings, seed):
    model, stories = market_split(seed, 3, 20), []

    for late in (None, 0, 1):
        monkeypatch.setattr(side_by_side, "TaskQueue", partial(UnevenQueue, late))
        meetings.clear()
        stories.append((story(*search_log(solve, model, threads=2)), meetings.copy()))
    assert any(len(nodes) == 2 and min(nodes) > 100 for nodes, _ in meetings)
    assert stories[0] == stories[1] == stories[2]


@pytest.mark.parametrize("threads", [2, 3, 8])
def test_more_trees_lose_no_optimum(threads):
    model = market_split(2, 3, 19)
    alone = solve(model)
    together = solve(model, threads=threads, set={"debug": 1}, start=alone)
    assert (together.status, together.objective) == ("optimal", alone.objective)


@pytest.mark.parametrize("threads", [1, 2])
def test_without_memory_the_search_goes_depth_first(meetings, threads):
    def most_open(memory):
        meetings.clear()
        result = solve_with(network_design(0), threads=threads, set={"node_memory": memory})
        assert (result.status, result.objective) == ("optimal", pytest.approx(410.45))
        return max(count for _, count in meetings)

    assert most_open(0.001) < 50 * threads < most_open(0) / 2


def test_the_bound_is_that_of_all_trees(monkeypatch):
    grow, are_below = forest.Forest.grow, []

    def noting(self, *arguments):
        grow(self, *arguments)
        are_below.extend(self.least_bound <= tree.least_bound() for tree in self.trees[1:])

    monkeypatch.setattr(forest.Forest, "grow", noting)
    for seed in range(1, 5):
        solve_with(network_design(seed), threads=2)
    assert set(are_below) == {True}
