"""A solve as the cost model sees it: what it asks of `costs`, and the work that it counts, each with its time.

So the counts that are fitted are the very ones that the solver passes, wherever it does so.
"""

from collections.abc import Mapping
from time import perf_counter_ns as clock
from typing import Any, NamedTuple
from unittest.mock import patch

import lpcli
from lpcli.system import costs
from lpcli.system.costs import LinearCost
from lpcli.system.deadline import Deadline

COSTS = {name: cost for name, cost in vars(costs).items() if isinstance(cost, LinearCost)}
SPENT, SLOWDOWN = "spent", "slowdown"
REPEATS = 2  # the faster counts, since the first may have to load modules


class Event(NamedTuple):
    """`kind` is the name of a cost, with its counts; or `SPENT`, with `work`; or `SLOWDOWN`, with `rows`."""

    kind: str
    counts: Mapping[str, float]
    nanoseconds: float


class Trace(NamedTuple):
    events: list[Event]
    result: lpcli.Result

    def of(self, kind: str) -> list[Event]:
        return [event for event in self.events if event.kind == kind]


def traced(model: lpcli.Model, **options: Any) -> Trace:
    """The fastest of some solves, on one thread unless the options say otherwise."""
    traces = (_traced_once(model, {"threads": 1, **options}) for _ in range(REPEATS))
    return min(traces, key=lambda trace: trace.result.seconds)


def slowness(spendings: list[Event]) -> float | None:
    """The time from the first of these to the last, over the work counted in it."""
    work = sum(event.counts["work"] for event in spendings[1:])
    return (spendings[-1].nanoseconds - spendings[0].nanoseconds) / work if work else None


def _traced_once(model: lpcli.Model, options: dict[str, Any]) -> Trace:
    events: list[Event] = []
    names = {cost: name for name, cost in COSTS.items()}
    of, spend, slowdown = LinearCost.of, Deadline.spend, costs.cache_slowdown

    def noting_of(cost: LinearCost, **counts: float) -> float:
        events.append(Event(names[cost], counts, clock()))
        return of(cost, **counts)

    def noting_spend(deadline: Deadline, work: float) -> None:
        spend(deadline, work)
        events.append(Event(SPENT, {"work": work}, clock()))

    def noting_slowdown(rows: int) -> float:
        events.append(Event(SLOWDOWN, {"rows": rows}, clock()))
        return slowdown(rows)

    with (
        patch.object(LinearCost, "of", noting_of),
        patch.object(Deadline, "spend", noting_spend),
        patch.object(costs, "cache_slowdown", noting_slowdown),
    ):
        return Trace(events, lpcli.solve(model, **options))
