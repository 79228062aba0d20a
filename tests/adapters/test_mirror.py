import math
import random

import numpy as np
import pytest

import lpcli
from lpcli.adapters.mirror import Mirror


def described(mirror):
    """The solver's model by key, in the form in which it was stated."""
    model, columns, rows = mirror.solver().model, mirror.columns.positions, mirror.rows.positions
    A = model.A.toarray()
    assert A.shape == (len(rows), len(columns))

    def terms(vector):
        return {key: vector[j] for key, j in columns.items() if vector[j]}

    return (
        {key: (model.column_lower[j], model.column_upper[j], model.integer[j]) for key, j in columns.items()},
        {key: (model.row_lower[i], model.row_upper[i], terms(A[i])) for key, i in rows.items()},
        (terms(model.c), model.constant, model.sense),
    )


@pytest.mark.parametrize("seed", range(20))
def test_the_solver_has_what_was_stated_after_any_changes(seed):
    rng, mirror, columns, rows, objective = random.Random(seed), Mirror(), {}, {}, ({}, 0, "min")

    def terms():
        return {key: rng.choice([-2, 1, 3]) for key in columns if rng.random() < 0.5}

    for _ in range(150):
        key, lower, kind = rng.randrange(6), rng.randint(-3, 0), rng.random()
        if kind < 0.3:
            columns[key] = (lower, lower + 4, rng.random() < 0.2)
            mirror.set_column(key, *columns[key])
        elif kind < 0.6:
            rows[key] = (lower, math.inf, terms())
            mirror.set_row(key, rows[key][2], lower + 1, None, constant=1)
        elif kind < 0.7:
            mirror.set_objective(*(objective := (terms(), lower, rng.choice(["min", "max"]))))
        elif kind < 0.75:
            rows.pop(key, None)
            mirror.rows.remove([key])
        elif kind < 0.85:
            columns.pop(key, None)
            mirror.columns.keep_only(columns)
            for name, (low, high, old) in rows.items():
                rows[name] = (low, high, {k: a for k, a in old.items() if k != key})
                mirror.set_row(name, rows[name][2], low, high)
            mirror.set_objective(*(objective := ({k: a for k, a in objective[0].items() if k != key}, *objective[1:])))
        else:
            assert described(mirror) == (columns, rows, objective)
            warm, cold = mirror.solver().solve(relax=True), lpcli.solve(mirror.solver().model, relax=True)
            assert warm.status == cold.status
            assert warm.status != "optimal" or warm.objective == pytest.approx(cold.objective)


def test_an_update_that_was_refused_halfway_is_made_good():
    mirror = Mirror()
    mirror.set_column("x", 0, 1)
    mirror.solver()
    mirror.set_column("y", 0, 2)
    mirror.set_row("r", {"x": np.nan}, 0, 1)
    with pytest.raises(lpcli.ModelError):
        mirror.solver()
    mirror.set_row("r", {"y": 1}, 0, 1)
    assert described(mirror)[:2] == ({"x": (0, 1, False), "y": (0, 2, False)}, {"r": (0, 1, {"y": 1})})
