"""How far a point is from optimal."""

import cython

from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.vectors import dot, largest, set_multiple
    from lpcli.methods.interior.point import Point
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.sparse import SparseMatrix


class Residuals:
    """With t the slacks of the upper bounds and w their duals:

        of_rows = b − Ax      of_bounds = u − x − t      of_costs = c − Aᵀy − s + w

    `primal` and `dual` are their largest entries, relative to the data.
    """

    def __init__(self, form: StandardForm) -> None:
        self.A: SparseMatrix = form.A
        self.b, self.c, self.u = form.b, form.c, form.u
        self.b_size, self.c_size, self.u_size = 1 + largest(self.b), 1 + largest(self.c), 1 + largest(self.u)
        self.of_rows: Reals = reals(len(self.b))
        self.of_bounds: Reals = reals(len(self.u))
        self.of_costs: Reals = reals(len(self.c))

    def measure(self, point: Point) -> None:
        columns: Index = self.A.columns
        first_boxed: Index = columns - len(self.u)
        self.point = point
        with cython.nogil:
            set_multiple(1.0, self.b, self.of_rows)
            self.A.add_product(-1.0, point.x, self.of_rows)
            for j in range(columns):
                self.of_costs[j] = self.c[j] - point.s[j]
            self.A.add_transposed_product(-1.0, point.y, self.of_costs)
            for k in range(len(self.u)):
                self.of_bounds[k] = self.u[k] - point.x[first_boxed + k] - point.x[columns + k]
                self.of_costs[first_boxed + k] += point.s[columns + k]
        self.primal = max(largest(self.of_rows) / self.b_size, largest(self.of_bounds) / self.u_size)
        self.dual = largest(self.of_costs) / self.c_size
        self.objective = dot(self.c, point.x)
        self.dual_objective = dot(self.b, point.y) - dot(self.u, point.s[columns:])
        self.mu = point.mu()

    def part_in_gap(self) -> float:
        """The difference of the objectives is xᵀs and what the residuals add, which is at most this."""
        of_primal = dot(self.of_rows, self.point.y) - dot(self.of_bounds, self.point.s[self.A.columns :])
        return abs(of_primal) + abs(dot(self.of_costs, self.point.x))
