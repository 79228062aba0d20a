"""Conflict analysis: a few bound changes that alone lead to a dead end, as a clause (Achterberg 2007, chapter 11)."""

import cython

if not cython.compiled:
    from math import fabs, inf

    from lpcli.integer.domain.codes import DECIDED, DRAFT
    from lpcli.integer.domain.domain import UNIT, Domain
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import code_view, index_view, real_view

GROWTH = 3  # times the longest clause: with more changes marked, the analysis gives up


class ConflictAnalysis:
    """The changes on the trail that are marked cannot all hold. Each is replaced by its reasons, from the last back,
    until one is left since the last decision, and each that remains puts an integer literal at its top.

    The clause then says that one of these literals is below its top: Σ zₖ ≤ Σ topₖ − 1.
    """

    def __init__(self, domain: Domain, longest: Index) -> None:
        self.domain, self.rows, self.trail, self.longest = domain, domain.rows, domain.trail, longest
        self.is_marked: Codes = code_view(0)
        self.change: Indices = index_view(domain.columns)  # those of one inequality's literals
        self.gain: Reals = real_view(domain.columns)  # what each adds to its activity at the root
        self.key: Reals = real_view(domain.columns)
        self.order: Indices = index_view(domain.columns)
        self.clause: Indices = index_view(longest + 1)

    def finds_clause(self, i: Index) -> Flag:
        """For an inequality that cannot hold. The clause is left as the draft."""
        if len(self.is_marked) < self.trail.size:
            with cython.gil:
                self.is_marked = code_view(len(self.trail.literal))
        self.marked: Index = 0
        self.at_last_level: Index = 0
        self.last_decision: Index = self.trail.size - 1
        while self.last_decision >= 0 and self.trail.reason[self.last_decision] != DECIDED:
            self.last_decision -= 1
        excess = self.collect(i, self.trail.size, -1, 0.0)
        if not excess > 0.0 or self.last_decision < 0:
            return False
        self.mark_needed(excess)
        length = self.resolve()
        if length >= 0:
            self.write_clause(length)
        return length >= 0

    def resolve(self) -> Index:
        """Returns the length of the clause, or −1 if there is none that is short. Either way no mark is left."""
        length: Index = 0
        t = self.trail.size
        while self.marked > 0:
            t -= 1
            if not self.is_marked[t]:
                continue
            self.is_marked[t] = False
            self.marked -= 1
            self.at_last_level -= t >= self.last_decision
            if length < 0:
                continue
            literal, reason = self.trail.literal[t], self.trail.reason[t]
            if self.is_at_top(t) and (reason < 0 or self.at_last_level == 0):
                self.clause[length] = literal
                length = length + 1 if length < self.longest else -1
            elif reason < 0 or self.marked > GROWTH * self.longest:
                length = -1
            else:
                denied = self.domain.is_integer[literal >> 1] - self.value_after(t)
                self.mark_needed(self.collect(reason, t, literal ^ 1, denied))
        self.domain.work += self.trail.size - t
        return length

    def is_at_top(self, t: Index) -> Flag:
        literal = self.trail.literal[t]
        top: float = -self.domain.root_bound[literal ^ 1]
        return self.value_after(t) == top if self.domain.is_integer[literal >> 1] else False

    def value_after(self, t: Index) -> float:
        later = self.trail.latest[self.trail.literal[t]]
        value: float = self.domain.bound[self.trail.literal[t]]
        while later > t:
            value, later = self.trail.before[later], self.trail.previous[later]
        return value

    def collect(self, i: Index, end: Index, assumed: Index, value: float) -> float:
        """List the changes before `end` that raise an inequality's activity, with one literal `assumed` at a value.

        Returns by how much it then surely exceeds its limit.
        """
        self.count: Index = 0
        least = size = 0.0
        for p in range(self.rows.terms.start[i], self.rows.terms.end[i]):
            k, a = self.rows.terms.index[p], self.rows.terms.value[p]
            t, bound = self.trail.latest[k], self.domain.bound[k]
            while t >= end:
                bound, t = self.trail.before[t], self.trail.previous[t]
            if k == assumed:
                bound = value
            elif t >= 0:
                root = self.domain.root_bound[k]
                self.change[self.count], self.gain[self.count] = t, a * (bound - root)
                self.count += 1
                size += fabs(a * root) if root > -inf else 0.0
            least += a * bound
            size += fabs(a * bound)
        length = self.rows.terms.length(i)
        self.domain.work += 3 * length + 10 * self.count
        excess: float = least - self.rows.limit[i] - 2 * (length + 3) * UNIT * (size + fabs(self.rows.limit[i]))
        return excess

    def mark_needed(self, excess: float) -> None:
        """Mark the listed changes, but for the slightest ones, which the excess can do without."""
        for k in range(self.count):
            self.order[k] = k
            self.key[k] = (
                inf if self.is_marked[self.change[k]] else self.gain[k] * (2.0 * self.trail.size - self.change[k])
            )
        if excess > 0.0:
            sort_by_key(self.key, self.order, self.count)
        for place in range(self.count):
            k = self.order[place]
            t = self.change[k]
            if self.is_marked[t]:
                continue
            if self.gain[k] < excess:
                excess -= self.gain[k]
            else:
                self.is_marked[t] = True
                self.marked += 1
                self.at_last_level += t >= self.last_decision

    def write_clause(self, length: Index) -> None:
        self.rows.clear_draft()
        tops: float = 0.0
        for k in range(length):
            self.rows.add_to_draft(self.clause[k], 1.0)
            tops -= self.domain.root_bound[self.clause[k] ^ 1]
        self.rows.set_limit(DRAFT, tops - 1.0, False)
