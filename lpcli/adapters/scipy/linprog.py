"""`linprog` and its result. Of `scipy.optimize`, only the classes of the result and the warning are used."""

import itertools
import sys
import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult, OptimizeWarning

from lpcli.adapters.bridge import Bridge
from lpcli.adapters.scipy.arrays import has_semi_continuous, translate, vector
from lpcli.adapters.scipy.options import complaints, keywords
from lpcli.adapters.search import asks_for_relaxation, needs_search
from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model
from lpcli.core.options import truth
from lpcli.core.records import IterationRecord
from lpcli.core.result import Result
from lpcli.core.status import Status
from lpcli.numeric.arrays import Reals

Callback: TypeAlias = Callable[[OptimizeResult], object]

BRIDGE = Bridge(ModelError, "options={'relax': True}")
STATUSES = {
    Status.OPTIMAL: (0, "Optimization terminated successfully."),
    Status.ITERATION_LIMIT: (1, "Iteration limit reached."),
    Status.TIME_LIMIT: (1, "Time limit reached."),
    Status.INTERRUPTED: (1, "Stopped by the callback."),
    Status.INFEASIBLE: (2, "The problem is infeasible."),
    Status.UNBOUNDED: (3, "The problem is unbounded."),
    Status.NUMERICAL_FAILURE: (4, "Numerical difficulties encountered."),
}
NO_POINT = dict.fromkeys(("x", "fun", "slack", "con"))

bundle: Callable[..., OptimizeResult] = OptimizeResult  # the stubs of SciPy give the class no constructor


def linprog(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Callback | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> OptimizeResult:
    """Minimise cᵀx with A_ub x ≤ b_ub, A_eq x = b_eq and x within its bounds, as `scipy.optimize.linprog` does.

    `method` is a name of SciPy's or of lpcli's, and `options` also takes the keywords of `lpcli.solve`.
    `docs/adapters.md` lists the differences from SciPy.
    """
    model = translate(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality)
    options = {} if options is None else options
    if not isinstance(options, Mapping):
        raise OptionError(f"options must be a dictionary, not {options!r}")
    for complaint in complaints(options):
        warnings.warn(complaint, OptimizeWarning, stacklevel=2)
    settings = keywords(method, options)
    if has_semi_continuous(integrality, model.columns) and not asks_for_relaxation(settings):
        BRIDGE.refuse("lpcli cannot keep a variable semi-continuous, as an integrality of 2 or 3 asks")
    if x0 is not None:
        settings.setdefault("start", _start(x0, model, settings))
    if callback is not None:
        settings["callback"] = _each_iteration(callback)
    logs = [sys.stdout] if truth("disp", options.get("disp")) else []
    result = BRIDGE.solve(model, settings, logs)
    answer = _answer(result)
    if model.integer_columns and not asks_for_relaxation(settings):
        answer.update(_search(result))
    if callback is not None:
        callback(bundle(answer, phase=2, complete=True))
    return answer


def _start(x0: ArrayLike, model: Model, settings: Mapping[str, Any]) -> Reals:
    start = vector("x0", x0)
    if len(start) != model.columns:
        raise ModelError(f"x0 has {len(start)} entries, but c has {model.columns}")
    if not needs_search(model, settings):
        warnings.warn("x0 is not used: lpcli starts from a basis, options['basis'].", OptimizeWarning, stacklevel=3)
    return start


def _each_iteration(callback: Callback) -> Callable[[IterationRecord], None]:
    """An iterate takes a postsolve, so `x` is left to the record, which works it out on demand."""
    if not callable(callback):
        raise OptionError(f"callback must be a function, not {callback!r}")
    counter = itertools.count()

    def report(record: IterationRecord) -> None:
        phase = 1 if record.quantities.get("phase") == 1 else 2
        state = bundle(NO_POINT, fun=record.objective, nit=next(counter), phase=phase, lpcli=record)
        callback(bundle(state, status=0, success=False, complete=False, message=""))

    return report


def _answer(result: Result) -> OptimizeResult:
    code, sentence = STATUSES[result.status]
    return bundle(
        _point(result),
        status=code,
        success=result.status == Status.OPTIMAL,
        message=f"{sentence} (lpcli: {result.message})" if result.message else sentence,
        nit=result.iterations,
        crossover_nit=sum(stage.iterations for stage in result.stages if stage.name == "crossover"),
        lpcli=result,
    )


def _search(result: Result) -> dict[str, Any]:
    """SciPy's fields for an integer program. One whose integers are all fixed is solved without a search."""
    if result.nodes is None and result.status == Status.OPTIMAL:
        return {"mip_node_count": 0, "mip_dual_bound": result.objective, "mip_gap": 0.0}
    return {"mip_node_count": result.nodes or 0, "mip_dual_bound": result.bound, "mip_gap": result.gap}


def _point(result: Result) -> dict[str, Any]:
    """A marginal is the objective's rate of change with a bound, so a reduced cost goes to the bound of its sign."""
    model, x, activities, y, z = result.model, result.x, result.activities, result.duals, result.reduced_costs
    no_optimum = result.status in (Status.INFEASIBLE, Status.UNBOUNDED)
    if no_optimum or x is None or activities is None or y is None or z is None:
        return NO_POINT | {name: _side(None, None) for name in ("ineqlin", "eqlin", "lower", "upper")}
    residuals, inequalities = model.row_upper - activities, np.count_nonzero(model.row_lower == -np.inf)
    slack, con = residuals[:inequalities], residuals[inequalities:]
    return {
        "x": x + 0.0,  # clears the sign of −0
        "fun": result.objective,
        "slack": slack,
        "con": con,
        "ineqlin": _side(slack.copy(), y[:inequalities].copy()),
        "eqlin": _side(con.copy(), y[inequalities:].copy()),
        "lower": _side(x - model.column_lower, np.where((z > 0) & np.isfinite(model.column_lower), z, 0.0)),
        "upper": _side(model.column_upper - x, np.where((z < 0) & np.isfinite(model.column_upper), z, 0.0)),
    }


def _side(residual: Reals | None, marginals: Reals | None) -> OptimizeResult:
    return bundle(residual=residual, marginals=marginals)
