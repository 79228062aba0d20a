"""Solves with the factored basis, in the problem's own units and numbering, for a client that refines a vertex.

A solve takes tiny entries for zeros. So each right-hand side is first brought to size 1, which keeps the zeros of the
result exact; or, if the solve `keeps_tiny` entries, to a size at which none is dropped.
"""

import cython

from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.form import SimplexForm
    from lpcli.numeric.arrays import Flag, Reals

MAGNIFICATION = 2.0**300  # about 1e90, which leaves room for the solve to grow


def change_of_values(form: SimplexForm, activities: Reals, keeps_tiny: Flag) -> Reals:
    """The change of the basic columns that changes the activities of the nonbasic rows by so much: an FTRAN."""
    state, vector = form.state, form.state.scratch
    vector.clear()
    for i in range(form.rows):
        vector.set(i, activities[i] / form.scale[form.width + i])
    size = normalise(vector, keeps_tiny)
    state.factor.solve(vector, False)
    result = reals(form.columns)
    change: Reals = result
    for k in range(vector.count):
        j = state.basic[vector.index[k]]
        if j < form.columns:
            change[j] = size * vector.value[vector.index[k]] * form.scale[j]
    return result


def change_of_duals(form: SimplexForm, prices: Reals, keeps_tiny: Flag) -> Reals:
    """The change of the nonbasic rows' duals that changes aⱼᵀy of the basic columns by so much: a BTRAN."""
    state, vector = form.state, form.state.scratch
    vector.clear()
    for position in range(state.rows):
        j = state.basic[position]
        if j < form.columns:
            vector.set(position, prices[j] * form.scale[j])
    size = normalise(vector, keeps_tiny)
    state.factor.solve_transposed(vector, False)
    result = reals(form.rows)
    change: Reals = result
    for i in range(form.rows):
        if state.position[form.width + i] < 0:
            change[i] = size * vector.value[i] / form.scale[form.width + i]
    return result


def normalise(vector: SparseVector, keeps_tiny: Flag) -> float:
    """Returns the number by which it has divided the vector."""
    size = vector.largest() / (MAGNIFICATION if keeps_tiny else 1.0)
    for k in range(vector.count):
        vector.value[vector.index[k]] /= size
    return size
