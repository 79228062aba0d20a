"""Rows and columns of the tableau B⁻¹[A, −I], in the problem's own units and numbering.

The state's variables are x̃ = x / scale, so its entry α̃ for the basic variable k and any variable j is
α = α̃ · scale[k] / scale[j] in the problem.
"""

import cython
import numpy as np

if not cython.compiled:
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.methods.simplex.form import SimplexForm
    from lpcli.numeric.arrays import Index, Reals


def tableau_row(form: SimplexForm, basic: Index) -> Reals:
    """The row of a basic variable, by one BTRAN and a product with the matrix."""
    state, k, rho = form.state, form.variable(basic), SparseVector(form.state.rows)
    assert state.position[k] >= 0, "only a basic variable has a row"
    state.solve_row(state.position[k], rho, False)
    row = state.A.transposed_times(np.asarray(rho.value)[: state.rows]) * form.scale[k] / form.scale
    row[np.asarray(state.basic)] = 0.0
    row[k] = 1.0
    return np.take(row, form.variables())


def tableau_column(form: SimplexForm, variable: Index) -> Reals:
    """The column of any variable, by one FTRAN."""
    state, j, solved = form.state, form.variable(variable), SparseVector(form.state.rows)
    state.solve_column(j, solved, False)
    column = np.zeros(state.size)
    column[np.asarray(state.basic)] = np.asarray(solved.value)[: state.rows]
    return np.take(column * form.scale / form.scale[j], form.variables())
