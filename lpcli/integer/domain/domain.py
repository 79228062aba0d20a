"""The bounds at a node, with their propagation through the rows (Achterberg 2007, section 7.1).

Activities are kept up to date only to tell which rows are worth a look. What a row implies is then computed afresh and
rounded outwards, so no drift can cost a point.
"""

import cython
import numpy as np

from lpcli.integer.program import Bounds, Program
from lpcli.numeric.arrays import reals
from lpcli.numeric.precision import EPSILON

if not cython.compiled:
    from math import fabs, floor, inf

    from lpcli.integer.domain.codes import DECIDED, DRAFT, OBJECTIVE, PROVED, ROOT_PROOF
    from lpcli.integer.domain.inequalities import Inequalities
    from lpcli.integer.domain.trail import BoundTrail
    from lpcli.integer.domain.witness import Witness
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.storage import code_view, index_view, real_view

UNIT = EPSILON  # twice what one operation, or the double of a decimal, can be off
LARGEST = 1e15  # no bound beyond this is derived: whole numbers would soon be more than one apart
SHRINKAGE = 0.7  # a continuous or a wide range must shrink to this share, or two rows could whittle at it for ever
NARROWEST = 1e-6  # and a continuous range of this share of its bounds is left alone, unless it closes
SHORT_RANGE = 100.0  # an integer range up to this is worth any tightening
DRIFT = 1e-9  # of a kept activity, so that a row that only just implies something is still looked at
PASSES, LEAST_PATIENCE = 20, 100_000  # over all rows, and entries at least, after which a propagation is cut short


class Domain:
    """`bound[k]` is the lower bound of literal k, and `root_bound[k]` the one that holds everywhere.

    No term of inequality i can rise by more than `reach[i]`, and `spare[i]` is its slack less that: it can imply
    something only once that is negative. After a failed propagation, `conflict` is the one that cannot hold, or −1.
    """

    def __init__(self, program: Program, witness: Witness | None = None) -> None:
        self.columns: Index = program.columns
        self.is_integer: Codes = program.is_integer.astype(np.int8)
        self.is_implied: Codes = program.is_implied.astype(np.int8)
        self.bound: Reals = np.column_stack((program.problem.lower, -program.problem.upper)).ravel()
        self.root_bound: Reals = np.array(self.bound)
        self.rows, self.trail = Inequalities(program), BoundTrail(2 * self.columns)
        self.witness = witness or Witness(reals(0), inf)
        self.witness_left_at: Index = -1  # the decision that has excluded it
        capacity = self.rows.capacity
        self.spare: Reals = real_view(capacity)
        self.reach: Reals = real_view(capacity)
        self.queue: Indices = index_view(capacity)
        self.is_queued: Codes = code_view(capacity)
        self.head: Index = 0
        self.waiting: Index = 0
        self.conflict: Index = -1
        self.work: Offset = 0
        self.patience: Offset = LEAST_PATIENCE + PASSES * self.rows.terms.used

    def lower(self, j: Index) -> float:
        bound: float = self.bound[2 * j]
        return bound

    def upper(self, j: Index) -> float:
        bound: float = 0.0 - self.bound[2 * j + 1]
        return bound

    def is_fixed(self, j: Index) -> Flag:
        return self.lower(j) == self.upper(j)

    def is_binary(self, j: Index) -> Flag:
        """Whether the column has just two values at the root."""
        is_pair: Flag = self.root_bound[2 * j] + self.root_bound[2 * j + 1] == -1.0
        return is_pair and self.is_integer[j] != 0

    def bounds(self) -> Bounds:
        """The lower and the upper bounds of the columns."""
        return by_column(self.bound)

    def root_bounds(self) -> Bounds:
        return by_column(self.root_bound)

    def decide(self, literal: Index, value: float) -> Flag:
        """Raise the bound of a literal, and propagate. Returns False if that leaves no point."""
        if value > -self.bound[literal ^ 1]:
            self.conflict = -1
            return False
        if value > self.bound[literal]:
            self.raise_bound(literal, value, DECIDED)
        return self.propagate()

    def raise_bound(self, literal: Index, value: float, reason: Index) -> None:
        before = self.bound[literal]
        if self.witness.is_wanted and self.witness_left_at < 0 and self.witness.is_below(literal, value):
            if reason == PROVED:
                self.witness.report("fixing by a proof")
            if reason >= OBJECTIVE:
                self.witness.report("propagation")
            self.witness_left_at = self.trail.size
        self.trail.push(literal, before, reason)
        self.bound[literal] = value
        rise: float = 0.0 if before == -inf else value - before
        first, end = self.rows.watchers.start[literal], self.rows.watchers.end[literal]
        for p in range(first, end):
            i = self.rows.watchers.index[p]
            self.spare[i] -= self.rows.watchers.value[p] * rise
            if self.spare[i] < 0.0:
                self.enqueue(i)
        self.work += 3 * (end - first) + 10  # with its undoing

    def undo(self, mark: Index) -> None:
        """Go back to when the trail had this size."""
        while self.trail.size > mark:
            t = self.trail.pop()
            literal, before = self.trail.literal[t], self.trail.before[t]
            rise: float = 0.0 if before == -inf else self.bound[literal] - before
            self.bound[literal] = before
            for p in range(self.rows.watchers.start[literal], self.rows.watchers.end[literal]):
                self.spare[self.rows.watchers.index[p]] += self.rows.watchers.value[p] * rise
        if self.witness_left_at >= mark:
            self.witness_left_at = -1

    def propagate(self) -> Flag:
        """Tighten bounds until no waiting row implies more. Returns False if one of them cannot hold."""
        is_feasible: Flag = True
        most_work = self.work + self.patience
        while self.waiting > 0:
            i = self.dequeue()
            if is_feasible and self.work < most_work:
                is_feasible = self.propagate_row(i)
        return is_feasible

    def propagate_row(self, i: Index) -> Flag:
        """With slack = limit − Σ aₖ boundₖ, each literal has zₖ ≤ boundₖ + slack / aₖ."""
        first, end = self.rows.terms.start[i], self.rows.terms.end[i]
        least = size = reach = 0.0
        infinite: Index = 0
        for p in range(first, end):
            k, a = self.rows.terms.index[p], self.rows.terms.value[p]
            if self.bound[k] == -inf:
                infinite += 1
            else:
                least += a * self.bound[k]
                size += fabs(a * self.bound[k])
                reach = max(reach, -a * (self.bound[k] + self.bound[k ^ 1]))
        self.set_spare(i, least)
        self.work += 2 * (end - first) + 5
        slack = self.rows.limit[i] - least + (end - first + 3) * UNIT * (size + fabs(self.rows.limit[i]))
        if infinite == 0 and slack < 0.0:
            self.conflict = i
            self.rows.uses[i] += 1
            self.expect_loss("propagation")
            return False
        if infinite > 1 or not slack < (inf if infinite else reach):
            return True
        mark, reason = self.trail.size, i if i >= OBJECTIVE else PROVED
        for p in range(first, end):
            k, a = self.rows.terms.index[p], self.rows.terms.value[p]
            if self.bound[k] == -inf:
                self.limit_literal(k, slack / a + 2 * UNIT * fabs(slack / a), reason)
            elif infinite == 0 and slack < -a * (self.bound[k] + self.bound[k ^ 1]):
                rounding = 2 * UNIT * (fabs(self.bound[k]) + slack / a)
                self.limit_literal(k, self.bound[k] + slack / a + rounding, reason)
        self.rows.uses[i] += self.trail.size > mark
        return True

    def limit_literal(self, literal: Index, most: float, reason: Index) -> None:
        bound: float = -floor(most) if self.is_integer[literal >> 1] else -most
        if bound > self.bound[literal ^ 1] and fabs(bound) < LARGEST and self.is_worth(literal ^ 1, bound):
            self.raise_bound(literal ^ 1, bound, reason)

    def is_worth(self, literal: Index, bound: float) -> Flag:
        """Whether a tighter bound gains enough to be passed on."""
        before: float = self.bound[literal]
        top: float = -self.bound[literal ^ 1]
        if before == -inf or bound == top:
            return True
        if top == inf:
            return bound - before >= max((1.0 - SHRINKAGE) * fabs(before), NARROWEST)
        if self.is_integer[literal >> 1] and top - before <= SHORT_RANGE:
            return True
        return top - bound < SHRINKAGE * (top - before) and top - before > NARROWEST * max(fabs(top), 1.0)

    def set_spare(self, i: Index, least: float) -> None:
        slack = self.rows.limit[i] - least - DRIFT * fabs(least)
        self.spare[i] = inf if slack == inf else slack - self.reach[i]

    def enqueue(self, i: Index) -> None:
        if not self.is_queued[i]:
            tail = self.head + self.waiting
            self.queue[tail - len(self.queue) if tail >= len(self.queue) else tail] = i
            self.is_queued[i] = True
            self.waiting += 1

    def dequeue(self) -> Index:
        i: Index = self.queue[self.head]
        self.head = self.head + 1 if self.head + 1 < len(self.queue) else 0
        self.is_queued[i] = False
        self.waiting -= 1
        return i

    def measure(self, i: Index) -> None:
        """Compute what is kept about an inequality."""
        least = reach = 0.0
        for p in range(self.rows.terms.start[i], self.rows.terms.end[i]):
            k, a = self.rows.terms.index[p], self.rows.terms.value[p]
            reach = max(reach, -a * (self.root_bound[k] + self.root_bound[k ^ 1]))
            least += a * self.bound[k] if self.bound[k] > -inf else 0.0
        self.reach[i] = reach
        self.set_spare(i, least)
        self.work += 2 * self.rows.terms.length(i)

    def settle_root(self, cutoff: float) -> Flag:
        """With no decision on the trail: propagate all rows under this cutoff, and make the bounds those of the root.

        Returns False if that leaves no point.
        """
        while self.waiting > 0:  # their numbers may change
            self.dequeue()
        if self.rows.count == self.rows.capacity:
            self.rows.forget_unused()
        self.rows.cutoff = cutoff
        for i in range(ROOT_PROOF, self.rows.count):
            self.rows.set_limit(i, self.rows.base[i], self.rows.has_cutoff[i])
            self.measure(i)
            if self.spare[i] < 0.0:
                self.enqueue(i)
        is_feasible = self.propagate()
        has_gained_bounds: Flag = False
        while self.trail.size > 0:
            literal = self.trail.literal[self.trail.pop()]
            has_gained_bounds |= self.root_bound[literal] == -inf
            self.root_bound[literal] = self.bound[literal]
        for i in range(ROOT_PROOF, self.rows.count if has_gained_bounds else 0):
            self.measure(i)
        return is_feasible

    def learn_draft(self) -> None:
        """Keep the draft, which holds at the root, if there is room."""
        if self.witness.is_wanted and self.witness.violates(self.rows, DRAFT):
            self.witness.report("learning")
        if self.rows.count < self.rows.capacity:
            i = self.rows.keep_draft()
            self.measure(i)
            self.enqueue(i)

    def expect_loss(self, step: str) -> None:
        """This step has found that the bounds at hand hold no point that is wanted."""
        if self.witness.is_wanted and self.witness_left_at < 0:
            self.witness.report(step)


def by_column(bound: Reals) -> Bounds:
    literals = np.asarray(bound)
    return literals[0::2] + 0.0, 0.0 - literals[1::2]
