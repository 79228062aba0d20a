"""Whether an answer to an integer program is right, judged without lpcli's own check."""

from dataclasses import replace

import numpy as np

from benchmarks.instances import ACCURACY, Instance
from lpcli import Model, Result
from lpcli.numeric.arrays import Reals

GAP = 1e-4  # relative; every solver stops there
ROUNDING = 1e-9  # relative, of an objective or a gap


def within_gap(instance: Instance) -> Instance:
    """Both an answer and the reference may be a gap away from the optimum."""
    return replace(instance, accuracy=2 * GAP)


def fault(instance: Instance, model: Model, result: Result) -> str:
    """What is wrong, or nothing. The point and the bound at a limit are judged too."""
    return _verdict_fault(instance, result) or _bound_fault(instance, model, result) or _point_fault(model, result)


def _verdict_fault(instance: Instance, result: Result) -> str:
    if not result.status.is_verdict or within_gap(instance).agrees(result.status, result.objective):
        return ""
    if result.status != instance.status:
        return f"{result.status}, and not {instance.status}"
    return f"optimal at {result.objective}, and not at {instance.objective}"


def _bound_fault(instance: Instance, model: Model, result: Result) -> str:
    known, bound = instance.objective, result.bound
    if known is not None and bound is not None and model.sign * (bound - known) > ACCURACY * max(1, abs(known)):
        return f"the bound {bound} cuts off {known}"
    if result.status == "optimal" and not _are_close(bound, result.objective, GAP + ROUNDING):
        return f"optimal at {result.objective}, with the bound {bound}"
    return ""


def _point_fault(model: Model, result: Result) -> str:
    x = result.x
    if x is None or not result.feasible:
        return "optimal without a feasible point" if result.status == "optimal" else ""
    if (x != np.round(x))[model.integer].any():
        return "an integer column is not whole"
    if not _is_within(x, model.column_lower, model.column_upper, abs(x)):
        return "a column is outside its bounds"
    activities, terms = np.asarray(model.A @ x), np.asarray(abs(model.A) @ abs(x))
    if not _is_within(activities, model.row_lower, model.row_upper, terms):
        return "a row is outside its limits"
    if not _are_close(result.objective, float(model.c @ x) + model.constant, ROUNDING):
        return "the objective is not that of the point"
    return ""


def _is_within(values: Reals, lower: Reals, upper: Reals, terms: Reals) -> bool:
    """Large terms excuse only their rounding, so that a big M hides no violation."""
    slack = np.minimum(ACCURACY * (1 + terms), 10 * ACCURACY + 1e-14 * terms)
    return bool(((lower - slack <= values) & (values <= upper + slack)).all())


def _are_close(value: float | None, target: float | None, share: float) -> bool:
    return value is not None and target is not None and abs(value - target) <= share * max(1, abs(target))
