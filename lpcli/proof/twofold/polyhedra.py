"""Every verdict says that some point lies in a polyhedron: the values, the duals, a Farkas vector or a ray."""

import cython

if not cython.compiled:
    from math import inf, isinf

    from lpcli.core.states import AT_LOWER, AT_UPPER, AT_ZERO, BASIC
    from lpcli.core.view import ProblemView
    from lpcli.numeric.arrays import Codes, Flag, Index, Reals
    from lpcli.numeric.storage import code_view, real_view
    from lpcli.proof.twofold.forms import LinearForms, WrittenMatrix


class Polyhedron:
    """lower ≤ (v, Mᵀv) ≤ upper. Its variables are the `size` unknowns v, and then the `forms` of M.

    The `states` pick a point in it, as a basis does. A form that is not basic is held at that bound. An unknown is
    solved for if it is basic, and else rests at that bound; at `AT_ZERO` it keeps the value that it is given.
    """

    def __init__(self, forms: LinearForms) -> None:
        self.forms, self.size = forms, forms.size
        self.variables: Index = forms.size + forms.count
        self.lower: Reals = real_view(self.variables)
        self.upper: Reals = real_view(self.variables)
        self.states: Codes = code_view(self.variables)
        self.states[: self.size] = AT_ZERO

    def limit(self, k: Index, level: float, from_below: Flag, from_above: Flag) -> None:
        self.lower[k], self.upper[k] = level if from_below else -inf, level if from_above else inf

    def resting_value(self, k: Index) -> float:
        return self.lower[k] if self.states[k] == AT_LOWER else self.upper[k] if self.states[k] == AT_UPPER else 0.0


def feasible_set(problem: ProblemView, matrix: WrittenMatrix) -> Polyhedron:
    """The values that keep all bounds."""
    result, columns = Polyhedron(matrix.rows), problem.columns
    for j in range(columns):
        result.lower[j], result.upper[j] = problem.lower[j], problem.upper[j]
    for i in range(problem.rows):
        result.lower[columns + i], result.upper[columns + i] = problem.row_lower[i], problem.row_upper[i]
    return result


def open_directions(problem: ProblemView, matrix: WrittenMatrix) -> Polyhedron:
    """The directions that no bound stops."""
    result: Polyhedron = feasible_set(problem, matrix)
    for k in range(result.variables):
        result.limit(k, 0.0, not isinf(result.lower[k]), not isinf(result.upper[k]))
    return result


def dual_feasible_set(problem: ProblemView, matrix: WrittenMatrix, c: Reals) -> Polyhedron:
    """The duals y for which each multiplier, y or c − Aᵀy, has a finite complementary bound."""
    result = Polyhedron(matrix.columns)
    for i in range(problem.rows):
        result.limit(i, 0.0, isinf(problem.row_upper[i]), isinf(problem.row_lower[i]))
    for j in range(problem.columns):
        result.limit(problem.rows + j, c[j], isinf(problem.lower[j]), isinf(problem.upper[j]))
    return result


def primal_side(problem: ProblemView, matrix: WrittenMatrix, basis: Codes) -> Polyhedron:
    """The feasible set, with the vertex of this basis."""
    result: Polyhedron = feasible_set(problem, matrix)
    result.states[:] = basis
    return result


def dual_side(problem: ProblemView, matrix: WrittenMatrix, basis: Codes) -> Polyhedron:
    """The duals whose multipliers are complementary to the vertex of this basis, with the basis's own among them."""
    result = Polyhedron(matrix.columns)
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
