"""The questions that follow a solve: `lpcli.explain`, `lpcli.repair`, `lpcli.sweep` and `lpcli.diff`."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from lpcli.api.functions import with_changes_made
from lpcli.api.request import Request
from lpcli.core.basis import Basis
from lpcli.core.errors import OptionError
from lpcli.core.model import Model
from lpcli.core.options import CHANGES
from lpcli.core.result import Result
from lpcli.pipeline.kept import Kept

if TYPE_CHECKING:
    from lpcli.api.solver import Solver
    from lpcli.api.start import Start
    from lpcli.explanations.comparison import Comparison
    from lpcli.explanations.explanation import Explanation
    from lpcli.explanations.repair import Repair
    from lpcli.explanations.sweep.curve import Curve

ONLY_FOR_A_SOLVE = ("then", "slack", "write_basis")


def explain(
    model: "Model | Solver", *, basis: Basis | None = None, start: "Start | None" = None, **options: Any
) -> "Explanation":
    """Solve the model as `solve` does, and find the reasons for its verdict. `print` shows them as tables.

    Here and in `repair` and `sweep`, the model may also be a `Solver`, or one of PuLP, Pyomo, linopy or optlang.
    """
    request, subject, kept = _Question.of(model, {"basis": basis, "start": start, **options})
    return request.explain(subject, kept=kept)


def repair(model: "Model | Solver", *, soften: Any = None, keep: Any = None, **options: Any) -> "Repair":
    """Find the least weighted change that makes the model feasible, and the best plan after it.

    `soften` maps patterns to weights: these rows, or these columns' bounds, may give way. Without it, all rows may.
    `keep` lists patterns of those that may not. The other keywords are those of `solve`.
    """
    request, subject, kept = _Question.of(model, options)
    return request.repair(subject, soften, keep, kept=kept)


def sweep(model: "Model | Solver", *, points: int | None = None, **options: Any) -> "Curve":
    """The optimum as changes of limits, or of costs, go from nothing to their full size, at every kink.

    The changes are keywords as for `solve`, such as `rhs={"co2": "90%"}`; `drop` is made at once. `points` bounds the
    number of points.
    """
    moving = {name: options.pop(name) for name in list(options) if name in CHANGES and name != "drop"}
    request, subject, kept = _Question.of(model, options)
    return request.sweep(subject, with_changes_made(subject, moving)[0], points, kept=kept)


def diff(before: Any, after: Any) -> "Comparison":
    """What has changed between two results. Each is a `Result`, its dictionary, or the path of a JSON result."""
    from lpcli.explanations.comparison import compared

    return compared(_fields(before), _fields(after))


class _Question(NamedTuple):
    """A `Solver` lends its options and its basis, and stays as it is."""

    request: Request
    model: Model
    kept: Kept | None

    @classmethod
    def of(cls, subject: "Model | Solver", keywords: dict[str, Any]) -> "_Question":
        from lpcli.api.solver import Solver

        if refused := [name for name in ONLY_FOR_A_SOLVE if keywords.get(name) is not None]:
            raise OptionError(f"{refused[0]} is only for a solve")
        given, own, basis = subject.__getstate__() if isinstance(subject, Solver) else (subject, {}, None)
        own = {name: value for name, value in own.items() if name not in ONLY_FOR_A_SOLVE}
        model, keywords = with_changes_made(given, keywords)
        kept = Kept.for_model(model, basis) if model.matrix is given.matrix else None
        return cls(Request.of(own | keywords), model, kept)


def _fields(result: object) -> Mapping[str, Any]:
    from lpcli.formats.solution_reading import read_result

    if isinstance(result, str | os.PathLike):
        return read_result(os.fsdecode(result))
    fields = getattr(result, "result", result)  # as an explanation and a repair have
    fields = fields.as_dict() if isinstance(fields, Result) else fields
    if not (isinstance(fields, Mapping) and "status" in fields):
        raise OptionError(f"diff takes two results, their dictionaries or their paths, not {type(result).__name__}")
    return fields
