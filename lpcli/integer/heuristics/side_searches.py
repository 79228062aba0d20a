"""When to search a neighbourhood, and for how long. They get a share of the work, which follows their success."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from lpcli.integer.bounding.node_lp import NodeLp
from lpcli.integer.heuristics.neighbourhoods import Neighbourhoods
from lpcli.integer.program import Bounds
from lpcli.integer.reduced import Reduced
from lpcli.integer.referee import Referee
from lpcli.integer.setting import SET_UP_WORK, Setting

SHARE, LEAST_SHARE, MOST_SHARE = 0.1, 0.02, 0.25  # of all work: at first, after many failures, after many successes
SUCCESS, FAILURE = 3.0, 1.0  # what one counts in that
LEAST_WORK, AT_ROOT, AT_NODE = 2e7, 0.5, 0.1  # for one search, and as a share of the work so far

# For a part of a program, a name and a limit on the work. It returns whether the search got to the end.
SearchWithin = Callable[[Reduced, Bounds, Setting, str, float], bool]


class Searcher(Protocol):
    """A tree, whose simplex stands at the point to search around."""

    lp: NodeLp
    referee: Referee

    def catch_up(self) -> None: ...


class SideSearches:
    def __init__(self, setting: Setting, search_within: SearchWithin) -> None:
        self._setting, self._search_within = setting, search_within
        self._neighbourhoods = Neighbourhoods(setting.options.seed)
        self._work, self._searches, self._successes = 0.0, 0, 0

    @property
    def usual_work(self) -> float:
        return self._work / max(self._searches, 1)

    def are_due(self) -> bool:
        share = LEAST_SHARE + SHARE * (1 + SUCCESS * self._successes) / (1 + FAILURE * self._searches)
        is_on = self._setting.parts.is_on("rins" if self._setting.incumbent.best else "rens")
        return is_on and self._work < min(share, MOST_SHARE) * self._setting.work

    def at_root(self, tree: Searcher, is_first: bool) -> None:
        """After a restart RENS has had its turn, and must wait for its share."""
        if self._setting.parts.is_on("rens") and (is_first or self.are_due()):
            self._search(tree, "rens", AT_ROOT)

    def at_node(self, tree: Searcher) -> None:
        self._search(tree, "rins" if self._setting.incumbent.best else "rens", AT_NODE)

    def _search(self, tree: Searcher, name: str, share: float) -> None:
        setting, reduced, best = self._setting, tree.referee.reduced, self._setting.incumbent.best
        program = reduced.program.within_integer(*tree.lp.domain.root_bounds())
        guide = reduced.project(best.x) if best and name == "rins" else None
        bounds = self._neighbourhoods.around(program, np.array(tree.lp.x), tree.lp.reduced_costs(), guide)
        work = setting.work
        with setting.parts.timed(name) as tally:
            if bounds is not None:
                most_work = max(LEAST_WORK, share * work)
                self._neighbourhoods.learn(self._search_within(reduced, bounds, setting, name, most_work))
            has_succeeded = setting.incumbent.best is not best
            tally.found += has_succeeded
        self._work += max(setting.work - work, SET_UP_WORK)
        self._searches, self._successes = self._searches + 1, self._successes + has_succeeded
        tree.catch_up()
