"""Integer solves with chosen parts, and what their answers must keep."""

from fractions import Fraction
from itertools import product

import numpy as np
import pytest

import lpcli
from benchmarks.awkward.oracle import dot
from lpcli.integer.parts import Parts
from lpcli.pipeline.integer_parameters import INTEGER_PARAMETERS

DEFAULTS = {parameter.name: parameter.default for parameter in INTEGER_PARAMETERS}
PARTS = tuple(name for name, default in DEFAULTS.items() if default)


def only(*names):
    """The settings that switch off every other part."""
    return {name: 0 for name in PARTS if name not in names}


def parts_with(*names):
    return Parts(DEFAULTS | only(*names))


def solve(model, **options):
    return lpcli.solve(model, **{"integer": True, "threads": 1} | options)


def solve_with(model, *names, **options):
    """Without presolve, and with these parts alone."""
    return solve(model, **{"presolve": False} | options | {"set": only(*names) | options.get("set", {})})


def search_log(solver, *arguments, **options):
    """The result, and the records of its search."""
    records = []
    result = solver(*arguments, callback=records.append, **options)
    return result, [record for record in records if record.stage == "search"]


def decimal(double):
    return Fraction(repr(float(double)))


def integer_points(model):
    """All of them, for a small program of integer columns alone."""
    rows = [[decimal(a) for a in row] for row in model.A.toarray()]
    limits = [[b if np.isinf(b) else decimal(b) for b in side] for side in (model.row_lower, model.row_upper)]
    ranges = (range(int(low), int(high) + 1) for low, high in zip(model.column_lower, model.column_upper, strict=True))
    return [
        x
        for x in product(*ranges)
        if all(low <= dot(row, x) <= high for row, low, high in zip(rows, *limits, strict=True))
    ]


def assert_whole_and_feasible(model, x):
    whole = x[np.array(model.integer)]
    assert np.array_equal(whole, np.round(whole))
    assert np.all((model.column_lower - 1e-9 <= x) & (x <= model.column_upper + 1e-9))
    A = model.A.toarray()
    activity, slack = A @ x, 1e-9 + 1e-13 * (np.abs(A) @ np.abs(x))
    assert np.all((model.row_lower - slack <= activity) & (activity <= model.row_upper + slack))


def assert_agrees(result, truth, gap=1e-6, noise=1e-12):
    """With an exact verdict. `noise` is what the doubles of the objective's terms may lose."""
    assert result.status == truth.status
    if truth.status == "optimal":
        optimum, sign = float(truth.objective), result.model.sign
        assert result.objective == pytest.approx(optimum, rel=1.1 * gap + 1e-12, abs=noise)
        assert sign * (result.bound - optimum) <= noise + 1e-12 * abs(optimum)
        assert result.gap <= gap
    if truth.status != "infeasible":
        assert_whole_and_feasible(result.model, result.x)
