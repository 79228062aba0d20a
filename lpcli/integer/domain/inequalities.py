"""The rows of a program, and those that the search has learned, all in one form: Σ aₖ zₖ ≤ limit, with each aₖ > 0.

The zₖ are *literals*: z₂ⱼ is xⱼ, and z₂ⱼ₊₁ is −xⱼ. So every bound of a column is the lower bound of a literal, and
the code that works on bounds has one case where it would have four.
"""

import cython

from lpcli.integer.program import Program
from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs, inf

    from lpcli.integer.domain.codes import DRAFT, OBJECTIVE, ROOT_PROOF
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Reals
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view, index_view, real_view

MOST_LEARNED = 2000  # every bound change visits those that hold its literal, so more would slow each node
ROUNDING = 2 * EPSILON


class Inequalities:
    """`terms` lists each inequality's literals, and `watchers` each literal's inequalities from the objective on.

    The limit of one that `has_cutoff` is its `base` plus the cutoff, and so tightens with each better point.
    `uses` counts how often each has implied something lately.
    """

    def __init__(self, program: Program) -> None:
        problem, columns = program.problem, program.columns
        self.capacity: Index = OBJECTIVE + 1 + 2 * program.rows + MOST_LEARNED
        self.terms, self.watchers = ListPool(self.capacity, 3 * columns + problem.A.nonzeros), ListPool(2 * columns, 0)
        self.limit: Reals = real_view(self.capacity, inf)
        self.base: Reals = real_view(self.capacity, inf)
        self.has_cutoff: Codes = code_view(self.capacity)
        self.uses: Indices = index_view(self.capacity)
        self.cutoff: float = inf
        self.terms.open(DRAFT, 2 * columns)
        self.terms.open(ROOT_PROOF, columns)
        self.count: Index = OBJECTIVE

        costs: Reals = problem.c
        for j in range(len(costs)):
            if costs[j] != 0.0:
                self.add_to_draft(2 * j + (costs[j] < 0), fabs(costs[j]))
        self.set_limit(DRAFT, program.objective_error - problem.constant, True)
        self.keep_draft()
        rows, (row_lower, row_upper) = problem.A.transpose(), program.widened_limits()
        lower: Reals = row_lower
        upper: Reals = row_upper
        for i in range(len(lower)):
            if upper[i] < inf:
                self.add_side(rows, i, 1.0, upper[i])
            if lower[i] > -inf:
                self.add_side(rows, i, -1.0, -lower[i])
        self.first_learned: Index = self.count
        self.capacity = self.count + MOST_LEARNED

    def add_side(self, rows: SparseMatrix, i: Index, sign: float, limit: float) -> None:
        self.clear_draft()
        for p in range(rows.start[i], rows.start[i + 1]):
            if rows.value[p] != 0.0:
                self.add_to_draft(2 * rows.index[p] + (sign * rows.value[p] < 0), fabs(rows.value[p]))
        self.set_limit(DRAFT, limit, False)
        self.keep_draft()

    def clear_draft(self) -> None:
        self.terms.end[DRAFT] = self.terms.start[DRAFT]

    def add_to_draft(self, literal: Index, a: float) -> None:
        self.terms.push(DRAFT, literal, a)

    def set_limit(self, i: Index, base: float, has_cutoff: Flag) -> None:
        self.base[i], self.has_cutoff[i] = base, has_cutoff
        self.limit[i] = base + self.cutoff + ROUNDING * (fabs(base) + fabs(self.cutoff)) if has_cutoff else base

    def copy_draft(self, i: Index) -> None:
        """Overwrite an inequality that has the room."""
        self.terms.end[i] = self.terms.start[i]
        for p in range(self.terms.start[DRAFT], self.terms.end[DRAFT]):
            self.terms.push(i, self.terms.index[p], self.terms.value[p])
        self.set_limit(i, self.base[DRAFT], self.has_cutoff[DRAFT])

    def keep_draft(self) -> Index:
        """Make it the last inequality, and return its number. There must be room."""
        i = self.count
        self.terms.open(i, self.terms.length(DRAFT))
        self.copy_draft(i)
        self.watch(i)
        self.uses[i] = 1
        self.count += 1
        return i

    def watch(self, i: Index) -> None:
        for p in range(self.terms.start[i], self.terms.end[i]):
            self.watchers.append(self.terms.index[p], i, self.terms.value[p])

    def forget_unused(self) -> None:
        """Keep the learned inequalities that have been of use, up to half of the room, and halve their counts."""
        least: Index = 0
        kept: Index = self.count - self.first_learned
        while kept > MOST_LEARNED // 2 or least == 0:
            least, kept = 2 * least + 2, 0
            for i in range(self.first_learned, self.count):
                kept += self.uses[i] >= least
        for i in range(self.first_learned, self.count):
            self.uses[i] = self.uses[i] // 2 if self.uses[i] >= least else 0
        self.renumber_watchers()

    def renumber_watchers(self) -> None:
        """Close up the learned inequalities that still have uses. They are the last of each literal's watchers."""
        for literal in range(len(self.watchers.start)):
            end = self.watchers.end[literal]
            while end > self.watchers.start[literal] and self.watchers.index[end - 1] >= self.first_learned:
                end -= 1
            self.watchers.end[literal] = end
        count, self.count = self.count, self.first_learned
        self.terms.used = self.terms.limit[self.first_learned - 1]
        for i in range(self.first_learned, count):
            if self.uses[i] > 0:
                self.move(i, self.count)
                self.count += 1

    def move(self, i: Index, target: Index) -> None:
        """To an earlier place, for which the terms and the watchers have room since it had them."""
        first, end = self.terms.start[i], self.terms.end[i]
        self.terms.start[target] = self.terms.end[target] = self.terms.used
        for p in range(first, end):
            self.watchers.push(self.terms.index[p], target, self.terms.value[p])
            self.terms.push(target, self.terms.index[p], self.terms.value[p])
        self.terms.used = self.terms.limit[target] = self.terms.end[target]
        self.uses[target] = self.uses[i]
        self.set_limit(target, self.base[i], self.has_cutoff[i])
