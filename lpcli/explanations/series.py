"""The further solves that a question takes."""

from dataclasses import replace
from typing import Any

import numpy as np

from lpcli.core.basis import slack_basis
from lpcli.core.model import Model
from lpcli.core.options import Options
from lpcli.core.records import Observer
from lpcli.core.result import Result
from lpcli.core.status import Stopped
from lpcli.numeric.arrays import Codes, Reals
from lpcli.pipeline import flow
from lpcli.pipeline.catalogue import resolve, with_vertex
from lpcli.pipeline.kept import Kept
from lpcli.system.deadline import Deadline, SideDeadline


class Series:
    """Checked solves of variants of a model, each from the last one's basis. They share one deadline, and have no log.

    A variant may have further rows and columns after the model's own. `first` is the result for the model itself, and
    `earlier` what that solve has kept, which stays as it is.
    """

    def __init__(self, first: Result, options: Options, deadline: Deadline, earlier: Kept) -> None:
        self.options, self.deadline = with_vertex(replace(options, maximize=False, minimize=False)), deadline
        self.results = [first]
        self._model, self._kept = first.model, earlier
        self._begin_anew(first.model)

    @property
    def is_integer(self) -> bool:
        return self.options.integer and self._model.integer_columns > 0

    def solve(self, model: Model, start: Reals | None = None) -> Result:
        """`start` is a first point, for a search."""
        model.decimals = self.results[0].model.decimals  # for an exact solve, which would otherwise lack the digits
        deadline = SideDeadline(self.deadline)
        if self.is_integer:
            from lpcli.integer.flow import run

            result = run(model, self.options, Observer(), deadline, None, start)
        else:
            if model.matrix is not self._model.matrix:
                self._begin_anew(model)
            result = flow.run(model, self._linear_options(), Observer(), deadline, None, self._kept)
        self.results.append(_without_vectors(result))
        return result

    def decide(self, model: Model, start: Reals | None = None) -> Result:
        """The same, but it raises `Stopped` if there is no verdict."""
        result = self.solve(model, start)
        if not result.status.is_verdict:
            raise Stopped(result.status, result.message)
        return result

    def auxiliary(self) -> "Series":
        """Another series from the same basis, for linear programs that only serve an explanation. It uses `auto`."""
        options = resolve(Options(threads=self.options.threads, relax=True))
        return Series(self.results[0], options, self.deadline, self._kept)

    def totals(self) -> dict[str, Any]:
        """The fields of a result that stands for all the solves."""
        nodes = None if self.results[0].nodes is None else sum(result.nodes or 0 for result in self.results)
        stages = tuple(stage for result in self.results for stage in result.stages)
        return {"stages": stages, "seconds": sum(result.seconds for result in self.results), "nodes": nodes}

    def _linear_options(self) -> Options:
        if not self.options.integer:
            return self.options
        from lpcli.integer.relaxation import linear_options

        return linear_options(self.options)

    def _begin_anew(self, model: Model) -> None:
        """Go over to another matrix, with the states of the rows and columns that it shares with the last."""
        earlier, last = self._kept.simplex, self._model
        basis = earlier.basis() if earlier.has_basis_for(last.columns, last.rows) else None
        self._model, self._kept = model, Kept.for_model(model, None if basis is None else _carried(basis, last, model))
        self._kept.simplex.cold_work = earlier.cold_work


def _carried(basis: Codes, last: Model, model: Model) -> Codes:
    """There may then be too few basic variables, which the simplex method mends."""
    states = slack_basis(model.columns, model.rows)
    columns, rows = min(last.columns, model.columns), min(last.rows, model.rows)
    states[:columns] = basis[:columns]
    states[model.columns + np.arange(rows)] = basis[last.columns + np.arange(rows)]
    return states


def _without_vectors(result: Result) -> Result:
    return Result(Model(()), result.status, result.method, None, result.stages, result.seconds, nodes=result.nodes)


def solve_auxiliary(deadline: Deadline, model: Model, **settings: Any) -> Result:
    """Solve, from nothing, a linear program that serves an explanation. The time limit and Ctrl-C raise `Stopped`."""
    found = flow.run(model, resolve(Options(**settings)), Observer(), deadline)
    if not found.status.is_verdict:
        deadline.check()
    return found
