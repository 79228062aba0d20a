"""Every verdict says that some point lies in a polyhedron: the values, the duals, a Farkas vector or a ray."""

import cython

from lpcli.numeric import precision

if not cython.compiled:
    from math import fabs, inf, isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
    from lpcli.core.view import ProblemView
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view, real_view
    from lpcli.proof.twofold.forms import rows_as_forms

EPSILON = precision.EPSILON


class Polyhedron:
    """lower ≤ (v, Mᵀv) ≤ upper. Its variables are the `size` unknowns v, and then the forms, which are M's columns.

    The `states` pick a point in it, as a basis does. A form that is not basic is held at that bound. An unknown is
    solved for if it is basic, and else rests at that bound; at `AT_ZERO` it keeps the value that it is given.
    """

    def __init__(self, forms: SparseMatrix) -> None:
        self.forms, self.size = forms, forms.rows
        self.variables: Index = forms.rows + forms.columns
        self.lower: Reals = real_view(self.variables)
        self.upper: Reals = real_view(self.variables)
        self.states: Codes = code_view(self.variables)
        self.states[: self.size] = AT_ZERO

    def rough_sum(self, i: Index, values: Reals) -> tuple[float, float]:
        """Form i in plain floating point, and the sum of its terms' magnitudes."""
        total = terms = 0.0
        for p in range(self.forms.start[i], self.forms.start[i + 1]):
            product = self.forms.value[p] * values[self.forms.index[p]]
            total += product
            terms += fabs(product)
        return total, terms

    def find_rough_sums(self, values: Reals, sums: Reals, errors: Reals) -> None:
        """All forms at once, each with a bound on its rounding error. One that is held is at its bound."""
        for i in range(self.forms.columns):
            if self.states[self.size + i] == BASIC:
                sums[i], terms = self.rough_sum(i, values)
                errors[i] = (self.length(i) + 4) * EPSILON * terms
            else:
                sums[i] = self.resting_value(self.size + i)

    def length(self, i: Index) -> Index:
        entries: Index = self.forms.start[i + 1] - self.forms.start[i]
        return entries

    def limit(self, k: Index, level: float, from_below: Flag, from_above: Flag) -> None:
        self.lower[k], self.upper[k] = level if from_below else -inf, level if from_above else inf

    def miss(self, k: Index, value: float) -> float:
        """How far the value is from the bound at which the form is held; or else outside its bounds."""
        if self.states[k] != BASIC:
            return fabs(value - self.resting_value(k))
        outside: float = max(self.lower[k] - value, value - self.upper[k])
        return outside

    def resting_value(self, k: Index) -> float:
        return self.lower[k] if self.states[k] == AT_LOWER else self.upper[k] if self.states[k] == AT_UPPER else 0.0


def feasible_set(problem: ProblemView) -> Polyhedron:
    """The values that keep all bounds."""
    return within_bounds(problem, problem.A.transpose())


def within_bounds(problem: ProblemView, rows: SparseMatrix) -> Polyhedron:
    result, columns = Polyhedron(rows), problem.columns
    for j in range(columns):
        result.lower[j], result.upper[j] = problem.lower[j], problem.upper[j]
    for i in range(problem.rows):
        result.lower[columns + i], result.upper[columns + i] = problem.row_lower[i], problem.row_upper[i]
    return result


def open_directions(problem: ProblemView) -> Polyhedron:
    """The directions that no bound stops."""
    result: Polyhedron = feasible_set(problem)
    for k in range(result.variables):
        result.limit(k, 0.0, not isinf(result.lower[k]), not isinf(result.upper[k]))
    return result


def dual_feasible_set(problem: ProblemView, c: Reals) -> Polyhedron:
    """The duals y for which each multiplier, y or c − Aᵀy, has a finite complementary bound."""
    result = Polyhedron(problem.A)
    for i in range(problem.rows):
        result.limit(i, 0.0, isinf(problem.row_upper[i]), isinf(problem.row_lower[i]))
    for j in range(problem.columns):
        result.limit(problem.rows + j, c[j], isinf(problem.lower[j]), isinf(problem.upper[j]))
    return result


def primal_side(problem: ProblemView, basis: Codes) -> Polyhedron:
    """The feasible set, with the vertex of this basis."""
    is_used: Codes = code_view(problem.columns)
    for j in range(problem.columns):
        bound = problem.lower[j] if basis[j] == AT_LOWER else problem.upper[j]
        is_used[j] = (basis[j] == BASIC) | (bound != 0.0)
    result = within_bounds(problem, rows_as_forms(problem.A, is_used))
    result.states[:] = basis
    return result


def dual_side(problem: ProblemView, basis: Codes) -> Polyhedron:
    """The duals whose multipliers are complementary to the vertex of this basis, with the basis's own among them."""
    result = Polyhedron(problem.A)
    for i in range(problem.rows):
        state = basis[problem.columns + i]
        is_fixed: Flag = state != BASIC and problem.row_lower[i] == problem.row_upper[i]
        result.limit(i, 0.0, state != AT_UPPER and not is_fixed, state != AT_LOWER and not is_fixed)
        result.states[i] = AT_LOWER if state == BASIC else BASIC
    for j in range(problem.columns):
        k, state = problem.rows + j, basis[j]
        is_fixed = state != BASIC and problem.lower[j] == problem.upper[j]
        result.limit(k, problem.c[j], state != AT_LOWER and not is_fixed, state != AT_UPPER and not is_fixed)
        result.states[k] = AT_LOWER if state == BASIC else BASIC
    return result
