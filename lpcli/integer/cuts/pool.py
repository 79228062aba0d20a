"""The cuts that have been found, and the choice among them by efficacy and parallelism (Wolter 2006, section 8)."""

import cython
import numpy as np

from lpcli.numeric.arrays import indices, reals

if not cython.compiled:
    from lpcli.linalg.lu.pool import ListPool
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.sparse import SparseMatrix
    from lpcli.numeric.storage import code_view, index_view, real_view

CAPACITY = 20_000
OLDEST = 5  # rounds that a cut may wait outside the relaxation without being chosen
LEAST_EFFICACY = 1e-5  # a shallower cut is within the simplex method's tolerance
MOST_PARALLEL = 0.6  # the cosine between two cuts of one round: beyond it the second adds little
WEAKEST_SHARE = 0.0005  # of the score of the round's best cut


class CutPool:
    """Cut k is cuts[k] · x ≤ limit[k]. Its place is vacant if `age[k]` is negative.

    Its `origin` is the number that was the `separator` when it came.
    """

    def __init__(self, columns: Index) -> None:
        self.columns, self.cuts, self.chosen_by_column = columns, ListPool(CAPACITY, 0), ListPool(columns, 0)
        self.limit: Reals = real_view(CAPACITY)
        self.norm: Reals = real_view(CAPACITY)
        self.key: Reals = real_view(CAPACITY)
        self.overlap: Reals = real_view(CAPACITY)
        self.age: Indices = index_view(CAPACITY, -1)
        self.order: Indices = index_view(CAPACITY)
        self.touched: Indices = index_view(CAPACITY)
        self.is_in_lp: Codes = code_view(CAPACITY)
        self.origin: Codes = code_view(CAPACITY)
        self.separator: Index = 0
        self.vacant: Indices = np.arange(CAPACITY - 1, -1, -1, dtype=np.int32)
        self.vacancies: Index = CAPACITY
        self.entries: Offset = 0

    def open(self, length: Index, limit: float, norm: float) -> Index:
        """A place for a new cut, whose entries the caller pushes; or −1."""
        if self.vacancies == 0:
            return -1
        self.vacancies -= 1
        cut: Index = self.vacant[self.vacancies]
        self.cuts.open(cut, length)
        self.limit[cut], self.norm[cut], self.age[cut] = limit, norm, 0
        self.origin[cut], self.entries = self.separator, self.entries + length
        return cut

    def choose(self, x: Reals, most_entries: Offset) -> Indices:
        """The cuts that should enter the relaxation, where they are then taken to be."""
        count, chosen = self.rank(x), []
        self.chosen_by_column.lay_out(indices(self.columns))
        for place in range(count):
            cut = self.order[place]
            if most_entries <= 0 or self.key[place] > WEAKEST_SHARE * self.key[0]:
                break
            if self.is_new_direction(cut):
                for p in range(self.cuts.start[cut], self.cuts.end[cut]):
                    self.chosen_by_column.append(self.cuts.index[p], cut, self.cuts.value[p] / self.norm[cut])
                self.is_in_lp[cut], self.age[cut] = True, 0
                most_entries -= self.cuts.length(cut)
                chosen.append(cut)
        if self.cuts.used > 2 * self.entries:
            self.compact()
        return np.array(chosen, np.int32)

    def rank(self, x: Reals) -> Index:
        """Order the violated cuts by their efficacy for each entry, and age all that wait."""
        count: Index = 0
        for cut in range(CAPACITY):
            if self.age[cut] < 0 or self.is_in_lp[cut]:
                continue
            violation = -self.limit[cut]
            for p in range(self.cuts.start[cut], self.cuts.end[cut]):
                violation += self.cuts.value[p] * x[self.cuts.index[p]]
            self.age[cut] += 1
            if self.age[cut] > OLDEST:
                self.entries -= self.cuts.length(cut)
                self.age[cut], self.vacant[self.vacancies] = -1, cut
                self.vacancies += 1
            elif violation > LEAST_EFFICACY * self.norm[cut]:
                self.order[count], self.key[count] = (
                    cut,
                    -violation / self.norm[cut] / (self.cuts.length(cut) + 1.0),
                )
                count += 1
        sort_by_key(self.key, self.order, count)
        return count

    def is_new_direction(self, cut: Index) -> Flag:
        count: Index = 0
        for p in range(self.cuts.start[cut], self.cuts.end[cut]):
            j = self.cuts.index[p]
            for q in range(self.chosen_by_column.start[j], self.chosen_by_column.end[j]):
                other = self.chosen_by_column.index[q]
                if self.overlap[other] == 0.0 and count < CAPACITY:
                    self.touched[count], count = other, count + 1
                self.overlap[other] += self.cuts.value[p] * self.chosen_by_column.value[q]
        is_new: Flag = True
        for k in range(count):
            is_new &= self.overlap[self.touched[k]] <= MOST_PARALLEL * self.norm[cut]
            self.overlap[self.touched[k]] = 0.0
        return is_new

    def rows(self, chosen: Indices) -> SparseMatrix:
        """The matrix that has these cuts as its columns."""
        starts = np.concatenate(([0], np.cumsum(np.take(self.cuts.end, chosen) - np.take(self.cuts.start, chosen))))
        size: Index = starts[len(chosen)]
        rows = SparseMatrix(self.columns, starts, indices(size), reals(size))
        for k in range(len(chosen)):
            first = self.cuts.start[chosen[k]]
            for p in range(self.cuts.length(chosen[k])):
                rows.index[rows.start[k] + p], rows.value[rows.start[k] + p] = (
                    self.cuts.index[first + p],
                    self.cuts.value[first + p],
                )
        return rows

    def compact(self) -> None:
        old, self.cuts = self.cuts, ListPool(CAPACITY, 2 * self.entries)
        for cut in range(CAPACITY):
            if self.age[cut] >= 0:
                self.cuts.open(cut, old.length(cut))
                for p in range(old.start[cut], old.end[cut]):
                    self.cuts.push(cut, old.index[p], old.value[p])
