"""Solves with the factored basis, in the problem's own units and numbering, for a client that refines a vertex.

A solve takes tiny entries for zeros. So each right-hand side is first brought to size 1, which keeps the zeros of the
result exact; or, if the solve `keeps_tiny` entries, to a size at which none is dropped.
"""

import cython

if not cython.compiled:
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.form import SimplexForm
    from lpcli.numeric.arrays import Flag, Reals
    from lpcli.numeric.factors import Factors
    from lpcli.numeric.storage import real_view

MAGNIFICATION = 2.0**300  # about 1e90, which leaves room for the solve to grow


class ChangeOfValues(Factors):
    def __init__(self, form: SimplexForm) -> None:
        self.form = form

    def solve(self, activities: Reals, keeps_tiny: Flag) -> Reals:
        """The change of the basic columns that changes the activities of the nonbasic rows by so much: an FTRAN."""
        form, state, vector = self.form, self.form.state, self.form.state.scratch
        vector.clear()
        for i in range(form.rows):
            vector.set(i, activities[i] / form.scale[form.width + i])
        size = normalise(vector, keeps_tiny)
        state.factor.solve(vector, False)
        change: Reals = real_view(form.columns)
        for k in range(vector.count):
            j = state.basic[vector.index[k]]
            if j < form.columns:
                change[j] = size * vector.value[vector.index[k]] * form.scale[j]
        return change


class ChangeOfDuals(Factors):
    def __init__(self, form: SimplexForm) -> None:
        self.form = form

    def solve(self, prices: Reals, keeps_tiny: Flag) -> Reals:
        """The change of the nonbasic rows' duals that changes aⱼᵀy of the basic columns by so much: a BTRAN."""
        form, state, vector = self.form, self.form.state, self.form.state.scratch
        vector.clear()
        for position in range(state.rows):
            j = state.basic[position]
            if j < form.columns:
                vector.set(position, prices[j] * form.scale[j])
        size = normalise(vector, keeps_tiny)
        state.factor.solve_transposed(vector, False)
        change: Reals = real_view(form.rows)
        for i in range(form.rows):
            if state.position[form.width + i] < 0:
                change[i] = size * vector.value[i] / form.scale[form.width + i]
        return change


def normalise(vector: SparseVector, keeps_tiny: Flag) -> float:
    """Returns the number by which it has divided the vector."""
    size = vector.largest() / (MAGNIFICATION if keeps_tiny else 1.0)
    for k in range(vector.count):
        vector.value[vector.index[k]] /= size
    return size
