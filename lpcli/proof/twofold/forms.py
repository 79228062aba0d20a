"""The linear forms of a matrix, summed in twice the precision, with each entry taken as its decimal."""

import cython
import numpy as np

if not cython.compiled:
    from math import fabs, inf, isnan

    from lpcli.numeric.accurate import product_error, sum_error
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals
    from lpcli.numeric.digits import tail_of
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view


class LinearForms:
    """Form i is column i of the `matrix`, times a vector of `size` unknowns. Its tails are found at its first use."""

    def __init__(self, matrix: SparseMatrix) -> None:
        self.matrix, self.size, self.count = matrix, matrix.rows, matrix.columns
        self.tail: Reals = np.empty(matrix.nonzeros)
        self.has_tails: Codes = code_view(self.count)

    def rough_sum(self, i: Index, values: Reals) -> tuple[float, float]:
        """The form in plain floating point, and the sum of its terms' magnitudes."""
        total = terms = 0.0
        for p in range(self.matrix.start[i], self.matrix.start[i + 1]):
            product = self.matrix.value[p] * values[self.matrix.index[p]]
            total += product
            terms += fabs(product)
        return total, terms

    def length(self, i: Index) -> Index:
        entries: Index = self.matrix.start[i + 1] - self.matrix.start[i]
        return entries

    def find_tails(self, i: Index) -> None:
        for p in range(self.matrix.start[i], self.matrix.start[i + 1]):
            self.tail[p] = tail_of(self.matrix.value[p])
        self.has_tails[i] = True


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
        if number != 0.0 and high != 0.0:
            self.add_product(number, tail_of(number), high, low)

    def add_product(self, number: float, tail: float, high: float, low: float) -> None:
        if isnan(tail):
            tail, self.is_computed = 0.0, True
        product = number * high
        total = self.high + product
        errors = product_error(number, high, product) + sum_error(self.high, product, total)
        self.low += errors + (tail * high + number * low)
        self.high = total
        self.terms += fabs(product)
        self.least = min(self.least, fabs(product))

    def set_to_form(self, forms: LinearForms, i: Index, high: Reals, low: Reals) -> None:
        if not forms.has_tails[i]:
            forms.find_tails(i)
        self.clear()
        for p in range(forms.matrix.start[i], forms.matrix.start[i + 1]):
            k = forms.matrix.index[p]
            if high[k] != 0.0:
                self.add_product(forms.matrix.value[p], forms.tail[p], high[k], low[k])

    def excess_over(self, limit: float) -> float:
        """The sum less the decimal of a limit."""
        tail = tail_of(limit)
        return (self.high - limit) + (self.low if isnan(tail) else self.low - tail)

    def rounded(self) -> tuple[float, float]:
        """The nearest double, and what that leaves over."""
        total = self.high + self.low
        return total, sum_error(self.high, self.low, total)


class WrittenMatrix:
    """The forms of a matrix `A`, both ways. A `Solver` keeps them for as long as its matrix stays the same."""

    def __init__(self, A: SparseMatrix) -> None:
        self.A = A
        self.rows, self.columns = LinearForms(A.transpose()), LinearForms(A)
