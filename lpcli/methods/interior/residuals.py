"""How far a point is from optimal."""

import cython

from lpcli.methods.standard_form import StandardForm
from lpcli.numeric.arrays import reals

if not cython.compiled:
    from lpcli.linalg.vectors import dot, largest, set_multiple
    from lpcli.methods.interior.point import Point
    from lpcli.numeric.arrays import Index, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.system.thread_pool import BlockJob, ThreadPool


class Residuals(BlockJob):
    """With t the slacks of the upper bounds and w their duals:

        of_rows = b − Ax      of_bounds = u − x − t      of_costs = c − Aᵀy − s + w

    `primal` and `dual` are their largest entries, relative to the data. Two threads of the `pool` take one each.
    """

    def __init__(self, form: StandardForm) -> None:
        super().__init__(2)
        self.pool = ThreadPool()
        self.A: SparseMatrix = form.A
        self.b, self.c, self.u = form.b, form.c, form.u
        self.b_size, self.c_size, self.u_size = 1 + largest(self.b), 1 + largest(self.c), 1 + largest(self.u)
        self.of_rows: Reals = reals(len(self.b))
        self.of_bounds: Reals = reals(len(self.u))
        self.of_costs: Reals = reals(len(self.c))

    def measure(self, point: Point) -> None:
        self.point = point
        with cython.nogil:
            self.pool.share(self)

    def run(self, thread: Index, block: Index) -> None:
        if block == 0:
            self.measure_primal()
        else:
            self.measure_dual()

    def measure_primal(self) -> None:
        columns, first_boxed = self.A.columns, self.A.columns - len(self.u)
        set_multiple(1.0, self.b, self.of_rows)
        self.A.add_product(-1.0, self.point.x, self.of_rows)
        for k in range(len(self.u)):
            self.of_bounds[k] = self.u[k] - self.point.x[first_boxed + k] - self.point.x[columns + k]
        self.primal = max(largest(self.of_rows) / self.b_size, largest(self.of_bounds) / self.u_size)
        self.objective, self.mu = dot(self.c, self.point.x), self.point.mu()

    def measure_dual(self) -> None:
        columns, first_boxed = self.A.columns, self.A.columns - len(self.u)
        for j in range(columns):
            self.of_costs[j] = self.c[j] - self.point.s[j]
        self.A.add_transposed_product(-1.0, self.point.y, self.of_costs)
        for k in range(len(self.u)):
            self.of_costs[first_boxed + k] += self.point.s[columns + k]
        self.dual = largest(self.of_costs) / self.c_size
        self.dual_objective = dot(self.b, self.point.y) - dot(self.u, self.point.s[columns:])

    def part_in_gap(self) -> float:
        """The difference of the objectives is xᵀs and what the residuals add, which is at most this."""
        of_primal = dot(self.of_rows, self.point.y) - dot(self.of_bounds, self.point.s[self.A.columns :])
        return abs(of_primal) + abs(dot(self.of_costs, self.point.x))
