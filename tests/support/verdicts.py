"""The evidence for each verdict, and for a vertex, verified on dense arrays. Nothing here comes from the product."""

import numpy as np
from optimality import TOLERANCE, assert_optimal

EXACT = 1e-10  # what should cancel in a certificate may leave this share of its terms
ROUNDING = 1e-14  # what a certificate proves must exceed this share of its terms


def assert_proven(result, verdict=None):
    """The result has a verdict, this one if one is given, and its evidence holds."""
    assert result.status.is_verdict, f"{result.status}: {result.message}"
    assert verdict in (None, result.status), f"{result.status}, not {verdict}"
    {"optimal": assert_optimal, "infeasible": _assert_infeasible, "unbounded": _assert_unbounded}[result.status](result)
    assert (result.certificate is None) == (result.status == "optimal")


def assert_vertex(result):
    """The basis is square and regular, the other variables rest where it says, and only they have multipliers."""
    model, basis = result.model, result.basis
    assert basis is not None, "there is no basis"
    assert (tuple(basis.columns), tuple(basis.rows)) == (model.column_names, model.row_names)
    states = np.array([*basis.columns.values(), *basis.rows.values()], str)
    basic, (lifted, lower, upper) = states == "basic", _with_activities(model)
    assert basic.sum() == model.rows, "the basis is not square"
    assert _is_regular(lifted[model.columns :, :][:, basic[: model.columns]][~basic[model.columns :]]), "singular basis"
    assert np.all((np.isinf(lower) & np.isinf(upper))[states == "zero"]), "a bounded variable rests at zero"
    resting = np.select([states == "lower", states == "upper"], [lower, upper], 0.0)
    off = abs(lifted @ result.x - resting) / (1 + abs(lifted) @ abs(result.x))
    assert np.all(off[~basic] <= TOLERANCE), "a nonbasic variable is off its bound"
    terms = np.append(1 + abs(model.c) + abs(model.A).T @ abs(result.duals), np.ones(model.rows))
    multipliers = model.sign * np.append(result.reduced_costs, result.duals) / terms
    assert np.all(abs(multipliers[basic]) <= TOLERANCE), "a basic variable has a multiplier"
    improving = np.where(states == "upper", multipliers, -multipliers) > TOLERANCE
    assert not np.any(improving & (lower < upper)), "the basis is not dual feasible"


def _assert_infeasible(result):
    """The multipliers (−Aᵀy, y) weigh any (x, Ax) to zero, yet their bounds to more than zero."""
    model, certificate = result.model, result.certificate
    lifted, lower, upper = _with_activities(model)
    assert (result.x, result.objective, result.basis) == (None, None, None)
    if certificate.crossed_bounds:
        names = model.column_names + model.row_names
        assert certificate.crossed_bounds == tuple(names[k] for k in np.flatnonzero(lower > upper))
        return
    y, A = certificate.farkas, lifted[model.columns :]
    multipliers, terms = np.append(-A.T @ y, y), np.append(abs(A).T @ abs(y), abs(y))
    bound = np.where(multipliers > 0, lower, upper)
    held = np.isfinite(bound) & (multipliers != 0)
    assert np.all((abs(multipliers) <= EXACT * terms)[~held]), "a multiplier's complementary bound is infinite"
    assert multipliers[held] @ bound[held] > ROUNDING * (terms[held] @ abs(bound[held])), "no contradiction follows"


def _assert_unbounded(result):
    """x is feasible, no bound stops the ray, and the objective improves along it."""
    model, ray = result.model, result.certificate.ray
    lifted, lower, upper = _with_activities(model)
    assert (result.objective, result.basis) == (None, None)
    point, change = lifted @ result.x, lifted @ ray
    violation = np.maximum(lower - point, point - upper)
    assert np.all(violation <= TOLERANCE * (1 + abs(lifted) @ abs(result.x))), "the point is infeasible"
    blocked = np.isfinite(np.where(change > 0, upper, lower))
    assert np.all((abs(change) <= EXACT * (abs(lifted) @ abs(ray)))[blocked]), "a bound stops the ray"
    assert -model.sign * model.c @ ray > ROUNDING * (abs(model.c) @ abs(ray)), "the ray gains nothing"


def _with_activities(model):
    """The matrix that takes x to (x, Ax), and the bounds on that."""
    lifted = np.vstack((np.eye(model.columns), model.A.toarray()))
    return lifted, np.append(model.column_lower, model.row_lower), np.append(model.column_upper, model.row_upper)


def _is_regular(square):
    """The rank is taken after equilibration, so that bad scaling does not pass for dependence."""
    if not (square.any(axis=0).all() and square.any(axis=1).all()):
        return False
    for axis in (0, 1) * 8:
        square = square / np.sqrt(abs(square).max(axis=axis, keepdims=True, initial=0))
    return square.size == 0 or np.linalg.matrix_rank(square) == len(square)
