"""Gomory's mixed-integer cuts: the rounding of a tableau row whose basic variable is fractional (Gomory 1960).

The row is summed afresh from the multipliers, so it is valid however far these are from those of the basis.
"""

import cython

if not cython.compiled:
    from math import fabs, floor

    from lpcli.integer.cuts.cutter import Cutter
    from lpcli.linalg.lu.vector import SparseVector
    from lpcli.numeric.arrays import Index, Indices, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import index_view, real_view

LEAST_FRACTION = 0.005
MOST_ROWS = 500
NEGLIGIBLE = 1e-11  # of the largest multiplier


def separate_gomory(cutter: Cutter) -> None:
    """The most fractional variables come first, each divided by the steepest-edge weight of its row."""
    point = cutter.point
    count: Index = 0
    key: Reals = real_view(point.rows)
    order: Indices = index_view(point.rows)
    for v in range(point.columns + point.rows):
        part = point.x[v] - floor(point.x[v])
        is_basic = cutter.form.state.position[cutter.form.variable(v)] >= 0
        if is_basic and point.is_integer[v] and LEAST_FRACTION < part < 1.0 - LEAST_FRACTION and count < point.rows:
            scale = cutter.form.scale[cutter.form.variable(v)]
            key[count], order[count] = (
                -part * (1.0 - part) * (1.0 + cutter.random.uniform()) / (cutter.weights[v] * scale * scale),
                v,
            )
            count += 1
    sort_by_key(key, order, count)
    rho = SparseVector(cutter.form.state.rows)
    for k in range(min(count, MOST_ROWS)):
        if cutter.may_go_on():
            sum_tableau_row(cutter, order[k], rho)
            cutter.cuts_from_row(1.0)
            cutter.cuts_from_row(-1.0)


def sum_tableau_row(cutter: Cutter, v: Index, rho: SparseVector) -> None:
    """In the problem's units, so that the basic variable has a 1."""
    basic, work = cutter.form.variable(v), cutter.form.state.clock()
    cutter.form.state.solve_row(cutter.form.state.position[basic], rho, False)
    cutter.point.work += cutter.form.state.clock() - work
    cutter.row.clear()
    least = NEGLIGIBLE * rho.largest()
    for k in range(rho.count):
        i = rho.index[k]
        if i < cutter.point.rows and fabs(rho.value[i]) > least:
            cutter.row.add_row(i, rho.value[i] * cutter.form.scale[basic] / cutter.form.scale[cutter.form.width + i])
