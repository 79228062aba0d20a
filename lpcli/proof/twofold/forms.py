"""The linear forms of a matrix, summed in twice the precision, with each entry taken as its decimal."""

import cython

from lpcli.numeric.arrays import indices, reals

if not cython.compiled:
    from math import fabs, inf, isnan

    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Reals
    from lpcli.numeric.digits import tail_of
    from lpcli.numeric.error_free import product_error, sum_error
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import index_view


class TwofoldSum:
    """The sum is `high + low`. The magnitudes of its terms add up to `terms`, and the smallest but 0 is `least`.
    It `is_computed` if a computed number has gone into it.
    """

    def clear(self) -> None:
        self.high = self.low = self.terms = 0.0
        self.least = inf
        self.is_computed: Flag = False

    def add(self, number: float, high: float, low: float) -> None:
        """Add the decimal of one of the model's numbers, times `high + low`."""
        product = number * high
        if product == 0.0:
            return
        total = self.high + product
        error = sum_error(self.high, product, total) + number * low
        if fabs(number) != 1.0:
            tail = tail_of(number)
            self.is_computed |= isnan(tail)
            error += product_error(number, high, product) + (0.0 if isnan(tail) else tail * high)
        self.high, self.low = total, self.low + error
        self.terms += fabs(product)
        self.least = min(self.least, fabs(product))

    def set_to_form(self, forms: SparseMatrix, i: Index, high: Reals, low: Reals) -> None:
        """Form i is column i, times the unknowns `high + low`."""
        self.clear()
        for p in range(forms.start[i], forms.start[i + 1]):
            self.add(forms.value[p], high[forms.index[p]], low[forms.index[p]])

    def excess_over(self, limit: float) -> float:
        """The sum less the decimal of a limit."""
        tail = 0.0 if limit == 0.0 or fabs(limit) == inf else tail_of(limit)
        return (self.high - limit) + (self.low if isnan(tail) else self.low - tail)

    def rounded(self) -> tuple[float, float]:
        """The nearest double, and what that leaves over."""
        total = self.high + self.low
        return total, sum_error(self.high, self.low, total)


def rows_as_forms(A: SparseMatrix, is_used: Codes) -> SparseMatrix:
    """Aᵀ, with the entries of only these columns. At a vertex of a wide model most columns are zero."""
    start: Indices = index_view(A.rows + 2)
    for j in range(A.columns):
        for p in range(A.start[j], A.start[j + 1] if is_used[j] else 0):
            start[A.index[p] + 2] += 1
    for i in range(A.rows):
        start[i + 2] += start[i + 1]
    result = SparseMatrix(A.columns, indices(A.rows + 1), indices(start[A.rows + 1]), reals(start[A.rows + 1]))
    for j in range(A.columns):
        for p in range(A.start[j], A.start[j + 1] if is_used[j] else 0):
            q = start[A.index[p] + 1]
            start[A.index[p] + 1] += 1
            result.index[q], result.value[q] = j, A.value[p]
    result.start[:] = start[: A.rows + 1]
    result.nonzeros = start[A.rows]
    return result
