import time

import pytest
from integer_programs import market_split, network_design
from integer_search import search_log, solve, solve_with

from lpcli.integer import forest


def story(result, records):
    points = [(record.objective, record["found"], record["nodes"]) for record in records if record["found"]]
    return result.x.tobytes(), result.bound, result.nodes, result.iterations, points


@pytest.mark.parametrize("model", [market_split(0, 3, 20), market_split(1, 3, 20)])
def test_two_trees_repeat_their_run_whichever_is_faster(monkeypatch, model):
    plant, trees, quietly, stories = forest.plant, [], forest._quietly, []
    monkeypatch.setattr(forest, "plant", lambda *arguments: trees.append(plant(*arguments)) or trees[-1])
    for late in (None, 0, 1):

        def delayed(job, late=late):
            if late == (bool(trees) and getattr(job.func, "__self__", None) is trees[-1]):
                time.sleep(0.003)
            quietly(job)

        trees.clear()
        monkeypatch.setattr(forest, "_quietly", delayed)
        stories.append(story(*search_log(solve, model, threads=2)))
        assert trees[-1].nodes > 100
    assert stories[0] == stories[1] == stories[2]


@pytest.mark.parametrize("threads", [2, 3, 8])
def test_more_trees_lose_no_optimum(threads):
    model = market_split(2, 3, 19)
    alone = solve(model)
    together = solve(model, threads=threads, set={"debug": 1}, start=alone)
    assert (together.status, together.objective) == ("optimal", alone.objective)


@pytest.mark.parametrize("threads", [1, 2])
def test_without_memory_the_search_goes_depth_first(monkeypatch, threads):
    model, grow, counts = network_design(0), forest.Forest.grow, []
    monkeypatch.setattr(
        forest.Forest, "grow", lambda self, *limits: (grow(self, *limits), counts.append(self.open_nodes))
    )

    def most_open(memory):
        counts.clear()
        result = solve_with(model, threads=threads, set={"node_memory": memory})
        assert (result.status, result.objective) == ("optimal", pytest.approx(410.45))
        return max(counts)

    assert most_open(0.001) < 50 * threads < most_open(0) / 2
