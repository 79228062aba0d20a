"""Feasibility jump: a local search that needs no relaxation (Luteberget and Sartor 2023).

One column at a time jumps to the value that minimises the weighted violation of the rows. Where no jump helps, the
violated rows gain weight.
"""

import cython
import numpy as np

from lpcli.integer.program import Program

if not cython.compiled:
    from math import ceil, fabs, floor, inf

    from lpcli.methods.simplex.randomness import Random
    from lpcli.numeric.arrays import Codes, Flag, Index, Indices, Offset, Reals
    from lpcli.numeric.sorting import sort_by_key
    from lpcli.numeric.storage import index_view, real_view

SAMPLE = 25  # columns of violated rows, among which the best jump is taken
KEPT = 1e-7  # of a row's largest entry: a smaller violation is none, for the check to judge
FURTHEST = 1e9  # no column jumps beyond this


class FeasibilityJump:
    """`violated[:count]` lists the violated rows, and `place` says where each stands in it, or is −1."""

    def __init__(self, program: Program, seed: int) -> None:
        problem, self.random = program.problem, Random(seed)
        self.A, self.by_row = problem.A, problem.A.transpose()
        self.row_lower, self.row_upper = problem.row_lower, problem.row_upper
        self.lower, self.upper = np.maximum(problem.lower, -FURTHEST), np.minimum(problem.upper, FURTHEST)
        self.is_integer: Codes = program.is_integer.astype(np.int8)
        self.x: Reals = np.clip(0.0, problem.lower, problem.upper)
        self.activity: Reals = self.A.times(self.x)
        self.step: Reals = 1.0 / np.maximum(self.A.largest_in_rows(), KEPT)  # by which a row's weight grows
        self.weight: Reals = np.array(self.step)
        self.violated: Indices = index_view(program.rows)
        self.place: Indices = index_view(program.rows, -1)
        self.breakpoint: Reals = real_view(2 * program.rows)
        self.entry: Indices = index_view(2 * program.rows)
        self.count: Index = 0
        self.work: Offset = 0
        for i in range(self.A.rows):
            self.relist(i)

    def finds_point(self, most_work: Offset) -> Flag:
        while self.count > 0 and self.work < most_work:
            best: Index = -1
            best_value = best_gain = 0.0
            for _ in range(SAMPLE):
                j = self.draw_column()
                value = self.jump_value(j) if j >= 0 else 0.0
                gain = self.gain(j, value) if j >= 0 else 0.0
                if gain > best_gain:
                    best, best_value, best_gain = j, value, gain
            if best >= 0:
                self.move(best, best_value)
            for k in range(self.count if best < 0 else 0):
                self.weight[self.violated[k]] += self.step[self.violated[k]]
            self.work += 10 * SAMPLE + (self.count if best < 0 else 0)
        return self.count == 0

    def draw_column(self) -> Index:
        i = self.violated[cython.cast(cython.int, self.random.uniform() * self.count)]
        first, length = self.by_row.start[i], self.by_row.start[i + 1] - self.by_row.start[i]
        j: Index = self.by_row.index[first + cython.cast(cython.int, self.random.uniform() * length)] if length else -1
        return j

    def jump_value(self, j: Index) -> float:
        """The weighted violation is convex in the column, and its slope rises at each limit of each of its rows."""
        if self.is_integer[j] and self.upper[j] - self.lower[j] == 1.0:
            other: float = self.lower[j] + self.upper[j] - self.x[j]
            return other
        count: Index = 0
        slope: float = 0.0
        for p in range(self.A.start[j], self.A.start[j + 1]):
            i, a = self.A.index[p], self.A.value[p]
            for side in range(2):
                at = self.x[j] + ((self.row_upper[i] if side else self.row_lower[i]) - self.activity[i]) / a
                is_falling: Flag = (a > 0) != side
                if fabs(at) < inf:
                    self.breakpoint[count] = (
                        (ceil(at - KEPT) if is_falling else floor(at + KEPT)) if self.is_integer[j] else at
                    )
                    self.entry[count], count = p, count + 1
                    slope -= is_falling * fabs(a) * self.weight[i]
        sort_by_key(self.breakpoint, self.entry, count)
        self.work += 10 * count
        value: float = self.lower[j]
        for k in range(count):
            value = self.breakpoint[k]
            slope += fabs(self.A.value[self.entry[k]]) * self.weight[self.A.index[self.entry[k]]]
            if slope >= 0.0:
                break
        within: float = min(max(value, self.lower[j]), self.upper[j])
        return within

    def gain(self, j: Index, value: float) -> float:
        gain: float = 0.0
        for p in range(self.A.start[j], self.A.start[j + 1]):
            i = self.A.index[p]
            moved = self.activity[i] + self.A.value[p] * (value - self.x[j])
            gain += self.weight[i] * (self.violation(i, self.activity[i]) - self.violation(i, moved))
        self.work += 3 * (self.A.start[j + 1] - self.A.start[j])
        return gain - KEPT

    def violation(self, i: Index, activity: float) -> float:
        violation: float = max(self.row_lower[i] - activity, activity - self.row_upper[i], 0.0)
        return violation

    def move(self, j: Index, value: float) -> None:
        for p in range(self.A.start[j], self.A.start[j + 1]):
            self.activity[self.A.index[p]] += self.A.value[p] * (value - self.x[j])
            self.relist(self.A.index[p])
        self.x[j] = value

    def relist(self, i: Index) -> None:
        is_violated: Flag = self.violation(i, self.activity[i]) * self.step[i] > KEPT
        if is_violated and self.place[i] < 0:
            self.violated[self.count], self.place[i] = i, self.count
            self.count += 1
        elif not is_violated and self.place[i] >= 0:
            self.count -= 1
            last = self.violated[self.count]
            self.violated[self.place[i]], self.place[last] = last, self.place[i]
            self.place[i] = -1
