"""A model of lpcli's as one of Pyomo's."""

import pyomo.environ as pyo


def build(lp, shift=0.125):
    m, A = pyo.ConcreteModel(), lp.A.toarray().tolist()
    m.x = pyo.Var(range(lp.columns), bounds=lambda m, j: (lp.column_lower[j], lp.column_upper[j]))
    for j in lp.integer.nonzero()[0].tolist():
        m.x[j].domain = pyo.Integers
    m.unused, m.shift = pyo.Var(), pyo.Param(initialize=shift, mutable=True)

    def row(m, i):
        body = sum(a * m.x[j] for j, a in enumerate(A[i])) + m.shift
        return (
            body == lp.row_lower[i] if lp.row_lower[i] == lp.row_upper[i] else (lp.row_lower[i], body, lp.row_upper[i])
        )

    m.rows = pyo.Constraint(range(lp.rows), rule=row)
    cost = sum(c * m.x[j] for j, c in enumerate(lp.c.tolist())) + lp.constant
    m.cost = pyo.Objective(expr=cost, sense=pyo.maximize if lp.sense == "max" else pyo.minimize)
    m.dual, m.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT), pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return m
